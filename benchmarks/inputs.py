"""Makes the benchmarks' inputs from a frequency list and a file of sentences, the same on every run."""

from __future__ import annotations

import random
import re
from collections.abc import Iterable
from itertools import accumulate, cycle, islice
from pathlib import Path

from annot.textgrid import Interval, IntervalTier, TextGrid
from exporters.textgrid import format_textgrid
from hece import Analyzer

_WORDS_A_LINE = 12
_PHONE, _PAUSE = 0.07, 0.3  # seconds


def write_words(frequencies: Path, path: Path, most: int | None = None) -> int:
    """The list's words, or an even sample of them. Returns how many."""
    words = [line.split()[0] for line in frequencies.read_text(encoding="utf-8").splitlines()]
    words = [word for word in words if re.fullmatch(r"[^\W\d_]+('[^\W\d_]+)?", word)]
    words = words[:: len(words) // most if most else 1]
    path.write_text("".join(f"{word}\n" for word in words), encoding="utf-8")
    return len(words)


def write_common_words(lang: str, path: Path, count: int) -> None:
    """A sample of wordfreq's 200,000 commonest words."""
    from wordfreq import top_n_list

    words = random.Random(0).sample([word for word in top_n_list(lang, 200_000) if word.isalpha()], count)
    path.write_text("".join(f"{word}\n" for word in words), encoding="utf-8")


def write_unspaced(lang: str, path: Path, tokens: int) -> None:
    """Lines without spaces, of wordfreq's words drawn by frequency."""
    from wordfreq import get_frequency_dict

    found = {word: share for word, share in get_frequency_dict(lang).items() if word.isalpha() and not word.isascii()}
    words = random.Random(0).choices(list(found), list(found.values()), k=tokens)
    lines = ("".join(words[at : at + _WORDS_A_LINE]) + "。\n" for at in range(0, tokens, _WORDS_A_LINE))
    path.write_text("".join(lines), encoding="utf-8")


def write_corpus(frequencies: Path, path: Path, tokens: int) -> None:
    rows = [line.split() for line in frequencies.read_text(encoding="utf-8").splitlines()]
    words, weights = [row[0] for row in rows], list(accumulate(int(row[1]) for row in rows))
    draw = random.Random(0).choices
    with path.open("w", encoding="utf-8") as file:
        for _ in range(tokens // _WORDS_A_LINE):
            file.write(" ".join(draw(words, cum_weights=weights, k=_WORDS_A_LINE)) + "\n")


def write_grids(sentences: Path, many: Path, count: int, long: Path, seconds: float) -> None:
    """`count` grids of a sentence each, and one grid of that length."""
    analyzer = Analyzer()
    spoken = [
        [(word.word, word.readings[0].pronunciation.phones) for word in analyzer.analyze(line).words]
        for line in sentences.read_text(encoding="utf-8").splitlines()
    ]
    many.mkdir()
    for number, sentence in enumerate(islice(cycle(filter(None, spoken)), count)):
        (many / f"{number}.TextGrid").write_text(_grid([sentence], seconds), encoding="utf-8")
    long.mkdir()
    (long / "long.TextGrid").write_text(_grid(cycle(spoken), seconds), encoding="utf-8")


def _grid(sentences: Iterable[list[tuple[str, tuple[str, ...]]]], seconds: float) -> str:
    words, phones, now = [], [], _PAUSE
    for sentence in sentences:
        for word, sounds in sentence:
            start = now
            for sound in sounds:
                phones.append(Interval(now, now := round(now + _PHONE, 2), sound))
            words.append(Interval(start, now, word))
        now = round(now + _PAUSE, 2)
        if now > seconds:
            break
    tiers = (IntervalTier.filled("words", 0, now, words), IntervalTier.filled("phones", 0, now, phones))
    return format_textgrid(TextGrid(0, now, tiers))

"""Builds tiers from timed words, and adds them to a grid without touching what is there."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, groupby

from annot.textgrid import Interval, IntervalTier, Tier
from annot.tiers.spelling import is_unspaced, written_syllables
from annot.tiers.syllables import Span
from annot.tiers.timing import ALIGNED, ESTIMATED, TimedWord
from lexicon.errors import HeceError

_SYLLABLE_LABELS: dict[str, Callable[[Span], str]] = {
    "syllables": lambda span: span.label,
    "stress": lambda span: span.tone or str(span.stress),
    "shape": lambda span: span.shape,
}
_WORD_LABELS: dict[str, Callable[[TimedWord], str]] = {
    "accent": lambda word: str(int(word.spoken.word.accented)),
    "pronunciation": lambda word: word.reading.ipa,
    "written-syllables": lambda word: "-".join(filter(None, written(word))),
    "morphemes": lambda word: "+".join(m.text for m in word.reading.morphemes if m.text) or word.spoken.word.word,
    "analysis": lambda word: word.reading.analysis,
    "shape": lambda word: ".".join(span.shape for span in word.spans),
}
ALWAYS = ("syllables", "stress")
TIERS = (
    *ALWAYS, "shape", "accent", "pronunciation", "written-syllables", "morphemes", "analysis", "original", "phrases",
)  # fmt: skip
_ROUNDING = 0.001  # a gap between two syllables up to this long is no pause


def chosen_tiers(names: Iterable[str]) -> tuple[str, ...]:
    """Those that are always written and those named, in a fixed order. A name may be a list with commas, or `all`."""
    wanted = {part.strip().lower() for name in names for part in name.split(",")} - {""}
    if unknown := sorted(wanted - {*TIERS, "all"}):
        raise HeceError(f'"{unknown[0]}" is no tier. Choose --tiers among: {", ".join(TIERS)}, or all.')
    return tuple(name for name in TIERS if name in ALWAYS or name in wanted or "all" in wanted)


def written(word: TimedWord) -> tuple[str, ...]:
    return written_syllables(word.spoken.word.word, word.reading.pronunciation.notation, word.phonetics)


def build_tiers(
    words: Sequence[TimedWord], names: Sequence[str], *, has_phones: bool
) -> Iterator[tuple[str, list[Interval]]]:
    """Without phones, the marked pronunciation stands in for syllables and stress."""
    for name in TIERS:
        if name in _SYLLABLE_LABELS and name in names:
            if has_phones:
                yield name, _by_syllable(words, ALIGNED, _SYLLABLE_LABELS[name])
            elif name in _WORD_LABELS:
                yield name, _by_word(words, _WORD_LABELS[name])
            if estimates := _by_syllable(words, ESTIMATED, _SYLLABLE_LABELS[name]):
                yield f"{name} (estimated)", estimates
        elif name in _WORD_LABELS and (name in names or (name == "pronunciation" and not has_phones)):
            yield name, _by_word(words, _WORD_LABELS[name])
        elif name in names:
            yield name, _by_stretch(words, phrases=name == "phrases")


def add_tier(tiers: list[Tier], new: IntervalTier, *, replace: bool) -> str:
    """Returns the name it got. A tier of that name with other contents is the user's, and stays unless `replace`."""
    for attempt in count():
        name = new.name + ("" if not attempt else " (hece)" if attempt == 1 else f" (hece {attempt})")
        places = [at for at, tier in enumerate(tiers) if tier.name == name]
        if not places:
            tiers.append(new._replace(name=name))
        elif any(tiers[at][-1] == new.intervals for at in places):
            pass
        elif replace:
            tiers[places[-1]] = new
        else:
            continue
        break
    return name


def _by_syllable(words: Sequence[TimedWord], timing: str, label_of: Callable[[Span], str]) -> list[Interval]:
    intervals: list[Interval] = []
    reached = float("-inf")
    for word in words:
        if word.timing == timing:
            for span, (start, end) in zip(word.spans, word.times, strict=True):
                if start != reached and start - reached <= _ROUNDING:
                    intervals[-1] = intervals[-1]._replace(end=start)
                intervals.append(Interval(start, end, label_of(span)))
                reached = end
    return intervals


def _by_word(words: Sequence[TimedWord], label_of: Callable[[TimedWord], str]) -> list[Interval]:
    by_time = groupby(words, key=lambda word: (word.start, word.end))
    return [Interval(start, end, " ".join(map(label_of, group))) for (start, end), group in by_time]


def _by_stretch(words: Sequence[TimedWord], *, phrases: bool) -> list[Interval]:
    """The text as written, a token or a phrase at a time. An undivided label shows its phrase breaks as bars."""
    intervals: list[Interval] = []
    previous_break = ""
    for word in words:
        text = word.spoken.original
        is_same_label = bool(intervals) and word.start < intervals[-1].end
        if not intervals or (not is_same_label and (previous_break if phrases else text)):
            intervals.append(Interval(word.start, word.end, text or word.spoken.word.word))
        else:
            start, _, label = intervals[-1]
            space = " | " if phrases and previous_break else "" if text and is_unspaced(text[0]) else " "
            intervals[-1] = Interval(start, word.end, label + space + text if text else label)
        previous_break = word.spoken.phrase_break
    return intervals

"""Gives aligned words back what the aligner took from the transcript: capitals, punctuation, and so their context."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import accumulate, pairwise

from annot.tiers.spoken import UNKNOWN_WORD, Spoken, Unit, analyze_with_pauses, is_pause_between, spoken_in
from lexicon.analyzer import Analyzer
from lexicon.records import Sentence

_WINDOW = 200  # words compared at a time, which keeps an hour's transcript linear


def restore(units: Sequence[Unit], transcript: Iterable[str], analyzer: Analyzer) -> list[Unit] | None:
    """The units with the transcript's words in place of their own; None if it holds under half of them."""
    sentences = list(map(analyzer.analyze, transcript))
    written = [word for sentence in sentences for word in _words(sentence)]
    aligned = [word for unit in units for word in unit.words]
    pairs = _pairs([_key(word) for word in aligned], [_key(word) for word in written])
    if 2 * len(pairs) < len(aligned):
        return None
    counts = accumulate(len(unit.words) for unit in units)
    paused = {
        pairs[count - 1]
        for count, (one, two) in zip(counts, pairwise(units), strict=False)
        if count - 1 in pairs and is_pause_between(one.labels[-1], two.labels[0])
    }
    if any(not written[at].phrase_break for at in paused):
        written = list(_with_pauses(sentences, paused, analyzer))
    restored = iter(written[pairs[at]] if at in pairs else word for at, word in enumerate(aligned))
    return [unit._replace(words=[next(restored) for _ in unit.words]) for unit in units]


def _words(sentence: Sentence) -> list[Spoken]:
    return [word for _, words in spoken_in(sentence) for word in words]


def _with_pauses(sentences: Sequence[Sentence], paused: set[int], analyzer: Analyzer) -> Iterator[Spoken]:
    """The words again, read in the light of the pauses after those numbered in `paused`."""
    count = 0
    for sentence in sentences:
        ends = []
        for token in sentence.tokens:
            count += len(token.words)
            if token.words and count - 1 in paused:
                ends.append(token.end)
        words = _words(sentence)
        again = _words(analyze_with_pauses(sentence.text, ends, analyzer)) if ends else words
        yield from again if list(map(_key, again)) == list(map(_key, words)) else words


def _key(spoken: Spoken) -> str:
    """Without what aligners garble or drop: MFA lower-cases Işık to işık."""
    word = spoken.word.word.replace("ı", "i").replace("'", "")
    return word if word.isascii() else "".join(c for c in unicodedata.normalize("NFD", word) if c.isalnum())


def _pairs(aligned: list[str], written: list[str]) -> dict[int, int]:
    if aligned == written:
        return {at: at for at in range(len(aligned))}
    pairs: dict[int, int] = {}
    reached = 0
    for start in range(0, len(aligned), _WINDOW):
        part = aligned[start : start + _WINDOW]
        found = _pairs_within(part, written[reached : reached + 2 * _WINDOW])
        if 2 * len(found) < len(part):  # the transcript has much that this speaker did not say
            found = max(found, _pairs_within(part, written[reached:]), key=len)
        pairs.update((start + at, reached + other) for at, other in found.items())
        if 2 * len(found) >= len(part):
            reached += _resume_at(found)
    return pairs


def _resume_at(found: dict[int, int]) -> int:
    """After the last two words in a row: a lone match may be a common word from further on."""
    return max((other + 1 for at, other in found.items() if found.get(at - 1) == other - 1), default=0)


def _pairs_within(aligned: list[str], written: list[str]) -> dict[int, int]:
    pairs: dict[int, int] = {}
    for change, start, stop, other, other_stop in SequenceMatcher(None, aligned, written, False).get_opcodes():
        is_unknown = stop - start == other_stop - other and set(aligned[start:stop]) == {UNKNOWN_WORD}
        if change == "equal" or is_unknown:
            pairs.update(zip(range(start, stop), range(other, other_stop), strict=True))
    return pairs

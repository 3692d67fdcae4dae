"""Gives aligned words back what the aligner took from the transcript: capitals, punctuation, and so their context."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher

from annot.tiers.spoken import UNKNOWN_WORD, Spoken, Unit, spoken_in
from lexicon.analyzer import Analyzer

_WINDOW = 200  # words compared at a time, which keeps an hour's transcript linear


def restore(units: Sequence[Unit], transcript: Iterable[str], analyzer: Analyzer) -> list[Unit] | None:
    """The units with the transcript's words in place of their own; None if it holds under half of them."""
    written = [word for line in transcript for _, words in spoken_in(analyzer.analyze(line)) for word in words]
    aligned = [word for unit in units for word in unit.words]
    pairs = _pairs([_key(word) for word in aligned], [_key(word) for word in written])
    if 2 * len(pairs) < len(aligned):
        return None
    restored = iter(written[pairs[at]] if at in pairs else word for at, word in enumerate(aligned))
    return [unit._replace(words=[next(restored) for _ in unit.words]) for unit in units]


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

"""Aligns one passage, whatever its length."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

from annot.acoustic.features import FRAME, Voice
from annot.acoustic.finding import WINDOW, Found, Piece, find
from annot.acoustic.fitting import Fit, Said, Unwritten, fit
from annot.acoustic.hearing import Ear, Heard, Source
from annot.acoustic.recordings import Passage
from annot.acoustic.script import Slot, slots_of
from annot.textgrid import Interval
from annot.tiers.spoken import analyze_with_pauses, is_pause_between
from lexicon.analyzer import Analyzer
from lexicon.candidates import UNREADABLE

LONGEST_WHOLE = WINDOW * FRAME  # seconds; a longer passage is first cut into pieces
_FEWEST_TO_SEARCH = 4  # tokens
_HOPELESS_WORD = 1.8  # a doubt that suggests that it was never said


class Script(NamedTuple):
    slots: list[Slot]
    turn_of: list[int]  # of each slot
    unreadable: list[list[str]]  # of each turn


class Alignment(NamedTuple):
    fits: list[Fit]
    unwritten: list[Unwritten]  # outside the fits

    @property
    def words(self) -> list[Said]:
        return [word for found in self.fits for word in found.words]


def script_of(passage: Passage, analyzer: Analyzer, pauses: Sequence[tuple[int, int]] = ()) -> Script:
    """`pauses` are the turns and offsets at which the speaker was heard to pause."""
    script = Script([], [], [])
    offsets: dict[int, list[int]] = {}
    for number, offset in pauses:
        offsets.setdefault(number, []).append(offset)
    for number, turn in enumerate(passage.turns):
        sentence = analyze_with_pauses(turn.text, offsets.get(number, ()), analyzer)
        slots = slots_of(sentence, analyzer)
        script.slots.extend(slots)
        script.turn_of.extend([number] * len(slots))
        script.unreadable.append([token.text for token in sentence.tokens if token.kind == UNREADABLE])
    return script


def source_of(passage: Passage, voice: Voice | None) -> Source:
    return Source(passage.audio, passage.turns[0].channel, voice)


def align_passage(passage: Passage, script: Script, analyzer: Analyzer, ear: Ear, voice: Voice | None) -> Alignment:
    source, slots = source_of(passage, voice), script.slots
    hear = lru_cache(maxsize=1)(partial(ear.hear, source))
    pieces, alignment = [Piece(passage.start, passage.end, 0, len(slots))], Alignment([], [])
    if passage.seconds <= LONGEST_WHOLE:
        alignment = _fitted(ear, hear, slots, Found(pieces, []))
    if passage.seconds > LONGEST_WHOLE or (len(slots) >= _FEWEST_TO_SEARCH and _may_be_derailed(alignment)):
        found = find(ear, source, slots, passage.start, passage.end)
        searched = _fitted(ear, hear, slots, found)
        if passage.seconds > LONGEST_WHOLE or _is_better(searched, alignment, len(slots)):
            pieces, alignment = found.pieces, searched
    return _in_light_of_pauses(alignment, pieces, _reread(passage, script, alignment, analyzer), slots, ear, hear)


def _fitted(ear: Ear, hear: Callable[[float, float], Heard], slots: Sequence[Slot], found: Found) -> Alignment:
    fits = (
        fit(ear, hear(start, end), slots[first:stop], first, start, end) for start, end, first, stop in found.pieces
    )
    return Alignment([found for found in fits if found], found.unwritten)


def _may_be_derailed(alignment: Alignment) -> bool:
    return not alignment.fits or alignment.fits[0].doubt > 1 or max(w.doubt for w in alignment.words) > _HOPELESS_WORD


def _is_better(searched: Alignment, whole: Alignment, tokens: int) -> bool:
    """Leaving words out always fits better. It must fit well, and leave much of the transcript or of the speech."""
    placed = len({word.slot for word in searched.words})
    if not 0 < placed < tokens or any(found.doubt > 0.9 for found in searched.fits):
        return False
    spoken, unwritten = sum(w.end - w.start for w in searched.words), sum(own.seconds for own in searched.unwritten)
    return (2 * placed >= tokens and bool(whole.fits)) or spoken > max(1.0, 2 * unwritten)


def _reread(passage: Passage, script: Script, alignment: Alignment, analyzer: Analyzer) -> list[Slot]:
    """The slots again, now that the pauses are known: a pause ends a phrase, and stops a liaison."""
    pauses = [
        (script.turn_of[word.slot], script.slots[word.slot].end)
        for word, following in pairwise(alignment.words)
        if word.slot != following.slot and is_pause_between(word.phones[-1], Interval(following.start, 0, ""))
    ]
    slots = script_of(passage, analyzer, pauses).slots if pauses else script.slots
    return slots if list(map(_words, slots)) == list(map(_words, script.slots)) else script.slots


def _words(slot: Slot) -> list[list[str]]:
    return [[word.word for word in wording] for wording in slot.wordings]


def _in_light_of_pauses(
    alignment: Alignment,
    pieces: Sequence[Piece],
    slots: Sequence[Slot],
    before: Sequence[Slot],
    ear: Ear,
    hear: Callable[[float, float], Heard],
) -> Alignment:
    fits = {found.words[0].slot: found for found in alignment.fits}
    changed = [piece for piece in pieces if slots[piece.first : piece.stop] != before[piece.first : piece.stop]]
    fits.update((found.words[0].slot, found) for found in _fitted(ear, hear, slots, Found(changed, [])).fits)
    return alignment._replace(fits=[fits[slot] for slot in sorted(fits)])

"""The states that an utterance may pass through, a frame at a time."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from annot.acoustic.script import Slot, Spelled, wording_prior
from annot.tiers.sounds import is_vowel
from lexicon.language import NOISE_PHONE

Integers = NDArray[np.integer]
Arcs = list[tuple[int, float]]  # from a state, with a weight

STATES = 3  # of a phone
SILENCE, UNWRITTEN, NOISE = range(STATES)  # the first columns of a table of scores; each unit's states follow
NEVER = -1e30
_START = -1
_HELD = "ɣɰʔ"  # English has nothing like them, and they mostly sound like the vowel beside them
_PRIOR_WEIGHT = 5.0  # frames overlap, so the audio's evidence is counted many times over
_SHORTEST_PAUSE, _SHORTEST_NOISE = 6, 10  # frames
# Logarithms, like the scores:
_PAUSE = -8.0
_UNWRITTEN = -60.0
# Tokens that were not said are skipped one by one, or leapt over at a price that hardly depends on their number.
_SKIPPED_PHONE, _LEAP, _LEAPT_PHONE = -4.0, -200.0, -0.1


class Unit(NamedTuple):
    phone: str
    like: str  # the phone that the seed hears for it
    is_long: bool = False  # or half of a geminate


class Place(NamedTuple):
    """Of a phone in the script."""

    slot: int
    wording: int
    word: int
    phone: str


class Graph(NamedTuple):
    """A state follows itself, the state before it, or one of its `sources`."""

    units: list[Unit]
    places: list[Place]
    columns: Integers  # of each state, in the table of scores
    place_of: Integers  # -1 between words
    steps: NDArray[np.float64]  # the weight of coming from the state before
    joins: Integers  # the states that have other sources
    sources: Integers  # a row for each of them
    weights: NDArray[np.float64]
    initial: NDArray[np.float64]
    final: NDArray[np.float64]


def graph_of(slots: Sequence[Slot], *, may_skip: bool = False, is_open: bool = False) -> Graph:
    """With `may_skip`, tokens may go unsaid. With `is_open`, the audio may end anywhere in the script."""
    builder = _Builder()
    ends: Arcs = [(_START, 0.0)]
    phones = [0, *accumulate(slot.fewest_phones for slot in slots)]  # before each slot
    skips: Arcs = []
    leaps: list[int] = []
    for index in range(len(slots) + 1):
        builder.slot = index
        if may_skip:
            strides = [1 << power for power in range(index.bit_length())]
            onward = [(leaps[-stride], _LEAPT_PHONE * (phones[index] - phones[index - stride])) for stride in strides]
            leaps.append(builder.chain([*_plus(ends, _LEAP), *onward], [UNWRITTEN]))
            skips.append((leaps[-1], 0.0))
        ends, unwritten = builder.gap(ends, skips, is_edge=index in (0, len(slots)))
        if index < len(slots):
            skips = [(unwritten, _SKIPPED_PHONE * slots[index].fewest_phones)] if may_skip else []
            ends = builder.token(ends, slots[index])
    return builder.finished(None if is_open else ends)


def units_of(phones: Sequence[str]) -> list[Unit]:
    units = []
    for index, phone in enumerate(phones):
        neighbours = (*phones[max(0, index - 1) : index], *phones[index + 1 : index + 2])
        like = next(filter(is_vowel, neighbours), phone) if phone in _HELD else phone
        units.append(Unit(phone, like, phone in neighbours or "ː" in phone))
    return units


class _Builder:
    def __init__(self) -> None:
        self.slot = 0
        self._units: dict[Unit, int] = {}
        self._places: list[Place] = []
        self._states: list[tuple[int, int]] = []  # column and place
        self._arcs: dict[int, Arcs] = {}

    def gap(self, ends: Arcs, skips: Arcs, *, is_edge: bool) -> tuple[Arcs, int]:
        """Between two tokens: nothing, a pause, or sound that the transcript lacks. Also gives the state of that."""
        unwritten = self.chain([*_plus(ends, _UNWRITTEN), *skips], [UNWRITTEN])
        weight, frames = (0.0, 1) if is_edge else (_PAUSE, _SHORTEST_PAUSE)
        pause = self.chain([*_plus(ends, weight), (unwritten, 0.0)], [SILENCE] * frames)
        return [*ends, (pause, 0.0), (unwritten, 0.0)], unwritten

    def token(self, starts: Arcs, slot: Slot) -> Arcs:
        finished: Arcs = []
        for rank, words in enumerate(slot.wordings):
            ends = _plus(starts, _PRIOR_WEIGHT * wording_prior(rank))
            for index, word in enumerate(words):
                if index:
                    ends = [*ends, (self.chain(_plus(ends, _PAUSE), [SILENCE] * _SHORTEST_PAUSE), 0.0)]
                ends = self._word(ends, word, rank, index)
            finished += ends
        return finished

    def finished(self, ends: Arcs | None) -> Graph:
        count = len(self._states)
        steps, initial, final = np.zeros(count), np.full(count, NEVER), np.full(count, NEVER if ends else 0.0)
        for state, weight in ends or ():
            if state != _START:
                final[state] = weight
        sources = np.zeros((len(self._arcs), max(map(len, self._arcs.values()))), np.int32)
        weights = np.full(sources.shape, NEVER)
        for row, (state, arcs) in enumerate(self._arcs.items()):
            steps[state] = NEVER
            initial[state] = dict(arcs).get(_START, NEVER)
            for column, arc in enumerate(arc for arc in arcs if arc[0] != _START):
                sources[row, column], weights[row, column] = arc
        columns, place_of = np.array(self._states, np.int32).T.copy()
        joins = np.array(list(self._arcs), np.int32)
        units, places = list(self._units), self._places
        return Graph(units, places, columns, place_of, steps, joins, sources, weights, initial, final)

    def _word(self, starts: Arcs, word: Spelled, rank: int, index: int) -> Arcs:
        ends = []
        for phones, prior in word.variants:
            arcs: Arcs | None = _plus(starts, _PRIOR_WEIGHT * prior)
            for unit in units_of(phones):
                self._places.append(Place(self.slot, rank, index, unit.phone))
                last, arcs = self.chain(arcs, self._columns(unit), len(self._places) - 1), None
            ends.append((last, 0.0))
        return ends

    def _columns(self, unit: Unit) -> Sequence[int]:
        if unit.phone == NOISE_PHONE:
            return [NOISE] * _SHORTEST_NOISE
        first = STATES * (1 + self._units.setdefault(unit, len(self._units)))
        return range(first, first + STATES)

    def chain(self, arcs: Arcs | None, columns: Sequence[int], place: int = -1) -> int:
        """Adds states in a row, and gives the last. Without `arcs`, they continue the row before."""
        if arcs is not None:
            self._arcs[len(self._states)] = arcs
        self._states += [(column, place) for column in columns]
        return len(self._states) - 1


def _plus(arcs: Arcs, weight: float) -> Arcs:
    return [(state, own + weight) for state, own in arcs]

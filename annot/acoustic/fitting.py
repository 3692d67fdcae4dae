"""The words of a script in a stretch of audio: when each is said, and how well it fits."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from annot.acoustic.features import FRAME, Floats
from annot.acoustic.graph import NOISE, STATES, UNWRITTEN, Graph, graph_of
from annot.acoustic.hearing import Ear, Heard, Table
from annot.acoustic.script import Slot
from annot.acoustic.search import Runs, best_path, mean_edges
from annot.textgrid import Interval

_CONTEXT_FRAMES = 10  # of the stretch's own doubt, that a word's is mixed with: a few frames say little
_FLAT_LEAD = 0.5  # frames by which boundaries were measured to come early without the English model
_GRACE = 1.1  # an utterance that training left out fits the model a little worse for that alone
_EVEN_DOUBT = 1.1  # at which confidence is a half


class Said(NamedTuple):
    slot: int
    wording: int
    word: str
    phones: list[Interval]
    doubt: float

    @property
    def start(self) -> float:
        return self.phones[0].start

    @property
    def end(self) -> float:
        return self.phones[-1].end

    @property
    def confidence(self) -> float:
        return 1 / (1 + (self.doubt / _EVEN_DOUBT) ** 5)


class Unwritten(NamedTuple):
    """Speech that the transcript lacks."""

    start: float
    end: float
    seconds: float  # without its pauses

    @classmethod
    def within(cls, is_speech: NDArray[np.bool_], start: float) -> list[Unwritten]:
        frames = np.flatnonzero(is_speech).tolist()
        return [cls(start + FRAME * frames[0], start + FRAME * (frames[-1] + 1), FRAME * len(frames))] if frames else []


class Fit(NamedTuple):
    words: list[Said]
    doubt: float
    unwritten: list[Unwritten]

    def part(self, words: list[Said]) -> Fit:
        """For some of its words. They are judged by themselves."""
        if len(words) == len(self.words):
            return self
        doubts = [word.doubt for word in words], [word.end - word.start for word in words]
        return Fit(words, float(np.average(doubts[0], weights=doubts[1])), [])


def shortfall(graph: Graph, path: Runs, table: Table) -> Floats:
    """By frame: how far the path lies below the best free phone."""
    columns = path.by_frame(graph.columns)
    return np.where(
        columns == NOISE, 0.5 * table.tolerance, -table.scores[np.arange(len(columns)), columns].clip(max=0)
    )


def doubt_of(graph: Graph, path: Runs, table: Table) -> float:
    """The shortfall over all but the silence, in tolerances. Above 1, the transcript is suspect."""
    counted = (path.by_frame(graph.columns) >= NOISE) | table.is_speech
    return float(shortfall(graph, path, table)[counted].sum() / table.tolerance[counted].sum())


def can_hold(frames: int, slots: Sequence[Slot]) -> bool:
    return frames >= STATES * sum(slot.fewest_phones for slot in slots)


def fit(ear: Ear, heard: Heard, slots: Sequence[Slot], first: int, start: float, end: float) -> Fit | None:
    """All of `slots`, which are numbered from `first`. None if the audio is too short for them."""
    if not can_hold(len(heard.seed), slots):
        return None
    graph = graph_of(slots)
    table = ear.table(heard, graph.units)
    if not table.is_speech.any() or (path := best_path(graph, table.scores)) is None:
        return None
    doubt, missed = doubt_of(graph, path, table), shortfall(graph, path, table)
    edges = mean_edges(graph, path, table.scores, heard.change) + (0 if ear.has_english else _FLAT_LEAD)
    times = np.minimum((start + FRAME * edges).round(3), end).tolist()
    times[0], times[-1] = start, end
    words = []
    for (slot, wording, index), group in groupby(phones_of(graph, path), key=lambda run: graph.places[run[0]][:3]):
        runs = list(group)
        frames = slice(path.edges[runs[0][1]], path.edges[runs[-1][2]])
        context = _CONTEXT_FRAMES * table.tolerance[frames].mean()
        own = (missed[frames].sum() + doubt * context) / (table.tolerance[frames].sum() + context)
        phones = _even_geminates([Interval(times[a], times[b], graph.places[place].phone) for place, a, b in runs])
        words.append(Said(first + slot, wording, slots[slot].wordings[wording][index].word, phones, float(own)))
    unwritten = []
    for at in np.flatnonzero(graph.columns[path.states] == UNWRITTEN):
        begins, ends = path.edges[at : at + 2].tolist()
        unwritten += Unwritten.within(table.is_speech[begins:ends], start + FRAME * begins)
    return Fit(words, doubt / (_GRACE if ear.model else 1), unwritten)


def phones_of(graph: Graph, path: Runs) -> Iterator[tuple[int, int, int]]:
    """Each phone's place in the graph, and the edges of the path between which it lies."""
    reached = 0
    for place, states in groupby(graph.place_of[path.states].tolist()):
        first, reached = reached, reached + len(list(states))
        if place >= 0:
            yield place, first, reached


def _even_geminates(phones: list[Interval]) -> list[Interval]:
    """There is no boundary to hear inside one."""
    for at in range(1, len(phones)):
        if phones[at - 1].label == phones[at].label:
            middle = round((phones[at - 1].start + phones[at].end) / 2, 3)
            phones[at - 1], phones[at] = phones[at - 1]._replace(end=middle), phones[at]._replace(start=middle)
    return phones

"""Finds a long script in long audio, a window at a time, and cuts both into pieces that belong together.

In a window, tokens may be skipped and speech may go unclaimed. Only what leads up to an anchor, a run of tokens that
fits clearly better than free speech, is kept, and the next window begins there. A window without an anchor moves on in
the audio, and also tries the script further and further ahead.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, count, dropwhile, groupby, islice, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from annot.acoustic.features import FRAME
from annot.acoustic.fitting import Unwritten, can_hold, phones_of, shortfall
from annot.acoustic.graph import graph_of
from annot.acoustic.hearing import Ear, Heard, Source
from annot.acoustic.script import Slot
from annot.acoustic.search import best_path

# In frames:
WINDOW, _LOOK_AHEAD, _BLOCK = 3600, 800, 1000
_LONGEST_PIECE, _SHORTEST_PIECE = 1200, 150
_CLEAR_PAUSE, _LONG_PAUSE, _MARGIN = 25, 150, 30
_STRAY_SPEECH = 15  # more than this between two tokens parts them
_PACE = (3, 20)  # for a phone, where unclaimed speech may be the skipped tokens after all
# In phones:
_WINDOW_PHONES, _STRIDE = 800, 400
# In nats gained over free speech:
_CHANCE, _ANCHOR, _FAR_ANCHOR, _NO_REPEAT = 60.0, 280.0, 400.0, 1200.0
_LEEWAY = 1.3  # tolerances, for speech that the script lacks
_TRIES_AHEAD = 3  # for each window without an anchor


class Piece(NamedTuple):
    start: float
    end: float
    first: int  # slot
    stop: int


class Found(NamedTuple):
    pieces: list[Piece]
    unwritten: list[Unwritten]


class _Spot(NamedTuple):
    slot: int
    start: int  # frame
    end: int
    gain: float


class _Span(NamedTuple):
    start: int  # frame
    end: int
    first: int  # slot
    stop: int


def find(ear: Ear, source: Source, slots: Sequence[Slot], start: float, end: float, most: float = np.inf) -> Found:
    """With `most`, only so many seconds are searched."""
    finder = _Finder(ear, source, slots, start, min(end, start + most))
    whole = _Span(0, len(finder.is_speech), 0, len(slots))
    spots = list(finder.track(whole))
    if start + most < end:  # the rest of the script is not for this audio, unless nothing at all was found
        last = _Span(0, spots[-1].end, 0, spots[-1].slot + 1) if spots else None
        whole = last or whole._replace(stop=int(len(slots) * most / (end - start)))
    spots = finder.reconsidered(spots, whole)
    spots = sorted([*spots, *(spot for hole in _holes(spots, whole) for spot in finder.forced(hole))])
    spans = list(finder.with_margins([part for run in finder.runs(spots, _LONG_PAUSE) for part in _divided(run)]))
    pieces = [Piece(finder.seconds(span.start), finder.seconds(span.end), span.first, span.stop) for span in spans]
    unwritten = []
    for hole in _holes(spots, whole):
        if (is_speech := finder.is_speech[hole.start : hole.end]).sum() > _STRAY_SPEECH:
            unwritten += Unwritten.within(is_speech, finder.seconds(hole.start))
    return Found(pieces, unwritten)


class _Finder:
    def __init__(self, ear: Ear, source: Source, slots: Sequence[Slot], start: float, end: float) -> None:
        self._ear, self._source, self._slots, self._start, self._end = ear, source, slots, start, end
        self._phones = [0, *accumulate(slot.fewest_phones for slot in slots)]  # before each slot
        self._block = lru_cache(maxsize=2 + WINDOW // _BLOCK)(self._hear_block)
        self.is_speech = np.zeros(max(1, round((end - start) / FRAME)), bool)

    def seconds(self, frame: int) -> float:
        return self._end if frame >= len(self.is_speech) else round(self._start + FRAME * int(frame), 6)

    def track(self, span: _Span, *, is_thorough: bool = False) -> Iterator[_Spot]:
        """`is_thorough` is for a stretch between known ends, where it is safe to try all of the script at once."""
        reached, start, first = span.start, span.start, span.first
        strides = _further_and_further()
        while start < span.end and first < span.stop:
            window = _Span(start, min(start + WINDOW, span.end), first, span.stop)
            near = self._spots(window, may_skip=True)
            found, is_far = self._anchored(near, window, span), False
            if not found:
                is_last, is_first = window.end == span.end, start - reached < WINDOW
                tries = (
                    count(1)
                    if is_first and (is_thorough or is_last)
                    else islice(strides, _TRIES_AHEAD * (not is_first))
                )
                found, is_far = self._ahead(window, span, tries), True
            if found:
                if is_far and not is_thorough:
                    yield from self.track(_Span(reached, found[0].start, first, found[0].slot), is_thorough=True)
                yield from found
                reached = start = found[-1].end
                first, strides = found[-1].slot + 1, _further_and_further()
            elif window.end < span.end:
                start += WINDOW - _LOOK_AHEAD
            elif start > reached and not is_thorough and self._after(first, _WINDOW_PHONES) < span.stop:
                yield from self.track(_Span(reached, span.end, first, span.stop), is_thorough=True)
                return
            else:
                yield from self._likely(near, first, span.stop)
                return
        for frame in range(start, span.end, _BLOCK):  # only to learn where there is speech
            self._spots(_Span(frame, min(frame + _BLOCK, span.end), first, first), may_skip=True)

    def reconsidered(self, spots: Sequence[_Spot], whole: _Span) -> list[_Spot]:
        """A lone phrase may stand in the script twice. Taken for the wrong one, it bars all that lies between them."""
        kept = [spot for row in _rows(spots) if _gain(row) >= _NO_REPEAT for spot in row]
        for hole in list(_holes(kept, whole)):
            lone = [spot for spot in spots if hole.first <= spot.slot < hole.stop]
            claimed = sum(spot.end - spot.start for spot in lone)
            if lone and self.is_speech[hole.start : hole.end].sum() > 2 * claimed + _BLOCK:
                lone = max(lone, list(self.track(hole, is_thorough=True)), key=_gain)
            kept += lone
        return sorted(kept)

    def forced(self, hole: _Span) -> Iterator[_Spot]:
        """Skipped tokens beside about as much unclaimed speech were said there, if not as expected."""
        phones = self._phones[hole.stop] - self._phones[hole.first]
        if not phones or not _PACE[0] <= self.is_speech[hole.start : hole.end].sum() / phones <= _PACE[1]:
            return
        while hole.first < hole.stop and hole.start < hole.end:
            window = hole._replace(end=min(hole.start + WINDOW, hole.end))
            is_last = window.end == hole.end
            spots = self._spots(window, may_skip=False, is_open=not is_last)
            spots = [spot for spot in spots if is_last or spot.end <= window.end - _LOOK_AHEAD]
            yield from spots
            if is_last:
                return
            hole = (
                hole._replace(start=spots[-1].end, first=spots[-1].slot + 1)
                if spots
                else hole._replace(start=window.end - _LOOK_AHEAD)
            )

    def runs(
        self, spots: Sequence[_Spot], longest_pause: int = WINDOW, stray: int = _STRAY_SPEECH
    ) -> list[list[_Spot]]:
        """Of tokens in a row, with nothing but silence between them."""
        runs = [[spot] for spot in spots[:1]]
        for before, spot in pairwise(spots):
            between = self.is_speech[before.end : spot.start]
            if spot.slot > before.slot + 1 or len(between) > longest_pause or between.sum() > stray:
                runs.append([])
            runs[-1].append(spot)
        return runs

    def with_margins(self, runs: Sequence[Sequence[_Spot]]) -> Iterator[_Span]:
        """Each takes some of the silence around it."""
        ends, starts = [0, *(run[-1].end for run in runs)], [*(run[0].start for run in runs), len(self.is_speech)]
        for at, run in enumerate(runs):
            start, end = run[0].start, run[-1].end
            earliest = (ends[at] + start) // 2 if at else 0
            latest = (end + starts[at + 1]) // 2 if at + 1 < len(runs) else starts[-1]
            start -= _quiet(self.is_speech[earliest:start][::-1])
            yield _Span(start, end + _quiet(self.is_speech[end:latest]), run[0].slot, run[-1].slot + 1)

    def _ahead(self, window: _Span, span: _Span, strides: Iterator[int]) -> list[_Spot]:
        for stride in strides:
            if self._after(window.first, (stride - 1) * _STRIDE + _WINDOW_PHONES) >= span.stop:
                break
            far = window._replace(first=self._after(window.first, stride * _STRIDE))
            spots = self._anchored(self._spots(far, may_skip=True), far, span, _FAR_ANCHOR)
            if rows := list(dropwhile(lambda row: _gain(row) < _ANCHOR, _rows(spots))):
                return self._likely([spot for row in rows for spot in row], -1, spots[-1].slot + 1)
        return []

    def _anchored(self, spots: list[_Spot], window: _Span, span: _Span, least: float = _ANCHOR) -> list[_Spot]:
        """Up to the last anchor, and short of the window's end, where the search has not seen what follows."""
        limit, last = window.end - _LOOK_AHEAD * (window.end < span.end), None
        for run in self.runs(spots, stray=3 * _STRAY_SPEECH):
            gain = best = 0.0
            for spot in run:
                gain, best = (gain + spot.gain, best) if gain > 0 else (spot.gain, 0.0)
                if gain >= max(least, best) and spot.end <= limit:
                    last, best = spot, gain
        return self._likely(spots[: spots.index(last) + 1], window.first, last.slot + 1) if last else []

    def _likely(self, spots: list[_Spot], first: int, stop: int) -> list[_Spot]:
        """Beside a skip, the order of the script vouches for nothing, and tokens must fit better than by chance."""
        kept: list[_Spot] = []
        for row in _rows(spots):
            runs = self.runs(row)
            sure = [at for at, run in enumerate(runs) if _gain(run) >= _CHANCE]
            begins = 0 if row[0].slot == first else min(sure, default=len(runs))
            ends = len(runs) if row[-1].slot == stop - 1 else max(sure, default=-1) + 1
            kept += [spot for run in runs[begins:ends] for spot in run]
        return kept

    def _spots(self, window: _Span, *, may_skip: bool, is_open: bool = True) -> list[_Spot]:
        slots = self._slots[window.first : min(window.stop, self._after(window.first, _WINDOW_PHONES))]
        if not (is_open or can_hold(window.end - window.start, slots)):
            return []
        graph = graph_of(slots, may_skip=may_skip, is_open=is_open)
        table = self._ear.table(self._heard(window.start, window.end), graph.units, _LEEWAY if may_skip else 2.0)
        self.is_speech[window.start : window.start + len(table.scores)] = table.is_speech
        if not slots or (path := best_path(graph, table.scores)) is None:
            return []
        gains = np.append(0, np.cumsum(table.tolerance * table.is_speech - shortfall(graph, path, table)))
        spots = []
        for slot, group in groupby(phones_of(graph, path), key=lambda run: graph.places[run[0]].slot):
            runs = list(group)
            start, end = int(path.edges[runs[0][1]]), int(path.edges[runs[-1][2]])
            spots.append(
                _Spot(window.first + slot, window.start + start, window.start + end, gains[end] - gains[start])
            )
        is_cut_off = spots and graph.place_of[path.states[-1]] >= 0 and not can_hold(end - start, [slots[slot]])
        return spots[:-1] if is_cut_off else spots

    def _after(self, slot: int, phones: int) -> int:
        return min(len(self._slots), bisect_right(self._phones, self._phones[slot] + phones))

    def _heard(self, start: int, end: int) -> Heard:
        last = max(0, len(self.is_speech) // _BLOCK - 1)  # it takes the remainder too
        first = min(start // _BLOCK, last)
        blocks = [self._block(number, number == last) for number in range(first, min((end - 1) // _BLOCK, last) + 1)]
        frames = np.arange(start, end) - first * _BLOCK
        return Heard(*(np.concatenate(parts).take(frames, 0, mode="clip") for parts in zip(*blocks, strict=True)))

    def _hear_block(self, number: int, is_last: bool) -> Heard:
        end = self._end if is_last else self.seconds((number + 1) * _BLOCK)
        return self._ear.hear(self._source, self.seconds(number * _BLOCK), end, may_drift=True)


def _further_and_further() -> Iterator[int]:
    """1, 2, 3; 1 to 6; 1 to 12; …"""
    return (stride for power in count() for stride in range(1, 1 + (_TRIES_AHEAD << power)))


def _rows(spots: Sequence[_Spot]) -> list[list[_Spot]]:
    """Between the skips of more than one token."""
    cuts = [at for at, spot in enumerate(spots) if not at or spot.slot > spots[at - 1].slot + 2]
    return [list(spots[first:stop]) for first, stop in pairwise([*cuts, len(spots)])]


def _gain(spots: Sequence[_Spot]) -> float:
    return sum(spot.gain for spot in spots)


def _holes(spots: Sequence[_Spot], whole: _Span) -> Iterator[_Span]:
    ends = [_Spot(whole.first - 1, 0, whole.start, 0), *spots, _Spot(whole.stop, whole.end, 0, 0)]
    return (_Span(before.end, after.start, before.slot + 1, after.slot) for before, after in pairwise(ends))


def _quiet(is_speech: NDArray[np.bool_]) -> int:
    """How many of these frames lie before speech begins in earnest, up to the margin."""
    return int((np.cumsum(is_speech[:_MARGIN]) <= 4).sum())


def _divided(run: list[_Spot]) -> Iterator[list[_Spot]]:
    """At clear pauses, and at the longest there are where it would be too long otherwise."""
    first, gaps = 0, [0, *(after.start - before.end for before, after in pairwise(run))]
    while first < len(run):
        ends = range(first + 1, min(len(run), first + _LONGEST_PIECE // 3))
        near = [at for at in ends if run[at].start - run[first].start <= _LONGEST_PIECE]
        apart = [
            at for at in near if min(run[at - 1].end - run[first].start, run[-1].end - run[at].start) >= _SHORTEST_PIECE
        ]
        stop = next((at for at in apart if gaps[at] >= _CLEAR_PAUSE), len(run))
        if run[stop - 1].end - run[first].start > _LONGEST_PIECE:
            stop = max(apart or near or [first + 1], key=lambda at: (gaps[at : at + 1], at))
        yield run[first:stop]
        first = stop

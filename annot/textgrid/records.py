"""A TextGrid and its tiers. Times are in seconds."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple


class Interval(NamedTuple):
    start: float
    end: float
    label: str


class Point(NamedTuple):
    time: float
    label: str


class IntervalTier(NamedTuple):
    name: str
    start: float
    end: float
    intervals: Sequence[Interval]  # in order of time, none overlapping; there may be gaps

    @classmethod
    def filled(cls, name: str, start: float, end: float, intervals: Iterable[Interval]) -> IntervalTier:
        """A tier of these intervals, with empty ones in the gaps, as Praat's editor expects."""
        filled, reached = [], start
        for interval in intervals:
            if interval.start > reached:
                filled.append(Interval(reached, interval.start, ""))
            filled.append(interval)
            reached = interval.end
        if reached < end:
            filled.append(Interval(reached, end, ""))
        return cls(name, start, end, filled)


class PointTier(NamedTuple):
    name: str
    start: float
    end: float
    points: Sequence[Point]


Tier = IntervalTier | PointTier


class TextGrid(NamedTuple):
    start: float
    end: float
    tiers: Sequence[Tier]  # names may repeat or be empty

    @property
    def interval_tiers(self) -> list[IntervalTier]:
        return [tier for tier in self.tiers if isinstance(tier, IntervalTier)]

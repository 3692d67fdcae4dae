"""Mends the small faults that Praat lets pass and other programs reject. A real overlap is an error."""

from __future__ import annotations

from collections.abc import Callable

from annot.textgrid.records import Interval, IntervalTier, PointTier, TextGrid, Tier
from lexicon.errors import HeceError

ROUNDING = 0.001  # an overlap up to this long comes from rounded times
SHORTEST = 0.00002  # what an interval without length is given; the textgrid package rounds to five decimals

Warn = Callable[[str], None]


def mend(grid: TextGrid, name: str, warn: Warn | None = None, rounding: float = ROUNDING) -> TextGrid:
    """The grid with its entries in order, and with domains that hold all that is in them."""
    tiers = [_mend_tier(tier, f'{name}: tier "{tier.name}"', warn, rounding) for tier in grid.tiers]
    start = min([grid.start, *(tier.start for tier in tiers)])
    end = max([grid.end, *(tier.end for tier in tiers)])
    if end <= start:
        raise HeceError(f"{name}: it runs from {start:g} to {end:g} s. Give it an end after its start.")
    return TextGrid(start, end, tiers)


def _mend_tier(tier: Tier, where: str, warn: Warn | None, rounding: float) -> Tier:
    if isinstance(tier, PointTier):
        points = sorted(tier.points, key=lambda point: point.time)
        times = [tier.start, tier.end, *(point.time for point in points)]
        return PointTier(tier.name, min(times), max(times), points)
    reached = tier.start
    for start, end, _ in tier.intervals:
        if not reached <= start < end:
            break
        reached = end
    else:
        return tier if reached <= tier.end else tier._replace(end=reached)
    intervals = _separate(sorted(tier.intervals, key=lambda interval: interval[:2]), where, warn, rounding)
    if not intervals:
        return tier._replace(intervals=[])
    return IntervalTier(tier.name, min(tier.start, intervals[0].start), max(tier.end, intervals[-1].end), intervals)


def _separate(intervals: list[Interval], where: str, warn: Warn | None, rounding: float) -> list[Interval]:
    mended: list[Interval] = []
    for start, end, label in intervals:
        if end < start - rounding:
            raise HeceError(f'{where}: "{label}" starts at {start:g} s and ends before, at {end:g} s. Mend its times.')
        if end <= start and not label:
            continue
        if end <= start and warn:
            warn(f'{where}: "{label}" at {start:g} s has no length, which Praat cannot hold. It gets {SHORTEST:.5f} s.')
        if mended and start < (last := mended[-1]).end:
            if last.end - start > rounding * 1.001:
                raise HeceError(
                    f'{where}: "{last.label}" ({last.start:g}–{last.end:g} s) overlaps "{label}" ({start:g}–{end:g} s).'
                    " Move one of the two boundaries."
                )
            start = max(start, min(last.end, round(last.start + SHORTEST, 9)))
            mended[-1] = last._replace(end=start)
        mended.append(Interval(start, end if end > start else round(start + SHORTEST, 9), label))
    return mended

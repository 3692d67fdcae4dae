"""Weighted edit distance between two runs of sounds."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf

from annot.tiers.sounds import Sound

NONE = -1
_CLOSE = 0.35
_BAND = 30  # how far a path may stray from the diagonal; it keeps a long utterance linear


def align_sounds(ours: Sequence[Sound], theirs: Sequence[Sound]) -> tuple[float, list[int]]:
    """The cost, and for each of our sounds the index of its match, or `NONE`. Of equal matches the earliest wins."""
    if len(ours) == len(theirs):
        costs = [our.distances[their] for our, their in zip(ours, theirs, strict=True)]
        if max(costs, default=0.0) <= _CLOSE:
            return sum(costs), list(range(len(ours)))
    if not ours or not theirs:
        return sum(sound.gap for sound in (*ours, *theirs)), [NONE] * len(ours)
    rows = _cost_rows(ours, theirs)

    def cost(i: int, j: int) -> float:
        first, row = rows[i]
        return row[j - first] if 0 <= j - first < len(row) else inf

    matches = [NONE] * len(ours)
    i, j = len(ours), len(theirs)
    while i and j:
        here = cost(i, j) + 1e-9
        if cost(i, j - 1) + theirs[j - 1].gap <= here:
            j -= 1
        elif cost(i - 1, j) + ours[i - 1].gap <= here:
            i -= 1
        else:
            i, j = i - 1, j - 1
            matches[i] = j
    return cost(len(ours), len(theirs)), matches


def _cost_rows(ours: Sequence[Sound], theirs: Sequence[Sound]) -> list[tuple[int, list[float]]]:
    """For each prefix of ours: the shortest prefix of theirs within the band, and the costs from there on."""
    slope = len(theirs) / len(ours)
    band = _BAND + int(slope)
    row = [0.0]
    for their in theirs[:band]:
        row.append(row[-1] + their.gap)
    rows = [(0, row)]
    for i, our in enumerate(ours, 1):
        above_first, above = rows[-1]
        first, last = max(0, int(i * slope) - band), min(len(theirs), int(i * slope) + band)
        above = [inf, *above, *[inf] * (last + 1 - above_first - len(above))][first - above_first :]
        gap, distances = our.gap, our.distances
        best = above[1] + gap
        row = [best]
        for their, diagonal, up in zip(theirs[first:last], above[1:], above[2:], strict=False):
            best += their.gap
            if (other := up + gap) < best:
                best = other
            if (other := diagonal + distances[their]) < best:
                best = other
            row.append(best)
        rows.append((first, row))
    return rows

"""An n-gram model with modified Kneser-Ney smoothing (Chen & Goodman 1999), in the arrays of `Ngrams`."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicon.fst.lookup import SCALE
from lexicon.learning.pairing import Floats, Ints

_DEAREST = 32_000  # costs are kept in 16 bits
_STRETCH = 1.08  # words never seen want more discount than the estimate gives


class _Level(NamedTuple):
    """The n-grams of one length, sorted. Both links are to the level before."""

    labels: Ints
    contexts: Ints
    suffixes: Ints
    counts: Ints
    is_initial: Ints


def pack_ngrams(rows: Ints, lengths: Ints, labels: int, order: int) -> dict[str, bytes]:
    """Of rows of labels below `labels`. That label itself ends a row, and the next begins one."""
    levels = _count(rows, lengths, labels, order)
    probabilities, backoffs = [np.array([1 / (labels + 1)])], []
    for level, longer in zip(levels, [*levels[1:], None], strict=True):
        counts = level.counts
        if longer is not None:
            counts = np.where(level.is_initial, counts, np.bincount(longer.suffixes, minlength=len(counts)))
        counts = np.where(level.labels > labels, 0, counts)
        discounts = _discounts(counts)[np.minimum(counts, 3)]
        totals = np.bincount(level.contexts, counts, len(probabilities[-1]))
        backoff = np.where(totals, np.bincount(level.contexts, discounts, len(totals)) / np.maximum(totals, 1), 1)
        own = (counts - discounts) / np.maximum(totals, 1)[level.contexts]
        probabilities.append(own + backoff[level.contexts] * probabilities[-1][level.suffixes])
        backoffs.append(backoff)

    starts = np.cumsum([0, *map(len, probabilities)])
    parents = np.concatenate([level.contexts + start for level, start in zip(levels, starts, strict=False)])
    arrays = {
        "first": (1 + np.searchsorted(parents, np.arange(starts[-2] + 1))).astype("<i4"),
        "labels": np.concatenate([[0], *(level.labels for level in levels)]).astype("<i4"),
        "shorter": np.concatenate(
            [[0], *(level.suffixes + start for level, start in zip(levels, starts, strict=False))]
        ).astype("<i4"),
        "costs": _costs(np.concatenate(probabilities)).astype("<i2"),
        "backoffs": _costs(np.concatenate(backoffs)).astype("<i2"),
    }
    return {name: array.tobytes() for name, array in arrays.items()}


def _count(rows: Ints, lengths: Ints, labels: int, order: int) -> list[_Level]:
    sizes = lengths + 2
    depths = np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)
    text = np.where(depths == 0, labels + 1, labels)
    text[(depths > 0) & (depths <= np.repeat(lengths, sizes))] = rows
    # Every label has a unigram, seen or not, so that backing off always ends.
    every, none = np.arange(labels + 2), np.zeros(labels + 2, np.int64)
    levels = [_Level(every, none, none, np.bincount(text, minlength=labels + 2), none)]
    ending = text.copy()  # the n-gram that ends at each place
    for length in range(2, order + 1):
        places = np.flatnonzero(depths >= length - 1)
        if not len(places):
            break
        keys = ending[places - 1] * (labels + 2) + text[places]
        grams, numbers, counts = np.unique(keys, return_inverse=True, return_counts=True)
        place_of = np.empty(len(grams), np.int64)
        place_of[numbers] = places
        is_initial = depths[place_of] == length - 1
        levels.append(_Level(grams % (labels + 2), grams // (labels + 2), ending[place_of], counts, is_initial))
        ending[places] = numbers
    return levels


def _discounts(counts: Ints) -> Floats:
    """For counts of 0, 1, 2, and 3 or more."""
    seen = np.bincount(np.minimum(counts, 5), minlength=6) + 1.0
    times = np.arange(1, 4)
    estimated = times - (times + 1) * seen[1] / (seen[1] + 2 * seen[2]) * seen[2:5] / seen[1:4]
    return np.concatenate([[0], np.clip(estimated * _STRETCH, 0.3 * times, times - 0.05)])


def _costs(probabilities: Floats) -> Floats:
    costs: Floats = np.minimum(np.rint(-SCALE * np.log(probabilities)), _DEAREST)
    return costs

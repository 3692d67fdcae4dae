"""The best path over a sentence's readings, where each is scored alone and beside its neighbour."""

from __future__ import annotations

from collections.abc import Callable, Sequence

Scores = list[list[float]]  # by position, then by choice


def path_scores(
    alone: Scores, beside: Callable[[int, int, int], float], combine: Callable[[Sequence[float]], float] = max
) -> tuple[Scores, Scores]:
    """Forward and backward scores. Their sum at a choice is that of the best path through it.

    `beside(at, before, choice)` scores a choice after one at the position before. With log-sum-exp to combine them,
    the sum covers all paths through the choice.
    """
    forward = [list(scores) for scores in alone]
    backward = [[0.0] * len(scores) for scores in alone]
    links = [
        [[beside(at, before, choice) for before in range(len(alone[at - 1]))] for choice in range(len(alone[at]))]
        for at in range(1, len(alone))
    ]
    for at, link in enumerate(links, 1):
        for choice, row in enumerate(link):
            forward[at][choice] += combine([total + score for total, score in zip(forward[at - 1], row, strict=True)])
    for at in range(len(alone) - 1, 0, -1):
        ahead = [score + rest for score, rest in zip(alone[at], backward[at], strict=True)]
        for before in range(len(alone[at - 1])):
            backward[at - 1][before] = combine([row[before] + s for row, s in zip(links[at - 1], ahead, strict=True)])
    return forward, backward

"""The search's inner loop, for Cython to compile. Without a compiler, search.py does the same with numpy."""

from __future__ import annotations

from typing import Any

COMPILED = not __file__.endswith(".py")


def advance(
    scores: Any, columns: Any, steps: Any, joins: Any, sources: Any, weights: Any, best: Any, new: Any, moves: Any
) -> None:
    """From `best` at the first frame to `best` at the last. A move is 0 to stay, 1 to step, or 2 + a source's rank."""
    for frame in range(1, scores.shape[0]):
        new[0] = best[0]
        for state in range(1, best.shape[0]):
            score = best[state - 1] + steps[state]
            moves[frame, state] = score > best[state]
            new[state] = max(score, best[state])
        for row in range(joins.shape[0]):
            state = joins[row]
            for rank in range(sources.shape[1]):
                if weights[row, rank] < -1e29:
                    break
                score = best[sources[row, rank]] + weights[row, rank]
                if score > new[state]:
                    new[state], moves[frame, state] = score, 2 + rank
        for state in range(best.shape[0]):
            best[state] = new[state] + scores[frame, columns[state]]

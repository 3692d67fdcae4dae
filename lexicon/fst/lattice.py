"""A lattice of weighted alternatives, and its cheapest paths, alone or composed with a machine."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache
from itertools import pairwise
from math import inf
from typing import Any, Generic, Protocol, TypeVar


class Span(Protocol):
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...
    @property
    def cost(self) -> float: ...


class Model(Protocol):
    """A machine, or anything that steps like one."""

    def advance(self, state: int, text: str, finish: bool = False) -> list[tuple[int, float]]: ...


Edge = TypeVar("Edge", bound=Span)
_Partial = tuple[float, Any]  # a cost, and the path as nested (edge, earlier) pairs


class Lattice(Generic[Edge]):
    """Edges over positions. A position that no edge leaves, such as a space, leads on to the next that one does."""

    def __init__(self, edges: Iterable[Edge]) -> None:
        self.edges = sorted(edges, key=lambda edge: edge.start)

    def best_path(self) -> list[Edge]:
        edges = self.edges
        if all(before.end <= after.start for before, after in pairwise(edges)):
            return list(edges)
        return self.best_paths(1)[0][0]

    def best_paths(
        self, most: int, model: Model | None = None, label: Callable[[Edge], str] = str, beam: float = inf
    ) -> list[tuple[list[Edge], float]]:
        """The cheapest paths with their costs. A model reads each path's labels, and weighs or rejects it."""
        leaving: dict[int, list[Edge]] = defaultdict(list)
        for edge in self.edges:
            leaving[edge.start].append(edge)
        ends = {edge.end for edge in self.edges}
        advance = cache(model.advance) if model else None

        waiting: dict[int, dict[int, list[_Partial]]] = defaultdict(lambda: defaultdict(list))
        here: dict[int, list[_Partial]] = {0: [(0.0, None)]}  # by the model's state
        for position in sorted(ends | leaving.keys()):
            for state, partials in waiting.pop(position, {}).items():
                here[state] = sorted(here.get(state, []) + partials, key=_cost)[:most]
            if position not in leaving:
                continue
            if len(here) > 1:
                bound = min(partials[0][0] for partials in here.values()) + beam
                here = {state: partials for state, partials in here.items() if partials[0][0] <= bound}
            for edge in leaving[position]:
                text = label(edge) if advance else ""
                arriving = waiting[edge.end]
                for state, partials in here.items():
                    for target, cost in advance(state, text) if advance else [(0, 0.0)]:
                        rivals, more = arriving[target], edge.cost + cost
                        if most == 1 and rivals and rivals[-1][0] <= partials[0][0] + more:
                            continue
                        rivals += [(round(total + more, 6), (edge, path)) for total, path in partials]
            here = {}

        finished = [
            (total + cost, path)
            for state, partials in here.items()
            for _, cost in (advance(state, "", True) if advance else [(0, 0.0)])
            for total, path in partials
        ]
        return [(_unwind(path), total) for total, path in sorted(finished, key=_cost)[:most]]


def _cost(partial: _Partial) -> float:
    return partial[0]


def _unwind(path: Any) -> list[Any]:
    edges = []
    while path:
        edge, path = path
        edges.append(edge)
    return edges[::-1]

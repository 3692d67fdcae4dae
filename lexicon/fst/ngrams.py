"""An n-gram model as a machine with back-off arcs. Cython compiles it with the C types of ngrams.pxd."""

from __future__ import annotations

from collections.abc import Sequence

from lexicon.fst.lookup import ints

ARRAYS = {"first": "i", "labels": "i", "shorter": "i", "costs": "h", "backoffs": "h"}


class Ngrams:
    """A state is an n-gram, and its children are those one label longer. State 0 is the empty one."""

    def __init__(self, arrays: Sequence[memoryview]) -> None:
        self.first = arrays[0]  # state -> its first child; children are sorted by label
        self.labels = arrays[1]
        self.shorter = arrays[2]  # state -> the n-gram without its first label
        self.costs = arrays[3]  # of its last label after the others
        self.backoffs = arrays[4]  # of leaving it for the shorter one
        self.parents = len(arrays[4])  # the longest n-grams, which come last, have no children
        self.start = self.first[1] - 1  # the last two labels end and begin a row
        self.end = self.start - 2
        self.paid = 0

    def step(self, state: int, label: int) -> int:
        """The next state. The step's cost is left in `paid`."""
        if state >= self.parents:
            state = self.shorter[state]
        cost = 0
        while state:
            child = self.first[state]
            span = self.first[state + 1] - child
            while span > 1:
                half = span >> 1
                child += half if self.labels[child + half - 1] < label else 0
                span -= half
            if span and self.labels[child] == label:
                self.paid = cost + self.costs[child]
                return child
            cost += self.backoffs[state]
            state = self.shorter[state]
        self.paid = cost + self.costs[label + 1]
        return label + 1

    def search(self, choices: list[tuple[int, int]], width: int, beam: int) -> list[tuple[int, list[int]]]:
        """The cheapest rows that take a label from each range in turn, with their costs: `width` at most.

        Each is given from its last label to its first.
        """
        layers = len(choices) + 2
        costs, states = ints(layers * width), ints(layers * width)
        labels, sources = ints(layers * width), ints(layers * width)
        states[0], count = self.start, 1
        for layer in range(1, layers):
            low, high = choices[layer - 1] if layer < layers - 1 else (self.end, self.end + 1)
            if not 0 <= low < high <= self.end + 1:
                raise IndexError(low)
            here, kept = layer * width, 0
            for source in range(here - width, here - width + count):
                for label in range(low, high):
                    state = self.step(states[source], label)
                    cost = costs[source] + self.paid
                    if kept and (cost > costs[here] + beam or (kept == width and cost >= costs[here + width - 1])):
                        continue
                    kept = min(kept + 1, width)
                    at = here + kept - 1
                    while at > here and costs[at - 1] > cost:
                        costs[at], states[at] = costs[at - 1], states[at - 1]
                        labels[at], sources[at] = labels[at - 1], sources[at - 1]
                        at -= 1
                    costs[at], states[at], labels[at], sources[at] = cost, state, label, source
            while costs[here + kept - 1] > costs[here] + beam:
                kept -= 1
            count = kept
        found = []
        for at in range(here, here + count):
            row, source = [], sources[at]
            while source >= width:
                row.append(labels[source])
                source = sources[source]
            found.append((costs[at], row))
        return found

"""A trie in flat arrays, from each key to a range of rows. Cython compiles it with the C types of trie.pxd."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence


def pack_trie(keys: Sequence[str]) -> tuple[list[bytes], list[int]]:
    """For sorted keys, which may repeat: the arrays of a `Trie`, and the index in `keys` of each of its rows."""
    labels, children, rows = array("i", [0]), array("i"), array("i")
    order: list[int] = []
    level, depth = [(0, len(keys))], 0  # each node as the range of keys below it
    while level:
        below = []
        for start, end in level:
            children.append(len(labels))
            rows.append(len(order))
            while start < end and len(keys[start]) == depth:
                order.append(start)
                start += 1
            while start < end:
                character, stop = keys[start][depth], start + 1
                while stop < end and keys[stop][depth] == character:
                    stop += 1
                labels.append(ord(character))
                below.append((start, stop))
                start = stop
        level, depth = below, depth + 1
    children.append(len(labels))
    rows.append(len(order))
    return [labels.tobytes(), children.tobytes(), rows.tobytes()], order


class Trie:
    """Nodes are numbered breadth first, so a node's children, and its rows, end where the next node's begin."""

    def __init__(self, labels: memoryview, children: memoryview, rows: memoryview) -> None:
        self.labels = labels
        self.children = children
        self.rows = rows

    def child(self, parent: int, code: int) -> int:
        """The node that this character leads to, or -1. The root is 0."""
        node, last = self.children[parent], self.children[parent + 1]
        span = last - node
        while span > 1:
            half = span >> 1
            node += half if self.labels[node + half - 1] < code else 0
            span -= half
        return node if node < last and self.labels[node] == code else -1

    def prefixes(self, text: str, start: int = 0) -> list[tuple[int, int, int]]:
        """(end in the text, first row, last row + 1) for each key that stands at `start`, shortest first."""
        found = []
        node = 0
        for at in range(start, len(text)):
            node = self.child(node, ord(text[at]))
            if node < 0:
                break
            if self.rows[node] < self.rows[node + 1]:
                found.append((at + 1, self.rows[node], self.rows[node + 1]))
        return found

    def items(self) -> Iterator[tuple[str, range]]:
        waiting = [("", 0)]
        while waiting:
            key, node = waiting.pop()
            yield key, range(self.rows[node], self.rows[node + 1])
            for child in range(self.children[node], self.children[node + 1]):
                waiting.append((key + chr(self.labels[child]), child))

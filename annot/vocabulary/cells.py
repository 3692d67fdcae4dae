"""A table that stays as UTF-8 while its columns are picked and joined. Cython compiles it with cells.pxd."""

from __future__ import annotations

from collections.abc import Sequence

from lexicon.fst.lookup import ints

TAB, LINE_FEED = 9, 10


class Cells:
    """Rows that end with line feeds, each with `width` cells between tabs."""

    def __init__(self, data: bytes, width: int) -> None:
        count = self.index(data, TAB if width > 1 else LINE_FEED)
        if count % width:
            raise ValueError(f"{count} cells make no rows of {width}")
        self.width, self.size = width, count // width

    def index(self, data: bytes, between: int) -> int:
        """Notes where each cell starts. Returns their number."""
        source = memoryview(data)
        starts, count, room = ints(1024), 1, 1024
        for at in range(len(data)):
            if source[at] <= LINE_FEED and source[at] >= between:
                if count == room:
                    room *= 4
                    starts = ints(room, starts)
                starts[count] = at + 1
                count += 1
        self.source, self.starts = source, starts
        return count - 1

    def joined(self, columns: Sequence[int], between: bytes, after: bytes, first: int = 0, stop: int = -1) -> bytes:
        """These cells of each row from `first` to `stop`, with one byte between them and one after each row."""
        stop = self.size if stop < 0 else stop
        if not 0 <= first <= stop <= self.size or min(columns) < 0 or max(columns) >= self.width:
            raise IndexError("no such cells")
        picked, count, size = ints(len(columns)), len(columns), 0
        for at in range(count):
            picked[at] = columns[at]
            for row in range(first, stop):
                cell = row * self.width + picked[at]
                size += self.starts[cell + 1] - self.starts[cell]
        text = bytearray(size)
        source, written, size, gap, end = self.source, memoryview(text), 0, between[0], after[0]
        for row in range(first, stop):
            for at in range(count):
                cell = row * self.width + picked[at]
                start, length = self.starts[cell], self.starts[cell + 1] - self.starts[cell]
                for own in range(length):
                    written[size + own] = source[start + own]
                size += length
                written[size - 1] = gap
            written[size - 1] = end
        return bytes(text)

    def picked(self, rows: list[int]) -> Cells:
        """A table of these rows, none of them twice."""
        text = bytearray(len(self.source))
        source, written, size = self.source, memoryview(text), 0
        for row in rows:
            if not 0 <= row < self.size:
                raise IndexError(row)
            start = self.starts[row * self.width]
            length = min(self.starts[(row + 1) * self.width] - start, len(text) - size)
            for own in range(length):
                written[size + own] = source[start + own]
            size += length
        return Cells(bytes(text[:size]), self.width)

    def order(self) -> list[int]:
        """The rows by their first cells, in the order of code points: three-way radix quicksort."""
        order = ints(self.size)
        for at in range(self.size):
            order[at] = at
        waiting = [(0, self.size, 0)]  # ranges whose cells agree up to a depth
        while waiting:
            low, high, depth = waiting.pop()
            pivot = 0
            while high - low > 1 and pivot >= 0:
                pivot = self.byte_of(order[(low + high) >> 1], depth)
                less, at, more = low, low, high
                while at < more:
                    byte = self.byte_of(order[at], depth)
                    if byte > pivot:
                        more -= 1
                        order[at], order[more] = order[more], order[at]
                        continue
                    if byte < pivot:
                        order[at], order[less] = order[less], order[at]
                        less += 1
                    at += 1
                if less - low > 1:
                    waiting.append((low, less, depth))
                if high - more > 1:
                    waiting.append((more, high, depth))
                low, high, depth = less, more, depth + 1
        rows = []
        for at in range(self.size):
            rows.append(order[at])
        return rows

    def byte_of(self, row: int, depth: int) -> int:
        """Of the first cell, or -1 at its end."""
        at = self.starts[row * self.width] + depth
        return self.source[at] if at + 1 < self.starts[row * self.width + 1] else -1

    def runs(self, column: int) -> list[int]:
        """The rows whose cell differs from the one above."""
        found = []
        for row in range(self.size):
            cell = row * self.width + column % self.width
            if not row or not self.are_equal(cell - self.width, cell):
                found.append(row)
        return found

    def are_equal(self, one: int, other: int) -> bool:
        length = self.starts[one + 1] - self.starts[one]
        if length != self.starts[other + 1] - self.starts[other]:
            return False
        while length and self.source[self.starts[one] + length - 1] == self.source[self.starts[other] + length - 1]:
            length -= 1
        return not length

"""The text between spaces, numbered, so that a corpus is counted and rewritten without an object for each word.

Cython compiles it with the C types of chunk_table.pxd.
"""

from __future__ import annotations

from lexicon.fst.lookup import ints

SPACE, TAB, LINE_FEED = 32, 9, 10
FIELDS = 6  # of a row: the chunk's hash, start and length in the pool; those of what is said for it; its count
OPEN = -1  # as the length of what is said: the chunk's neighbours decide


class ChunkTable:
    """Row 0 is the end of a line, and row 1 says nothing. `read` loads a block of lines, on which the rest work."""

    def __init__(self) -> None:
        self.slots = ints(1024)  # open addressing: a row's number, or 0
        self.mask = 1023
        self.rows = ints(FIELDS * 512)
        self.size, self.room = 2, 512
        self.pool = memoryview(bytearray(4096))
        self.used, self.pool_room = 0, 4096
        self.block = ints(1)  # the rows of the loaded chunks
        self.length = 0

    def read(self, data: bytes) -> list[str]:
        """The UTF-8 text must end a line. Returns the chunks that are new: they are the last rows."""
        source, known = memoryview(data), self.size
        self.block, self.length = ints(len(data) // 2 + data.count(b"\n") + 1), 0
        start = hashed = 0
        for at in range(len(data)):
            byte = source[at]
            if byte > SPACE or (byte != SPACE and byte != LINE_FEED and byte != TAB):
                hashed = (hashed * 1000003 + byte) & 0x7FFFFFFF
                continue
            if at > start:
                self.block[self.length] = self.row_of(source, start, at - start, hashed)
                self.length += 1
            self.length += byte == LINE_FEED
            start, hashed = at + 1, 0
        new = []
        for row in range(known, self.size):
            start = self.rows[FIELDS * row + 1]
            new.append(str(self.pool[start : start + self.rows[FIELDS * row + 2]], "utf-8", "surrogatepass"))
        return new

    def row_of(self, source: memoryview, start: int, length: int, hashed: int) -> int:
        slot = self.slot_of(hashed)
        while self.slots[slot]:
            row = self.slots[slot]
            if self.rows[FIELDS * row] == hashed and self.rows[FIELDS * row + 2] == length:
                own, at = self.rows[FIELDS * row + 1], 0
                while at < length and self.pool[own + at] == source[start + at]:
                    at += 1
                if at == length:
                    return row
            slot = (slot + 1) & self.mask
        row = self.slots[slot] = self.add_row()
        self.rows[FIELDS * row], self.rows[FIELDS * row + 2] = hashed, length
        self.rows[FIELDS * row + 1] = self.keep(source, start, length)
        if 2 * self.size > self.mask:
            self.widen()
        return row

    def slot_of(self, hashed: int) -> int:
        return (hashed * 1540483477 >> 24) & self.mask

    def widen(self) -> None:
        self.mask = 4 * self.mask + 3
        self.slots = ints(self.mask + 1)
        for row in range(self.size):
            if self.rows[FIELDS * row + 2]:
                slot = self.slot_of(self.rows[FIELDS * row])
                while self.slots[slot]:
                    slot = (slot + 1) & self.mask
                self.slots[slot] = row

    def add_row(self) -> int:
        """One that no chunk leads to, until `row_of` says so."""
        if self.size == self.room:
            self.room *= 2
            self.rows = ints(FIELDS * self.room, self.rows)
        self.size += 1
        return self.size - 1

    def keep(self, source: memoryview, start: int, length: int) -> int:
        if self.used + length > self.pool_room:
            self.pool_room = 2 * (self.used + length)
            self.pool = memoryview(bytearray(self.pool).ljust(self.pool_room))
        for at in range(length):
            self.pool[self.used + at] = source[start + at]
        self.used += length
        return self.used - length

    def set_said(self, first: int, texts: list[str | None]) -> None:
        """For the rows from `first` on. None leaves a row open."""
        for row in range(first, min(first + len(texts), self.size)):
            text = texts[row - first]
            data = b"" if text is None else text.encode("utf-8", "surrogatepass")
            self.rows[FIELDS * row + 3] = self.keep(memoryview(data), 0, len(data))
            self.rows[FIELDS * row + 4] = OPEN if text is None else len(data)

    def open_lines(self) -> list[tuple[int, int, list[int]]]:
        """For each line with an open row: its number, where it begins in the block, and its rows."""
        found = []
        line = start = 0
        is_open = False
        for at in range(self.length):
            if self.block[at]:
                is_open = is_open or self.rows[FIELDS * self.block[at] + 4] == OPEN
                continue
            if is_open:
                rows = []
                for own in range(start, at):
                    rows.append(self.block[own])
                found.append((line, start, rows))
            line, start, is_open = line + 1, at + 1, False
        return found

    def replace(self, start: int, stop: int, row: int) -> None:
        """One row stands for these places of the block."""
        for at in range(start, min(stop, self.length)):
            self.block[at] = row if at == start else 1

    def counted(self) -> tuple[list[int], list[int]]:
        """The block's rows in the order in which they first come, and how often each does."""
        rows, counts = [], []
        for at in range(self.length):
            row = self.block[at]
            if row > 1 and not self.rows[FIELDS * row + 5]:
                rows.append(row)
            self.rows[FIELDS * row + 5] += row > 1
        for row in rows:
            counts.append(self.rows[FIELDS * row + 5])
            self.rows[FIELDS * row + 5] = 0
        return rows, counts

    def said(self) -> str:
        """The block's lines, with what is said in place of each chunk."""
        size = 0
        for at in range(self.length):
            size += max(self.rows[FIELDS * self.block[at] + 4], 0) + 1
        text = bytearray(size)
        written, size, line = memoryview(text), 0, 0
        for at in range(self.length):
            row = self.block[at]
            start, length = self.rows[FIELDS * row + 3], self.rows[FIELDS * row + 4]
            if not row:
                written[size] = LINE_FEED
                size = line = size + 1
            elif length > 0:
                if size > line:
                    written[size] = SPACE
                    size += 1
                for own in range(length):
                    written[size + own] = self.pool[start + own]
                size += length
        return text[:size].decode("utf-8", "surrogatepass")

"""The text between spaces, numbered, so that a corpus is counted and rewritten without an object for each word.

Cython compiles it with the C types of chunk_table.pxd.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from lexicon.fst.lookup import ints

if TYPE_CHECKING:
    from lexicon.fst.reach import State

SPACE, TAB, LINE_FEED = 32, 9, 10
# Of a row: the chunk's hash, start and length in the pool; those of what is said for it; its count; whether it has a
# part, and is not a plain word.
FIELDS = 7
OPEN = -1  # as the length of what is said: the chunk's neighbours decide
KEPT_STEPS = 1 << 14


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
        self.block_room = 1
        self.length = 0
        self.data = b""

    def read(self, data: bytes) -> list[str]:
        """The UTF-8 text must end a line. Returns the chunks that are new: they are the last rows."""
        source, known = memoryview(data), self.used
        if len(data) > self.block_room:
            self.block, self.block_room = ints(len(data)), len(data)
        self.data = data
        start = hashed = length = 0
        for at in range(len(data)):
            byte = source[at]
            if byte > SPACE or (byte != SPACE and byte != LINE_FEED and byte != TAB):
                hashed = _hashed(hashed, byte)
                continue
            if at > start:
                self.block[length] = self.row_of(source, start, at - start, hashed)
                length += 1
            if byte == LINE_FEED:
                self.block[length] = 0
                length += 1
            start, hashed = at + 1, 0
        self.length = length
        return self.chunks_from(known)

    def chunks_from(self, start: int) -> list[str]:
        chunks = str(self.pool[start : self.used], "utf-8", "surrogatepass").split("\n")
        chunks.pop()
        return chunks

    def lines_with_known(self, data: bytes) -> list[int]:
        """The number of a line for each of its chunks that the table has. Nothing is added or loaded."""
        source, found = memoryview(data), []
        start = hashed = line = 0
        for at in range(len(data)):
            byte = source[at]
            if byte > SPACE:
                hashed = _hashed(hashed, byte)
                continue
            if self.slots[self.find(source, start, at - start, hashed)]:
                found.append(line)
            start, hashed, line = at + 1, 0, line + (byte == LINE_FEED)
        return found

    def find(self, source: memoryview, start: int, length: int, hashed: int) -> int:
        """The chunk's slot, or the empty one that it would take."""
        slot = self.slot_of(hashed)
        while self.slots[slot]:
            row = self.slots[slot]
            if self.rows[FIELDS * row] == hashed and self.rows[FIELDS * row + 2] == length:
                own, at = self.rows[FIELDS * row + 1], 0
                while at < length and self.pool[own + at] == source[start + at]:
                    at += 1
                if at == length:
                    break
            slot = (slot + 1) & self.mask
        return slot

    def row_of(self, source: memoryview, start: int, length: int, hashed: int) -> int:
        slot = self.find(source, start, length, hashed)
        if self.slots[slot]:
            return self.slots[slot]
        row = self.slots[slot] = self.add_row()
        self.rows[FIELDS * row], self.rows[FIELDS * row + 2] = hashed, length
        self.rows[FIELDS * row + 1] = self.keep(source, start, length + 1)
        self.pool[self.used - 1] = LINE_FEED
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

    def set_part(self, row: int, text: str | None) -> None:
        """What is said for a row that is no plain word. None leaves it open."""
        data = b"" if text is None else text.encode("utf-8", "surrogatepass")
        self.rows[FIELDS * row + 3] = self.keep(memoryview(data), 0, len(data))
        self.rows[FIELDS * row + 4] = OPEN if text is None else len(data)
        self.rows[FIELDS * row + 6] = True

    def set_heads(self, row: int, data: bytes) -> None:
        """What is said for the plain words: a line for each row from this one on."""
        start = self.keep(memoryview(data), 0, len(data))
        for at in range(start, self.used):
            if self.pool[at] == LINE_FEED and row < self.size:
                if not self.rows[FIELDS * row + 6]:
                    self.rows[FIELDS * row + 3], self.rows[FIELDS * row + 4] = start, at - start
                row, start = row + 1, at + 1

    def open_lines(self) -> list[tuple[str, int, list[int]]]:
        """For each line with an open row: its text, where it begins in the block, and its rows."""
        source, found = memoryview(self.data), []
        start = begin = end = 0
        is_open = False
        for at in range(self.length):
            if self.block[at]:
                is_open = is_open or self.rows[FIELDS * self.block[at] + 4] == OPEN
                continue
            while source[end] != LINE_FEED:
                end += 1
            if is_open:
                rows = []
                for own in range(start, at):
                    rows.append(self.block[own])
                found.append((self.data[begin:end].decode("utf-8", "surrogatepass"), start, rows))
            start, is_open = at + 1, False
            begin = end = end + 1
        return found

    def replace(self, start: int, stop: int, row: int) -> None:
        """One row stands for these places of the block."""
        for at in range(start, min(stop, self.length)):
            self.block[at] = row if at == start else 1

    def counted(self) -> tuple[bytes, list[int], list[tuple[int, int]]]:
        """The block's plain words as lines, and their counts; then (row, count) of the others, as they first come."""
        distinct = ints(self.size)
        count = size = 0
        for at in range(self.length):
            row = self.block[at]
            if row > 1 and not self.rows[FIELDS * row + 5]:
                distinct[count] = row
                count, size = count + 1, size + self.rows[FIELDS * row + 2] + 1
            self.rows[FIELDS * row + 5] += row > 1
        words = bytearray(size)
        written, size, counts, others = memoryview(words), 0, [], []
        for at in range(count):
            row = distinct[at]
            if self.rows[FIELDS * row + 6]:
                others.append((row, self.rows[FIELDS * row + 5]))
            else:
                counts.append(self.rows[FIELDS * row + 5])
                start, length = self.rows[FIELDS * row + 1], self.rows[FIELDS * row + 2] + 1
                for own in range(length):
                    written[size + own] = self.pool[start + own]
                size += length
            self.rows[FIELDS * row + 5] = 0
        return bytes(words[:size]), counts, others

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


class Tally:
    """Adds up counts by word."""

    def __init__(self) -> None:
        self.table = ChunkTable()
        self.counts: list[int] = []

    def add(self, words: bytes, counts: list[int]) -> None:
        """A line of UTF-8 for each count. A word may come twice."""
        source = memoryview(words)
        start = hashed = number = 0
        for at in range(len(words)):
            if source[at] != LINE_FEED:
                hashed = _hashed(hashed, source[at])
            elif number < len(counts):
                row = self.table.row_of(source, start, at - start, hashed) - 2
                if row < len(self.counts):
                    self.counts[row] += counts[number]
                else:
                    self.counts.append(counts[number])
                start, hashed, number = at + 1, 0, number + 1

    def words(self) -> list[str]:
        """In the order of `counts`."""
        return self.table.chunks_from(0)


def doubtful(chunks: list[str], letters: str, longest: int, start: State | None) -> list[int]:
    """The places of all but the runs of these letters that the automaton neither accepts nor reads on from."""
    states, numbers = [start], {id(start): 0}
    steps, found = ints(3 * KEPT_STEPS), []  # recent ones: state + 1, character, next state or -1
    for at in range(len(chunks)):
        chunk, state = chunks[at], 0
        for character in chunk:
            code = ord(character)
            slot = 3 * ((state * 89 + code) & (KEPT_STEPS - 1))
            if steps[slot] != state + 1 or steps[slot + 1] != code:
                source, number = states[state], -1
                if character in letters:
                    target = None if source is None else source[chr(code)]
                    number = numbers.setdefault(id(target), len(states))
                    if number == len(states):
                        states.append(target)
                steps[slot], steps[slot + 1], steps[slot + 2] = state + 1, code, number
            state = steps[slot + 2]
            if state < 0:
                break
        end = states[max(state, 0)]
        if state < 0 or not 0 < len(chunk) <= longest or (end is not None and (end.accepts or end.runs_on)):
            found.append(at)
    return found


def _hashed(hashed: int, byte: int) -> int:
    return (hashed * 1000003 + byte) & 0x7FFFFFFF

"""Counts and transcribes thousands of lines at once. Only new chunks, and those that context decides, take long."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from lexicon.fst.chunk_table import ChunkTable, Tally
from lexicon.transcriber import Part, Transcriber

_MOST_ROWS = 1 << 18


class Counted(NamedTuple):
    """Words and their counts, as a `Tally` takes them: cheap to send to another process, and to add up."""

    lines: bytes
    counts: list[int]

    def plus(self, words: dict[str, int]) -> Counted:
        return Counted(self.lines + _as_lines(words), [*self.counts, *words.values()])


class Counts(NamedTuple):
    """Their order depends on the block alone."""

    counted: Counted
    unreadable: Counter[str]
    expansions: Counter[tuple[str, str]]

    @property
    def words(self) -> dict[str, int]:
        tally = Tally()
        tally.add(*self.counted)
        return dict(zip(tally.words(), tally.counts, strict=True))


class BlockTranscriber:
    """Gives what `Transcriber` gives for each line."""

    def __init__(self, transcriber: Transcriber) -> None:
        self._transcriber = transcriber
        self._with_heads = 0  # rows; only `texts` needs them
        self._forget()

    def read(self, text: str | bytes) -> Counts:
        """Of lines between line feeds. Bytes are UTF-8."""
        if self._table.size > _MOST_ROWS:
            self._forget()
        self._learn(self._table.read(text + b"\n" if isinstance(text, bytes) else _as_lines([text])))
        for line, start, rows in self._table.open_lines():
            self._settle(line, start, rows)
        return self._counts()

    def texts(self) -> list[str]:
        """The transcript of each line that was last read."""
        new = enumerate(self._chunks[self._with_heads :], self._with_heads)
        words = ["" if row in self._parts or chunk in self._open else chunk for row, chunk in new]
        self._table.set_heads(self._with_heads, _as_lines(self._transcriber.language.heads(words)))
        self._with_heads = len(self._chunks)
        return self._table.said().split("\n")[:-1]

    def _forget(self) -> None:
        self._table = ChunkTable()
        self._chunks = ["", ""]  # by row. Most are plain words, and need no more
        self._with_heads = len(self._chunks)
        self._parts: dict[int, Part] = {}
        self._rows: dict[Part, int] = {}  # of what context decided
        self._open: set[str] = set()

    def _learn(self, chunks: list[str]) -> None:
        first = len(self._chunks)
        self._chunks += chunks
        for at in self._transcriber.not_plain(chunks):
            row, chunk = first + at, chunks[at]
            # Other white space than the table's parts a chunk further.
            if chunk.split() == [chunk] and (part := self._transcriber.settle(chunk)):
                self._parts[row] = part
                self._table.set_part(row, part.text)
            else:
                self._open.add(chunk)
                self._table.set_part(row, None)

    def _settle(self, line: str, start: int, rows: list[int]) -> None:
        chunks = line.split()
        if chunks == [*map(self._chunks.__getitem__, rows)]:
            stretches = self._transcriber.in_context(line, chunks, self._open)
        else:
            stretches = iter([(0, len(rows), self._transcriber.parts(line))])
        for first, stop, parts in stretches:
            part = parts[0] if len(parts) == 1 else Part.joined(parts)
            row = self._rows.get(part)
            if row is None:
                row = self._rows[part] = self._table.add_row()
                self._chunks.append("")
                self._parts[row] = part
                self._table.set_part(row, part.text)
            self._table.replace(start + first, start + stop, row)

    def _counts(self) -> Counts:
        lines, counts, others = self._table.counted()
        words: dict[str, int] = {}
        unreadable, expansions = Counter[str](), Counter[tuple[str, str]]()
        for row, count in others:
            part = self._parts[row]
            for word in part.words:
                words[word] = words.get(word, 0) + count
            if part.unusual:
                for piece in part.unreadable:
                    unreadable[piece] += count
                for expansion in part.expansions:
                    expansions[expansion] += count
        return Counts(Counted(lines, counts).plus(words), unreadable, expansions)


def _as_lines(texts: Iterable[str]) -> bytes:
    return "\n".join([*texts, ""]).encode(errors="surrogatepass")

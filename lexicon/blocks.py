"""Counts and transcribes thousands of lines at once. Only new chunks, and those that context decides, take long."""

from __future__ import annotations

from collections import Counter
from itertools import compress
from operator import not_
from typing import NamedTuple

from lexicon.fst.chunk_table import ChunkTable
from lexicon.transcriber import Part, Transcriber

_MOST_ROWS = 1 << 18


class Counts(NamedTuple):
    """Their order depends on the block alone."""

    words: dict[str, int]
    unreadable: Counter[str]
    expansions: Counter[tuple[str, str]]


class BlockTranscriber:
    """Gives what `Transcriber` gives for each line."""

    def __init__(self, transcriber: Transcriber) -> None:
        self._transcriber = transcriber
        self._forget()

    def read(self, text: str) -> Counts:
        """Of lines between line feeds."""
        if self._table.size > _MOST_ROWS:
            self._forget()
        self._learn(self._table.read(f"{text}\n".encode(errors="surrogatepass")))
        open_lines = self._table.open_lines()
        lines = text.split("\n") if open_lines else []
        for number, start, rows in open_lines:
            self._settle(lines[number], start, rows)
        return self._counts(*self._table.counted())

    def texts(self) -> list[str]:
        """The transcript of each line that was last read."""
        return self._table.said().split("\n")[:-1]

    def _forget(self) -> None:
        self._table = ChunkTable()
        self._chunks = ["", ""]  # by row. Most are plain words, and need no more
        self._parts: dict[int, Part] = {}
        self._rows: dict[Part, int] = {}  # of what context decided
        self._open: set[str] = set()

    def _learn(self, chunks: list[str]) -> None:
        first, others = len(self._chunks), set(self._transcriber.not_plain(chunks))
        self._chunks += chunks
        is_other = list(map(others.__contains__, chunks))
        heads = self._transcriber.language.heads(
            ["" if own else chunk for chunk, own in zip(chunks, is_other, strict=True)]
        )
        said: list[str | None] = [*heads]
        for at, chunk in compress(enumerate(chunks), is_other):
            # Other white space than the table's parts a chunk further.
            if chunk.split() == [chunk] and (part := self._transcriber.settle(chunk)):
                self._parts[first + at], said[at] = part, part.text
            else:
                self._open.add(chunk)
                said[at] = None
        self._table.set_said(first, said)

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
                self._table.set_said(row, [part.text])
            self._table.replace(start + first, start + stop, row)

    def _counts(self, rows: list[int], times: list[int]) -> Counts:
        has_part = list(map(self._parts.__contains__, rows))
        words = dict(compress(zip(map(self._chunks.__getitem__, rows), times, strict=True), map(not_, has_part)))
        counts = Counts(words, Counter(), Counter())
        for row, count in compress(zip(rows, times, strict=True), has_part):
            part = self._parts[row]
            for word in part.words:
                words[word] = words.get(word, 0) + count
            if part.unusual:
                for piece in part.unreadable:
                    counts.unreadable[piece] += count
                for expansion in part.expansions:
                    counts.expansions[expansion] += count
        return counts

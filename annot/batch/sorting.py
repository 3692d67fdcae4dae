"""Sorts more lines than fit in memory."""

from __future__ import annotations

import os
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from annot.batch.atomic import open_text

_IN_MEMORY = 1 << 23  # characters
_MOST_RUNS = 64  # merged at once
_READ_AHEAD = 1 << 17  # characters of each run
_BLOCK = 1 << 19  # bytes


class _Run(NamedTuple):
    path: Path
    last: bytes


def sorted_run(lines: list[str]) -> bytes:
    return _encoded(sorted(lines))


def _encoded(lines: list[str]) -> bytes:
    return "\n".join([*lines, ""]).encode(errors="surrogateescape")


class DiskSorter:
    """Lines, without line feeds, in the order of their code points. That is the byte order of UTF-8, and Kaldi's."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._lines: list[str] = []
        self._size = 0
        self._runs: list[_Run] = []

    def add(self, line: str) -> None:
        self._lines.append(line)
        self._size += len(line) + 32
        if self._size > _IN_MEMORY:
            self._spill()

    def add_run(self, run: bytes) -> None:
        """Takes what `sorted_run` made, perhaps in another process."""
        if run:
            first, last = run[: run.index(b"\n")], run[run.rfind(b"\n", 0, -1) + 1 : -1]
            follows = self._runs and self._runs[-1].last <= first
            path = self._runs.pop().path if follows else self._new_path()
            with path.open("ab") as file:
                file.write(run)
            self._runs.append(_Run(path, last))

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(self.batches())

    def batches(self) -> Iterator[list[str]]:
        """All the lines in order, some thousands at a time. Reading them uses them up."""
        if not self._runs:
            lines, self._lines = sorted(self._lines), []
            return iter([lines] if lines else [])
        self._spill()
        runs, self._runs = [run.path for run in self._runs], []
        while len(runs) > _MOST_RUNS:
            runs.append(self._new_path())
            with open_text(runs[-1]) as file:
                file.writelines("\n".join(batch) + "\n" for batch in _merge(runs[:_MOST_RUNS]))
            del runs[:_MOST_RUNS]
        return _merge(runs)

    def blocks(self) -> Iterator[bytes]:
        """As `batches`, in UTF-8 with line feeds. Lines that were added in order are never split or decoded."""
        if self._lines or len(self._runs) != 1:
            yield from map(_encoded, self.batches())
            return
        path = self._runs.pop().path
        with path.open("rb") as file:
            while block := file.read(_BLOCK) + file.readline():
                yield block
        path.unlink()

    def _spill(self) -> None:
        self.add_run(sorted_run(self._lines))
        self._lines, self._size = [], 0

    def _new_path(self) -> Path:
        return self._folder / f"run-{os.urandom(8).hex()}"


def _read(path: Path) -> Iterator[list[str]]:
    with open_text(path, "r") as file:
        while text := file.read(_READ_AHEAD) + file.readline():
            yield text[:-1].split("\n")
    path.unlink()


def _merge(paths: Iterable[Path]) -> Iterator[list[str]]:
    """Takes from each run all that no unread line can precede, and lets the built-in sort merge that."""
    runs = [(next(reader), reader) for reader in map(_read, paths)]
    while runs:
        bound = min(lines[-1] for lines, _ in runs)
        batch: list[str] = []
        for lines, reader in runs:
            end = bisect_right(lines, bound)
            batch += lines[:end]
            del lines[:end]
            if not lines:
                lines += next(reader, ())
        runs = [run for run in runs if run[0]]
        batch.sort()
        yield batch

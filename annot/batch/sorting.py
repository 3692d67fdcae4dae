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


class Run(NamedTuple):
    """Sorted lines."""

    first: bytes
    last: bytes
    content: bytes | Path


def sorted_run(lines: list[str], folder: Path | None = None) -> Run | None:
    """A worker that can reach the sorter's folder writes the run there, which spares it the way back."""
    if not lines:
        return None
    data = _encoded(sorted(lines))
    first, last = data[: data.index(b"\n")], data[data.rfind(b"\n", 0, -1) + 1 : -1]
    return Run(first, last, _saved(data, folder) if folder else data)


def _saved(data: bytes, folder: Path) -> Path:
    path = _new_path(folder)
    path.write_bytes(data)
    return path


def _new_path(folder: Path) -> Path:
    return folder / f"run-{os.urandom(8).hex()}"


def _encoded(lines: list[str]) -> bytes:
    return "\n".join([*lines, ""]).encode(errors="surrogateescape")


class DiskSorter:
    """Lines, without line feeds, in the order of their code points. That is the byte order of UTF-8, and Kaldi's."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._lines: list[str] = []
        self._size = 0
        self._runs: list[list[Path]] = []  # each as the files that follow one another in it
        self._last = b""

    def add(self, line: str) -> None:
        self._lines.append(line)
        self._size += len(line) + 32
        if self._size > _IN_MEMORY:
            self._spill()

    def add_run(self, run: Run | None) -> None:
        """Takes what `sorted_run` made, perhaps in another process."""
        if run:
            if not self._runs or self._last > run.first:
                self._runs.append([])
            self._runs[-1].append(run.content if isinstance(run.content, Path) else _saved(run.content, self._folder))
            self._last = run.last

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(self.batches())

    def batches(self) -> Iterator[list[str]]:
        """All the lines in order, some thousands at a time. Reading them uses them up."""
        if not self._runs:
            lines, self._lines = sorted(self._lines), []
            return iter([lines] if lines else [])
        self._spill()
        runs, self._runs = self._runs, []
        while len(runs) > _MOST_RUNS:
            runs.append([_new_path(self._folder)])
            with open_text(runs[-1][0]) as file:
                file.writelines("\n".join(batch) + "\n" for batch in _merge(runs[:_MOST_RUNS]))
            del runs[:_MOST_RUNS]
        return _merge(runs)

    def blocks(self) -> Iterator[bytes]:
        """As `batches`, in UTF-8 with line feeds. Lines that were added in order are never split or decoded."""
        if self._lines or len(self._runs) != 1:
            yield from map(_encoded, self.batches())
            return
        for path in self._runs.pop():
            with path.open("rb") as file:
                while block := file.read(_BLOCK) + file.readline():
                    yield block
            path.unlink()

    def _spill(self) -> None:
        self.add_run(sorted_run(self._lines))
        self._lines, self._size = [], 0


def _read(run: list[Path]) -> Iterator[list[str]]:
    for path in run:
        with open_text(path, "r") as file:
            while text := file.read(_READ_AHEAD) + file.readline():
                yield text[:-1].split("\n")
        path.unlink()


def _merge(paths: Iterable[list[Path]]) -> Iterator[list[str]]:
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

"""What the transcript formats share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import groupby
from pathlib import Path
from typing import NamedTuple, TextIO

from annot.batch.atomic import open_text
from annot.batch.sorting import DiskSorter
from annot.corpus.clips import Clip
from annot.vocabulary.prepared import Batch
from annot.vocabulary.transcribing import AudioTally


class Setting(NamedTuple):
    scratch: Path
    audio: AudioTally
    sample_rate: int  # for Kaldi
    language: str


class Writer(ABC):
    def __init__(self, folder: Path, setting: Setting, files: ExitStack) -> None:
        """`files` closes whatever is opened, also after an error."""
        self.folder, self.setting, self._files = folder, setting, files
        folder.mkdir(parents=True)
        self.begin()

    def open(self, name: str) -> TextIO:
        return self._files.enter_context(open_text(self.folder / name))

    @abstractmethod
    def begin(self) -> None: ...

    @abstractmethod
    def add(self, batch: Batch) -> None: ...

    def finish(self) -> None:  # noqa: B027  not every format needs it
        """Writes what could not be written in order of id."""


class Recordings:
    """Each recording once, in order of its id."""

    def __init__(self, scratch: Path) -> None:
        self._sorter = DiskSorter(scratch)
        self._last = ""

    def add(self, name: str, clip: Clip) -> None:
        if name != self._last:
            self._sorter.add(f"{name}\t{clip.packed()}")
        self._last = name

    def __iter__(self) -> Iterator[tuple[str, Clip]]:
        for name, rows in groupby((line.split("\t") for line in self._sorter), key=lambda row: row[0]):
            if clip := Clip.unpack(next(rows)[1]):
                yield name, clip


def seconds(value: float) -> str:
    return f"{value:.6f}".rstrip("0").removesuffix(".")

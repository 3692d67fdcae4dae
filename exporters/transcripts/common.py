"""What the transcript formats share."""

from __future__ import annotations

import os
import shutil
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import groupby
from pathlib import Path
from typing import BinaryIO, NamedTuple, TextIO

from annot.batch.atomic import open_text
from annot.batch.sorting import DiskSorter
from annot.corpus.audio import write_mono
from annot.corpus.clips import Clip, channel_name
from annot.corpus.records import Messages
from annot.vocabulary.prepared import Batch
from annot.vocabulary.transcribing import AudioTally
from lexicon.errors import HeceError


class MonoCopies:
    """WAV files of the recordings that a toolkit would misread or pass over. Each is decoded once."""

    def __init__(self, scratch: Path, failures: Messages) -> None:
        self._scratch, self._failures = scratch, failures
        self._made: dict[tuple[str, int | None], Path | None] = {}

    def of(self, clip: Clip, toolkit: str) -> Path | None:
        """None if it fails, which is reported once."""
        key = clip.path, clip.channel
        if key not in self._made:
            self._made[key] = target = self._scratch / f"mono-{len(self._made)}.wav"
            try:
                write_mono(Path(clip.path), clip.channel, target)
            except HeceError as error:
                self._made[key] = None
                self._failures.add(f"{error} {toolkit} cannot use it as it is, so its utterances are left out there.")
        return self._made[key]


class Setting(NamedTuple):
    scratch: Path
    audio: AudioTally
    sample_rate: int  # for Kaldi
    language: str
    copies: MonoCopies
    staged: Path  # where the writers' folders are
    output: Path  # where they will be


class Writer(ABC):
    def __init__(self, folder: Path, setting: Setting, files: ExitStack) -> None:
        """`files` closes whatever is opened, also after an error."""
        self.folder, self.setting, self._files = folder, setting, files
        folder.mkdir(parents=True)
        self.begin()

    def open(self, name: str) -> TextIO:
        return self._files.enter_context(open_text(self.folder / name))

    def open_binary(self, name: str) -> BinaryIO:
        return self._files.enter_context((self.folder / name).open("wb"))

    def copy_of(self, clip: Clip, name: str, toolkit: str) -> str:
        """Puts a mono copy among the writer's files. Returns the path that it will have, or nothing if it fails."""
        if not (copy := self.setting.copies.of(clip, toolkit)):
            return ""
        target = self.folder / "audio" / f"{name}.wav"
        if not target.exists():
            target.parent.mkdir(exist_ok=True)
            link(copy, target, symbolic=False)
        return str(self.setting.output.resolve() / target.relative_to(self.setting.staged))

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


def recording_name(utterance: str, clip: Clip) -> str:
    """Each channel of a long recording is a recording of its own."""
    if clip.start is None:
        return utterance
    return clip.recording if clip.channel is None else channel_name(clip.recording, clip.channel)


def link(audio: Path, target: Path, *, symbolic: bool) -> None:
    """Windows may not allow symbolic links, and some file systems have no links at all."""
    for make in (os.symlink, os.link) if symbolic else (os.link,):
        try:
            return make(audio, target)
        except FileExistsError:
            raise
        except OSError:
            continue
    shutil.copyfile(audio, target)
    return None


def seconds(value: float) -> str:
    return f"{value:.6f}".rstrip("0").removesuffix(".")

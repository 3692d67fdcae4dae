"""What every layout is read into."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from annot.batch.atomic import refuse_input
from lexicon.language import Language

_MOST_KEPT = 10_000


class Utterance(NamedTuple):
    id: str  # as the corpus has it: it may be unsafe as a file name, and need not be unique
    text: str
    speaker: str = ""
    audio: str = ""  # an absolute path; the file may be missing
    start: float | None = None  # seconds, where it is part of a longer recording
    end: float | None = None  # None with a start: to the end of the recording
    place: str = ""  # the file and line, for messages
    recording: str = ""  # the corpus's own name for the recording
    channel: int | None = None  # from 0, where the corpus picks one
    command: str = ""  # the corpus's own shell command for the audio; Hece never runs it


class Lines(NamedTuple):
    """Utterances, one a line, left unsplit so that they pass cheaply between processes."""

    text: str
    source: str
    first_line: int
    first_number: int  # of its first utterance; blank lines do not count
    size: int  # in utterances

    def numbered(self) -> Iterator[tuple[str, int, str]]:
        """(id, line number, text) of each utterance."""
        number = self.first_number
        for line, text in enumerate(self.text.split("\n"), self.first_line):
            if text and not text.isspace():
                yield f"{number:08}", line, text
                number += 1


class WordCounts(NamedTuple):
    """Part of a frequency list."""

    words: list[str]
    counts: list[int]
    source: str
    first_number: int


class Columns(NamedTuple):
    """A table's columns, or a manifest's keys, by name or by number from 1. Those not given are guessed."""

    text: str | None = None
    audio: str | None = None
    speaker: str | None = None
    id: str | None = None
    start: str | None = None
    end: str | None = None


class CorpusOptions(NamedTuple):
    """What the user said of how to read a corpus."""

    encoding: str | None = None
    layout: str | None = None
    columns: Columns = Columns()
    tiers: tuple[str, ...] = ()


class Messages:
    """Counts all, and keeps the first ten thousand."""

    def __init__(self) -> None:
        self.count = 0
        self.kept: list[str] = []

    def add(self, message: object) -> None:
        self.count += 1
        if len(self.kept) < _MOST_KEPT:
            self.kept.append(str(message))

    def listed(self) -> tuple[str, ...]:
        more = self.count - len(self.kept)
        return (*self.kept, f"… and {more:,} more.") if more else tuple(self.kept)


class ReadContext:
    """How to read a corpus, and what went wrong on the way. A failure costs an input; a warning does not."""

    def __init__(self, language: Language, options: CorpusOptions | None = None) -> None:
        self.language, self.options = language, options or CorpusOptions()
        self.failures = Messages()
        self.warnings = Messages()
        self.advance: Callable[[int], object] = lambda _bytes_read: None
        self._output: Path | None = None
        self._output_is_input = False

    def protect(self, output: Path) -> None:
        """Watches for this file among those that are read, as it may be within a folder."""
        self._output = output if output.is_file() else None

    def note_input(self, path: str | Path) -> None:
        if self._output:
            with suppress(OSError, ValueError):
                self._output_is_input |= self._output.samefile(path)

    def check_protected(self) -> None:
        if self._output and self._output_is_input:
            refuse_input(self._output, [self._output])


Part = Utterance | Lines | WordCounts

"""What every layout is read into."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from lexicon.errors import place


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
    untimed_audio: str = ""  # the recording that it is somewhere in, where the transcript has no times for it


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


Part = Utterance | Lines | WordCounts


def utterances_of(part: Part) -> Iterator[Utterance]:
    if isinstance(part, Utterance):
        yield part
    elif isinstance(part, Lines):
        for name, line, text in part.numbered():
            yield Utterance(name, text.strip(), place=place(part.source, line))
    else:
        for number, word in enumerate(part.words, part.first_number):
            yield Utterance(f"{number:08}", word, place=part.source)

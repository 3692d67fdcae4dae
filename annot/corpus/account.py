"""How a corpus was read: one line for every run, and the first lines of its files for the report."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice

from annot.corpus.parts import Lines, Part, Utterance, WordCounts, utterances_of
from lexicon.languages.identification import SAMPLE_WORDS

SHOWN_LINES = 8
_SHOWN_FILES, _SHOWN_NOTES, _SHOWN_WIDTH = 5, 6, 200
_MOST_SPEAKERS = 1_000_000
_WORD_LENGTH = 12  # characters, generously


@dataclass
class FileAccount:
    name: str
    layout: str = ""
    encoding: str = ""
    is_blank: bool = False
    notes: list[str] = field(default_factory=list)  # the choices that were made: columns, tiers, units
    lines: list[str] = field(default_factory=list)  # the first
    utterances: list[Utterance] = field(default_factory=list)  # the first


class Account:
    def __init__(self) -> None:
        self.inputs: list[str] = []
        self.files_begun = 0
        self.file = FileAccount("")  # the one being read
        self._examples: list[FileAccount] = []
        self.words: list[str] = []  # the first, as they are written
        self.whole_texts: list[str] = []  # the first files that are one utterance each
        self._layouts: Counter[str] = Counter()
        self._encodings: dict[str, None] = {}
        self._notes: dict[str, None] = {}
        self._speakers: set[str] = set()
        self._utterances = self._with_audio = self._timed = self.untimed = self._skipped = 0
        self._first_skipped = ""
        self._last_audio = ("", False)

    def begin(self, name: str) -> None:
        self._close()
        self.file = FileAccount(name)
        self.files_begun += 1

    def show(self, lines: Iterable[str]) -> None:
        """The file's first lines, for the report; or where those are only markup, what stands in it."""
        self.file.lines = [line[:_SHOWN_WIDTH] for line in islice(lines, SHOWN_LINES)]

    def skip(self, names: list[str]) -> None:
        """Files in a folder that could be transcripts, and are not read."""
        self._skipped += len(names)
        self._first_skipped = self._first_skipped or "".join(names[:1])

    def note(self, choice: str) -> None:
        if choice not in self.file.notes:
            self.file.notes.append(choice)

    def count(self, part: Part) -> None:
        if (wanted := SHOWN_LINES - len(self.file.utterances)) > 0:
            head = part._replace(text=part.text[: 1 << 16]) if isinstance(part, Lines) else part
            self.file.utterances += islice(utterances_of(head), wanted)
        if (wanted := SAMPLE_WORDS - len(self.words)) > 0:
            words = part.words if isinstance(part, WordCounts) else part.text[: wanted * _WORD_LENGTH].split()
            self.words += words[:wanted]
        if not isinstance(part, Utterance):
            self._utterances += part.size if isinstance(part, Lines) else len(part.words)
            return
        self._utterances += 1
        self._timed += part.start is not None
        self.untimed += bool(part.untimed_audio)
        if part.audio != self._last_audio[0]:
            self._last_audio = part.audio, os.path.isfile(part.audio)  # noqa: PTH113  never raises
        self._with_audio += self._last_audio[1] or bool(part.command)
        if part.speaker and len(self._speakers) < _MOST_SPEAKERS:
            self._speakers.add(part.speaker)

    def line(self) -> str:
        """Empty if nothing was read."""
        self._close()
        if not self._layouts:
            return ""
        source = self.inputs[0] if len(self.inputs) == 1 else some(len(self.inputs), "input")
        is_one = self._layouts.total() == 1
        layouts = [name if is_one else f"{name} ({some(count, 'file')})" for name, count in self._layouts.items()]
        notes = [*islice(self._notes, _SHOWN_NOTES), *["…"] * (len(self._notes) > _SHOWN_NOTES)]
        how = "; ".join(filter(None, [", ".join(layouts), ", ".join(self._encodings), *notes]))
        found = [
            some(self._utterances, "utterance") + (f" ({self._share(self._timed)} with times)" if self._timed else ""),
            some(len(self._speakers), "speaker") if self._speakers else "no speakers",
        ]
        audio = [f"audio for {self._share(self._with_audio)}"] * bool(self._with_audio)
        audio += [f"audio but no times for {self._share(self.untimed)}"] * bool(self.untimed)
        skipped = f" Passed over {some(self._skipped, 'file')}, such as {self._first_skipped}." * bool(self._skipped)
        return f"Read {source} as {how}: {', '.join(found + (audio or ['no audio']))}.{skipped}"

    def examples(self) -> list[FileAccount]:
        """The first files, and the first of each layout."""
        self._close()
        return self._examples

    def _share(self, count: int) -> str:
        return "all" if count == self._utterances else f"{count:,}"

    def _close(self) -> None:
        file, self.file = self.file, FileAccount("")
        if not file.utterances:
            return
        if len(self._examples) < _SHOWN_FILES or file.layout not in self._layouts:
            self._examples.append(file)
        self._layouts[file.layout] += 1
        self._encodings.update(dict.fromkeys(filter(None, [file.encoding])))
        if len(self._notes) <= _SHOWN_NOTES:
            self._notes.update(dict.fromkeys(file.notes))


def some(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def quoted(names: list[str], most: int = 8) -> str:
    return ", ".join([*(f'"{name[:30]}"' for name in names[:most]), *["…"] * (len(names) > most)])

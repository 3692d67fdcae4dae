"""Writes a TextGrid for each task, and keeps a journal so that a later run does only what is new or has changed."""

from __future__ import annotations

import hashlib
import io
import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import IO, Any, NamedTuple, Self

from annot.batch.atomic import atomic_path, write_error
from annot.batch.executor import Executor
from annot.textgrid import parse_textgrid
from lexicon.analyzer import Analyzer
from lexicon.errors import HeceError

JOURNAL = ".hece-journal.jsonl"
SUFFIX, ELAN = ".TextGrid", ".eaf"  # a task whose name ends in the second is written under that very name
_FORMAT = 1
_LANGUAGE_FILES = (".grammar", ".tsv", ".txt", ".toml")


class Task(NamedTuple):
    name: str  # of its output, below the output folder and without a suffix
    payload: Any  # what the work needs; it must pickle
    digest: str  # of its input file
    context: str  # a digest of whatever else bears on this output alone, such as a transcript
    size: float  # its share of a chunk
    is_in_place: bool = False
    learnt: str = ""  # a digest of what the other inputs taught; a change in it spares an output that was corrected


class Outcome(NamedTuple):
    text: bytes = b""  # empty if nothing could be done
    rows: str = ""  # of the syllable table
    words: int = 0
    unmatched: int = 0
    warnings: tuple[str, ...] = ()
    failures: tuple[str, ...] = ()
    quality: str = ""  # the aligner's verdicts


class Record(NamedTuple):
    """A line of the journal."""

    name: str
    settings: str
    input: str
    output: str
    rows: str
    words: int
    unmatched: int
    warnings: list[str]
    failures: list[str]
    quality: str = ""
    learnt: str = ""


class TextGridSummary(NamedTuple):
    """What `annotate` or `align` did. The counts of words, and the messages, cover the files that were kept too."""

    written: int  # files
    kept: int  # files that an earlier run had finished
    words: int  # whose syllables were found among their phones
    unmatched: int
    warnings: tuple[str, ...]
    failures: tuple[str, ...]
    read_as: str = ""  # how the input was read: its layout, encoding, columns, speakers and audio
    suspect: int = 0  # utterances whose alignment `align` doubts


def digest_of(*parts: object) -> str:
    digest = hashlib.sha1(usedforsecurity=False)
    for part in parts:
        digest.update(part if isinstance(part, bytes) else ascii(part).encode())
    return digest.hexdigest()


def settings_digest(analyzer: Analyzer, *options: object) -> str:
    """Covers the language's own files, so that a mended grammar counts as a change."""
    files = sorted(path for path in analyzer.language.folder.rglob("*") if path.suffix in _LANGUAGE_FILES)
    entries = tuple(entry._replace(place="") for entry in analyzer.settings.entries)
    return digest_of(analyzer.settings._replace(entries=entries), options, *(path.read_bytes() for path in files))


def journal_outputs(folder: Path) -> set[Path]:
    """The TextGrids that runs have written below this folder."""
    outputs = set()
    with suppress(OSError), (folder / JOURNAL).open("rb") as journal:
        for line in journal:
            with suppress(ValueError, TypeError, LookupError):
                outputs.add(folder / (json.loads(line)[1] + SUFFIX))
    return outputs


class Run:
    """A context manager. `output` is a folder, or with `is_one_file` the only file, which needs no journal."""

    def __init__(self, output: Path, settings: str, *, is_one_file: bool = False, force: bool = False) -> None:
        if not is_one_file and output.exists() and not output.is_dir():
            raise HeceError(f"{output}: is a file, and there may be several to write. Give -o a folder.")
        self._output, self._settings, self._is_one_file, self._force = output, settings, is_one_file, force
        self._journal: IO[bytes] = io.BytesIO()
        self._offsets: dict[str, int] = {}
        self._lines = self._written = self._kept = 0
        self._names: list[str] = []
        self._failed: dict[str, Outcome] = {}
        self._notes: list[str] = []

    def __enter__(self) -> Self:
        if not self._is_one_file and (self._output / JOURNAL).is_file():
            self._open_journal()
            for leftover in self._output.rglob(".hece-*.partial"):  # of a run that was killed
                leftover.unlink(missing_ok=True)
        return self

    def __exit__(self, error: object, *_details: object) -> None:
        with self._journal:
            if error is None and self._lines > len(self._offsets):
                with atomic_path(self._output / JOURNAL) as path, path.open("wb") as file:
                    file.writelines(map(self._line, self._offsets))
                    self._journal.close()  # Windows replaces no open file

    def target(self, name: str) -> Path:
        return self._output if self._is_one_file else self._output / (name if name.endswith(ELAN) else name + SUFFIX)

    def work_through(
        self,
        tasks: Iterable[Task],
        work: Callable[[str, Any], Outcome],
        executor: Executor,
        advance: Callable[[int], object],
    ) -> None:
        """A HeceError of `work` fails that task alone."""
        for chunk in executor.map(partial(_work_on, work), self._chunks(tasks, advance)):
            for task, outcome in chunk:
                try:
                    self._finish(task, outcome)
                except HeceError as error:
                    self._failed[task.name] = Outcome(failures=(str(error),))
                advance(1)

    def records(self) -> Iterator[Record]:
        """Of this run's finished files, in the order of the tasks."""
        return (self._record(name) for name in self._names if name not in self._failed)

    def quality(self, name: str) -> str:
        return (self._failed[name] if name in self._failed else self._record(name)).quality

    def summary(self, warnings: Iterable[str], failures: Iterable[str]) -> TextGridSummary:
        """Raises if nothing could be done."""
        warnings, failures = [*warnings, *self._notes], [*failures]
        words = unmatched = 0
        for name in self._names:
            if name in self._failed:
                failures += self._failed[name].failures
                continue
            record = self._record(name)
            words, unmatched = words + record.words, unmatched + record.unmatched
            warnings += record.warnings
            failures += record.failures
        if not self._written + self._kept:
            more = [f"… and {len(failures) - 20:,} more."] if len(failures) > 20 else []
            raise HeceError("\n".join(failures[:20] + more))
        return TextGridSummary(self._written, self._kept, words, unmatched, tuple(warnings), tuple(failures))

    def _chunks(self, tasks: Iterable[Task], advance: Callable[[int], object]) -> Iterator[list[Task]]:
        chunk: list[Task] = []
        size = 0.0
        for task in tasks:
            self._names.append(task.name)
            if self.is_finished(task):
                self._kept += 1
                advance(1)
                continue
            chunk.append(task)
            if (size := size + task.size) >= 1:
                yield chunk
                chunk, size = [], 0.0
        if chunk:
            yield chunk

    def is_finished(self, task: Task) -> bool:
        """An output that was corrected since is finished too, unless it is damaged."""
        if self._force or task.name not in self._offsets:
            return False
        record = self._record(task.name)
        if record.settings != self._settings + task.context:
            return False
        if task.is_in_place or task.digest != record.input:
            return task.is_in_place and task.digest == record.output
        try:
            data = self.target(task.name).read_bytes()
            if digest_of(data) == record.output:
                return record.learnt == task.learnt
            if task.name.endswith(ELAN):
                return data.rstrip().endswith(b"</ANNOTATION_DOCUMENT>")
            parse_textgrid(data, task.name, encoding="latin-1")
        except (OSError, HeceError):
            return False
        return True

    def _finish(self, task: Task, outcome: Outcome) -> None:
        if not outcome.text:
            self._failed[task.name] = outcome
            return
        target, digest = self.target(task.name), digest_of(outcome.text)
        if not task.is_in_place:
            self._save_corrections(
                target, (self._record(task.name).output if task.name in self._offsets else "", digest)
            )
        with atomic_path(target) as path:
            path.write_bytes(outcome.text)
        line = json.dumps(
            [_FORMAT, task.name, self._settings + task.context, task.digest, digest, *outcome[1:], task.learnt]
        ).encode()
        try:
            if not self._is_one_file and isinstance(self._journal, io.BytesIO):
                self._open_journal()
            offset = self._journal.seek(0, io.SEEK_END)
            self._journal.write(line + b"\n")
            self._journal.flush()
        except OSError as error:
            raise write_error(self._output / JOURNAL, error) from None
        self._offsets[task.name] = offset
        self._lines, self._written = self._lines + 1, self._written + 1

    def _save_corrections(self, target: Path, our_digests: tuple[str, str]) -> None:
        with suppress(FileNotFoundError, IsADirectoryError, NotADirectoryError):
            if target.is_file() and digest_of(data := target.read_bytes()) not in our_digests:
                copy = target.with_name(f"{target.name}.{digest_of(data)[:6]}.bak")
                with atomic_path(copy) as path:
                    path.write_bytes(data)
                self._notes.append(f"{target}: it was edited, or is not Hece's. That version is now {copy.name}.")

    def _open_journal(self) -> None:
        """A line that is cut short, or of another format, only means that its file is done again."""
        self._journal = (self._output / JOURNAL).open("a+b")
        offset, line = self._journal.seek(0), b"\n"
        for line in self._journal:
            with suppress(ValueError, TypeError):
                version, *fields = json.loads(line)
                if version == _FORMAT:
                    self._offsets[Record(*fields).name] = offset
            offset, self._lines = offset + len(line), self._lines + 1
        if not line.endswith(b"\n"):
            self._journal.write(b"\n")

    def _line(self, name: str) -> bytes:
        self._journal.seek(self._offsets[name])
        return self._journal.readline()

    def _record(self, name: str) -> Record:
        return Record(*json.loads(self._line(name))[1:])


def _work_on(work: Callable[[str, Any], Outcome], chunk: list[Task]) -> list[tuple[Task, Outcome]]:
    outcomes = []
    for task in chunk:
        try:
            outcome = work(task.name, task.payload)
        except HeceError as error:
            outcome = Outcome(failures=(str(error),))
        outcomes.append((task._replace(payload=None), outcome))
    return outcomes

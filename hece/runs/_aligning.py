"""The steps of `hece align`. It is a file of its own so that other commands start without numpy."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from annot.acoustic import english, quality
from annot.acoustic.features import Voice
from annot.acoustic.grids import align_recording
from annot.acoustic.hearing import Ear
from annot.acoustic.model import FILE_NAME, Model, Saved, format_model, parse_model, read_model
from annot.acoustic.recordings import Corpus, Recording
from annot.acoustic.seed import sounds_known
from annot.acoustic.training import Trainer
from annot.batch.atomic import atomic_path, atomic_text, write_text
from annot.batch.executor import Executor, analyzer_for
from annot.batch.progress import progress
from annot.batch.resuming import Outcome, Run, Task, digest_of, settings_digest
from annot.corpus import ReadContext
from annot.tiers.annotator import annotate_grid
from exporters.alignment_report import format_report
from exporters.quality_table import HEADER, Verdict, format_row
from hece.runs._textgrids import Setup, outcome_of
from hece.version import __version__
from lexicon.analyzer import Analyzer
from lexicon.errors import HeceError

_CHUNK_SECONDS = 20


class Aligner:
    def __init__(
        self, analyzer: Analyzer, setup: Setup, context: ReadContext, model: Path | None, *, draft: bool, shown: bool
    ) -> None:
        self._analyzer, self._setup, self._context, self._shown = analyzer, setup, context, shown
        self._ear = Ear(english.is_installed(), sounds_known(analyzer.language), self._given(model) if model else None)
        self._trains = not (draft or model)
        self._voices: dict[str, Voice] = {}
        if not self._ear.is_seeded:
            cause = "the language's phones are not IPA" if self._ear.has_english else "pocketsphinx is not installed"
            if draft:
                raise HeceError(f"--draft needs pocketsphinx's English model, but {cause}. Leave --draft out.")
            if self._trains:
                context.warnings.add(
                    f"Training starts flat, since {cause}. It needs a few minutes of speech: with less, boundaries"
                    " are rough, and a wrong transcript may pass."
                )

    def align(self, corpus: Corpus, run: Run, executor: Executor, folder: Path, *, force: bool) -> None:
        trainer = Trainer(self._setup.settings, executor, shown=self._shown)
        if self._trains:
            self._ear = self._ear._replace(model=self._trained(corpus, trainer, folder / FILE_NAME, force=force))
        tasks = list(self._tasks(corpus))
        if self._ear.model and not self._voices:
            wanted = {own.voice for task in tasks if not run.is_finished(task) for own in task.payload.passages}
            self._voices = trainer.voices([passage for passage in corpus.passages() if passage.voice in wanted])
        tasks = [task._replace(payload=(task.payload, self._voices_of(task.payload))) for task in tasks]
        with progress("Aligning", "files", len(tasks), shown=self._shown) as advance:
            run.work_through(tasks, partial(_align_one, self._setup, self._ear), executor, advance)

    def write_verdicts(self, corpus: Corpus, run: Run, table: Path, report: Path) -> int:
        """Returns how many utterances are suspect."""
        suspect = 0
        with atomic_text(table) as file:
            file.write(HEADER)
            for verdict in _verdicts(corpus, run):
                file.write(format_row(verdict))
                suspect += bool(verdict.quality.reason)
        write_text(report, format_report(_verdicts(corpus, run), self._analyzer.language, run.target))
        return suspect

    def _given(self, path: Path) -> Model:
        saved, language = read_model(path), self._analyzer.language
        known = len(language.phones.intersection(saved.model.phones)) / len(saved.model.phones)
        if known < (0.5 if saved.language == language.name else 0.95):  # a learnt language may have been renamed
            raise HeceError(f"{path}: a model of {saved.language}, in other phones. Choose its language with --lang.")
        if saved.language != language.name:
            self._context.warnings.add(f"{path}: a model of {saved.language}, used for {language.name}. Check --lang.")
        return saved.model

    def _trained(self, corpus: Corpus, trainer: Trainer, path: Path, *, force: bool) -> Model | None:
        """The folder's own model serves if it was trained on this very corpus."""
        recordings = [(recording.digest, recording.said) for recording in corpus.recordings]
        digest = settings_digest(self._analyzer, __version__, self._ear.has_english, recordings)
        with suppress(HeceError):
            if not force and (saved := read_model(path)).corpus == digest:
                return saved.model
        self._voices = trainer.voices(corpus.passages())
        if not (model := trainer.train(corpus.passages(), self._voices, self._ear)):
            self._context.warnings.add("No transcript fits its audio well enough to train on, so there is no model.")
            return None
        data = format_model(Saved(model, self._analyzer.language.name, digest))
        with atomic_path(path) as partial_file:
            partial_file.write_bytes(data)
        return parse_model(data, path).model  # rounded, as every later run will read it

    def _tasks(self, corpus: Corpus) -> Iterator[Task]:
        model = self._ear.model
        learnt = digest_of(self._ear.has_english, model and format_model(Saved(model, "", "")))
        voices = corpus.voice_digests() if model else {}
        for recording in corpus.recordings:
            size = sum(passage.seconds for passage in recording.passages) / _CHUNK_SECONDS
            own = digest_of(learnt, [voices.get(passage.voice) for passage in recording.passages])
            yield Task(recording.name, recording, recording.digest, recording.said, size, learnt=own)

    def _voices_of(self, recording: Recording) -> dict[str, Voice]:
        return {own.voice: self._voices[own.voice] for own in recording.passages if own.voice in self._voices}


def _align_one(setup: Setup, ear: Ear, name: str, job: tuple[Recording, dict[str, Voice]]) -> Outcome:
    (recording, voices), analyzer = job, analyzer_for(setup.settings)
    grid, transcript, qualities, warnings, failures = align_recording(recording, analyzer, ear, voices)
    outcome, first = Outcome(), recording.turns[0]
    if grid:
        annotation = annotate_grid(grid, first.audio, analyzer, setup.options, transcript)
        outcome = outcome_of(annotation, setup, name, first.speaker)
    warnings += outcome.warnings
    return outcome._replace(warnings=tuple(warnings), failures=tuple(failures), quality=quality.packed(qualities))


def _verdicts(corpus: Corpus, run: Run) -> Iterator[Verdict]:
    for recording in corpus.recordings:
        packed = run.quality(recording.name)
        qualities = (
            quality.unpacked(packed) if packed else [quality.Quality.failed("not written")] * len(recording.turns)
        )
        for turn, own in zip(recording.turns, qualities, strict=True):
            yield Verdict(turn, recording.name if own.words else "", own)
    for turn in corpus.unheard:
        yield Verdict(turn, "", quality.Quality.failed("no audio"))

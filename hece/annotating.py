"""`annotate` and `align`."""

from __future__ import annotations

import os
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from annot.alignments.sources import find_sources
from annot.alignments.transcripts import read_transcripts
from annot.annotation import batch
from annot.annotation.annotator import Annotation, Options, annotate_grid
from annot.annotation.tiers import chosen_tiers
from annot.atomic import atomic_text, refuse_input
from annot.corpus import Columns, ReadContext, Utterance, read_corpus
from annot.executor import Executor, analyzer_for, share_analyzer
from annot.progress import progress as progress_bar
from annot.resuming import Outcome, Run, TextGridSummary, settings_digest
from exporters import syllable_table
from exporters.textgrid import format_textgrid
from hece.version import __version__
from lexicon.analyzer import Analyzer, Settings
from lexicon.decoding import check_encoding
from lexicon.phonesets import load_phoneset

PathLike = str | os.PathLike[str]


class _Setup(NamedTuple):
    settings: Settings
    options: Options
    has_table: bool


def annotate(
    source: PathLike,
    output: PathLike,
    *,
    analyzer: Analyzer | None = None,
    tiers: str | Iterable[str] = (),
    table: PathLike | None = None,
    transcripts: PathLike | None = None,
    words_tiers: str | Iterable[str] = (),
    phones_tiers: str | Iterable[str] = (),
    phones_ctm: PathLike | None = None,
    phones: PathLike | None = None,
    estimate: bool = False,
    replace: bool = False,
    force: bool = False,
    encoding: str | None = None,
    layout: str | None = None,
    columns: Columns | None = None,
    text_tiers: str | Iterable[str] = (),
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: bool = False,
) -> TextGridSummary:
    """Adds syllable and stress tiers to an alignment, or to a folder of them, as `hece annotate` does.

    A file that fails is in the summary's `failures`. If nothing could be written, raises HeceError.
    """
    analyzer = analyzer or Analyzer()
    phone_table = load_phoneset(analyzer.language, phones, encoding).table if phones else None
    options = Options(
        chosen_tiers(_names(tiers)), _names(words_tiers), _names(phones_tiers), phone_table, estimate, replace
    )
    setup = _Setup(share_analyzer(analyzer), options, table is not None)
    context = ReadContext(analyzer.language, check_encoding(encoding), layout, columns, _names(text_tiers))
    source, partner = Path(source), Path(phones_ctm) if phones_ctm else None
    sources = find_sources(source, context, partner, Path(output))
    only = batch.only_output(source, sources, os.fspath(output))
    if table:
        refuse_input(Path(table), [*(found.path for found in sources), *filter(None, [transcripts, partner, only])])
    texts = read_transcripts(transcripts, context) if transcripts else None
    in_place = (only or Path(output)).resolve() == source.resolve()
    digest = settings_digest(analyzer, __version__, "annotate", setup[1:], encoding)
    with Run(only or Path(output), digest, is_one_file=only is not None, force=force) as run:
        tasks = batch.tasks_of(sources, run, texts, context, in_place=in_place)
        with (
            Executor(jobs, scheduler) as executor,
            progress_bar("Annotating", "files", len(sources), shown=progress) as advance,
        ):
            run.work_through(tasks, partial(_annotate_one, setup), executor, advance)
        return _summary(run, context, table)


def align(
    corpus: PathLike,
    output: PathLike,
    *,
    analyzer: Analyzer | None = None,
    tiers: str | Iterable[str] = (),
    table: PathLike | None = None,
    force: bool = False,
    encoding: str | None = None,
    layout: str | None = None,
    columns: Columns | None = None,
    text_tiers: str | Iterable[str] = (),
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: bool = False,
) -> TextGridSummary:
    """Makes draft TextGrids from audio and transcripts, as `hece align` does. It needs the `align` extra.

    An utterance that fails is in the summary's `failures`. If nothing could be written, raises HeceError.
    """
    from annot.aligner import recordings, sphinx

    sphinx.require_extra()
    analyzer = analyzer or Analyzer()
    options = Options(chosen_tiers(_names(tiers)), phones=load_phoneset(analyzer.language).table)
    setup = _Setup(share_analyzer(analyzer), options, table is not None)
    context = ReadContext(analyzer.language, encoding, layout, columns, _names(text_tiers))
    utterances = list(read_corpus([corpus], context))
    if table:
        refuse_input(Path(table), {corpus, *(utterance.place.rpartition(":")[0] for utterance in utterances)} - {""})
    with Run(Path(output), settings_digest(analyzer, __version__, "align", setup[1:]), force=force) as run:
        tasks = list(recordings.tasks_of(utterances, run, context))
        with (
            Executor(jobs, scheduler) as executor,
            progress_bar("Aligning", "files", len(tasks), shown=progress) as advance,
        ):
            run.work_through(tasks, partial(_align_one, setup), executor, advance)
        return _summary(run, context, table)


def _annotate_one(setup: _Setup, name: str, job: batch.Job) -> Outcome:
    annotation = batch.annotate_job(job, analyzer_for(setup.settings), setup.options)
    return _outcome(annotation, setup, name, name.rpartition("/")[0].rpartition("/")[2])


def _align_one(setup: _Setup, name: str, utterances: list[Utterance]) -> Outcome:
    from annot.aligner.recordings import align_recording

    analyzer = analyzer_for(setup.settings)
    grid, warnings, failures = align_recording(utterances, analyzer)
    outcome = Outcome()
    if grid:
        annotation = annotate_grid(grid, utterances[0].audio, analyzer, setup.options)
        outcome = _outcome(annotation, setup, name, utterances[0].speaker)
    return outcome._replace(warnings=(*warnings, *outcome.warnings), failures=tuple(failures))


def _outcome(annotation: Annotation, setup: _Setup, name: str, speaker: str) -> Outcome:
    return Outcome(
        format_textgrid(annotation.grid).encode(),
        syllable_table.format_rows(annotation, name, speaker) if setup.has_table else "",
        annotation.aligned,
        annotation.unmatched,
        tuple(annotation.warnings),
    )


def _summary(run: Run, context: ReadContext, table: PathLike | None) -> TextGridSummary:
    summary = run.summary(context.warnings.listed(), context.failures.listed())
    if table:
        with atomic_text(Path(table)) as file:
            file.write(syllable_table.HEADER)
            file.writelines(record.rows for record in run.records())
    return summary


def _names(names: str | Iterable[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)

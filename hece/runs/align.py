"""The work of `hece align`."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from pathlib import Path

from annot.batch.atomic import refuse_input
from annot.batch.executor import Executor, analyzer_for, share_analyzer
from annot.batch.progress import progress as progress_bar
from annot.batch.resuming import Outcome, Run, TextGridSummary, settings_digest
from annot.corpus import Columns, ReadContext, Utterance, read_corpus
from annot.tiers.annotator import Options, annotate_grid
from annot.tiers.building import chosen_tiers
from hece.runs._arguments import StrPath, as_list, corpus_options
from hece.runs._textgrids import Setup, outcome_of, summary_of
from hece.version import __version__
from lexicon.analyzer import Analyzer
from lexicon.phonesets import load_phoneset


def align(
    corpus: StrPath,
    output: StrPath,
    *,
    analyzer: Analyzer | None = None,
    tiers: str | Iterable[str] = (),
    table: StrPath | None = None,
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
    from annot.acoustic import recordings, sphinx

    sphinx.require_extra()
    analyzer = analyzer or Analyzer()
    options = Options(chosen_tiers(as_list(tiers)), phones=load_phoneset(analyzer.language).table)
    setup = Setup(share_analyzer(analyzer), options, table is not None)
    context = ReadContext(analyzer.language, corpus_options(encoding, layout, columns, text_tiers))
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
        return summary_of(run, context, table)


def _align_one(setup: Setup, name: str, utterances: list[Utterance]) -> Outcome:
    from annot.acoustic.recordings import align_recording

    analyzer = analyzer_for(setup.settings)
    grid, warnings, failures = align_recording(utterances, analyzer)
    outcome = Outcome()
    if grid:
        annotation = annotate_grid(grid, utterances[0].audio, analyzer, setup.options)
        outcome = outcome_of(annotation, setup, name, utterances[0].speaker)
    return outcome._replace(warnings=(*warnings, *outcome.warnings), failures=tuple(failures))

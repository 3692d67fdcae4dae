"""The work of `hece annotate`."""

from __future__ import annotations

import os
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from annot.alignments import jobs as alignment_jobs
from annot.alignments.overview import overview
from annot.alignments.sources import find_sources
from annot.alignments.transcripts import read_transcripts
from annot.batch.executor import Executor, analyzer_for, share_analyzer
from annot.batch.guard import Guard
from annot.batch.progress import progress as progress_bar
from annot.batch.resuming import ELAN, Outcome, Run, TextGridSummary, settings_digest
from annot.corpus import Columns, ReadContext
from annot.tiers.annotator import Options, renaming
from annot.tiers.building import chosen_tiers
from hece.runs._arguments import StrPath, as_list, corpus_options
from hece.runs._textgrids import Setup, outcome_of, summary_of
from hece.version import __version__
from lexicon.analyzer import Analyzer
from lexicon.phonesets import load_phoneset


def annotate(
    source: StrPath,
    output: StrPath,
    *,
    analyzer: Analyzer | None = None,
    tiers: str | Iterable[str] = (),
    table: StrPath | None = None,
    transcripts: StrPath | None = None,
    words_tiers: str | Iterable[str] = (),
    phones_tiers: str | Iterable[str] = (),
    phones_ctm: StrPath | None = None,
    phones: StrPath | None = None,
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
    format: str | None = None,
) -> TextGridSummary:
    """Adds syllable and stress tiers to an alignment, or to a folder of them, as `hece annotate` does.

    A file that fails is in the summary's `failures`. If nothing could be written, raises HeceError.
    """
    analyzer = (analyzer or Analyzer()).with_audio()
    phone_table = load_phoneset(analyzer.language, phones, encoding).table if phones else None
    options = Options(
        chosen_tiers(as_list(tiers)),
        tuple(as_list(words_tiers)),
        tuple(as_list(phones_tiers)),
        phone_table,
        estimate,
        replace,
    )
    setup = Setup(share_analyzer(analyzer), options, table is not None)
    context = ReadContext(analyzer.language, corpus_options(encoding, layout, columns, text_tiers))
    source, partner = Path(source), Path(phones_ctm) if phones_ctm else None
    sources = find_sources(source, context, partner, Path(output))
    suffix = alignment_jobs.chosen_format(format, os.fspath(output))
    only = alignment_jobs.only_output(source, sources, os.fspath(output), suffix)
    context.guard = Guard([table], [phones, transcripts, partner], analyzer, grids=only or output)
    for found in sources:
        context.guard.note(found.path, may_be_annotated=found.may_be_annotated)
        context.guard.note(found.partner)
    texts = read_transcripts(transcripts, context) if transcripts else None
    context.guard.check()
    read_as = overview(sources, context, analyzer, options)
    in_place = (only or Path(output)).resolve() == source.resolve()
    digest = settings_digest(analyzer, __version__, "annotate", setup[1:], encoding)
    with Run(only or Path(output), digest, is_one_file=only is not None, force=force) as run:
        tasks = alignment_jobs.tasks_of(sources, run, texts, context, suffix, in_place=in_place)
        with (
            Executor(jobs, scheduler) as executor,
            progress_bar("Annotating", "files", len(sources), shown=progress) as advance,
        ):
            run.work_through(tasks, partial(_annotate_one, setup), executor, advance)
        context.guard.check()
        return summary_of(run, context, table, read_as)


def _annotate_one(setup: Setup, name: str, job: alignment_jobs.Job) -> Outcome:
    analyzer, speaker = analyzer_for(setup.settings), name.rpartition("/")[0].rpartition("/")[2]
    if job.elan is None:
        return outcome_of(alignment_jobs.annotate_job(job, analyzer, setup.options), setup, name, speaker)
    from annot.alignments.elan import parse_document
    from exporters import elan

    folder, audio, original, data = job.elan
    where = job.where if job.content == data else str(original)
    if original:
        document = parse_document(data, where, analyzer.language, job.encoding)
        elan.move_links(document, original.parent, folder)
    else:
        document = elan.new_document(audio, folder)
    # ELAN rounds times, so only its writer can tell whether a tier of the file is the same as a new one.
    options = setup.options._replace(replace=setup.options.replace or job.content == data)
    annotation = alignment_jobs.annotate_job(job, analyzer, options)
    text, renamed = elan.format_elan(annotation.grid, document, where, replace=setup.options.replace)
    annotation.warnings.extend(renaming(where, *names) for names in renamed.items())
    return outcome_of(annotation, setup, name.removesuffix(ELAN), speaker, text)

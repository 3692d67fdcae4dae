"""The work of `hece align`."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from annot.batch.executor import Executor, share_analyzer
from annot.batch.guard import Guard
from annot.batch.resuming import JOURNAL, SUFFIX, Run, TextGridSummary, settings_digest
from annot.corpus import Columns, ReadContext, read_corpus
from annot.tiers.annotator import Options
from annot.tiers.building import chosen_tiers
from hece.runs._arguments import StrPath, as_list, corpus_options
from hece.runs._textgrids import Setup, summary_of
from hece.version import __version__
from lexicon.analyzer import Analyzer
from lexicon.errors import HeceError
from lexicon.phonesets import load_phoneset

QUALITY, REPORT = "quality.tsv", "report.html"


def align(
    corpus: StrPath,
    output: StrPath,
    *,
    analyzer: Analyzer | None = None,
    model: StrPath | None = None,
    draft: bool = False,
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
    """Makes TextGrids from audio and transcripts, as `hece align` does.

    It trains on the corpus, unless `model` is the model of an earlier run or `draft` is set. An utterance that fails
    is in the summary's `failures`. If nothing could be written, raises HeceError.
    """
    if model and draft:
        raise HeceError("--draft uses no trained model. Give either --model or --draft.")
    if table and Path(table).suffix.lower() == SUFFIX.lower():
        raise HeceError(f"{table}: is the name of a TextGrid, and the table is a CSV file. Choose another name.")
    from annot.acoustic.model import FILE_NAME
    from annot.acoustic.recordings import gather
    from hece.runs._aligning import Aligner

    analyzer, folder = (analyzer or Analyzer()).with_audio(), Path(output)
    options = Options(chosen_tiers(as_list(tiers)), phones=load_phoneset(analyzer.language).table)
    setup = Setup(share_analyzer(analyzer), options, table is not None)
    context = ReadContext(analyzer.language, corpus_options(encoding, layout, columns, text_tiers))
    if model and Path(model).is_dir():
        model = Path(model, FILE_NAME)
    aligner = Aligner(analyzer, setup, context, Path(model) if model else None, draft=draft, shown=progress)
    outputs = [
        table,
        folder / QUALITY,
        folder / REPORT,
        folder / JOURNAL,
        None if model or draft else folder / FILE_NAME,
    ]
    guard = context.guard = Guard(outputs, [corpus, model], analyzer)
    utterances = list(read_corpus([corpus], context))
    for utterance in utterances:
        guard.note(utterance.audio or utterance.untimed_audio)
        guard.note(utterance.place.rpartition(":")[0])
    guard.check()
    with Run(folder, settings_digest(analyzer, __version__, "align", setup[1:]), force=force) as run:
        recordings = gather(utterances, run, context)
        with Executor(jobs, scheduler) as executor:
            aligner.align(recordings, run, executor, folder, force=force)
        summary = summary_of(run, context, table)
        suspect = aligner.write_verdicts(recordings, run, folder / QUALITY, folder / REPORT)
    if suspect > max(2, len(utterances) / 2):
        cause = "the model was trained on speech like this" if model else "the transcripts belong to these recordings"
        summary = summary._replace(
            warnings=(*summary.warnings, f"Most utterances are suspect. Check --lang, and that {cause}.")
        )
    return summary._replace(suspect=suspect)

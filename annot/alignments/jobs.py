"""Annotates the alignments of a file or a folder."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from annot.alignments.ctm import Tracks
from annot.alignments.sources import Source, parse_alignment
from annot.alignments.transcripts import Transcripts, transcript_beside
from annot.batch.resuming import SUFFIX, Run, Task, digest_of
from annot.corpus import ReadContext
from annot.tiers.annotator import Annotation, Options, Transcript, annotate_grid
from lexicon.analyzer import Analyzer
from lexicon.errors import HeceError

_CHUNK_BYTES = 600_000  # about a fifth of a second
_BYTES_OF_A_CTM_LINE = 100


class Job(NamedTuple):
    where: str
    content: bytes | Tracks
    transcript: Transcript
    encoding: str | None


def only_output(source: Path, sources: Sequence[Source], output: str) -> Path | None:
    """The file to write for a lone alignment; None if the output is a folder of many."""
    path = Path(output)
    if source.is_dir() or (sources[0].tracks is not None and (len(sources) > 1 or path.suffix.lower() != ".textgrid")):
        if path.suffix.lower() == ".textgrid" and not path.is_dir():
            raise HeceError(f"{output}: {source} gives a TextGrid for each alignment in it. Give -o a folder.")
        return None
    if path.is_dir() or output.endswith(("/", "\\")):
        path /= sources[0].name + SUFFIX
    return path


def tasks_of(
    sources: Sequence[Source], run: Run, transcripts: Transcripts | None, context: ReadContext, *, in_place: bool
) -> Iterator[Task]:
    for source in sources:
        try:
            content = source.content()
        except HeceError as error:
            context.failures.add(error)
            continue
        transcript = transcripts.of(source) if transcripts else transcript_beside(source, context)
        if transcripts and not transcript:
            context.warnings.add(f"{source.where}: --transcripts has no utterance or recording of this name.")
        size = len(content) if isinstance(content, bytes) else _BYTES_OF_A_CTM_LINE * sum(map(len, content.values()))
        yield Task(
            source.name,
            Job(source.where, content, transcript, context.options.encoding),
            digest_of(content),
            digest_of(transcript) if transcript else "",
            size / _CHUNK_BYTES,
            in_place and source.path.name == run.target(source.name).name,
        )


def annotate_job(job: Job, analyzer: Analyzer, options: Options) -> Annotation:
    warnings: list[str] = []
    is_ctm = not isinstance(job.content, bytes)
    words = [word for _, line in job.transcript for word in analyzer.normalize(line).split()] if is_ctm else []
    grid = parse_alignment(job.content, job.where, analyzer.language, job.encoding, warnings.append, words)
    annotation = annotate_grid(grid, job.where, analyzer, options, job.transcript)
    return annotation._replace(warnings=warnings + annotation.warnings)

"""Annotates the alignments of a file or a folder."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from annot.alignments.ctm import Tracks
from annot.alignments.sources import Source, parse_alignment
from annot.alignments.transcripts import Transcripts, elan_file_of, transcript_beside
from annot.batch.resuming import ELAN, SUFFIX, Run, Task, digest_of
from annot.corpus import ReadContext, Utterance
from annot.corpus.recordings import audio_beside
from annot.textgrid import TextGrid
from annot.textgrid.mending import Warn
from annot.tiers.annotator import Annotation, Options, Transcript, annotate_grid
from lexicon.analyzer import Analyzer
from lexicon.errors import HeceError
from lexicon.text.decoding import read_bytes

FORMATS = {"textgrid": SUFFIX, "eaf": ELAN}
_CHUNK_BYTES = 600_000  # about a fifth of a second
_BYTES_OF_A_CTM_LINE = 100


class ElanOutput(NamedTuple):
    """Where the tiers go into an ELAN file. The paths are absolute."""

    folder: Path
    audio: str
    original: Path | None = None  # the user's file, of which the output is a copy
    data: bytes = b""


class Job(NamedTuple):
    where: str
    content: bytes | Tracks
    transcript: Transcript
    encoding: str | None
    elan: ElanOutput | None = None


def chosen_format(name: str | None, output: str) -> str | None:
    """The suffix of the outputs; None where each follows its input."""
    if name is not None and name.lower() not in FORMATS:
        raise HeceError(f'"{name}" is no format of annotations. Choose --format among: {", ".join(FORMATS)}.')
    wanted = FORMATS[name.lower()] if name else None
    named = None if Path(output).is_dir() else FORMATS.get(Path(output).suffix.lower()[1:])
    if wanted and named and wanted != named:
        raise HeceError(f"{output}: its name says another format than --format {name}. End it in {wanted}.")
    return wanted or named


def only_output(source: Path, sources: Sequence[Source], output: str, suffix: str | None) -> Path | None:
    """The file to write for a lone alignment; None if the output is a folder of many."""
    path = Path(output)
    is_file_name = path.suffix.lower()[1:] in FORMATS
    if source.is_dir() or (sources[0].tracks is not None and (len(sources) > 1 or not is_file_name)):
        if is_file_name and not path.is_dir():
            raise HeceError(f"{output}: {source} gives a file for each alignment in it. Give -o a folder.")
        return None
    if path.is_dir() or output.endswith(("/", "\\")):
        path /= sources[0].name + _suffix_of(sources[0], suffix)
    return path


def tasks_of(
    sources: Sequence[Source],
    run: Run,
    transcripts: Transcripts | None,
    context: ReadContext,
    suffix: str | None,
    *,
    in_place: bool,
) -> Iterator[Task]:
    for source in sources:
        utterances = transcripts.of(source) if transcripts else []
        is_elan = _suffix_of(source, suffix) == ELAN
        name = source.name + ELAN * is_elan
        try:
            content = source.content()
            elan = _elan_output(source, utterances, run.target(name)) if is_elan else None
        except HeceError as error:
            context.failures.add(error)
            continue
        transcript: Transcript = [(utterance.speaker, utterance.text) for utterance in utterances]
        if not transcripts:
            transcript = transcript_beside(source, context)
        elif not transcript:
            context.warnings.add(f"{source.where}: --transcripts has no utterance or recording of this name.")
        size = len(content) if isinstance(content, bytes) else _BYTES_OF_A_CTM_LINE * sum(map(len, content.values()))
        is_in_place = in_place and source.path.name == run.target(name).name
        is_own_copy = elan is None or source.is_elan or elan.original == run.target(name).absolute()
        yield Task(
            name,
            Job(source.where, content, transcript, context.options.encoding, elan),
            digest_of(content),
            (digest_of(transcript) if transcript else "") + ("" if is_own_copy else digest_of(elan)),
            size / _CHUNK_BYTES,
            is_in_place,
        )


def parse_job(job: Job, analyzer: Analyzer, options: Options, warn: Warn | None) -> tuple[TextGrid, Options]:
    """The grid, and the options with the tiers to read where the format can tell them."""
    language = analyzer.language
    if isinstance(job.content, bytes) and job.where.lower().endswith(ELAN) and not options.words_tiers:
        from annot.alignments import elan

        document = elan.parse_document(job.content, job.where, language, job.encoding)
        grid = elan.elan_grid(document, job.where, warn)
        return grid, options._replace(words_tiers=elan.utterance_tiers(document, job.where, language))
    is_ctm = not isinstance(job.content, bytes)
    words = [word for _, line in job.transcript for word in analyzer.normalize(line).split()] if is_ctm else []
    return parse_alignment(job.content, job.where, language, job.encoding, warn, words), options


def annotate_job(job: Job, analyzer: Analyzer, options: Options) -> Annotation:
    warnings: list[str] = []
    grid, options = parse_job(job, analyzer, options, warnings.append)
    annotation = annotate_grid(grid, job.where, analyzer, options, job.transcript)
    return annotation._replace(warnings=warnings + annotation.warnings)


def _suffix_of(source: Source, suffix: str | None) -> str:
    return suffix or (ELAN if source.is_elan else SUFFIX)


def _elan_output(source: Source, utterances: Sequence[Utterance], target: Path) -> ElanOutput:
    folder = target.absolute().parent
    if original := elan_file_of(source, utterances, target):
        return ElanOutput(folder, "", original.absolute(), read_bytes(original))
    return ElanOutput(folder, utterances[0].audio if utterances else audio_beside(source.path))

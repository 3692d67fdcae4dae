"""Folders: a transcript beside each audio file, by speaker, or any of the other layouts within."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Callable, Iterator
from pathlib import Path

from annot.batch.output_folder import MANIFEST
from annot.corpus import json_lines
from annot.corpus.layouts import kaldi, lhotse, table
from annot.corpus.recordings import AUDIO_SUFFIXES
from annot.corpus.records import Part, ReadContext, Utterance
from annot.corpus.streams import TextFile, plain_suffix
from lexicon.errors import HeceError
from lexicon.text.decoding import LONGEST_LINE

# Of several with one name, the first is read, as in MFA.
_TRANSCRIPTS = (".lab", ".txt", ".textgrid", ".srt", ".vtt")
_NOT_TRANSCRIPTS = {"readme", "license", "licence", "copying", "notice", "changelog", "requirements"}
_NOT_SPEAKERS = {"wav", "wavs", "audio", "clips", "txt", "lab", "text", "transcripts"}

ReadFile = Callable[[Path, ReadContext, Callable[[TextFile], Iterator[Part]] | None], Iterator[Part]]


def read(root: Path, context: ReadContext, read_file: ReadFile) -> Iterator[Part]:
    """`read_file` reads any file; its last argument, if given, reads one that turns out to be plain text."""
    seen: set[Path] = set()
    for name, folders, names in os.walk(root, followlinks=True, onerror=lambda error: _unlisted(error, context)):
        folder = Path(name)
        is_output = MANIFEST in names and folder != root
        names = sorted(name for name in names if not name.startswith((".", "~$")))
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
        if is_output or folder.resolve() in seen:
            folders.clear()
            continue
        seen.add(folder.resolve())
        try:
            indexes = (
                kaldi.text_of(folder, names) or table.tables_of(folder, names) or lhotse.manifests_of(folder, names)
            )
        except HeceError as error:
            context.failures.add(error)
            continue
        if indexes:
            folders.clear()
            for path in indexes:
                yield from read_file(path, context, None)
        else:
            yield from _read_files(folder, names, context, read_file)


def _unlisted(error: OSError, context: ReadContext) -> None:
    context.failures.add(f"{error.filename}: {error.strerror}.")


def _read_files(folder: Path, names: list[str], context: ReadContext, read_file: ReadFile) -> Iterator[Part]:
    by_stem: dict[str, dict[str, str]] = {}
    for name in names:
        stem = unicodedata.normalize("NFC", Path(name.removesuffix(".gz")).stem)
        by_stem.setdefault(stem, {})[plain_suffix(Path(name))] = name
    absolute = Path(os.path.abspath(folder))  # noqa: PTH100  a link's own name is the speaker's
    speaker = absolute.parent.name if absolute.name.lower() in _NOT_SPEAKERS else absolute.name
    tables, lone_audio, has_pairs = [], [], False
    for stem, files in by_stem.items():
        audio = next((str(absolute / files[suffix]) for suffix in AUDIO_SUFFIXES if suffix in files), "")
        suffix = next((suffix for suffix in _TRANSCRIPTS if suffix in files), None)
        if suffix is None or (not audio and stem.lower() in _NOT_TRANSCRIPTS):
            tables += [files[suffix] for suffix in (*table.SUFFIXES, *json_lines.SUFFIXES) if suffix in files]
            lone_audio += [Path(audio).name] if audio else []
            continue
        path, has_pairs = folder / files[suffix], has_pairs or bool(audio) or suffix == ".lab"
        whole = Utterance(stem, "", speaker, audio, place=str(path))
        if suffix == ".lab" or (audio and suffix == ".txt"):
            context.account.begin(str(path))
            context.account.file.layout = "one utterance a file"
            try:
                yield from as_one(TextFile(path, context), whole)
            except HeceError as error:
                context.failures.add(error)
        else:
            is_short = path.is_file() and path.stat().st_size <= LONGEST_LINE and path.suffix != ".gz"
            for part in read_file(path, context, (lambda file, u=whole: as_one(file, u)) if is_short else None):  # type: ignore[misc]
                yield part._replace(speaker=speaker) if isinstance(part, Utterance) and not part.speaker else part
    if not has_pairs:
        for name in tables:
            yield from read_file(folder / name, context, None)
    elif lone_audio:
        context.warnings.add(f"{folder}: no transcript for {len(lone_audio):,} audio file(s), such as {lone_audio[0]}.")


def as_one(file: TextFile, utterance: Utterance) -> Iterator[Utterance]:
    text = ""
    for block in file.blocks():
        text += block
        if len(text) > LONGEST_LINE:
            raise HeceError(f"{file.name}: over the limit of {LONGEST_LINE:,} characters for one utterance. Split it.")
    yield utterance._replace(text=" ".join(filter(None, map(str.strip, text.split("\n")))))

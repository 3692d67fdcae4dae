"""Tells each input's layout and reads it. An input that fails is noted, and the rest go on."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from annot.corpus import json_lines
from annot.corpus.layouts import counts, folder, kaldi, lhotse, lines, nemo, subtitles, table, textgrid
from annot.corpus.parts import Part, Utterance, utterances_of
from annot.corpus.recordings import audio_beside, is_audio
from annot.corpus.records import ReadContext
from annot.corpus.streams import STANDARD_INPUT, TextFile
from lexicon.errors import HeceError
from lexicon.text.decoding import check_encoding

_READERS: dict[str, Callable[[TextFile, ReadContext], Iterator[Part]]] = {
    "lines": lines.read,
    "counts": counts.read,
    "table": table.read,
    "kaldi": kaldi.read,
    "nemo": nemo.read,
    "lhotse": lhotse.read,
    "subtitles": subtitles.read,
    "textgrid": textgrid.read_text,
}
LAYOUTS = tuple(_READERS)


def read_corpus(paths: Iterable[str | os.PathLike[str]], context: ReadContext) -> Iterator[Utterance]:
    """The utterances of files and folders; `-` is standard input. What fails is in `context` afterwards."""
    for part in read_parts(paths, context):
        yield from utterances_of(part)


def read_parts(paths: Iterable[str | os.PathLike[str]], context: ReadContext) -> Iterator[Part]:
    """As `read_corpus`, but plain text stays in blocks."""
    check_encoding(context.options.encoding)
    if context.options.layout not in (None, *LAYOUTS):
        raise HeceError(f'"{context.options.layout}" is no layout. Choose --layout among: {", ".join(LAYOUTS)}.')
    for path in map(Path, paths):
        is_folder = path != STANDARD_INPUT and os.path.isdir(path)  # noqa: PTH112  never raises
        context.account.inputs.append("standard input" if path == STANDARD_INPUT else str(path))
        for part in folder.read(path, context, _read_file) if is_folder else _read_file(path, context, _with_audio):
            context.account.count(part)
            yield part
    context.advise(context.account.words)


def _with_audio(file: TextFile) -> Iterator[Part]:
    """A lone transcript beside its audio is one utterance, as it is in a folder."""
    return folder.as_one(file, Utterance(file.path.stem, "", audio=audio_beside(file.path), place=file.name))


def _read_file(path: Path, context: ReadContext, as_one: Callable[[TextFile], Iterator[Part]] | None) -> Iterator[Part]:
    context.account.begin(str(path))
    context.account.file.layout = "textgrid"
    try:
        if is_audio(path.name):
            raise HeceError(f"{path}: audio, not text. Give its transcript, or the folder that holds both.")
        if path.suffix.lower() == ".textgrid" and context.options.layout in (None, "textgrid"):
            yield from textgrid.read(path, context)
            return
        file = TextFile(path, context)
        layout = context.options.layout or _layout_of(file, context)
        context.account.file.layout = layout
        if as_one is _with_audio and not (file.suffix in (".txt", ".lab") and audio_beside(path)):
            as_one = None
        yield from (
            as_one(file)
            if as_one and layout == "lines" and not context.options.layout
            else _READERS[layout](file, context)
        )
    except HeceError as error:
        context.failures.add(error)
    except OSError as error:
        context.failures.add(f"{path}: {error.strerror}.")


def _layout_of(file: TextFile, context: ReadContext) -> str:
    if not file.sample:
        return "lines"
    if textgrid.recognises(file):
        return "textgrid"
    if json_lines.recognises(file):
        return "lhotse" if lhotse.recognises(file) else "nemo"
    if subtitles.recognises(file):
        return "subtitles"
    if not any(context.options.columns) and kaldi.recognises(file):
        return "kaldi"
    if not any(context.options.columns) and counts.recognises(file):
        return "counts"
    return "table" if table.recognises(file, context.options.columns) else "lines"

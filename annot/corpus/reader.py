"""Reads each input in its layout. An input that fails is noted, and the rest go on."""

from __future__ import annotations

import importlib
import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from annot.corpus import documents, published
from annot.corpus.dialogue.remarks import spoken_only
from annot.corpus.layouts import folder, lines, table
from annot.corpus.parts import Part, Utterance, utterances_of
from annot.corpus.recordings import audio_beside, is_audio
from annot.corpus.records import ReadContext
from annot.corpus.streams import STANDARD_INPUT, TextFile, plain_stem, plain_suffix
from annot.corpus.tables import datasets
from annot.corpus.telling import layout_of
from lexicon.errors import HeceError
from lexicon.text.cells import SHEET_SUFFIXES
from lexicon.text.decoding import check_encoding

# The name for --layout: the module that reads it, and what a summary calls it.
_LAYOUTS = {
    "lines": ("lines", "one utterance a line"),
    "counts": ("counts", "a frequency list"),
    "ids": ("keyed", "an id and its words on each line"),
    "table": ("table", "a table"),
    "kaldi": ("kaldi", "Kaldi data"),
    "nemo": ("nemo", "a JSON manifest"),
    "lhotse": ("lhotse", "a Lhotse manifest"),
    "whisper": ("whisper", "Whisper JSON"),
    "subtitles": ("subtitles", "subtitles"),
    "interview": ("interview", "turns with labels or time stamps"),
    "labels": ("labels", "timed labels"),
    "textgrid": ("textgrid", "TextGrid"),
    "elan": ("elan", "ELAN"),
    "elan-export": ("elan_export", "a table of tiers from ELAN or Praat"),
    "exmaralda": ("exmaralda", "EXMARaLDA"),
    "transcriber": ("transcriber", "Transcriber"),
    "chat": ("chat", "CHAT"),
    "stm": ("stm", "STM"),
    "clip": ("clip", "the words on a file's first line"),
}
LAYOUTS = tuple(_LAYOUTS)


def read_corpus(paths: Iterable[str | os.PathLike[str]], context: ReadContext) -> Iterator[Utterance]:
    """The utterances of files and folders; `-` is standard input. What fails is in `context` afterwards."""
    for part in read_parts(paths, context):
        yield from utterances_of(part)


def read_parts(paths: Iterable[str | os.PathLike[str]], context: ReadContext) -> Iterator[Part]:
    """As `read_corpus`, but plain text stays in blocks."""
    check_encoding(context.options.encoding)
    if context.options.layout not in (None, *LAYOUTS):
        raise HeceError(f'"{context.options.layout}" is no layout. Choose --layout among: {", ".join(LAYOUTS)}.')
    has_parts = False
    for path in map(Path, paths):
        is_folder = path != STANDARD_INPUT and os.path.isdir(path)  # noqa: PTH112  never raises
        context.account.inputs.append("standard input" if path == STANDARD_INPUT else str(path))
        for part in folder.read(path, context, _read_file) if is_folder else _read_file(path, context, _whole(path)):
            context.account.count(part)
            has_parts = True
            yield part
    while context.empty_inputs:
        (context.warnings if has_parts else context.failures).add(context.empty_inputs.pop(0))
    lines.check_together(context)
    context.advise(context.account.words)


def _whole(path: Path) -> Utterance | None:
    """A lone transcript beside its audio is one utterance, as it is in a folder."""
    audio = audio_beside(path) if plain_suffix(path) in (".txt", ".lab", *documents.SUFFIXES) else ""
    return Utterance(plain_stem(path), "", audio=audio, place=str(path)) if audio else None


def _read_file(path: Path, context: ReadContext, whole: Utterance | None) -> Iterator[Part]:
    context.account.begin("standard input" if path == STANDARD_INPUT else str(path))
    failures, causes = context.failures.count, len(context.empty_inputs)
    try:
        if is_audio(path.name):
            raise HeceError(f"{path}: audio, not text. Give its transcript, or the folder that holds both.")
        if path.suffix.lower() == ".textgrid" and context.options.layout in (None, "textgrid"):
            from annot.corpus.layouts.textgrid import read_path

            context.account.file.layout = _LAYOUTS["textgrid"][1]
            yield from spoken_only(read_path(path, context), context)
        else:
            for file in _text_files(path, context):
                yield from _read_text(file, context, whole)
    except HeceError as error:
        context.failures.add(error)
    except OSError as error:
        context.failures.add(f"{path}: {error.strerror}.")
    account = context.account.file
    if not account.utterances and (failures, causes) == (context.failures.count, len(context.empty_inputs)):
        cause = "it is empty" if account.is_blank else f"read as {account.layout}, it holds no speech"
        context.empty_inputs.append(f"{account.name}: {cause}.")


def _text_files(path: Path, context: ReadContext) -> Iterator[TextFile]:
    """A document, each sheet of a workbook and a data set are read as the text that they show."""
    suffix = path.suffix.lower()
    if suffix in (*documents.SUFFIXES, *SHEET_SUFFIXES):
        context.guard.note(path)  # even if it cannot be opened
    if suffix in documents.SUFFIXES:
        yield TextFile(
            path, context, [documents.document_text(path)], kind="Word" if suffix == ".docx" else "OpenDocument"
        )
    elif suffix in SHEET_SUFFIXES:
        context.account.file.is_blank = True  # unless it has a sheet
        yield from table.sheets_of(path, context)
    elif suffix in datasets.SUFFIXES:
        yield TextFile(path, context, datasets.dataset_blocks(path, context), kind=suffix[1:].title(), suffix=".tsv")
    else:
        yield TextFile(path, context)


def _read_text(file: TextFile, context: ReadContext, whole: Utterance | None) -> Iterator[Part]:
    account, chosen = context.account.file, context.options.layout
    account.encoding, account.is_blank = file.encoding, not file.sample
    context.account.show(file.sample)
    is_one_recording = whole is not None and (bool(whole.audio) or file.suffix == ".lab")
    layout = chosen or layout_of(file, context.options.columns, is_one_recording=is_one_recording)
    if chosen and is_one_recording and chosen in ("counts", "kaldi", "ids", "nemo", "lhotse", "textgrid", "subtitles"):
        layout = "lines"  # the option is for the other files in this folder
    module, account.layout = _LAYOUTS[layout]
    if layout in ("ids", "table") and (corpus := published.corpus_of(file.path)) and corpus.name:
        context.account.note(f"the files of {corpus.name}")
    if layout == "lines" and not chosen:
        lines.check(file, context)
    if layout == "lines" and whole and (is_one_recording or not chosen):
        account.layout = "one utterance a file"
        parts: Iterator[Part] = lines.as_one(file, whole, context)
    else:
        parts = iter(importlib.import_module(f"annot.corpus.layouts.{module}").read(file, context))
    yield from parts if chosen == "lines" else spoken_only(parts, context, is_checked=layout == "lines")

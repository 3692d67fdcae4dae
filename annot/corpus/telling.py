"""Tells a text file's layout from its first lines."""

from __future__ import annotations

import re

from annot.corpus import json_lines
from annot.corpus.layouts import (
    clip,
    counts,
    elan_export,
    interview,
    kaldi,
    keyed,
    labels,
    lhotse,
    stm,
    subtitles,
    table,
)
from annot.corpus.markup import root_name
from annot.corpus.records import Columns
from annot.corpus.streams import TextFile

_XML_ROOTS = {"ANNOTATION_DOCUMENT": "elan", "basic-transcription": "exmaralda", "Trans": "transcriber"}
_BY_SUFFIX = {".eaf": "elan", ".exb": "exmaralda", ".trs": "transcriber", ".cha": "chat"}
_CHAT_START = ("@UTF8", "@Begin", "@Participants:", "@Font:")
_SENTENCE = re.compile(r"[^\W\d_][^\t:：|\[(#]*")


def layout_of(file: TextFile, columns: Columns, *, is_one_recording: bool) -> str:
    """The text of one recording is no list of words or of utterances with ids, however it looks."""
    if not file.sample or (is_one_recording and len(file.sample) == 1 and _SENTENCE.fullmatch(file.sample[0])):
        return "lines"
    if marked := _marked_layout(file):
        return marked
    if any(columns) and not is_one_recording:
        return "table"
    if not is_one_recording and kaldi.recognises(file):
        return "kaldi"
    if elan_export.recognises(file):
        return "elan-export"
    if file.suffix in table.SUFFIXES:
        return "counts" if counts.recognises(file) else "ids" if "\t" not in file.start and _is_keyed(file) else "table"
    for name, layout in (("labels", labels), ("stm", stm)):
        if layout.recognises(file):
            return name
    is_table = table.recognises(file, columns, needs_times=is_one_recording)
    # Tabs also part a label from its words, and an id from them.
    if not (is_table and table.has_cells(file, columns)) and interview.recognises(file, has_audio=is_one_recording):
        return "interview"
    if not is_one_recording and not (is_table and table.has_cells(file, columns)):
        if counts.recognises(file):
            return "counts"
        if keyed.recognises(file):
            return "ids"
    return "table" if is_table else "lines"


def _is_keyed(file: TextFile) -> bool:
    return not any(mark in file.sample[0].split()[0] for mark in ",;|") and keyed.recognises(file)


def _marked_layout(file: TextFile) -> str:
    """That of a file which says what it is."""
    first = file.sample[0].lstrip()
    if "ooTextFile" in first or "Praat chronological" in first:
        return "textgrid"
    if first.startswith(_CHAT_START):
        return "chat"
    if clip.recognises(file):
        return "clip"
    if layout := _XML_ROOTS.get(root_name(file)):
        return layout
    if json_lines.recognises(file):
        return "lhotse" if lhotse.recognises(file) else "whisper" if json_lines.is_one_recording(file) else "nemo"
    return "subtitles" if subtitles.recognises(file) else _BY_SUFFIX.get(file.suffix, "")

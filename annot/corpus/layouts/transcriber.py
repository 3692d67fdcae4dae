"""Transcriber's files (.trs)."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from annot.corpus.markup import parse_xml
from annot.corpus.parts import Utterance
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile
from annot.corpus.times import parse_time
from annot.corpus.turns import Turn, linked_audio, utterances_in

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

# ^^ marks a name and * a slip, and brackets hold the letters that were left out: p(e)tit, i(l).
_MARKS = re.compile(r"(?<!\S)(?:\^+|\*)(?=\w)|(?<=\w)\((\w*)\)|\((\w*)\)(?=\w)")


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    document = parse_xml(file.text(), file.name)
    names = {speaker.get("id", ""): speaker.get("name", "") for speaker in document.iter("Speaker")}
    turns = [turn for element in document.iter("Turn") for turn in _turns(element, names, file.name)]
    context.account.show(f"{turn.speaker} at {turn.start:g} s: {turn.text}" for turn in turns)
    audio = linked_audio([document.get("audio_filename", "")], file.path, context)
    return utterances_in(turns, file.path, context, audio)


def _turns(turn: Element, names: dict[str, str], where: str) -> Iterator[Turn]:
    """Text stands between the elements. Sync begins a segment, and Who one speaker's share of an overlap."""
    speakers = [names.get(key) or key for key in turn.get("speaker", "").split()] or [""]
    segments = [(parse_time(turn.get("startTime", "0"), where), {speakers[0]: turn.text or ""})]
    speaker = speakers[0]
    for element in turn:
        if element.tag == "Sync":
            segments.append((parse_time(element.get("time", ""), where), {}))
        elif element.tag == "Who":
            speaker = dict(zip(map(str, range(1, 10)), speakers, strict=False)).get(element.get("nb", ""), "")
        said = segments[-1][1]
        said[speaker] = f"{said.get(speaker, '')} {element.tail or ''}"
    segments.append((parse_time(turn.get("endTime", ""), where), {}))
    for (start, said), (end, _) in pairwise(segments):
        for speaker, text in said.items():
            if text := _MARKS.sub(r"\1\2", text).strip():
                yield Turn(" ".join(text.split()), speaker, start, end, f"{where}, {speaker or 'turn'} at {start:g} s")

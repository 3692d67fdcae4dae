"""SRT and WebVTT."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from pathlib import Path

from annot.corpus.recordings import audio_beside, parse_span
from annot.corpus.records import ReadContext, Utterance
from annot.corpus.streams import TextFile
from lexicon.errors import HeceError, place

_TIMING = re.compile(r"\s*([\d:.,]+)\s*--+>\s*([\d:.,]+)")
_VOICE = re.compile(r"<v(?:\.[^\s<>]*)?\s+([^<>]+)>")
# Tags, SubStation styles, furigana, and sounds described in brackets.
_NOT_SPOKEN = re.compile(r"<rt>[^<]*</rt>|</?[a-zA-Z\d][^<>]*>|\{\\[^{}]*\}|\[[^\[\]]*\]|[♪♫]")
_LONGEST_CUE = 1000  # lines


def recognises(file: TextFile) -> bool:
    if file.suffix in (".srt", ".vtt") or (file.sample and file.sample[0].startswith("WEBVTT")):
        return True
    return any(_TIMING.match(line) and ":" in line for line in file.sample[:3])


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    audio = audio_beside(file.path)
    recording = Path(audio or file.path.name.removesuffix(".gz")).stem.strip("-") or "subtitles"
    number = 0
    for number, (line, timing, rows) in enumerate(_cues(file), 1):
        where, text = place(file.name, line), " ".join(rows)
        try:
            if not (times := _TIMING.match(timing)):
                raise HeceError(f"{where}: expected times such as 00:00:01,000 --> 00:00:02,500.")
            start, end = parse_span(times[1], times[2], None, where)
        except HeceError as error:
            context.failures.add(error)
            continue
        before, *voices = _VOICE.split(text)
        turns = [("", before), *zip(voices[::2], voices[1::2], strict=True)]
        said = [(voice.strip(), " ".join(html.unescape(_NOT_SPOKEN.sub("", turn)).split())) for voice, turn in turns]
        said = [(voice, turn) for voice, turn in said if turn]
        if said:  # two voices in one cue have no times of their own
            speaker, text = html.unescape(said[0][0]), " ".join(turn for _, turn in said)
            yield Utterance(f"{recording}-{number:05}", text, speaker, audio, start, end, where, recording)
    if not number:
        raise HeceError(f"{file.name}: no subtitles in it. For plain text, use --layout lines.")


def _cues(file: TextFile) -> Iterator[tuple[int, str, list[str]]]:
    """(line, timing, text lines). A cue ends at a blank line, or at the next timing where that is missing."""
    cue: tuple[int, str, list[str]] | None = None
    is_open = False
    for number, line in file.lines():
        if "-->" in line and line.lstrip()[:1].isdigit():
            if cue and cue[2] and is_open and cue[2][-1].isdigit():
                cue[2].pop()  # the number of this cue
            if cue:
                yield cue
            cue, is_open = (number, line, []), True
        elif not line.strip():
            is_open = is_open and cue is not None and not cue[2]
        elif cue and len(cue[2]) < _LONGEST_CUE and (is_open or _goes_on(cue[1], line)):
            cue[2].append(line.strip())
    if cue:
        yield cue


def _goes_on(timing: str, line: str) -> bool:
    """After a blank line SRT has only a number, so other text is the cue's. WebVTT has names and notes there."""
    return "," in timing.partition("-->")[0] and not line.strip().isdigit()

"""The names that utterances go by in the output."""

from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

from annot.corpus import Utterance
from annot.corpus.ids import UNKNOWN_SPEAKER, Names, safe_name

_LINE_OR_TIME = re.compile(r":\d+$|, item \d+$|, [^/\\]* at \S+ s$")  # what follows the file in a place


class Named(NamedTuple):
    speaker: str
    name: str  # of its file in an MFA corpus. Its id is `speaker-name`
    recording: str  # empty unless it is part of a longer one


class Namer:
    """Give it a corpus's utterances in the order they are read: the first of two like names keeps its own."""

    def __init__(self) -> None:
        self._speakers, self._recordings = Names(), Names()
        self._speakers.get("", UNKNOWN_SPEAKER)

    def name(self, utterance: Utterance) -> Named:
        speaker = self._speakers.get(utterance.speaker, utterance.speaker)
        name = utterance.id.removeprefix(f"{utterance.speaker or speaker}-") or utterance.id
        recording = ""
        if utterance.start is not None:
            wanted = utterance.recording or Path(utterance.audio).stem or "recording"
            source = utterance.command or utterance.audio or (_LINE_OR_TIME.sub("", utterance.place), wanted)
            recording = self._recordings.get(source, wanted)
        return Named(speaker, safe_name(name), recording)

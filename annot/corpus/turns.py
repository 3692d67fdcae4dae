"""The transcript of one long recording, whatever its format: turns in, utterances with their audio out."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from annot.corpus.parts import Utterance
from annot.corpus.recordings import VIDEO_SUFFIXES, AudioFinder, audio_beside, stem_of
from annot.corpus.records import ReadContext
from annot.corpus.streams import plain_stem
from annot.corpus.times import parse_span
from lexicon.errors import HeceError


class Turn(NamedTuple):
    text: str
    speaker: str
    start: float | None  # None where the transcript has no time for it
    end: float | None
    place: str


def utterances_in(
    turns: Iterable[Turn], path: Path, context: ReadContext, audio: str | None = None
) -> Iterator[Utterance]:
    """`path` is the transcript's. Without `audio`, that is the file beside it."""
    audio = audio_beside(path) if audio is None else audio
    recording = Path(audio).stem if audio else plain_stem(path).strip("-") or "recording"
    for number, (text, speaker, start, end, where) in enumerate(turns, 1):
        if not (text := " ".join(text.split())):
            continue
        name = f"{recording}-{number:05}"
        if start is None:
            yield Utterance(name, text, speaker, place=where, recording=recording, untimed_audio=audio)
            continue
        try:
            yield Utterance(name, text, speaker, audio, *parse_span(max(start, 0), end, None, where), where, recording)
        except HeceError as error:
            context.failures.add(error)


def linked_audio(links: Iterable[str], path: Path, context: ReadContext) -> str:
    """The recording that a transcript names, often by a path on another computer; or else the one beside it."""
    names = [re.sub(r"^file:(?://)?(?:/(?=[A-Za-z]:))?", "", unquote(link)).strip() for link in links if link.strip()]
    finder = AudioFinder(path.parent)
    tails = [re.split(r"[/\\]", name)[-1] for name in names]
    # A name that begins with two slashes is on another computer, which Windows would call.
    local = [name for name in names if not re.match(r"[/\\]{2}|\w+://", name)]
    found = [audio for name in (*local, *tails) if (audio := finder.existing(name))]
    found += filter(None, [audio_beside(path), *(finder.by_id(stem_of(tail)) for tail in tails)])
    if names and not found and not context.text_only:
        context.warnings.add(f'{path}: its recording "{tails[0]}" is not there. Put it beside the transcript.')
    return min(found, key=lambda audio: audio.lower().endswith(VIDEO_SUFFIXES), default="")

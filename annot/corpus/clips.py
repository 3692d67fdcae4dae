"""What a toolkit needs to know of an utterance's audio."""

from __future__ import annotations

import json
from pathlib import Path
from typing import NamedTuple

from annot.corpus import Utterance
from annot.corpus.audio import probe
from annot.corpus.ids import REPEAT
from lexicon.errors import HeceError


class Clip(NamedTuple):
    """An utterance's audio. With neither path nor command, it is only the times of a subtitle."""

    recording: str  # a safe name, where the utterance is part of a longer recording
    start: float | None = None
    end: float | None = None
    path: str = ""
    command: str = ""
    channel: int | None = None
    rate: int = 0  # 0 where the file cannot be looked into
    frames: int = 0
    channels: int = 1
    is_plain_wav: bool = False  # 16-bit PCM, which is all that Kaldi reads
    is_mismeasured: bool = False  # an MP3 that toolkits would give another length

    @property
    def has_sound(self) -> bool:
        return bool(self.path or self.command)

    @property
    def picks_channel(self) -> bool:
        """Whether the file has other channels than the utterance's."""
        return self.channel is not None and (self.channels > 1 or not self.rate)

    @property
    def recording_duration(self) -> float | None:
        return self.frames / self.rate if self.rate else None

    @property
    def duration(self) -> float | None:
        end = self.recording_duration if self.end is None else self.end
        return None if end is None else end - (self.start or 0.0)

    def packed(self) -> str:
        return json.dumps(self)

    @classmethod
    def unpack(cls, text: str) -> Clip | None:
        return cls(*json.loads(text)) if text else None


def channel_name(recording: str, channel: int) -> str:
    return f"{recording}{REPEAT}ch{channel}"


def clip_of(utterance: Utterance, recording: str) -> Clip:
    """Raises if the audio is missing or broken, or ends before the utterance starts."""
    path, start, end = utterance.audio, utterance.start, utterance.end
    clip = Clip(recording, start, end, command=utterance.command, channel=utterance.channel)
    if not path:
        return clip
    if "\n" in path or "\r" in path:
        raise HeceError(f"{utterance.place}: the name of its audio holds a line break. Rename the file.")
    try:
        facts = probe(path)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise HeceError(f"{utterance.place}: its audio {path}: {cause}. Mend the path or the file.") from None
    file = Path(path)
    path = str(file.parent.resolve() / file.name if ".." in file.parts else file)
    clip = Clip(recording, start, end, path, utterance.command, utterance.channel, *facts[:4], facts.is_mismeasured)
    if clip.channel is not None and clip.rate and not 0 <= clip.channel < clip.channels:
        raise HeceError(f"{utterance.place}: its audio {path} has no channel {clip.channel}. Mend the channel.")
    if start is None or (length := clip.recording_duration) is None:
        return clip
    if start > length - 0.01:
        raise HeceError(
            f"{utterance.place}: it starts at {start:g} s, and its audio {path} ends at {length:g} s."
            " Check that the times are seconds."
        )
    return clip._replace(end=min(length, length if end is None else end))

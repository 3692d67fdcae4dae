"""What a toolkit needs to know of an utterance's audio."""

from __future__ import annotations

import json
import os
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from annot.corpus import Utterance
from lexicon.errors import HeceError

_READ_BY_SOUNDFILE = (".wav", ".flac", ".mp3", ".ogg", ".aiff", ".aif")
_PROBE_SECONDS = 60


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

    @property
    def has_sound(self) -> bool:
        return bool(self.path or self.command)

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


def clip_of(utterance: Utterance, recording: str) -> Clip:
    """Raises if the audio is missing or broken, or ends before the utterance starts."""
    path, start, end = utterance.audio, utterance.start, utterance.end
    clip = Clip(recording, start, end, command=utterance.command, channel=utterance.channel)
    if not path:
        return clip
    if "\n" in path or "\r" in path:
        raise HeceError(f"{utterance.place}: the name of its audio holds a line break. Rename the file.")
    try:
        stat = os.stat(path)  # noqa: PTH116
        path, *facts = _probe(path, stat.st_mtime_ns, stat.st_size)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise HeceError(f"{utterance.place}: its audio {path}: {cause}. Mend the path or the file.") from None
    clip = Clip(recording, start, end, path, utterance.command, utterance.channel, *facts)  # type: ignore[arg-type]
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


@lru_cache(maxsize=256)
def _probe(path: str, _modified: int, _size: int) -> tuple[str, int, int, int, bool]:
    """The path without `..`, the rate, the frames, the channels, and whether it is plain WAV."""
    import soundfile

    file = Path(path)
    if not file.is_file():
        raise ValueError("not a file")
    if ".." in file.parts:
        file = file.parent.resolve() / file.name
    try:
        with soundfile.SoundFile(os.fsencode(file) if os.name == "posix" else file) as sound:
            is_plain = sound.format in ("WAV", "WAVEX") and sound.subtype == "PCM_16"
            facts = sound.samplerate, sound.frames, sound.channels, is_plain
    except (soundfile.LibsndfileError, TypeError):
        if file.suffix.lower() in _READ_BY_SOUNDFILE:
            raise ValueError("not readable as audio") from None
        return str(file), *_ffprobe(file), False
    if not facts[1]:
        raise ValueError("it holds no sound")
    return str(file), *facts


def _ffprobe(file: Path) -> tuple[int, int, int]:
    """For video and other formats that only ffmpeg reads. Without ffprobe, the length stays unknown."""
    import subprocess

    command = ["ffprobe", "-v", "error", "-protocol_whitelist", "file", "-select_streams", "a:0", "-of", "json",
               "-show_entries", "stream=sample_rate,channels:format=duration", str(file)]  # fmt: skip
    with suppress(FileNotFoundError, subprocess.TimeoutExpired):
        run = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_PROBE_SECONDS)
        try:
            found = json.loads(run.stdout)
            rate = int(found["streams"][0]["sample_rate"])
            return rate, round(rate * float(found["format"].get("duration", 0))), int(found["streams"][0]["channels"])
        except (ValueError, LookupError):
            raise ValueError("not readable as audio") from None
    return 0, 0, 1

"""Measures an audio file, and reads a stretch of it as one channel: by libsndfile, or else by ffmpeg."""

from __future__ import annotations

import json
import mmap
import os
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from lexicon.errors import HeceError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_READ_BY_SOUNDFILE = (".wav", ".flac", ".mp3", ".ogg", ".aiff", ".aif")
_PROBE_SECONDS = 60
_LENGTH_SLACK = 0.1  # seconds
# Of MPEG layer III, by the two version bits of a frame's header: rates, samples a frame, and kilobits a second.
_LOW_KILOBITS = (0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0)
_MPEG = {
    3: ((44100, 48000, 32000), 1152, (0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0)),
    2: ((22050, 24000, 16000), 576, _LOW_KILOBITS),
    0: ((11025, 12000, 8000), 576, _LOW_KILOBITS),
}
_BLOCK = 1 << 18  # frames
_DAMAGED = "not audio that Hece reads, or damaged. Convert it to WAV, FLAC or MP3."
_NO_FFMPEG = "only ffmpeg reads it whole, and there is none on the PATH. Install ffmpeg, or convert it to WAV or FLAC."


class Audio(NamedTuple):
    samples: NDArray[np.float32]
    rate: int
    file_seconds: float


class Facts(NamedTuple):
    rate: int = 0  # 0 where the file cannot be looked into
    frames: int = 0
    channels: int = 1
    is_plain_wav: bool = False
    stated_frames: int = 0  # the length that libsndfile gives it, and with it most toolkits; 0 if it cannot read it

    @property
    def is_mismeasured(self) -> bool:
        return bool(self.stated_frames) and self.stated_frames != self.frames


def probe(path: str | Path) -> Facts:
    """Raises OSError or ValueError."""
    stat = os.stat(path)  # noqa: PTH116
    return _probe(os.fspath(path), stat.st_mtime_ns, stat.st_size)


def read_audio(path: Path, start: float = 0.0, end: float | None = None, channel: int | None = None) -> Audio:
    """Without `channel`, the channels are mixed."""
    import numpy as np

    facts = _facts(path, channel)
    rate, first = facts.rate, max(0, round(start * facts.rate))
    count = None if end is None else max(0, round(end * rate) - first)
    blocks = [_mono(block, channel) for block in _blocks(path, facts, first, count)]
    if not blocks:
        raise HeceError(
            f"{path}: it has no sound from {start:g} s on, and lasts {facts.frames / rate:g} s. Check the times."
        )
    samples = np.concatenate(blocks)
    frames = first + len(samples) if end is None else max(facts.frames, first + len(samples))
    return Audio(samples, rate, frames / rate)


def write_mono(path: Path, channel: int | None, target: Path) -> int:
    """Writes one channel, or the mix, as 16-bit WAV at the file's own rate. Returns its frames."""
    import wave

    import numpy as np

    facts = _facts(path, channel)
    with target.open("wb") as raw, wave.open(raw, "wb") as file:
        file.setparams((1, 2, facts.rate, 0, "NONE", ""))
        for block in _blocks(path, facts, 0, None):
            file.writeframesraw(np.clip(np.rint(_mono(block, channel) * 32768), -32768, 32767).astype("i2").tobytes())
        if not (frames := file.getnframes()):
            raise HeceError(f"{path}: {_DAMAGED}")
    return frames


def first_channel_share(path: Path) -> float:
    """The first channel's energy over the loudest channel's."""
    facts = _facts(path, None)
    energies = sum((block * block).sum(axis=0) for block in _blocks(path, facts, 0, None))
    return 1.0 if isinstance(energies, int) or not energies.max() else float(energies[0] / energies.max())


def _facts(path: Path, channel: int | None) -> Facts:
    try:
        facts = probe(path)
    except OSError as error:
        raise HeceError(f"{path}: {error.strerror}.") from None
    except ValueError as error:
        raise HeceError(f"{path}: {'it has no sound.' if 'no sound' in str(error) else _DAMAGED}") from None
    if not facts.rate:
        raise HeceError(f"{path}: {_NO_FFMPEG}")
    if channel is not None and channel >= facts.channels:
        raise HeceError(f"{path}: it has no channel {channel + 1}. Correct the channel in the corpus.")
    return facts


def _mono(block: NDArray[np.float32], channel: int | None) -> NDArray[np.float32]:
    import numpy as np

    return np.nan_to_num(block.mean(axis=1) if channel is None else block[:, channel], posinf=0.0, neginf=0.0)


def _blocks(path: Path, facts: Facts, first: int, count: int | None) -> Iterator[NDArray[np.float32]]:
    """libsndfile stops at the length that it guessed, so an MP3 that is longer goes to ffmpeg too."""
    import soundfile

    if not facts.stated_frames or facts.stated_frames < facts.frames:
        yield from _ffmpeg_blocks(path, facts, first, count)
        return
    left = facts.frames - first if count is None else min(count, facts.frames - first)
    try:
        with soundfile.SoundFile(_soundfile_name(path)) as file:
            if first and left > 0:
                file.seek(first)
            # Its MP3 decoder stumbles where one read ends and the next begins.
            size = left if file.format == "MP3" else _BLOCK
            while left > 0 and len(block := file.read(min(left, size), dtype="float32", always_2d=True)):
                left -= len(block)
                yield block
    except (soundfile.SoundFileError, ValueError):
        raise HeceError(f"{path}: {_DAMAGED}") from None


def _ffmpeg_blocks(path: Path, facts: Facts, first: int, count: int | None) -> Iterator[NDArray[np.float32]]:
    import subprocess

    import numpy as np

    command = [
        "ffmpeg", "-nostdin", "-v", "error", "-protocol_whitelist", "file",
        *(("-ss", f"{first / facts.rate:.6f}") if first else ()), "-i", str(path.absolute()), "-map", "0:a:0",
        *(() if count is None else ("-t", f"{count / facts.rate:.6f}")),
        "-ar", str(facts.rate), "-ac", str(facts.channels), "-f", "f32le", "-",
    ]  # fmt: skip
    try:
        process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    except OSError:
        raise HeceError(f"{path}: {_NO_FFMPEG}") from None
    with process:
        assert process.stdout
        width = 4 * facts.channels
        while len(data := process.stdout.read(_BLOCK * width)) >= width:
            yield np.frombuffer(data[: len(data) // width * width], "<f4").reshape(-1, facts.channels)
    if process.returncode:
        raise HeceError(f"{path}: {_DAMAGED}")


def _soundfile_name(path: Path) -> bytes | Path:
    """A name that is not UTF-8 opens only as bytes."""
    return os.fsencode(path) if os.name == "posix" else path


@lru_cache(maxsize=256)
def _probe(path: str, _modified: int, _size: int) -> Facts:
    import soundfile

    file = Path(path)
    if not file.is_file():
        raise ValueError("not a file")
    try:
        with soundfile.SoundFile(_soundfile_name(file)) as sound:
            is_plain = sound.format in ("WAV", "WAVEX") and sound.subtype == "PCM_16"
            facts = Facts(sound.samplerate, sound.frames, sound.channels, is_plain, sound.frames)
            is_mp3 = sound.format == "MP3" and sound.subtype == "MPEG_LAYER_III"
    except (soundfile.LibsndfileError, TypeError):
        if file.suffix.lower() in _READ_BY_SOUNDFILE:
            raise ValueError("not readable as audio") from None
        return _ffprobe(file)
    if not facts.frames:
        raise ValueError("it holds no sound")
    counted = _count_mp3(file, facts.rate) if is_mp3 else 0
    return (
        facts._replace(frames=counted)
        if counted and abs(counted - facts.frames) > _LENGTH_SLACK * facts.rate
        else facts
    )


def _count_mp3(file: Path, rate: int) -> int:
    """The samples of an MP3 that does not state its length, which libsndfile guesses from the first frame; else 0."""
    with file.open("rb") as raw, mmap.mmap(raw.fileno(), 0, access=mmap.ACCESS_READ) as data:
        at = total = 0
        while 0 <= at < len(data) - 10:
            if data[at : at + 3] == b"ID3":
                at += 10 + sum((byte & 127) << 7 * place for place, byte in enumerate(data[at + 6 : at + 10][::-1]))
                continue
            size, samples = _mp3_frame(data[at : at + 3], rate)
            if not size:
                at = data.find(b"\xff", at + 1)
                continue
            if not total and any(tag in data[at : at + 44] for tag in (b"Xing", b"Info")):
                return 0
            at += size
            total += samples * (at <= len(data))
    return total


def _mp3_frame(header: bytes, rate: int) -> tuple[int, int]:
    """Its bytes and its samples; no bytes if no frame of this rate starts here."""
    sync, kind, speed = header
    if sync != 0xFF or kind & 0xE6 != 0xE2 or kind >> 3 & 3 not in _MPEG:
        return 0, 0
    rates, samples, kilobits = _MPEG[kind >> 3 & 3]
    if (*rates, 0)[speed >> 2 & 3] != rate or not kilobits[speed >> 4]:
        return 0, 0
    return samples * 125 * kilobits[speed >> 4] // rate + (speed >> 1 & 1), samples


def _ffprobe(file: Path) -> Facts:
    """For video and other formats that only ffmpeg reads. Without ffprobe, the length stays unknown."""
    import subprocess

    command = ["ffprobe", "-v", "error", "-protocol_whitelist", "file", "-select_streams", "a:0", "-of", "json",
               "-show_entries", "stream=sample_rate,channels:format=duration", str(file.absolute())]  # fmt: skip
    with suppress(FileNotFoundError, subprocess.TimeoutExpired):
        run = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_PROBE_SECONDS)
        try:
            found = json.loads(run.stdout)
            stream, seconds = found["streams"][0], float(found["format"].get("duration", 0))
            return Facts(rate := int(stream["sample_rate"]), round(rate * seconds), int(stream["channels"]))
        except (ValueError, LookupError):
            raise ValueError("not readable as audio") from None
    return Facts()

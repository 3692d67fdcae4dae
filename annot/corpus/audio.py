"""Reads a stretch of an audio file as one channel."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from lexicon.errors import HeceError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


class Audio(NamedTuple):
    samples: NDArray[np.float32]
    rate: int
    file_seconds: float


def read_audio(path: Path, start: float = 0.0, end: float | None = None, channel: int | None = None) -> Audio:
    """Without `channel`, the channels are mixed."""
    import numpy as np
    import soundfile

    try:
        with path.open("rb") as raw, soundfile.SoundFile(raw) as file:
            rate, first = file.samplerate, min(max(0, round(start * file.samplerate)), file.frames)
            if first:
                file.seek(first)
            wanted = file.frames if end is None else min(round(end * rate), file.frames)
            samples = file.read(max(0, wanted - first), dtype="float32", always_2d=True)
            frames = first + len(samples) if end is None else file.frames  # an MP3's header only estimates it
    except OSError as error:
        raise HeceError(f"{path}: {error.strerror}.") from None
    except (soundfile.SoundFileError, ValueError):
        raise HeceError(f"{path}: not audio that Hece reads, or damaged. Convert it to WAV, FLAC or MP3.") from None
    if not len(samples):
        raise HeceError(f"{path}: it has no sound from {start:g} s on, and lasts {frames / rate:g} s. Check the times.")
    if channel is not None and channel >= samples.shape[1]:
        raise HeceError(f"{path}: it has no channel {channel + 1}. Correct the channel in the corpus.")
    mono = samples.mean(axis=1) if channel is None else samples[:, channel]
    return Audio(np.nan_to_num(mono, posinf=0.0, neginf=0.0), rate, frames / rate)

"""From sound to frames. Frame t is centred on the middle of the t-th hundredth of a second."""

from __future__ import annotations

from contextlib import AbstractContextManager
from functools import cache
from typing import NamedTuple

import numpy as np
import soxr
from numpy.typing import NDArray
from threadpoolctl import ThreadpoolController

from annot.corpus.audio import Audio

Floats = NDArray[np.floating]

FRAME = 0.01  # seconds
CEPSTRA = 13
DIMENSIONS = 3 * CEPSTRA  # with their slopes, and the slopes of those
_RATE, _HOP, _FFT = 16_000, 160, 512
_EMPHASIS = 0.97
# Shares of the energy of speech:
_FLOOR = 1e-4  # all that is fainter sounds alike
_FAINTEST_BACKGROUND, _DIGITAL_SILENCE = 1e-5, 1e-7
_STILL = 0.14  # nats above the background, averaged over the bands
_STEADY, _NEARBY = 60, 130  # frames
_SPEAKER_FRAMES = 1000  # a speaker's other speech counts as at most this much beside the stretch at hand


class Bank(NamedTuple):
    window: int  # samples
    bands: int
    lowest: float  # hertz
    highest: float


OWN_BANK = Bank(256, 26, 60, 7600)  # a short window, for sharp boundaries
THIRDS = [0, 9, 19]  # its first bands, and those at about 1 and 3.5 kHz


class Voice(NamedTuple):
    """Sums over a speaker's frames of speech."""

    frames: float
    sums: Floats
    squares: Floats

    @classmethod
    def of(cls, cepstra: Floats) -> Voice:
        speech = cepstra[is_loud(cepstra)].astype(np.float64)
        return cls(len(speech), speech.sum(axis=0), (speech**2).sum(axis=0))

    def plus(self, other: Voice, share: float = 1.0) -> Voice:
        frames, sums, squares = other
        return Voice(self.frames + share * frames, self.sums + share * sums, self.squares + share * squares)


def normalised(cepstra: Floats, speaker: Voice | None) -> Floats:
    """By the speaker, and in part by this stretch: one name may hide several microphones, or several people."""
    voice = Voice.of(cepstra)
    if speaker:
        voice = voice.plus(speaker, min(1.0, _SPEAKER_FRAMES / speaker.frames))
    mean = voice.sums / voice.frames
    spread = np.sqrt(np.maximum(voice.squares / voice.frames - mean**2, 1e-2))
    result: Floats = ((cepstra - mean) / spread).astype(np.float32)
    return result


def one_thread() -> AbstractContextManager[object]:
    """For BLAS. On matrices this small more threads only burn time, and they could change the last bits of a sum."""
    limiter: AbstractContextManager[object] = _thread_pools().limit(limits=1, user_api="blas")
    return limiter


def resampled(audio: Audio) -> Floats:
    samples = audio.samples - audio.samples.mean()
    samples = soxr.resample(samples, audio.rate, _RATE) if audio.rate != _RATE else samples
    emphasised: Floats = np.append(samples[:1], samples[1:] - _EMPHASIS * samples[:-1])
    return emphasised / max(float(np.abs(emphasised).max(initial=0)), 1e-20)


def energies(samples: Floats, bank: Bank = OWN_BANK) -> Floats:
    """By frame and mel band, as shares of the energy of the speech."""
    count = max(1, round(len(samples) / _HOP))
    padded = np.pad(samples if len(samples) else np.zeros(1), ((bank.window - _HOP) // 2, bank.window), "symmetric")
    frames = np.lib.stride_tricks.sliding_window_view(padded, bank.window)[::_HOP][:count]
    spectrum = np.fft.rfft(frames * np.hamming(bank.window).astype(np.float32), _FFT)
    bands: Floats = (spectrum.real**2 + spectrum.imag**2) @ _filters(bank)
    level = bands.mean(axis=1)
    return bands / max(float(np.quantile(level, 0.95)), float(level.max()) * 1e-3, 1e-20)


def cepstra_of(bands: Floats, floor: float = _FLOOR) -> Floats:
    """The floor is fixed noise, so that no model ever hears a constant."""
    noise = np.random.RandomState(0).gamma(4, floor / 4, bands.shape)
    size = bands.shape[1]
    cosines = np.cos(np.pi * np.outer(np.arange(size) + 0.5, np.arange(CEPSTRA)) / size) * np.sqrt(2 / size)
    cosines[:, 0] /= np.sqrt(2)
    result: Floats = (np.log(bands + noise) @ cosines).astype(np.float32)
    return result


def with_slopes(cepstra: Floats) -> Floats:
    first = slope(cepstra, 2)
    return np.hstack([cepstra, first, slope(first, 1)])


def change(cepstra: Floats) -> Floats:
    """The logarithm of how fast the spectrum moves, at the start of each frame."""
    padded = np.pad(cepstra, ((2, 1), (0, 0)), "edge")
    moved = padded[2:-1] - padded[1:-2] + 0.6 * (padded[3:] - padded[:-3])
    result: Floats = np.log(np.linalg.norm(moved, axis=1) + 1e-3)
    return result


def background(bands: Floats) -> Floats:
    """The mean spectrum of the quietest tenth. Digital silence is no part of it, since editors add that."""
    level = bands.sum(axis=1)
    live = smoothed(level < _DIGITAL_SILENCE, 3) == 0
    if not live.any():
        return np.full(bands.shape[1], _FAINTEST_BACKGROUND)
    level = smoothed(level, 2)
    result: Floats = bands[live & (level <= np.quantile(level[live], 0.1))].mean(axis=0)
    return result + _FAINTEST_BACKGROUND


def stillness(bands: Floats) -> Floats:
    """By frame: 1 where nothing rises above the background, and 0 where something clearly does."""
    rise = np.log(np.maximum(smoothed(bands / background(bands), 1), 1)).mean(axis=1)
    return np.clip(2 - smoothed(rise, 2) / _STILL, 0, 1)


def is_lively(bands: Floats) -> NDArray[np.bool_]:
    """Which frames stand out from the half second around them. Steady noise does not, however loud."""
    level = np.log(smoothed(np.add.reduceat(bands + _FLOOR, THIRDS, axis=1), 2))
    windows = np.lib.stride_tricks.sliding_window_view
    lows = windows(np.pad(level, ((_STEADY - 1,) * 2, (0, 0)), "reflect"), _STEADY, axis=0).min(axis=2)
    return np.asarray((level - windows(lows, _STEADY, axis=0).max(axis=2)).max(axis=1) > 1)


def drift(cepstra: Floats, is_speech: NDArray[np.bool_]) -> Floats:
    """How the speech around each frame differs from all of it, as where another speaker or microphone takes over."""
    if not is_speech.any():
        return np.zeros_like(cepstra)
    weighted = is_speech[:, None] * np.column_stack([cepstra - cepstra[is_speech].mean(axis=0), is_speech])
    sums = np.cumsum(np.pad(weighted, ((_NEARBY + 1, _NEARBY), (0, 0))), axis=0)
    nearby: Floats = sums[2 * _NEARBY + 1 :] - sums[: len(cepstra)]
    result: Floats = (nearby[:, :-1] / (nearby[:, -1:] + _NEARBY / 10)).astype(np.float32)
    return result


def is_loud(cepstra: Floats) -> NDArray[np.bool_]:
    """Roughly, which frames are speech."""
    quiet, loud = np.quantile(cepstra[:, 0], [0.05, 0.95])
    return np.asarray(cepstra[:, 0] >= quiet + 0.3 * (loud - quiet))


def slope(frames: Floats, reach: int) -> Floats:
    padded = np.pad(frames, ((reach, reach), (0, 0)), "edge")
    return padded[2 * reach :] - padded[: -2 * reach]


def smoothed(frames: NDArray[np.generic], reach: int) -> Floats:
    """The mean of each frame and its neighbours."""
    padded = np.concatenate([frames[:1]] * reach + [frames] + [frames[-1:]] * reach)
    result: Floats = np.mean([padded[at : at + len(frames)] for at in range(2 * reach + 1)], axis=0)
    return result


_thread_pools = cache(ThreadpoolController)


@cache
def _filters(bank: Bank) -> Floats:
    """Triangles of equal area."""
    mels = np.linspace(np.log1p(bank.lowest / 700), np.log1p(bank.highest / 700), bank.bands + 2)
    corners = np.round(700 * np.expm1(mels) * _FFT / _RATE)
    left, top, right, bins = corners[:-2], corners[1:-1], corners[2:], np.arange(_FFT // 2 + 1)[:, None]
    heights = np.minimum((bins - left) / (top - left), (right - bins) / (right - top)).clip(0)
    result: Floats = (heights / (right - left)).astype(np.float32)
    return result

"""The report.html of `hece align`: the worst stretches, each with its picture and its sound, and nothing to fetch."""

from __future__ import annotations

import base64
import io
import struct
import zlib
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile
import soxr

from annot.acoustic.features import Floats
from annot.acoustic.quality import Spot
from annot.corpus.audio import read_audio
from annot.textgrid import Interval, TextGrid, parse_textgrid
from annot.tiers.speakers import CONFIDENCE, PHONES, SEPARATOR, WORDS
from exporters.quality_table import Verdict
from lexicon.errors import HeceError
from lexicon.language import Language

_MOST_SHOWN, _LEAST_SHOWN = 40, 10  # those that are not suspect only make up the least
_MOST_UNHEARD = 200
_RATE, _WINDOW, _HOP, _FFT, _ROWS = 16_000, 128, 64, 256, 112  # up to 7 kHz
_RANGE_DECIBELS, _GREYS = 55, 16
_BINS = 20  # of the histogram, from a doubt of 0 to 2


class _Shown(NamedTuple):
    verdict: Verdict
    spot: Spot
    picture: str  # base 64, like the sound
    sound: str
    words: list[tuple[Interval, float]]  # with their confidence
    phones: list[Interval]


def format_report(verdicts: Iterable[Verdict], language: Language, path_of: Callable[[str], Path]) -> str:
    """`path_of` gives the file of a verdict's grid."""
    import jinja2

    worst: list[tuple[Verdict, Spot]] = []
    unheard: list[Verdict] = []
    counts, histogram = Counter[str](), [0] * _BINS
    for verdict in verdicts:
        quality = verdict.quality
        counts.update(utterances=1, suspect=int(bool(quality.reason)), words=quality.words, unsaid=quality.unsaid)
        if quality.doubt is not None:
            histogram[min(_BINS - 1, max(0, round(100 * quality.doubt) - 1) // 10)] += 1
        if not quality.spots and len(unheard) < _MOST_UNHEARD:
            unheard.append(verdict)
        worst += [(verdict, spot) for spot in quality.spots]
        worst = sorted(worst, key=lambda pair: (not pair[0].quality.reason, -pair[1].doubt))[:_MOST_SHOWN]
    worst = [pair for rank, pair in enumerate(worst) if pair[0].quality.reason or rank < _LEAST_SHOWN]
    grid_of = lru_cache(maxsize=2)(lambda name: _read_grid(path_of(name)) if name else None)
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    environment.filters["number"] = "{:,}".format
    page = environment.from_string(Path(__file__).with_suffix(".html").read_text(encoding="utf-8")).render(
        language=language,
        counts=counts,
        histogram=histogram,
        shown=[_shown(verdict, spot, grid_of(verdict.grid)) for verdict, spot in worst],
        unheard=unheard,
    )
    return page.encode(errors="replace").decode() + "\n"


def _read_grid(path: Path) -> TextGrid | None:
    with suppress(OSError, HeceError):
        return parse_textgrid(path.read_bytes(), str(path))
    return None


def _shown(verdict: Verdict, spot: Spot, grid: TextGrid | None) -> _Shown:
    def within(role: str) -> list[Interval]:
        names = role, verdict.utterance.speaker + SEPARATOR + role
        intervals = (
            own for tier in (grid.interval_tiers if grid else ()) if tier.name in names for own in tier.intervals
        )
        return [own for own in intervals if own.label and own.end > spot.start and own.start < spot.end]

    confidences = {}
    for start, _, label in within(CONFIDENCE):
        with suppress(ValueError):  # the user may have edited it
            confidences[start] = float(label)
    picture = sound = b""
    with suppress(HeceError):
        audio = read_audio(Path(verdict.utterance.audio), spot.start, spot.end, verdict.utterance.channel)
        samples = soxr.resample(audio.samples, audio.rate, _RATE)
        samples *= 0.9 / max(float(np.abs(samples).max(initial=0)), 1e-3)
        picture, sound = _png(_spectrogram(samples)), _flac(samples)
    words = [(word, confidences.get(word.start, 1.0)) for word in within(WORDS)]
    picture_text, sound_text = (base64.b64encode(data).decode() for data in (picture, sound))
    return _Shown(verdict, spot, picture_text, sound_text, words, within(PHONES))


def _spectrogram(samples: Floats) -> Floats:
    """From 0 for the loudest to 1 for the faintest, with the highest frequency first."""
    emphasised = np.pad(samples[1:] - 0.95 * samples[:-1], _WINDOW // 2)
    frames = np.lib.stride_tricks.sliding_window_view(emphasised, _WINDOW)[::_HOP]
    decibels = 20 * np.log10(np.abs(np.fft.rfft(frames * np.hanning(_WINDOW), _FFT))[:, _ROWS:0:-1].T + 1e-9)
    result: Floats = np.minimum((max(decibels.max(), -60) - decibels) / _RANGE_DECIBELS, 1)
    return result


def _png(lightness: Floats) -> bytes:
    def chunk(data: bytes) -> bytes:
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    greys = (np.round(lightness * (_GREYS - 1)) * 255 // (_GREYS - 1)).astype(np.uint8)
    rows = zlib.compress(np.pad(greys, ((0, 0), (1, 0))).tobytes())  # each begins with its filter: none
    header = struct.pack(">2I5B", greys.shape[1], greys.shape[0], 8, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + header) + chunk(b"IDAT" + rows) + chunk(b"IEND")


def _flac(samples: Floats) -> bytes:
    """With 11 bits in use, which halves the page."""
    soundfile.write(file := io.BytesIO(), np.round(samples * 1024).astype(np.int16) * 32, _RATE, format="FLAC")
    return file.getvalue()

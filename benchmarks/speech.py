"""Harder corpora, made from one that has reference TextGrids: noisy, joined into one recording, or mistranscribed."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile

from annot.corpus.audio import read_audio
from annot.textgrid import Interval, IntervalTier, TextGrid, parse_textgrid
from exporters.textgrid import format_textgrid

RATE = 16_000
Tiers = dict[str, list[Interval]]


class Clip(NamedTuple):
    name: str
    speaker: str
    samples: np.typing.NDArray[np.floating]
    text: str
    tiers: Tiers  # the reference

    @property
    def seconds(self) -> float:
        return len(self.samples) / RATE


def read_clips(folder: Path, wanted: Callable[[str], bool] = bool) -> list[Clip]:
    """`folder` has corpus/SPEAKER/NAME.flac at 16 kHz with NAME.lab, and gold/SPEAKER/NAME.TextGrid."""
    clips = []
    for path in sorted(path for path in (folder / "corpus").glob("*/*.flac") if wanted(path.parent.name)):
        gold = folder / "gold" / path.parent.name / f"{path.stem}.TextGrid"
        grid = parse_textgrid(gold.read_bytes(), str(gold))
        tiers = {tier.name: [own for own in tier.intervals if own.label] for tier in grid.interval_tiers}
        text = path.with_suffix(".lab").read_text(encoding="utf-8").strip()
        clips.append(Clip(path.stem, path.parent.name, read_audio(path).samples, text, tiers))
    return clips


def write_clips(clips: Sequence[Clip], folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "gold").mkdir(parents=True)
    for clip in clips:
        (own := folder / "corpus" / clip.speaker).mkdir(parents=True, exist_ok=True)
        soundfile.write(own / f"{clip.name}.wav", clip.samples, RATE)
        (own / f"{clip.name}.lab").write_text(clip.text + "\n", encoding="utf-8")
        tiers = [IntervalTier.filled(name, 0.0, clip.seconds, own) for name, own in clip.tiers.items()]
        grid = format_textgrid(TextGrid(0.0, clip.seconds, tiers))
        (folder / "gold" / f"{clip.name}.TextGrid").write_text(grid, encoding="utf-8")
    return folder


def noisy(clips: Sequence[Clip]) -> list[Clip]:
    """A speaker a clip, 0.2 to 1.5 s of silence at each end, and white or pink noise 10 to 25 dB below the speech."""
    random, made = np.random.RandomState(1), []
    for clip in clips:
        before, after = (16 * int(milliseconds) for milliseconds in random.randint(200, 1500, 2))
        samples = np.pad(clip.samples, (before, after))
        spectrum = np.fft.rfft(random.normal(size=len(samples)))
        noise = np.fft.irfft(spectrum / (np.arange(len(spectrum)) + 30) ** random.choice([0, 0.5]), len(samples))
        samples = samples + noise / noise.std() * clip.samples.std() * 10 ** (-random.uniform(10, 25) / 20)
        made.append(Clip(clip.name, clip.name, samples, clip.text, _later(clip.tiers, before / RATE)))
    return made


def joined(clips: Sequence[Clip]) -> list[Clip]:
    """One recording with one untimed transcript."""
    tiers, seconds = Tiers(words=[], phones=[]), 0.0
    for clip in clips:
        for name, intervals in _later(clip.tiers, seconds).items():
            tiers[name] += intervals
        seconds += clip.seconds
    text = " ".join(clip.text for clip in clips)
    return [Clip("joined", "all", np.concatenate([clip.samples for clip in clips]), text, tiers)]


def with_gaps(clips: Sequence[Clip]) -> list[Clip]:
    """Of every ten clips, one loses its transcript and one its audio. Neither keeps its reference."""
    return [
        clip._replace(text="", tiers={}) if at % 10 == 3
        else clip._replace(samples=clip.samples[:0], tiers={}) if at % 10 == 7
        else clip
        for at, clip in enumerate(clips)
    ]  # fmt: skip


def repeated(clips: Sequence[Clip], times: int) -> list[Clip]:
    return [c._replace(name=f"{c.name}-{n}", speaker=f"{c.speaker}-{n}") for n in range(times) for c in clips]


def _later(tiers: Tiers, seconds: float) -> Tiers:
    return {
        name: [Interval(round(start + seconds, 6), round(end + seconds, 6), label) for start, end, label in intervals]
        for name, intervals in tiers.items()
    }

"""Draws a TextGrid under its waveform and spectrogram, with the stressed syllables highlighted."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from annot.batch.atomic import atomic_path
from annot.corpus.audio import Audio
from annot.textgrid import Interval, IntervalTier, TextGrid, Tier
from lexicon.errors import HeceError, missing_extra

FORMATS = (".png", ".svg", ".pdf")
_LONGEST = 60.0  # seconds; in a longer stretch no label could be read
_STRESS_TIER = re.compile(r"(.*?)stress( \(estimated\))?( \(hece[ \d]*\))?")
_HIGHLIGHT, _INK, _FAINT = "#ffd166", "#1b2a41", "#8d99ae"
_TIER_INCHES, _LABEL_POINTS, _SMALLEST_POINTS = 0.36, 10.0, 4.0
_TOP_HERTZ, _RANGE_DECIBELS, _WINDOW_SECONDS, _COLUMNS = 5000, 55, 0.01, 2000
_FONTS = ("DejaVu Sans", "Noto Sans CJK SC", "Noto Sans CJK JP", "Microsoft YaHei", "PingFang SC", "Arial Unicode MS")


def chosen(grid: TextGrid, where: str, names: Sequence[str]) -> Sequence[Tier]:
    """The tiers with these names, in this order; all if there are no names. A name may be a list with commas."""
    known = [tier.name for tier in grid.tiers]
    wanted = [part for name in names for part in ([name] if name in known else map(str.strip, name.split(",")))]
    if not known:
        raise HeceError(f"{where}: it has no tiers to draw.")
    if unknown := [name for name in wanted if name not in known]:
        raise HeceError(f'{where}: no tier "{unknown[0]}". Choose --tiers among: {", ".join(known)}.')
    return [tier for name in wanted for tier in grid.tiers if tier.name == name] or grid.tiers


def stretch(grid: TextGrid, where: str, start: float | None, end: float | None) -> tuple[float, float]:
    start, end = (
        max(grid.start, grid.start if start is None else start),
        min(grid.end, grid.end if end is None else end),
    )
    if not 0 < end - start <= _LONGEST:
        raise HeceError(
            f"{where}: it runs from {grid.start:g} to {grid.end:g} s."
            f" Choose up to {_LONGEST:g} s of it with --start and --end."
        )
    return start, end


def require_extra() -> None:
    from importlib.util import find_spec

    if not find_spec("matplotlib"):
        raise missing_extra("hece plot", "plot")


def draw(grid: TextGrid, tiers: Sequence[Tier], audio: Audio | None, start: float, end: float, path: Path) -> list[str]:
    """`audio` begins at `start`, or at 0 if that is negative. Returns warnings."""
    import matplotlib
    from matplotlib.font_manager import get_font_names

    if path.suffix.lower() not in FORMATS:
        raise HeceError(f"{path}: give -o a name that ends in {', '.join(FORMATS)}.")
    fonts = [font for font in _FONTS if font in get_font_names()]
    style: Any = {"font.family": fonts, "font.size": 9, "text.parse_math": False, "svg.hashsalt": "hece"}
    with matplotlib.rc_context(style), warnings.catch_warnings(record=True) as caught, atomic_path(path) as partial:
        warnings.simplefilter("always")
        _figure(grid, tiers, audio, start, end).savefig(partial, format=path.suffix[1:].lower())
    if any("Glyph" in str(warning.message) for warning in caught):
        return [f"{path}: no installed font has all the labels' characters. Install Noto Sans CJK, or look in Praat."]
    return []


def _figure(grid: TextGrid, tiers: Sequence[Tier], audio: Audio | None, start: float, end: float) -> Any:
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    heights = [1.0, 1.7] * bool(audio) + [_TIER_INCHES] * len(tiers)
    width, height = min(max(8.0, 2 + 4.5 * (end - start)), 60.0), sum(heights) + 0.6
    figure = Figure(figsize=(width, height), dpi=130)
    FigureCanvasAgg(figure)
    margin = 0.35 + 0.08 * max(6, *(len(tier.name[:40]) for tier in tiers))
    box = {"left": margin / width, "right": 1 - 0.2 / width, "bottom": 0.5 / height, "top": 1 - 0.1 / height}
    rows = figure.subplots(
        len(heights), sharex=True, squeeze=False, height_ratios=heights, gridspec_kw=box | {"hspace": 0}
    )
    axes = list(rows[:, 0])
    axes[-1].set(xlim=(start, end), xlabel="Time (s)")
    for axis in axes:
        axis.set_yticks([])
        axis.tick_params(bottom=axis is axes[-1])
    stressed = dict(_stressed(grid))
    if audio:
        _draw_sound(axes[0], axes[1], audio, max(start, 0.0))
        _highlight(axes[0], [interval for intervals in stressed.values() for interval in intervals], start, end)
    for axis, tier in zip(axes[-len(tiers) :], tiers, strict=True):
        _highlight(axis, stressed.get(re.sub(r"(syllables|shape)(?=$| \()", "stress", tier.name), ()), start, end)
        _draw_tier(axis, tier, start, end)
    return figure


def _stressed(grid: TextGrid) -> Iterator[tuple[str, list[Interval]]]:
    """By the name of a stress tier. One that holds tones marks no stress."""
    for tier in grid.interval_tiers:
        if _STRESS_TIER.fullmatch(tier.name) and {label for _, _, label in tier.intervals} <= {"", "0", "1"}:
            yield tier.name, [interval for interval in tier.intervals if interval.label == "1"]


def _highlight(axis: Any, intervals: Sequence[Interval], start: float, end: float) -> None:
    for interval in intervals:
        if interval.end > start and interval.start < end:
            axis.axvspan(interval.start, interval.end, color=_HIGHLIGHT, linewidth=0, zorder=0)


def _draw_sound(waveform: Any, spectrogram: Any, audio: Audio, start: float) -> None:
    import numpy as np

    samples, rate, _ = audio
    waveform.plot(start + np.arange(len(samples)) / rate, samples, color=_INK, linewidth=0.4)
    size = max(8, round(_WINDOW_SECONDS * rate))
    emphasised = np.pad(np.append(samples[:1], samples[1:] - 0.95 * samples[:-1]), size // 2 + 1)
    frames = np.lib.stride_tricks.sliding_window_view(emphasised, size)[:: max(1, len(samples) // _COLUMNS)]
    decibels = 20 * np.log10(np.abs(np.fft.rfft(frames * np.blackman(size), 4 * size)).T + 1e-9)
    loudest = decibels.max()
    spectrogram.imshow(
        decibels, origin="lower", aspect="auto", cmap="Greys", vmin=loudest - _RANGE_DECIBELS, vmax=loudest,
        extent=(start, start + len(samples) / rate, 0, rate / 2000),
    )  # fmt: skip
    top = min(_TOP_HERTZ, rate // 2) / 1000
    spectrogram.set(ylim=(0, top), ylabel="kHz", yticks=np.arange(1, top))


def _draw_tier(axis: Any, tier: Tier, start: float, end: float) -> None:
    axis.set_ylim(0, 1)
    axis.set_ylabel(tier.name[:40], rotation=0, ha="right", va="center")
    if not isinstance(tier, IntervalTier):
        for time, label in tier.points:
            if start <= time <= end:
                axis.vlines([time, time], [0, 0.8], [0.2, 1], color=_FAINT, linewidth=0.8)
                _label(axis, time, label)
        return
    shown = [interval for interval in tier.intervals if interval.end > start and interval.start < end]
    axis.vlines(sorted({time for interval in shown for time in interval[:2]}), 0, 1, color=_FAINT, linewidth=0.8)
    for interval in shown:
        if interval.label.strip():
            left, right = max(interval.start, start), min(interval.end, end)
            text = _label(axis, (left + right) / 2, interval.label)
            room = 0.94 * axis.bbox.width * (right - left) / (end - start)
            needed = max(text.get_window_extent().width, 1)
            text.set_fontsize(max(_SMALLEST_POINTS, _LABEL_POINTS * min(1.0, room / needed)))


def _label(axis: Any, time: float, label: str) -> Any:
    return axis.text(time, 0.47, " ".join(label.split()), ha="center", va="center", size=_LABEL_POINTS, clip_on=True)

"""The work of `hece plot`."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path

from annot.batch.guard import Guard
from annot.corpus.audio import read_audio
from annot.corpus.recordings import audio_beside
from annot.textgrid import read_textgrid
from exporters import plot as drawing
from lexicon.languages import load_language


def plot(
    textgrid: str | os.PathLike[str],
    output: str | os.PathLike[str],
    *,
    audio: str | os.PathLike[str] | None = None,
    tiers: str | Iterable[str] = (),
    start: float | None = None,
    end: float | None = None,
    lang: str = "tr",
    encoding: str | None = None,
) -> list[str]:
    """Draws a TextGrid and its audio as PNG, SVG or PDF, as `hece plot` does, and returns any warnings.

    Without `audio`, it takes the file of the same name beside the TextGrid. It needs the `plot` extra.
    """
    drawing.require_extra()
    path, warnings = Path(textgrid), list[str]()
    grid = read_textgrid(path, load_language(lang), encoding, warnings.append)
    shown = drawing.chosen(grid, str(path), [tiers] if isinstance(tiers, str) else list(tiers))
    start, end = drawing.stretch(grid, str(path), start, end)
    if not (audio := audio or audio_beside(path)):
        warnings.append(f"{path}: no audio of this name beside it, so only the tiers are drawn. Name it with --audio.")
    Guard([output], [textgrid, audio])
    sound = read_audio(Path(audio), start, end) if audio else None
    return warnings + drawing.draw(grid, shown, sound, start, end, Path(output))

"""Reads every form of TextGrid that Praat opens."""

from __future__ import annotations

from pathlib import Path

from annot.textgrid.binary_form import MAGIC, parse_binary
from annot.textgrid.mending import Warn, mend
from annot.textgrid.records import Interval, IntervalTier, Point, PointTier, TextGrid, Tier
from annot.textgrid.text_forms import parse_text
from lexicon.language import Language
from lexicon.text.decoding import decode, read_bytes

__all__ = ["Interval", "IntervalTier", "Point", "PointTier", "TextGrid", "Tier", "parse_textgrid", "read_textgrid"]


def read_textgrid(
    path: Path, language: Language | None = None, encoding: str | None = None, warn: Warn | None = None
) -> TextGrid:
    """`language` says which code pages to expect. `warn` hears of any mending that moves a labelled interval."""
    return parse_textgrid(read_bytes(path), str(path), language, encoding, warn)


def parse_textgrid(
    data: bytes, name: str, language: Language | None = None, encoding: str | None = None, warn: Warn | None = None
) -> TextGrid:
    if data.startswith(MAGIC):
        return mend(parse_binary(data, name), name, warn)
    return mend(parse_text(decode(data, name, language, encoding), name), name, warn)

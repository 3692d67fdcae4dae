"""Praat's binary form: big-endian numbers, and strings after their length."""

from __future__ import annotations

import struct
from math import isfinite
from typing import Any

from annot.textgrid.records import Interval, IntervalTier, Point, PointTier, TextGrid, Tier
from lexicon.errors import HeceError

MAGIC = b"ooBinaryFile"
_WIDE = 0xFFFF  # in place of a length: UTF-16 follows


def parse_binary(data: bytes, name: str) -> TextGrid:
    reader = _Reader(data)
    try:
        if (kind := reader.class_name()) != "TextGrid":
            raise HeceError(f"{name}: Praat saved this as a {kind}. Save the TextGrid by itself.")
        start, end = reader.time(), reader.time()
        return TextGrid(start, end, [_tier(reader) for _ in range(reader.take(">I") if reader.take(">?") else 0)])
    except (struct.error, ValueError):
        raise HeceError(f"{name}: damaged or cut short at byte {reader.at}. Save or copy it again.") from None


def _tier(reader: _Reader) -> Tier:
    kind, name, start, end = reader.class_name(), reader.string(), reader.time(), reader.time()
    entries = range(reader.take(">I"))
    if kind == "TextTier":
        return PointTier(name, start, end, [Point(reader.time(), reader.string()) for _ in entries])
    if kind != "IntervalTier":
        raise ValueError(kind)
    return IntervalTier(name, start, end, [Interval(reader.time(), reader.time(), reader.string()) for _ in entries])


class _Reader:
    def __init__(self, data: bytes) -> None:
        self._data, self.at = data, len(MAGIC)

    def take(self, layout: str) -> Any:
        (value,) = struct.unpack_from(layout, self._data, self.at)
        self.at += struct.calcsize(layout)
        return value

    def time(self) -> float:
        time: float = self.take(">d")
        if not isfinite(time):
            raise ValueError(time)
        return time

    def class_name(self) -> str:
        return str(self.take(f"{self.take('B')}s"), "ascii")

    def string(self) -> str:
        if (length := self.take(">H")) != _WIDE:
            return str(self.take(f"{length}s"), "latin-1")
        characters = self.take(">H")
        start = self.at
        for _ in range(characters):
            if 0xD800 <= self.take(">H") < 0xDC00:  # the length counts a surrogate pair once
                self.take(">H")
        return self._data[start : self.at].decode("utf-16-be")

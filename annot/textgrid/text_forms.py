"""Praat's long, short and chronological text forms.

All are the same thing to Praat: a run of numbers, quoted strings and <flags>, among words and comments that it skips.
praatio reads only the first two, by their layout, and drops minus signs and the spaces around a label as it does.
"""

from __future__ import annotations

import re
from itertools import islice
from math import isfinite

from annot.textgrid.records import Interval, IntervalTier, Point, PointTier, TextGrid, Tier
from lexicon.errors import HeceError, place

_SKIPPED = r'[\s=]*+(?:(?:[^\s"!<\d+.=-][^\s=]*+|![^\n]*+)[\s=]*+)*+'
_VALUE = re.compile(_SKIPPED + r'("[^"]*+(?:""[^"]*+)*+"|[^\s!]++|\Z)')
_CHRONOLOGICAL = "Praat chronological TextGrid text file"
_INTERVAL_TIER, _POINT_TIER = "IntervalTier", "TextTier"


def parse_text(text: str, name: str) -> TextGrid:
    values = _Values(text.replace("\r\n", "\n").replace("\r", "\n"), name)
    header = [value.strip('"') for value in values.items[:2]]
    if header[:1] == [_CHRONOLOGICAL]:
        return _chronological(values)
    if len(header) < 2 or not header[0].startswith("ooTextFile"):
        raise HeceError(f'{name}: not a TextGrid, which begins with File type = "ooTextFile".')
    if header[1].partition(" ")[0] != "TextGrid":
        raise HeceError(f"{name}: Praat saved this as a {header[1][:40]}. Save the TextGrid by itself.")
    values.at = 2
    start, end = values.number(), values.number()
    count = values.count() if values.flag() == "<exists>" else 0
    tiers = [_tier(values) for _ in range(count)]
    if any(value.startswith('"') for value in values.items[values.at :]):
        raise values.error("more follows than the file's sizes announce. Correct the size of the tier or the grid")
    return TextGrid(start, end, tiers)


def _tier(values: _Values) -> Tier:
    kind, name, start, end = values.tier_class(), values.string(), values.number(), values.number()
    count = values.count()
    if kind == _POINT_TIER:
        return PointTier(name, start, end, [Point(values.number(), values.string()) for _ in range(count)])
    return IntervalTier(name, start, end, values.intervals(count))


def _chronological(values: _Values) -> TextGrid:
    values.at = 1
    start, end = values.number(), values.number()
    heads = [(values.tier_class(), values.string(), values.number(), values.number()) for _ in range(values.count())]
    intervals: list[list[Interval]] = [[] for _ in heads]
    points: list[list[Point]] = [[] for _ in heads]
    while values.at < len(values.items):
        index = values.count() - 1
        if not 0 <= index < len(heads):
            values.at -= 1
            raise values.error(f"there is no tier {index + 1}. Correct the number")
        if heads[index][0] == _POINT_TIER:
            points[index].append(Point(values.number(), values.string()))
        else:
            intervals[index] += values.intervals(1)
    tiers = [
        PointTier(*head[1:], points[index]) if head[0] == _POINT_TIER else IntervalTier(*head[1:], intervals[index])
        for index, head in enumerate(heads)
    ]
    return TextGrid(start, end, tiers)


class _Values:
    def __init__(self, text: str, name: str) -> None:
        self._text, self._name = text, name
        self.items: list[str] = _VALUE.findall(text)
        while self.items and not self.items[-1]:
            self.items.pop()
        self.at = 0

    def intervals(self, count: int) -> list[Interval]:
        """Converts whole columns at once. Only where that fails does it go value by value, to find the place."""
        block = self.items[self.at : self.at + 3 * count]
        try:
            starts, ends = list(map(float, block[0::3])), list(map(float, block[1::3]))
        except ValueError:
            starts = ends = []
        labels = [value[1:-1].replace('""', '"') for value in block[2::3] if value[0] == '"' == value[1:][-1:]]
        if len(ends) == len(labels) == count and isfinite(sum(starts) + sum(ends)):
            self.at += 3 * count
            return list(map(Interval._make, zip(starts, ends, labels, strict=True)))
        return [Interval(self.number(), self.number(), self.string()) for _ in range(count)]

    def number(self) -> float:
        try:
            number = float(self._peek("a time"))
        except ValueError:
            raise self._unexpected("a time such as 1.25") from None
        if not isfinite(number):
            raise self._unexpected("a time such as 1.25")
        self.at += 1
        return number

    def count(self) -> int:
        value = self._peek("a size")
        if not (value.isascii() and value.isdigit() and len(value) < 12):
            raise self._unexpected("a whole number")
        self.at += 1
        return int(value)

    def string(self) -> str:
        value = self._peek("a label")
        if not value[0] == '"' == value[1:][-1:]:
            raise self._unexpected("a label between double quotes")
        self.at += 1
        return value[1:-1].replace('""', '"')

    def flag(self) -> str:
        return self._one_of("<exists>", "<absent>")

    def tier_class(self) -> str:
        return self._one_of(f'"{_INTERVAL_TIER}"', f'"{_POINT_TIER}"').strip('"')

    def error(self, message: str) -> HeceError:
        match = next(islice(_VALUE.finditer(self._text), self.at, None), None)
        line = self._text.count("\n", 0, match.start(1) if match and match[1] else len(self._text.rstrip())) + 1
        return HeceError(f"{place(self._name, line)}: {message}.")

    def _one_of(self, *choices: str) -> str:
        value = self._peek(choices[0])
        if value not in choices:
            raise self._unexpected(" or ".join(choices))
        self.at += 1
        return value

    def _peek(self, wanted: str) -> str:
        if self.at >= len(self.items):
            raise self.error(f"the file ends where {wanted} should follow. It is cut short: save or copy it again")
        return self.items[self.at]

    def _unexpected(self, wanted: str) -> HeceError:
        found = self.items[self.at].partition("\n")[0][:40]
        return self.error(f"expected {wanted}, not {found}. Mend this line, or a size or quote above it")

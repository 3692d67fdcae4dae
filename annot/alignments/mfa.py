"""MFA's JSON and CSV."""

from __future__ import annotations

import csv
import io
import re
from math import isfinite

from annot.textgrid import Interval, IntervalTier, Point, PointTier, TextGrid, Tier
from annot.textgrid.mending import Warn, mend
from annot.tiers.speakers import parse_name
from lexicon.errors import HeceError, place

_COLUMNS = ("begin", "end", "label", "type")
_DELIMITERS = ",;\t|"
_HEADER_WITHIN = 10  # lines


def parse_json(text: str, name: str, warn: Warn | None) -> TextGrid:
    from praatio.utilities.textgrid_io import parseTextgridStr

    try:
        _check_syntax(text, name)
        content = parseTextgridStr(text, includeEmptyIntervals=True)
        start, end = _finite(content["xmin"]), _finite(content["xmax"])
        tiers: list[Tier] = []
        for tier in content["tiers"]:
            head, entries = (_string(tier["name"]), start, end), tier["entries"]
            if tier["class"] in ("point", "TextTier"):
                tiers.append(PointTier(*head, [Point(_finite(time), _string(label)) for time, label in entries]))
            else:
                tiers.append(IntervalTier(*head, [Interval(_finite(a), _finite(b), _string(c)) for a, b, c in entries]))
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError, RecursionError):
        raise HeceError(
            f'{name}: not an alignment as MFA writes it: "start", "end", and "tiers" that each have a "type"'
            ' and "entries" of [start, end, "label"].'
        ) from None
    return filled(mend(TextGrid(start, end, tiers), name, warn))


def parse_csv(text: str, name: str, warn: Warn | None) -> TextGrid:
    if not (header := _header(text)):
        raise HeceError(f"{name}: not an alignment as MFA writes it, with the header Begin,End,Label,Type,Speaker.")
    header_line, delimiter, columns = header
    places = [columns.index(column) for column in (*_COLUMNS, "speaker") if column in columns]
    rows = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True, strict=True)
    tiers: dict[tuple[str, str], list[Interval]] = {}
    try:
        for row in rows:
            cells = [cell.strip() for cell in row]
            if rows.line_num <= header_line or not any(cells) or [cell.lower() for cell in cells] == columns:
                continue
            where = place(name, rows.line_num)
            if len(cells) <= max(places[:4]) or any(cells[len(columns) :]) or not cells[places[3]]:
                raise HeceError(f"{where}: expected a Begin, End, Label and Type. Mend or remove the row.")
            start, end, label, kind, speaker, *_ = [cells[at] if at < len(cells) else "" for at in places] + [""]
            interval = Interval(parse_seconds(start, where), parse_seconds(end, where), label)
            kind = kind.lower()
            if warn and (speaker, kind) not in tiers and not parse_name(kind):
                warn(f'{where}: the type "{kind}" is neither words nor phones. It becomes a tier of its own.')
            tiers.setdefault((speaker, kind), []).append(interval)
    except csv.Error as error:
        raise HeceError(f"{place(name, rows.line_num)}: {error}. Mend the quotes there.") from None
    if not tiers:
        raise HeceError(f"{name}: it has a header and no rows. Align the file again.")
    return grid_of(tiers, name, warn)


def is_csv(start: str) -> bool:
    return _header(start) is not None


def grid_of(
    tiers: dict[tuple[str, str], list[Interval]], name: str, warn: Warn | None, rounding: float = 0.001
) -> TextGrid:
    """From the intervals of each (speaker, role), with tiers named as MFA would."""
    has_several = len({speaker for speaker, _ in tiers}) > 1
    end = max(interval.end for intervals in tiers.values() for interval in intervals)
    named = [
        IntervalTier(f"{speaker} - {role}" if has_several and speaker else role, 0.0, end, intervals)
        for (speaker, role), intervals in tiers.items()
    ]
    return filled(mend(TextGrid(0.0, end, named), name, warn, rounding))


def filled(grid: TextGrid) -> TextGrid:
    start, end, tiers = grid
    return grid._replace(
        tiers=[
            IntervalTier.filled(t.name, start, end, t.intervals) if isinstance(t, IntervalTier) else t for t in tiers
        ]
    )


def parse_seconds(text: str, where: str) -> float:
    try:
        return _finite(text.replace(",", "."))
    except ValueError:
        raise HeceError(f'{where}: "{text[:40]}" is no time. Write seconds, such as 1.25.') from None


def _header(text: str) -> tuple[int, str, list[str]] | None:
    for number, line in enumerate(re.split(r"\r\n?|\n", text, maxsplit=_HEADER_WITHIN)[:_HEADER_WITHIN], 1):
        for delimiter in _DELIMITERS:
            columns = [cell.strip().strip('"').strip().lower() for cell in line.split(delimiter)]
            if all(column in columns for column in _COLUMNS):
                return number, delimiter, columns
    return None


def _check_syntax(text: str, name: str) -> None:
    """praatio would take broken JSON for a TextGrid."""
    import json

    try:
        json.loads(text)
    except json.JSONDecodeError as error:
        raise HeceError(f"{place(name, error.lineno)}: not JSON: {error.msg}. Align or copy it again.") from None


def _finite(value: float | str) -> float:
    if not isfinite(number := float(value)):
        raise ValueError(value)
    return number


def _string(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(value)
    return value.encode().decode()  # a lone surrogate could not be written

"""Writes a TextGrid as UTF-8 text that Praat, praatio and the textgrid package all read."""

from __future__ import annotations

import re
from decimal import Decimal

from annot.textgrid import IntervalTier, TextGrid, Tier

_MISLEADS_PRAATIO = re.compile(r"(?:item|intervals|points) ?\[|ooTextFile short")


def format_textgrid(grid: TextGrid) -> str:
    """The long form; or the short one where praatio would misread that: negative times, or a label like `item [2]`."""
    labels = "\n".join([entry[-1] for tier in grid.tiers for entry in tier[-1]] + [tier.name for tier in grid.tiers])
    if grid.start < 0 or (("[" in labels or "ooText" in labels) and _MISLEADS_PRAATIO.search(labels)):
        return _short_form(grid, _Times())
    return _long_form(grid, _Times())


class _Times(dict[float, str]):
    """Each time in the fewest digits that give it back, without an exponent. Most occur in several tiers."""

    def __missing__(self, time: float) -> str:
        text = repr(time + 0.0)
        text = self[time] = format(Decimal(text), "f") if "e" in text else text.removesuffix(".0")
        return text


def _quoted(label: str) -> str:
    return '"' + label.replace('"', '""') + '"'


def _class_of(tier: Tier) -> str:
    return '"IntervalTier"' if isinstance(tier, IntervalTier) else '"TextTier"'


def _long_form(grid: TextGrid, times: _Times) -> str:
    parts = [
        f'File type = "ooTextFile"\nObject class = "TextGrid"\n\nxmin = {times[grid.start]} \n'
        f"xmax = {times[grid.end]} \ntiers? <exists> \nsize = {len(grid.tiers)} \nitem []: \n"
    ]
    quote, doubled = '"', '""'
    for position, tier in enumerate(grid.tiers, 1):
        parts.append(
            f"    item [{position}]:\n        class = {_class_of(tier)} \n        name = {_quoted(tier.name)} \n"
            f"        xmin = {times[tier.start]} \n        xmax = {times[tier.end]} \n"
        )
        if isinstance(tier, IntervalTier):
            parts.append(f"        intervals: size = {len(tier.intervals)} \n")
            parts += [
                f"        intervals [{number}]:\n            xmin = {times[start]} \n            xmax = {times[end]} \n"
                f'            text = "{label.replace(quote, doubled)}" \n'
                for number, (start, end, label) in enumerate(tier.intervals, 1)
            ]
        else:
            parts.append(f"        points: size = {len(tier.points)} \n")
            parts += [
                f"        points [{number}]:\n            number = {times[time]} \n"
                f"            mark = {_quoted(label)} \n"
                for number, (time, label) in enumerate(tier.points, 1)
            ]
    return "".join(parts)


def _short_form(grid: TextGrid, times: _Times) -> str:
    lines = ['File type = "ooTextFile short"', '"TextGrid"', "", times[grid.start], times[grid.end], "<exists>"]
    lines.append(str(len(grid.tiers)))
    for tier in grid.tiers:
        lines += [_class_of(tier), _quoted(tier.name), times[tier.start], times[tier.end]]
        if isinstance(tier, IntervalTier):
            lines.append(str(len(tier.intervals)))
            lines += [f"{times[start]}\n{times[end]}\n{_quoted(label)}" for start, end, label in tier.intervals]
        else:
            # The textgrid package skips a line before each point. A form feed is a line to it, and a space to the rest.
            lines.append(str(len(tier.points)))
            lines += [f"\f{times[time]}\n{_quoted(label)}" for time, label in tier.points]
    return "\n".join(lines) + "\n"

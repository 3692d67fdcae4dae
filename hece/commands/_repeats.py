"""Prints a warning that repeats once, with a count."""

from __future__ import annotations

import re
from collections.abc import Iterable

# A file or line, then perhaps an utterance of a CTM, a tier and a time.
_PLACE = re.compile(r'(?P<file>(?:.+?(?=: )(?:: "[^"]*"(?=: ))?))(?:: tier "[^"]*"(?: at \S+ s:)?|:) ')


def without_repeats(warnings: Iterable[str]) -> list[str]:
    """The first of those that differ only in their place, in order."""
    places: dict[str, list[str]] = {}
    firsts: dict[str, str] = {}
    for warning in warnings:
        place = _PLACE.match(warning)
        rest = warning[place.end() :] if place else warning
        firsts.setdefault(rest, warning)
        places.setdefault(rest, []).append(re.sub(r":\d+$", "", place["file"]) if place else "")
    return [warning + _count(places[rest]) for rest, warning in firsts.items()]


def _count(files: list[str]) -> str:
    if len(files) == 1:
        return ""
    return f" ({len(files):,} times" + (f", in {len(set(files)):,} files)" if len(set(files)) > 1 else ")")

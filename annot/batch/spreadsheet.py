"""Cells that stay text when a spreadsheet opens the file."""

from __future__ import annotations

import re

_BREAKS = re.compile("[\x00-\x1f\x85\u2028\u2029]")
_ACTIVE = ("=", "+", "-", "@", '"')


def on_one_line(text: str) -> str:
    return text if text.isprintable() else _BREAKS.sub(" ", text)


def as_text(cell: str) -> str:
    """For a tab-separated file. An apostrophe goes before what would start a formula or a quoted cell."""
    cell = on_one_line(cell)
    return f"'{cell}" if cell.lstrip().startswith(_ACTIVE) else cell

"""Splits delimited text into rows, whether or not its writer quoted cells."""

from __future__ import annotations

import csv
from collections import deque
from collections.abc import Iterable, Iterator

from lexicon.text.decoding import LONGEST_LINE

_LONGEST_CELL = 50  # lines


def split_rows(lines: Iterable[tuple[int, str]], delimiter: str, width: int = 0) -> Iterator[tuple[int, list[str]]]:
    """(line, cells) for each row that is not empty. `width` is the number of columns, where it is known.

    Spreadsheets quote cells, and Common Voice and LJSpeech do not. So a quote that does not close is only text.
    """
    csv.field_size_limit(max(csv.field_size_limit(), LONGEST_LINE))
    lines = iter(lines)
    ahead: deque[tuple[int, str]] = deque()

    def following() -> Iterator[str]:
        for at in range(_LONGEST_CELL):
            if at == len(ahead):
                if (numbered := next(lines, None)) is None:
                    return
                ahead.append(numbered)
            line = ahead[at][1]
            if delimiter in "\t|" and width > 1 and line.count(delimiter) >= width - 1:
                return  # a row of its own
            yield line

    while numbered := (ahead.popleft() if ahead else next(lines, None)):
        number, line = numbered
        cells = line.split(delimiter)
        if '"' in line and (quoted := _quoted_row(line, following(), delimiter)):
            is_whole = delimiter in "\t|" and len(cells) == width > len(quoted[0])
            if not is_whole:
                cells = quoted[0]
                for _ in range(quoted[1]):
                    ahead.popleft()
        cells = [cell.strip() for cell in cells]
        if any(cells):
            yield number, cells


def _quoted_row(line: str, following: Iterator[str], delimiter: str) -> tuple[list[str], int] | None:
    """The cells, and how many more lines they took."""

    def lines() -> Iterator[str]:
        yield line.rstrip(" ") + "\n"
        yield from (more.rstrip(" ") + "\n" for more in following)

    reader = csv.reader(lines(), delimiter=delimiter, strict=True, skipinitialspace=True)
    try:
        return [cell.replace("\n", " ") for cell in next(reader)], reader.line_num - 1
    except csv.Error:
        return None

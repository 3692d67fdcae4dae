"""Reads the user's own lexicon: word, pronunciation, and optionally a part of speech and attributes."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import permutations, takewhile
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import HeceError, place
from lexicon.text.cleaning import clean

FORMAT_VERSION = 1
HEADER = f"# hece-lexicon {FORMAT_VERSION}"
_VERSION = re.compile(r"#\s*hece-lexicon\s+(\w+)")
_LINE_END = re.compile(r"\r\n?|\n")
_COLUMNS = 4
_LONGEST_WORD, _LONGEST_CELL = 200, 2000
_TITLE_ROWS = 5
_WORD_HEADINGS = {"word", "root", "spelling", "kelime", "sözcük", "kök"}
_PRONUNCIATION_HEADINGS = {"pronunciation", "phones", "respelling", "ipa", "telaffuz", "okunuş", "okunuşu", "söyleyiş"}


class UserEntry(NamedTuple):
    word: str
    pronunciation: str  # a respelling, IPA between slashes, or empty for the word's own spelling
    part_of_speech: str
    attributes: tuple[str, ...]
    place: str

    @property
    def ipa(self) -> str | None:
        return self.pronunciation[1:-1].strip() if re.fullmatch("/.*/", self.pronunciation) else None

    def error(self, message: str) -> HeceError:
        return HeceError(f"{self.place}: {message}")


def parse_user_lexicon(text: str, path: Path) -> list[UserEntry]:
    """Takes tabs, and also what a spreadsheet saves: commas or semicolons, quotes, a header row, a title above it."""
    lines = _LINE_END.split(text)
    delimiter = _delimiter(lines)
    rows = [(place(path, number), _cells(line, delimiter)) for number, line in enumerate(lines, 1)]
    for where, cells in rows:
        if (version := _VERSION.match(cells[0])) and version[1] != str(FORMAT_VERSION):
            raise HeceError(
                f"{where}: this Hece reads lexicon format {FORMAT_VERSION}, not {version[1]}. Upgrade Hece."
            )
    filled = [(where, cells) for where, row in rows if any(cells := [*takewhile(_is_no_comment, row)])]
    header = next((at for at, (_, cells) in enumerate(filled[:_TITLE_ROWS]) if _is_header(cells)), -1)
    for where, cells in filled[:1]:
        if header < 0 and any(map(_is_header, permutations(cells[:_COLUMNS], 2))):
            raise HeceError(f"{where}: put the word in the first column and its pronunciation in the second.")
    titles = [row for row in filled[: max(header, 0)] if not any(row[1][1:])]
    return [_entry(*row) for at, row in enumerate(filled) if at != header and (at > header or row not in titles)]


def _is_no_comment(cell: str) -> bool:
    return not cell.startswith("#")


def _is_header(cells: Sequence[str]) -> bool:
    names = [cell.replace("İ", "i").lower() for cell in cells]
    return len(names) > 1 and names[0] in _WORD_HEADINGS and names[1] in _PRONUNCIATION_HEADINGS


def _delimiter(lines: list[str]) -> str:
    entries = "\n".join(line.partition("#")[0] for line in lines)
    return next((delimiter for delimiter in "\t;→," if delimiter in entries), "\t")


def _cells(line: str, delimiter: str) -> list[str]:
    cells = line.split(delimiter)
    if '"' in line:
        import csv

        with suppress(csv.Error):
            cells = next(csv.reader([line], delimiter=delimiter, strict=True, skipinitialspace=True))
    return [clean(cell).text.strip() for cell in cells]


def _entry(where: str, cells: list[str]) -> UserEntry:
    if any(cells[_COLUMNS:]) or not cells[0] or " " in cells[0]:
        raise HeceError(
            f"{where}: expected one word, then pronunciation, part of speech and attributes, separated by tabs."
            " Begin a title or a comment with #."
        )
    if len(cells[0]) > _LONGEST_WORD or max(map(len, cells)) > _LONGEST_CELL:
        raise HeceError(f"{where}: over the limit of {_LONGEST_WORD} characters a word, {_LONGEST_CELL} a cell.")
    word, pronunciation, part_of_speech, attributes = (cells + [""] * _COLUMNS)[:_COLUMNS]
    return UserEntry(word, pronunciation, part_of_speech, tuple(re.findall(r"[^\s,]+", attributes)), where)

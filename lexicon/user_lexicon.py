"""Reads the user's own lexicon: word, pronunciation, and optionally a part of speech and attributes."""

from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

from lexicon.cleaning import clean
from lexicon.errors import HeceError, place

FORMAT_VERSION = 1
HEADER = f"# hece-lexicon {FORMAT_VERSION}"
_VERSION = re.compile(r"#\s*hece-lexicon\s+(\w+)")
_COLUMNS = 4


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
    entries = []
    for number, line in enumerate(text.splitlines(), 1):
        where = place(path, number)
        cells = [clean(cell).text.strip() for cell in line.split("\t")]
        if (version := _VERSION.match(cells[0])) and version[1] != str(FORMAT_VERSION):
            raise HeceError(
                f"{where}: this Hece reads lexicon format {FORMAT_VERSION}, not {version[1]}. Upgrade Hece."
            )
        cells = cells[: next((at for at, cell in enumerate(cells) if cell.startswith("#")), len(cells))]
        if not any(cells):
            continue
        if any(cells[_COLUMNS:]) or not cells[0] or " " in cells[0]:
            raise HeceError(
                f"{where}: expected one word, then pronunciation, part of speech and attributes, separated by tabs."
            )
        word, pronunciation, part_of_speech, attributes = (cells + [""] * _COLUMNS)[:_COLUMNS]
        entries.append(UserEntry(word, pronunciation, part_of_speech, tuple(re.findall(r"[^\s,]+", attributes)), where))
    return entries

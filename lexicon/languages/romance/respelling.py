"""Respellings: words with marks for what their spelling leaves open, such as `pèsca`, or phones between slashes."""

from __future__ import annotations

import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from lexicon.records import LEXICON

Table = dict[str, list[str]]
_ACCENTS = re.compile("[\u0300\u0301]")
_MARKS = re.compile("[\u0300\u0301\u0307\u0308]")
_BASE_LETTER = re.compile(r"(\w+)(?: WITH .*)?$")


class Form(NamedTuple):
    """One way to read a word, before the rules turn it into phones."""

    respelling: str
    analysis: str
    source: str = LEXICON
    cost: float = 0.0


def _without(marks: re.Pattern[str], text: str) -> str:
    return unicodedata.normalize("NFC", marks.sub("", unicodedata.normalize("NFD", text)))


def unstressed(respelling: str) -> str:
    return _without(_ACCENTS, respelling)


def unmarked(respelling: str) -> str:
    return _without(_MARKS, respelling)


def is_stressed(respelling: str) -> bool:
    return unstressed(respelling) != respelling


def in_alphabet(word: str, letters: str) -> str:
    """The word with each foreign letter replaced by the one it is built on: ł by l, œ by oe."""
    return "".join(letter if letter in letters else _base_letters(letter) for letter in word)


def _base_letters(letter: str) -> str:
    match = _BASE_LETTER.search(unicodedata.name(letter, "")) if letter.isalpha() else None
    if not match:
        return ""
    name = match[1].lower()
    return name if len(name) <= 2 and name.isalpha() else name[0]


def read_table(path: Path) -> Table:
    """Entries between white space: `respelling` alone, or `word=respelling`. A word's first entry is its best."""
    table: Table = {}
    for line in path.read_text(encoding="utf-8").splitlines() if path.exists() else []:
        for entry in line.partition("#")[0].split():
            word, _, respelling = entry.rpartition("=")
            table.setdefault(word or unmarked(respelling), []).append(respelling)
    return table

"""Respellings: words with marks for what their spelling leaves open, such as `pèsca`, or phones between slashes."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from lexicon.records import LEXICON

Table = dict[str, list[str]]
_ACCENTED = "áàéèíìóòúùắấ"
_STRESSED = re.compile(f"[{_ACCENTED}]")
_UNSTRESSED = str.maketrans(_ACCENTED, "aaeeiioouuăâ")
_MARKS = re.compile("[\u0300\u0301\u0307\u0308]")
_COMMENTS = re.compile("#.*")
_BASE_LETTER = re.compile(r"(\w+)(?: WITH .*)?$")


class Form(NamedTuple):
    """One way to read a word, before the rules turn it into phones."""

    respelling: str
    analysis: str
    source: str = LEXICON
    cost: float = 0.0


def unstressed(respelling: str) -> str:
    return respelling.translate(_UNSTRESSED)


def unmarked(respelling: str) -> str:
    return unicodedata.normalize("NFC", _MARKS.sub("", unicodedata.normalize("NFD", respelling)))


def is_stressed(respelling: str) -> bool:
    return _STRESSED.search(respelling) is not None


def place_of_stress(respelling: str) -> int:
    """The offset of the first accent, or -1."""
    accent = _STRESSED.search(respelling)
    return accent.start() if accent else -1


def in_alphabet(word: str, letters: str) -> str:
    """The word with each foreign letter replaced by the one it is built on: ł by l, œ by oe."""
    return "".join(letter if letter in letters else _base_letters(letter) for letter in word)


def _base_letters(letter: str) -> str:
    match = _BASE_LETTER.search(unicodedata.name(letter, "")) if letter.isalpha() else None
    if not match:
        return ""
    name = match[1].lower()
    return name if len(name) <= 2 and name.isalpha() else name[0]


def read_table(path: Path, plain: Callable[[str], str] = str) -> Table:
    """Entries between white space: `respelling` alone, or `word=respelling`. A word's first entry is its best."""
    text = plain(_COMMENTS.sub("", path.read_text(encoding="utf-8"))) if path.exists() else ""
    table: Table = {}
    for entry, bare in zip(text.split(), unmarked(text).split(), strict=True):
        word, _, respelling = entry.rpartition("=")
        table.setdefault(word or bare, []).append(respelling)
    return table

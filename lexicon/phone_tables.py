"""Reads the tables that define phone sets: a language's own, and those of users."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import HeceError, place
from lexicon.language import Language
from lexicon.records import STRESS, SYLLABLE_BREAK, TONE
from lexicon.text.cells import read_cells

IPA = "ipa"
_SHAPE = "Hece's phones, a tab, and yours"
_KEYWORDS = ("include", "model", "inventory", "reads")
_NOTES = re.compile(r"(?:note|comment|remark|example|description)s?", re.IGNORECASE)


class PhoneTable(NamedTuple):
    """All that defines a phone set; small enough to send to another process."""

    name: str
    grammar: str  # the name of the language's grammar file that runs first, if any
    rows: tuple[tuple[str, str], ...]
    model: tuple[str, ...] = ()  # the pretrained MFA model of this set, then the options that `mfa align` needs for it
    inventory: tuple[str, ...] = ()  # all of its phones and tones, also those that Hece never writes
    reads: tuple[tuple[str, str], ...] = ()  # (our phones, a label): further meanings of labels in an alignment


def phoneset_names(language: Language) -> list[str]:
    tables = {path.stem for path in language.folder.glob("phones/*.tsv")}
    grammars = {path.stem.removeprefix("phones-") for path in language.folder.glob("phones-*.grammar")}
    return [IPA, *sorted((tables | grammars) - {IPA})]


def built_in_table(language: Language, name: str) -> PhoneTable:
    path = language.folder / "phones" / f"{name}.tsv"
    table = read_table(path, language, "utf-8", is_users=False) if path.is_file() else PhoneTable(name, "", ())
    return table._replace(grammar=f"phones-{name}" if (language.folder / f"phones-{name}.grammar").is_file() else "")


def read_table(path: Path, language: Language, encoding: str | None, *, is_users: bool) -> PhoneTable:
    base = PhoneTable(IPA, "", ())
    rows: dict[str, str] = {}
    model: list[str] = []
    inventory: list[str] = []
    reads: list[tuple[str, str]] = []

    def own(phones: str, where: str) -> str:
        known = language.phones.union(*(row[0].split() for row in base.rows))
        return " ".join(_own_phone(phone, known, where, language) for phone in phones.split()) if is_users else phones

    lines = _lines(path, language, encoding)
    for number, cells in _below_headings(lines, language) if is_users else lines:
        where, (keyword, *words) = place(path, number), " ".join(cells).split()
        if keyword == "include":
            if len(words) != 1 or words[0] not in phoneset_names(language):
                raise HeceError(f"{where}: include one of: {', '.join(phoneset_names(language))}.")
            base = built_in_table(language, words[0])
        elif keyword == "model" and words:
            model = words
        elif keyword == "inventory":
            inventory += words
        elif keyword == "reads":
            if len(words) < 2:
                raise HeceError(f"{where}: expected reads, your label, and Hece's phones for it.")
            reads.append((own(" ".join(words[1:]), where), words[0]))
        else:
            if len(cells) < 2 or not cells[0]:
                raise HeceError(f"{where}: expected {_SHAPE}.")
            if any(cells[2:]) and not cells[2].startswith("#"):
                raise HeceError(f'{where}: expected {_SHAPE}. Remove any further column, or head it "notes".')
            ours, theirs = own(cells[0], where), cells[1]
            if any(phone == SYLLABLE_BREAK or phone[0] == STRESS for phone in theirs.split()):
                raise HeceError(f"{where}: {SYLLABLE_BREAK} and {STRESS} mark syllables and stress. Rename the phone.")
            if rows.setdefault(ours, theirs) != theirs:
                raise HeceError(f'{where}: "{ours}" already has a row. Keep one of them.')
    if is_users and not (rows or reads) and base.name == IPA:
        raise HeceError(f"{path}: it has no rows. Each holds {_SHAPE}.")
    return PhoneTable(
        path.name if is_users else path.stem,
        base.grammar,
        tuple((dict(base.rows) | rows).items()),
        tuple(model),
        (*base.inventory, *inventory),
        (*base.reads, *reads),
    )


def _lines(path: Path, language: Language, encoding: str | None) -> Iterator[tuple[int, list[str]]]:
    """The cells of each line that is neither blank nor a comment."""
    for number, cells in read_cells(path, encoding, language):
        cells = [" ".join(cell.split()) for cell in cells]
        if (text := "".join(cells)) and not text.startswith(("#", "sep=")):
            yield number, cells


def _below_headings(lines: Iterator[tuple[int, list[str]]], language: Language) -> Iterator[tuple[int, list[str]]]:
    """The last heading above the rows may name the column of Hece's phones, and columns of notes."""
    names: list[str] = []
    is_above = True
    for number, cells in lines:
        if " ".join(cells).split()[0] in _KEYWORDS:
            yield number, cells
        elif is_above := is_above and "hece" not in names[1:] and _is_heading(cells, language):
            names = [cell.lower() for cell in cells]
        else:
            named = zip_longest(names[: len(cells)], cells, fillvalue="")
            columns = [(name, cell) for name, cell in named if not _NOTES.fullmatch(name)]
            if any(cell for _, cell in columns):
                yield number, [cell for _, cell in sorted(columns, key=lambda pair: pair[0] != "hece")]


def _is_heading(cells: list[str], language: Language) -> bool:
    """Such as `Hece, mine` or `IPA, ARPAbet`: a word, where a mistyped phone is a letter or two."""
    words = (word for word in cells[0].split() if word not in language.phones)
    return any(sum(map(str.isalpha, word)) > (2 if word.isascii() else 3) for word in words)


def _own_phone(phone: str, known: frozenset[str], where: str, language: Language) -> str:
    typed = phone.replace("g", "ɡ").replace(":", "ː")
    for form in (phone, typed, unicodedata.normalize("NFC", typed), unicodedata.normalize("NFD", typed)):
        if form in known or form.startswith(TONE):
            return form
    raise HeceError(f'{where}: "{phone}" is no phone of {language.name}. They are: {" ".join(sorted(language.phones))}')

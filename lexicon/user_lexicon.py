"""Reads the user's own lexicon: word, pronunciation, and optionally a part of speech and attributes."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import takewhile, zip_longest
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import HeceError, place
from lexicon.text.alphabet import Alphabet
from lexicon.text.cells import Rows, read_cells
from lexicon.text.cleaning import tidy

FORMAT_VERSION = 1
HEADER = f"# hece-lexicon {FORMAT_VERSION}"
_VERSION = re.compile(r"#\s*hece-lexicon\s+(\w+)")
_LONGEST_WORD, _LONGEST_CELL = 200, 2000
_TITLE_ROWS = 5
_HEADINGS = (  # of the word, its pronunciation, its part of speech and its attributes; best first
    "word root spelling headword orthography grapheme lemma term token entry kelime sözcük kök yazım yazılış wort"
    " palabra mot parola cuvânt слово 词 词语 単語 表記",
    "pronunciation respelling ipa phones phonemes phoneme pron reading transcription telaffuz okunuş okunuşu söyleyiş"
    " aussprache pronunciación prononciation pronuncia pronunție произношение ударение pinyin 拼音 读音 kana 読み 発音",
    "partofspeech pos upos postag tag category class tür türü sözcüktürü wortart categoría catégorie categoria"
    " частьречи 词性 品詞",
    "attributes attribute attrs features flags özellikler özellik",
)
_REMARKS = (
    "note",
    "notes",
    "comment",
    "comments",
    "remark",
    "count",
    "frequency",
    "source",
    "meaning",
    "not",
    "açıklama",
)
_PHONE_HEADINGS = ("ipa", "phones", "phonemes", "phoneme")
_IPA = re.compile(r"/.*/|\[.*\]")
_REMARK = re.compile(r"^[^/\[].* [a-zß-ÿа-яğış]")  # several words; attributes begin with capitals
_NO_RESPELLING = re.compile("[ \u0250-\u02ff]")
# Hece's own in any case, and those of Universal Dependencies.
_PARTS_OF_SPEECH = {
    **{name.lower(): name for name in ["Noun", "Adj", "Adv", "Verb", "Num", "Pron", "Postp", "Det", "Conj", "Interj",
                                       "Dup", "Place", "Foreign", "Name", "Acronym"]},
    "propn": "Name", "adjective": "Adj", "adverb": "Adv", "adp": "Postp", "cconj": "Conj", "sconj": "Conj",
    "intj": "Interj", "numeral": "Num", "pronoun": "Pron",
    "isim": "Noun", "sıfat": "Adj", "zarf": "Adv", "fiil": "Verb",
}  # fmt: skip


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


def read_user_lexicon(path: Path, encoding: str | None = None, language: Alphabet | None = None) -> list[UserEntry]:
    """Takes tabs, and also what a spreadsheet saves: commas or semicolons, quotes, a header row, a title above it."""
    return _entries(read_cells(path, encoding, language), path)


def _entries(numbered: Rows, path: Path) -> list[UserEntry]:
    rows = [(place(path, number), [tidy(cell).text.strip() for cell in cells]) for number, cells in numbered]
    for where, cells in rows:
        if (version := _VERSION.match(cells[0])) and version[1] != str(FORMAT_VERSION):
            raise HeceError(
                f"{where}: this Hece reads lexicon format {FORMAT_VERSION}, not {version[1]}. Upgrade Hece."
            )
    filled = [(where, cells) for where, row in rows if any(cells := [*takewhile(_is_no_comment, row)])]
    for at, (_, header) in enumerate(filled[:_TITLE_ROWS]):
        if order := _order_by_header(header):
            body = [row for row in filled[:at] if any(row[1][1:])] + filled[at + 1 :]  # the others above are titles
            if order[2] is None and (tags := _tag_columns([cells for _, cells in body], order)):
                order[2] = tags[0]
                if order == [0, 1, 2, None] and header[3:] and _heading(header[3]) not in _REMARKS:
                    order[3] = 3  # the usual order, under other names
            has_phones = order[1] is not None and _heading(header[order[1]]) in _PHONE_HEADINGS
            return [_entry(where, cells, order, {*range(len(header))}, has_phones) for where, cells in body]
    order, ignored = _order_by_cells([cells for _, cells in filled])
    return [_entry(where, cells, order, ignored, False) for where, cells in filled]


def _is_no_comment(cell: str) -> bool:
    return not cell.startswith("#")


def _heading(cell: str) -> str:
    return "".join(filter(str.isalpha, cell.partition("(")[0].replace("İ", "i").lower()))


def _order_by_header(cells: list[str]) -> list[int | None]:
    """The column of each role, or nothing if the row is no header."""
    names = list(map(_heading, cells))
    order = [next((names.index(name) for name in role.split() if name in names), None) for role in _HEADINGS]
    others = [at for at, name in enumerate(names) if at not in order]
    if order[0] is None or (order[1] is None and (order[2] is None or others)):
        return []
    return order


def _order_by_cells(rows: list[list[str]]) -> tuple[list[int | None], set[int]]:
    """The column of each role, and those of counts and remarks. A word and a respelling can only be told by order."""
    width = max(map(len, rows), default=0)
    ignored = set(_columns_of(rows, re.compile(r"[\d.,]+").fullmatch)) if width > 2 else set()
    ignored.update(at for row in rows for at, cell in enumerate(row) if at > 1 and _REMARK.search(cell))
    ipa = _columns_of(rows, _IPA.fullmatch)[:1]
    may_have_tags = width > 2 or (width == 2 and all(cell.isupper() for row in rows for cell in row[1:]))
    tags = _tag_columns(rows, [])[-1:] if may_have_tags else []
    rest = iter([at for at in range(width) if at not in (*ignored, *ipa, *tags)])
    return [found[0] if found else next(rest, None) for found in ([], ipa, tags, [])], ignored


def _tag_columns(rows: list[list[str]], taken: list[int | None]) -> list[int]:
    return [at for at in _columns_of(rows, lambda cell: cell.lower() in _PARTS_OF_SPEECH) if at not in taken]


def _columns_of(rows: list[list[str]], test: Callable[[str], object]) -> list[int]:
    """Those whose cells all pass, empty ones aside."""
    columns = (list(filter(None, column)) for column in zip_longest(*rows))
    return [at for at, cells in enumerate(columns) if cells and all(map(test, cells))]


def _entry(where: str, cells: list[str], order: list[int | None], ignored: set[int], has_phones: bool) -> UserEntry:
    word, said, tag, attributes = (cells[at] if at is not None and at < len(cells) else "" for at in order)
    if not word or " " in word or any(cell for at, cell in enumerate(cells) if at not in order and at not in ignored):
        raise HeceError(
            f"{where}: expected one word, then pronunciation, part of speech and attributes, separated by tabs."
            " For other columns, add a header row that names word and pronunciation."
            " Begin a title or a comment with #."
        )
    if len(word) > _LONGEST_WORD or max(map(len, cells)) > _LONGEST_CELL:
        raise HeceError(f"{where}: over the limit of {_LONGEST_WORD} characters a word, {_LONGEST_CELL} a cell.")
    if _IPA.fullmatch(said) or (has_phones and _NO_RESPELLING.search(said)):
        said = f"/{said.strip('/[]')}/"
    tag = _PARTS_OF_SPEECH.get(tag.replace("İ", "i").lower(), tag)
    return UserEntry(word, said, tag, tuple(re.findall(r"[^\s,]+", attributes)), where)

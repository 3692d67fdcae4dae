"""UniDic's short units, through MeCab."""

from __future__ import annotations

import csv
import re
import shlex
from collections.abc import Iterator
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from lexicon.errors import missing_extra
from lexicon.languages.ja.kana import KANA, KATAKANA, Sound, katakana, morae
from lexicon.languages.ja.mecab_file import MecabFile
from lexicon.languages.ja.sino import sino_rows
from lexicon.packages import Index, cached_index, package_file, package_version

PROPER = ("Name", "Place")
LONGEST_STRETCH = 2000  # characters for the tagger, whose lattice has a limit
_EXTRA, _PACKAGE = "ja", "unidic-lite"
_TAGS = {
    "名詞": "Noun", "代名詞": "Pron", "動詞": "Verb", "形容詞": "Adj", "形状詞": "Adj", "副詞": "Adv", "連体詞": "Det",
    "接続詞": "Conj", "感動詞": "Interj", "助詞": "Part", "助動詞": "Aux", "接頭辞": "Prefix", "接尾辞": "Suffix",
}  # fmt: skip
_NOUN_TAGS = {"数詞": "Num", "人名": "Name", "地名": "Place", "固有名詞": "Name", "副詞可能": "Time"}
_COST_SCALE = 700  # UniDic's costs are negative natural logarithms times this
_FORMAT = r"-O '' -F '%m\t%c\t%H\n' -U '%m\t0\t%H\n' -E ''"
_ODD_FORM = re.compile("文語|融合|ウ音便|省略|促音形")
_LOAN_LEMMA = re.compile(rb",((?:\xe3[\x82\x83][\x80-\xbf])+)-([A-Za-z]+),")


class _Features(NamedTuple):
    """UniDic's columns."""

    part_of_speech: str
    subclass: str
    use: str
    detail: str
    inflection_type: str
    inflection_form: str
    lemma_reading: str
    lemma: str
    spelling: str
    pronunciation: str
    base_spelling: str
    base_pronunciation: str
    origin: str
    initial_change: str
    initial_form: str
    final_change: str
    final_form: str
    kana: str
    base_kana: str
    form: str
    base_form: str
    initial_joining: str
    final_joining: str
    accents: str
    joining: str
    shift: str


class Unit(NamedTuple):
    text: str
    sound: Sound  # without kana if it has no reading
    tag: str = "Noun"
    lemma: str = ""
    is_known: bool = True
    subclass: str = ""  # UniDic's finer classes
    inflection: str = ""  # UniDic's type and form
    joining: str = ""  # how its accent combines with its host's
    shift: str = ""  # how its form moves the accent
    accents: tuple[int, ...] = ()  # all that are in use
    cost: float = 0.0  # the rarer, the higher
    is_sino: bool = False
    can_voice: bool = False  # a native word whose first sound is voiced in some compounds
    is_mutated: bool = False  # its first sound has changed, as in a compound
    is_odd: bool = False  # a classical, slurred or clipped form
    is_attested: bool = False  # a table or a list of compounds gave it this reading here
    is_derived: bool = False  # a word that we joined from several stems, or a stem and affixes
    follows_space: bool = False


class Unidic:
    def __init__(self) -> None:
        self._folder = package_file(_PACKAGE, "unidic_lite/dicdir", _EXTRA)
        self._parse = lru_cache(maxsize=4)(self._tagger().parse)  # a line of one word is asked for twice
        self._file = MecabFile(self._folder / "sys.dic")
        self.entries = lru_cache(maxsize=1 << 13)(self._entries)
        self._unit = lru_cache(maxsize=1 << 14)(_unit)

    def units(self, text: str) -> list[Unit]:
        """The best path. Spaces divide units and are dropped."""
        return [self._unit(row) for row in self._parse(text).split("\n") if row]

    def places(self, text: str) -> Iterator[tuple[int, int]]:
        """Where the known units of the best path lie."""
        for offset in range(0, len(text), LONGEST_STRETCH):
            end = offset
            for unit in self.units(text[offset : offset + LONGEST_STRETCH]):
                start = text.find(unit.text, end)
                end = start + len(unit.text)
                if unit.is_known:
                    yield start, end

    def _entries(self, word: str) -> tuple[Unit, ...]:
        """Every unit with a reading that is spelled so, commonest first."""
        units = (self._unit(f"{word}\t{cost}\t{features}") for cost, features in self._file.entries(word))
        return tuple(unit for unit in units if unit.accents)

    @cached_property
    def loans(self) -> Index:
        """Katakana by the spelling in Latin letters that a loan's lemma records."""
        sources: list[Path | str] = [Path(__file__), package_version(_PACKAGE, _EXTRA)]
        return cached_index("ja-loans", sources, self._loan_rows)

    def sino_unit(self, kanji: str) -> Unit | None:
        """The kanji as a part of Sino-Japanese words."""
        for kana in self._sino.get(kanji):
            return Unit(kanji, Sound(kana, 1), "Noun", kanji, is_known=False, joining="C3", is_sino=True)
        return None

    @cached_property
    def _sino(self) -> Index:
        sources: list[Path | str] = [Path(__file__).with_name("sino.py"), package_version(_PACKAGE, _EXTRA)]
        return cached_index("ja-sino", sources, lambda: sino_rows(self._file.feature_blocks()))

    def _loan_rows(self) -> Iterator[tuple[str, str]]:
        pairs = (pair for block in self._file.feature_blocks() for pair in _LOAN_LEMMA.findall(block))
        return ((latin.decode().lower(), kana.decode()) for kana, latin in pairs if KATAKANA.fullmatch(kana.decode()))

    def _tagger(self) -> Any:
        try:
            from fugashi import GenericTagger
        except ImportError:
            raise missing_extra("fugashi is not installed. This language", _EXTRA) from None
        folder = self._folder.as_posix()
        return GenericTagger(f"{_FORMAT} -r {shlex.quote(folder + '/mecabrc')} -d {shlex.quote(folder)}")


def _unit(row: str) -> Unit:
    text, cost, columns = row.split("\t")
    cells = next(csv.reader([columns.replace("*", "")]))
    tag = _TAGS.get(cells[0], "Noun")
    if tag == "Noun":
        tag = _NOUN_TAGS.get(cells[2]) or _NOUN_TAGS.get(cells[1], tag)
    entry = _Features(*cells) if len(cells) == len(_Features._fields) else None
    if entry is None or not KATAKANA.fullmatch(entry.pronunciation):
        return Unit(text, Sound.from_spelling(text) if KANA.fullmatch(text) else Sound(""), tag, text, is_known=False)
    accents = tuple(int(accent) for accent in entry.accents.split(",") if accent.isdigit()) or (0,)
    # Where a verb or an adjective has both, the flat accent is the older one.
    accent = max(accents[:2]) if tag in ("Verb", "Adj") and entry.inflection_type and not accents[0] else accents[0]
    return Unit(
        text,
        Sound(_as_spelled(entry.pronunciation, text), accent),
        tag,
        entry.lemma.partition("-")[0],
        subclass=f"{entry.part_of_speech} {entry.subclass} {entry.use}",
        inflection=f"{entry.inflection_type} {entry.inflection_form}".strip(),
        joining=entry.joining,
        shift=entry.shift,
        accents=accents,
        cost=int(cost) / _COST_SCALE,
        is_sino=entry.origin == "漢",
        can_voice=entry.origin == "和" and entry.initial_form == "基本形" and "濁" in entry.initial_change,
        is_mutated="濁音形" in entry.initial_form,
        is_odd=bool(_ODD_FORM.search(entry.inflection_type + entry.inflection_form + entry.final_form)),
    )


def _as_spelled(pronunciation: str, text: str) -> str:
    """UniDic gives a word's spellings one pronunciation, but a writer who puts ヴァ, ティ or ぁ means it."""
    if not KANA.fullmatch(text):
        return pronunciation
    said, written, is_loan = morae(pronunciation), morae(katakana(text)), bool(KATAKANA.fullmatch(text))
    if len(said) != len(written):
        return text if is_loan else pronunciation
    return "".join(
        other if other in "ァィゥェォャュョ" or (is_loan and one not in "ーワオエジズ") else one
        for one, other in zip(said, written, strict=True)
    )

"""UniDic's short units, through MeCab."""

from __future__ import annotations

import mmap
import re
import shlex
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from lexicon.errors import missing_extra
from lexicon.languages.ja.kana import KANA, KATAKANA, Sound, katakana, morae
from lexicon.packages import Index, cached_index, package_file, package_version

_EXTRA, _PACKAGE = "ja", "unidic-lite"
_TAGS = {
    "名詞": "Noun", "代名詞": "Pron", "動詞": "Verb", "形容詞": "Adj", "形状詞": "Adj", "副詞": "Adv", "連体詞": "Det",
    "接続詞": "Conj", "感動詞": "Interj", "助詞": "Part", "助動詞": "Aux", "接頭辞": "Prefix", "接尾辞": "Suffix",
}  # fmt: skip
_NOUN_TAGS = {"数詞": "Num", "人名": "Name", "地名": "Place", "固有名詞": "Name", "副詞可能": "Time"}
# The places of UniDic's features.
_TYPE, _FORM, _LEMMA, _PRONUNCIATION, _ORIGIN, _INITIAL_CHANGE, _ACCENT, _JOINING, _SHIFT = (
    4,
    5,
    7,
    9,
    12,
    14,
    23,
    24,
    25,
)
_LOAN_LEMMA = re.compile(rb",((?:\xe3[\x82\x83][\x80-\xbf])+)-([A-Za-z]+),")


class Unit(NamedTuple):
    text: str
    sound: Sound  # without kana if it has no reading
    tag: str = "Noun"
    lemma: str = ""
    is_known: bool = True
    subclass: str = ""
    inflection: str = ""  # UniDic's type and form
    joining: str = ""  # how its accent combines with its host's
    shift: str = ""  # how its form moves the accent
    is_sino: bool = False
    is_mutated: bool = False  # its first sound has changed, as in a compound
    is_derived: bool = False  # a word that we joined from a stem and affixes
    follows_space: bool = False


class Unidic:
    def __init__(self) -> None:
        self._folder = package_file(_PACKAGE, "unidic_lite/dicdir", _EXTRA)
        self._best = self._tagger("")
        self._all = self._tagger("--all-morphs")
        self.entries = lru_cache(maxsize=1 << 14)(self._entries)
        self._unit = lru_cache(maxsize=1 << 16)(_unit)

    def units(self, text: str) -> list[Unit]:
        """The best path. Spaces divide units and are dropped."""
        return self._read(self._best(text))

    def paths(self, text: str, most: int) -> list[list[Unit]]:
        return [self._read(path) for path in self._best.nbestToNodeList(text, most)]

    def _entries(self, word: str) -> tuple[Unit, ...]:
        """Every unit with a reading that is spelled so."""
        return tuple(unit for unit in self._read(self._all(word)) if unit.text == word and unit.sound.kana)

    @cached_property
    def loans(self) -> Index:
        """Katakana by the spelling in Latin letters that a loan's lemma records."""
        sources: list[Path | str] = [Path(__file__), package_version(_PACKAGE, _EXTRA)]
        return cached_index("ja-loans", sources, self._loan_rows)

    def _loan_rows(self) -> Iterator[tuple[str, str]]:
        with (
            (self._folder / "sys.dic").open("rb") as file,
            mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data,
        ):
            pairs = _LOAN_LEMMA.findall(data)
        return ((latin.decode().lower(), kana.decode()) for kana, latin in pairs if KATAKANA.fullmatch(kana.decode()))

    def _tagger(self, flags: str) -> Any:
        try:
            from fugashi import GenericTagger
        except ImportError:
            raise missing_extra("fugashi is not installed. This language", _EXTRA) from None
        folder = self._folder.as_posix()
        return GenericTagger(f"{flags} -r {shlex.quote(folder + '/mecabrc')} -d {shlex.quote(folder)}")

    def _read(self, nodes: Sequence[Any]) -> list[Unit]:
        return [self._unit(node.surface, node.feature_raw) for node in nodes]


def _unit(text: str, raw_features: str) -> Unit:
    features = [cell.strip('"*') for cell in re.findall(r'(?:^|,)("[^"]*"|[^,]*)', raw_features)]
    tag = _TAGS.get(features[0], "Noun")
    if tag == "Noun":
        tag = _NOUN_TAGS.get(features[2]) or _NOUN_TAGS.get(features[1], tag)
    spelled = katakana(text) if KANA.fullmatch(text) else ""
    if len(features) <= _SHIFT or not KATAKANA.fullmatch(features[_PRONUNCIATION]):
        return Unit(text, Sound.from_spelling(spelled) if spelled else Sound(""), tag, text, is_known=False)
    accent = features[_ACCENT].partition(",")[0]
    return Unit(
        text,
        Sound(_as_spelled(features[_PRONUNCIATION], text), int(accent) if accent.isdigit() else 0),
        tag,
        features[_LEMMA].partition("-")[0],
        subclass=features[1],
        inflection=f"{features[_TYPE]} {features[_FORM]}",
        joining=features[_JOINING],
        shift=features[_SHIFT],
        is_sino=features[_ORIGIN] == "漢",
        is_mutated="濁音形" in features[_INITIAL_CHANGE],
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

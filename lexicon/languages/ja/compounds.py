"""Readings of whole compounds, from IPADIC. UniDic has only their parts, and reads each as if it stood alone."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import product

from lexicon.languages.ja.kana import KANJI, Sound, voiced
from lexicon.languages.ja.mecab_file import MecabFile
from lexicon.languages.ja.unidic import Unidic, Unit
from lexicon.packages import package_file

_EXTRA, _PACKAGE = "ja", "ipadic"
_NOUN = re.compile("名詞,(?!数|固有名詞,人名,名)(?P<kind>[^,]*),(?:[^,]*,){5}(?P<spelled>[^,]+),(?P<said>[ァ-ヺー]+)")
_LONGEST = 4  # in units
_LONG_VOWEL = re.compile(
    "(?<=[エケゲセゼテデネヘベペメレイキギシジチニヒビピミリ])イ|(?<=[オコゴソゾトドノホボポモヨロョウクグスズツヌフブプムユルュ])[ウ]"
    "|(?<=[オコゴソゾトドノホボポモヨロョ])オ"
)


class Compounds:
    def __init__(self, unidic: Unidic) -> None:
        self._unidic = unidic
        self._file = MecabFile(package_file(_PACKAGE, "ipadic/dicdir/sys.dic", _EXTRA))
        self._said = lru_cache(maxsize=1 << 13)(self._look_up)

    def reread(self, word: Sequence[Unit]) -> list[Unit]:
        """A word's units, with the longest rows of them that IPADIC lists read as it does."""
        units: list[Unit] = []
        start = 0
        if len(word) > 2 and (last := self._as_one(word[-2:])):
            word = [*word[:-2], last]
        while start < len(word):
            ends = range(min(len(word), start + _LONGEST), start + 1, -1)
            found = ((end, self._listed(word[start:end], is_inner=start > 0)) for end in ends)
            start, more = next(((end, more) for end, more in found if more), (start + 1, [word[start]]))
            units += more
        return units

    def is_listed(self, text: str) -> bool:
        return bool(self._said(text))

    def denies(self, unit: Unit) -> bool:
        """Whether IPADIC has the spelling, as a noun if the unit is one, but not with this reading."""
        if unit.inflection:
            listed = tuple(features.rpartition(",")[2] for _, features in self._file.entries(unit.text))
        else:
            listed = self._said(unit.text)
        return bool(listed) and _long_vowels(unit.sound.kana) not in map(_long_vowels, listed)

    def _as_one(self, parts: Sequence[Unit]) -> Unit | None:
        """経済 学 部 has the accent of 経済 and 学部."""
        text, kana = "".join(part.text for part in parts), "".join(part.sound.kana for part in parts)
        if len(text) > 2 or any(part.is_attested or not part.is_sino for part in parts):
            return None
        return next((one for one in self._unidic.entries(text) if one.tag == "Noun" and one.sound.kana == kana), None)

    def _listed(self, parts: Sequence[Unit], is_inner: bool) -> list[Unit]:
        text = "".join(part.text for part in parts)
        if (
            parts[0].tag == "Num"
            or any(part.is_attested or part.tag in ("Part", "Aux") for part in parts)
            or parts[-1].inflection
        ):
            return []
        listed = self._said(text)
        wanted = set(map(_long_vowels, listed))
        for choice in product(*map(self._readings, parts)) if listed else ():
            if _long_vowels("".join(part.sound.kana for part in choice)) in wanted:
                return [part._replace(is_attested=True) for part in choice]
        if not listed or is_inner:
            return []
        sound = Sound.from_spelling(listed[0])
        return [Unit(text, sound, parts[0].tag if parts[0].tag == "Place" else "Noun", text, is_attested=True)]

    def _readings(self, part: Unit) -> list[Unit]:
        """As the tagger has it first."""
        others = {one.sound.kana: one for one in self._unidic.entries(part.text)[::-1] if one.tag != "Name"}
        others.pop(part.sound.kana, None)
        found = [part, *(one._replace(tag=part.tag, inflection="", shift="") for one in [*others.values()][::-1])]
        return found + [one._replace(sound=one.sound._replace(kana=voiced(one.sound.kana))) for one in found]

    def _look_up(self, text: str) -> tuple[str, ...]:
        """The pronunciations of a noun in kanji, commonest first. A given name is none."""
        found = []
        for _, features in self._file.entries(text) if KANJI.search(text) else ():
            row = _NOUN.fullmatch(features)
            if row and (len(text) > 1 or row["kind"] not in ("接尾", "固有名詞")):
                spelled, said = row["spelled"], row["said"]
                if len(spelled) == len(said):  # it takes some ハ inside names for the particle
                    said = "".join(one if one in "ハヘ" else other for one, other in zip(spelled, said, strict=True))
                found.append(said.replace("ヅ", "ズ").replace("ヂ", "ジ"))
        return tuple(found)


def _long_vowels(kana: str) -> str:
    """The two dictionaries differ on when to write ー."""
    return _LONG_VOWEL.sub("ー", kana)

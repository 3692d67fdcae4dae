"""Where a noun that acts as an adverb ends. The tagger reads the next as a suffix: 雨 as ウ in 一日中雨が."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise

from lexicon.languages.ja.kana import KANJI
from lexicon.languages.ja.unidic import Unidic, Unit

_PAUSE = "、"
_NOUNS = ("Noun", "Suffix")


class Adverbials:
    """`classes` are those of word-formation.toml."""

    def __init__(self, unidic: Unidic, classes: Mapping[str, frozenset[str]], is_listed: Callable[[str], bool]) -> None:
        self._unidic, self._classes, self._is_compound = unidic, classes, is_listed
        self._ends = classes["adverbials"] | classes["adverbial_ends"]
        longer, nouns = "|".join(one for one in classes["adverbials"] if len(one) > 1), "".join(classes["free_nouns"])
        # The tagger may not even divide these: it finds 中風 in 一晩中風が. But 今日本 is 今 and 日本.
        self._before_noun = re.compile(f"(?:{longer})(?=[{nouns}][がをはもにでへの])(?!(?<=今日)本[^を])")
        self._has_noun = re.compile(f"(?<={KANJI.pattern})[{nouns}][がをはもにでへの]").search

    def units(self, text: str) -> list[Unit]:
        """The tagger's units, had there been a comma after each adverbial. A space stands for it."""
        cuts = [match.end() for match in self._before_noun.finditer(text)] if self._has_noun(text) else []
        units = self._cut_at(text, cuts)
        more = [*self._ends_in(text, units)]
        return self._cut_at(text, sorted({*cuts, *more})) if more else units

    def _cut_at(self, text: str, cuts: Sequence[int]) -> list[Unit]:
        if not cuts:
            return self._unidic.units(text)
        pieces = [text[start:end] for start, end in pairwise([0, *cuts, len(text)])]
        units: list[Unit] = []
        tagged = iter(self._unidic.units(f" {_PAUSE} ".join(pieces)))
        for piece in pieces:
            first, left = len(units), len(piece.replace(" ", ""))
            while left > 0 and (unit := next(tagged, None)):
                units.append(unit._replace(follows_space=True) if 0 < first == len(units) else unit)
                left -= len(unit.text)
            next(tagged, None)  # the comma
        return units

    def _ends_in(self, text: str, units: Sequence[Unit]) -> Iterator[int]:
        ends = self._ends
        for at, unit in enumerate(units[:-1]):
            if (unit.tag == "Time" or unit.text in ends) and self._is_end(units, at):
                end = 0
                for one in units[: at + 1]:
                    end = text.index(one.text, end) + len(one.text)
                yield end

    def _is_end(self, units: Sequence[Unit], at: int) -> bool:
        unit, following = units[at], units[at + 1]
        if following.tag not in _NOUNS or following.follows_space or not KANJI.fullmatch(following.text):
            return False
        if at + 2 == len(units) or self._is_compound(unit.text + following.text):  # 当日券, or a word of a list
            return False
        if unit.text in self._classes["adverbials"]:
            return following.text not in self._classes["after_adverbials"]
        if following.text in self._classes["free_or_suffix"]:
            return False
        is_bound = unit.tag != "Time" and not (at and units[at - 1].tag in ("Num", "Noun", "Time", "Place"))
        is_free = following.text in self._classes["free_nouns"] and units[at + 2].tag in ("Part", "Aux", "Verb")
        return is_free and not is_bound

"""Numerals with their counters, as counters.grammar reads them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from lexicon.fst.grammar import Grammar
from lexicon.languages.ja.kana import KATAKANA, MARK, Sound, morae
from lexicon.languages.ja.unidic import Unit

FIGURE = "Figure"  # the tag of a numeral that was written in digits
OUTSIDE = "Outside"  # and of what the tagger saw only a stand-in for
NUMERALS = "〇零一二三四五六七八九十百千万億兆"
_DIGIT = "[一二三四五六七八九何数幾]"
# A word has one accent: 二十 and 四 each keep theirs, but 五十四 has one.
_WORD = re.compile(
    f"(?:{_DIGIT}?[千百]|[二三四七九]十|{_DIGIT}?十[一二三四五六七八九]?|{_DIGIT})[万億兆]?|[〇零万億兆]"
)
_RUN = re.compile(f"[{NUMERALS}何数幾]+")
_LONGEST_COUNTER = 3  # in units


class Numerals:
    def __init__(self, counters: Grammar) -> None:
        self._counters = counters.cascade()
        self.read = lru_cache(maxsize=1 << 14)(self._read)

    def counted(self, text: str) -> Unit | None:
        """The text as one numeral and its counter, if it is that."""
        numeral = _WORD.match(text)
        return numeral and self.read("", numeral[0], text[numeral.end() :], "一")

    def joined(self, units: Sequence[Unit]) -> Iterator[Unit]:
        """The units, with each row of numerals divided into words, the last with its counter."""
        at = 0
        while at < len(units):
            end = at
            while end < len(units) and is_numeral(units[end]) and (end == at or not units[end].follows_space):
                end += 1
            if end == at:
                yield self._unless_counted(units[at], units[at + 1 : at + 2])
                at += 1
                continue
            before = units[at - 1].text[-1] if at else ""
            *first, last = _WORD.findall("".join(unit.text for unit in units[at:end]))
            words = []
            for numeral in first:
                words.append(self.read(before, numeral, "", "") or Unit(numeral, Sound("")))
                before = numeral[-1]
            word, size = self._with_counter(before, last, units[end : end + _LONGEST_COUNTER + 1])
            if size and units[end].follows_space:
                words += self._apart(word, last)
            else:
                words.append(units[at] if not size and last in "何数幾" and not first else word)
            yield words[0]._replace(follows_space=units[at].follows_space)
            yield from words[1:]
            at = end + size

    def _unless_counted(self, unit: Unit, following: Sequence[Unit]) -> Unit:
        """UniDic has 三本 as a surname, which it seldom is without a title or a given name."""
        is_bare = unit.tag == "Name" and not any(one.tag in ("Name", "Suffix") for one in following)
        counted = is_bare and len(unit.text) > 1 and self.counted(unit.text)
        return counted._replace(follows_space=unit.follows_space) if counted else unit

    def _with_counter(self, before: str, numeral: str, following: Sequence[Unit]) -> tuple[Unit, int]:
        """The numeral with the longest counter that follows it, and the number of units in that."""
        for size in range(min(_LONGEST_COUNTER, len(following)), -1, -1):
            is_spaced = any(unit.follows_space for unit in following[1:size])
            if not is_spaced and all(unit.tag != OUTSIDE for unit in following[:size]):
                after = "".join(unit.text for unit in following[size:])[:1]
                counter = "".join(unit.text for unit in following[:size])
                if word := self.read(before, numeral, counter, after):
                    return word, size
                if size == 1 and (said := _as_counter(following[0])) and (word := self.read("", numeral, said, "")):
                    return word._replace(text=numeral + counter, lemma=numeral + counter), size
        return Unit(numeral, Sound("")), 0

    def _apart(self, word: Unit, numeral: str) -> list[Unit]:
        """3 本 is two words, which sound as they do together."""
        counter, said = word.text[len(numeral) :], morae(word.sound.kana)
        regular = self.read("", "千", counter, "一")
        own = morae(regular.sound.kana)[2:] if regular else said[-1:]
        is_native = said[len(said) - len(own) + 1 :] != own[1:]  # フタリ and ミッカ, for ニン and ニチ
        cut = max(1, len(said) - len(own) + is_native)
        accent = word.sound.accent
        return [
            Unit(numeral, Sound("".join(said[:cut]), accent if accent <= cut else 0), "Num", numeral),
            Unit(counter, Sound("".join(said[cut:]), max(0, accent - cut)), "Num", counter, follows_space=True),
        ]

    def _read(self, before: str, numeral: str, counter: str, after: str) -> Unit | None:
        marked = self._counters.best(f"{before.strip('</>')}<{numeral}/{counter}>{after.strip('</>')}")
        return Unit(numeral + counter, Sound.from_marked(marked), "Num", numeral + counter) if marked else None


def _as_counter(unit: Unit) -> str:
    """One that counters.grammar does not list, marked as its entries are."""
    is_loan = bool(KATAKANA.fullmatch(unit.text))
    is_bound = unit.is_sino and len(unit.text) == 1 and unit.tag in ("Noun", "Suffix")
    if not is_bound and not ("助数詞" in unit.subclass and (unit.is_sino or is_loan)):
        return ""
    is_short = len(morae(unit.sound.kana)) < 3
    return "=" * is_loan + (
        MARK + unit.sound.kana if is_short else Sound(unit.sound.kana, unit.sound.accent or 1).marked
    )


def is_numeral(unit: Unit) -> bool:
    return unit.tag in ("Num", FIGURE) and bool(_RUN.fullmatch(unit.text))

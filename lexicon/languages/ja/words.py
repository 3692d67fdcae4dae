"""From UniDic's short units to words: numerals with their counters, corrected readings, stems with their endings."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from lexicon.fst.grammar import Grammar
from lexicon.languages.ja import accent
from lexicon.languages.ja.kana import KANA, MARK, Sound
from lexicon.languages.ja.unidic import Unidic, Unit
from lexicon.unspaced import ContextRules, Neighbour

FIGURE = "Figure"  # the tag of a numeral that was written in digits
OUTSIDE = "Outside"  # and of what the tagger saw only a stand-in for
NUMERALS = "〇零一二三四五六七八九十百千万億兆"
_DIGIT = "[一二三四五六七八九何数幾]"
_NUMERAL_WORD = re.compile(f"(?:{_DIGIT}?[千百]|{_DIGIT}?十[一二三四五六七八九]?|{_DIGIT})[万億兆]?|[〇零万億兆]")
_NUMERAL_RUN = re.compile(f"[{NUMERALS}何数幾]+")
_LONGEST_COUNTER = 3  # in units
_LONGEST_CORRECTION = 4
_LEANING = re.compile("[ぁぃぅぇぉゃゅょゎァィゥェォャュョヮー].*|[っッ]+")
_ENDING_PARTICLES = ("て", "ば", "たり", "つつ", "ながら")
_FREE_AUXILIARIES = ("だ", "です", "らしい", "べし", "なり", "や", "じゃ")
_BOUND_PREFIXES = ("御", "不", "無", "非", "未", "小", "大", "真")
_MOST_PATHS = 12
_BOUND = "-"  # begins a reading in contexts.tsv that joins the word before it


class WordBuilder:
    def __init__(self, folder: Path, counters: Grammar) -> None:
        self.unidic = Unidic()
        self.contexts = ContextRules(folder / "data" / "contexts.tsv")
        self._counters = counters.cascade()
        self.alone = lru_cache(maxsize=1 << 15)(self._alone)

    def words(self, units: Sequence[Unit]) -> list[Unit]:
        """Words whose texts, together, are those of the units."""
        readable = list(self._readable(units))
        return [merged(group) for group in _groups(list(self._numerals(list(self._corrected(readable)))))]

    def _alone(self, text: str) -> tuple[Unit, ...]:
        """The ways to read the text as one word, likeliest first."""
        paths = [self.words(path) for path in self.unidic.paths(text, _MOST_PATHS)]
        found = [path[0] for path in paths if len(path) == 1]
        found += [merged([unit]) for unit in self.unidic.entries(text)]
        if (counted := self._counted(text)) is not None:
            found.insert(bool(found), counted)
        return tuple(word for word in found if word.sound.kana)

    def _counted(self, text: str) -> Unit | None:
        numeral = _NUMERAL_WORD.match(text)
        return numeral and self._numeral("", numeral[0], text[numeral.end() :], "一")

    def _readable(self, units: Sequence[Unit]) -> Iterator[Unit]:
        """Unknown kanji one by one, by their Sino-Japanese readings if they have any."""
        last = None
        for unit in units:
            if unit.sound.kana or unit.tag in (FIGURE, OUTSIDE):
                yield (last := unit)
                continue
            for character in unit.text:
                entries = sorted(self.unidic.entries(character), key=lambda entry: not entry.is_sino)
                if character in "々ゝゞヽヾ" and last and last.sound.kana and last.tag != OUTSIDE:
                    sound = Sound(last.sound.kana if len(last.text) == 1 else last.sound.kana[-1])
                    yield Unit(character, sound, "Suffix", character, is_known=False)
                elif character in NUMERALS and (numeral := self._numeral("", character, "", "")):
                    yield (last := numeral)
                else:
                    sound = entries[0].sound if entries else Sound("")
                    yield (last := Unit(character, sound, "Noun", character, is_known=False))

    def _corrected(self, units: list[Unit]) -> Iterator[Unit]:
        neighbours = [Neighbour(unit.text if unit.sound.kana or unit.tag == FIGURE else "", unit.tag) for unit in units]
        start = 0
        while start < len(units):
            unit, size = units[start], 1
            in_numeral = start > 0 and _is_numeral(units[start - 1]) and unit.text[0] in NUMERALS
            for end in range(min(len(units), start + _LONGEST_CORRECTION), start, -1):
                span = units[start:end]
                is_joined = all(one.sound.kana for one in span) and not any(one.follows_space for one in span[1:])
                if is_joined and not in_numeral and (marked := self.contexts.reading(neighbours, start, end)):
                    unit, size = _respelled(span, marked), end - start
                    break
            yield unit
            start += size

    def _numerals(self, units: list[Unit]) -> Iterator[Unit]:
        at = 0
        while at < len(units):
            end = at
            while end < len(units) and _is_numeral(units[end]) and (end == at or not units[end].follows_space):
                end += 1
            if end == at:
                # UniDic has 三本 as a surname, which it seldom is without a title or a given name.
                is_bare = units[at].tag == "Name" and not any(
                    u.tag in ("Name", "Suffix") for u in units[at + 1 : at + 2]
                )
                yield (is_bare and units[at].text[1:] and self._counted(units[at].text)) or units[at]
                at += 1
                continue
            before = units[at - 1].text[-1] if at else ""
            *first, last = _NUMERAL_WORD.findall("".join(unit.text for unit in units[at:end]))
            for numeral in first:
                yield self._numeral(before, numeral, "", "") or Unit(numeral, Sound(""))
                before = numeral[-1]
            word, size = self._with_counter(before, last, units[end : end + _LONGEST_COUNTER + 1])
            yield units[at] if not size and last in "何数幾" and not first else word
            at = end + size

    def _with_counter(self, before: str, numeral: str, following: list[Unit]) -> tuple[Unit, int]:
        """The numeral with the longest counter that follows it, and the number of units in that."""
        for size in range(min(_LONGEST_COUNTER, len(following)), -1, -1):
            if not any(unit.follows_space or unit.tag == OUTSIDE for unit in following[:size]):
                after = "".join(unit.text for unit in following[size:])[:1]
                if word := self._numeral(before, numeral, "".join(unit.text for unit in following[:size]), after):
                    return word, size
        return Unit(numeral, Sound("")), 0

    def _numeral(self, before: str, numeral: str, counter: str, after: str) -> Unit | None:
        marked = self._counters.best(f"{before.strip('</>')}<{numeral}/{counter}>{after.strip('</>')}")
        return Unit(numeral + counter, Sound.from_marked(marked), "Num", numeral + counter) if marked else None


def merged(units: Sequence[Unit]) -> Unit:
    """The units as one word, named after its stem."""
    stem = next((unit for unit in units if unit.tag != "Prefix"), units[0])
    text = "".join(unit.text for unit in units)
    is_inflected = stem.tag in ("Verb", "Adj", "Aux") or len(units) == 1
    return Unit(
        text,
        accent.joined(units),
        stem.tag,
        stem.lemma if is_inflected else text,
        is_known=all(unit.is_known or _LEANING.fullmatch(unit.text) for unit in units),
        is_mutated=units[0].is_mutated,
        is_derived=len(units) > 1 and any(unit.tag in ("Prefix", "Suffix") for unit in units),
    )


def _respelled(units: Sequence[Unit], marked: str) -> Unit:
    text = "".join(unit.text for unit in units)
    first = units[0]._replace(text=text, sound=Sound.from_marked(marked.lstrip(_BOUND)), shift="", is_mutated=False)
    if marked.startswith(_BOUND):
        joining = "C3" if marked[1] == MARK else "C1" if first.sound.accent else "C4"
        return first._replace(tag="Suffix", joining=joining)
    if len(units) > 1:
        return first._replace(tag="Noun", lemma=text)
    return first._replace(tag="Pron") if first.tag == "Num" else first


def _is_numeral(unit: Unit) -> bool:
    return unit.tag in ("Num", FIGURE) and bool(_NUMERAL_RUN.fullmatch(unit.text))


def _groups(units: list[Unit]) -> list[list[Unit]]:
    groups: list[list[Unit]] = []
    for unit in units:
        if groups and _joins(groups[-1], unit):
            groups[-1].append(unit)
        else:
            groups.append([unit])
    return groups


def _joins(word: list[Unit], unit: Unit) -> bool:
    last = word[-1]
    if unit.follows_space or not (unit.sound.kana and last.sound.kana) or OUTSIDE in (last.tag, unit.tag):
        return False
    if _LEANING.fullmatch(unit.text):
        return True
    if last.tag == "Prefix":
        return last.lemma in _BOUND_PREFIXES and unit.tag in ("Noun", "Time", "Verb", "Adj")
    if unit.tag == "Suffix":
        return last.tag not in ("Part", "Aux", "Num") or (not unit.is_known and not KANA.fullmatch(unit.text))
    if not last.inflection.strip():
        return False
    if unit.tag == "Aux":
        return unit.lemma not in _FREE_AUXILIARIES
    return unit.tag == "Part" and unit.lemma in _ENDING_PARTICLES

"""From UniDic's short units to words, and the other ways to read a word."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from lexicon.contexts import Neighbour
from lexicon.fst.grammar import Grammar
from lexicon.homographs import Homographs
from lexicon.languages.ja import accent
from lexicon.languages.ja.adverbials import Adverbials
from lexicon.languages.ja.compounds import Compounds
from lexicon.languages.ja.formation import LEANING, Formation, merged
from lexicon.languages.ja.kana import KANJI, MARK, Sound, voiced
from lexicon.languages.ja.numerals import FIGURE, NUMERALS, OUTSIDE, Numerals, is_numeral
from lexicon.languages.ja.rivals import Rivals, form
from lexicon.languages.ja.unidic import PROPER, Unidic, Unit

_LONGEST_CORRECTION = 4  # in units
_CLEARLY_COMMONER = 1.1  # in UniDic's costs
_BOUND = "-"  # begins a reading in contexts.tsv that joins the word before it


class WordBuilder:
    def __init__(self, folder: Path, counters: Grammar, contexts: Homographs) -> None:
        self.unidic = Unidic()
        self._contexts = contexts
        self._beginnings = {word[:size] for word in contexts.rules for size in range(1, len(word) + 1)}
        self._numerals = Numerals(counters)
        self._compounds = Compounds(self.unidic)
        self._formation = Formation(folder / "data" / "word-formation.toml", self._compounds.is_listed)
        self.units = Adverbials(self.unidic, self._formation.classes, self._compounds.is_listed).units
        self._rivals = Rivals(self.unidic, self._compounds, self._formation.classes["rare_rivals"])
        self._word = lru_cache(maxsize=1 << 14)(self._make_word)
        self.alone = lru_cache(maxsize=1 << 13)(self._alone)
        self.as_one_word = lru_cache(maxsize=1 << 13)(self._as_one_word)

    def words(self, units: Sequence[Unit]) -> list[Unit]:
        """Words whose texts, together, are those of the units."""
        return [self._word(tuple(group)) for group in self._groups(units)]

    def _as_one_word(self, text: str) -> Sound | None:
        words = self.words(self.units(text))
        return words[0].sound if len(words) == 1 else None

    def _groups(self, units: Sequence[Unit]) -> list[list[Unit]]:
        corrected = list(self._corrected(list(self._readable(units))))
        groups = self._formation.groups(list(self._numerals.joined(corrected)))
        for before, group in zip([None, *groups], groups, strict=False):
            if group[0].is_mutated and not (before and before[-1].tag in ("Noun", "Num", *PROPER)):
                group[0] = self._unmutated(group[0])
        return groups

    def _make_word(self, group: tuple[Unit, ...]) -> Unit:
        units = self._as_coined(self._compounds.reread(group)) if len(group) > 1 else list(group)
        word = merged(self._formation.bound(units))
        return word._replace(is_known=False) if self._rivals.leave_doubt(units) else word

    def _as_coined(self, word: list[Unit]) -> list[Unit]:
        """In a compound that no dictionary lists, a kanji is Sino-Japanese beside another that is, as in 既読, and
        where its native reading would need kana after it, as in コミュ障."""
        is_pair = [len(unit.text) for unit in word] == [1, 1] and any(unit.is_sino for unit in word)
        return [
            self.unidic.sino_unit(unit.text) or unit
            if KANJI.fullmatch(unit.text)
            and unit.tag == "Noun"
            and not (unit.is_sino or unit.is_attested)
            and (is_pair or (unit.lemma.startswith(unit.text) and unit.lemma != unit.text))
            else unit
            for unit in word
        ]

    def lone_kanji(self, kanji: str) -> list[Unit]:
        """Its readings in a list of words, where it is an affix as often as a word."""
        words = [one._replace(is_known=one.is_known and one.tag != "Name") for one in self.alone(kanji)]
        changed = {voiced(one.sound.kana) for one in words}
        affixes = [one for one in self._rivals.bound_forms(kanji) if not one.is_mutated]
        cost = min((one.cost for one in self._rivals.usual(kanji) if one.tag not in PROPER), default=0.0)
        first = [merged([one]) for one in affixes if one.cost + _CLEARLY_COMMONER < cost]
        last = [merged([one]) for one in affixes] + self._by_rules(kanji, is_bound=True)
        return [one for one in (*first, *words, *last) if one in words or one.sound.kana not in changed]

    def _alone(self, text: str) -> tuple[Unit, ...]:
        """The ways to read the text as one word, likeliest first."""
        found, entries = [], self._rivals.usual(text)
        units = self.unidic.units(text)
        # With no neighbours the tagger takes 語っ for a noun and a catch of the breath, and 達 for a name.
        is_stray = LEANING.fullmatch(units[-1].text) or (units[0].tag == "Name" and len(text) == 1)
        if len(groups := self._groups(units)) == 1 and not (entries and is_stray):
            found.append(self._word(tuple(groups[0])))
            if len(units) > 1 and units[0].inflection and not found[0].is_derived:
                stems = [one for one in self._rivals.usual(units[0].text) if form(one) == form(units[0])]
                found += [merged([stem, *units[1:]]) for stem in stems]
        if counted := self._numerals.counted(text):
            found.append(counted)
        found += [merged([unit]) for unit in entries]
        found += self._by_rules(text, is_bound=False)
        return tuple(word for word in found if word.sound.kana)

    def after_others(self, text: str) -> list[Unit]:
        """The readings that only neighbours bring out: a suffix's, and voiced ones."""
        return self._by_rules(text, is_bound=True) + [merged([one]) for one in self._rivals.bound_forms(text)]

    def _by_rules(self, text: str, is_bound: bool) -> list[Unit]:
        cells = (rule.reading for rule in self._contexts.rules.get(text, ()))
        sounds = [Sound.from_marked(cell.lstrip(_BOUND)) for cell in cells if cell.startswith(_BOUND) == is_bound]
        tag = next((one.tag for one in self.unidic.entries(text) if one.tag not in PROPER), "Noun") if sounds else ""
        return [Unit(text, sound, tag, text) for sound in sounds]

    def _unmutated(self, unit: Unit) -> Unit:
        """The tagger may begin a word with a form that only ends compounds, such as バコ for 箱."""
        plain = (one for one in self.unidic.entries(unit.text) if not one.is_mutated and one.lemma == unit.lemma)
        return next((one for one in plain if one.inflection == unit.inflection), unit)

    def _readable(self, units: Sequence[Unit]) -> Iterator[Unit]:
        """Unknown kanji one by one, by their Sino-Japanese readings if they have any."""
        last = None
        for unit in units:
            if unit.sound.kana or unit.tag in (FIGURE, OUTSIDE):
                yield (last := self._rivals.in_use(unit))
                continue
            for character in unit.text:
                entries = sorted(self.unidic.entries(character), key=lambda entry: not entry.is_sino)
                if character in "々ゝゞヽヾ" and last and last.sound.kana and last.tag != OUTSIDE:
                    sound = Sound(last.sound.kana if len(last.text) == 1 else last.sound.kana[-1])
                    yield Unit(character, sound, "Suffix", character, is_known=False)
                elif character in NUMERALS and (numeral := self._numerals.read("", character, "", "")):
                    yield (last := numeral)
                elif not (entries and entries[0].is_sino) and (sino := self.unidic.sino_unit(character)):
                    yield (last := sino)
                else:
                    sound = entries[0].sound if entries else Sound("")
                    yield (last := Unit(character, sound, "Noun", character, is_known=False))

    def _corrected(self, units: list[Unit]) -> Iterator[Unit]:
        neighbours: list[Neighbour] = []
        start = 0
        while start < len(units):
            unit, size = units[start], 1
            if unit.text not in self._beginnings:
                yield unit
                start += 1
                continue
            in_numeral = start > 0 and is_numeral(units[start - 1]) and unit.text[0] in NUMERALS
            for end in () if in_numeral else self._ruled_ends(units, start):
                neighbours = neighbours or [
                    Neighbour(one.text if one.sound.kana or one.tag == FIGURE else "", one.tag) for one in units
                ]
                if marked := self._contexts.reading(neighbours, start, end):
                    unit, size = _respelled(units[start:end], marked), end - start
                    break
            yield unit
            start += size

    def _ruled_ends(self, units: list[Unit], start: int) -> list[int]:
        """Where the words of contexts.tsv that begin here end, longest first."""
        ends, text = [], ""
        for end, unit in enumerate(units[start : start + _LONGEST_CORRECTION], start + 1):
            if not unit.sound.kana or (text and unit.follows_space) or text + unit.text not in self._beginnings:
                break
            text += unit.text
            if text in self._contexts.rules:
                ends.append(end)
        return ends[::-1]


def _respelled(units: Sequence[Unit], marked: str) -> Unit:
    text = "".join(unit.text for unit in units)
    sound = Sound.from_marked(marked.lstrip(_BOUND))
    first = units[0]._replace(text=text, sound=sound, accents=(sound.accent,), shift="")
    first = first._replace(is_mutated=False, is_attested=True, is_known=True)
    if marked.startswith(_BOUND):
        joining = accent.BEFORE if marked[1] == MARK else accent.OWN if sound.accent else accent.FLAT
        return first._replace(tag="Suffix", lemma="", subclass="名詞的", inflection="", joining=joining)
    if len(units) > 1:
        return first._replace(tag="Noun", lemma=text, subclass="", inflection="", joining=accent.OWN)
    return first._replace(tag="Pron") if first.tag == "Num" else first

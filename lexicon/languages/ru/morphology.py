"""Lemmas, tags and paradigms, from the OpenCorpora dictionary that pymorphy3 carries."""

from __future__ import annotations

from functools import cache
from typing import Any, NamedTuple

from lexicon.errors import missing_extra
from lexicon.languages.ru.tables import read_table

EXTRA = "ru"
_UNSEEN = 0.002  # the probability of a tag that the corpus never gave this word
_MOST_PREDICTIONS = 6
_RESTORED_YO_ODDS = 0.5
_FAR_FETCHED = 0.005  # an abbreviation or a non-standard form that is less likely than this
_NAME_ODDS = {True: 2.0, False: 0.25}  # with a capital, and without
_ABBREVIATION_ODDS = 0.01
_NONSTANDARD = frozenset({"Arch", "Infr", "Slng", "Erro", "Dist", "Init"})
_NONSTANDARD_ODDS = 0.05


class Slot(NamedTuple):
    """A place in a paradigm."""

    tags: str
    cell: str  # the forms of a cell share their stress
    evidence: tuple[tuple[str, float], ...]
    prefix: str  # по- or наи-
    suffix: str
    lemma_suffix: str
    opencorpora: str
    odds: float


class Parse(NamedTuple):
    spelling: str  # with ё
    lexeme: str  # the stem and the number of its paradigm; empty for an unknown word
    analysis: str
    slot: Slot


class Morphology:
    def __init__(self) -> None:
        try:
            import pymorphy3
            import pymorphy3_dicts_ru  # type: ignore[import-untyped]

            # With the path, it need not search the entry points of all packages.
            self._analyzer = pymorphy3.MorphAnalyzer(pymorphy3_dicts_ru.get_path(), lang="ru")
        except ImportError as error:
            raise missing_extra("Russian", EXTRA) from error
        self._dictionary = self._analyzer.dictionary
        self._tag_rows = [
            (group, frozenset(grammemes.split()), tag) for group, grammemes, tag in read_table("tags.tsv")
        ]
        self._cell_rows = [
            (frozenset(grammemes.split()), cell, _weights(evidence))
            for grammemes, cell, evidence in read_table("accents.tsv")
        ]
        self._slot = cache(self._read_slot)
        self._describe = cache(self._read_tag)

    def parses(self, word: str) -> list[Parse]:
        """Those of the dictionary. An е of the word may stand for ё."""
        found = []
        for spelling, places in self._dictionary.words.similar_items(word, self._analyzer.char_substitutes):
            for paradigm, index in places:
                slot = self._slot(paradigm, index)
                stem = spelling[len(slot.prefix) : len(spelling) - len(slot.suffix)]
                lemma = spelling if slot.tags == "Adv+Comp" else stem + slot.lemma_suffix
                found.append(Parse(spelling, f"{stem}{paradigm}", f"{lemma}+{slot.tags}", slot))
        return found

    def spellings(self, word: str) -> list[str]:
        """The words of the dictionary that this one may stand for."""
        spellings: list[str] = self._dictionary.words.similar_keys(word, self._analyzer.char_substitutes)
        return spellings

    def likely_parses(self, word: str, capital: bool) -> list[tuple[Parse, float]]:
        """With their probabilities out of context, by the tagged part of OpenCorpora. Far-fetched ones are left out."""
        parses = self.parses(word)
        if len(parses) < 2:
            return [(parse, 1.0) for parse in parses]
        seen = self._analyzer.prob_estimator.p_t_given_w.prob
        weighted = []
        for parse in parses:
            slot = parse.slot
            weight = seen(word, slot.opencorpora) + _UNSEEN * slot.odds
            weight *= _NAME_ODDS[capital] if "+Prop" in slot.tags else 1.0
            if parse.spelling != word:
                weight *= _RESTORED_YO_ODDS
            elif "+Loc" in slot.tags and any(
                other.lexeme == parse.lexeme and other.spelling != word for other in parses
            ):
                weight = _UNSEEN / 4  # the corpus writes ё, so it has жилье only as a locative
            weighted.append((parse, weight))
        total = sum(weight for _, weight in weighted)
        return [
            (parse, weight / total)
            for parse, weight in weighted
            if parse.slot.odds > _NONSTANDARD_ODDS or weight > _FAR_FETCHED * total
        ]

    def predictions(self, word: str, capital: bool) -> list[tuple[str, float]]:
        """Analyses of an unknown word, by its ending, with their probabilities."""
        weights: dict[str, float] = {}
        for parse in self._analyzer.parse(word):
            slot = self._describe(parse.tag)
            if parse.tag.POS:
                weight = parse.score * slot.odds * (_NAME_ODDS[capital] if "+Prop" in slot.tags else 1.0)
                weights.setdefault(f"{parse.normal_form}+{slot.tags}", weight)
        likeliest = sorted(weights.items(), key=lambda item: -item[1])[:_MOST_PREDICTIONS] or [(f"{word}+Noun", 1.0)]
        total = sum(weight for _, weight in likeliest)
        return [(analysis, weight / total) for analysis, weight in likeliest]

    def _read_slot(self, paradigm: int, index: int) -> Slot:
        dictionary = self._dictionary
        row = dictionary.paradigms[paradigm]  # suffixes, then tags, then prefixes
        return self._describe(dictionary.build_tag_info(paradigm, index))._replace(
            prefix=dictionary.paradigm_prefixes[row[len(row) // 3 * 2 + index]],
            suffix=dictionary.suffixes[row[index]],
            lemma_suffix=dictionary.suffixes[row[0]],
        )

    def _read_tag(self, tag: Any) -> Slot:
        grammemes = tag.grammemes
        tags: dict[str, str] = {}
        for group, needed, ours in self._tag_rows:
            if needed <= grammemes:
                tags.setdefault(group, ours)
        cell, evidence = next((row[1:] for row in self._cell_rows if row[0] <= grammemes), ("", ()))
        odds = _ABBREVIATION_ODDS if "Abbr" in grammemes else _NONSTANDARD_ODDS if grammemes & _NONSTANDARD else 1.0
        if {"2per", "plur"} <= grammemes:  # the same letters are more often an imperative
            odds /= 2
        return Slot("+".join(tags.values()), cell, evidence, "", "", "", str(tag), odds)


def _weights(text: str) -> tuple[tuple[str, float], ...]:
    items = text.split()
    return tuple(zip(items[::2], map(float, items[1::2]), strict=True))

"""Lemmas, tags and paradigms, from the OpenCorpora dictionary that pymorphy3 carries."""

from __future__ import annotations

from functools import cache
from typing import Any, NamedTuple

from lexicon.errors import missing_extra
from lexicon.languages.ru.tables import read_table

EXTRA = "ru"
_UNSEEN = 0.002  # the probability of a tag that the corpus never gave this word
_MOST_PREDICTIONS = 8
_NAME_ODDS = {True: 2.0, False: 0.02}  # with a capital, and without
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

            self._analyzer = pymorphy3.MorphAnalyzer(lang="ru")
        except (ImportError, ValueError) as error:  # the latter if its dictionary is missing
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

    def predictions(self, word: str) -> list[tuple[str, float]]:
        """Analyses of an unknown word, by its ending, with their probabilities."""
        parses = [parse for parse in self._analyzer.parse(word) if parse.tag.POS][:_MOST_PREDICTIONS]
        total = sum(parse.score for parse in parses)
        found = [(f"{parse.normal_form}+{self._describe(parse.tag).tags}", parse.score / total) for parse in parses]
        return found or [(f"{word}+Noun", 1.0)]

    def probabilities(self, word: str, parses: list[Parse], capital: bool) -> list[float]:
        """How likely each parse is out of context, by the tagged part of OpenCorpora."""
        if len(parses) == 1:
            return [1.0]
        seen = self._analyzer.prob_estimator.p_t_given_w.prob
        weights = [
            (seen(word, parse.slot.opencorpora) + _UNSEEN * parse.slot.odds)
            * (_NAME_ODDS[capital] if "+Prop" in parse.slot.tags else 1.0)
            for parse in parses
        ]
        total = sum(weights)
        return [weight / total for weight in weights]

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
        return Slot("+".join(tags.values()), cell, evidence, "", "", "", str(tag), odds)


def _weights(text: str) -> tuple[tuple[str, float], ...]:
    items = text.split()
    return tuple(zip(items[::2], map(float, items[1::2]), strict=True))

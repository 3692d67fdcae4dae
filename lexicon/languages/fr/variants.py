"""What a dictionary needs of a word, without making its readings. Those of Lexique's words are kept in an index."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from math import exp
from pathlib import Path

from lexicon.language import Language
from lexicon.languages.fr.linking import Entry, Linking
from lexicon.languages.fr.words import Words
from lexicon.packages import Index, cached_index
from lexicon.records import LEXICON

_SOURCES = ("variants.py", "linking.py", "linking.grammar", "pronunciation.grammar")
_WORTH_AN_INDEX = 500  # words, after which the run is likely to be a long one
_ROWS = 200_000


class Variants:
    def __init__(self, language: Language, words: Words, linking: Linking) -> None:
        self._notation, self._words, self._linking = language.cascade.best, words, linking
        self._asked = 0

    def of(self, written: str) -> tuple[str, dict[str, float]]:
        """For a word of letters alone."""
        word = written.lower()
        self._asked += 1
        if self._asked < _WORTH_AN_INDEX or word in self._words.ours or "œ" in word or "æ" in word:
            return self._computed(word, self._words.entries(written))
        rows = self._index.get(word)
        if not rows:
            return self._computed(word, self._words.guessed(written))
        if len(rows) == 1:
            return LEXICON, {rows[0]: 1.0}
        return LEXICON, {notation: float(share) for notation, share in map(_cells, rows)}

    def _computed(self, word: str, entries: list[Entry]) -> tuple[str, dict[str, float]]:
        forms = self._linking.forms(word, entries)
        least, _, phonemes, source = forms[0]
        if len(forms) == 1:
            return source, {self._notation(phonemes) or "": 1.0}
        weights = [exp(least - form[0]) for form in forms]
        total = sum(weights)
        shares: dict[str, float] = {}
        for form, weight in zip(forms, weights, strict=True):
            shares[form[2]] = shares.get(form[2], 0.0) + weight / total
        return source, {self._notation(phonemes) or "": share for phonemes, share in shares.items()}

    @cached_property
    def _index(self) -> Index:
        sources = [*self._words.lexique.sources, *map(Path(__file__).with_name, _SOURCES)]
        return cached_index("fr-variants", sources, self._rows, _ROWS)

    def _rows(self) -> Iterator[tuple[str, str]]:
        lexique = self._words.lexique
        for word in filter(str.isalpha, lexique.index.keys()):
            shares = self._computed(word, lexique.entries(word))[1]
            for notation, share in shares.items():
                yield word, notation if len(shares) == 1 else f"{notation}\t{share!r}"


def _cells(row: str) -> list[str]:
    return row.split("\t")

"""Takes a word that is not listed apart, into stems, affixes and substrings that nothing explains."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from lexicon.fst.bundle import Bundle
from lexicon.fst.compounds import UNEXPLAINED, Decomposer
from lexicon.fst.stems import Stem, StemTable, pack_stems
from lexicon.grammars import load_grammar
from lexicon.languages.de.tables import FOLDER, read_affixes, respellings
from lexicon.loans import Loans

UNKNOWN = "Unknown"
_AFFIXES = 1  # the number of their table


class Piece(NamedTuple):
    text: str
    stem: Stem  # for an unexplained substring, of the class UNKNOWN and with the form that the letter rules give
    is_affix: bool


class WordModel:
    def __init__(self, letters: str, stems: Bundle, loans: Loans, user_stems: Sequence[Stem] = ()) -> None:
        self._loans = loans
        self._english = lru_cache(maxsize=1 << 12)(self._lent)
        bundles = [stems, pack_stems(read_affixes()), *([pack_stems(user_stems)] if user_stems else [])]
        self._decomposer = Decomposer(load_grammar(FOLDER / "word-model.grammar")["word-model"], letters, bundles)
        self._tables = [StemTable(bundle) for bundle in bundles]
        self._letters = load_grammar(FOLDER / "letters.grammar").cascade()

    def decompose(self, word: str, withhold: bool = False) -> tuple[float, list[Piece]]:
        """The cheapest analysis of a word of the language's letters. `withhold` rules out its own entry's stems."""
        found = self._decomposer.best(word, _OwnStems(self._tables[0], word) if withhold else ())
        cost, path = found or (0.0, [(0, len(word), UNEXPLAINED, 0)])
        pieces: list[Piece] = []
        following = "#"
        for start, end, table, entry in reversed(path):
            text = word[start:end]
            stem = self._stem(text, table, entry, following)
            pieces.append(Piece(text, stem, table == _AFFIXES))
            following = stem.form
        return cost, pieces[::-1]

    def form(self, word: str) -> str:
        """That of `decompose`, without the pieces."""
        found = self._decomposer.best(word)
        forms = ["#"]
        for start, end, table, entry in reversed(found[1] if found else [(0, len(word), UNEXPLAINED, 0)]):
            forms.append(self._stem(word[start:end], table, entry, forms[-1]).form)
        return "".join(forms[:0:-1])

    def _stem(self, text: str, table: int, entry: int, following: str) -> Stem:
        stem = Stem(text, UNKNOWN, "", text) if table == UNEXPLAINED else self._tables[table].stem(entry, text)
        return stem if stem.form else self._sounded(stem, following)

    def _sounded(self, stem: Stem, following: str) -> Stem:
        """An English stem has no sounds in the table, so that English loads only when it is needed."""
        text = stem.spelling
        if stem.continuation != UNKNOWN and (sounds := self._english(text)):
            return stem._replace(form=f"#{sounds}")
        return Stem(text, UNKNOWN, f"#{self._letters.best(text + following) or ''}", text)

    def _lent(self, text: str) -> str | None:
        return self._loans.native(text) if self._loans.is_listed(text) else None


class _OwnStems:
    """The entries that come from the word itself, in any spelling."""

    def __init__(self, table: StemTable, word: str) -> None:
        self._table = table
        lemmas = (stem.lemma.lower() for stem in table.spelled(word))
        self._lemmas = {word} | {lemma for lemma in lemmas if word in respellings(lemma)}

    def __contains__(self, entry: object) -> bool:
        return isinstance(entry, int) and self._table.lemma(entry).lower() in self._lemmas

"""The affixes within a word, also within its listed parts, for `hece productivity`."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from functools import lru_cache

from lexicon.languages.de.tables import is_derivational
from lexicon.languages.de.word_model import UNKNOWN, Piece, WordModel
from lexicon.productivity import Formation

_INFLECTIONS = ("NounEnding", "AdjEnding", "VerbEnding", "Degree", "Clitic")
_DEEPEST = 4  # two entries can each seem to derive from the other


class Derivation:
    def __init__(
        self, model: WordModel, simple: Container[str], agrees: Callable[[str, Sequence[Piece]], bool]
    ) -> None:
        """`agrees` tells whether the pieces sound as the word does, which keeps Bein from being be·in."""
        self._model = model
        self._simple = simple
        self._agrees = agrees
        self._pieces = lru_cache(maxsize=1 << 16)(self._decompose)

    def formations(self, word: str) -> list[Formation]:
        pieces = self._pieces(word)
        uninflected = "".join(piece.text for piece in pieces if piece.stem.continuation not in _INFLECTIONS)
        return [Formation(uninflected, *affix) for affix in self._affixes(word, _DEEPEST)]

    def _affixes(self, word: str, depth: int) -> set[tuple[str, str]]:
        found = set()
        for piece in self._pieces(word):
            if not piece.is_affix:
                found |= self._affixes(piece.stem.lemma.lower(), depth - 1) if depth else set()
            elif is_derivational(piece.stem.continuation):
                found.add((piece.stem.lemma, piece.stem.continuation))
        return found

    def _decompose(self, word: str) -> Sequence[Piece]:
        pieces = () if word in self._simple else self._model.decompose(word, withhold=True)[1]
        is_explained = all(piece.stem.continuation not in (UNKNOWN, "English") for piece in pieces)
        return pieces if pieces and is_explained and self._agrees(word, pieces) else ()

"""The ways to split a word into a stem and an ending of inflection.grammar. Cython compiles it with endings.pxd."""

from __future__ import annotations

from typing import NamedTuple

from lexicon.fst.grammar import Grammar
from lexicon.languages.romance.respelling import Table, is_stressed

_MOST_PARSES = 64
_SHORTEST_STEM = 2
_ANY_STEM = "kk"


class Ending(NamedTuple):
    cost: float
    respelling: str
    is_stressed: bool
    tag: str


class Endings:
    """A word's longest ending decides all its splits, so those are worked out once for each such ending."""

    def __init__(self, grammar: Grammar) -> None:
        self._longest, self._inflection = grammar["longest-ending"].best, grammar["inflection"]
        self._known: dict[str | None, list[tuple[int, str, Ending]]] = {None: []}

    def splits(self, word: str, entries: Table, verbs: Table) -> list[tuple[str, str, Ending]]:
        """(stem, lemma, ending), cheapest first, for each lemma that one of the tables has."""
        longest = self._longest(word)
        if longest not in self._known:
            kept, _, written, _ = (longest or "").split("/")
            self._known[longest] = self._endings(_ANY_STEM + word[len(word) - len(kept + written) :])
        found = []
        cut, stem = -1, word
        for length, of_lemma, ending in self._known[longest]:
            if length != cut:
                cut, stem = length, word[: len(word) - length]
            lemma = stem + of_lemma
            if (lemma in entries or lemma in verbs) and len(stem) >= _SHORTEST_STEM:
                found.append((stem, lemma, ending))
        return found

    def _endings(self, word: str) -> list[tuple[int, str, Ending]]:
        """The length of what the word loses, what the lemma has there, and the ending."""
        found = []
        for parse, cost in self._inflection.paths(word, _MOST_PARSES):
            _, of_lemma, respelling, tag = parse.split("/")
            found.append((len(respelling), of_lemma, Ending(cost, respelling, is_stressed(respelling), tag)))
        return found

"""The ways to split a word into a stem and an ending of inflection.grammar."""

from __future__ import annotations

from typing import NamedTuple

from lexicon.fst.grammar import Grammar

_MOST_PARSES = 64
_ANY_STEM = "kk"


class Ending(NamedTuple):
    cost: float
    length: int  # of what the word loses
    of_lemma: str  # what the lemma has there
    respelling: str
    tag: str


class Endings:
    """A word's longest ending decides all its splits, so those are worked out once for each such ending."""

    def __init__(self, grammar: Grammar) -> None:
        self._longest, self._inflection = grammar["longest-ending"].best, grammar["inflection"]
        self._known: dict[str | None, list[Ending]] = {None: []}

    def of(self, word: str) -> list[Ending]:
        """Cheapest first."""
        longest = self._longest(word)
        if longest not in self._known:
            kept, _, ending, _ = (longest or "").split("/")
            self._known[longest] = self._splits(_ANY_STEM + word[len(word) - len(kept + ending) :])
        return self._known[longest]

    def _splits(self, word: str) -> list[Ending]:
        parses = ((parse.split("/"), cost) for parse, cost in self._inflection.paths(word, _MOST_PARSES))
        return [Ending(cost, len(ending), of_lemma, ending, tag) for (_, of_lemma, ending, tag), cost in parses]

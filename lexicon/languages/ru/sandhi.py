"""Runs sandhi.grammar over neighbouring words."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from lexicon.fst.grammar import Grammar
from lexicon.records import STRESS, Pronunciation, Reading, Token, Word

_CONTEXTS = ("p", "b", "a")  # one neighbouring phone of each kind that the rules tell apart


class Sandhi:
    def __init__(self, grammar: Grammar) -> None:
        self._before = grammar["before-word"]
        self._after = grammar["after-word"]
        self._weakened = grammar["far-from-stress"]

    def apply(self, tokens: list[Token]) -> list[Token]:
        def changed(word: Word, last: str, first: str) -> Iterable[Reading]:
            for reading in word.readings:
                notation = self._between(last, reading.pronunciation.notation, first)
                yield reading._replace(pronunciation=Pronunciation(notation))

        return _rewrite(tokens, changed)

    def assimilated(self, proclitic: Word, host: Word) -> Word:
        """A preposition is said as part of the next word, so of its listed forms the one that fits that word leads."""
        notation, following = proclitic.readings[0].pronunciation.notation, host.readings[0].pronunciation
        wanted = self._between("", notation, following.phones[0])
        if not following.notation.startswith((STRESS, "ɐ")):
            wanted = self._weakened.best(wanted) or wanted
        return with_first(proclitic, lambda other: other == wanted)

    def variants(self, notations: Iterable[str]) -> list[str]:
        found = (self._between(last, own, first) for own in notations for last in _CONTEXTS for first in _CONTEXTS)
        return list(dict.fromkeys(found))

    def _between(self, last: str, notation: str, first: str) -> str:
        notation = self._before.best(f"{notation}~{first}") or notation
        return self._after.best(f"{last}~{notation}") or notation


def with_first(word: Word, fits: Callable[[str], bool]) -> Word:
    """The readings whose notation fits come first, and the probabilities stay in their places."""
    ordered = sorted(word.readings, key=lambda reading: not fits(reading.pronunciation.notation))
    if not ordered or ordered[0] is word.readings[0]:
        return word
    pairs = zip(ordered, word.readings, strict=True)
    return word._replace(readings=tuple(new._replace(probability=old.probability) for new, old in pairs))


def _rewrite(tokens: list[Token], change: Callable[[Word, str, str], Iterable[Reading]]) -> list[Token]:
    """Calls `change` with each word and the phones on either side. A token without words keeps its neighbours apart."""
    if len(tokens) == 1 and len(tokens[0].words) < 2:
        return tokens
    phones = [
        word.readings[0].pronunciation.phones if word and word.readings else ("",)
        for token in tokens
        for word in token.words or (None,)
    ]
    phones.append(("",))
    rewritten, at = [], 0
    for token in tokens:
        words = [
            word._replace(readings=tuple(change(word, phones[index - 1][-1], phones[index + 1][0])))
            if word.readings
            else word
            for index, word in enumerate(token.words, at)
        ]
        rewritten.append(token._replace(words=tuple(words)))
        at += len(words) or 1
    return rewritten

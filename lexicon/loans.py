"""English words inside another language: their English pronunciation, made native by that language's loans.grammar."""

from __future__ import annotations

import importlib
import re
import unicodedata
from collections.abc import Iterator
from functools import cache, cached_property
from typing import Protocol

from lexicon.fst.grammar import Grammar
from lexicon.fst.lookup import Cascade
from lexicon.records import GUESS, STRESS, SYLLABLE_BREAK, Pronunciation, Reading

_LATIN = re.compile("[a-z]+(?:'[a-z]+)*")
_ACCENTS = re.compile("[\u0300-\u036f]")


class Lender(Protocol):
    """What loans need of English. Words are in a to z, with the capitals that they were written with."""

    def is_listed(self, word: str) -> bool: ...
    def is_ordinary(self, word: str) -> bool: ...
    def is_initialism(self, word: str) -> bool: ...
    def lent(self, word: str) -> str | None: ...
    def borrowed(self, word: str) -> str | None: ...


@cache
def _english() -> Lender:
    """By name, since the built-in languages are themselves users of this module."""
    lender: Lender = importlib.import_module("lexicon.languages").load_language("en")
    return lender


def english_letters(word: str) -> str:
    """The word in A to Z and apostrophes, without accents. Empty if it has other letters."""
    if word.isascii() and word.isalpha():
        return word
    plain = _ACCENTS.sub("", unicodedata.normalize("NFD", word))
    return plain if _LATIN.fullmatch(plain.lower()) else ""


class Loans:
    """The language decides which words are loans: its own words and initialisms come first. English loads on use."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar

    def is_listed(self, word: str) -> bool:
        """Whether the English lexicon has the word or its stem. It also has names from many languages."""
        return bool(letters := english_letters(word)) and _english().is_listed(letters)

    def is_ordinary(self, word: str) -> bool:
        """Whether it is listed and no mere name: meeting and downloads, but not Garcia."""
        return bool(letters := english_letters(word)) and _english().is_ordinary(letters)

    def is_initialism(self, word: str) -> bool:
        """Whether English says it letter by letter: USB and pdf, but not NASA or STOP."""
        return bool(letters := english_letters(word)) and _english().is_initialism(letters)

    def english(self, word: str) -> str | None:
        """What loans.grammar reads for the word. None if it is not in Latin letters."""
        return _english().lent(letters) if (letters := english_letters(word)) else None

    def stressed_syllable(self, word: str) -> int:
        """The number of syllables before the stress in English."""
        notation = _english().borrowed(letters) if (letters := english_letters(word)) else None
        return (notation or "").partition(STRESS)[0].count(SYLLABLE_BREAK)

    def native(self, word: str) -> str | None:
        """What loans.grammar writes for the word. None if it rejects it, or the word is not in Latin letters."""
        return self._cascade.best(english) if (english := self.english(word)) else None

    def readings(self, word: str) -> list[Reading]:
        """For a grammar that writes the language's phones, as pronunciation.grammar does."""
        notation = self.native(word)
        return [Reading(f"{word}+English", Pronunciation(notation), GUESS)] if notation else []

    def trace(self, word: str) -> Iterator[tuple[str, str]]:
        if english := self.english(word):
            yield "english", english
            yield from self._grammar.trace(english)

    @cached_property
    def _cascade(self) -> Cascade:
        return self._grammar.cascade()

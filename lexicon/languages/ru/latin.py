"""Runs latin.grammar: a word in Latin letters stays in the transcript, and is respelt to be pronounced."""

from __future__ import annotations

import re
import unicodedata

from lexicon.fst.grammar import Grammar
from lexicon.languages.ru.spelling import VOWEL, Stressed
from lexicon.languages.ru.stress import Choice
from lexicon.records import GUESS, LEXICON

_LATIN = re.compile("[a-z][a-z'\u0300-\u036f]*")
_LONGEST_INITIALISM = 3


def is_latin(word: str) -> bool:
    return word[:1] < "\u0400" and bool(_LATIN.fullmatch(unicodedata.normalize("NFD", word.lower())))


def latin_choice(grammar: Grammar, written: str) -> Choice:
    word = re.sub("[^a-z]", "", unicodedata.normalize("NFD", written.lower()))
    analysis = f"{written}+Noun+Foreign"
    if listed := grammar["listed"].best(word):
        return Choice(analysis, Stressed.from_marked(listed), LEXICON, 1.0)
    said = grammar["english"].best(word) or ""
    if len(word) == 1 or not VOWEL.search(said) or (written.isupper() and len(word) <= _LONGEST_INITIALISM):
        return Choice(analysis, Stressed.from_marked(grammar["spelled"].best(word) or ""), GUESS, 1.0)
    return Choice(analysis, Stressed(said, 0), GUESS, 1.0)

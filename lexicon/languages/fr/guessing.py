"""A word that no list has: as a form or misspelling of a listed one, as an English word, or by the letter rules."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable
from functools import cache
from math import exp

from lexicon.affixes import Listed as Stem
from lexicon.affixes import affixed
from lexicon.language import Language
from lexicon.languages.fr.lexique import Lexique
from lexicon.languages.fr.linking import Entry
from lexicon.languages.fr.rules import Rules, by_analogy
from lexicon.records import GUESS, LEXICON

_MOST_GUESSES = 8
_LONGEST_INITIALS, _LONGEST_ACRONYM = 4, 5
_REFORMED = str.maketrans("îû", "iu")  # the spelling of 1990
_AS_SPELLED_COST = 1.5
_NAME = "+Noun+Prop"
_SOUNDED = "abcdefghijklmnopqrstuvwxyzçéèêëïôüâñöä"
_VOWELLESS, _GERMAN, _ENGLISH, _FRENCH = "letters", "german", "english", "french"  # of the machine `origin`


class Guessing:
    def __init__(self, language: Language, rules: Rules, lexique: Lexique, listed: Callable[[str], list[Entry]]):
        self._language, self._rules, self._lexique, self._listed = language, rules, lexique, listed
        self._grammar = grammar = language.grammar("words")
        self._origin, self._relatives, self._classes = grammar["origin"], grammar["relatives"], grammar["word-class"]
        self._affixes = language.grammar("affixes")
        self._split = self._affixes["split"]
        self._initials = language.grammar("expansions")["initials"]

    def entries(self, cased: str) -> list[Entry]:
        """None if the word is to be spelled out. Capitals are evidence of a name or an acronym."""
        written, is_name = cased.lower(), cased.istitle()
        word = plain_letters(written) if written.strip(_SOUNDED) else written
        origin = self._origin.best(written if "'" in written and written.isascii() else word)
        if origin == _VOWELLESS or (len(word) <= _LONGEST_INITIALS and self._initials.best(word.upper()) is not None):
            return []
        found = [] if is_name else self._inflected(word)
        if not found and (spellings := self._lexique.respellings(word)):
            found = self._respelled(word, spellings, is_name)
        if not found and origin != _FRENCH:
            found = self._foreign(written, word, origin)
        if found or is_name:
            return found or self._by_rule(word, word, _NAME)
        if len(word) <= _LONGEST_ACRONYM and cased.isupper():
            return self._by_rule(word, self._grammar["acronym"].best(word) or word, _NAME)
        if self._split.best(word) is not None:
            found = self._prefixed(word)
        if not found:
            for tags, cost in _classes(self._classes.best(word)):
                found += self._by_rule(word, word, tags, cost)
        return found

    def cut_off(self, written: str) -> list[Entry]:
        """The beginning of a word, if it has no vowel yet: its consonants are sounds, not the names of letters."""
        word = plain_letters(written)
        sounds = self._origin.best(word) == _VOWELLESS and self._rules.say(f"{word}a", "")[:-1]
        return [Entry(f"{word}+Unknown", sounds, 0.0, GUESS)] if sounds else []

    def _respelled(self, word: str, spellings: list[str], is_name: bool) -> list[Entry]:
        """The listed word that this one is with an accent lost or changed: Etat, connait, apres."""
        # A name may lose the accent of its capital, but is otherwise taken as it is written.
        for spelling in spellings:
            if not is_name or spelling[1:] == word[1:]:
                is_usual = spelling.translate(_REFORMED) == word or (is_name and spelling[0] in "éèê")
                return [entry if is_usual else entry._replace(source=GUESS) for entry in self._listed(spelling)]
        return []

    def _inflected(self, word: str) -> list[Entry]:
        """The word as a form of a listed one, whose irregular sounds it keeps. It is as often right as they are."""
        found = []
        for output, cost in self._relatives.paths(word, _MOST_GUESSES):
            relative, wanted, tags = output.split("=")
            for entry in self._listed(relative):
                if any(tag in entry.analysis for tag in wanted.split()):
                    lemma, word_class, *features = entry.analysis.split("+")
                    gender = [feature for feature in features if feature in ("Masc", "Fem") and "Fem" not in tags]
                    analysis = "+".join([lemma, word_class, *gender]) + tags
                    ruled, model = self._rules.say(word, analysis), self._rules.say(relative, entry.analysis)
                    if sounds := by_analogy(ruled, model, entry.phonemes):
                        found.append(Entry(analysis, sounds, cost + entry.cost, LEXICON))
        return found

    def _foreign(self, written: str, word: str, origin: str | None) -> list[Entry]:
        """Where the origin is in doubt, the word may also be said as it is spelled."""
        if origin == _GERMAN:
            return self._by_rule(word, self._grammar["german"].best(word) or word, _NAME)
        loans = self._language.loans
        is_ordinary = loans.is_ordinary(written)
        sounds = (is_ordinary or (origin == _ENGLISH and loans.is_listed(written))) and loans.native(written)
        if not sounds:
            return []
        english = Entry(f"{word}+Noun+English", sounds, 0.0, GUESS)
        if is_ordinary and origin == _ENGLISH:
            return [english]
        return [english, *self._by_rule(word, word, _NAME, _AS_SPELLED_COST)]

    def _prefixed(self, word: str) -> list[Entry]:
        found = affixed(word, self._affixes, self._stems)
        longest = (one for one in found if one.stems == found[0].stems)
        return [Entry(word + _tags(one.analysis), one.phones, one.cost, GUESS) for one in longest]

    def _stems(self, word: str) -> list[Stem]:
        entries = self._listed(word) or self._inflected(word)
        return [Stem(entry.phonemes, _tags(entry.analysis), exp(-entry.cost)) for entry in entries]

    def _by_rule(self, word: str, spelling: str, tags: str, cost: float = 0.0) -> list[Entry]:
        sounds = self._rules.say(spelling, tags)
        return [Entry(word + tags, sounds, cost, GUESS)] if sounds else []


@cache
def _classes(written: str | None) -> list[tuple[str, float]]:
    """What the machine `word-class` writes, as tags and costs."""
    return [(tags, float(cost or 0)) for tags, _, cost in (one.partition("=") for one in (written or "").split())]


def _tags(analysis: str) -> str:
    return analysis[analysis.index("+") :]


def plain_letters(word: str) -> str:
    """The word without the accents that French spelling gives no sound to."""
    return "".join(
        letter if letter in _SOUNDED else unicodedata.normalize("NFKD", letter)[0].lower()
        for letter in word
        if letter.isalpha()
    )

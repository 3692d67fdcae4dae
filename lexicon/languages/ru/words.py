"""From one written word to its stressed forms: accents in the text, hyphens, initialisms and number compounds."""

from __future__ import annotations

import re
import unicodedata

from lexicon.fst.grammar import Grammar
from lexicon.languages.ru.morphology import Morphology
from lexicon.languages.ru.spelling import ACUTE, PROCLITIC, UNSTRESSED, VOWEL, Stressed, count_vowels
from lexicon.languages.ru.stress import Choice, Stresses
from lexicon.loans import Loans, english_letters
from lexicon.records import GUESS, LEXICON

_OTHER_MARKS = re.compile("[\u0300\u0302-\u036f]")
_LONGEST_INITIALISM = 4
_PLUS_BEFORE = re.compile(rf"\+({VOWEL.pattern})", re.IGNORECASE)
_PLUS_AFTER = re.compile(rf"(?<={VOWEL.pattern})\+", re.IGNORECASE)
_LATIN_VOWEL = re.compile("[aeiouy]")
_GRAVES = str.maketrans("ѐѝ", "еи")


def tidy(word: str) -> str:
    """In lower case, with no accent but an acute on a vowel."""
    lowered = word.lower()
    if lowered.isalpha() and "ѐ" not in lowered and "ѝ" not in lowered:
        return lowered
    bare = _OTHER_MARKS.sub("", unicodedata.normalize("NFC", lowered).translate(_GRAVES))
    return re.sub(f"(?<!{VOWEL.pattern}){ACUTE}", "", bare)


class Words:
    def __init__(self, shapes: Grammar, loans: Loans) -> None:
        self._loans = loans
        self.morphology = Morphology()
        self._stresses = Stresses(self.morphology)
        self.listed = self._stresses.listed
        self._shapes = shapes

    def is_one_word(self, hyphenated: str) -> bool:
        return self._stresses.is_listed(hyphenated) or self._shapes["clitics"].best(hyphenated) is not None

    def leans_back(self, clitic: str, host: str) -> bool:
        return (clitic, host) in self._stresses.leaning

    def choices(self, written: str) -> list[Choice]:
        """At least one, for any word of Russian letters."""
        word = tidy(written)
        if ACUTE in word:
            return self._accented(word, written)
        if self._stresses.is_listed(word):
            return self._stresses.choices(word, written[0].isupper())
        if "-" in word:
            return self._hyphenated(word)
        if not VOWEL.search(word):
            return self.spelled(word)
        choices = self._stresses.choices(word, written[0].isupper())
        if len(word) <= _LONGEST_INITIALISM and self._shapes["initialism"].best(word):
            abbreviations = sum(choice.probability for choice in choices if "+Abbr" in choice.analysis)
            if abbreviations > 0.5 or (written.isupper() and not choices[0].analysis):
                return self.spelled(word)
        return (choices[0].source == GUESS and self._compound(word)) or choices

    def undisputed(self, written: str) -> Stressed | None:
        """A short cut for dictionaries: the stress that `choices` would give every analysis."""
        return self._stresses.undisputed(written.lower()) if len(written) > _LONGEST_INITIALISM else None

    def by_analogy(self, word: str) -> Stressed | None:
        return self._stresses.by_analogy(word) if count_vowels(word) > 1 and "ё" not in word else None

    def latin(self, written: str) -> Choice:
        """A word in Latin letters stays in the transcript, and is respelt as a brand, an initialism or a loan."""
        word = english_letters(written).lower().replace("'", "")
        respelling = brand = self._shapes["brands"].best(word)
        is_long_word = written.islower() and len(word) > _LONGEST_INITIALISM and _LATIN_VOWEL.search(word)
        if not brand and len(word) > 1 and (is_long_word or not self._loans.is_initialism(written)):
            respelling = self._loans.native(written)
        if not respelling or not VOWEL.search(respelling):
            respelling = self._shapes["latin-letter-names"].best(word) or ""
        return Choice(f"{written}+Noun+Foreign", Stressed.from_marked(respelling), LEXICON if brand else GUESS, 1.0)

    def with_plus(self, written: str) -> str | None:
        """The word with an acute for each + beside a vowel: зам+ок, замо+к. None if it is a sum: чай+еда."""
        accented = _PLUS_AFTER.sub(ACUTE, _PLUS_BEFORE.sub(rf"\1{ACUTE}", written))
        parts = written.lower().split("+")
        if "+" in accented or ({*map(len, parts)} == {1} and not _PLUS_BEFORE.search(written)):
            return None
        if self._is_known("".join(parts)) or self.is_one_word("".join(parts)):
            return accented
        is_sum = {*map(len, parts)} == {1} or all(len(part) > 2 and self._is_known(part) for part in parts)
        return None if is_sum or "+" in _PLUS_BEFORE.sub("", written) else accented

    def _is_known(self, word: str) -> bool:
        return bool(self.morphology.spellings(word))

    def _accented(self, word: str, written: str) -> list[Choice]:
        """The text's own accent decides, and picks among the analyses."""
        stressed = Stressed.from_marked(word)
        choices = self.choices(stressed.spelling.capitalize() if written[0].isupper() else stressed.spelling)
        agreeing = [
            choice
            for choice in choices
            if choice.stressed.place == stressed.place and ("ё" in choice.stressed.spelling) == ("ё" in word)
        ]
        return [choice._replace(stressed=stressed, source=LEXICON) for choice in agreeing or choices]

    def _hyphenated(self, word: str) -> list[Choice]:
        """Clitics lean on their host. In any other compound, the last part has the stress."""
        if marked := self._shapes["clitics"].best(word):
            before, host, after = marked.split("=")
        else:
            before, hyphen, host = word.strip("-").rpartition("-")
            before, after = before + hyphen, ""
        analyses = [parse.analysis for parse in self.morphology.parses(word)]
        return _attached(before, self.choices(host), after, analyses)

    def spelled(self, word: str) -> list[Choice]:
        names = self._shapes["letter-names"].best(word) or "э"
        parses = self.morphology.parses(word)
        stressed = Stressed(names, count_vowels(names) - 1)
        return [Choice(f"{word}+Noun+Abbr", stressed, LEXICON if parses or len(word) == 1 else GUESS, 1.0)]

    def _compound(self, word: str) -> list[Choice]:
        """A numeral before a known word, as in двадцатипроцентная."""
        for length, head, _ in reversed(self._shapes["numeral-stems"].prefixes(word, lambda end: end < len(word) - 3)):
            if count_vowels(rest := word[length:]) and self.morphology.spellings(rest):
                choices = self._stresses.choices(rest, False)
                named = [choice._replace(analysis=head + choice.analysis) for choice in choices]
                return _attached(f"{head}-", named, "", [])
        return []


def _attached(before: str, choices: list[Choice], after: str, analyses: list[str]) -> list[Choice]:
    attached = []
    for choice in choices:
        spelling, place = choice.stressed
        place = max(place, 0) if VOWEL.search(spelling) else UNSTRESSED
        stressed = Stressed(before + spelling.rstrip(PROCLITIC) + after, count_vowels(before) + place)
        for analysis in analyses or [choice.analysis]:
            attached.append(Choice(analysis, stressed, choice.source, choice.probability))
    return attached

"""American English: CMUdict on the engine's listed lexicon, with initialisms, compounds and weak forms."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from math import exp, log
from pathlib import Path

from lexicon.affixes import Affixed, Listed, affixed
from lexicon.candidates import HINT
from lexicon.fst.grammar import Grammar
from lexicon.fst.lookup import Cascade
from lexicon.grammars import grammar_sources
from lexicon.homographs import Homographs
from lexicon.language import with_probabilities
from lexicon.languages.en import cmudict
from lexicon.languages.en.entries import fitting, package_entries
from lexicon.languages.en.spelling import bare_phones, with_joint, with_vowel_letters
from lexicon.languages.en.tagger import Tagger
from lexicon.languages.en.weak_forms import ABBREVIATION, in_phrase, weakened
from lexicon.listed import ListedLanguage
from lexicon.loans import english_letters
from lexicon.records import GUESS, LEXICON, STRESSES, SYLLABLE_BREAK, USER, Pronunciation, Reading, Word

_RIVAL_COST = 2.0  # between saying a word and spelling it, where either may be meant
_SHORT, _LONGEST_ACRONYM = 3, 5
_SURE_STEM, _TRUSTED = 5, 3  # a shorter stem may be chance (ban-tam), unless one of so many guesses sounds the same
_CAMEL_CASE = re.compile("[A-Z]+(?![a-z])|[A-Z]?[a-z']+")
_VOWEL = re.compile("[aeiouy]")
_DRAWN_OUT = re.compile(r"(.)\1\1+")


class English(ListedLanguage):
    @cached_property
    def homographs(self) -> Homographs:
        return Homographs(self.folder / self.manifest["homographs"], tagger=Tagger())

    @cached_property
    def _words(self) -> Grammar:
        return self.grammar("words")

    @cached_property
    def _affixes(self) -> Grammar:
        return self.grammar("affixes")

    @cached_property
    def _lending(self) -> Cascade:
        return self.grammar("lending").cascade()

    def prebuild(self) -> None:
        super().prebuild()
        assert self.guesser

    # The lexicon

    def package_rows(self) -> Iterable[tuple[str, Listed]]:
        own: dict[str, list[Listed]] = {}
        for word, entry in self._file_rows(self.folder / self.manifest["lexicon"]["file"]):
            own.setdefault(word, []).append(entry)
        return package_entries(own, self.grammar("affixes"), self._words["likelihood"])

    def package_sources(self) -> list[Path | str]:
        grammars = (grammar_sources(self.folder / f"{name}.grammar") for name in ("words", "affixes"))
        code = (self.folder / name for name in ("cmudict.py", "entries.py"))
        return [cmudict.version(), *code, *(path for paths in grammars for path in paths)]

    def entries(self, word: str) -> list[Listed]:
        found = []
        for rank, (phones, tags, weight) in enumerate(super().entries(word)):
            is_weak = "+Weak" in tags or (rank and "1" not in phones and phones.count("0") == 1)
            tidy = phones if is_weak else self._tidy(phones, word)
            found.append(Listed(with_joint(word, tidy, self._member), tags, weight * exp(-rank)))
        return found

    def guesser_entries(self) -> Iterable[tuple[str, Sequence[str]]]:
        listed = ((word, entry.phones.replace("- ", "")) for word, entry in self._rows() if word.isalpha())
        return dict.fromkeys((word, tuple(phones.split())) for word, phones in listed if phones.count("1") == 1)

    def entry_phones(self, pronunciation: Pronunciation) -> str:
        arpabet = self.grammar("phones-arpabet").cascade().best(pronunciation.notation) or ""
        return " ".join(item for item in arpabet.split() if item not in (*STRESSES, SYLLABLE_BREAK))

    def _member(self, word: str) -> list[str]:
        return [entry.phones for entry in super().entries(word)] if word in cmudict.ordinary_words() else []

    def _tidy(self, phones: str, word: str) -> str:
        return self._words["tidy"].best(f"{phones}={word}") or phones

    # From a word to its readings

    def own_readings(self, spoken: str) -> list[Reading]:
        written, _, hint = spoken.partition(HINT)
        if hint == "letter":
            return self._spelled(written, LEXICON)
        if written.lower() not in self.listed:
            written = english_letters(written) or english_letters(self._plain(written))
        word = written.lower()
        if listed := self.listed_readings(word):
            return self._by_capitals(written, listed)
        stem = written.removesuffix("'s") if "'" in written else written.removesuffix("s")
        is_capitals = stem.isupper() and len(stem) <= _LONGEST_ACRONYM
        if not is_capitals and (found := self.affixed_readings(word) or self._drawn_out(word)):
            return found
        if is_capitals and stem != written and self.is_initialism(stem):
            return self._spelled(stem, GUESS, " +S")
        may_be_letters = is_capitals or len(word) <= _SHORT + written.islower() or not _VOWEL.search(word)
        if may_be_letters and self._words["sayable"].best(word.replace("'", "")) is None:
            return self._spelled(written, GUESS)
        said = self.affixed_readings(word) or self._in_parts(written) or self.guessed_readings(word)
        if said and said[0].source == GUESS and (is_capitals or len(word) <= _SHORT):
            spelled = self._spelled(written, GUESS)
            return _either(spelled, said) if is_capitals and len(word) <= _SHORT else _either(said, spelled)
        return said or self._spelled(written, GUESS)

    def affixed_readings(self, word: str) -> list[Reading]:
        """A name that only looks inflected is common enough to make a guess of any form whose stem is no word."""
        found = affixed(word, self._affixes, lambda stem: self._user_stems.get(stem) or self.entries(stem))
        return self._readings((form.cost, form.analysis, form.phones, self._source(form)) for form in fitting(found))

    def _source(self, form: Affixed) -> str:
        stem, *tags = form.analysis.split("+")
        if stem in self._user_stems:
            return USER
        return (
            LEXICON if stem in cmudict.ordinary_words() or len(tags) > 1 or tags == ["Poss"] or "'" in stem else GUESS
        )

    def guessed_readings(self, word: str) -> list[Reading]:
        """As a compound or derivative of ordinary words, or else by the learnt guesser."""
        assert self.guesser
        ordinary = cmudict.ordinary_words()
        derived = affixed(word, self.grammar("derivations"), lambda stem: self.entries(stem) * (stem in ordinary))
        plausible = [bare_phones(phones) for phones, *_ in self.guesser.candidates(word)[:_TRUSTED]] if derived else []
        if kept := [
            (cost, analysis, phones, GUESS)
            for analysis, phones, cost, stems, _ in derived
            if min(map(len, stems)) >= _SURE_STEM or bare_phones(phones) in plausible
        ]:
            return self._readings(kept[:_TRUSTED])
        guesses = self.guesser.guesses(word, lambda phones: phones.count("1") == 1)
        return self._readings(
            (-log(share), f"{word}+Unknown", self._tidy(phones, word), GUESS) for phones, share in guesses
        )

    def _by_capitals(self, written: str, listed: list[Reading]) -> list[Reading]:
        """US may be an initialism, but us is not."""
        if not written.isupper():
            return _shares([one for one in listed if ABBREVIATION not in one.analysis] or listed)
        if len(written) == 2 and "+" not in listed[-1].analysis and written.lower() not in cmudict.ordinary_words():
            return _either(self._spelled(written, LEXICON), listed)
        return listed

    def _spelled(self, written: str, source: str, ending: str = "") -> list[Reading]:
        names = self._words["spelled"].best(written.lower().replace("'", ""))
        phones = self._affixes["join"].best(names + ending) if names else None
        return self._readings([(0.0, written + ABBREVIATION + ending.strip(), phones, source)] if phones else [])

    def _drawn_out(self, word: str) -> list[Reading]:
        """sooo, goood"""
        shorter = (_DRAWN_OUT.sub(r"\1" * size, word) for size in (1, 2)) if _DRAWN_OUT.search(word) else ()
        found = sorted((one for one in shorter if one in self.listed), key=lambda one: -len(one))
        meant = next((one for one in found if one in cmudict.ordinary_words()), found[-1] if found else "")
        return [reading._replace(source=GUESS) for reading in self.listed_readings(meant)]

    def _in_parts(self, written: str) -> list[Reading]:
        """MacBook, eSIM"""
        parts = _CAMEL_CASE.findall(written)
        if len(parts) < 2 or parts[0] == "Mc" or "'" in written:
            return []
        said = [self._spelled(part, GUESS) if len(part) == 1 else self.own_readings(part) for part in parts]
        phones = self._affixes["join"].best(" # ".join(self.entry_phones(r[0].pronunciation) for r in said))
        return self._readings([(0.0, "#".join(parts), phones, GUESS)] if phones else [])

    def _plain(self, written: str) -> str:
        return "".join(self._words["plain"].best(c.lower()) or english_letters(c) for c in written)

    def trace(self, spoken: str) -> Iterator[tuple[str, str]]:
        for reading in self.own_readings(spoken):
            yield reading.source, f"{reading.analysis} → {reading.pronunciation.notation}"

    # The sentence

    def as_clitic(self, word: Word) -> Word:
        return weakened(word)

    def join_clitics(self, alone: list[Word], leaned: list[Word]) -> list[Word]:
        return in_phrase(alone, leaned, self)

    # What other languages ask: see lexicon/loans.py

    def is_listed(self, word: str) -> bool:
        return word.lower() in self.listed or bool(self.affixed_readings(word.lower()))

    def is_ordinary(self, word: str) -> bool:
        return word.lower() in cmudict.ordinary_words() and self.is_listed(word)

    def is_initialism(self, word: str) -> bool:
        readings = self.own_readings(word)
        if word.isupper() and len(word) == 2 and any(ABBREVIATION in reading.analysis for reading in readings):
            return True
        said = [reading.pronunciation.phones for reading in (*readings[:1], *self._spelled(word, GUESS))]
        return len(set(said)) == 1

    def lent(self, word: str) -> str | None:
        notation = self.borrowed(word)
        return self._lending.best(with_vowel_letters(word.lower(), notation, self.vowels)) if notation else None

    def borrowed(self, word: str) -> str | None:
        """Borrowers take nouns and adjectives: live as in live music."""
        if word.islower() and len(self.listed.get(word)) == 1:  # most words, and there is nothing to rank
            return self.notation(self.entries(word)[0].phones)
        readings = self.own_readings(word)
        if readings and readings[0].analysis.endswith(f"{word.lower()}+Verb"):
            readings = [one for one in readings if one.analysis.endswith(("+Noun", "+Adj"))] or readings
        return readings[0].pronunciation.notation if readings else None


def _shares(readings: list[Reading]) -> list[Reading]:
    return with_probabilities((-log(reading.probability), reading) for reading in readings)


def _either(first: list[Reading], second: list[Reading]) -> list[Reading]:
    known = {reading.pronunciation for reading in first}
    others = [reading for reading in second if reading.pronunciation not in known]
    return with_probabilities(
        (cost + log(group[0].probability / reading.probability), reading)
        for cost, group in ((0.0, first), (_RIVAL_COST, others))
        for reading in group
    )


LANGUAGE = English

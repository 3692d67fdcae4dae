"""Russian."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from lexicon.candidates import HINT, PLAIN_COST, WORD, Candidate
from lexicon.fst.lattice import Lattice
from lexicon.fst.lookup import Cascade
from lexicon.language import Language
from lexicon.languages.ru.agreement import Agreement
from lexicon.languages.ru.dictionary import Dictionary
from lexicon.languages.ru.labels import Labels, with_label
from lexicon.languages.ru.sandhi import Sandhi, with_first
from lexicon.languages.ru.spelling import ACUTE, Stressed, is_latin
from lexicon.languages.ru.stress import Choice
from lexicon.languages.ru.words import Words, tidy
from lexicon.records import LEXICON, STRESS, Pronunciation, Reading, Token, Variants, Word

_LATIN_COST = 40.0
_FEW_WORDS = 500  # are not worth building the table of all
_LEAST_AS_SPELLED = 0.05
_READABLE = re.compile("[а-яё][а-яё'\u0301-]*")
_LETTERS = "[а-яёѐѝ\u0300-\u036f]+"
_HYPHENATED = re.compile(
    rf"(?<![\w'\u0300-\u036f]){_LETTERS}(?:-{_LETTERS}){{1,2}}(?![\w'\u0300-\u036f])", re.IGNORECASE
)
_BETWEEN_HYPHENS = re.compile("[^-]+")
_WITH_PLUS = re.compile(r"(?<![\w+])\+?[а-яё]+(?:-?\+[а-яё]+|-[а-яё]+)*\+?(?![\w+])", re.IGNORECASE)


class Russian(Language):
    leaves_plain_words = True
    _asked = 0  # words, for dictionaries

    @cached_property
    def _words(self) -> Words:
        return Words(self.grammar("shapes"), self.loans)

    @cached_property
    def _dictionary(self) -> Dictionary:
        return Dictionary(self._words.listed, self._own_variants)

    @cached_property
    def _agreement(self) -> Agreement:
        return Agreement(self.grammar("agreement"), self.grammar("phrases"), Labels(self._words.morphology))

    @cached_property
    def _respelling(self) -> Cascade:
        return self.grammar("respelling").cascade()

    @cached_property
    def _sandhi(self) -> Sandhi:
        return Sandhi(self.grammar("sandhi"))

    def lower(self, text: str) -> str:
        return tidy(text).replace(ACUTE, "")

    def is_readable(self, word: str) -> bool:
        return bool(_READABLE.fullmatch(tidy(word))) or is_latin(word)

    def candidates(self, text: str, style: str) -> list[Candidate]:
        words = self._words  # reports a missing extra at the first line
        found = [with_label(_costed(candidate), text) for candidate in super().candidates(text, style)]
        for match in _HYPHENATED.finditer(text) if "-" in text else ():
            if words.is_one_word(self.lower(match[0])):
                found.append(Candidate(match.start(), match.end(), (match[0],), PLAIN_COST, WORD))
        for match in _WITH_PLUS.finditer(text) if "+" in text else ():
            found += self._stressed_by_plus(match)
        return found

    def _stressed_by_plus(self, match: re.Match[str]) -> Iterator[Candidate]:
        """The match as one word, or else each of its parts between hyphens."""
        is_one = self._words.is_one_word(self.lower(match[0].replace("+", "")))
        for part in [match] if is_one else _BETWEEN_HYPHENS.finditer(match.string, *match.span()):
            if "+" in part[0] and (accented := self._words.with_plus(part[0])):
                yield Candidate(part.start(), part.end(), (accented,), PLAIN_COST, WORD)

    def choose(self, lattice: Lattice[Candidate]) -> list[Candidate]:
        return self._agreement.choose(lattice)

    def filtered(self, lattice: Lattice[Candidate]) -> list[Candidate]:
        return self._agreement.survivors(lattice)

    def own_readings(self, spoken: str) -> list[Reading]:
        choices = self._choices(spoken)
        if not all(choice.analysis for choice in choices):
            predictions = self._words.morphology.predictions(self.head(spoken), spoken[0].isupper())
            choices = [
                choice._replace(analysis=analysis, probability=choice.probability * share)
                for choice in choices
                for analysis, share in predictions
            ]
        notations = {stressed: self._notation(stressed) for stressed in {choice.stressed for choice in choices}}
        merged: dict[tuple[str, Stressed, str], float] = defaultdict(float)
        for analysis, stressed, source, probability in choices:
            merged[analysis, stressed, source] += probability
        shares = self._shares(choices, notations)
        readings = [
            Reading(analysis, Pronunciation(notations[stressed]), source, probability)
            for (analysis, stressed, source), probability in merged.items()
        ]
        # The likeliest pronunciation leads, even if its probability is spread over many analyses.
        return sorted(readings, key=lambda r: (-shares[r.pronunciation.notation], -r.probability))

    def variants_of(self, words: Sequence[str]) -> list[tuple[str, dict[str, float]]]:
        self._asked += len(words)
        if self._asked < _FEW_WORDS:
            return super().variants_of(words)
        look_up, users = self._dictionary.get, self._user_readings
        return [(word not in users and look_up(word)) or self.variants(word) for word in words]

    def variants(self, spoken: str) -> Variants:
        is_users = "/" in spoken or (self._user_readings and self.head(spoken) in self._user_readings)
        own = None if is_users else self._own_variants(spoken)
        return own if own and own.probabilities else super().variants(spoken)

    def _own_variants(self, spoken: str) -> Variants:
        if stressed := self._words.undisputed(spoken):
            return Variants(LEXICON, {self._notation(stressed): 1.0})
        choices = self._choices(spoken)
        if not choices:
            return Variants(LEXICON, {})
        notations = {stressed: self._notation(stressed) for stressed in {choice.stressed for choice in choices}}
        shares = self._shares(choices, notations)
        best = max(choices, key=lambda choice: (shares[notations[choice.stressed]], choice.probability))
        return Variants(best.source, dict(sorted(shares.items(), key=lambda item: -item[1])))

    def by_rule(self, word: str) -> str | None:
        """The word with the stress that analogy alone gives it."""
        stressed = self._words.by_analogy(self.lower(word))
        return self._notation(stressed) if stressed else None

    def trace(self, spoken: str) -> Iterator[tuple[str, str]]:
        for stressed in dict.fromkeys(choice.stressed for choice in self._choices(spoken)):
            yield "stress", stressed.marked
            yield "respelling", (respelled := self._respelled(stressed))
            yield from self.grammar("pronunciation").trace(respelled)

    def rank(self, tokens: list[Token]) -> list[Token]:
        """Grammar first, and then the rules that know single words. A line that writes ё means е by е."""
        if any("ё" in token.text for token in tokens):
            tokens = [token._replace(words=tuple(map(self._as_spelled, token.words))) for token in tokens]
        return super().rank(self._agreement.rank(tokens))

    def _as_spelled(self, word: Word) -> Word:
        if "е" not in word.word or len(word.readings) < 2:
            return word
        choices = self._words.choices(word.word)
        spelled = {self._notation(choice.stressed) for choice in choices if "ё" not in choice.stressed.spelling}
        kept = [reading for reading in word.readings if reading.pronunciation.notation in spelled]
        total = sum(reading.probability for reading in kept)
        if total < _LEAST_AS_SPELLED:
            return word
        return word._replace(readings=tuple(r._replace(probability=r.probability / total) for r in kept))

    def as_clitic(self, word: Word) -> Word:
        """Most have a listed form with reduced vowels. Но keeps its о."""
        leaning = with_first(word, _is_unstressed)
        return leaning if word.readings and _is_unstressed(_notation(leaning)) else super().as_clitic(word)

    def join_clitics(self, alone: list[Word], leaned: list[Word]) -> list[Word]:
        """From the end, since each proclitic follows the word after it. In не́ было and на́ пол it takes the stress."""
        words = list(leaned)
        for at in reversed(range(len(words) - 1)):
            clitic, host = words[at : at + 2]
            if not clitic.readings or not host.readings:
                continue
            if self._words.leans_back(clitic.word, host.word):
                words[at] = with_first(clitic, lambda notation: STRESS in notation)._replace(accented=True)
                words[at + 1] = with_first(host, _is_unstressed)._replace(accented=False)
            elif len(clitic.readings) > 1 and _is_unstressed(_notation(clitic)) and clitic.word not in self.enclitics:
                words[at] = self._sandhi.assimilated(clitic, host)
        return words

    def sandhi(self, tokens: list[Token]) -> list[Token]:
        return self._sandhi.apply(tokens)

    def sandhi_variants(self, spoken: str) -> list[str]:
        return self._sandhi.variants(self.variants(spoken).probabilities)

    def _choices(self, spoken: str) -> list[Choice]:
        """A word that an expansion made keeps the analyses nearest to its hint, and so their stress."""
        written, _, hint = spoken.partition(HINT)
        if hint.endswith("+Letter"):
            return self._words.spelled(tidy(written))
        if is_latin(written):
            return [self._words.latin(written)]
        choices = self._words.choices(written) if self.is_readable(written) else []
        if hint:
            choices = _hinted(choices, hint)
        total = sum(choice.probability for choice in choices)
        if abs(total - 1) < 1e-9:
            return choices
        return [choice._replace(probability=choice.probability / total) for choice in choices]

    def _respelled(self, stressed: Stressed) -> str:
        return Stressed(self._respelling.best(stressed.spelling) or stressed.spelling, stressed.place).marked

    def _notation(self, stressed: Stressed) -> str:
        return self.cascade.best(self._respelled(stressed)) or ""

    @staticmethod
    def _shares(choices: list[Choice], notations: dict[Stressed, str]) -> dict[str, float]:
        shares: dict[str, float] = defaultdict(float)
        for choice in choices:
            shares[notations[choice.stressed]] += choice.probability
        return shares


def _notation(word: Word) -> str:
    return word.readings[0].pronunciation.notation


def _is_unstressed(notation: str) -> bool:
    return STRESS not in notation


def _costed(candidate: Candidate) -> Candidate:
    """Latin letters are a word only where no pattern reads them, as a Roman numeral or a currency."""
    is_foreign = candidate.kind == WORD and is_latin(candidate.words[0])
    return candidate._replace(cost=_LATIN_COST) if is_foreign else candidate


def _hinted(choices: list[Choice], hint: str) -> list[Choice]:
    wanted = set(hint.split("+"))
    fits = [len(wanted.intersection(choice.analysis.split("+"))) for choice in choices]
    return [choice for choice, fit in zip(choices, fits, strict=True) if fit == max(fits)]


LANGUAGE = Russian

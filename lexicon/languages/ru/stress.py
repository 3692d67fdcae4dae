"""Pairs each analysis of a word with its stress: from our table, the lexicon, the lexeme's other forms, or analogy."""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from lexicon.languages.ru.indexes import listed, load_indexes
from lexicon.languages.ru.morphology import Morphology, Parse
from lexicon.languages.ru.spelling import ACUTE, PROCLITIC, Stressed, count_vowels, without_yo
from lexicon.languages.ru.tables import read_table
from lexicon.records import GUESS, LEXICON

# A stress scores the evidence of accents.tsv, and these.
_LISTED = 0.65
_ANALOGY = 0.2
_SURE = 0.3  # evidence below this leaves a stress a guess
_SHARPNESS = 6  # turns the ratio of two scores into odds
_RUNNER_UP = 0.6  # a second guess is kept if it scores this much of the first
_LATER_VARIANT = 0.3  # the odds of a stress in our table against the one before it


class Choice(NamedTuple):
    analysis: str  # empty for a word that the morphology lacks
    stressed: Stressed
    source: str
    probability: float


class Stresses:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self._words, self._lexemes, self._analogy = load_indexes(morphology)
        self._votes = lru_cache(maxsize=1 << 14)(self._read_votes)
        self._own: dict[str, list[tuple[Stressed, list[str]]]] = defaultdict(list)
        for tags, forms in read_table("stress.tsv"):
            for form in forms.split():
                word = without_yo(form.partition("=")[0]).replace(ACUTE, "").replace(PROCLITIC, "")
                self._own[word].append((Stressed.from_marked(form.rpartition("=")[2]), tags.strip("*").split()))

    def is_listed(self, word: str) -> bool:
        return without_yo(word) in self._own

    def choices(self, word: str, capital: bool) -> list[Choice]:
        """For a lower-case word that has a vowel or is in our table. Its ё, if it has one, is believed."""
        parses = self._morphology.parses(word)
        plain = without_yo(word)
        own = [entry for entry in self._own.get(plain, ()) if _fits(word, entry[0])]
        if not parses:
            shares = _in_order([stress for stress, _ in own])
            source, shares = (LEXICON, shares) if own else self._unparsed(word, plain)
            return [Choice("", stress, source, share) for stress, share in shares.items()]
        known = listed(self._words, plain)
        choices = []
        decided: dict[tuple[object, ...], tuple[str, dict[Stressed, float]]] = {}
        for parse, probability in zip(parses, self._morphology.probabilities(word, parses, capital), strict=True):
            if own and (stresses := _own_stresses(parse, own)):
                source, shares = LEXICON, _in_order(stresses)
            else:
                key = parse.spelling, parse.lexeme, parse.slot.evidence
                source, shares = decided.get(key) or decided.setdefault(key, self._parsed(parse, known))
            choices += [Choice(parse.analysis, stress, source, probability * share) for stress, share in shares.items()]
        return choices

    def _parsed(self, parse: Parse, known: list[Stressed]) -> tuple[str, dict[Stressed, float]]:
        spelling = parse.spelling
        count = count_vowels(spelling)
        if count == 1:
            return LEXICON, {Stressed(spelling, 0): 1.0}
        if "ё" in spelling:
            return self._with_yo(spelling)
        places = [stress.place for stress in known if stress.spelling == spelling]
        scores = self._evidence(parse, count)
        for place in places:
            scores[place] += _LISTED
        best = max(scores.values(), default=0.0)
        if best < _SURE or len(places) > 1:
            for stress, share in self._analogy.shares(spelling).items():
                scores[stress.place] += _ANALOGY * share
        top = max(scores.values())
        kept = {
            Stressed(spelling, place): (score / top) ** _SHARPNESS
            for place, score in scores.items()
            if score == top or place in places or (not places and score > _RUNNER_UP * top)
        }
        return LEXICON if best >= _SURE else GUESS, _normalised(kept)

    def _evidence(self, parse: Parse, count: int) -> dict[int, float]:
        scores: dict[int, float] = defaultdict(float)
        votes = self._votes(parse.lexeme)
        shift = count_vowels(parse.slot.prefix) if parse.slot.prefix else 0
        for cell, weight in parse.slot.evidence:
            if cell == "LAST":
                scores[count - 1] += weight
            elif cell == "STEM":
                for place in [place for place in scores if place < count - 1]:
                    scores[place] += weight
            for place, share in votes.get(cell, ()):
                scores[max(0, min(place + shift, count - 1))] += weight * share
        return scores

    def _read_votes(self, lexeme: str) -> dict[str, list[tuple[int, float]]]:
        """The share of each place in each cell. A cell of few forms has less than a whole to share out."""
        items = "".join(self._lexemes.get(lexeme)).split()
        rows = list(zip(items[::3], map(int, items[1::3]), map(float, items[2::3]), strict=True))
        totals: dict[str, float] = defaultdict(lambda: 0.5)
        for cell, _, count in rows:
            totals[cell] += count
        votes = defaultdict(list)
        for cell, place, count in rows:
            votes[cell].append((place, count / totals[cell]))
        return votes

    def _with_yo(self, spelling: str) -> tuple[str, dict[Stressed, float]]:
        """Ё is stressed, unless a whole word follows it in a compound: трёхэтажный."""
        after = spelling.rpartition("ё")[2]
        for start in range(1, min(5, len(after) - 4)):
            head, rest = spelling[: len(spelling) - len(after) + start], after[start:]
            if head.endswith(("ёх", "о", "е")) and count_vowels(rest) > 1 and self._morphology.parses(rest):
                best = max(self.choices(rest, False), key=lambda choice: choice.probability)
                place = count_vowels(head) + best.stressed.place
                return best.source, {Stressed(head + best.stressed.spelling, place): 1.0}
        return LEXICON, {Stressed.from_marked(spelling): 1.0}

    def _unparsed(self, word: str, plain: str) -> tuple[str, dict[Stressed, float]]:
        if "ё" in word:
            return GUESS, self._with_yo(word)[1]
        if known := listed(self._words, plain):
            shares = self._analogy.shares(word) if len(known) > 1 else {}
            return LEXICON, _normalised({stress: 1 + shares.get(stress, 0.0) for stress in known})
        shares = self._analogy.shares(word)
        top = max(shares.values())
        return GUESS, _normalised({stress: share for stress, share in shares.items() if share > _RUNNER_UP * top})


def _fits(word: str, stress: Stressed) -> bool:
    return "ё" not in word or "ё" in stress.spelling


def _own_stresses(parse: Parse, own: list[tuple[Stressed, list[str]]]) -> list[Stressed]:
    """Entries with tags that the parse has beat those for any parse. Either must agree with it on ё."""
    tags = set(parse.slot.tags.split("+"))
    fitting = [(stress, needed) for stress, needed in own if ("ё" in stress.spelling) == ("ё" in parse.spelling)]
    tagged = [stress for stress, needed in fitting if needed and tags.issuperset(needed)]
    return tagged or [stress for stress, needed in fitting if not needed]


def _in_order(stresses: list[Stressed]) -> dict[Stressed, float]:
    return _normalised({stress: _LATER_VARIANT**rank for rank, stress in enumerate(stresses)})


def _normalised(weights: dict[Stressed, float]) -> dict[Stressed, float]:
    total = sum(weights.values())
    return {stress: weight / total for stress, weight in weights.items()}

"""Pairs each analysis of a word with its stress: from our table, the lexicon, the lexeme's other forms, or analogy."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from lexicon.languages.ru.indexes import Listing, listed, load_indexes, read_shares, shares_by_cell
from lexicon.languages.ru.morphology import Morphology, Parse
from lexicon.languages.ru.spelling import ACUTE, PROCLITIC, Stressed, count_vowels, without_yo
from lexicon.languages.ru.tables import read_table
from lexicon.records import GUESS, LEXICON

# A stress scores the evidence of accents.tsv, and these.
_IN_MAIN, _IN_SECOND, _IN_SECOND_AMONG_HOMOGRAPHS = 0.4, 0.55, 0.15
_ANALOGY = 0.2
_SURE = 0.3  # evidence below this leaves a stress a guess
_SHARPNESS = 6  # turns the ratio of two scores into odds
_LEAST_ODDS = 0.02  # of a listed homograph
_RUNNER_UP = 0.75  # a second stress is kept if it scores this much of the first
_UNLISTED_ANALYSIS = 0.1  # the odds of an analysis whose stress no lexicon has for the word
_MOBILE = ("short", "comparative", "locative")  # cells that a fixed stress of our table does not reach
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
        self._own: dict[str, list[tuple[Stressed, list[str]]]] = defaultdict(list)
        self._fixed = {
            form.replace(ACUTE, ""): Stressed.from_marked(form).place
            for (forms,) in read_table("fixed-stress.tsv")
            for form in forms.split()
        }
        for tags, forms in read_table("stress.tsv"):
            for form in forms.split():
                word = without_yo(form.partition("=")[0]).replace(ACUTE, "").replace(PROCLITIC, "")
                self._own[word].append((Stressed.from_marked(form.rpartition("=")[2]), tags.strip("*").split()))

    def is_listed(self, word: str) -> bool:
        return without_yo(word) in self._own

    def undisputed(self, word: str) -> Stressed | None:
        """The one stress of a word on which all sources agree. `choices` gives it to every analysis."""
        if word in self._own or "ё" in word:
            return None
        listing = listed(self._words, word)
        return listing.main[0] if listing.agree_on(word) and self._morphology.spellings(word) in ([word], []) else None

    def by_analogy(self, word: str) -> Stressed:
        shares = self._analogy.shares(word)
        return max(shares, key=shares.__getitem__)

    def choices(self, word: str, capital: bool) -> list[Choice]:
        """For a lower-case word that has a vowel or is in our table. Its ё, if it has one, is believed."""
        parses = self._morphology.likely_parses(word, capital)
        plain = without_yo(word)
        own = [entry for entry in self._own.get(plain, ()) if _fits(word, entry[0])]
        if not parses:
            untagged = [stress for stress, _ in own]
            source, shares = (LEXICON, _in_order(untagged)) if own else self._unparsed(word, plain)
            return [Choice("", stress, source, share) for stress, share in shares.items()]
        listing = listed(self._words, plain)
        choices = []
        decided: dict[tuple[object, ...], tuple[str, dict[Stressed, float]]] = {}
        for parse, probability in parses:
            key = parse.spelling, parse.lexeme, parse.slot.evidence
            source, shares = decided.get(key) or decided.setdefault(key, self._parsed(parse, listing))
            if own and (stresses := _own_stresses(parse, own)):
                # Our table lists what is frequent; a rare homograph that this lexeme bears out stays.
                best = max(shares, key=shares.__getitem__)
                is_rare = len(listing.main) > 1 and best in listing.main and all(best != entry[0] for entry in own)
                source, shares = LEXICON, _in_order(stresses) | ({best: _LEAST_ODDS} if is_rare else {})
            elif (listing.main or own) and shares.keys().isdisjoint(listing.both):
                probability *= _UNLISTED_ANALYSIS
            choices += [Choice(parse.analysis, stress, source, probability * share) for stress, share in shares.items()]
        if own:
            return _ordered_by_yo(choices, [stress for stress, tags in own if not tags])
        return choices + _left_over(choices, listing.main) if len(listing.main) > 1 else choices

    def _parsed(self, parse: Parse, listing: Listing) -> tuple[str, dict[Stressed, float]]:
        spelling = parse.spelling
        if "ё" not in spelling and listing.agree_on(spelling):
            return LEXICON, {listing.main[0]: 1.0}
        count = count_vowels(spelling)
        if count < 2:
            return LEXICON, {Stressed.from_marked(spelling): 1.0}
        if "ё" in spelling:
            return self._with_yo(spelling)
        if (fixed := self._fixed.get(parse.analysis.partition("+")[0])) is not None and parse.slot.cell not in _MOBILE:
            return LEXICON, {Stressed(spelling, min(fixed, count - 1)): 1.0}
        main = [stress.place for stress in listing.main if stress.spelling == spelling]
        homographs = main if len(main) > 1 else []
        scores = self._evidence(parse, count, homographs)
        for place in main:
            scores[place] += _IN_MAIN
        for stress in listing.second:
            if stress.spelling == spelling:
                scores[stress.place] += _IN_SECOND_AMONG_HOMOGRAPHS if homographs else _IN_SECOND
        is_sure = max(scores.values(), default=0.0) >= _SURE
        if not is_sure:
            for stress, share in self._analogy.shares(spelling).items():
                scores[stress.place] += _ANALOGY * share
        top = max(scores.values())
        kept = {
            Stressed(spelling, place): (score / top) ** _SHARPNESS
            for place, score in scores.items()
            if score > _RUNNER_UP * top
        }
        return LEXICON if is_sure else GUESS, _normalised(kept)

    def _evidence(self, parse: Parse, count: int, homographs: list[int]) -> dict[int, float]:
        scores: dict[int, float] = defaultdict(float)
        shares = shares_by_cell(self._lexemes, parse.lexeme)
        shift = count_vowels(parse.slot.prefix) if parse.slot.prefix else 0
        for cell, weight in parse.slot.evidence:
            if cell in shares:
                for place, share in read_shares(shares[cell]):
                    scores[max(0, min(place + shift, count - 1))] += weight * share
            elif cell == "LAST":
                scores[count - 1] += weight
            elif cell == "STEM":
                for place in homographs:
                    scores[place] += weight * (place < count - 1)
        return scores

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
        listing = listed(self._words, plain)
        if len(listing.both) == 1 or count_vowels(word) == 1:
            return LEXICON if listing.both else GUESS, {(listing.both or [Stressed(word, 0)])[0]: 1.0}
        shares = self._analogy.shares(word)
        if listing.both:  # both lexicons guessed many of their rare names, so a dispute leaves a guess
            weights = {
                stress: 0.5 + 0.2 * (stress in listing.second) + shares.get(stress, 0) for stress in listing.both
            }
            return GUESS, _normalised(weights)
        top = max(shares.values())
        return GUESS, _normalised({stress: share for stress, share in shares.items() if share > _RUNNER_UP * top})


def _ordered_by_yo(choices: list[Choice], stresses: list[Stressed]) -> list[Choice]:
    """Where our table has a word both with and without ё, its order overrules the corpus's counts."""
    if len({"ё" in stress.spelling for stress in stresses}) < 2:
        return choices
    wanted = _in_order(stresses)
    totals: dict[Stressed, float] = defaultdict(float)
    for choice in choices:
        totals[choice.stressed] += choice.probability
    return [
        choice._replace(probability=choice.probability / totals[stress] * wanted.get(stress, _LEAST_ODDS))
        for choice in choices
        for stress in [choice.stressed]
    ]


def _left_over(choices: list[Choice], homographs: list[Stressed]) -> list[Choice]:
    """Listed stresses that no analysis chose, such as the rarer of за́мок and замо́к, share the likeliest analysis."""
    chosen = {choice.stressed for choice in choices}
    found = []
    for stress in homographs:
        alike = [choice for choice in choices if choice.stressed.spelling == stress.spelling]
        if alike and stress not in chosen:
            best = max(alike, key=lambda choice: choice.probability)
            found.append(best._replace(stressed=stress, probability=best.probability * _LEAST_ODDS))
    return found


def _fits(word: str, stress: Stressed) -> bool:
    return "ё" not in word or "ё" in stress.spelling


def _own_stresses(parse: Parse, own: list[tuple[Stressed, list[str]]]) -> list[Stressed]:
    """The entries that ask for most of the tags of the parse, and agree with it on ё."""
    tags = set(parse.slot.tags.split("+"))
    fitting = [(stress, needed) for stress, needed in own if ("ё" in stress.spelling) == ("ё" in parse.spelling)]
    fitting = [(stress, needed) for stress, needed in fitting if tags.issuperset(needed)]
    most = max((len(needed) for _, needed in fitting), default=0)
    return list(dict.fromkeys(stress for stress, needed in fitting if len(needed) == most))


def _in_order(stresses: list[Stressed]) -> dict[Stressed, float]:
    return _normalised({stress: _LATER_VARIANT**rank for rank, stress in enumerate(stresses)})


def _normalised(weights: dict[Stressed, float]) -> dict[Stressed, float]:
    total = sum(weights.values())
    return {stress: weight / total for stress, weight in weights.items()}

"""Pairs each analysis of a word with its stress: from our table, the lexicon, the lexeme's other forms, or analogy."""

from __future__ import annotations

import re
from collections import defaultdict
from math import exp
from typing import NamedTuple

from lexicon.languages.ru.indexes import Listing, listed, load_indexes, read_shares, shares_by_cell
from lexicon.languages.ru.morphology import Morphology, Parse
from lexicon.languages.ru.spelling import ACUTE, PROCLITIC, UNSTRESSED, Stressed, count_vowels, without_yo
from lexicon.languages.ru.tables import read_table
from lexicon.records import GUESS, LEXICON


class _Weights(NamedTuple):
    """The logarithmic odds that each witness gives a place of stress."""

    main: float
    second: float
    lexeme: float  # the evidence of accents.tsv
    analogy: float
    tail: float  # a listed word that ends this one: видео·ро́лик


_COMMON, _NAME = _Weights(1.6, 0.9, 2.6, 1.8, 1.6), _Weights(0.4, 0.7, 2.2, 1.2, 0.5)
_HOMOGRAPH = _Weights(3.0, 0.6, 5.0, 0.5, 0.0)  # the main lexicon has several, so the form's grammar must decide
_UNPARSED = _Weights(0.5, 0.3, 0.0, 2.0, 1.4)
_SURE_LEAD, _RIVAL_LEAD = 1.3, 0.8  # over the next place: with less, a stress is a guess, and the next is kept too
_SHORTEST_TAIL, _SURE_TAIL = 5, 8
_LEAST_ODDS = 0.02  # of a listed homograph
_LEAST_SHARE = 0.004  # of another lexeme's stress: the short adjective именно́ is no rival of и́менно
_UNLISTED_ANALYSIS = 0.1  # the odds of an analysis whose stress no lexicon has for the word
_WAVERS = re.compile(
    r"[^+]*(?:дать|нять|жить|быть|плыть|[лпв]ить|[бдр]рать|звать|рвать|ждать|гнать|родить)(?:ся)?\+.*Past|.*Short.*Pl"
)
_THREE_OR_FOUR = re.compile("(?:тр|четыр)ё[хм]")
_LIKE_AN_IMPERATIVE = ("ите", "итесь")
_SHORT_PATRONYMIC = re.compile("(.{3,})([ыи])ч(?:[ауе]|ем)?")
_NOUN_ENDINGS = ("", "а", "у", "е", "ом", "ы", "и", "ов", "ам", "ами", "ах")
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
        self.listed, self._lexemes, self._analogy = load_indexes(morphology)
        self._own: dict[str, list[tuple[Stressed, list[str]]]] = defaultdict(list)
        self._fixed = {
            form.replace(ACUTE, ""): Stressed.from_marked(form).place
            for (forms,) in read_table("fixed-stress.tsv")
            for form in forms.split()
        }
        self._fixed_stems: dict[str, tuple[str, ...]] = {}
        for lemma in self._fixed:
            stem = without_yo(lemma)[: max(4, len(lemma) - 3)]
            self._fixed_stems[stem[:4]] = (*self._fixed_stems.get(stem[:4], ()), stem)
        self._doubtful = {lemma for (lemmas,) in read_table("two-stresses.tsv") for lemma in lemmas.split()}
        pairs = [pair.split("_") for (line,) in read_table("leaning.tsv") for pair in line.split()]
        self.leaning = {(clitic, host) for clitic, host in pairs}
        self._unusual = {host: Stressed(PROCLITIC + host, UNSTRESSED) for _, host in pairs}
        self._unusual |= {clitic: Stressed(clitic + PROCLITIC, 0) for clitic, _ in pairs}
        for tags, forms in read_table("stress.tsv"):
            for form in forms.split():
                word = without_yo(form.partition("=")[0]).replace(ACUTE, "").replace(PROCLITIC, "")
                self._own[word].append((Stressed.from_marked(form.rpartition("=")[2]), tags.strip("*").split()))

    def is_listed(self, word: str) -> bool:
        return without_yo(word) in self._own

    def undisputed(self, word: str) -> Stressed | None:
        """The stress on which all sources agree. `choices` gives it to every analysis."""
        place = None if word.endswith(_LIKE_AN_IMPERATIVE) else self._agreed(word)
        if (
            place is None
            or word in self._own
            or word in self._unusual
            or word.startswith(self._fixed_stems.get(word[:4], ()))
        ):
            return None
        return Stressed(word, place) if self._morphology.spellings(word) == [word] else None

    def _agreed(self, word: str) -> int | None:
        entries = self.listed.get(word)
        return (
            int(entries[0][1:])
            if len(entries) == 2 and entries[0][1:] == entries[1][1:] != "" and "ё" not in entries[0]
            else None
        )

    def by_analogy(self, word: str) -> Stressed:
        shares = self._analogy.shares(word)
        return max(shares, key=shares.__getitem__)

    def choices(self, word: str, capital: bool) -> list[Choice]:
        """For a lower-case word that has a vowel or is in our table. Its ё, if it has one, is believed."""
        choices = self._usual_choices(word, capital)
        if (unusual := self._unusual.get(word)) and all(choice.stressed.place != unusual.place for choice in choices):
            best = max(choices, key=lambda choice: choice.probability)
            choices.append(best._replace(stressed=unusual, probability=best.probability * _LEAST_ODDS))
        return choices

    def _usual_choices(self, word: str, capital: bool) -> list[Choice]:
        parses = self._morphology.likely_parses(word, capital)
        plain = without_yo(word)
        own = [entry for entry in self._own.get(plain, ()) if _fits(word, entry[0])]
        if not parses:
            untagged = [stress for stress, _ in own]
            source, shares = (LEXICON, _in_order(untagged)) if own else self._unparsed(word, plain)
            return [Choice("", stress, source, share) for stress, share in shares.items()]
        listing = listed(self.listed, plain)
        choices = []
        decided: dict[tuple[object, ...], tuple[str, dict[Stressed, float]]] = {}
        for parse, probability in parses:
            key = parse.spelling, parse.lexeme, parse.slot.evidence
            source, shares = decided.get(key) or decided.setdefault(key, self._parsed(parse, listing))
            if own and (stresses := _own_stresses(parse, own)):
                source, shares = LEXICON, _in_order(stresses)
            elif (listing.main or own) and shares.keys().isdisjoint(listing.both):
                probability *= _UNLISTED_ANALYSIS
            choices += [Choice(parse.analysis, stress, source, probability * share) for stress, share in shares.items()]
        if own:
            return _ordered_by_yo(choices, [stress for stress, tags in own if not tags])
        if len(decided) > 1:
            choices = _without_strays(choices)
        return (
            choices + _left_over([*filter(self._wavers, choices)], choices, listing.main)
            if len(listing.main) > 1
            else choices
        )

    def _wavers(self, choice: Choice) -> bool:
        """Whether a second stress of the main lexicon is real. Most are slips: клуба́, метро́в, при́шла."""
        return choice.analysis.partition("+")[0] in self._doubtful or _WAVERS.match(choice.analysis) is not None

    def _parsed(self, parse: Parse, listing: Listing) -> tuple[str, dict[Stressed, float]]:
        spelling = parse.spelling
        count = count_vowels(spelling)
        if count < 2:
            return LEXICON, {Stressed.from_marked(spelling): 1.0}
        if "ё" in spelling:
            return self._with_yo(spelling)
        if (fixed := self._fixed.get(parse.analysis.partition("+")[0])) is not None and parse.slot.cell not in _MOBILE:
            return LEXICON, {Stressed(spelling, min(fixed, count - 1)): 1.0}
        if (third := self._third_person(parse)) is not None:
            return third.source, {Stressed(spelling, third.stressed.place): 1.0}
        if listing.agree_on(spelling):
            return LEXICON, {listing.main[0]: 1.0}
        if (place := self._as_in_surname(parse)) is not None:
            return GUESS, {Stressed(spelling, place): 1.0}
        main = [stress.place for stress in listing.main if stress.spelling == spelling]
        is_name = "+Prop" in parse.slot.tags
        weights = _NAME if is_name else _HOMOGRAPH if len(main) > 1 else _COMMON
        evidence = self._evidence(parse, count, main if len(main) > 1 else [])
        lead, shares = self._weighed(spelling, listing, evidence, weights)
        is_sure = lead >= _SURE_LEAD and (bool(evidence) or bool(main)) and (not is_name or lead >= 2 * _SURE_LEAD)
        is_confirmed = len(shares) == 1 and [*shares] == listing.second and listing.second[0] in listing.main
        return LEXICON if is_sure or is_confirmed else GUESS, shares

    def _third_person(self, parse: Parse) -> Choice | None:
        """Вы во́дите is stressed as во́дит, but the lexicons list only the imperative води́те."""
        if not parse.analysis.endswith("+P2+Pl") or not parse.spelling.endswith(_LIKE_AN_IMPERATIVE):
            return None
        third = parse.spelling[:-1] if parse.spelling[-1] == "е" else f"{parse.spelling[:-3]}ся"
        return self._likeliest(third, parse.analysis.replace("+P2+Pl", "+P3+Sg"))

    def _as_in_surname(self, parse: Parse) -> int | None:
        """Комаро́в follows комара́, and Гера́симов Гера́сима. Surnames from nouns of one syllable often do not."""
        lemma = parse.analysis.partition("+")[0]
        if "+Prop" in parse.slot.tags and lemma.endswith("енко"):  # Ткаче́нко; those like Ра́дченко are listed
            return count_vowels(lemma) - 2
        if "+Prop" not in parse.slot.tags or not lemma.endswith("ов") or count_vowels(lemma) < 3:
            return None
        noun = self._likeliest(f"{lemma[:-2]}а", f"{lemma[:-2]}+Noun")
        return noun.stressed.place if noun and noun.source == LEXICON else None

    def _as_in_patronymic(self, word: str) -> int | None:
        """Ива́ныч follows Ива́на, and Евге́нич Евге́ния."""
        if not (short := _SHORT_PATRONYMIC.fullmatch(word)):
            return None
        name = short[1] + ("а" if short[2] == "ы" else "ия")
        found = self._likeliest(name, "") if self._morphology.spellings(name) else None
        return found.stressed.place if found else None

    def _likeliest(self, word: str, analysis: str) -> Choice | None:
        """Among the choices whose analysis begins so."""
        forms = [choice for choice in self.choices(word, False) if choice.analysis.startswith(analysis)]
        return max(forms, key=lambda choice: choice.probability, default=None)

    def _weighed(
        self, spelling: str, listing: Listing, evidence: dict[int, float], weights: _Weights
    ) -> tuple[float, dict[Stressed, float]]:
        """How far the best stress leads, and its share beside any close rival."""
        scores = {Stressed(spelling, place): weights.lexeme * share for place, share in evidence.items()}
        votes = [(stress, weights.main) for stress in listing.main]
        votes += [(stress, weights.second) for stress in listing.second]
        votes += [(stress, weights.analogy * share) for stress, share in self._analogy.shares(spelling).items()]
        if weights.tail and len(spelling) > _SHORTEST_TAIL + 1 and not spelling.startswith("вы"):
            votes += self._tail_vote(spelling, weights.tail)
        for stress, vote in votes:
            if not weights.lexeme or stress.spelling == spelling:  # the morphology knows where ё stands
                scores[stress] = scores.get(stress, 0.0) + vote
        top, second, *_ = sorted([*scores.values(), 0.0, 0.0], reverse=True)
        kept = {
            stress: exp(score - top)
            for stress, score in scores.items()
            if top - score < _RIVAL_LEAD and score > top / 2
        }
        return top - second, _normalised(kept or {Stressed(spelling, count_vowels(spelling) - 1): 1.0})

    def _tail_vote(self, spelling: str, weight: float) -> list[tuple[Stressed, float]]:
        for start in range(2, len(spelling) - _SHORTEST_TAIL + 1):
            tail = spelling[start:]
            if (
                tail in self.listed
                and (place := self._agreed(tail)) is not None
                and (before := count_vowels(spelling[:start]))
            ):
                return [(Stressed(spelling, before + place), weight * min(1.0, (len(tail) - 3) / (_SURE_TAIL - 3)))]
        return []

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
        if (numeral := _THREE_OR_FOUR.match(spelling)) and count_vowels(rest := spelling[numeral.end() :]):
            return self._after(numeral[0], rest)
        after = spelling.rpartition("ё")[2]
        for start in range(1, min(5, len(after) - 4)):
            head, rest = spelling[: len(spelling) - len(after) + start], after[start:]
            if head.endswith(("о", "е")) and count_vowels(rest) > 1 and self._morphology.parses(rest):
                return self._after(head, rest)
        return LEXICON, {Stressed.from_marked(spelling): 1.0}

    def _after(self, head: str, rest: str) -> tuple[str, dict[Stressed, float]]:
        best = max(self.choices(rest, False), key=lambda choice: choice.probability)
        place = count_vowels(head) + max(best.stressed.place, 0)
        return best.source, {Stressed(head + best.stressed.spelling, place): 1.0}

    def _unparsed(self, word: str, plain: str) -> tuple[str, dict[Stressed, float]]:
        if "ё" in word:
            return GUESS, self._with_yo(word)[1]
        listing = listed(self.listed, plain)
        if count_vowels(word) == 1:
            return LEXICON if listing.both else GUESS, {(listing.both or [Stressed(word, 0)])[0]: 1.0}
        for ending in _NOUN_ENDINGS:
            if word.endswith(ending) and (place := self._fixed.get(word.removesuffix(ending))) is not None:
                return LEXICON, {Stressed(word, place): 1.0}
        if (place := self._as_in_patronymic(word)) is not None and place < count_vowels(word):
            return GUESS, {Stressed(word, place): 1.0}
        if listing.agree_on(word):  # both lexicons guessed many of their rare names, and often alike
            return GUESS, {listing.main[0]: 1.0}
        return GUESS, self._weighed(word, listing, {}, _UNPARSED)[1]


def _without_strays(choices: list[Choice]) -> list[Choice]:
    totals: dict[Stressed, float] = defaultdict(float)
    for choice in choices:
        totals[choice.stressed] += choice.probability
    if len(totals) == 1:
        return choices
    lemma = max(choices, key=lambda choice: choice.probability).analysis.partition("+")[0] + "+"
    return [c for c in choices if totals[c.stressed] >= _LEAST_SHARE or c.analysis.startswith(lemma)]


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


def _left_over(wavering: list[Choice], choices: list[Choice], homographs: list[Stressed]) -> list[Choice]:
    """Listed stresses that no analysis chose, such as the rarer of за́мок and замо́к, share the likeliest analysis."""
    chosen = {choice.stressed for choice in choices}
    found = []
    for stress in homographs:
        alike = [choice for choice in wavering if choice.stressed.spelling == stress.spelling]
        if alike and stress not in chosen:
            best = max(alike, key=lambda choice: choice.probability)
            found.append(best._replace(stressed=stress, probability=best.probability * _LEAST_ODDS))
    return found


def _fits(word: str, stress: Stressed) -> bool:
    return "ё" not in word or "ё" in stress.spelling


def _own_stresses(parse: Parse, own: list[tuple[Stressed, list[str]]]) -> list[Stressed]:
    """The entries that ask for most of the lemma and tags of the parse, and agree with it on ё."""
    tags = set(parse.analysis.split("+"))
    fitting = [(stress, needed) for stress, needed in own if ("ё" in stress.spelling) == ("ё" in parse.spelling)]
    fitting = [(stress, needed) for stress, needed in fitting if tags.issuperset(needed)]
    most = max((len(needed) for _, needed in fitting), default=0)
    return list(dict.fromkeys(stress for stress, needed in fitting if len(needed) == most))


def _in_order(stresses: list[Stressed]) -> dict[Stressed, float]:
    return _normalised({stress: _LATER_VARIANT**rank for rank, stress in enumerate(stresses)})


def _normalised(weights: dict[Stressed, float]) -> dict[Stressed, float]:
    total = sum(weights.values())
    return {stress: weight / total for stress, weight in weights.items()}

"""Gives each word's readings their probabilities in the sentence, by two log-linear models.

Readings that differ in sound are weighed by the whole clause. Those that sound alike see only their neighbours, so the
result can be remembered.
"""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property
from itertools import repeat
from math import log
from pathlib import Path

from lexicon.language import with_probabilities
from lexicon.languages.tr.context.facts import Line, near_facts, word_facts
from lexicon.languages.tr.context.shapes import Profile
from lexicon.languages.tr.frequencies import Frequencies
from lexicon.records import Reading, Token, Word

WEIGHTS = Path(__file__).parents[1] / "data" / "context-weights.tsv"
PRIOR = "prior"  # weighs the logarithm of the probability out of context
_CITATION_BONUS = 3.0
_LEAST_PROBABILITY = 1e-12
_ZEROS = repeat(0.0)
_MOST_PROFILES, _MOST_CONTEXTS = 1 << 15, 1 << 8


class ContextModel:
    def __init__(self, frequencies: Frequencies) -> None:
        self._frequencies = frequencies
        self._profiles: dict[int, Profile] = {}  # by the identity of a word, which its profile keeps alive
        self._weights: dict[str, dict[str, float]] = defaultdict(dict)  # by class, then by the facts seen so far

    @cached_property
    def _unread(self) -> dict[str, str]:
        """By fact: classes and their weights, between spaces."""
        rows = (line.partition("\t") for line in WEIGHTS.read_text(encoding="utf-8").splitlines())
        return {fact: weights for fact, _, weights in rows}

    def profile(self, word: Word) -> Profile:
        profile = self._profiles.get(id(word))
        if profile is None:
            if len(self._profiles) >= _MOST_PROFILES:
                self._profiles.clear()
            profile = self._profiles[id(word)] = Profile(word)
        return profile

    def facts(self, line: Line, at: int) -> list[str]:
        profile = line.profiles[at]
        if profile.facts is None:
            profile.facts = word_facts(profile.word.word, self._frequencies)
        return profile.facts + line.facts(at)

    def rank(self, tokens: list[Token]) -> list[Token]:
        if len(tokens) == 1 and len(tokens[0].words) == 1:
            return [tokens[0]._replace(words=(_as_citation(tokens[0].words[0], tokens[0].text.istitle()),))]
        line, at, ranked = Line(tokens, self.profile), 0, []
        for token in tokens:
            words = token.words
            if len(words) == 1:
                if not line.profiles[at].is_settled:
                    token = Token(*token[:3], (self._ranked(line, at),), *token[4:])
            elif words:
                token = token._replace(words=tuple(self._ranked(line, at + more) for more in range(len(words))))
            at += len(words)
            ranked.append(token)
        return ranked

    def _ranked(self, line: Line, at: int) -> Word:
        profile = line.profiles[at]
        if profile.is_settled:
            return profile.word
        if profile.is_open:
            return _likeliest_sound_first(self._weighed(profile, self.facts(line, at), self._prior))
        near = line.near(at)
        word = profile.ranked.get(near)
        if word is None:
            if len(profile.ranked) >= _MOST_CONTEXTS:
                profile.ranked.clear()
            word = profile.ranked[near] = self._weighed(profile, near_facts(*near), 1.0)
        return word

    @cached_property
    def _prior(self) -> float:
        return float(self._unread[PRIOR])

    def _weighed(self, profile: Profile, facts: list[str], prior: float) -> Word:
        word, unread, weights = profile.word, self._unread, self._weights
        for fact in unread.keys() & facts:
            cells = unread.get(fact, "").split()
            for name, weight in zip(cells[::2], cells[1::2], strict=True):
                weights[name][fact] = float(weight)
            unread.pop(fact, None)
        names = {name for shape in profile.shapes for name in shape[:4]}
        scores = {name: sum(map(weights[name].get, facts, _ZEROS)) for name in names}
        costs = [
            -prior * log_probability(reading) - scores[group] - scores[coarse] - scores[fine] - scores[tags]
            for reading, (group, coarse, fine, tags, _) in zip(word.readings, profile.shapes, strict=True)
        ]
        return Word(word.word, tuple(with_probabilities(zip(costs, word.readings, strict=True))))


def log_probability(reading: Reading) -> float:
    return log(max(reading.probability, _LEAST_PROBABILITY))


def _likeliest_sound_first(word: Word) -> Word:
    """Readings that sound alike may outweigh the best one together. Then their leader takes enough of their share."""
    best = word.readings[0]
    if best.probability >= 0.5:
        return word
    sounds: dict[str, float] = defaultdict(float)
    for reading in word.readings:
        sounds[reading.pronunciation.notation] += reading.probability
    sound = max(sounds, key=sounds.__getitem__)
    if sound == best.pronunciation.notation:
        return word
    leader, *alike = (reading for reading in word.readings if reading.pronunciation.notation == sound)
    share = (best.probability + sounds[sound]) / 2
    scale = (sounds[sound] - share) / sum(reading.probability for reading in alike)
    others = [reading for reading in word.readings if reading.pronunciation.notation != sound]
    others += [reading._replace(probability=reading.probability * scale) for reading in alike]
    others.sort(key=lambda reading: -reading.probability)
    return Word(word.word, (leader._replace(probability=share), *others))


def _as_citation(word: Word, has_capital: bool) -> Word:
    """A word alone on its line is no sentence but a headword: likelier a bare root, and with a capital a name."""

    def cost(reading: Reading) -> float:
        is_bare = len(reading.morphemes) == 1 and "+Verb" not in reading.analysis and "^DB" not in reading.analysis
        is_name = has_capital and "+Prop" in reading.analysis
        return -log_probability(reading) - _CITATION_BONUS * is_bare * (1 + is_name)

    return word._replace(readings=tuple(with_probabilities((cost(reading), reading) for reading in word.readings)))

"""Ranks readings by the best path over the sentence."""

from __future__ import annotations

from functools import cached_property, lru_cache
from itertools import repeat
from math import log
from pathlib import Path

from lexicon.chain import Scores, path_scores
from lexicon.language import with_probabilities
from lexicon.languages.tr.context.features import Shape, Slot, features, pair_features, slots_of
from lexicon.languages.tr.context.rules import Rules
from lexicon.records import Reading, Token, Word

WEIGHTS = Path(__file__).parents[1] / "data" / "context-weights.tsv"
_CITATION_BONUS = 3.0
_LEAST_PROBABILITY = 1e-12


class ContextModel:
    def __init__(self) -> None:
        self._pair_score = lru_cache(maxsize=1 << 15)(self._score_pair)

    @cached_property
    def rules(self) -> Rules:
        return Rules(WEIGHTS.with_name("context-rules.tsv"))

    @cached_property
    def weights(self) -> dict[str, float]:
        lines = WEIGHTS.read_text(encoding="utf-8").splitlines()
        return {name: float(weight) for name, _, weight in (line.partition("\t") for line in lines) if weight}

    def rank(self, tokens: list[Token]) -> list[Token]:
        if all(len(word.readings) == 1 for token in tokens for word in token.words):
            return tokens
        if len(tokens) == 1 and len(tokens[0].words) == 1:
            return [tokens[0]._replace(words=(_as_citation(tokens[0].words[0], tokens[0].text.istitle()),))]
        slots = slots_of(tokens)
        shapes = [slot.shapes for slot in slots]

        def beside(at: int, before: int, choice: int) -> float:
            return 0.0 if slots[at].before else self._pair_score(shapes[at - 1][before], shapes[at][choice])

        forward, backward = path_scores(self._scores_alone(slots), beside)
        words: dict[int, list[Word]] = {}
        for slot, reached, remaining in zip(slots, forward, backward, strict=True):
            word = slot.word
            if len(word.readings) > 1:
                costs = (-a - b for a, b in zip(reached, remaining, strict=True))
                word = Word(word.word, tuple(with_probabilities(zip(costs, word.readings, strict=True))))
            words.setdefault(slot.token, []).append(word)
        return [token._replace(words=tuple(words[at])) if at in words else token for at, token in enumerate(tokens)]

    def fixed_scores(self, slots: list[Slot], at: int) -> list[float]:
        """What fitting leaves alone: frequency, and the rules."""
        pairs = zip(slots[at].word.readings, self.rules.scores(slots, at), strict=True)
        return [_log_probability(reading) + score for reading, score in pairs]

    def _scores_alone(self, slots: list[Slot]) -> Scores:
        weight = self.weights.get
        scores = []
        for at, slot in enumerate(slots):
            if len(slot.word.readings) == 1:
                scores.append([0.0])
            else:
                pairs = zip(self.fixed_scores(slots, at), features(slots, at), strict=True)
                scores.append([fixed + sum(map(weight, names, repeat(0.0))) for fixed, names in pairs])
        return scores

    def _score_pair(self, before: Shape, after: Shape) -> float:
        return sum(self.weights.get(name, 0.0) for name in pair_features(before, after))


def _log_probability(reading: Reading) -> float:
    return log(max(reading.probability, _LEAST_PROBABILITY))


def _as_citation(word: Word, has_capital: bool) -> Word:
    """A word alone on its line is no sentence but a headword: likelier a bare root, and with a capital a name."""

    def cost(reading: Reading) -> float:
        is_bare = len(reading.morphemes) == 1 and "+Verb" not in reading.analysis
        is_name = has_capital and "+Prop" in reading.analysis
        return -_log_probability(reading) - _CITATION_BONUS * is_bare * (1 + is_name)

    return word._replace(readings=tuple(with_probabilities((cost(reading), reading) for reading in word.readings)))

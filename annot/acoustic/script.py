"""All the ways that a transcript may be said, each with its prior."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import log
from typing import NamedTuple

from lexicon.analyzer import Analyzer
from lexicon.language import NOISE_MARKS, NOISE_PHONE
from lexicon.records import Reading, Sentence, Token

_MOST_VARIANTS, _MOST_WORDINGS = 8, 6
_LEAST_PROBABILITY = 1e-3  # context may all but rule out a reading; plain audio can still bring it back
_OTHER_WORDING = 0.2  # against the analyzer's choice


class Variant(NamedTuple):
    phones: tuple[str, ...]
    prior: float  # a logarithm; 0 for the likeliest


class Spelled(NamedTuple):
    word: str
    variants: tuple[Variant, ...]

    @property
    def is_noise(self) -> bool:
        return self.variants[0].phones == (NOISE_PHONE,)


class Slot(NamedTuple):
    """A token. A number may have several wordings, the likeliest first."""

    wordings: tuple[tuple[Spelled, ...], ...]
    start: int  # in its line
    end: int

    @property
    def fewest_phones(self) -> int:
        return min(sum(min(len(phones) for phones, _ in word.variants) for word in words) for words in self.wordings)


def wording_prior(rank: int) -> float:
    return log(_OTHER_WORDING / rank) if rank else 0.0


def slots_of(sentence: Sentence, analyzer: Analyzer) -> list[Slot]:
    slots = (Slot(tuple(_wordings(token, analyzer)), token.start, token.end) for token in sentence.tokens)
    return [slot for slot in slots if slot.wordings]


def _wordings(token: Token, analyzer: Analyzer) -> Iterator[tuple[Spelled, ...]]:
    first = tuple(spelled for word in token.words if (spelled := _spelled(word.word, word.readings)).variants)
    if not first:
        return
    yield first
    for other in token.alternatives[: _MOST_WORDINGS - 1]:
        words = tuple(_spelled(word, analyzer.readings(word)) for word in other.split())
        if all(word.variants for word in words):
            yield words


def _spelled(word: str, readings: Sequence[Reading]) -> Spelled:
    if word.startswith(NOISE_MARKS):
        return Spelled(word, (Variant((NOISE_PHONE,), 0.0),))
    shares: dict[tuple[str, ...], float] = {}
    for reading in readings:
        if phones := reading.pronunciation.phones:
            shares[phones] = shares.get(phones, 0.0) + reading.probability
    ranked = sorted(shares.items(), key=lambda pair: -pair[1])[:_MOST_VARIANTS]
    best = max([1e-9, *shares.values()])
    return Spelled(word, tuple(Variant(phones, log(max(share / best, _LEAST_PROBABILITY))) for phones, share in ranked))

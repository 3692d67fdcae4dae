"""What a word's place in its sentence says about it."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from lexicon.candidates import WORD
from lexicon.records import Reading, Token, Word

_BEFORE_A_SENTENCE = frozenset('.!?:…"„“»«–—')
_PARTICLES = frozenset({"ab", "an", "auf", "aus", "bei", "durch", "ein", "mit", "nach", "um", "vor", "zu"})
_AFTER_A_CLAUSE = frozenset({"und", "oder", "aber", "sondern", "denn", "als", "wie", "dass", "weil", "wenn", "ob"})


def weigh_capitals(tokens: list[Token], readings_of: Callable[[str], Sequence[Reading]]) -> list[Token]:
    """A sentence's first capital shows no noun. In a line whose nouns have capitals, a small letter rules one out."""
    places = [at for at, token in enumerate(tokens) if token.kind == WORD and len(token.words) == 1]
    doubtful = [at for at in places if _has_both_cases(tokens[at].words[0])]
    if not doubtful or sum(len(token.words) for token in tokens) < 2:
        return tokens
    first = {at for at in places if not at or tokens[at - 1].text in _BEFORE_A_SENTENCE}
    has_capitals = any(tokens[at].text.istitle() for at in places if at not in first)
    weighed = list(tokens)
    for at in doubtful:
        token, word = tokens[at], tokens[at].words[0]
        if at in first and token.text.istitle():
            weighed[at] = token._replace(words=(word._replace(readings=tuple(readings_of(word.word))),))
        elif has_capitals and token.text.islower():
            weighed[at] = token._replace(words=(_nouns_last(word),))
    return weighed


def _has_both_cases(word: Word) -> bool:
    return len(word.readings) > 1 and len({reading.analysis[:1].isupper() for reading in word.readings}) > 1


def _nouns_last(word: Word) -> Word:
    """The readings change places, and the probabilities stay in theirs."""
    ordered = sorted(word.readings, key=lambda reading: reading.analysis[:1].isupper())
    pairs = zip(ordered, word.readings, strict=True)
    return word._replace(readings=tuple(new._replace(probability=old.probability) for new, old in pairs))


def keep_particles(alone: list[Word], leaned: list[Word]) -> list[Word]:
    """Before a conjunction, a preposition is a verb's particle, and stressed: er stand auf und ging."""
    following = [word.word for word in alone[1:]] + [""]
    return [
        own._replace(accented=True) if own.word in _PARTICLES and after in _AFTER_A_CLAUSE else other
        for own, other, after in zip(alone, leaned, following, strict=True)
    ]

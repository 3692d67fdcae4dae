"""`--option restore-letters`: the spellings that a typed word may have are rivals in the lattice, and context picks."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from math import exp, log
from pathlib import Path
from typing import NamedTuple

from lexicon.candidates import PIECE, PUNCTUATION, WORD
from lexicon.homographs import Homographs
from lexicon.languages.tr.context.model import ContextModel
from lexicon.languages.tr.forms import context, lower
from lexicon.languages.tr.letters import Spellings
from lexicon.records import LEXICON, Reading, Token, Word

RULES = Path(__file__).with_name("data") / "letters.tsv"
_TURKISH_LETTER = re.compile("[çğıöşüÇĞİÖŞÜ]")
# Addresses, phonetic text, Roman numerals and initials.
_LEFT_ALONE = re.compile(r"(?<!\S)\S*(?:@|://|www\.|\.com|\.org|\.net|\{/)\S*|\b(?:[IVX]+|[A-Za-z])\b(?<!'.)")
_QUESTION = re.compile("m[ıiuü](?:y[ıiuü][mz]|s[ıiuü]n(?:[ıiuü]z)?|d[ıiuü]r|yd[ıiuü][mnk]?|ym[ıiuü]ş)?")
# The cost of changing a word in a line that has Turkish letters, and in one that has them but also plainly lacks some.
_AS_TYPED, _AS_MIXED = 7.0, 1.0
_HARMONY = {"a": "ı", "e": "i"}

Rivals = tuple[tuple[str, float], ...]  # spellings with their costs, cheapest first


class Rival(NamedTuple):
    start: int
    end: int
    spelling: str
    cost: float


class _Choice(NamedTuple):
    """The readings of all the spellings, as one word."""

    word: Word
    spellings: dict[tuple[str, str], str]  # by analysis and notation


class Restorer:
    def __init__(self, spellings: Spellings, model: ContextModel, readings: Callable[[str], list[Reading]]) -> None:
        self._model, self._readings = model, readings
        self._spellings = lru_cache(maxsize=1 << 16)(spellings.of)
        self._choice = lru_cache(maxsize=1 << 15)(self._choice_of)
        self.rules = Homographs(RULES)

    def restore(self, text: str) -> tuple[str, list[Rival]]:
        """The line with its letters, as long as it was, and the spellings that lost."""
        fixed = {at for match in _LEFT_ALONE.finditer(text) for at in range(*match.span())}
        pieces = [(match, match[0][0].isalpha()) for match in PIECE.finditer(text)]
        rivals = [
            self._rivals(match[0]) if is_word and match.start() not in fixed else ((match[0], 0.0),)
            for match, is_word in pieces
        ]
        if _TURKISH_LETTER.search(text):
            typed = [match[0] for match, _ in pieces]
            is_mixed = any(word not in dict(own) for word, own in zip(typed, rivals, strict=True) if word.islower())
            cost = _AS_MIXED if is_mixed else _AS_TYPED
            rivals = [_favouring(word, own, cost) for word, own in zip(typed, rivals, strict=True)]
        if any(len(own) > 1 for own in rivals):
            rivals = self._in_context(pieces, rivals)
        letters, lost, previous = list(text), [], ""
        for (match, _), own in zip(pieces, rivals, strict=True):
            (best, _), *others = _harmonised(own, previous)
            letters[match.start() : match.end()] = previous = best
            lost += [Rival(*match.span(), spelling, cost) for spelling, cost in others]
        return "".join(letters), lost

    def _rivals(self, typed: str) -> Rivals:
        """A word that has a Turkish letter and a known root was typed in full."""
        if _TURKISH_LETTER.search(typed) and "I" not in typed and self._is_known(typed):
            return ((typed, 0.0),)
        return tuple(self._spellings(typed))

    def _is_known(self, typed: str) -> bool:
        return self._choice(((typed, 0.0),)).word.readings[0].source == LEXICON

    def _in_context(self, pieces: list[tuple[re.Match[str], bool]], rivals: list[Rivals]) -> list[Rivals]:
        tokens = [
            Token(own[0][0], *match.span(), (self._choice(own).word,), WORD)
            if is_word
            else Token(match[0], *match.span(), (), "number" if match[0].isdigit() else PUNCTUATION)
            for (match, is_word), own in zip(pieces, rivals, strict=True)
        ]
        ranked = self.rules.rank(self._model.rank(tokens) if len(tokens) > 1 else tokens)
        return [
            self._by_share(own, token.words[0]) if len(own) > 1 else own
            for own, token in zip(rivals, ranked, strict=True)
        ]

    def _by_share(self, rivals: Rivals, word: Word) -> Rivals:
        spellings, shares = self._choice(rivals).spellings, dict.fromkeys((spelling for spelling, _ in rivals), 1e-9)
        for reading in word.readings:
            shares[spellings[reading.analysis, reading.pronunciation.notation]] += reading.probability
        most = max(shares.values())
        return tuple(sorted(((spelling, log(most / share)) for spelling, share in shares.items()), key=lambda p: p[1]))

    def _choice_of(self, rivals: Rivals) -> _Choice:
        total = sum(exp(-cost) for _, cost in rivals)
        readings, spellings = [], dict[tuple[str, str], str]()
        for spelling, cost in rivals:
            for reading in self._readings(spelling):
                readings.append(reading._replace(probability=reading.probability * exp(-cost) / total))
                spellings.setdefault((reading.analysis, reading.pronunciation.notation), spelling)
        readings.sort(key=lambda reading: -reading.probability)
        return _Choice(Word(lower(rivals[0][0]), tuple(readings)), spellings)


def _favouring(typed: str, rivals: Rivals, cost: float) -> Rivals:
    if len(rivals) == 1:
        return rivals
    return tuple(sorted(((word, own + cost * (word != typed)) for word, own in rivals), key=lambda pair: pair[1]))


def _harmonised(rivals: Rivals, previous: str) -> list[tuple[str, float]]:
    """The question word takes its vowel from the word before it."""
    vowel = context(lower(previous))[0]
    wanted = "m" + _HARMONY.get(vowel, vowel)
    fitting = [pair for pair in rivals if _QUESTION.fullmatch(word := lower(pair[0])) and word.startswith(wanted)]
    return [(fitting[0][0], 0.0)] if fitting and previous[-1:].isalpha() else list(rivals)

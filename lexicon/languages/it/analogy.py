"""Guesses the marks of an unknown word from the lexicon's words that end as it does.

Three yes-or-no choices are made in turn: is the stress not the usual one, is its vowel closed, and is a z voiced.
Each is a logistic regression over the letters around the place.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import repeat
from math import exp

from lexicon.languages.romance.respelling import unmarked

Weights = dict[str, float]
_PASSES, _RATE, _LEAST_WEIGHT = 3, 0.25, 0.1
_PEAK = re.compile("(?:[iuy](?=[aeiou]))*([aeiouy])(?:(?<=[aeo])(?<!^re)[iuy](?=[^aeiou]))?")
_STRESSED = re.compile("[àèéìòóù]")
_Z = re.compile("[zż]+")
_Z_WINDOWS = ((1, 0), (0, 1), (0, 2), (1, 2), (2, 0), (2, 2), (3, 2), (3, 3), (4, 3))
_OPEN, _CLOSED = dict(zip("aeiouy", "àèìòùì", strict=True)), {"e": "é", "o": "ó"}
_ZEROS = repeat(0.0)
_ENDS_IN_HIATUS = ("ia", "ie", "io", "ii")


def _places(word: str) -> tuple[int, int]:
    """The usual place of stress and the other one: tavólo and tàvolo, or farmàcia and farmacìa."""
    last = before = earlier = -1
    for peak in _PEAK.finditer(word):
        earlier, before, last = before, last, peak.start(1)
    usual = before if before >= 0 else last
    if word.endswith(_ENDS_IN_HIATUS):
        return usual, len(word) - 2
    return usual, earlier if earlier >= 0 else usual


def _stress_cues(word: str, usual: int) -> list[str]:
    """`-` stands for any final vowel, as endings inflect."""
    stem = f"^{word[:-1]}-"
    if word.endswith(_ENDS_IN_HIATUS):
        return [word[-2:], word[-3:], word[-4:], word[-5:], word[-6:], stem[-5:], stem[-7:]]
    is_closed = len(word) - usual > 3 and not (len(word) - usual == 4 and word[-2] in "rh")
    return [f"closed={is_closed}", word[usual:], word[-4:], word[-5:],
            stem[-3:], stem[-4:], stem[-5:], stem[-6:], stem[-7:], stem[-8:]]  # fmt: skip


def _vowel_cues(word: str, at: int) -> list[str]:
    left, rest = f"^{word}"[max(0, at - 1) : at + 1], word[at:-1] + "-"
    return [f"<{rest[0]}{min(len(rest), 5)}", f"<{rest[:2]}", f"<{rest[:3]}", f"<{rest}", f"<{word[at:]}$",
            f"{left[-1]}<{rest[0]}", f"{left[-1]}<{rest}", f"{left}<{rest[:3]}"]  # fmt: skip


def _z_cues(word: str, start: int, end: int) -> list[str]:
    before = f"^{word[:start]}"
    return [f"{before[len(before) - left :]}[{end - start}]{word[end : end + right]}" for left, right in _Z_WINDOWS]


def _observations(respelling: str) -> Iterator[tuple[list[str], bool]]:
    word, stressed = unmarked(respelling), _STRESSED.search(respelling)
    if stressed and word[-1] in "aeio" and stressed.end() < len(word):
        at, (usual, other) = stressed.start(), _places(word)
        if usual != other and at in (usual, other):
            yield _stress_cues(word, usual), at == other
        if word[at] in _CLOSED:
            yield _vowel_cues(word, at), stressed[0] in "éó"
    for z in _Z.finditer(respelling):
        yield _z_cues(word, *z.span()), z[0][0] == "ż"


def learn_analogies(respellings: Iterable[str]) -> Weights:
    observations = [seen for respelling in respellings for seen in _observations(respelling)]
    # Neighbours in the alphabet are alike, so they are taken in strides.
    observations = [seen for first in range(97) for seen in observations[first::97]]
    weights: Weights = {}
    for number in range(1, _PASSES + 1):
        for cues, outcome in observations:
            step = _RATE / number**0.5 * (outcome - 1 / (1 + exp(-sum(map(weights.get, cues, _ZEROS)))))
            for cue in cues:
                weights[cue] = weights.get(cue, 0.0) + step
    return {cue: round(weight, 2) for cue, weight in weights.items() if abs(weight) >= _LEAST_WEIGHT}


class Analogy:
    def __init__(self, weights: Weights) -> None:
        self._weight = weights.get

    def _holds(self, cues: list[str]) -> bool:
        return sum(map(self._weight, cues, _ZEROS)) > 0

    def stress(self, word: str) -> str:
        """A word in a consonant is foreign, and those begin strongly: mànager."""
        usual, other = _places(word)
        if usual < 0:
            return word
        is_other = usual != other and (word[-1] not in "aeiouy" or self._holds(_stress_cues(word, usual)))
        return self.accent(word, other if is_other else usual)

    def accent(self, word: str, at: int) -> str:
        is_closed = word[at] in _CLOSED and self._holds(_vowel_cues(word, at))
        return word[:at] + (_CLOSED if is_closed else _OPEN)[word[at]] + word[at + 1 :]

    def voice(self, respelling: str) -> str:
        """The respelling with a dot on each z that is probably voiced."""
        word = unmarked(respelling)
        return _Z.sub(lambda z: "ż" * len(z[0]) if self._holds(_z_cues(word, *z.span())) else z[0], respelling)

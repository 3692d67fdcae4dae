"""Guesses the marks of an unknown word from the lexicon's words that end as it does.

Three choices are made in turn: which vowel is stressed, whether it is open, and whether a z is voiced. Each has
contexts from general to specific, and the most specific one that the lexicon has decides.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from lexicon.languages.romance.respelling import unmarked

Decisions = dict[str, str]
_LONGEST_ENDING = 9
_BACKOFF = 2.0  # how many words the estimate from the more general context counts for
_PEAK = re.compile("(?:[iuy](?=[aeiou]))*([aeiouy])(?:(?<=[aeo])[iuy](?=[^aeiou]))?")
_STRESSED = re.compile("[àèéìòóù]")
_Z = re.compile("[zż]+")
_Z_WINDOWS = ((1, 0), (1, 2), (2, 2), (3, 2), (3, 3), (4, 3))
_ON_GLIDE = "0"  # the place of stress in -ìa; other places count peaks from the end
_OPEN, _CLOSED = dict(zip("aeiouy", "àèìòùì", strict=True)), {"e": "é", "o": "ó"}


def _endings(word: str) -> list[str]:
    """`-` stands for any final vowel, as endings inflect."""
    general = f"^{word[:-1]}-" if word[-1] in "aeio" else f"^{word}"
    return [general[-length:] for length in range(1, min(len(general), _LONGEST_ENDING) + 1)]


def _vowel_contexts(word: str, at: int) -> list[str]:
    left, rest = word[max(0, at - 2) : at], word[at:-1] + "-"
    glide = left[-1:] if left[-1:] in "iu" else ""
    vowel = f"{glide}<{len(_PEAK.findall(word, at))}"
    return [vowel + rest[:1], vowel + rest[:2], vowel + rest[:3], vowel + rest, left + vowel + rest]


def _z_contexts(word: str, start: int, end: int) -> list[str]:
    return [f"{('^' + word[:start])[-left:]}[{end - start}]{word[end : end + right]}" for left, right in _Z_WINDOWS]


def _observations(respelling: str) -> Iterator[tuple[list[str], str]]:
    word, stressed = unmarked(respelling), _STRESSED.search(respelling)
    if stressed and stressed.end() < len(word):
        at, peaks = stressed.start(), [peak.start(1) for peak in _PEAK.finditer(word)]
        if at in peaks or at == peaks[-1] - 1:
            yield _endings(word), str(len(peaks) - peaks.index(at)) if at in peaks else _ON_GLIDE
        if word[at] in _CLOSED:
            yield _vowel_contexts(word, at), stressed[0]
    for z in _Z.finditer(respelling):
        yield _z_contexts(word, *z.span()), z[0][0]


def learn_analogies(respellings: Iterable[str]) -> Decisions:
    """The outcome in each context where it is not that of the more general one."""
    counts: dict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
    for respelling in respellings:
        for contexts, outcome in _observations(respelling):
            for depth in range(1, len(contexts) + 1):
                counts[tuple(contexts[:depth])][outcome] += 1
    shares: dict[tuple[str, ...], dict[str, float]] = {(): {}}
    decisions = {}
    for chain, seen in counts.items():  # a context comes after the more general ones
        prior, total = shares[chain[:-1]], seen.total() + _BACKOFF
        own = shares[chain] = {key: (seen[key] + _BACKOFF * prior.get(key, 0)) / total for key in {**prior, **seen}}
        best = max(own, key=own.__getitem__)
        if not prior or best != max(prior, key=prior.__getitem__):
            decisions[chain[-1]] = best
    return decisions


class Analogy:
    def __init__(self, decisions: Decisions) -> None:
        self._decisions = decisions

    def _decide(self, contexts: list[str], default: str) -> str:
        return next(filter(None, map(self._decisions.get, reversed(contexts))), default)

    def stress(self, word: str) -> str:
        peaks = [peak.start(1) for peak in _PEAK.finditer(word)]
        if not peaks:
            return word
        place = self._decide(_endings(word), "2" if word[-1] in "uy" else "3")  # foreign words begin strongly: mànager
        if place == _ON_GLIDE and word[peaks[-1] - 1] in "iu":
            return self.accent(word, peaks[-1] - 1)
        return self.accent(word, peaks[-min(int(place) or 2, len(peaks))])

    def accent(self, word: str, at: int) -> str:
        """Learned and new words have the open vowels."""
        accented = _OPEN[word[at]]
        if word[at] in _CLOSED:
            accented = self._decide(_vowel_contexts(word, at), accented)
        return word[:at] + accented + word[at + 1 :]

    def voice(self, respelling: str) -> str:
        """The respelling with a dot on each z that is probably voiced."""
        if "z" not in respelling:
            return respelling
        word = unmarked(respelling)
        return _Z.sub(lambda z: self._decide(_z_contexts(word, *z.span()), "z") * len(z[0]), respelling)

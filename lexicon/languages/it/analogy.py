"""Guesses the marks of an unknown word from the lexicon's words that end as it does."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache

from lexicon.languages.romance.respelling import unmarked
from lexicon.packages import Index

_LONGEST_ENDING = 9
_BACKOFF = 1.5  # how many words the estimate from shorter endings counts for
_PRIOR = (0.02, 0.75, 0.22, 0.01)  # of stress on the last vowel letter, the one before it, and so on
_FOREIGN_PRIOR = (0.1, 0.3, 0.55, 0.05)  # the same after a final consonant: mànager
_ACCENTS = {"a": "à", "e": "èé", "i": "ì", "y": "ì", "o": "òó", "u": "ù"}
_QUALITY = {"è": 0.65, "é": 0.35, "ò": 0.65, "ó": 0.35}  # learned and new words have the open vowels
_STRESSED = re.compile("[àèéìòóù]")
_EARLIER = "<"  # the stress lies before the ending
_Z = re.compile("[zż]+")
_Z_WINDOWS = ((1, 0), (1, 2), (2, 2), (3, 2), (3, 3), (4, 3))


def _endings(word: str) -> Iterator[tuple[str, int]]:
    """(key, length), from general to specific. A key in `-` stands for any final vowel, as endings inflect."""
    padded = "^" + word
    for length in range(2, min(len(padded), _LONGEST_ENDING) + 1):
        if word[-1] in "aeio":
            yield padded[-length:-1] + "-", length
        yield padded[-length:], length


def _z_contexts(word: str, start: int, end: int) -> list[str]:
    return [f"{('^' + word[:start])[-left:]}[{end - start}]{word[end : end + right]}" for left, right in _Z_WINDOWS]


def count_analogies(respellings: Iterable[str]) -> Iterator[tuple[str, str]]:
    """(ending or context of z, "outcome count") for an index."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for respelling in respellings:
        word, stressed = unmarked(respelling), _STRESSED.search(respelling)
        if stressed and stressed.end() < len(word):
            distance = len(word) - stressed.start()
            for key, length in _endings(word):
                counts[key][f"{stressed[0]}{distance}" if distance <= length else _EARLIER] += 1
        for z in _Z.finditer(respelling):
            for key in set(_z_contexts(word, *z.span())):
                counts[key][z[0][0]] += 1
    for key, outcomes in counts.items():
        yield key, " ".join(f"{outcome} {count}" for outcome, count in outcomes.items())


class Analogy:
    def __init__(self, index: Index) -> None:
        self._index = index
        self._counts = lru_cache(maxsize=1 << 12)(self._read_counts)

    def _read_counts(self, key: str) -> dict[str, int]:
        items = "".join(self._index.get(key)).split()
        return dict(zip(items[::2], map(int, items[1::2]), strict=True))

    def stress(self, word: str, before: int | None = None) -> str:
        """The word with an accent, on a vowel before the given offset if there is one."""
        shares = _prior(word)
        for key, length in _endings(word):
            if counts := self._counts(key):
                earlier = sum(share for (_, distance), share in shares.items() if distance > length)
                for (accent, distance), share in shares.items():
                    if distance > length:
                        seen = counts.get(_EARLIER, 0) * share / earlier
                    else:
                        seen = counts.get(f"{accent}{distance}", 0)
                    shares[accent, distance] = (seen + _BACKOFF * share) / (sum(counts.values()) + _BACKOFF)
        allowed = [choice for choice in shares if before is None or len(word) - choice[1] < before]
        if not allowed:
            return word
        accent, distance = max(allowed, key=shares.__getitem__)
        at = len(word) - distance
        return word[:at] + accent + word[at + 1 :]

    def voice(self, respelling: str) -> str:
        """The respelling with a dot on each z that is probably voiced."""
        word = unmarked(respelling)

        def decide(z: re.Match[str]) -> str:
            voiced = 0.3
            for key in _z_contexts(word, *z.span()):
                counts = self._counts(key)
                voiced = (counts.get("ż", 0) + _BACKOFF * voiced) / (sum(counts.values()) + _BACKOFF)
            return "ż" * len(z[0]) if voiced > 0.5 else z[0]

        return _Z.sub(decide, respelling)


def _prior(word: str) -> dict[tuple[str, int], float]:
    """By accent and distance from the end. A glide or a silent i is rarely stressed, and does not count as a vowel."""
    shares = {}
    prior = _PRIOR if word[-1] in "aeiou" else _FOREIGN_PRIOR
    rank = 0
    for distance, letter in enumerate(reversed(word), 1):
        before, after = word[: len(word) - distance], word[len(word) - distance + 1 :]
        if letter not in _ACCENTS or rank == len(_PRIOR) or (letter == "u" and before[-1:] == "q"):
            continue
        is_glide = letter in "iuy" and (after[:1] in _ACCENTS or before[-1:] in ("a", "e", "o"))
        for accent in _ACCENTS[letter]:
            shares[accent, distance] = prior[rank] * (0.03 if is_glide else 1) * _QUALITY.get(accent, 1)
        rank += not is_glide
    return shares

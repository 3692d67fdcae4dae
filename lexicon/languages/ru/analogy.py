"""Stress by analogy: the listed words that end or begin most like an unknown one vote on it."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator

from lexicon.fst.bundle import Bundle
from lexicon.languages.ru.spelling import Stressed, vowel_offsets, without_yo

# A record is the first letters of a word, forwards or backwards, then the number of vowels that come before the
# stressed one in that direction, then whether it is ё. Records are sorted, so similar words are neighbours.
_LETTERS = 14
_WIDTH = _LETTERS + 2
_NEIGHBOURS = 8  # on each side
_GROWTH = 2.5  # of a neighbour's vote, with each letter that it shares
_BEGINNING = 0.15  # the worth of a shared beginning beside an ending as long
_UNSHARED = {"endings": 0.3, "beginnings": 0.01}  # of a vote for a vowel beyond the shared letters


def _key(text: str) -> bytes:
    return text[:_LETTERS].encode("cp1251", "replace").ljust(_LETTERS, b"\0")


def pack_neighbours(stresses: Iterable[Stressed]) -> Bundle:
    beginnings, endings = [], []
    for spelling, place in stresses:
        word, is_yo = without_yo(spelling), "ё" in spelling
        beginnings.append(_key(word) + bytes([place, is_yo]))
        endings.append(_key(word[::-1]) + bytes([len(vowel_offsets(word)) - 1 - place, is_yo]))
    return Bundle({}, {"beginnings": b"".join(sorted(beginnings)), "endings": b"".join(sorted(endings))})


class Analogy:
    def __init__(self, bundle: Bundle) -> None:
        self._records = {name: bytes(records) for name, records in bundle.sections.items()}

    def shares(self, word: str) -> dict[Stressed, float]:
        """Each stress that a neighbour suggests for a word with vowels and without ё, and its share of the vote."""
        offsets = vowel_offsets(word)
        backwards = [len(word) - 1 - offset for offset in reversed(offsets)]
        votes: dict[tuple[int, bool], float] = defaultdict(float)
        for place, is_yo, weight in self._votes("endings", word[::-1], backwards):
            votes[len(offsets) - 1 - place, is_yo] += weight
        for place, is_yo, weight in self._votes("beginnings", word, offsets):
            votes[place, is_yo] += weight * _BEGINNING
        total = sum(votes.values())
        return {
            Stressed(f"{word[: offsets[place]]}ё{word[offsets[place] + 1 :]}" if is_yo else word, place): vote / total
            for (place, is_yo), vote in votes.items()
        }

    def _votes(self, side: str, text: str, offsets: list[int]) -> Iterator[tuple[int, bool, float]]:
        records, key = self._records[side], _key(text)
        count, number = len(records) // _WIDTH, int.from_bytes(key)
        middle = bisect_left(range(count), key, key=lambda index: records[index * _WIDTH : index * _WIDTH + _LETTERS])
        for at in range(max(0, middle - _NEIGHBOURS) * _WIDTH, min(count, middle + _NEIGHBOURS) * _WIDTH, _WIDTH):
            different = number ^ int.from_bytes(records[at : at + _LETTERS])
            shared = min(len(text), _LETTERS - (different.bit_length() + 7) // 8)
            place = min(records[at + _LETTERS], len(offsets) - 1)
            if offsets[place] < shared:
                yield place, bool(records[at + _LETTERS + 1]) and text[offsets[place]] == "е", _GROWTH**shared
            else:
                yield place, False, _GROWTH**shared * _UNSHARED[side]

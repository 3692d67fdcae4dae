"""Stress by analogy: the listed words that end or begin most like an unknown one vote on it.

Cython compiles this module with the C types of analogy.pxd; without a compiler it runs as it is.
"""

from __future__ import annotations

from collections.abc import Iterable

from lexicon.fst.bundle import Bundle
from lexicon.languages.ru.spelling import Stressed, vowel_offsets, without_yo

# A record is the first letters of a word, forwards or backwards, then the number of vowels that come before the
# stressed one in that direction, then whether it is ё. Records are sorted, so similar words are neighbours.
_LETTERS = 14
_WIDTH = _LETTERS + 2
_NEIGHBOURS = 8  # on each side
_VOTES = [2.5**shared for shared in range(_LETTERS + 1)]  # a neighbour's, by the letters that it shares
_BEGINNING = 0.15  # the worth of a shared beginning beside an ending as long
_UNSHARED_ENDING, _UNSHARED_BEGINNING = 0.3, 0.01  # of a vote for a vowel beyond the shared letters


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
        self._endings = _Neighbours(bundle.sections["endings"], _UNSHARED_ENDING)
        self._beginnings = _Neighbours(bundle.sections["beginnings"], _UNSHARED_BEGINNING)

    def shares(self, word: str) -> dict[Stressed, float]:
        """Each stress that a neighbour suggests for a word with vowels and without ё, and its share of the vote."""
        offsets = vowel_offsets(word)
        backwards = [len(word) - 1 - offset for offset in reversed(offsets)]
        votes: dict[int, float] = {}
        self._endings.vote(word[::-1], backwards, True, 1.0, votes)
        self._beginnings.vote(word, offsets, False, _BEGINNING, votes)
        total = sum(votes.values())
        shares = {}
        for choice, vote in votes.items():
            at = offsets[choice // 2]
            shares[Stressed(f"{word[:at]}ё{word[at + 1 :]}" if choice % 2 else word, choice // 2)] = vote / total
        return shares


class _Neighbours:
    def __init__(self, records: bytes | memoryview, unshared: float) -> None:
        self.records = records
        self.count = len(records) // _WIDTH
        self.unshared = unshared

    def shared(self, number: int, key: bytes) -> int:
        """How many letters the record and the key begin with alike."""
        length = 0
        while length < _LETTERS and self.records[number * _WIDTH + length] == key[length]:
            length += 1
        return length

    def vote(self, text: str, offsets: list[int], is_reversed: bool, worth: float, votes: dict[int, float]) -> None:
        """Adds to `votes`, whose keys are twice a place of stress, and one more for ё."""
        key, low, high = _key(text), 0, self.count
        while low < high:
            number = (low + high) // 2
            length = self.shared(number, key)
            if length < _LETTERS and self.records[number * _WIDTH + length] < key[length]:
                low = number + 1
            else:
                high = number
        last = len(offsets) - 1
        for number in range(max(0, low - _NEIGHBOURS), min(self.count, low + _NEIGHBOURS)):
            length = min(len(text), self.shared(number, key))
            place = min(self.records[number * _WIDTH + _LETTERS], last)
            choice, weight = 2 * (last - place if is_reversed else place), _VOTES[length]
            if offsets[place] >= length:
                weight *= self.unshared
            elif self.records[number * _WIDTH + _LETTERS + 1] and text[offsets[place]] == "е":
                choice += 1
            votes[choice] = votes.get(choice, 0.0) + weight * worth

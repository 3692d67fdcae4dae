"""Gives each letter of a word its share of the phones, by expectation maximisation (Bisani & Ney 2008)."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import ceil
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.errors import HeceError

Entry = tuple[str, Sequence[str]]  # a word and its phones
Ints = NDArray[np.int64]
Floats = NDArray[np.float64]

_ROUNDS = 8
_SAMPLE, _SAMPLE_A_LETTER = 12_000, 30  # words enough to estimate the pairs
_MOST_PHONES = 8  # of one letter
_UNEVEN = 0.1  # weighs against a silent letter, and each phone beyond the first
_UNSEEN = 1e-9
_LONGEST = 40
_BATCH = 2048
_HANGUL = re.compile("[가-힣]+")  # is learnt by its letters, into which the guesser parts a syllable


class Pairing(NamedTuple):
    """The entries as rows of pairs. A pair is a letter with its phones, which may be none."""

    pairs: list[tuple[str, str]]  # in the order of their letters; the phones stand between spaces
    rows: Ints  # the pairs' numbers, entry after entry
    lengths: Ints  # of each entry's row: 0 if it has too many phones for its letters

    def only(self, wanted: Sequence[bool]) -> Pairing:
        return self._replace(rows=self.rows[np.repeat(wanted, self.lengths)], lengths=self.lengths * np.array(wanted))


class _Batch(NamedTuple):
    """Entries of one shape."""

    numbers: Ints
    letters: Ints  # [letter, entry]
    chunks: list[Ints]  # by their length: [where they begin, entry]


def pair_letters(entries: Sequence[Entry], teaches: Sequence[bool] | None = None) -> Pairing:
    """What a letter may say is estimated from the entries that `teaches` marks; by default from all."""
    entries = [(_HANGUL.sub(lambda run: unicodedata.normalize("NFD", run[0]), word), own) for word, own in entries]
    alphabet = sorted({letter for word, _ in entries for letter in word})
    chunks: dict[tuple[str, ...], int] = {(): 0}
    batches = list(_batches(entries, alphabet, chunks))
    if not batches:
        raise HeceError("No entry of the dictionary has phones that fit its letters. Is the word its first column?")
    stride = len(entries) // max(_SAMPLE, _SAMPLE_A_LETTER * len(alphabet)) or 1
    is_teacher = np.ones(len(entries), bool) if teaches is None else np.array(teaches)
    sample = [_keys(batch, len(chunks), np.flatnonzero(is_teacher[batch.numbers])[::stride]) for batch in batches]
    keys, weights = _estimate(sample, len(chunks))

    lengths = np.zeros(len(entries), np.int64)
    for batch in batches:
        lengths[batch.numbers] = len(batch.letters)
    starts, rows = np.cumsum(lengths) - lengths, np.zeros(lengths.sum(), np.int64)
    for batch in batches:
        own = _keys(batch, len(chunks), np.arange(len(batch.numbers)))
        scores = [_look_up(keys, weights, key) * _evenness(size) for size, key in enumerate(own)]
        for at, chosen in _best_path(own, scores):
            rows[starts[batch.numbers] + at] = chosen
    used, rows = np.unique(rows, return_inverse=True)
    phones = list(map(" ".join, chunks))
    return Pairing([(alphabet[key // len(chunks)], phones[key % len(chunks)]) for key in used.tolist()], rows, lengths)


def _batches(entries: Sequence[Entry], alphabet: list[str], chunks: dict[tuple[str, ...], int]) -> Iterator[_Batch]:
    ratios = np.array([len(phones) / len(word) for word, phones in entries])
    most = 2 if np.median(ratios) < 1.5 else min(_MOST_PHONES, ceil(np.quantile(ratios, 0.95)) + 1)
    shapes: dict[tuple[int, int], list[int]] = defaultdict(list)
    for number, (word, phones) in enumerate(entries):
        if len(word) <= _LONGEST and 0 < len(phones) <= most * len(word):
            shapes[len(word), len(phones)].append(number)
    letter_numbers = {letter: number for number, letter in enumerate(alphabet)}
    for (_, length), all_numbers in sorted(shapes.items()):
        for first in range(0, len(all_numbers), _BATCH):
            numbers = all_numbers[first : first + _BATCH]
            letters = [[letter_numbers[letter] for letter in entries[number][0]] for number in numbers]
            said = [tuple(entries[number][1]) for number in numbers]
            found = [np.zeros((length + 1, len(numbers)), np.int64)] + [
                np.array([[chunks.setdefault(phones[at : at + size], len(chunks)) for phones in said]
                          for at in range(length - size + 1)])
                for size in range(1, min(most, length) + 1)
            ]  # fmt: skip
            yield _Batch(np.array(numbers), np.array(letters).T, found)


def _keys(batch: _Batch, chunk_count: int, entries: Ints) -> list[Ints]:
    """For each length of chunk, the pairs that may be: [letter, where the chunk begins, entry]."""
    return [batch.letters[:, None, entries] * chunk_count + chunks[None, :, entries] for chunks in batch.chunks]


def _evenness(size: int) -> float:
    return _UNEVEN ** abs(size - 1)


def _estimate(sample: list[list[Ints]], chunk_count: int) -> tuple[Ints, Floats]:
    """The pairs of a sample, sorted, with their probabilities given the letter."""
    keys = np.unique(np.concatenate([[-1], *(np.unique(key) for own in sample for key in own)]).astype(np.int64))
    places = [[np.searchsorted(keys, key) for key in own] for own in sample]
    letters, weights = keys // chunk_count + 1, np.ones(len(keys))
    for _ in range(_ROUNDS):
        counts = np.zeros(len(keys))
        for own in places:
            shares = _shares([weights[place] * _evenness(size) for size, place in enumerate(own)])
            for place, share in zip(own, shares, strict=True):
                np.add.at(counts, place.ravel(), share.ravel())
        weights = np.maximum(counts / (np.bincount(letters, counts)[letters] + _UNSEEN), _UNSEEN)
    return keys, weights


def _shares(scores: list[Floats]) -> list[Floats]:
    """How likely each pair is in its entry: forward and backward."""
    letters, places, entries = scores[0].shape
    before, after = np.zeros((2, letters + 1, places, entries))
    before[0, 0] = after[-1, -1] = 1
    for at, back in zip(range(letters), reversed(range(letters)), strict=True):
        for size, score in enumerate(scores):
            before[at + 1, size:] += before[at, : places - size] * score[at]
            after[back, : places - size] += after[back + 1, size:] * score[back]
    after /= before[-1, -1] + 1e-300
    return [before[:-1, : places - size] * score * after[1:, size:] for size, score in enumerate(scores)]


def _look_up(keys: Ints, weights: Floats, wanted: Ints) -> Floats:
    places = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    return np.where(keys[places] == wanted, weights[places], _UNSEEN)


def _best_path(keys: list[Ints], scores: list[Floats]) -> Iterator[tuple[int, Ints]]:
    """(letter, its pair in each entry), from the last letter on."""
    letters, places, entries = scores[0].shape
    costs = [np.rint(-1000 * np.log(score)) for score in scores]  # whole, so that ties fall alike everywhere
    best, sizes = np.full((places, entries), np.inf), []
    best[0] = 0
    for at in range(letters):
        reached = np.full((len(scores), places, entries), np.inf)
        for size, cost in enumerate(costs):
            reached[size, size:] = best[: places - size] + cost[at]
        best = reached.min(axis=0)
        sizes.append(reached.argmin(axis=0))
    place, each = np.full(entries, places - 1), np.arange(entries)
    for at in reversed(range(letters)):
        taken, chosen = sizes[at][place, each], np.zeros(entries, np.int64)
        place = place - taken
        for size, key in enumerate(keys):
            own = taken == size
            chosen[own] = key[at, place[own], each[own]]
        yield at, chosen

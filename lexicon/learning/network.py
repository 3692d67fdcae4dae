"""A small network that weighs a word's pairs of letter and phones a second time.

The n-grams remember like words. The network sees the letters to both sides and the vowels said so far, so it
generalises where they cannot.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.learning.pairing import Floats, Ints

Singles = NDArray[np.float32]

_BEHIND, _AHEAD, _CHUNKS, _VOWELS, _FARTHEST = 4, 5, 3, 3, 12
_INPUTS = _BEHIND + 1 + _AHEAD + _CHUNKS + _VOWELS + 2
_EMBEDDING, _HIDDEN = 12, 256
_BATCH, _RATE, _DROPPED, _DECAY = 384, 0.008, 0.15, 0.05
_FEWEST_PASSES, _MOST_PASSES, _FEWEST_STEPS = 4, 9, 200
_FEW, _ENOUGH = 30_000, 2_000_000  # letters seen in all passes
_RULED_OUT = np.float32(-30)


class Layers(NamedTuple):
    embeddings: Singles
    hidden: Singles
    hidden_bias: Singles
    output: Singles
    output_bias: Singles


class Network:
    """Reads a row from its end, since endings decide much of the stress."""

    def __init__(
        self, pairs: Sequence[tuple[str, str]], vowels: frozenset[str], stored: Mapping[str, bytes | memoryview]
    ) -> None:
        self.vowels = vowels
        _, self._letters = np.unique([letter for letter, _ in pairs], return_inverse=True)
        _, self._chunks = np.unique([phones for _, phones in pairs], return_inverse=True)
        self._is_vowel = np.array([not vowels.isdisjoint(phones.split()) for _, phones in pairs])
        letters, chunks = self._letters.max() + 1, self._chunks.max() + 1
        self._no_letter, self._no_chunk, self._distances = letters, letters + chunks + 1, letters + chunks + 2
        self._is_possible = np.zeros((letters, chunks), bool)
        self._is_possible[self._letters, self._chunks] = True
        self._random = np.random.default_rng(0)
        shapes = (
            ((self._distances + 2 * _FARTHEST + 2, _EMBEDDING), 0.5),
            ((_INPUTS * _EMBEDDING, _HIDDEN), (_INPUTS * _EMBEDDING) ** -0.5),
            ((_HIDDEN,), 0),
            ((_HIDDEN, chunks), 0.03),
            ((chunks,), 0),
        )
        self._layers = Layers(*(
            (np.frombuffer(stored[name], "<f2").reshape(shape) if stored else self._random.normal(0, spread, shape))
            .astype(np.float32)
            for name, (shape, spread) in zip(Layers._fields, shapes, strict=True)
        ))  # fmt: skip

    def sections(self) -> dict[str, bytes]:
        return {name: layer.astype("<f2").tobytes() for name, layer in self._layers._asdict().items()}

    def costs(self, rows: list[list[int]]) -> list[float]:
        """Of rows of one length."""
        inputs, chunks = self._examples(np.ravel(rows), np.full(len(rows), len(rows[0])))
        shares = self._shares(inputs, np.maximum(self._hidden(inputs)[1], 0))[np.arange(len(chunks)), chunks]
        costs: list[float] = (-np.log(shares + 1e-12)).reshape(len(rows), -1).sum(axis=1).tolist()
        return costs

    def train(self, rows: Ints, lengths: Ints, effort: float = 1.0) -> None:
        """With Adam (Kingma & Ba 2015), at a rate that falls to nothing. Less `effort` refines what is learnt."""
        inputs, chunks = self._examples(rows, lengths)
        passes = min(max(_ENOUGH // len(rows), _FEWEST_PASSES), _MOST_PASSES)
        passes = round(effort * max(passes, _FEW // len(rows)))
        order = np.concatenate([self._random.permutation(len(rows)) for _ in range(passes)])
        batches = np.array_split(order, max(len(order) // _BATCH, round(effort * _FEWEST_STEPS)))
        means, squares = ([np.zeros_like(layer) for layer in self._layers] for _ in range(2))
        kept = (self._random.random((8 * _BATCH, _HIDDEN)) > _DROPPED) / np.float32(1 - _DROPPED)
        for step, batch in enumerate(batches):
            rate = effort * _RATE * min((step + 1) / 40, 1) * (1 - step / len(batches))
            gradients = self._gradients(inputs[batch], chunks[batch], kept[self._random.integers(6 * _BATCH) :])
            for layer, gradient, mean, square in zip(self._layers, gradients, means, squares, strict=True):
                gradient += 1e-12  # keeps clear of denormal numbers, which are slow
                mean += 0.1 * (gradient - mean)
                square += 0.01 * (gradient * gradient - square)
                layer *= 1 - rate * _DECAY
                layer -= rate * mean / (np.sqrt(square) + 1e-3)

    def _examples(self, rows: Ints, lengths: Ints) -> tuple[NDArray[np.int32], Ints]:
        """For each letter, the rows of the embeddings that describe its place, and the phones that it has."""
        places = np.arange(len(rows))
        ends = np.repeat(np.cumsum(lengths), lengths)
        starts = ends - np.repeat(lengths, lengths)
        chunks = self._chunks[rows]
        near = places[:, None] + np.arange(-_AHEAD, _BEHIND + 1)
        is_inside = (starts[:, None] <= near) & (near < ends[:, None])
        letters = np.where(is_inside, self._letters[rows].take(near, mode="clip"), self._no_letter)
        vowels = np.append(np.flatnonzero(self._is_vowel[rows]), len(rows))
        later_vowels = vowels.take(np.searchsorted(vowels, places + 1)[:, None] + np.arange(_VOWELS), mode="clip")
        said = np.hstack([near[:, _AHEAD + 1 : _AHEAD + 1 + _CHUNKS], later_vowels])
        phones = np.where(said < ends[:, None], chunks.take(said, mode="clip") + self._no_letter + 1, self._no_chunk)
        distances = np.minimum(np.stack([places - starts, ends - places], axis=1), _FARTHEST)
        offsets = self._distances + np.array([0, _FARTHEST + 1])
        return np.hstack([letters, phones, distances + offsets], dtype=np.int32), chunks

    def _hidden(self, inputs: NDArray[np.int32]) -> tuple[Singles, Singles]:
        embedded = self._layers.embeddings.take(inputs, axis=0).reshape(len(inputs), -1)
        return embedded, embedded @ self._layers.hidden + self._layers.hidden_bias

    def _shares(self, inputs: NDArray[np.int32], hidden: Singles) -> Singles:
        scores = hidden @ self._layers.output + self._layers.output_bias
        scores = np.where(self._is_possible[inputs[:, _AHEAD]], scores, -np.inf)
        shares: Singles = np.exp(np.maximum(scores - scores.max(axis=1, keepdims=True), _RULED_OUT))
        shares /= shares.sum(axis=1, keepdims=True)
        return shares

    def _gradients(self, inputs: NDArray[np.int32], chunks: Ints, kept: Floats) -> Layers:
        embedded, hidden = self._hidden(inputs)
        gate = (hidden > 0) * kept[: len(inputs)]
        hidden *= gate
        errors = self._shares(inputs, hidden)
        errors[np.arange(len(chunks)), chunks] -= 1
        back = errors @ self._layers.output.T * gate
        cells = (inputs[:, :, None] * _EMBEDDING + np.arange(_EMBEDDING)).ravel()
        embeddings = np.bincount(cells, (back @ self._layers.hidden.T).ravel(), self._layers.embeddings.size)
        return Layers(
            embeddings.reshape(-1, _EMBEDDING).astype(np.float32),
            embedded.T @ back, back.sum(axis=0), hidden.T @ errors, errors.sum(axis=0),
        )  # fmt: skip

"""The trained model: a small mixture of Gaussians for silence and for each of the three states of each phone."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from annot.acoustic.features import DIMENSIONS, Floats
from annot.acoustic.graph import STATES, Integers
from annot.tiers.sounds import sounds_of
from lexicon.errors import HeceError

FILE_NAME = "acoustic.model"
_FORMAT, _VERSION = "hece acoustic model", 1  # other features would be another version
_GAUSSIANS = 4  # at most, in a state
_FRAMES_TO_SPLIT, _SILENCE_TO_SPLIT = 600, 100
# A rare phone leans on the phones like it, and a variance on that of all speech, as if on so many frames:
_MEAN_PRIOR, _VARIANCE_PRIOR = 40, 100
_LIKENESS = 0.15  # the distance between phones at which that falls to a third


class Model(NamedTuple):
    """State 0 is silence, and each phone's three follow."""

    phones: tuple[str, ...]
    weights: Floats  # by state and Gaussian; 0 for one that is not in use
    means: Floats  # and by dimension
    variances: Floats

    def scores(self, frames: Floats) -> Floats:
        """By frame and state: the log likelihood under its best Gaussian."""
        used = self.weights > 0
        firsts = np.cumsum(used.sum(axis=1)) - used.sum(axis=1)
        means, precisions = self.means[used], 1 / self.variances[used]
        constants = np.log(self.weights[used]) + 0.5 * (np.log(precisions) - means**2 * precisions).sum(axis=1)
        factors = np.hstack([means * precisions, -0.5 * precisions]).astype(np.float32)
        each = factors @ np.hstack([frames, frames**2]).T + constants.astype(np.float32)[:, None]
        result: Floats = np.maximum.reduceat(each, firsts, axis=0).T
        return result

    def shares(self, frames: Floats, states: Integers) -> Floats:
        """How each frame is shared among the Gaussians of its state."""
        spread = (frames[:, None] - self.means[states]) ** 2 / self.variances[states]
        fits = -0.5 * (spread.sum(axis=2) + np.log(self.variances).sum(axis=2)[states])
        fits[self.weights[states] == 0] = -np.inf
        chances: Floats = self.weights[states] * np.exp(fits - fits.max(axis=1, keepdims=True))
        chances /= chances.sum(axis=1, keepdims=True)
        return chances


def no_statistics(phones: Sequence[str]) -> Floats:
    """By state and Gaussian: the count of frames, their sums, and the sums of their squares."""
    return np.zeros((1 + STATES * len(phones), _GAUSSIANS, 1 + 2 * DIMENSIONS))


def gather(statistics: Floats, frames: Floats, states: Integers, model: Model | None) -> None:
    terms = np.hstack([np.ones((len(frames), 1)), frames, frames**2])
    shares = model.shares(frames, states) if model else np.eye(_GAUSSIANS)[np.zeros_like(states)]
    for state in np.unique(states):
        statistics[state] += shares[states == state].T @ terms[states == state]


def estimate(phones: Sequence[str], ipa: Mapping[str, str], statistics: Floats, *, may_split: bool) -> Model:
    counts, sums, squares = np.split(statistics, [1, 1 + DIMENSIONS], axis=2)
    state_counts, state_sums = counts.sum(axis=1), sums.sum(axis=1)
    distances = np.array([[distance(ipa.get(one, one), ipa.get(other, other)) for other in phones] for one in phones])
    likeness = np.eye(len(counts))
    likeness[1:, 1:] = np.kron(np.exp(-distances / _LIKENESS) + 1e-4, np.eye(STATES))
    expected = likeness @ state_sums / (likeness @ state_counts + 1e-9)
    centres = (state_sums + _MEAN_PRIOR * expected) / (state_counts + _MEAN_PRIOR)
    share = (counts + 1e-9) / (counts + 1e-9).sum(axis=1, keepdims=True)
    means = (sums + share * (centres * state_counts - state_sums)[:, None] + centres[:, None]) / (counts + 1)
    scatter = squares - 2 * means * sums + counts * means**2
    usual = (scatter[1:].sum(axis=(0, 1)) + 1) / (counts[1:].sum() + 1)
    variances = np.maximum((scatter + _VARIANCE_PRIOR * usual) / (counts + _VARIANCE_PRIOR), 0.02 * usual)
    weights = np.where((counts > 10) | (counts == counts.max(axis=1, keepdims=True)), share, 0)[..., 0]
    weights[state_counts[:, 0] == 0] = np.eye(_GAUSSIANS)[0]
    model = Model(tuple(phones), weights, means, variances)
    if may_split:
        _split(model, counts[..., 0])
    return model


def distance(one: str, other: str) -> float:
    """Between two phones in IPA, by their first and last sounds. 1 where either is unknown."""
    ours, theirs = sounds_of(one), sounds_of(other)
    if not (ours and theirs):
        return 1.0
    return (ours[0].distances[theirs[0]] + ours[-1].distances[theirs[-1]]) / 2 + 0.05 * (one != other)


def _split(model: Model, counts: Floats) -> None:
    for state, (weights, means, variances) in enumerate(zip(*model[1:], strict=True)):
        for old, new in zip(np.argsort(-counts[state], kind="stable"), np.flatnonzero(weights == 0), strict=False):
            if counts[state, old] >= (_FRAMES_TO_SPLIT if state else _SILENCE_TO_SPLIT):
                step = 0.3 * np.sqrt(variances[old])
                weights[[old, new]], variances[new] = weights[old] / 2, variances[old]
                means[[old, new]] = means[old] - step, means[old] + step


class Saved(NamedTuple):
    model: Model
    language: str
    corpus: str  # a digest of what it was trained on


def format_model(saved: Saved) -> bytes:
    def mixture(state: int) -> list[dict[str, object]]:
        return [
            {"weight": float(f"{weight:.4g}"), "mean": _short(mean), "variance": _short(variance)}
            for weight, mean, variance in zip(*(part[state] for part in saved.model[1:]), strict=True)
            if weight
        ]

    phones = {
        phone: [mixture(1 + STATES * index + state) for state in range(STATES)]
        for index, phone in enumerate(saved.model.phones)
    }
    head = {"format": _FORMAT, "version": _VERSION, "language": saved.language, "corpus": saved.corpus}
    return json.dumps(head | {"silence": mixture(0), "phones": phones}, ensure_ascii=False).encode() + b"\n"


def read_model(path: Path) -> Saved:
    try:
        with path.open("rb") as file:
            start = file.read(64)
            return parse_model(start + file.read() if b"{" in start else b"", path)
    except OSError as error:
        raise HeceError(f"{path}: {error.strerror}. Give --model the {FILE_NAME} of an earlier run.") from None


def parse_model(data: bytes, where: object) -> Saved:
    try:
        fields = json.loads(data)
        if fields["format"] != _FORMAT or fields["version"] < 1:
            raise ValueError
        if fields["version"] > _VERSION:
            raise HeceError(f"{where}: a model of version {fields['version']}, which needs a newer Hece. Upgrade it.")
        if {len(states) for states in fields["phones"].values()} != {STATES}:
            raise ValueError
        mixtures = [fields["silence"], *(mixture for states in fields["phones"].values() for mixture in states)]
        weights = np.zeros((1 + STATES * len(fields["phones"]), _GAUSSIANS))
        means, variances = np.zeros((*weights.shape, DIMENSIONS)), np.ones((*weights.shape, DIMENSIONS))
        for state, mixture in enumerate(mixtures):
            for index, gaussian in enumerate(mixture):
                weights[state, index] = gaussian["weight"]
                both = np.reshape([gaussian["mean"], gaussian["variance"]], (2, DIMENSIONS))
                means[state, index], variances[state, index] = both
        is_sound = all((abs(part) < 1e6).all() for part in (weights, means, variances)) and variances.min() > 1e-9
        if not (is_sound and weights.min() >= 0 and weights.any(axis=1).all()):
            raise ValueError
        model = Model(tuple(fields["phones"]), weights, means, variances)
        return Saved(model, str(fields["language"]), str(fields["corpus"]))
    except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError):
        raise HeceError(
            f"{where}: not a model of Hece's, or damaged. Give --model the {FILE_NAME} that `hece align` wrote."
        ) from None


def _short(values: Floats) -> list[float]:
    return [float(f"{value:.4g}") for value in values]

"""The seed: how well each frame fits each phone of the English model that comes with pocketsphinx.

Its decoder gives only a best path. Its files, read here, give a score for every frame, which serves as a prior in
training, finds the words in a long recording, and judges a transcript without ever having been trained on it.
"""

from __future__ import annotations

import struct
from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from annot.acoustic.features import (
    CEPSTRA,
    Bank,
    Floats,
    background,
    cepstra_of,
    drift,
    energies,
    is_loud,
    slope,
    smoothed,
)
from lexicon.errors import HeceError

_BANK = Bank(410, 25, 130, 6800)  # as in the model's feat.params
_LIFTER = 1 + 11 * np.sin(np.pi * np.arange(CEPSTRA) / 22)
_STREAMS, _STATES = 3, 3
_WEIGHT_STEP = 1024 * np.log(1.0001)  # mixture weights are stored as bytes, in steps of this many nats
_BLOCK = 32  # frames scored at once, which keeps the work in the processor's cache
_FLOOR = 1e-5
_LEAST_GAIN = 0.05  # of a band, when the background is taken out


class _Model(NamedTuple):
    phones: tuple[str, ...]
    gaussians: Floats  # stream; factor of x, x² and 1; phone and Gaussian
    weights: Floats  # stream, phone, Gaussian, state


def is_installed() -> bool:
    return _folder() is not None


def scores(samples: Floats, phones: Sequence[str], followed: NDArray[np.bool_]) -> Floats:
    """Log likelihoods by frame, three states for each of these phones. The drift of the `followed` frames is undone."""
    bands = energies(samples, _BANK)
    bands *= np.maximum(1 - background(bands) / (smoothed(bands, 1) + _FLOOR), _LEAST_GAIN)  # as in its training
    cepstra = cepstra_of(bands, _FLOOR) * _LIFTER
    cepstra -= drift(cepstra, followed)
    loud = is_loud(cepstra)
    # The model expects the mean of a recording that is two thirds speech or more, however long the silences are here.
    cepstra -= np.average(cepstra, axis=0, weights=np.where(loud, 1, min(1, loud.sum() / max(1, 2 * (~loud).sum()))))
    first = slope(cepstra, 2)
    streams = np.stack([cepstra, first, slope(first, 1)])
    terms = np.concatenate([streams, streams**2, np.ones_like(streams[..., :1])], axis=2).astype(np.float32)
    result = np.concatenate([_scores(terms[:, at : at + _BLOCK]) for at in range(0, len(cepstra), _BLOCK)])
    return result[:, [_model().phones.index(phone) for phone in phones]].reshape(len(result), -1)


def _scores(terms: Floats) -> Floats:
    model, count = _model(), terms.shape[1]
    total = np.zeros((len(model.phones), count, _STATES), np.float32)
    for stream, gaussians, weights in zip(terms, model.gaussians, model.weights, strict=True):
        densities = stream @ gaussians
        densities -= densities.max(axis=1, keepdims=True)
        np.exp(np.maximum(densities, -50, out=densities), out=densities)
        total += np.log(densities.reshape(count, len(model.phones), -1).transpose(1, 0, 2) @ weights)
    return total.transpose(1, 0, 2)


@cache
def _folder() -> Path | None:
    spec = find_spec("pocketsphinx")
    return Path(spec.origin).with_name("model") / "en-us" / "en-us" if spec and spec.origin else None


@cache
def _model() -> _Model:
    folder = _folder() or Path()
    try:
        names = _phone_names((folder / "mdef").read_bytes())
        means, variances = (_gaussian_file((folder / name).read_bytes()) for name in ("means", "variances"))
        weights = _mixture_weights((folder / "sendump").read_bytes(), len(names))
    except (OSError, ValueError, struct.error) as error:
        raise HeceError(
            f"{folder}: cannot read pocketsphinx's model ({error}). Install pocketsphinx 5 again."
        ) from None
    is_trained = variances.min(axis=3, keepdims=True) > 1e-3
    variances = np.where(is_trained, variances, 1.0)
    constants = -0.5 * (means**2 / variances + np.log(variances)).sum(axis=3, keepdims=True) - 1e4 * ~is_trained
    factors = np.concatenate([means / variances, -0.5 / variances, constants], axis=3)
    gaussians = factors.transpose(1, 3, 0, 2).reshape(_STREAMS, 2 * CEPSTRA + 1, -1)
    return _Model(names, np.ascontiguousarray(gaussians, np.float32), weights)


def _phone_names(data: bytes) -> tuple[str, ...]:
    """After a signature, a version and a description come ten counts, the first that of the names which follow."""
    counts = 12 + struct.unpack_from("<i", data, 8)[0]
    number = struct.unpack_from("<i", data, counts)[0]
    return tuple(name.decode() for name in data[counts + 40 :].split(b"\0", number)[:number])


def _gaussian_file(data: bytes) -> Floats:
    """By phone, stream, Gaussian and cepstrum."""
    start = data.index(b"endhdr\n") + 7
    _, *shape, _, _, _, size = struct.unpack_from("<8i", data, start)
    return np.frombuffer(data, "<f4", size, start + 32).reshape(*shape, CEPSTRA).astype(np.float64)


def _mixture_weights(data: bytes, phone_count: int) -> Floats:
    """Strings that begin with their lengths, then a table whose first columns are the phones out of context."""
    at = 0
    while length := struct.unpack_from("<i", data, at)[0]:
        at += 4 + length
    rows, columns = struct.unpack_from("<2i", data, at + 4)
    table = np.frombuffer(data, np.uint8, offset=at + 12).reshape(_STREAMS, rows, columns)
    steps = table[..., : _STATES * phone_count].reshape(_STREAMS, rows, phone_count, _STATES).transpose(0, 2, 1, 3)
    return np.ascontiguousarray(np.exp(-_WEIGHT_STEP * steps), np.float32)

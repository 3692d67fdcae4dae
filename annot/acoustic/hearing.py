"""From a stretch of audio to a table of scores: how well each frame fits each state."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import reduce
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from annot.acoustic import features, seed
from annot.acoustic.features import Floats, Voice
from annot.acoustic.graph import SILENCE, STATES, Integers, Unit
from annot.acoustic.model import Model, distance
from annot.corpus.audio import read_audio

_SEED_SHARE = 0.4  # of a score, beside a trained model's
_STILL_BONUS = 0.5
_CLOSURE = -1.5  # against silence
# A wrong transcript lies this share of the way from the best free phones to phones drawn at random, or further.
# By whether there is the English model, and whether there is a trained one.
_LIMITS = {(True, True): 0.27, (True, False): 0.385, (False, True): 0.26, (False, False): 0.25}
_USUAL_WAY = 9.5  # nats. Noise shortens the way, though less than it seems to
_SAMPLE_SECONDS, _MOST_SAMPLES = 10, 30


class Source(NamedTuple):
    audio: str
    channel: int | None
    voice: Voice | None = None


class Heard(NamedTuple):
    """By frame."""

    cepstra: Floats  # normalised
    seed: Floats
    stillness: Floats
    is_lively: NDArray[np.bool_]
    change: Floats  # at its start


class Table(NamedTuple):
    scores: Floats  # by frame and column of a graph; the best free phone or silence has 0
    tolerance: Floats  # by frame: how far below that the right phones may lie, on average
    is_speech: NDArray[np.bool_]


def voice_in(source: Source, start: float, end: float) -> Voice:
    """A long stretch is sampled."""
    count = min(_MOST_SAMPLES, max(1, int((end - start) // _SAMPLE_SECONDS)))
    voices = []
    for first, last in pairwise(np.linspace(start, end, count + 1).tolist()):
        audio = read_audio(Path(source.audio), first, min(last, first + 2 * _SAMPLE_SECONDS), source.channel)
        voices.append(Voice.of(features.cepstra_of(features.energies(features.resampled(audio)))))
    return reduce(Voice.plus, voices)


class Ear(NamedTuple):
    """The seed, and the trained model if there is one."""

    has_english: bool
    ipa: Mapping[str, str]  # of each phone, as far as it is known
    model: Model | None = None

    @property
    def is_seeded(self) -> bool:
        """Whether the English model knows the phones. If not, training starts flat."""
        return self.has_english and not {seed.VOWEL, seed.CONSONANT}.issuperset(self.ipa.values())

    def hear(self, source: Source, start: float, end: float, *, may_drift: bool = False) -> Heard:
        """`may_drift` is for a stretch that was cut blindly, and so may hold several voices."""
        samples = features.resampled(read_audio(Path(source.audio), start, end, source.channel))
        bands = features.energies(samples)
        cepstra, is_lively = features.cepstra_of(bands), features.is_lively(bands)
        followed = is_lively & may_drift
        cepstra -= features.drift(cepstra, followed)
        if self.has_english:
            prior = seed.scores(samples, followed)
        else:
            prior = seed.scores_by_kind(bands, features.is_loud(cepstra), followed)
        normalised = features.normalised(cepstra, None if may_drift else source.voice)
        return Heard(normalised, prior, features.stillness(bands), is_lively, features.change(cepstra))

    def table(self, heard: Heard, units: Sequence[Unit], leeway: float = 1.6) -> Table:
        """Speech that the transcript lacks scores `leeway` tolerances below the best phone."""
        prior = seed.with_kinds(heard.seed.astype(np.float32))
        silence, own, free = seed.silence(prior), prior[:, self._seed_columns(units)], prior[:, : seed.SPEECH]
        if self.model:
            trained = (1 - _SEED_SHARE) * self.model.scores(features.with_slopes(heard.cepstra))
            every = self._seed_columns([Unit(phone, phone) for phone in self.model.phones])
            silence = _SEED_SHARE * silence + trained[:, 0]
            own = _SEED_SHARE * own + trained[:, self.states(units, self.model.phones)]
            free = _SEED_SHARE * prior[:, every] + trained[:, 1:]
        best_phone = np.maximum(free.max(axis=1), own.max(axis=1, initial=-np.inf))
        # No model knows every kind of hum and hiss, but a frame that is no louder than the background is silence.
        silence = silence + heard.stillness * (np.maximum(best_phone - silence, 0) + _STILL_BONUS)
        # A model of silence is broad, and in an odd voice it would take a loud phone that fits nothing well.
        silence += np.clip(heard.cepstra[:, 0] + 1, 0, 0.5) * np.minimum(silence - best_phone, 0)
        # English has no long stops, and its model would rather end the word than sit through such a closure.
        closures = [STATES * at for at, unit in enumerate(units) if unit.is_long and self._is_stop(unit.phone)]
        own[:, closures] = np.maximum(own[:, closures], silence[:, None] + _CLOSURE)
        best = np.maximum(best_phone, silence)
        way = (best_phone - np.median(free, axis=1) + _USUAL_WAY) / 2
        tolerance = _LIMITS[self.is_seeded, bool(self.model)] * way
        unwritten = np.maximum(best_phone - leeway * tolerance, silence - 0.05)
        # A noise mark takes any sound that fits no word, even what passes for silence, unless that is truly still.
        noise = np.maximum(best_phone - tolerance, silence + 0.3 - heard.stillness)
        scores = (np.column_stack([silence, unwritten, noise, own]) - best[:, None]).astype(np.float32)
        return Table(scores, tolerance, (scores[:, SILENCE] < -1) & heard.is_lively)

    def states(self, units: Sequence[Unit], phones: Sequence[str]) -> Integers:
        """Of a model with these phones, for each state of each unit. A phone that it lacks takes the nearest."""
        numbers = {phone: index for index, phone in enumerate(phones)}
        for phone in {unit.phone for unit in units} - numbers.keys():
            numbers[phone] = int(np.argmin([distance(self.ipa.get(phone, phone), self.ipa.get(p, p)) for p in phones]))
        return np.array([1 + STATES * numbers[unit.phone] + state for unit in units for state in range(STATES)], int)

    def _is_stop(self, phone: str) -> bool:
        return seed.is_stop(self.ipa.get(phone, phone))

    def _seed_columns(self, units: Sequence[Unit]) -> list[int]:
        return [column for unit in units for column in seed.columns(self.ipa.get(unit.like, unit.like))]

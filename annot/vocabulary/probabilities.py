"""Pronunciation and silence probabilities from aligned files, after Chen et al. (2015)."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from annot.alignments.sources import find_sources, parse_alignment
from annot.batch.progress import progress
from annot.corpus.records import ReadContext
from annot.textgrid import TextGrid
from annot.tiers.annotator import Options, SpeakerWords, time_words
from annot.tiers.speakers import Confidences
from annot.tiers.timing import ALIGNED, TimedWord
from lexicon.analyzer import Analyzer
from lexicon.errors import HeceError

Key = tuple[str, str]  # a word, and the notation of one of its pronunciations

_START, _END, _OTHER = ("<s>", ""), ("</s>", ""), ("<unk>", "")
_VARIANT_SMOOTHING, _SILENCE_SMOOTHING, _CORRECTION_SMOOTHING = 1.0, 2.0, 2.0  # the paper's three lambdas
_SHORTEST_PAUSE = 0.02  # seconds
_LEAST_CONFIDENCE = 0.5
_LEAST = 0.01  # MFA asks for no probability below it


class Probabilities(NamedTuple):
    pronunciation: float  # 1 for a word's most frequent one
    silence_after: float
    silence_before: float  # this and the next correct what the word before predicts
    no_silence_before: float


class Edges(NamedTuple):
    """The lines of Kaldi's silprob.txt."""

    silence_at_start: float
    silence_before_end: float
    no_silence_before_end: float
    overall: float


class Learned:
    """`pairs` counts (word, whether a pause follows, next word). `heard` has pronunciations that a word gains."""

    def __init__(self, pairs: Counter[tuple[Key, bool, Key]], heard: Mapping[str, Sequence[str]] | None = None) -> None:
        self._heard = heard or {}
        self._counts, self._pauses_after, self._pauses_before = Counter[Key](), Counter[Key](), Counter[Key]()
        self._counts_as_next = Counter[Key]()
        for (before, has_pause, after), count in pairs.items():
            self._counts[before] += count
            self._counts_as_next[after] += count
            self._pauses_after[before] += count * has_pause
            self._pauses_before[after] += count * has_pause
        self._overall = self._pauses_after.total() / self._counts.total()
        self._expected_pauses: dict[Key, float] = {}
        for (before, _, after), count in pairs.items():
            self._expected_pauses[after] = self._expected_pauses.get(after, 0.0) + count * self._silence_after(before)
        self.words = self._counts.total() - self._counts[_START] - self._counts[_OTHER]
        self.edges = Edges(_bounded(self._silence_after(_START)), *self._corrections(_END), _bounded(self._overall))

    def of(self, word: str, variants: Mapping[str, float]) -> dict[str, Probabilities]:
        """`variants` are the lexicon's own probabilities by notation. They share out the paper's added counts."""
        prior = _VARIANT_SMOOTHING * len(variants) / (sum(variants.values()) or 1.0)
        variants = {**dict.fromkeys(self._heard.get(word, ()), 0.0), **variants}
        counts = {notation: self._counts[word, notation] + prior * share for notation, share in variants.items()}
        most = max(counts.values(), default=0.0) or 1.0
        return {
            notation: Probabilities(
                max(_LEAST, count / most),
                _bounded(self._silence_after((word, notation))),
                *self._corrections((word, notation)),
            )
            for notation, count in counts.items()
        }

    def _silence_after(self, key: Key) -> float:
        return (self._pauses_after[key] + _SILENCE_SMOOTHING * self._overall) / (self._counts[key] + _SILENCE_SMOOTHING)

    def _corrections(self, key: Key) -> tuple[float, float]:
        count, pauses, expected = self._counts_as_next[key], self._pauses_before[key], self._expected_pauses.get(key, 0)
        return (
            max(_LEAST, (pauses + _CORRECTION_SMOOTHING) / (expected + _CORRECTION_SMOOTHING)),
            max(_LEAST, (count - pauses + _CORRECTION_SMOOTHING) / (count - expected + _CORRECTION_SMOOTHING)),
        )


def learn_probabilities(paths: Iterable[str | os.PathLike[str]], analyzer: Analyzer, context: ReadContext) -> Learned:
    """From whatever `hece annotate` reads. A file that fails is noted in `context`."""
    paths = [Path(path) for path in paths]
    plain, analyzer = analyzer, analyzer.with_audio()
    sources = [source for path in paths for source in find_sources(path, context)]
    pairs = Counter[tuple[Key, bool, Key]]()
    failures = []
    with progress("Learning", "files", len(sources)) as advance:
        for source in sources:
            try:
                grid = parse_alignment(
                    source.content(), source.where, analyzer.language, context.options.encoding, None
                )
                speakers = list(time_words(grid, source.where, analyzer, Options(), (), []))
                if not any(own.speaker.phones for own in speakers):
                    raise HeceError(f'{source.where}: no phones to learn from. Name their tier "phones".')
            except HeceError as error:
                failures.append(str(error))
            else:
                pairs.update(pair for own in speakers for pair in _pairs(own, grid))
            advance(1)
    if all(before in (_START, _OTHER) for before, _, _ in pairs):
        cause = failures[0] if failures else "Check that its phones are those of --lang."
        raise HeceError(f"{', '.join(map(str, paths))}: no aligned word to learn from. {cause}")
    for failure in failures:
        context.failures.add(failure)
    return Learned(pairs, _heard({key for key, _, _ in pairs} - {_START, _OTHER}, plain, analyzer))


def _heard(keys: Iterable[Key], plain: Analyzer, with_audio: Analyzer) -> dict[str, list[str]]:
    """What only the options of an alignment allow, such as casual speech, and the audio chose."""
    heard: dict[str, list[str]] = {}
    for word, notation in sorted(keys) if plain.settings.options != with_audio.settings.options else ():
        listed, allowed = ({r.pronunciation.notation for r in own.readings(word)} for own in (plain, with_audio))
        if notation in allowed - listed:
            heard.setdefault(word, []).append(notation)
    return heard


def _pairs(own: SpeakerWords, grid: TextGrid) -> Sequence[tuple[Key, bool, Key]]:
    if not own.words or own.speaker.phones is None:
        return ()
    confidences = Confidences(grid, own.speaker)
    keys = [_START, *(_key(word, confidences) for word in own.words), _END]
    ends, starts = [grid.start, *(word.end for word in own.words)], [*(word.start for word in own.words), grid.end]
    pauses = (following - reached >= _SHORTEST_PAUSE - 1e-9 for reached, following in zip(ends, starts, strict=True))
    return list(zip(keys, pauses, keys[1:], strict=False))


def _key(word: TimedWord, confidences: Confidences) -> Key:
    """A word that the aligner doubts may not have been said at all."""
    if word.timing != ALIGNED or float(confidences.of(word.start, word.end) or 1) < _LEAST_CONFIDENCE:
        return _OTHER
    return word.spoken.word.word, word.reading.pronunciation.notation


def _bounded(probability: float) -> float:
    return min(1 - _LEAST, max(_LEAST, probability))

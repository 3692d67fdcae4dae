"""Learns a model from the corpus itself: the seed aligns it, and each model then aligns it for the next."""

from __future__ import annotations

import pickle
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import IO, NamedTuple

import numpy as np

from annot.acoustic.features import Floats, Voice, one_thread, with_slopes
from annot.acoustic.finding import Piece, find
from annot.acoustic.fitting import can_hold, doubt_of
from annot.acoustic.graph import Graph, graph_of
from annot.acoustic.hearing import Ear, Heard, voice_in
from annot.acoustic.model import Model, estimate, gather, no_statistics
from annot.acoustic.passages import LONGEST_WHOLE, script_of, source_of
from annot.acoustic.recordings import Passage
from annot.acoustic.search import best_path
from annot.batch.executor import Executor, analyzer_for
from annot.batch.progress import progress
from lexicon.analyzer import Settings
from lexicon.errors import HeceError

_MOST_SECONDS = 1800.0  # of training speech; more gains nothing
_LEAST_OF_A_PASSAGE = 240.0  # seconds that a long one may give, however many others there are
_CHUNK_SECONDS = 40.0  # the sums of a chunk are added in order, so the result does not depend on who did the work
_PASSES, _FLAT_PASSES = 5, 10
_FLAT_DOUBT = 0.8  # with no seed to hold it back, a model soon learns a wrong transcript
_TOO_MANY_TO_MEMORISE = 100  # utterances
_GOLDEN = 0.6180339887  # steps of this share of the corpus spread a sample evenly over it, wherever it stops

Heardable = tuple[Passage, Voice | None]


class _Example(NamedTuple):
    heard: Heard
    graph: Graph


class Trainer:
    def __init__(self, settings: Settings, executor: Executor, *, shown: bool) -> None:
        self._settings, self._executor, self._shown = settings, executor, shown

    def voices(self, passages: Sequence[Passage]) -> dict[str, Voice]:
        voices: dict[str, Voice] = {}
        with progress("Listening", "utterances", len(passages), shown=self._shown) as advance:
            for found in self._executor.map(_voices_in, _chunks(passages, advance)):
                for name, voice in found:
                    voices[name] = voices[name].plus(voice) if name in voices else voice
        return voices

    def train(self, passages: Sequence[Passage], voices: Mapping[str, Voice], ear: Ear) -> Model | None:
        """None if no utterance fits its audio. Without the English model, a first model cuts long passages again."""
        most = max(_LEAST_OF_A_PASSAGE, _MOST_SECONDS / max(1, len(passages)))
        sample = _sample(passages, most)
        is_cut_blind = not ear.is_seeded and any(passage.seconds > LONGEST_WHOLE for passage in sample)
        for _ in range(3 if is_cut_blind else 1):
            with tempfile.TemporaryFile() as file:  # the examples wait on disk, and are read a chunk at a time
                phones = self._write_examples(file, sample, voices, ear, most)
                ear = self._passes(file, phones, ear) if phones else ear
        return ear.model

    def _write_examples(
        self, file: IO[bytes], sample: Sequence[Passage], voices: Mapping[str, Voice], ear: Ear, most: float
    ) -> list[str]:
        """Returns the phones that occur."""
        phones: set[str] = set()
        with progress("Preparing to train", "utterances", len(sample), shown=self._shown) as advance:
            chunks = ([(passage, voices.get(passage.voice)) for passage in own] for own in _chunks(sample, advance))
            for examples in self._executor.map(partial(_examples_in, self._settings, ear, most), chunks):
                phones.update(unit.phone for example in examples for unit in example.graph.units)
                for at in range(0, len(examples), 16):
                    pickle.dump(examples[at : at + 16], file)
        return sorted(phones)

    def _passes(self, file: IO[bytes], phones: list[str], ear: Ear) -> Ear:
        """A suspect utterance would teach the model its mistakes, and then pass. So it is left out."""
        ear = ear if ear.model and list(ear.model.phones) == phones else ear._replace(model=None)
        passes, limit = _PASSES if ear.is_seeded else _FLAT_PASSES, np.inf
        with progress("Training", "passes", passes, shown=self._shown) as advance:
            for left in reversed(range(passes + 1)):
                statistics, doubts = no_statistics(phones), []
                for own, found in self._executor.map(partial(_pass_over, ear, phones, limit), _stored(file)):
                    statistics += own
                    doubts += found
                limit = _limit(doubts, is_seeded=ear.is_seeded)
                if left < passes and statistics[1:].any():  # the first pass only learns the limit
                    ear = ear._replace(model=estimate(phones, ear.ipa, statistics, may_split=left > 0))
                    advance(1)
        return ear


def _limit(doubts: Sequence[float], *, is_seeded: bool) -> float:
    """The most doubt that is learnt from. Where all is in doubt, as in very bad audio, the best must do for a start."""
    if not is_seeded:
        return max(_FLAT_DOUBT, float(np.median(doubts or [np.inf])))
    return max(1.0, float(np.quantile(doubts, 0.1))) if len(doubts) >= _TOO_MANY_TO_MEMORISE else 1.0


def _sample(passages: Sequence[Passage], most: float) -> list[Passage]:
    chosen, seconds = [], 0.0
    for at in sorted(range(len(passages)), key=lambda at: at * _GOLDEN % 1):
        if seconds < _MOST_SECONDS and passages[at].seconds:
            chosen.append(at)
            seconds += min(most, passages[at].seconds)
    return [passages[at] for at in sorted(chosen)]


def _chunks(passages: Iterable[Passage], advance: Callable[[int], object]) -> Iterator[list[Passage]]:
    chunk, seconds = [], 0.0
    for passage in passages:
        chunk.append(passage)
        advance(1)
        if (seconds := seconds + passage.seconds) >= _CHUNK_SECONDS:
            yield chunk
            chunk, seconds = [], 0.0
    if chunk:
        yield chunk


def _stored(file: IO[bytes]) -> Iterator[list[_Example]]:
    file.seek(0)
    with suppress(EOFError):
        while True:
            yield pickle.load(file)


def _voices_in(passages: Sequence[Passage]) -> list[tuple[str, Voice]]:
    voices = []
    for passage in passages:
        with one_thread(), suppress(HeceError):  # it is reported when it is aligned
            if passage.seconds:
                voices.append((passage.voice, voice_in(source_of(passage, None), passage.start, passage.end)))
    return voices


def _examples_in(settings: Settings, ear: Ear, most: float, chunk: Sequence[Heardable]) -> list[_Example]:
    examples = []
    for passage, voice in chunk:
        source, slots = source_of(passage, voice), script_of(passage, analyzer_for(settings)).slots
        with one_thread(), suppress(HeceError):
            pieces = [Piece(passage.start, passage.end, 0, len(slots))] if slots else []
            if slots and passage.seconds > LONGEST_WHOLE:
                pieces = find(ear, source, slots, passage.start, passage.end, most).pieces
            for start, end, first, stop in pieces:
                heard = ear.hear(source, start, end)
                if can_hold(len(heard.seed), slots[first:stop]):
                    examples.append(_Example(heard, graph_of(slots[first:stop])))
    return examples


def _pass_over(ear: Ear, phones: list[str], limit: float, examples: Sequence[_Example]) -> tuple[Floats, list[float]]:
    statistics, doubts = no_statistics(phones), []
    with one_thread():
        for heard, graph in examples:
            table = ear.table(heard, graph.units)
            if not table.is_speech.any() or (path := best_path(graph, table.scores)) is None:
                continue
            doubts.append(doubt_of(graph, path, table))
            if doubts[-1] <= limit:
                states = np.array([0, -1, -1, *ear.states(graph.units, phones)])[path.by_frame(graph.columns)]
                gather(statistics, with_slopes(heard.cepstra)[states >= 0], states[states >= 0], ear.model)
    return statistics, doubts

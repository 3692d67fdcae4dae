"""From a corpus to a words-and-phones grid for each of its recordings."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from annot.acoustic.sphinx import align
from annot.batch.atomic import refuse_input
from annot.batch.resuming import Run, Task, digest_of
from annot.corpus import ReadContext, Utterance
from annot.corpus.audio import read_audio
from annot.corpus.ids import REPEAT, safe_name
from annot.corpus.recordings import stem_of
from annot.textgrid import Interval, IntervalTier, TextGrid
from annot.tiers.speakers import PHONES, SEPARATOR, UTTERANCES, WORDS
from lexicon.analyzer import Analyzer
from lexicon.candidates import UNREADABLE
from lexicon.errors import HeceError
from lexicon.language import NOISE_MARKS

_UTTERANCES_A_CHUNK = 4
_SHORTEST_PHONE = 0.03  # seconds: the model's three frames


class Aligned(NamedTuple):
    grid: TextGrid | None
    warnings: list[str]
    failures: list[str]


def tasks_of(utterances: Iterable[Utterance], run: Run, context: ReadContext) -> Iterator[Task]:
    """One a recording: SPEAKER/NAME where it is one utterance, and NAME where it has many."""
    recordings: dict[tuple[str, int], list[Utterance]] = {}
    without_audio = []
    for number, utterance in enumerate(utterances):
        if utterance.audio:
            recordings.setdefault((utterance.audio, number if utterance.start is None else -1), []).append(utterance)
        else:
            without_audio.append(f"{utterance.place}: no audio. Put it beside the transcript, under the same name.")
    for failure in without_audio if recordings else without_audio[:1]:
        context.failures.add(failure)
    if not recordings and not context.failures.count:
        context.failures.add("The corpus has no utterances. Give a folder of audio files with their transcripts.")
    taken = set()
    for (audio, _), parts in recordings.items():
        folder = f"{safe_name(parts[0].speaker)}/" if parts[0].start is None and parts[0].speaker else ""
        name = folder + safe_name(stem_of(audio))
        while name.casefold() in taken:
            name += REPEAT
        taken.add(name.casefold())
        try:
            target = run.target(name)
            refuse_input(target, [Path(audio).with_suffix(target.suffix)] if parts[0].start is not None else [])
            with Path(audio).open("rb") as file:
                digest = hashlib.file_digest(file, "sha1").hexdigest()
        except (OSError, HeceError) as error:
            context.failures.add(f"{audio}: {error.strerror}." if isinstance(error, OSError) else error)
            continue
        said = digest_of([(part.text, part.speaker, part.start, part.end, part.channel) for part in parts])
        yield Task(name, parts, digest, said, len(parts) / _UTTERANCES_A_CHUNK)


def align_recording(utterances: list[Utterance], analyzer: Analyzer) -> Aligned:
    """An utterance that fails leaves its stretch without words."""
    result = Aligned(None, [], [])
    tiers: dict[str, dict[str, list[Interval]]] = {}
    seconds = 0.0
    for utterance in sorted(utterances, key=lambda utterance: utterance.start or 0.0):
        own = tiers.setdefault(utterance.speaker, {WORDS: [], PHONES: [], UTTERANCES: []})
        start = max([utterance.start or 0.0, *(interval.end for interval in own[UTTERANCES][-1:])])
        try:
            seconds = max(seconds, _add_utterance(own, utterance, start, analyzer, result.warnings))
        except HeceError as error:
            result.failures.append(str(error))
    if not seconds:
        return result
    named = [
        IntervalTier.filled(speaker + SEPARATOR + role if speaker and len(tiers) > 1 else role, 0.0, seconds, intervals)
        for speaker, own in tiers.items()
        for role, intervals in own.items()
    ]
    return result._replace(grid=TextGrid(0.0, seconds, named))


def _add_utterance(
    tiers: dict[str, list[Interval]], utterance: Utterance, start: float, analyzer: Analyzer, warnings: list[str]
) -> float:
    """Returns the length of the recording."""
    sentence = analyzer.analyze(utterance.text)
    if unreadable := [token.text for token in sentence.tokens if token.kind == UNREADABLE]:
        warnings.append(f"{utterance.place}: cannot read {' '.join(unreadable)[:200]}, and aligned the rest.")
    words = [word for word in sentence.words if word.readings and not word.word.startswith(NOISE_MARKS)]
    phones = [word.readings[0].pronunciation.phones for word in words]
    if not words:
        raise HeceError(f"{utterance.place}: it has no words to align. Write what is said, or remove it.")
    audio = read_audio(Path(utterance.audio), start, utterance.end, utterance.channel)
    end = round(start + len(audio.samples) / audio.rate, 6)
    is_possible = end - start >= _SHORTEST_PHONE * sum(map(len, phones)) and audio.samples.any()
    if not (times := align(audio, phones) if is_possible else None):
        raise HeceError(
            f"{utterance.place}: its words do not fit the audio of {utterance.audio} from {start:g} to {end:g} s."
            " Check that they are what is said there."
        )
    for word, labels, edges in zip(words, phones, times, strict=True):
        timed = [
            Interval(round(start + first, 6), round(start + last, 6), label)
            for label, (first, last) in zip(labels, edges, strict=True)
        ]
        tiers[PHONES] += timed
        tiers[WORDS].append(Interval(timed[0].start, timed[-1].end, word.word))
    tiers[UTTERANCES].append(Interval(start, end, utterance.text))
    return max(round(audio.file_seconds, 6), end)

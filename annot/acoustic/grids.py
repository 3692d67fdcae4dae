"""From a recording to its grid of words, phones and confidence, and the quality of each of its utterances."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from annot.acoustic.features import Voice, one_thread
from annot.acoustic.fitting import Fit, Said, Unwritten
from annot.acoustic.hearing import Ear
from annot.acoustic.passages import Alignment, Script, align_passage, script_of
from annot.acoustic.quality import Quality, Unsaid, judge, long_unwritten
from annot.acoustic.recordings import Passage, Recording
from annot.corpus import Utterance
from annot.corpus.audio import read_audio
from annot.textgrid import Interval, IntervalTier, TextGrid
from annot.tiers.speakers import CONFIDENCE, PHONES, SEPARATOR, UTTERANCES, WORDS
from lexicon.analyzer import Analyzer
from lexicon.errors import HeceError

_SHORTEST_PASSAGE = 0.03  # seconds


class Aligned(NamedTuple):
    grid: TextGrid | None
    transcript: list[tuple[str, str]]  # speaker and text, as it was heard
    qualities: list[Quality]  # of each of the recording's turns
    warnings: list[str]
    failures: list[str]


class _Turn(NamedTuple):
    """What the alignment of a passage holds for one of its utterances."""

    utterance: Utterance
    slots: range
    fits: list[Fit]
    unwritten: list[Unwritten]


def align_recording(recording: Recording, analyzer: Analyzer, ear: Ear, voices: Mapping[str, Voice]) -> Aligned:
    """An utterance that fails leaves its stretch without words."""
    builder = _Builder(recording, analyzer)
    with one_thread():
        for passage in recording.passages:
            builder.add(passage, ear, voices.get(passage.voice))
    return builder.finished()


class _Builder:
    def __init__(self, recording: Recording, analyzer: Analyzer) -> None:
        self._seconds, self._analyzer = recording.seconds, analyzer
        self._result = Aligned(None, [], [], [], [])
        roles = WORDS, PHONES, UTTERANCES, CONFIDENCE
        self._tiers = {turn.speaker: {role: list[Interval]() for role in roles} for turn in recording.turns}

    def add(self, passage: Passage, ear: Ear, voice: Voice | None) -> None:
        script, alignment = script_of(passage, self._analyzer), Alignment([], [])
        try:
            if passage.start >= self._seconds:
                read_audio(Path(passage.audio), passage.start)  # for its message
            if script.slots and passage.seconds >= _SHORTEST_PASSAGE:
                alignment = align_passage(passage, script, self._analyzer, ear, voice)
        except HeceError as error:
            self._result.failures.append(str(error))
            self._result.qualities.extend(Quality.failed("no audio", turn.start, turn.end) for turn in passage.turns)
            return
        for turn, unreadable in zip(_turns(passage, script, alignment), script.unreadable, strict=True):
            if unreadable:
                self._warn(turn, f"cannot read {' '.join(unreadable)[:200]}, and aligned the rest")
            if turn.fits:
                self._add_turn(turn, passage, script)
            else:
                self._fail(turn, passage)

    def finished(self) -> Aligned:
        if not self._result.transcript:
            return self._result
        tiers = [
            IntervalTier.filled(
                speaker + SEPARATOR + role if speaker and len(self._tiers) > 1 else role, 0.0, self._seconds, intervals
            )
            for speaker, own in self._tiers.items()
            for role, intervals in own.items()
        ]
        return self._result._replace(grid=TextGrid(0.0, self._seconds, tiers))

    def _add_turn(self, turn: _Turn, passage: Passage, script: Script) -> None:
        words, tiers = [word for found in turn.fits for word in found.words], self._tiers[turn.utterance.speaker]
        start, end = (words[0].start, words[-1].end) if len(passage.turns) > 1 else (passage.start, passage.end)
        tiers[UTTERANCES].append(Interval(start, end, turn.utterance.text))
        for word in words:
            tiers[WORDS].append(Interval(word.start, word.end, word.word))
            tiers[PHONES] += word.phones
            tiers[CONFIDENCE].append(Interval(word.start, word.end, f"{word.confidence:.2f}"))
        unsaid = list(_unsaid(turn, script, words))
        for note in (*map(str, unsaid), *(note for _, _, note in long_unwritten(turn.unwritten))):
            self._warn(turn, note)
        quality = judge(turn.fits, unsaid, turn.unwritten, passage.start, passage.end)
        self._result.qualities.append(quality._replace(start=start, end=end))
        self._result.transcript.append((turn.utterance.speaker, _as_heard(turn, script, words)))

    def _fail(self, turn: _Turn, passage: Passage) -> None:
        if not turn.slots:
            reason, message = "no words", "it has no words to align. Write what is said, or remove it."
        else:
            reason = "the transcript does not fit the audio"
            message = (
                f"its words do not fit the audio of {passage.audio} from {passage.start:g} to {passage.end:g} s."
                " Check that they are what is said there."
            )
        self._result.failures.append(f"{turn.utterance.place}: {message}")
        times = (passage.start, passage.end) if len(passage.turns) == 1 else ()
        self._result.qualities.append(Quality.failed(reason, *times))

    def _warn(self, turn: _Turn, note: str) -> None:
        self._result.warnings.append(f"{turn.utterance.place}: {note}.")


def _turns(passage: Passage, script: Script, alignment: Alignment) -> list[_Turn]:
    """Speech that no turn claims counts against the turn before it."""
    turns = [
        _Turn(utterance, range(bisect_right(script.turn_of, at - 1), bisect_right(script.turn_of, at)), [], [])
        for at, utterance in enumerate(passage.turns)
    ]
    for found in alignment.fits:
        for number, words in groupby(found.words, key=lambda word: script.turn_of[word.slot]):
            turns[number].fits.append(found.part(list(words)))
    placed = [turn for turn in turns if turn.fits]
    starts = [turn.fits[0].words[0].start for turn in placed[1:]]
    for stretch in sorted([*alignment.unwritten, *(own for found in alignment.fits for own in found.unwritten)]):
        if placed:
            placed[bisect_right(starts, stretch.start)].unwritten.append(stretch)
    return turns


def _unsaid(turn: _Turn, script: Script, words: Sequence[Said]) -> Iterator[Unsaid]:
    ends, time = {word.slot: word.end for word in words}, words[0].start
    for is_said, group in groupby(turn.slots, key=ends.__contains__):
        if is_said:
            time = ends[max(group)]
        else:
            yield Unsaid(time, [turn.utterance.text[script.slots[at].start : script.slots[at].end] for at in group])


def _as_heard(turn: _Turn, script: Script, words: Sequence[Said]) -> str:
    """The text without what was not said, and with a number spelled out where the audio chose another wording."""
    chosen, text = {word.slot: word.wording for word in words}, turn.utterance.text
    parts, reached = [], 0
    for at in turn.slots:
        if (wording := chosen.get(at)) != 0:
            slot = script.slots[at]
            parts += [text[reached : slot.start], " ".join(w.word for w in slot.wordings[wording]) if wording else ""]
            reached = slot.end
    return "".join(parts) + text[reached:]

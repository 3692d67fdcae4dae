"""A worker's part of `prepare`: one chunk's transcripts, as sorted lines."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from annot.batch.sorting import sorted_run
from annot.batch.spreadsheet import as_text, on_one_line
from annot.corpus import Utterance
from annot.corpus.clips import Clip, clip_of
from annot.corpus.ids import UNKNOWN_SPEAKER
from annot.corpus.naming import Named
from annot.corpus.records import Lines
from annot.vocabulary.counting import Vocabulary, listener_for, overlong_word
from lexicon.analyzer import Settings
from lexicon.errors import HeceError

Work = Lines | list[tuple[Named, Utterance]]


class AudioTally(NamedTuple):
    clips: int = 0  # utterances that have sound
    segments: int = 0  # those of them that are part of a longer recording
    unmeasured: int = 0  # those of them whose recording is of unknown length
    broken: int = 0  # utterances whose audio failed
    seconds: float = 0.0
    plain_rates: frozenset[int] = frozenset()  # with 0 if any audio is not plain mono WAV

    def plus(self, other: AudioTally) -> AudioTally:
        sums = (mine + theirs for mine, theirs in zip(self[:-1], other[:-1], strict=True))
        return AudioTally(*sums, self.plain_rates | other.plain_rates)  # type: ignore[arg-type,call-arg]


class Transcribed(NamedTuple):
    run: bytes  # sorted lines, each with the fields of `Batch` between tabs
    vocabulary: Vocabulary
    audio: AudioTally


def transcribe_chunk(settings: Settings, in_context: bool, work: Work) -> Transcribed:
    job = _Job(settings, in_context)
    if isinstance(work, Lines):
        source = as_text(work.source)
        lines = [
            f"{UNKNOWN_SPEAKER}-{name}\t{UNKNOWN_SPEAKER}\t{text}\t{on_one_line(written)}\t\t{name}\t\t{source}:{line}"
            for name, line, written in work.numbered()
            if (text := job.spoken(written, work.source, line))
        ]
    else:
        lines = [line for named, utterance in work if (line := job.line_of(named, utterance))]
    job.vocabulary.utterances, job.vocabulary.words = len(lines), dict(Counter(job.words))
    return Transcribed(sorted_run(lines), job.vocabulary, job.audio_tally())


class _Job:
    def __init__(self, settings: Settings, in_context: bool) -> None:
        self._listener, self._in_context = listener_for(settings), in_context
        self._transcribe = self._listener.transcriber.transcribe
        self._clips: list[Clip] = []
        self._broken = 0
        self.vocabulary = Vocabulary()
        self.words: list[str] = []

    def spoken(self, written: str, source: str, line: int = 0, *, is_needed: bool = False) -> str:
        """The transcript, or nothing if the utterance is left out."""
        words, text, expansions, unreadable = self._transcribe(written)
        if unreadable or not text:
            where = f"{source}:{line}" if line else source
            if failure := overlong_word(unreadable, where):
                self.vocabulary.failures += failure
                return ""
            self.vocabulary.unreadable.update(unreadable)
            if not text:
                messages = self.vocabulary.failures if is_needed else self.vocabulary.warnings
                messages.append(f'{where}: no words to say in "{written.strip()[:40]}", so it is left out.')
        if expansions:
            self.vocabulary.expansions.update(expansions)
        if self._in_context:
            self._listener.listen(written, words, self.vocabulary)
        self.words += words
        return text

    def line_of(self, named: Named, utterance: Utterance) -> str:
        is_whole_recording = bool(utterance.audio or utterance.command) and utterance.start is None
        if not (text := self.spoken(utterance.text, utterance.place, is_needed=is_whole_recording)):
            return ""
        packed = ""
        try:
            if utterance.audio or utterance.command or utterance.start is not None:
                self._clips.append(clip_of(utterance, named.recording))
                packed = self._clips[-1].packed()
        except HeceError as error:
            self.vocabulary.failures.append(str(error))
            self._broken += 1
        origin = map(as_text, (utterance.id, utterance.speaker, utterance.place))
        fields = (f"{named.speaker}-{named.name}", named.speaker, text, on_one_line(utterance.text), packed, *origin)
        return "\t".join(fields)

    def audio_tally(self) -> AudioTally:
        clips = [clip for clip in self._clips if clip.has_sound]
        return AudioTally(
            len(clips),
            sum(clip.start is not None for clip in clips),
            sum(not clip.frames for clip in clips),
            self._broken,
            sum(clip.duration or 0.0 for clip in clips),
            frozenset(clip.rate * (clip.is_plain_wav and clip.channels == 1) for clip in clips),
        )

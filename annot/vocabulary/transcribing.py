"""A worker's part of `prepare`: one chunk's transcripts, as sorted lines."""

from __future__ import annotations

from itertools import count
from pathlib import Path
from typing import NamedTuple

from annot.batch.sorting import Run, sorted_run
from annot.batch.spreadsheet import as_text, on_one_line
from annot.corpus import Utterance
from annot.corpus.chunks import EncodedLines
from annot.corpus.clips import Clip, clip_of
from annot.corpus.ids import UNKNOWN_SPEAKER
from annot.corpus.naming import Named
from annot.vocabulary.counting import ChunkVocabulary, as_lines, listener_for, overlong_word
from lexicon.analyzer import Settings
from lexicon.errors import HeceError, place

Work = EncodedLines | list[tuple[Named, Utterance]]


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
    run: Run | None  # its lines have the columns of `Batch` between tabs
    vocabulary: ChunkVocabulary
    audio: AudioTally


def transcribe_chunk(settings: Settings, in_context: bool, folder: Path | None, work: Work) -> Transcribed:
    job = _Job(settings, in_context)
    if isinstance(work, EncodedLines):
        lines = job.plain_lines(work)
    else:
        texts = job.transcripts(as_lines(utterance for _, utterance in work).encode(errors="surrogatepass"))
        lines = []
        for (named, utterance), text in zip(work, texts, strict=True):
            if text:
                lines.append(job.line_of(named, utterance, text))
            else:
                job.leave_out(utterance)
    job.vocabulary.utterances = len(lines)
    return Transcribed(sorted_run(lines, folder), job.vocabulary, job.audio_tally())


class _Job:
    def __init__(self, settings: Settings, in_context: bool) -> None:
        self._listener, self._in_context = listener_for(settings), in_context
        self._transcribe = self._listener.transcriber.transcribe
        self._clips: list[Clip] = []
        self._broken = 0
        self.vocabulary = ChunkVocabulary()

    def transcripts(self, data: bytes) -> list[str]:
        """Of each line; empty for one that is left out. Their words are counted."""
        counts = self._listener.blocks.read(data)
        has_overlong = overlong_word(counts.unreadable, "")
        lines = data.decode(errors="surrogatepass").split("\n") if has_overlong or self._in_context else []
        if has_overlong:
            lines = ["" if overlong_word(self._transcribe(line).unreadable, "") else line for line in lines]
            counts = self._listener.blocks.read("\n".join(lines))
        self.vocabulary.counted, self.vocabulary.unreadable, self.vocabulary.expansions = counts
        if self._in_context:
            self._listener.listen(lines, self.vocabulary)
        return self._listener.blocks.texts()

    def leave_out(self, utterance: Utterance) -> None:
        """Says why it has no transcript."""
        if failure := overlong_word(self._transcribe(utterance.text).unreadable, utterance.place):
            self.vocabulary.failures += failure
        else:
            is_whole_recording = bool(utterance.audio or utterance.command) and utterance.start is None
            messages = self.vocabulary.failures if is_whole_recording else self.vocabulary.warnings
            messages.append(
                f'{utterance.place}: no words to say in "{utterance.text.strip()[:40]}", so it is left out.'
            )

    def plain_lines(self, encoded: EncodedLines) -> list[str]:
        """As `line_of`, for utterances that have nothing but their text."""
        work, texts = encoded.decoded(), self.transcripts(encoded.data)
        source, number, lines = as_text(work.source), work.first_number, []
        for line, written, text in zip(count(work.first_line), work.text.split("\n"), texts):
            if text:
                name, written = str(number).zfill(8), on_one_line(written)
                lines.append(
                    f"{UNKNOWN_SPEAKER}-{name}\t{UNKNOWN_SPEAKER}\t{text}\t{written}\t\t{name}\t\t{source}:{line}"
                )
            elif not written.strip():
                continue
            else:
                self.leave_out(Utterance("", written, place=place(work.source, line)))
            number += 1
        return lines

    def line_of(self, named: Named, utterance: Utterance, text: str) -> str:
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

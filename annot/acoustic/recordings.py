"""A corpus as recordings, and each recording as passages: stretches of audio with what is said in them."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from annot.batch.guard import Guard
from annot.batch.resuming import Run, digest_of
from annot.corpus import ReadContext, Utterance
from annot.corpus.audio import probe, read_audio
from annot.corpus.ids import REPEAT, safe_name
from annot.corpus.recordings import stem_of
from lexicon.errors import HeceError

_GRID = re.compile(r".*?\.textgrid(?=, )", re.IGNORECASE)  # in the place of an utterance that was read from one


class Passage(NamedTuple):
    """One utterance, or several turns in a row whose own times are not known."""

    turns: tuple[Utterance, ...]
    start: float
    end: float

    @property
    def audio(self) -> str:
        return self.turns[0].audio

    @property
    def seconds(self) -> float:
        return max(0.0, self.end - self.start)

    @property
    def voice(self) -> str:
        """Whose features are normalised together: a speaker's, or else a recording's."""
        speakers = {turn.speaker for turn in self.turns}
        return (speakers.pop() if len(speakers) == 1 else "") or self.audio


class Recording(NamedTuple):
    name: str  # of its TextGrid: SPEAKER/NAME where it is one utterance, and NAME where it has many
    passages: list[Passage]
    seconds: float
    digest: str  # of its audio

    @property
    def turns(self) -> list[Utterance]:
        return [turn for passage in self.passages for turn in passage.turns]

    @property
    def said(self) -> str:
        """A digest of its transcript."""
        return digest_of([(turn.text, turn.speaker, turn.start, turn.end, turn.channel) for turn in self.turns])


class Corpus(NamedTuple):
    recordings: list[Recording]
    unheard: list[Utterance]  # those whose audio is missing or unreadable

    def passages(self) -> list[Passage]:
        return [passage for recording in self.recordings for passage in recording.passages]

    def voice_digests(self) -> dict[str, str]:
        digests: dict[str, str] = {}
        for recording in self.recordings:
            for passage in recording.passages:
                stretch = recording.digest, passage.start, passage.end, passage.turns[0].channel
                digests[passage.voice] = digest_of(digests.get(passage.voice), stretch)
        return digests


def gather(utterances: Iterable[Utterance], run: Run, context: ReadContext) -> Corpus:
    groups: dict[tuple[str, int], list[Utterance]] = {}
    corpus = Corpus([], [])
    for number, utterance in enumerate(utterances):
        if audio := utterance.audio or utterance.untimed_audio:
            key = audio, number if _is_whole(utterance) else -1
            groups.setdefault(key, []).append(utterance._replace(audio=audio))
        else:
            corpus.unheard.append(utterance)
    for utterance in corpus.unheard if groups else corpus.unheard[:1]:
        context.failures.add(f"{utterance.place}: no audio. Put it beside the transcript, under the same name.")
    if not groups and not context.failures.count:
        context.failures.add("The corpus has no utterances. Give a folder of audio files with their transcripts.")
    taken = set()
    for (audio, _), turns in groups.items():
        folder = f"{safe_name(turns[0].speaker)}/" if _is_whole(turns[0]) and turns[0].speaker else ""
        name = folder + safe_name(stem_of(audio))
        while name.casefold() in taken:
            name += REPEAT
        taken.add(name.casefold())
        try:
            target = run.target(name)
            Guard(inputs={found[0] for turn in turns if (found := _GRID.match(turn.place))}, grids=target)
            with Path(audio).open("rb") as file:
                digest = hashlib.file_digest(file, "sha1").hexdigest()
            seconds = _seconds(Path(audio))
            corpus.recordings.append(Recording(name, list(_passages(turns, seconds)), seconds, digest))
        except (OSError, HeceError) as error:
            context.failures.add(f"{audio}: {error.strerror}." if isinstance(error, OSError) else error)
            corpus.unheard.extend(turns)
    return corpus


def _is_whole(utterance: Utterance) -> bool:
    return utterance.start is None and not utterance.untimed_audio


def _seconds(audio: Path) -> float:
    """An MP3's header may be a little off, so a short one is read to its end."""
    try:
        facts = probe(audio)
    except ValueError:
        return read_audio(audio).file_seconds  # for its message
    if facts.rate and facts.frames and (facts.frames > 60 * facts.rate or audio.suffix.lower() in (".wav", ".flac")):
        return round(facts.frames / facts.rate, 6)
    return round(read_audio(audio).file_seconds, 6)


def _passages(turns: Sequence[Utterance], seconds: float) -> Iterator[Passage]:
    """An untimed turn joins the turn before it, and they share the time up to the next that has one."""
    rows: list[list[Utterance]] = []
    for turn in turns:
        if turn.start is not None or not rows:
            rows.append([])
        rows[-1].append(turn)
    following = [*(row[0].start for row in rows[1:]), None]
    reached: dict[str, float] = {}  # a speaker's intervals cannot overlap
    for row, next_start in sorted(zip(rows, following, strict=True), key=lambda pair: pair[0][0].start or 0.0):
        start = max([row[0].start or 0.0, *(reached.get(turn.speaker, 0.0) for turn in row)])
        end = row[0].end if row[-1].start is not None else next_start and max(next_start, row[0].end or 0.0)
        passage = Passage(tuple(row), start, seconds if end is None else min(end, seconds))
        reached.update((turn.speaker, max(start, passage.end)) for turn in row if passage.seconds)
        yield passage

"""Finds the transcript that an alignment was made from."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from annot.alignments.sources import Source
from annot.batch.resuming import ELAN
from annot.corpus import ReadContext, Utterance, read_corpus
from annot.corpus.clips import channel_name
from annot.corpus.ids import safe_name
from annot.corpus.naming import Namer
from annot.corpus.recordings import stem_of
from annot.tiers.annotator import Transcript
from lexicon.errors import HeceError
from lexicon.text.decoding import read_bytes, read_text

_BESIDE = (".txt", ".lab")  # a .lab is more often normalised already
_USERS_TIER = re.compile(rb'LINGUISTIC_TYPE_REF="(?!hece")')
_ELAN_PLACE = re.compile(r".+?\.eaf(?=, )", re.IGNORECASE)


class Transcripts:
    """By the name that `prepare` gives an utterance, its id, its audio or its recording, after its speaker or not."""

    def __init__(self, utterances: Iterable[Utterance]) -> None:
        self._by_name: dict[str, dict[str, list[Utterance]]] = {}
        namer = Namer()
        for utterance in utterances:
            prepared = namer.name(utterance)
            speaker = _key(prepared.speaker)
            names = (prepared.name, prepared.recording, utterance.id, stem_of(utterance.audio), utterance.recording)
            own = set(map(_key, filter(None, names)))
            if prepared.recording and utterance.channel is not None:
                own.add(_key(channel_name(prepared.recording, utterance.channel)))
            for name in own | {f"{speaker}_{name}" for name in own}:
                self._by_name.setdefault(name, {}).setdefault(speaker, []).append(utterance)

    def of(self, source: Source) -> list[Utterance]:
        by_speaker = self._by_name.get(_key(source.name.rpartition("/")[2]), {})
        found = [utterance for utterances in by_speaker.values() for utterance in utterances]
        if any(utterance.start is None for utterance in found):  # whole files, which only share a name
            found = by_speaker.get(_key(source.path.absolute().parent.name), found)
        return sorted(found, key=lambda utterance: utterance.start or 0.0)


def read_transcripts(corpus: str | os.PathLike[str], context: ReadContext) -> Transcripts:
    failed = context.failures.count
    if not (utterances := list(read_corpus([corpus], context))):
        raise HeceError("\n".join(context.failures.kept[failed:][:20]) or f"{corpus}: it holds no transcripts.")
    return Transcripts(utterances)


def transcript_beside(source: Source, context: ReadContext) -> Transcript:
    stem = os.path.splitext(source.path)[0]  # noqa: PTH122  this runs for every file
    for suffix in _BESIDE if source.tracks is None else ():
        if os.path.isfile(stem + suffix) and stem + suffix != str(source.path):  # noqa: PTH113
            context.guard.note(stem + suffix)
            try:
                text = read_text(Path(stem + suffix), context.options.encoding, context.language)
            except HeceError as error:
                context.warnings.add(error)
                continue
            lines = [("", line) for line in text.splitlines() if line.strip()]
            if len(lines) < 2:
                return lines
            apart = ReadContext(context.language, context.options, text_only=True)  # it may have labels and times
            return [(own.speaker, own.text) for own in read_corpus([stem + suffix], apart)] or lines
    return ()


def elan_file_of(source: Source, utterances: Sequence[Utterance], target: Path) -> Path | None:
    """The ELAN file that the alignment is or was made from, or else one of the user's that the output would replace."""
    if source.is_elan:
        return source.path
    files = {found[0] for utterance in utterances if (found := _ELAN_PLACE.match(utterance.place))}
    if len(files) == 1:
        return Path(files.pop())
    others = (target,) if source.tracks else (source.path.with_suffix(ELAN), target)
    return next((path for path in others if path.is_file() and _USERS_TIER.search(read_bytes(path))), None)


def _key(name: str) -> str:
    return safe_name(name).replace("-", "_").casefold()

"""A whole corpus, transcribed and waiting on disk in order of id."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from annot.batch.executor import Executor, share_analyzer
from annot.batch.sorting import DiskSorter
from annot.corpus import ReadContext, Utterance, utterances_of
from annot.corpus.account import FileAccount
from annot.corpus.chunks import Chunk
from annot.corpus.clips import Clip
from annot.corpus.ids import REPEAT
from annot.corpus.naming import Namer
from annot.corpus.records import Lines
from annot.vocabulary.counting import Vocabulary
from annot.vocabulary.transcribing import AudioTally, Work, transcribe_chunk
from lexicon.analyzer import Analyzer

_SHOWN_TEXT = 300  # characters


class Batch(NamedTuple):
    """Some thousands of utterances, column by column, which is the quickest way to write them."""

    ids: Sequence[str]
    speakers: Sequence[str]
    texts: Sequence[str]  # the spoken words
    written: Sequence[str]  # as in the corpus
    packed_clips: Sequence[str]
    own_ids: Sequence[str]  # the corpus's
    own_speakers: Sequence[str]
    places: Sequence[str]

    def rows(self) -> Iterator[tuple[str, str, str, str, Clip | None]]:
        """(id, speaker, text, written, clip)"""
        return zip(self.ids, self.speakers, self.texts, self.written, map(Clip.unpack, self.packed_clips), strict=True)


class PreparedCorpus:
    def __init__(self, scratch: Path, context: ReadContext) -> None:
        self.vocabulary = Vocabulary()
        self.audio = AudioTally()
        self.examples: list[tuple[FileAccount, list[tuple[Utterance, str]]]] = []  # first lines, and their words
        self._context, self._sorter, self._namer = context, DiskSorter(scratch), Namer()

    def transcribe(self, chunks: Iterable[Chunk], analyzer: Analyzer, executor: Executor, in_context: bool) -> None:
        function = partial(transcribe_chunk, share_analyzer(analyzer), in_context)
        for run, vocabulary, audio in executor.map(function, map(self._work, chunks)):
            self._sorter.add_run(run)
            self.vocabulary.absorb(vocabulary, self._context)
            self.audio = self.audio.plus(audio)
        account = self._context.account
        self.examples = [
            (file, [(utterance, analyzer.normalize(utterance.text[:_SHOWN_TEXT])) for utterance in file.utterances])
            for file in account.examples()
        ]
        if account.untimed:
            self._context.warnings.add(
                f"{account.untimed:,} turn(s) have no times, so they cannot be cut from their recording and have no"
                " audio here. hece align finds their times, and its TextGrids can then be prepared."
            )

    def batches(self) -> Iterator[Batch]:
        """Once only. A repeated id gets a number."""
        last, repeats = "", 1
        for lines in self._sorter.batches():
            cells, width = "\t".join(lines).split("\t"), len(Batch._fields)
            batch = Batch(*(cells[column::width] for column in range(width)))
            ids = list(batch.ids)
            if ids[0] != last and len(set(ids)) == len(ids):
                last, repeats = ids[-1], 1
            else:
                for at, name in enumerate(batch.ids):
                    last, repeats = name, repeats + 1 if name == last else 1
                    if repeats > 1:
                        ids[at] = f"{name}{REPEAT}{repeats:07}"
                        where = batch.places[at]
                        self._context.warnings.add(f"{where}: another utterance has its id, so it is {ids[at]}.")
            yield batch._replace(ids=ids)

    def _work(self, chunk: Chunk) -> Work:
        if isinstance(chunk, Lines):
            return chunk
        utterances = chunk if isinstance(chunk, list) else utterances_of(chunk)
        return [(self._namer.name(utterance), utterance) for utterance in utterances]

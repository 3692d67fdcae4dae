"""A whole corpus, transcribed and waiting on disk in order of id."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import compress
from pathlib import Path

from annot.batch.executor import Executor, share_analyzer
from annot.batch.sorting import DiskSorter
from annot.corpus import ReadContext, Utterance, utterances_of
from annot.corpus.account import FileAccount
from annot.corpus.chunks import Chunk, EncodedLines
from annot.corpus.clips import Clip
from annot.corpus.ids import REPEAT
from annot.corpus.naming import Namer
from annot.vocabulary.cells import Cells
from annot.vocabulary.counting import Vocabulary
from annot.vocabulary.transcribing import AudioTally, Work, transcribe_chunk
from lexicon.analyzer import Analyzer

_SHOWN_TEXT = 300  # characters
# A batch's columns. The text is the spoken words; the written text, own id and own speaker are the corpus's.
ID, SPEAKER, TEXT, WRITTEN, PACKED_CLIP, OWN_ID, OWN_SPEAKER, PLACE = _COLUMNS = range(8)


class Batch:
    """Some thousands of utterances as the bytes of their rows, from which a file's lines are cut."""

    def __init__(self, data: bytes) -> None:
        self.cells = Cells(data, len(_COLUMNS))
        self.size = self.cells.size

    def lines(self, between: bytes, *columns: int) -> bytes:
        return self.cells.joined(columns, between, b"\n")

    def cell(self, row: int, column: int) -> str:
        return self.cells.joined([column], b"\t", b"\n", row, row + 1)[:-1].decode(errors="surrogateescape")

    def column(self, column: int) -> list[str]:
        return self.lines(b"\t", column).decode(errors="surrogateescape").split("\n")[:-1]

    def rows(self) -> Iterator[tuple[str, str, str, str, Clip | None]]:
        """(id, speaker, text, written, clip)"""
        ids, speakers, texts, written, clips = map(self.column, (ID, SPEAKER, TEXT, WRITTEN, PACKED_CLIP))
        return zip(ids, speakers, texts, written, map(Clip.unpack, clips), strict=True)

    def only(self, kept: Iterable[bool]) -> Batch:
        rows = compress(self.lines(b"\t", *_COLUMNS).split(b"\n"), kept)
        return Batch(b"\n".join([*rows, b""]))

    def with_ids(self, ids: list[str]) -> Batch:
        rests = self.lines(b"\t", *_COLUMNS[1:]).split(b"\n")
        return Batch(b"".join([b"%b\t%b\n" % (name.encode(), rest) for name, rest in zip(ids, rests, strict=False)]))


class PreparedCorpus:
    def __init__(self, scratch: Path, context: ReadContext) -> None:
        self.vocabulary = Vocabulary()
        self.audio = AudioTally()
        self.examples: list[tuple[FileAccount, list[tuple[Utterance, str]]]] = []  # first lines, and their words
        self._scratch, self._context, self._sorter, self._namer = scratch, context, DiskSorter(scratch), Namer()

    def transcribe(self, chunks: Iterable[Chunk], analyzer: Analyzer, executor: Executor, in_context: bool) -> None:
        folder = self._scratch if executor.is_local else None
        function = partial(transcribe_chunk, share_analyzer(analyzer), in_context, folder)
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
        for batch in map(Batch, self._sorter.blocks()):
            if batch.cell(0, ID) != last and len(batch.cells.runs(ID)) == batch.size:
                last, repeats = batch.cell(batch.size - 1, ID), 1
                yield batch
                continue
            ids = batch.column(ID)
            for at, name in enumerate(ids):
                last, repeats = name, repeats + 1 if name == last else 1
                if repeats > 1:
                    ids[at], where = f"{name}{REPEAT}{repeats:07}", batch.cell(at, PLACE)
                    self._context.warnings.add(f"{where}: another utterance has its id, so it is {ids[at]}.")
            yield batch.with_ids(ids)

    def _work(self, chunk: Chunk) -> Work:
        if isinstance(chunk, EncodedLines):
            return chunk
        utterances = chunk if isinstance(chunk, list) else utterances_of(chunk)
        return [(self._namer.name(utterance), utterance) for utterance in utterances]

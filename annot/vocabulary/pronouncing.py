"""Analyses each distinct word once, and gathers the words that a dictionary writes alike: Ordu and ordu."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import cached_property, partial
from itertools import chain, count, islice, pairwise
from typing import NamedTuple

from annot.batch.executor import Executor, analyzer_for, share_analyzer
from annot.batch.progress import progress
from annot.corpus import ReadContext
from annot.vocabulary.cells import Cells
from annot.vocabulary.counting import Vocabulary
from annot.vocabulary.entries import Heard, Pronounced, by_head
from lexicon.analyzer import Analyzer, Settings
from lexicon.language import NOISE_PHONE

_HEADS_A_BATCH = 256  # whose results stay in the processor's cache until they are written
_HEADS_A_CHUNK = 3000  # for a worker


class _Batch(NamedTuple):
    """Spoken words in order of head. The texts are lines of UTF-8."""

    heads: bytes
    words: bytes
    counts: list[int]
    heard: Heard


class Heads:
    """A vocabulary's dictionary heads, in order."""

    def __init__(self, vocabulary: Vocabulary, analyzer: Analyzer, left_out: Collection[str] = ()) -> None:
        self._heard, self.analyzer = vocabulary.heard, analyzer
        self.language = analyzer.language
        self.unsaid: dict[str, None] = {}  # the heads for which `pronounce` found no phones
        words = vocabulary.tally.words()
        heads = analyzer.language.heads(words)
        head_table = _table(heads)
        order = head_table.order()
        if left_out:
            order = [row for row in order if heads[row] not in left_out]
        self._heads, self._words = head_table.picked(order), _table(words).picked(order)
        self._counts = list(map(vocabulary.tally.counts.__getitem__, order))

    @cached_property
    def _columns(self) -> tuple[dict[str, int], list[str], list[str]]:
        """The last row of each head, and all rows' heads and spoken words."""
        heads, words, _, _ = self._batch(0, len(self._counts))
        rows = _lines(heads)
        return dict(zip(rows, count())), rows, _lines(words)

    def forms(self, head: str) -> list[str]:
        """The spoken words that the head stands for, the most frequent first."""
        last_rows, heads, words = self._columns
        first = stop = last_rows.get(head, -1) + 1
        while first and heads[first - 1] == head:
            first -= 1
        return [word for _, word in sorted([(-self._counts[row], words[row]) for row in range(first, stop)])]

    def analyses(self, head: str) -> dict[str, list[str]]:
        """By notation, best first."""
        found: dict[str, dict[str, None]] = {}
        for reading in chain.from_iterable(map(self.analyzer.language.readings, self.forms(head))):
            found.setdefault(reading.pronunciation.notation, {})[reading.analysis] = None
        return {notation: list(analyses) for notation, analyses in found.items()}

    def pronounce(self, executor: Executor, *, shown: bool = False) -> Iterator[list[Pronounced]]:
        """In order, a batch at a time."""
        starts = self._heads.runs(0)[:: _HEADS_A_CHUNK if executor.has_workers else _HEADS_A_BATCH]
        batches = (self._batch(*edges) for edges in pairwise([*starts, len(self._counts)]))
        results = executor.map(partial(_pronounced, share_analyzer(self.analyzer)), batches)
        with progress("Analysing", "words", len(self._counts), shown=shown) as advance:
            for size, words, unsaid in results:
                advance(size)
                self.unsaid |= dict.fromkeys(unsaid)
                yield words

    def warn_of_unsaid(self, context: ReadContext) -> None:
        if self.unsaid:
            context.warnings.add(
                f"{len(self.unsaid):,} word(s) have no pronunciation in {self.language.name} and stand as spoken noise"
                f" ({NOISE_PHONE}), such as: {', '.join(islice(self.unsaid, 5))}. Give them one with --lexicon."
            )

    def _batch(self, first: int, stop: int) -> _Batch:
        heads, words = (table.joined([0], b"\t", b"\n", first, stop) for table in (self._heads, self._words))
        heard = {word: self._heard[word] for word in _lines(words) if word in self._heard} if self._heard else {}
        return _Batch(heads, words, self._counts[first:stop], heard)


def _table(lines: list[str]) -> Cells:
    return Cells("\n".join([*lines, ""]).encode(errors="surrogatepass"), 1)


def _lines(data: bytes) -> list[str]:
    return data.decode(errors="surrogatepass").split("\n")[:-1]


def _pronounced(settings: Settings, batch: _Batch) -> tuple[int, list[Pronounced], list[str]]:
    """The number of its spoken words, its heads, and those of them that have no phones."""
    words, unsaid = _lines(batch.words), list[str]()
    found = analyzer_for(settings).variants_of(words)
    return len(words), by_head(_lines(batch.heads), words, batch.counts, found, batch.heard, unsaid), unsaid

"""Analyses each distinct word once, and gathers the words that a dictionary writes alike: Ordu and ordu."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property, partial
from itertools import chain, islice
from operator import countOf, itemgetter

from annot.batch.executor import Executor, analyzer_for, share_analyzer
from annot.batch.progress import progress
from annot.corpus import ReadContext
from annot.vocabulary.counting import Vocabulary
from lexicon.analyzer import Analyzer, Settings
from lexicon.language import NOISE_PHONE
from lexicon.records import GUESS

# Head, count, source, and the probability of each notation, best first. A plain tuple: there is one for every word.
Pronounced = tuple[str, int, str, dict[str, float]]
_Form = tuple[int, str, str, dict[str, float]]  # negated count, spoken word, source, probabilities

_WORDS_A_BLOCK = 64  # whose results stay in the processor's cache until they are written
_BLOCKS_A_CHUNK = 80  # for a worker
_CELL = "\0"  # sorts before any letter, so a head comes before those that it begins


class Heads:
    """A vocabulary's dictionary heads, in order."""

    def __init__(self, vocabulary: Vocabulary, analyzer: Analyzer, left_out: Collection[str] = ()) -> None:
        self._heard, self._analyzer = vocabulary.heard, analyzer
        self.language = analyzer.language
        self.unsaid: dict[str, None] = {}  # the heads for which `pronounce` found no phones
        words = list(vocabulary.words)
        heads = analyzer.language.heads(words)
        rows: Iterable[tuple[str, str, str]] = zip(heads, words, map(str, vocabulary.words.values()), strict=True)
        if left_out:
            rows = [row for row in rows if row[0] not in left_out]
        self._size, self._blocks = _sorted_blocks("\n".join(map(_CELL.join, rows)))

    @cached_property
    def _columns(self) -> tuple[list[str], list[str], list[int]]:
        return _columns_of(_CELL.join(self._blocks))

    def forms(self, head: str) -> list[str]:
        """The spoken words that the head stands for, the most frequent first."""
        heads, words, counts = self._columns
        places = range(bisect_left(heads, head), bisect_right(heads, head))
        return [words[at] for at in sorted(places, key=lambda at: (-counts[at], words[at]))]

    def analyses(self, head: str) -> dict[str, list[str]]:
        """By notation, best first."""
        found: dict[str, dict[str, None]] = {}
        for reading in chain.from_iterable(map(self._analyzer.language.readings, self.forms(head))):
            found.setdefault(reading.pronunciation.notation, {})[reading.analysis] = None
        return {notation: list(analyses) for notation, analyses in found.items()}

    def pronounce(self, executor: Executor, *, shown: bool = False) -> Iterator[Pronounced]:
        heard, step = self._heard, _BLOCKS_A_CHUNK if executor.has_workers else 1
        chunks = [_CELL.join(self._blocks[at : at + step]) for at in range(0, len(self._blocks), step)]
        results = executor.map(partial(_variants_of, share_analyzer(self._analyzer)), chunks)
        alike: list[_Form] = []
        with progress("Analysing", "words", self._size, shown=shown) as advance:
            for found, chunk, following in zip(results, chunks, [*chunks[1:], ""], strict=False):
                advance(len(found))
                heads, words, counts = _columns_of(chunk)
                next_heads = [*heads[1:], following.partition(_CELL)[0]]
                for (source, shares), head, next_head, word, count in zip(
                    found, heads, next_heads, words, counts, strict=True
                ):
                    if not shares:  # spoken noise, so that a dictionary lacks no word of its transcripts
                        source, shares, self.unsaid[head] = GUESS, {NOISE_PHONE: 1.0}, None
                    if head == next_head:
                        alike.append((-count, word, source, shares))
                    elif alike or (heard and word in heard):
                        yield self._merged(head, sorted([*alike, (-count, word, source, shares)]))
                        alike = []
                    else:
                        yield head, count, source, shares

    def warn_of_unsaid(self, context: ReadContext) -> None:
        if self.unsaid:
            context.warnings.add(
                f"{len(self.unsaid):,} word(s) have no pronunciation in {self.language.name} and stand as spoken noise"
                f" ({NOISE_PHONE}), such as: {', '.join(islice(self.unsaid, 5))}. Give them one with --lexicon."
            )

    def _merged(self, head: str, forms: list[_Form]) -> Pronounced:
        """Each form weighs as often as it occurs. Its probabilities out of context count as one more occurrence."""
        total = -sum(map(itemgetter(0), forms))
        _, _, source, first = forms[0]
        if len(first) == 1 and countOf(map(itemgetter(3), forms), first) == len(forms):
            return head, total, source, first
        shares: dict[str, float] = {}
        for negated_count, word, _, prior in forms:
            heard = self._heard.get(word, {})
            weights = {notation: share + heard.get(notation, 0.0) for notation, share in prior.items()}
            scale = -negated_count / (sum(weights.values()) or 1.0)
            for notation, weight in weights.items():
                shares[notation] = shares.get(notation, 0.0) + weight * scale
        ordered = sorted(shares.items(), key=itemgetter(1), reverse=True)
        return head, total, source, {notation: share / total for notation, share in ordered}


def _sorted_blocks(text: str) -> tuple[int, list[str]]:
    """The number of lines, and the lines in order, as blocks of cells.

    Reaching for scattered strings costs more than analysing them, so each is fetched once and then kept in a block.
    """
    # UTF-8 keeps the order of code points, and Python compares strings of one byte a character far faster.
    lines = text.encode(errors="surrogatepass").decode("latin-1").split("\n") if text else []
    lines.sort()
    size, blocks = len(lines), []
    while lines:
        blocks.append(_CELL.join(lines[-_WORDS_A_BLOCK:]).encode("latin-1").decode(errors="surrogatepass"))
        del lines[-_WORDS_A_BLOCK:]
    return size, blocks[::-1]


def _columns_of(block: str) -> tuple[list[str], list[str], list[int]]:
    """Heads, spoken words and counts."""
    cells = block.split(_CELL)
    return cells[::3], cells[1::3], list(map(int, cells[2::3]))


def _variants_of(settings: Settings, block: str) -> list[tuple[str, dict[str, float]]]:
    return analyzer_for(settings).variants_of(block.split(_CELL)[1::3])

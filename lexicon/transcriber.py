"""The spoken words of many lines, without their readings.

The result is that of `Analyzer.choose`, but a line is taken in chunks, the text between its spaces. Most chunks are
said alike wherever they stand, and cost one look-up. The others are remembered with as much of their neighbours as the
patterns read, so the lattice sees each distinct stretch once.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache, reduce
from itertools import chain, islice, pairwise
from operator import getitem
from typing import NamedTuple, TypeVar, cast

from lexicon.analyzer import Analyzer
from lexicon.candidates import LONGEST_WORD, PIECE, UNREADABLE, WORD, Candidate, line_candidates
from lexicon.cleaning import clean, is_clean
from lexicon.fst.lattice import Lattice
from lexicon.fst.patterns import LINE_EDGE, LONGEST_MATCH
from lexicon.fst.reach import State
from lexicon.language import Language

_MOST_CHUNKS = 1 << 18
_MOST_STRETCHES = 1 << 15
_MOST_LINES = 1 << 12
_Value = TypeVar("_Value")


class Transcript(NamedTuple):
    words: tuple[str, ...]  # as spoken, with their capitals and hints: what `Analyzer.variants` takes
    text: str  # lower-cased, for an aligner
    expansions: tuple[tuple[str, str], ...]  # (written, said)
    unreadable: tuple[str, ...]


class Counts(NamedTuple):
    words: Counter[str]
    unreadable: Counter[str]


class _Part:
    """The transcript of some chunks. It hashes by identity, which makes it cheap to count."""

    __slots__ = ("expansions", "text", "unreadable", "words")

    def __init__(
        self,
        words: tuple[str, ...],
        text: str,
        expansions: tuple[tuple[str, str], ...] = (),
        unreadable: tuple[str, ...] = (),
    ) -> None:
        self.words = words
        self.text = text
        self.expansions = expansions
        self.unreadable = unreadable


class _Stretch(NamedTuple):
    """Chunks that no match runs out of. What is left to decide is which left contexts hold."""

    conditions: list[tuple[int, frozenset[int]]]  # an offset, and the patterns with a left context that match there
    parts: dict[tuple[frozenset[int], ...], _Part]  # by those of them that hold


class Transcriber:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer = analyzer
        self._language = analyzer.language
        self._style = analyzer.settings.style
        self._settled: dict[str, _Part] = {}  # chunks, as given, that no context changes
        self._open: dict[str, list[State]] = {}  # the others, with the matches that are under way at their ends
        self._stretches: dict[str, _Stretch] = {}
        own = type(self._language)
        if own.candidates is Language.candidates and own.choose is Language.choose:
            self._patterns = self._language.patterns(self._style)
            self._parts = self._chunk_parts
        else:  # the language may look at any part of a line
            self._remembered_line = lru_cache(maxsize=_MOST_LINES)(self._whole_line)
            self._parts = self._line_parts

    def transcribe(self, line: str) -> Transcript:
        words: list[str] = []
        texts = []
        expansions: list[tuple[str, str]] = []
        unreadable: list[str] = []
        for part in self._parts(line):
            if part.text:
                words += part.words
                texts.append(part.text)
                if part.expansions:
                    expansions += part.expansions
            if part.unreadable:
                unreadable += part.unreadable
        return Transcript(tuple(words), " ".join(texts), tuple(expansions), tuple(unreadable))

    def count(self, lines: Iterable[str]) -> Counts:
        """How often each spoken word and each unreadable piece occurs."""
        counts = Counts(Counter(), Counter())
        parts = chain.from_iterable(map(self._parts, lines))
        tally: Counter[_Part] = Counter()
        for first in parts:
            tally.update(chain([first], islice(parts, _MOST_STRETCHES)))
            if len(tally) > _MOST_CHUNKS // 2:
                _move(tally, counts)
        _move(tally, counts)
        return counts

    def _line_parts(self, line: str) -> list[_Part]:
        return [self._remembered_line(line) if len(line) <= LONGEST_MATCH else self._whole_line(line)]

    def _whole_line(self, line: str) -> _Part:
        return self._part(clean(line).text, self._analyzer.choose(line))

    def _chunk_parts(self, line: str) -> list[_Part]:
        chunks = line.split()
        parts = [*map(self._settled.get, chunks)]
        if not all(parts):
            for at, part in enumerate(parts):
                if part is None:
                    part = parts[at] = None if chunks[at] in self._open else self._settle(chunks[at])
                    if part is None:
                        return self._parts_in_context(line if is_clean(line) else clean(line).text)
        return cast("list[_Part]", parts)

    def _settle(self, chunk: str) -> _Part | None:
        """The chunk's part, unless it can depend on the neighbours."""
        if len(chunk) > LONGEST_WORD:
            return None
        if chunk.isalpha() and is_clean(chunk) and self._is_plain(chunk):
            part = _Part((chunk,), self._language.head(chunk))
        else:
            text = clean(chunk).text
            under_way = self._under_way(text)
            if under_way or self._conditions(text, 0, len(text)):
                _remember(self._open, chunk, under_way, _MOST_STRETCHES)
                return None
            part = self._best(text, 0, len(text))
        _remember(self._settled, chunk, part, _MOST_CHUNKS)
        return part

    def _is_plain(self, letters: str) -> bool:
        if self._patterns:
            state = reduce(getitem, letters, self._patterns.start)
            if state.alive and (state.accepts or state[" "].alive or state[LINE_EDGE].alive):
                return False
        return self._language.is_readable(letters)

    def _under_way(self, chunk: str) -> list[State]:
        """The states, at the chunk's end, of the matches that begin in it and can read on."""
        if not self._patterns:
            return []
        tails = (chunk[piece.start() :] for piece in PIECE.finditer(chunk, max(0, len(chunk) - LONGEST_MATCH)))
        states = (reduce(getitem, tail, self._patterns.start) for tail in tails)
        return [state for state in states if state[" "].alive or state[LINE_EDGE].alive]

    def _conditions(self, text: str, start: int, end: int) -> list[tuple[int, frozenset[int]]]:
        if not self._patterns:
            return []
        ends = dict(piece.span() for piece in PIECE.finditer(text, start, end))
        may_end = set(ends.values())
        found = []
        for at in ends:
            parses = self._patterns.parses(text, at)
            if numbers := [parse.number for parse in parses if parse.has_left_context and at + parse.length in may_end]:
                found.append((at - start, frozenset(numbers)))
        return found

    def _parts_in_context(self, text: str) -> list[_Part]:
        edged = text + LINE_EDGE
        parts = []
        first = end = reach = 0  # the stretch so far is text[first:end], and its matches read up to `reach`
        waiting = False
        for chunk in text.split():
            start = text.find(chunk, end)
            if waiting and start >= reach:
                parts.append(self._stretch(text, first, end, edged[first:reach]))
                waiting = False
            end = start + len(chunk)
            if not waiting:
                if part := self._settled.get(chunk) or (None if chunk in self._open else self._settle(chunk)):
                    parts.append(part)
                    continue
                first, waiting = start, True
            reach = max(reach, end)
            for state in self._open[chunk] if chunk in self._open else self._under_way(chunk):
                reach = max(reach, end + state.reach(edged[end : end + LONGEST_MATCH]))
        if waiting:
            parts.append(self._stretch(text, first, end, edged[first:reach]))
        return parts

    def _stretch(self, text: str, start: int, end: int, read: str) -> _Part:
        if len(read) > LONGEST_WORD or not self._patterns:
            return self._best(text, start, end)
        stretch = self._stretches.get(read)
        if stretch is None:
            stretch = _Stretch(self._conditions(text, start, end), {})
            _remember(self._stretches, read, stretch, _MOST_STRETCHES)
        left_contexts = self._patterns.left_contexts
        holding = tuple([numbers & left_contexts(text, start + offset) for offset, numbers in stretch.conditions])
        part = stretch.parts.get(holding)
        if part is None:
            part = stretch.parts[holding] = self._best(text, start, end)
        return part

    def _best(self, text: str, start: int, end: int) -> _Part:
        edges = line_candidates(self._language, text, self._style, start, end)
        in_a_row = all(earlier.end <= later.start for earlier, later in pairwise(edges))
        return self._part(text, edges if in_a_row else Lattice(edges).best_path())

    def _part(self, text: str, path: list[Candidate]) -> _Part:
        words: list[str] = []
        texts, expansions, unreadable = [], [], []
        for chosen in path:
            if chosen.words:
                words += chosen.words
                texts.append(" ".join(map(self._language.head, chosen.words)))
                if chosen.kind != WORD:
                    expansions.append((text[chosen.start : chosen.end], texts[-1]))
            elif chosen.kind == UNREADABLE:
                unreadable.append(text[chosen.start : chosen.end])
        return _Part(tuple(words), " ".join(texts), tuple(expansions), tuple(unreadable))


def _remember(cache: dict[str, _Value], key: str, value: _Value, most: int) -> None:
    """Forgetting all at once needs no bookkeeping, and what is frequent is soon back."""
    if len(cache) >= most:
        cache.clear()
    cache[key] = value


def _move(tally: Counter[_Part], counts: Counts) -> None:
    words = counts.words
    for part, times in tally.items():
        for word in part.words:
            words[word] = words.get(word, 0) + times
        for piece in part.unreadable:
            counts.unreadable[piece] += times
    tally.clear()

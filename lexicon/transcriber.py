"""The spoken words of many lines, without their readings.

The result is that of `Analyzer.choose`, but a line is taken in chunks, the text between its spaces. Most chunks are
said alike wherever they stand, and cost one look-up. The others are remembered with as much of their neighbours as the
patterns read, so the lattice sees each distinct stretch once.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache, reduce
from itertools import compress, count
from operator import not_
from typing import Any, NamedTuple, TypeVar

from lexicon.analyzer import Analyzer
from lexicon.candidates import LONGEST_WORD, PIECE, UNREADABLE, WORD, Candidate
from lexicon.fst.chunk_table import doubtful
from lexicon.fst.lattice import Lattice
from lexicon.fst.patterns import LINE_EDGE, LONGEST_MATCH
from lexicon.fst.reach import State
from lexicon.language import Language
from lexicon.text.cleaning import clean, is_clean
from lexicon.text.conversation import has_marks

_MOST_CHUNKS = 1 << 18
_MOST_STRETCHES = 1 << 15
_MOST_LINES = 1 << 12
_LONGEST_PLAIN = 64
_STEP = State.__getitem__
_Value = TypeVar("_Value")


class Transcript(NamedTuple):
    words: tuple[str, ...]  # as spoken, with their capitals and hints: what `Analyzer.variants` takes
    text: str  # lower-cased, for an aligner
    expansions: tuple[tuple[str, str], ...]  # (written, said)
    unreadable: tuple[str, ...]


class Part:
    """The transcript of some chunks. It hashes by identity, which makes it cheap to count."""

    __slots__ = ("expansions", "text", "unreadable", "unusual", "words")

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
        self.unusual = bool(expansions or unreadable)

    @classmethod
    def joined(cls, parts: list[Part]) -> Part:
        words = tuple([word for part in parts for word in part.words])
        text = " ".join([part.text for part in parts if part.text])
        unusual = [part for part in parts if part.unusual]
        expansions = tuple([pair for part in unusual for pair in part.expansions])
        return cls(words, text, expansions, tuple([piece for part in unusual for piece in part.unreadable]))


class _Stretch(NamedTuple):
    """Chunks that no match runs out of. What is left to decide is which left contexts hold."""

    conditions: list[tuple[int, frozenset[int]]]  # an offset, and the patterns with a left context that match there
    parts: dict[tuple[frozenset[int], ...], Part]  # by those of them that hold


class Transcriber:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer = analyzer
        self.language = language = analyzer.language
        self._style = analyzer.settings.style
        self._settled: dict[str, Part] = {}  # chunks, as given, that no context changes
        self._open: dict[str, list[State]] = {}  # the others, with the matches that are under way at their ends
        self._stretches: dict[str, _Stretch] = {}
        self._remembered_line = lru_cache(maxsize=_MOST_LINES)(self._whole_line)
        # A language with its own candidates or choice may look at any part of a line.
        self._by_chunks = type(language).candidates is Language.candidates and type(language).choose is Language.choose
        self._has_plain_words = self._by_chunks or language.leaves_plain_words
        self._patterns = language.patterns(self._style) if self._has_plain_words else None

        cased = set(language.letters + language.letters.upper() + "İ")
        letters = "".join(letter for letter in cased if letter.isalpha() and language.is_readable(letter))
        self._letters = letters if is_clean(letters) and self._has_plain_words else ""
        run = f"[{letters}]{{1,{_LONGEST_PLAIN}}}"
        word = run + f"(?:'{run})?" * self._by_chunks if self._letters else "(?!)"
        stops = "".join(stop for stop in ".,;:!?" if not self._patterns or not self._patterns.start[stop].alive)
        self._word = re.compile(word).fullmatch
        self._word_and_stop = re.compile(f"({word})[{stops} ]?").fullmatch

    def transcribe(self, line: str) -> Transcript:
        whole = Part.joined(self.parts(line))
        return Transcript(whole.words, whole.text, whole.expansions, whole.unreadable)

    def parts(self, line: str) -> list[Part]:
        chunks = line.split()
        parts: list[Any] = [*map(self._settled.get, chunks)]
        if all(parts):
            return parts
        unsettled = set()
        for at in compress(count(), map(not_, parts)):
            parts[at] = self.settle(chunks[at])
            if parts[at] is None:
                unsettled.add(chunks[at])
        if not unsettled:
            return parts
        merged, done = [], 0
        for start, end, found in self.in_context(line, chunks, unsettled):
            merged += parts[done:start] + found
            done = end
        return merged + parts[done:]

    def _whole_line(self, line: str) -> Part:
        return self._part(clean(line).text, self._analyzer.choose(line))

    def not_plain(self, chunks: list[str]) -> list[int]:
        """The places of all but those that are one word in any context."""
        places = doubtful(chunks, self._letters, _LONGEST_PLAIN, self._patterns.start if self._patterns else None)
        return [at for at in places if not self._word(chunk := chunks[at]) or self._is_touched(chunk, chunk)]

    def settle(self, chunk: str) -> Part | None:
        """The chunk's part, unless it can depend on the neighbours."""
        if chunk in self._open or len(chunk) > LONGEST_WORD:
            return None
        if (match := self._word_and_stop(chunk)) and not self._is_touched(match[1], chunk):
            part = Part((match[1],), self.language.head(match[1]))
        elif not self._by_chunks or has_marks(chunk):  # marks change how the rest of the line is cleaned
            return None
        else:
            text = clean(chunk).text
            under_way = self._under_way(text)
            if under_way or self._conditions(text, 0, len(text)):
                _remember(self._open, chunk, under_way, _MOST_STRETCHES)
                return None
            part = self._best(text, 0, len(text))
        _remember(self._settled, chunk, part, _MOST_CHUNKS)
        return part

    def _is_touched(self, word: str, chunk: str) -> bool:
        """Whether a pattern may match the word, which is the chunk or all but its last character."""
        if not self._patterns:
            return False
        state = reduce(_STEP, word, self._patterns.start)
        last = state if word == chunk else state[chunk[-1]]
        return state.accepts or last.accepts or last.runs_on

    def _under_way(self, chunk: str) -> list[State]:
        """The states, at the chunk's end, of the matches that begin in it and can read on."""
        if not self._patterns:
            return []
        tails = (chunk[piece.start() :] for piece in PIECE.finditer(chunk, max(0, len(chunk) - LONGEST_MATCH)))
        states = (reduce(_STEP, tail, self._patterns.start) for tail in tails)
        return [state for state in states if state.runs_on]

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

    def in_context(self, line: str, chunks: list[str], unsettled: set[str]) -> Iterator[tuple[int, int, list[Part]]]:
        """Runs of chunks that begin with an unsettled one: (first, last + 1, the parts that stand for them)."""
        if not self._by_chunks:
            yield (
                0,
                len(chunks),
                [self._remembered_line(line) if len(line) <= LONGEST_MATCH else self._whole_line(line)],
            )
            return
        text = line.replace("\n", " ").replace("\r", " ")
        if not is_clean(text):
            text = clean(line).text  # a flood of combining marks is never quite clean
            yield 0, len(chunks), self.parts(text) if is_clean(text) else [self._whole_line(line)]
            return
        spaced, edged = f" {text} ", text + LINE_EDGE
        end = following = 0
        for first in compress(count(), map(unsettled.__contains__, chunks)):
            if first < following:
                continue
            start = at = reach = spaced.find(f" {chunks[first]} ", end)
            following = first
            while True:
                chunk = chunks[following]
                following += 1
                end = at + len(chunk)
                reach = max(reach, end)
                for state in self._open[chunk] if chunk in self._open else self._under_way(chunk):
                    reach = max(reach, end + state.reach(edged[end : end + LONGEST_MATCH]))
                if reach == end or following == len(chunks) or (at := text.find(chunks[following], end)) >= reach:
                    break
            yield first, following, [self._stretch(text, start, end, edged[start:reach])]

    def _stretch(self, text: str, start: int, end: int, read: str) -> Part:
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

    def _best(self, text: str, start: int, end: int) -> Part:
        return self._part(text, Lattice(self.language.stretch_candidates(text, self._style, start, end)).best_path())

    def _part(self, text: str, path: list[Candidate]) -> Part:
        words: list[str] = []
        texts, expansions, unreadable = [], [], []
        for chosen in path:
            if chosen.words:
                words += chosen.words
                texts.append(" ".join(map(self.language.head, chosen.words)))
                if chosen.kind != WORD:
                    expansions.append((text[chosen.start : chosen.end], texts[-1]))
            elif chosen.kind == UNREADABLE:
                unreadable.append(text[chosen.start : chosen.end])
        return Part(tuple(words), " ".join(texts), tuple(expansions), tuple(unreadable))


def _remember(cache: dict[str, _Value], key: str, value: _Value, most: int) -> None:
    """Forgetting all at once needs no bookkeeping, and what is frequent is soon back."""
    if len(cache) >= most:
        cache.clear()
    cache[key] = value

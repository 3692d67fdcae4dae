"""The spoken words of many lines, without their readings."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from lexicon.analyzer import Analyzer
from lexicon.candidates import UNREADABLE, WORD
from lexicon.cleaning import clean


class Transcript(NamedTuple):
    words: tuple[str, ...]  # as spoken, with their capitals and hints: what `Analyzer.variants` takes
    text: str  # lower-cased, for an aligner
    expansions: tuple[tuple[str, str], ...]  # (written, said)
    unreadable: tuple[str, ...]


class Counts(NamedTuple):
    words: Counter[str]
    unreadable: Counter[str]


class Transcriber:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer = analyzer

    def transcribe(self, line: str) -> Transcript:
        text, path, head = clean(line).text, self._analyzer.choose(line), self._analyzer.language.head
        words = tuple(word for chosen in path for word in chosen.words)
        expansions = tuple(
            (text[chosen.start : chosen.end], " ".join(map(head, chosen.words)))
            for chosen in path
            if chosen.words and chosen.kind != WORD
        )
        unreadable = tuple(text[chosen.start : chosen.end] for chosen in path if chosen.kind == UNREADABLE)
        return Transcript(words, " ".join(map(head, words)), expansions, unreadable)

    def count(self, lines: Iterable[str]) -> Counts:
        counts = Counts(Counter(), Counter())
        for transcript in map(self.transcribe, lines):
            counts.words.update(transcript.words)
            counts.unreadable.update(transcript.unreadable)
        return counts

"""How many readings, analyses and pronunciations a corpus's words have (Oflazer & Inkelas 2006, Tables 1 to 3)."""

from __future__ import annotations

from collections import Counter
from functools import partial
from typing import NamedTuple

from annot.batch.executor import Executor, analyzer_for, share_analyzer
from annot.batch.progress import progress
from lexicon.analyzer import Analyzer, Settings
from lexicon.records import GUESS

_WORDS_A_CHUNK = 2000


class Ambiguity(NamedTuple):
    """Of one word, out of context."""

    readings: int
    analyses: int
    pronunciations: int
    unstressed: int  # pronunciations when stress is ignored
    is_guessed: bool


def count_ambiguity(
    words: dict[str, int], analyzer: Analyzer, executor: Executor, *, shown: bool = False
) -> Counter[Ambiguity]:
    """From spoken words and their counts, the number of tokens with each degree of ambiguity."""
    counted = list(words.items())
    chunks = [counted[at : at + _WORDS_A_CHUNK] for at in range(0, len(counted), _WORDS_A_CHUNK)]
    tokens: Counter[Ambiguity] = Counter()
    with progress("Analysing", "words", len(counted), shown=shown) as advance:
        for chunk, found in zip(chunks, executor.map(partial(_count, share_analyzer(analyzer)), chunks), strict=True):
            tokens.update(found)
            advance(len(chunk))
    return tokens


def _count(settings: Settings, words: list[tuple[str, int]]) -> Counter[Ambiguity]:
    language = analyzer_for(settings).language
    tokens: Counter[Ambiguity] = Counter()
    for word, count in words:
        if readings := language.readings(word):
            pronunciations = {reading.pronunciation for reading in readings}
            unstressed = {(said.phones, tuple(s.tone for s in said.syllables if s.tone)) for said in pronunciations}
            analyses = {reading.analysis for reading in readings}
            is_guessed = readings[0].source == GUESS
            tokens[Ambiguity(len(readings), len(analyses), len(pronunciations), len(unstressed), is_guessed)] += count
    return tokens

"""Sentences in which one word, between ▁ marks, has the number of its stressed syllable."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from treebank import Sample

from lexicon.analyzer import Analyzer
from lexicon.records import Reading, Token, Word

MARK = "▁"


def marked_samples(path: Path, analyzer: Analyzer, as_transcript: bool) -> Iterator[Sample]:
    """Only the marked word rules any reading out. If it has none with that stress, all of its are wrong.

    As a transcript, a sentence loses its capitals and apostrophes.
    """
    for line in path.read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            text, syllable = line.split("\t")
            text = re.sub("['’]", "", analyzer.language.lower(text)) if as_transcript else text
            plain, sample = text.replace(MARK, ""), Sample([], [])
            for start, end, spoken, _, kind in analyzer.choose(plain):
                words = tuple(Word(analyzer.language.head(word), analyzer.readings(word)) for word in spoken)
                sample.tokens.append(Token(plain[start:end], start, end, words, kind))
                is_free = start != text.index(MARK)
                sample.allowed.extend(
                    {at for at, reading in enumerate(word.readings) if is_free or _stresses(reading, int(syllable))}
                    for word in words
                )
            yield sample


def _stresses(reading: Reading, syllable: int) -> bool:
    return any(found.stressed for found in reading.pronunciation.syllables[syllable : syllable + 1])

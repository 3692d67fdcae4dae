"""Sentences in which one word, between ▁ marks, has the number of its stressed syllable."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from treebank import Sample

from lexicon.analyzer import Analyzer
from lexicon.languages.tr.context.features import slots_of
from lexicon.languages.tr.forms import lower
from lexicon.records import Reading, Token, Word

MARK = "▁"


def marked_samples(path: Path, analyzer: Analyzer, as_transcript: bool) -> Iterator[tuple[list[Token], Sample]]:
    """Only the marked word rules any reading out. If it has none with that stress, all of its are wrong."""
    for line in path.read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            text, syllable = line.split("\t")
            text = re.sub(rf"[^\w\s{MARK}]", "", lower(text)) if as_transcript else text
            plain, tokens = text.replace(MARK, ""), []
            for start, end, spoken, _, kind in analyzer.choose(plain):
                words = tuple(Word(analyzer.language.head(word), analyzer.readings(word)) for word in spoken)
                tokens.append(Token(plain[start:end], start, end, words, kind))
            slots = slots_of(tokens)
            allowed = [
                {
                    index
                    for index, reading in enumerate(slot.word.readings)
                    if tokens[slot.token].start != text.index(MARK) or _stresses(reading, int(syllable))
                }
                for slot in slots
            ]
            yield tokens, Sample(slots, allowed)


def _stresses(reading: Reading, syllable: int) -> bool:
    return any(found.stressed for found in reading.pronunciation.syllables[syllable : syllable + 1])

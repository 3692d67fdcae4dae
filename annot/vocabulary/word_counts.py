"""The spoken words of corpora and frequency lists, with their counts."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable

from annot.corpus import ReadContext, read_parts, utterances_of
from annot.corpus.records import WordCounts
from lexicon.analyzer import Analyzer
from lexicon.candidates import WORD


def count_written_words(
    paths: Iterable[str | os.PathLike[str]], context: ReadContext, analyzer: Analyzer
) -> Counter[str]:
    """Only what is written as a word counts: not the expansions of numbers and symbols."""
    counts: Counter[str] = Counter()
    for part in read_parts(paths, context):
        texts = (
            zip(part.words, part.counts, strict=True)
            if isinstance(part, WordCounts)
            else ((utterance.text, 1) for utterance in utterances_of(part))
        )
        for text, count in texts:
            for chosen in analyzer.choose(text):
                if chosen.kind == WORD:
                    counts[chosen.words[0]] += count
    return counts

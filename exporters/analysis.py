"""Sentences as `hece analyze` prints them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from operator import attrgetter

from lexicon.records import LEXICON, Reading, Sentence


def to_text(sentence: Sentence, describe: Callable[[Reading], str] = attrgetter("analysis")) -> str:
    lines = []
    for token in sentence.tokens:
        if token.words and (token.kind != "word" or token.alternatives):
            others = f"  (or: {'; '.join(token.alternatives)})" if token.alternatives else ""
            lines.append(f"{token.text} → {' '.join(word.word for word in token.words)}{others}")
        for word in token.words:
            lines.append(token.text if token.kind == "word" and len(token.words) == 1 else word.word)
            width = max((len(reading.ipa) for reading in word.readings), default=0)
            for reading in word.readings:
                source = "" if reading.source == LEXICON else f"  ({reading.source})"
                lines.append(f"  {reading.probability:4.0%}  {reading.ipa:{width}}  {describe(reading)}{source}")
    return "\n".join(lines)


def format_trace(stages: Iterable[tuple[str, str]]) -> str:
    return "\n".join(f"{stage:>18}  {result}" for stage, result in stages)

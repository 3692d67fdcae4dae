"""Sentences as `hece analyze` prints them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache
from json.encoder import encode_basestring as quoted

from exporters.json_lines import on_one_line
from lexicon.records import LEXICON, Morpheme, Pronunciation, Reading, Sentence, Word


def to_text(sentence: Sentence, describe: Callable[[Reading], str]) -> str:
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


def to_json_line(sentence: Sentence) -> str:
    """The `json_line` of `Sentence.to_dict`, five times as fast: all of a reading but its probability is remembered."""
    tokens = [
        f'{{"text": {quoted(text)}, "start": {start}, "end": {end}, "words": [{", ".join(map(_word_json, words))}],'
        f' "kind": {quoted(kind)}, "alternatives": [{", ".join(map(quoted, others))}], "phrase_break": "{pause}"}}'
        for text, start, end, words, kind, others, pause in sentence.tokens
    ]
    line = f'{{"text": {quoted(sentence.text)}, "tokens": [{", ".join(tokens)}]}}\n'
    return line if sentence.text.isprintable() else on_one_line(line)


def _word_json(word: Word) -> str:
    readings = [
        f"{float(probability):.4}".join(_around_probability(analysis, pronunciation, source, morphemes, notations))
        for analysis, pronunciation, source, probability, morphemes, notations in word.readings
    ]
    accented = "true" if word.accented else "false"
    return f'{{"word": {quoted(word.word)}, "accented": {accented}, "readings": [{", ".join(readings)}]}}'


@lru_cache(maxsize=1 << 16)
def _around_probability(
    analysis: str, said: Pronunciation, source: str, parts: tuple[Morpheme, ...], own: tuple[tuple[str, str], ...]
) -> tuple[str, str]:
    notations = "".join([f'"{name}": {quoted(text)}, ' for name, text in own])
    return (
        f'{{"analysis": {quoted(analysis)}, "ipa": {quoted(said.ipa)}, {notations}"source": "{source}",'
        ' "probability": ',
        f', "phones": {quoted(said.notation)}, "morphemes": [{", ".join([quoted(part.text) for part in parts])}]}}',
    )


def format_trace(stages: Iterable[tuple[str, str]]) -> str:
    return "\n".join(f"{stage:>18}  {result}" for stage, result in stages)

"""The words that a words tier's labels stand for, analysed as running text."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, pairwise
from typing import NamedTuple

from annot.textgrid import Interval
from annot.tiers.spelling import is_unspaced
from lexicon.analyzer import Analyzer
from lexicon.candidates import UNREADABLE
from lexicon.prosody import MAJOR, MINOR
from lexicon.records import Sentence, Token, Word

UNKNOWN_WORD = "<unk>"
_SENTENCE_PAUSE, _PHRASE_PAUSE = 0.5, 0.2  # seconds
_MOST_LABELS = 300  # in one sentence
_APOSTROPHES = "'’ʼ"
_VARIANT_NUMBER = re.compile(r"(?<=\w)\(\d\d?\)$")  # as in Sphinx's kar(2)


class Spoken(NamedTuple):
    word: Word
    original: str  # its token as written, with the punctuation around it; empty for a token's later words
    phrase_break: str  # after it


class Unit(NamedTuple):
    """The fewest labels that hold whole tokens: mostly one label and one word."""

    labels: Sequence[Interval]
    words: Sequence[Spoken]
    alternatives: Sequence[str] = ()  # other ways to say it
    unreadable: str = ""


def units_of(labels: Sequence[Interval], analyzer: Analyzer) -> list[Unit]:
    """`labels` are those of words, without silences. A tier that is all in capitals says nothing by them."""
    texts = [_VARIANT_NUMBER.sub("", text) if text[-1] == ")" else text for _, _, text in labels]
    if len(texts) > 1 and all(text == text.upper() for text in texts):
        texts = list(map(analyzer.language.lower, texts))
    return [unit for part in _sentences(labels) for unit in _units(labels[part], texts[part], analyzer)]


def analyze_with_pauses(line: str, pauses: Iterable[int], analyzer: Analyzer) -> Sentence:
    """Analyses the line as if a comma stood at each of these offsets, where the speaker paused after a word.

    A number keeps its neighbours, since they say how to read it.
    """
    places = [at for at in pauses if _takes_comma(line[:at][-1:], line[at : at + 2].lstrip()[:1])]
    if not places:
        return analyzer.analyze(line)
    marked = ",".join(line[start:end] for start, end in pairwise([0, *places, len(line)]))
    commas = [at + number for number, at in enumerate(places)]
    tokens: list[Token] = []
    for token in analyzer.analyze(marked).tokens:
        start, end = token.start - bisect_left(commas, token.start), token.end - bisect_left(commas, token.end)
        if start < end:
            tokens.append(token._replace(text=line[start:end], start=start, end=end))
    return Sentence(line, tuple(tokens))


def _takes_comma(before: str, after: str) -> bool:
    return bool(before) and unicodedata.category(before)[0] in "LM" and after.isalpha()


def is_pause_between(before: Interval, after: Interval) -> bool:
    return after.start - before.end >= _PHRASE_PAUSE


def spoken_in(sentence: Sentence) -> Iterator[tuple[int, list[Spoken]]]:
    """The index and the words of each token that has any."""
    line, tokens = sentence
    places = [index for index, token in enumerate(tokens) if token.words]
    start = 0
    for index, following in zip(places, [*places[1:], len(tokens)], strict=False):
        token = tokens[index]
        if following == len(tokens):
            end, phrase_break = len(line), MAJOR
        else:
            space = line.rfind(" ", token.end, tokens[following].start)
            end, phrase_break = space if space >= 0 else tokens[following].start, ""
            if following > index + 1:
                breaks = {between.phrase_break for between in tokens[index + 1 : following]}
                phrase_break = MAJOR if MAJOR in breaks else MINOR if MINOR in breaks else ""
        original, start = line[start:end].strip(), end
        if len(token.words) == 1:
            yield index, [Spoken(token.words[0], original, phrase_break)]
        else:
            yield index, as_spoken(token.words, original, phrase_break)


def as_spoken(words: Sequence[Word], original: str, phrase_break: str) -> list[Spoken]:
    last = len(words) - 1
    return [Spoken(word, "" if at else original, phrase_break if at == last else "") for at, word in enumerate(words)]


def _sentences(labels: Sequence[Interval]) -> Iterator[slice]:
    first = 0
    for index in range(1, len(labels)):
        (_, end, before), (start, _, after) = labels[index - 1], labels[index]
        are_utterances = " " in before and " " in after
        is_due = start - end >= _SENTENCE_PAUSE or are_utterances or index - first >= _MOST_LABELS
        if is_due and not is_clitic(before, after):
            yield slice(first, index)
            first = index
    if labels:
        yield slice(first, len(labels))


def is_clitic(before: str, after: str) -> bool:
    """Whether the aligner cut one word in two: ankara + 'nın, l' + homme."""
    if after[0] in _APOSTROPHES:
        return after[-1] not in _APOSTROPHES and " " not in after
    return before[-1] in _APOSTROPHES and before[0] not in _APOSTROPHES and " " not in before


def _units(labels: Sequence[Interval], texts: Sequence[str], analyzer: Analyzer) -> Iterator[Unit]:
    line, ends = texts[0], [len(texts[0])]
    for index in range(1, len(texts)):
        before, text = texts[index - 1], texts[index]
        is_joined = is_clitic(before, text) or (
            is_unspaced(text[0]) and labels[index].start == labels[index - 1].end and is_unspaced(before[-1])
        )
        line += text if is_joined else " " + text
        ends.append(len(line))
    paused = [is_pause_between(*pair) for pair in pairwise(labels)] + [False]
    sentence = analyze_with_pauses(line, compress(ends, paused), analyzer)
    said = dict(spoken_in(sentence))
    tokens, at, first = sentence.tokens, 0, 0
    words: list[Spoken] = []
    alternatives: Sequence[str] = ()
    unreadable = ""
    for index, end in enumerate(ends):
        while at < len(tokens) and tokens[at].start < end:
            if at in said:
                alternatives = () if words else tokens[at].alternatives
                words += said[at]
            elif tokens[at].kind == UNREADABLE:
                unreadable += tokens[at].text
            at += 1
        if at and tokens[at - 1].end > end:
            continue
        if paused[index] and words and not words[-1].phrase_break:
            words[-1] = words[-1]._replace(phrase_break=MINOR)
        if words or unreadable:
            yield Unit(labels[first : index + 1], words, alternatives, unreadable)
        first, words, alternatives, unreadable = index + 1, [], (), ""

"""Universal Dependencies sentences, with the readings of ours that each token's annotation allows."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lexicon.analyzer import Analyzer
from lexicon.candidates import PUNCTUATION, WORD
from lexicon.languages.tr.context.shapes import shape_of
from lexicon.languages.tr.forms import lower, without_circumflex
from lexicon.records import Reading, Token, Word

_PARTS = {
    "NOUN": "Noun", "PROPN": "Noun", "ADJ": "Adj", "ADV": "Adv", "VERB": "Verb", "AUX": "Verb Ques", "PRON": "Pron",
    "ADP": "Postp", "CCONJ": "Conj", "SCONJ": "Conj", "PART": "Conj Postp Ques", "DET": "Det", "NUM": "Num",
    "INTJ": "Interj",
}  # fmt: skip
_NUMBERS = {"Sing": "sg", "Plur": "pl"}


class Annotation(NamedTuple):
    text: str
    lemma: str
    part: str
    features: dict[str, str]
    has_copula: bool


class Sample(NamedTuple):
    tokens: list[Token]
    allowed: list[set[int]]  # by word: the readings that fit the annotation best


def samples(path: Path, analyzer: Analyzer, as_transcript: bool) -> Iterator[Sample]:
    """As a transcript, a sentence loses its capitals and apostrophes."""
    for block in path.read_text(encoding="utf-8").split("\n\n"):
        tokens, allowed = [], []
        for annotation in _annotations(block):
            text = lower(annotation.text).replace("'", "") if as_transcript else annotation.text
            if annotation.part == "PUNCT":
                tokens.append(Token(text, 0, 0, (), PUNCTUATION))
            for spoken in (word for chosen in analyzer.choose(text) for word in chosen.words):
                word = Word(analyzer.language.head(spoken), analyzer.readings(spoken))
                fits = [_fit(reading, annotation) for reading in word.readings]
                tokens.append(Token(text, 0, 0, (word,), WORD))
                allowed.append({index for index, fit in enumerate(fits) if fit == max(fits)})
        if allowed:
            yield Sample(tokens, allowed)


def _annotations(block: str) -> Iterator[Annotation]:
    rows = [line.split("\t") for line in block.splitlines() if line[:1].isdigit()]
    while rows:
        row = rows.pop(0)
        first, _, last = row[0].partition("-")
        parts = [rows.pop(0) for _ in range(int(last) - int(first) + 1)] if last else [row]
        features = dict(pair.split("=") for pair in parts[0][5].split("|") if "=" in pair)
        yield Annotation(row[1], parts[0][2], parts[0][3], features, len(parts) > 1 and parts[-1][3] == "AUX")


def _fit(reading: Reading, annotation: Annotation) -> int:
    """The treebanks differ in their conventions, so agreement is counted rather than required."""
    analysis, features = reading.analysis, annotation.features
    part = shape_of(reading).tags.split("+")[1]
    first = analysis.partition("^")[0]
    root, lemma = (without_circumflex(lower(text)) for text in (analysis.partition("+")[0], annotation.lemma))
    is_nonfinite = features.get("VerbForm") in ("Part", "Vnoun", "Conv") and "Person" not in features
    is_verb = annotation.part in ("VERB", "AUX") and not is_nonfinite and "Case" not in features
    fit = 2 * (root == lemma) + 3 * ((annotation.part == "PROPN") == bool(re.search(r"\+(Prop|Abbr|Letter)", first)))
    fit += 3 * ((is_verb or annotation.has_copula) == (part in ("Verb", "Ques")))
    fit += is_verb and not annotation.has_copula and "+Verb" in first
    fit += 2 * (part in _PARTS.get(annotation.part, ""))
    fit += 2 * ((features.get("Mood") == "Imp") == ("+Imp" in analysis))
    if "Polarity" in features:
        fit += 2 * ((features["Polarity"] == "Neg") == ("+Neg" in analysis))
    if "Case" in features:
        possessor = f"P{features['Person[psor]']}" if "Person[psor]" in features else "Pnon"
        fit += 2 * (f"+{features['Case']}" in analysis) + bool(re.search(rf"\+{possessor}", analysis))
    if "Person" in features and "Number" in features:
        fit += f"+A{features['Person']}{_NUMBERS.get(features['Number'])}" in analysis
    return fit

"""What the language model reads for a word: its tags in brackets, refined by government.tsv."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from math import log

from lexicon.candidates import HINT, PUNCTUATION, WORD, Candidate
from lexicon.languages.ru.morphology import Morphology
from lexicon.languages.ru.spelling import ACUTE, is_latin
from lexicon.languages.ru.tables import read_table
from lexicon.languages.ru.words import tidy

_MARKS = {",": "[Comma]", **dict.fromkeys("-–—", "[Dash]"), **dict.fromkeys("\"'«»“”„", "")}
_FOREIGN, _STOP, _OTHER = "[Noun+Prop]", "[Stop]", "[Other]"
_COMBINING_FORM = re.compile("[ое]-[а-яё]{4}", re.IGNORECASE)
_LONGEST_ENDING = 5
# The corpus is sure of a word's class, but its counts of forms are too few to outweigh agreement.
_MOST_CLASS_COST, _FORM_WEIGHT = 6.0, 0.3
_UNUSED_TAGS = re.compile(r"\+(Ord|Comp|Abbr|P\d|Pres|Fut|Imp|Inf|Conv)\b")


class Labelled(Candidate):
    """A candidate whose label depends on the line, which the lattice does not keep."""

    label = ""


def with_label(candidate: Candidate, line: str) -> Candidate:
    start, end = candidate.start, candidate.end
    if candidate.kind == PUNCTUATION:
        is_hyphen = line[start] == "-" and line[start - 1 : start].isalpha() and line[end : end + 1].isalpha()
        label = "" if is_hyphen else mark_label(line[start:end], PUNCTUATION)
    elif candidate.kind == WORD and _COMBINING_FORM.match(line, end - 1):
        label = "[Part]"  # северо-западный inflects in its last part alone
    else:
        return candidate
    labelled = Labelled(*candidate)
    labelled.label = label
    return labelled


def mark_label(text: str, kind: str) -> str:
    """For a token without words. One that cannot be read is most often a foreign name."""
    return _MARKS.get(text, _STOP) if kind == PUNCTUATION else _FOREIGN


def tags_hinted(spoken: str) -> str:
    """The tags that an expansion gave a word. Other hints, such as inline phones, have no capital."""
    hint = spoken.partition(HINT)[2]
    return hint if hint[:1].isupper() else ""


class Labels:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self._heads: dict[tuple[str, str], list[tuple[str, float]]] = {}
        for word_class, becomes, lemmas in read_table("government.tsv"):
            heads = [(head, float(cost or 0)) for head, _, cost in (item.partition(":") for item in becomes.split())]
            self._heads |= {(word_class, lemma): heads for lemma in lemmas.split()}
        self._of_word = lru_cache(maxsize=1 << 14)(self._word_labels)
        self._of_analysis = lru_cache(maxsize=1 << 15)(self._analysis_labels)

    def of_candidate(self, candidate: Candidate) -> list[tuple[str, float]]:
        if isinstance(candidate, Labelled):
            return [(candidate.label, 0.0)]
        hints = [hint for word in candidate.words if (hint := tags_hinted(word))]
        if hints:
            return [("".join(f"[{hint}]" for hint in hints), 0.0)]
        if len(candidate.words) == 1:
            return self._of_word(candidate.words[0].partition(HINT)[0])
        return [(_OTHER if candidate.words else _FOREIGN, 0.0)]

    def of_analyses(self, analyses: Sequence[tuple[str, float]]) -> list[tuple[str, float, int]]:
        """(label, cost, the index of its likeliest analysis) for analyses with probabilities."""
        classes: dict[str, float] = defaultdict(float)
        for analysis, probability in analyses:
            classes[_word_class(analysis)] += probability
        best: dict[str, tuple[str, float, int]] = {}
        for index, (analysis, probability) in enumerate(analyses):
            share = classes[_word_class(analysis)]
            cost = min(-log(share), _MOST_CLASS_COST) - _FORM_WEIGHT * log(probability / share)
            for label, more in self._of_analysis(analysis):
                if label not in best or cost + more < best[label][1]:
                    best[label] = label, cost + more, index
        return list(best.values())

    def _word_labels(self, written: str) -> list[tuple[str, float]]:
        if is_latin(written):
            return [(_FOREIGN, 0.0)]
        word = tidy(written).replace(ACUTE, "")
        capital = written[0].isupper()
        analyses = [(parse.analysis, share) for parse, share in self._morphology.likely_parses(word, capital)]
        analyses = analyses or self._morphology.predictions(word, capital)
        return [(label, cost) for label, cost, _ in self.of_analyses(analyses)]

    def _analysis_labels(self, analysis: str) -> list[tuple[str, float]]:
        lemma, word_class = analysis.partition("+")[0], _word_class(analysis)
        tags = _UNUSED_TAGS.sub("", analysis[len(lemma) + 1 + len(word_class) :])
        keys = [lemma, *(f"-{lemma[-length:]}" for length in range(_LONGEST_ENDING, 0, -1))]
        heads = next(filter(None, (self._heads.get((word_class, key)) for key in keys)), [(word_class, 0.0)])
        # A word that changes its class leaves its inflection behind, unless it becomes a numeral.
        return [(f"[{head}{tags * head.startswith((word_class, 'Num'))}]", cost) for head, cost in heads]


def _word_class(analysis: str) -> str:
    return analysis.partition("+")[2].partition("+")[0] or "Other"

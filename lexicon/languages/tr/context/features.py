"""What the context model sees of a reading and of its place in the sentence."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from lexicon.candidates import PUNCTUATION, WORD
from lexicon.records import Token, Word

WINDOW = 8  # words to either side; it keeps the work linear
_CASE = re.compile(r"\+(Nom|Acc|Dat|Loc|Abl|Gen|Ins|Equ)")
_POSSESSOR = re.compile(r"\+(P[123]..|Pnon)")
_PERSON = re.compile(r"\+(A[123]..)")
_MOOD = re.compile(r"\+(Imp|Opt|Cond|Desr)")
_SENTENCE_END = ".!?…:"
_CLAUSE_END = (*_SENTENCE_END, ";")
_PREDICATES = ("Finite", "Imp")
_LIKELY = 0.1  # a neighbour may have any reading at least this probable


class Shape(NamedTuple):
    root: str  # the root's part of speech
    coarse: str  # what the word is to its neighbours
    fine: str
    last_group: str


@lru_cache(maxsize=1 << 14)
def _shape_of_tags(tags: str) -> Shape:
    groups = tags.split("^DB")
    root = "Prop" if re.search(r"\+(Prop|Abbr|Letter)", groups[0]) else groups[0].split("+")[1]
    last = groups[-1]
    part, *features = last.split("+")[1:]
    if part == "Verb":
        mood = _first(_MOOD, last)
        coarse = "Imp" if mood == "Imp" else "If" if mood in ("Cond", "Desr") else "Finite"
        fine = f"{'Copula' if 'Zero' in features else 'Verb'}.{mood}.{_first(_PERSON, last)}"
    elif case := _first(_CASE, last):
        possessor = _first(_POSSESSOR, last)
        kind = (
            "Verbal"
            if re.search("Inf|Part", last)
            else "Pron"
            if part == "Pron"
            else "Prop"
            if "Prop" in last
            else "Noun"
        )
        coarse = f"{case}.{'Pnon' if possessor == 'Pnon' else 'P3' if possessor[1:2] == '3' else 'P12'}"
        fine = f"{kind}.{possessor}.{case}"
    else:
        coarse = part + ".Verbal" * ("+Verb" in tags)
        fine = ".".join([part, *features[:1]])
    return Shape(root, coarse, fine, last)


@lru_cache(maxsize=1 << 16)
def shape_of(analysis: str) -> Shape:
    return _shape_of_tags(analysis[analysis.index("+") :])


def _first(pattern: re.Pattern[str], text: str) -> str:
    return match[1] if (match := pattern.search(text)) else ""


class Slot:
    """A word in its sentence."""

    __slots__ = ("after", "before", "capital", "clause", "likely", "shapes", "token", "word")

    def __init__(self, word: Word, token: int, capital: str, before: str) -> None:
        self.word, self.token = word, token
        self.capital = (
            capital  # what its first letter tells: initial, capital, lower, or nothing in a line without case
        )
        self.before, self.after = before, ""  # the punctuation on either side; ^ and $ are the line's edges
        self.clause = range(0)  # the places of its clause's words, as far as the window reaches
        self.shapes = [shape_of(reading.analysis) for reading in word.readings]
        self.likely = {s.coarse for s, r in zip(self.shapes, word.readings, strict=True) if r.probability >= _LIKELY}


def slots_of(tokens: list[Token]) -> list[Slot]:
    written = [token.text for token in tokens if token.kind == WORD]
    is_cased = any(not text.islower() for text in written) and any(not text.isupper() for text in written)
    slots: list[Slot] = []
    marks = "^"
    for index, token in enumerate(tokens):
        if token.kind == PUNCTUATION:
            if slots and not slots[-1].after:
                slots[-1].after = token.text[0]
            marks += token.text[0]
        for word in token.words:
            capital = ""
            if is_cased and token.kind == WORD:
                is_first = any(mark in '^"“«' + _SENTENCE_END for mark in marks)
                capital = "lower" if not token.text[0].isupper() else "initial" if is_first else "capital"
            slots.append(Slot(word, index, capital, marks[-1:]))
            marks = ""
    if slots and not slots[-1].after:
        slots[-1].after = "$"
    start = 0
    for end, slot in enumerate(slots, 1):
        if end == len(slots) or slot.after in _CLAUSE_END:
            for at in range(start, end):
                slots[at].clause = range(max(start, at - WINDOW), min(end, at + WINDOW + 1))
            start = end
    return slots


def features(slots: list[Slot], at: int) -> Iterator[list[str]]:
    """The features of each reading of a word."""
    slot = slots[at]
    earlier, later = slots[slot.clause.start : at], slots[at + 1 : slot.clause.stop]
    previous = slot.before or slots[at - 1].word.word
    following = slot.after or slots[at + 1].word.word
    ending = "end" if slot.after and slot.after in "$.!?…" else "pause" if slot.after else "none"
    if slots[-1].after == "$" and not slot.after:
        ending = "unknown"  # a transcript without punctuation may hide a pause here
    cases = sorted({other.shapes[0].coarse[:3] for other in earlier[-3:]})
    may_precede = () if slot.before else sorted(slots[at - 1].likely)
    may_follow = () if slot.after else sorted(slots[at + 1].likely)
    next_capital = "" if slot.after else slots[at + 1].capital
    predicates = "".join(
        "V" if any(other.shapes[0].coarse in _PREDICATES for other in side) else "-" for side in (earlier, later)
    )
    for root, coarse, fine, last_group in slot.shapes:
        yield [
            f"tags {last_group}",
            f"root {root} {coarse}",
            f"word {slot.word.word} {root} {fine}",
            f"capital {slot.capital} {root == 'Prop'}",
            f"capitals {slot.capital} {next_capital} {root == 'Prop'}",
            f"ending {ending} {coarse}",
            f"ending {ending} {fine}",
            f"predicates {predicates} {ending} {coarse}",
            f"previous {previous} {coarse}",
            f"previous {previous} {root}",
            f"next {following} {coarse}",
            *[f"earlier {case} {root} {coarse[:3]}" for case in cases],
            *[f"after {other} {ending} {root} {coarse}" for other in may_precede],
            *[f"before {other} {fine}" for other in may_follow],
        ]


def pair_features(before: Shape, after: Shape) -> tuple[str, ...]:
    return (
        f"pair {before.coarse} {after.coarse}",
        f"pair {before.fine} {after.fine}",
        f"onto {before.coarse} {after.root}",
    )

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


def shape_of(analysis: str) -> Shape:
    return _shape_of_tags(analysis[analysis.index("+") :])


def _first(pattern: re.Pattern[str], text: str) -> str:
    return match[1] if (match := pattern.search(text)) else ""


class Slot(NamedTuple):
    """A word in its sentence."""

    word: Word
    token: int
    capital: str  # what its first letter tells: initial, capital, lower, or nothing in a line without case
    before: str  # the punctuation on either side; ^ and $ are the line's edges
    after: str


def slots_of(tokens: list[Token]) -> list[Slot]:
    written = [token.text for token in tokens if token.kind == WORD]
    is_cased = any(not text.islower() for text in written) and any(not text.isupper() for text in written)
    slots: list[Slot] = []
    marks = "^"
    for index, token in enumerate(tokens):
        if token.kind == PUNCTUATION:
            if slots and not slots[-1].after:
                slots[-1] = slots[-1]._replace(after=token.text[0])
            marks += token.text[0]
        for word in token.words:
            capital = ""
            if is_cased and token.kind == WORD:
                is_first = any(mark in '^"“«' + _SENTENCE_END for mark in marks)
                capital = "lower" if not token.text[0].isupper() else "initial" if is_first else "capital"
            slots.append(Slot(word, index, capital, marks[-1:], ""))
            marks = ""
    if slots and not slots[-1].after:
        slots[-1] = slots[-1]._replace(after="$")
    return slots


def clause_before(slots: list[Slot], at: int) -> list[Slot]:
    start = at
    while start > max(0, at - WINDOW) and slots[start - 1].after[:1] not in (*_SENTENCE_END, ";"):
        start -= 1
    return slots[start:at]


def clause_after(slots: list[Slot], at: int) -> list[Slot]:
    end = at + 1
    while end < min(len(slots), at + WINDOW + 1) and slots[end - 1].after[:1] not in (*_SENTENCE_END, ";"):
        end += 1
    return slots[at + 1 : end]


def features(slots: list[Slot], at: int) -> Iterator[list[str]]:
    """The features of each reading of a word."""
    slot = slots[at]
    previous = slot.before or slots[at - 1].word.word
    following = slot.after or slots[at + 1].word.word
    ending = "end" if slot.after and slot.after in "$.!?…" else "pause" if slot.after else "none"
    cases = sorted({shape_of(other.word.readings[0].analysis).coarse[:3] for other in clause_before(slots, at)[-3:]})
    for reading in slot.word.readings:
        root, coarse, fine, last_group = shape_of(reading.analysis)
        yield [
            f"tags {last_group}",
            f"root {root} {coarse}",
            f"word {slot.word.word} {root} {fine}",
            f"capital {slot.capital} {root == 'Prop'}",
            f"ending {ending} {coarse}",
            f"ending {ending} {fine}",
            f"previous {previous} {coarse}",
            f"previous {previous} {root}",
            f"next {following} {coarse}",
            *(f"earlier {case} {root} {coarse[:3]}" for case in cases),
        ]


def pair_features(before: Shape, after: Shape) -> tuple[str, ...]:
    return (
        f"pair {before.coarse} {after.coarse}",
        f"pair {before.fine} {after.fine}",
        f"onto {before.coarse} {after.root}",
    )

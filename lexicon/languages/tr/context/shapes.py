"""What the context model sees of a reading, and of a word out of context."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from lexicon.languages.tr.forms import syllable_count
from lexicon.records import STRESS, SYLLABLE_BREAK, Reading, Word

PREDICATE = "Predicate"
_CASE = re.compile(r"\+(Nom|Acc|Dat|Loc|Abl|Gen|Ins|Equ)")
_POSSESSOR = re.compile(r"\+(P[123]..|Pnon)")
_PERSON = re.compile(r"\+(A[123]..)")
_MOOD = re.compile(r"\+(Imp|Opt|Cond|Desr|Fut|Aor|Pres)")
_NOMINAL = re.compile(r"\+(Inf2|FutPart|Inf|PastPart|Pron|Prop|Time)")
_JOINED_CLITIC = re.compile(r"\^DB\+(Conj|Ques).*")
_CLOSED_CLASSES = ("Postp", "Conj", "Det", "Ques", "Interj", "Pron")
_LIKELY = 0.2  # a neighbour is described by its classes that are at least this probable
_SETTLED = 0.95  # a word with one pronunciation keeps a reading that is this probable


class Shape(NamedTuple):
    """The classes that weights are kept for, from the widest to the narrowest."""

    group: str
    coarse: str  # what the word is to its neighbours
    fine: str
    tags: str  # of its last derivation
    person: str = ""  # of a predicate


def shape_of(reading: Reading) -> Shape:
    analysis = reading.analysis
    tags = analysis[analysis.find("+") :]
    return _shape(tags, "+Prop" in tags and _has_place_stress(reading))


def _has_place_stress(reading: Reading) -> bool:
    stressed = reading.pronunciation.notation.partition(STRESS)[0].count(SYLLABLE_BREAK)
    return bool(reading.morphemes) and stressed < syllable_count(reading.morphemes[0].text.lower()) - 1


@lru_cache(maxsize=1 << 14)
def _shape(tags: str, is_place: bool) -> Shape:
    host = _JOINED_CLITIC.sub("", tags)
    groups = host.split("^DB")
    root = "Place" if is_place else "Prop" if re.search(r"\+(Prop|Abbr|Letter)", groups[0]) else tags.split("+")[1]
    root, last = root.partition("^")[0] + "+clitic" * (host != tags), groups[-1]
    part, *features = last.split("+")[1:]
    if part in ("Verb", "Ques"):
        mood, person = _first(_MOOD, last), _first(_PERSON, last)
        if mood in ("Cond", "Desr") or "Cond" in features:
            coarse = "If"
        elif mood == "Imp" and person[1] == "2":
            coarse = f"Order{'.Neg' * ('Neg' in features)}.{person}"
        else:
            coarse = ("Copula" if "Zero" in features else "Finite") + ".12" * (person[1:2] != "3")
        return Shape(PREDICATE, coarse, f"{root}:{coarse}.{mood}.{person}", last, person)
    if case := _first(_CASE, last):
        possessor = _first(_POSSESSOR, last)
        coarse = f"{case}.{'Pnon' if possessor == 'Pnon' else 'P3' if possessor[1:2] == '3' else 'P12'}"
        group = root if root in ("Place", "Prop") else "Nominal"
        return Shape(group, coarse, f"{root}:{_first(_NOMINAL, last)}.{possessor}.{case}", last)
    coarse = part + ".Verbal" * ("+Verb" in tags)
    return Shape("Other", coarse, f"{root}:{'.'.join([part, *features[:1]])}", last)


def _first(pattern: re.Pattern[str], text: str) -> str:
    return match[1] if (match := pattern.search(text)) else ""


class Profile:
    """All that is worked out once for a word."""

    __slots__ = ("facts", "is_open", "is_predicate", "is_settled", "ranked", "shapes", "sign", "tag", "word")

    def __init__(self, word: Word) -> None:
        self.word = word
        readings = word.readings
        self.shapes = shapes = tuple(map(shape_of, readings))
        self.is_open = False  # whether its readings differ in sound
        self.is_settled = len(readings) < 2
        self.ranked: dict[tuple[str, ...], Word] = {}  # by the little that a word which is not open depends on
        self.facts: list[str] | None = None  # about an open word itself
        self.tag = shapes[0].coarse if shapes else ""
        self.is_predicate = bool(shapes) and shapes[0].group == PREDICATE
        if not self.is_settled:
            self._weigh(readings)
        is_closed_class = bool(shapes) and shapes[0].fine.partition(":")[0] in _CLOSED_CLASSES
        self.sign = word.word if is_closed_class else self.tag

    def _weigh(self, readings: tuple[Reading, ...]) -> None:
        classes: dict[str, float] = {}
        sounds: dict[Shape, str] = {}  # the best of each, since casual variants are not the context's to choose
        predicate = 0.0
        for shape, reading in zip(self.shapes, readings, strict=True):
            classes[shape.coarse] = classes.get(shape.coarse, 0.0) + reading.probability
            sounds.setdefault(shape, reading.pronunciation.notation)
            predicate += reading.probability * (shape.group == PREDICATE)
        self.tag = "|".join(sorted([name for name, share in classes.items() if share >= _LIKELY])) or self.tag
        self.is_predicate = predicate > 0.5
        self.is_open = len(set(sounds.values())) > 1
        self.is_settled = len(sounds) == 1 or (not self.is_open and readings[0].probability >= _SETTLED)

"""Function words within a phrase: no stress, and the weak forms of data/words.tsv first."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise

from lexicon.language import Language
from lexicon.records import Pronunciation, Reading, Word, unstressed

ABBREVIATION = "+Abbr"
_CONJUNCTIONS = ("and", "but", "or")
_REDUCED = str.maketrans("ʌɝ", "əɚ")  # these two vowels are only ever stressed


def weakened(word: Word) -> Word:
    if _is_spelled(word):
        return word
    distinct: dict[str, Reading] = {}
    for reading in _preferring(word, lambda reading: "+Weak" in reading.analysis).readings:
        if ABBREVIATION in reading.analysis:
            continue
        notation = unstressed(reading.pronunciation.notation).translate(_REDUCED)
        earlier = distinct.get(notation, reading._replace(pronunciation=Pronunciation(notation), probability=0.0))
        distinct[notation] = earlier._replace(probability=earlier.probability + reading.probability)
    return _preferring(word._replace(readings=tuple(distinct.values())), lambda _: True)


def in_phrase(alone: list[Word], leaned: list[Word], language: Language) -> list[Word]:
    """US and the letter A are no function words, nothing leans on a conjunction, and the has a form before vowels."""
    joined = [word._replace(accented=True) if _is_spelled(word) else word for word in leaned]
    for at, (word, following) in enumerate(pairwise(joined)):
        if following.word in _CONJUNCTIONS and word.word not in language.enclitics:
            joined[at] = alone[at]._replace(accented=word.accented)  # turn it on and wait
        elif not word.accented and any(
            one.pronunciation.phones[0] in language.vowels for one in following.readings[:1]
        ):
            joined[at] = _preferring(word, lambda reading: "+Prevocalic" in reading.analysis)
    return joined


def _is_spelled(word: Word) -> bool:
    return bool(word.readings) and ABBREVIATION in word.readings[0].analysis


def _preferring(word: Word, is_wanted: Callable[[Reading], bool]) -> Word:
    """The wanted readings move to the front, and take over the highest probabilities."""
    ordered = sorted(word.readings, key=lambda reading: not is_wanted(reading))
    shares = sorted((reading.probability for reading in word.readings), reverse=True)
    readings = (reading._replace(probability=share) for reading, share in zip(ordered, shares, strict=True))
    return word._replace(readings=tuple(readings))

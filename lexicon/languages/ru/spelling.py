"""Stress as a place in a spelling: the number of vowels before the stressed one."""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from lexicon.loans import english_letters

ACUTE = "\u0301"
PROCLITIC = "‿"
UNSTRESSED = -1
VOWEL = re.compile("[аеёиоуыэюя]")


class Stressed(NamedTuple):
    spelling: str  # with ё
    place: int

    @classmethod
    def from_marked(cls, marked: str) -> Stressed:
        """The last acute wins, then the last ё, then the only vowel."""
        before, acute, _ = marked.rpartition(ACUTE)
        spelling = marked.replace(ACUTE, "")
        if acute:
            return cls(spelling, count_vowels(before) - 1)
        if "ё" in spelling:
            return cls(spelling, count_vowels(spelling.rpartition("ё")[0]))
        return cls(spelling, 0 if count_vowels(spelling) == 1 and PROCLITIC not in spelling else UNSTRESSED)

    @property
    def marked(self) -> str:
        if self.place == UNSTRESSED:
            return self.spelling
        match = _up_to_vowel(self.place).match(self.spelling)
        end = match.end() if match else 0
        return self.spelling[:end] + ACUTE + self.spelling[end:]


@cache
def _up_to_vowel(place: int) -> re.Pattern[str]:
    return re.compile(f"(?:.*?{VOWEL.pattern}){{{place + 1}}}")


def count_vowels(text: str) -> int:
    return len(VOWEL.findall(text))


def vowel_offsets(text: str) -> list[int]:
    return [match.start() for match in VOWEL.finditer(text)]


def is_latin(word: str) -> bool:
    return word[:1] < "\u0400" and bool(english_letters(word))


def without_yo(text: str) -> str:
    return text.replace("ё", "е")

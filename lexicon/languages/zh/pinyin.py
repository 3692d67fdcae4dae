"""Pinyin as Hece writes it: `lv4 se4`, with 5 for the neutral tone and `r5` for an 儿 that is no syllable."""

from __future__ import annotations

import unicodedata
from functools import cache

RHOTIC = "r5"
TONE_MARKS = {"\u0304": "1", "\u0301": "2", "\u030c": "3", "\u0300": "4"}


@cache
def numbered(syllable: str) -> str:
    """`lǜ` as `lv4`. A syllable that has its number keeps it."""
    letters = unicodedata.normalize("NFD", syllable.lower()).replace("u\u0308", "v").replace("u:", "v")
    if letters[-1:].isdigit():
        return letters
    tone = next((number for mark, number in TONE_MARKS.items() if mark in letters), "5")
    return unicodedata.normalize("NFC", "".join(letter for letter in letters if letter not in TONE_MARKS)) + tone

"""Cuts a written word where its spoken syllables end."""

from __future__ import annotations

import re
import unicodedata
from functools import cache, lru_cache

from annot.tiers.edit_distance import NONE, align_sounds
from annot.tiers.phonetics import IPA_PHONETICS, Phonetics, read_table
from annot.tiers.sounds import Sound, sound
from annot.tiers.syllables import expected

_DIGRAPHS = {"ll": "ʎʝʃʒj", "rr": "r"}  # with these sounds the pair is one letter, and is not cut
_SIGN = re.compile(r".[ぁぃぅぇぉゃゅょゎァィゥェォャュョヮ]*")  # a small kana is part of the sign before it


def is_unspaced(character: str) -> bool:
    """Whether it belongs to a script that is written without spaces."""
    return character >= "\u2e80" and unicodedata.east_asian_width(character) in "WF"


@lru_cache(maxsize=1 << 15)
def written_syllables(word: str, notation: str, phonetics: Phonetics = IPA_PHONETICS) -> tuple[str, ...]:
    """One string a syllable, which together give the word. A syllable that has no letter of its own gets none."""
    ours = expected(notation, phonetics)
    count = len(ours.syllables)
    if any(map(is_unspaced, word)):
        signs = _SIGN.findall(word)
        return tuple(signs) if len(signs) == count else (word, *[""] * (count - 1))
    letters = [_letter(character) for character in word]
    starts = [len(word)] * (count + 1)
    matches = align_sounds(ours.sounds, letters)[1]
    for syllable, own, letter in zip(ours.syllable_of, ours.sounds, matches, strict=True):
        if letter != NONE and starts[syllable] == len(word):
            pair = word[letter : letter + 2]
            is_doubled = pair == word[letter] * 2 and not own.is_vowel and letter + 1 not in matches
            starts[syllable] = letter + (is_doubled and own.symbols not in _DIGRAPHS.get(pair, ""))
    starts[0] = 0
    for index in range(count - 1, 0, -1):
        starts[index] = min(starts[index : index + 2])
    return tuple(word[starts[index] : starts[index + 1]] for index in range(count))


@cache
def _letter(character: str) -> Sound:
    base = unicodedata.normalize("NFD", character)[0]
    return sound(_letters().get(character) or _letters().get(base, base), "", 0.5 if character.isalpha() else 0.0)


@cache
def _letters() -> dict[str, str]:
    return read_table("letters")

"""Runs sandhi.grammar over the words of a clause."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from lexicon.fst.lookup import Cascade
from lexicon.languages.zh.pinyin import RHOTIC

_UNCHANGING_ONE, _OTHER, _JOINT = "I", "-", "+"
# 想一想, 是不是 and 喜欢不喜欢, but not 一天一天. A finite machine cannot see that two characters are the same.
_REPEATED = re.compile(
    r"(?<![一不]\d)(?<![一不]\d )"
    r"(?P<before>([^-\d +一二三四五六七八九十零百千万])\d(?:[^ 一不]\d(?=[ +]?不))?[ +]?[一不])[14](?=[ +]?\2)"
)


class Toned(NamedTuple):
    characters: str  # simplified
    pinyin: str
    is_figure: bool = False  # part of a date or a row of digits
    branches_right: bool = False


# Neighbours that between them bring out every change a word can undergo.
_NEIGHBOURS = [[], [Toned("天", "tian1")], [Toned("好", "hao3")], [Toned("去", "qu4")]]


def in_clause(cascade: Cascade, words: Sequence[Toned]) -> list[str]:
    """Each word's pinyin with the tones that are said."""
    result = cascade.best(_REPEATED.sub(r"\g<before>5", " ".join(map(_tones, words)))) or ""
    said = []
    for word, toned in zip(words, result.split(" "), strict=True):
        tones = iter(toned.replace(_JOINT, "")[1::2])
        said.append(" ".join(one if one == RHOTIC else one[:-1] + next(tones) for one in word.pinyin.split()))
    return said


def in_any_clause(cascade: Cascade, word: Toned) -> list[str]:
    forms = [word._replace(is_figure=False), word._replace(is_figure=True)]
    said = [in_clause(cascade, [form, *after])[0] for form in forms for after in _NEIGHBOURS]
    twins = {word.characters[-2:-1], word.characters[1:2], "看"} - {"", "一", "不"}
    for twin in ([Toned(one, "kan4")] for one in sorted(twins)):
        said += [in_clause(cascade, [*twin, word, *twin])[1]]
    return list(dict.fromkeys(said))


def _tones(word: Toned) -> str:
    syllables = word.pinyin.split()
    characters = word.characters if len(word.characters) == len(syllables) else _OTHER * len(syllables)
    if word.is_figure:
        characters = characters.replace("一", _UNCHANGING_ONE)
    toned = [character + one[-1] for character, one in zip(characters, syllables, strict=True) if one != RHOTIC]
    return "".join(toned[:1]) + _JOINT * word.branches_right + "".join(toned[1:])

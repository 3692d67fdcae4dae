"""Phrase breaks from punctuation, and accent by word class (Sproat 1996) and by the language's rules."""

from __future__ import annotations

import re
from functools import lru_cache

from lexicon.accents import Accents
from lexicon.candidates import PUNCTUATION
from lexicon.language import Language
from lexicon.records import Token, Word

MINOR, MAJOR = "minor", "major"
_BREAKS = {**dict.fromkeys(',;:()[]{}–—、"“”«»，：；', MINOR), **dict.fromkeys(".!?…。！？", MAJOR)}
_FUNCTION_CLASS = re.compile(r"[^+]*\+(Conj|Det|Postp|Prep|Ques|Part|Aux)(\+[^^]*)?")


def mark_prosody(line: str, tokens: list[Token], language: Language) -> list[Token]:
    marked, function_words = list(tokens), language.function_words
    for at, token in enumerate(tokens):
        if token.kind == PUNCTUATION:
            marked[at] = token._replace(phrase_break=_phrase_break(line, token))
        for index, word in enumerate(token.words):
            if word.word in function_words or (word.readings and _is_function_class(word.readings[0].analysis)):
                words = marked[at].words
                words = (*words[:index], Word(word.word, word.readings, False), *words[index + 1 :])
                marked[at] = Token(*token[:3], words, *token[4:])
    accents = accents_of(language)
    return accents.apply(marked) if accents else marked


@lru_cache(maxsize=16)
def accents_of(language: Language) -> Accents | None:
    """The rules that language.toml names."""
    name = language.manifest.get("accents")
    return Accents(language.folder / str(name), language) if name else None


def _phrase_break(line: str, token: Token) -> str:
    if token.text == "-":  # a dash, unless it touches a word
        return "" if line[max(0, token.start - 1) : token.end + 1].strip() != "-" else MINOR
    return _BREAKS.get(token.text[:1], "")


@lru_cache(maxsize=1 << 16)
def _is_function_class(analysis: str) -> bool:
    return bool(_FUNCTION_CLASS.fullmatch(analysis))

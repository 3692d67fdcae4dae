"""Phrase breaks from punctuation, and accent by word class (Sproat 1996)."""

from __future__ import annotations

import re
from collections.abc import Container

from lexicon.candidates import PUNCTUATION
from lexicon.language import Language
from lexicon.records import Token, Word

MINOR, MAJOR = "minor", "major"
_BREAKS = {**dict.fromkeys(',;:()[]{}–—、"“”«»', MINOR), **dict.fromkeys(".!?…。", MAJOR)}
_FUNCTION_CLASS = re.compile(r"[^+]*\+(Conj|Det|Postp|Prep|Ques|Part|Aux)(\+[^^]*)?")


def mark_prosody(line: str, tokens: list[Token], language: Language) -> list[Token]:
    marked, function_words = [], language.function_words
    for token in tokens:
        if token.kind == PUNCTUATION:
            token = token._replace(phrase_break=_phrase_break(line, token))
        elif any(_is_function_word(word, function_words) for word in token.words):
            words = (word._replace(accented=not _is_function_word(word, function_words)) for word in token.words)
            token = token._replace(words=tuple(words))
        marked.append(token)
    return marked


def _phrase_break(line: str, token: Token) -> str:
    if token.text == "-":  # a dash, unless it touches a word
        return "" if line[max(0, token.start - 1) : token.end + 1].strip() != "-" else MINOR
    return _BREAKS.get(token.text[:1].translate({0xFF01: "!", 0xFF0C: ",", 0xFF1A: ":", 0xFF1B: ";", 0xFF1F: "?"}), "")


def _is_function_word(word: Word, function_words: Container[str]) -> bool:
    return word.word in function_words or bool(word.readings and _FUNCTION_CLASS.fullmatch(word.readings[0].analysis))

"""Passes a line, with its symbols written out, through the tagger, and finds each word's place in the line again."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from lexicon.candidates import HINT, PLAIN_COST, UNREADABLE, WORD, Candidate
from lexicon.languages.ja.kana import Sound
from lexicon.languages.ja.numerals import FIGURE, NUMERALS, OUTSIDE
from lexicon.languages.ja.unidic import LONGEST_STRETCH, Unit
from lexicon.languages.ja.words import WordBuilder
from lexicon.unspaced import IDEOGRAPHS

SCRIPT = re.compile(f"[ぁ-ゖゝゞァ-ヺーヽヾ々〆〇ｦ-ﾟ{IDEOGRAPHS}]")
GUESSED = "?"
_EXPANDED = re.compile(f"[{NUMERALS}]+|.")
_LONGEST_WORD = 24
_NO_LINE = ("Interj", "Name", "Num")  # as a line, 今日は is no greeting


class _Cell(NamedTuple):
    """One character for the tagger."""

    shown: str
    text: str  # what it stands for
    edge: int  # the number of its edge in the path
    follows_space: bool
    tag: str = ""  # FIGURE or OUTSIDE, if it is a stand-in


@lru_cache(maxsize=1 << 13)
def spoken_form(word: Unit) -> str:
    """The word with all that the line decided: 今日|キョ'ー|今日+Noun, and a question mark for a guess."""
    return HINT.join([word.text, word.sound.marked, f"{word.lemma}+{word.tag}{'' if word.is_known else GUESSED}"])


def read_path(
    builder: WordBuilder, text: str, path: Sequence[Candidate], is_listed: Callable[[str], bool]
) -> list[Candidate]:
    """The path with words in place of its characters. An expansion's token takes in the counter that follows it."""
    cells = list(_cells(text, path, is_listed))
    words = [
        word
        for start in range(0, len(cells), LONGEST_STRETCH)
        for word in builder.words(_units(builder, cells[start : start + LONGEST_STRETCH]))
    ]
    owners = [cell for cell in cells for _ in cell.text]
    tokens: list[Candidate] = []
    at = 0
    for word in _kept_whole(builder, words, owners):
        first, last = path[owners[at].edge], path[owners[at + len(word.text) - 1].edge]
        at += len(word.text)
        if word.tag == OUTSIDE:
            token = first
        elif word.sound.kana:
            kind = first.kind if first.kind != WORD else last.kind
            token = Candidate(first.start, last.end, (spoken_form(word),), PLAIN_COST, kind)
        else:
            token = Candidate(first.start, last.end, (), PLAIN_COST, UNREADABLE)
        if tokens and token.start < tokens[-1].end:
            earlier = tokens.pop()
            token = earlier._replace(end=token.end, words=earlier.words + token.words)
        tokens.append(token)
    return tokens


def _cells(text: str, path: Sequence[Candidate], is_listed: Callable[[str], bool]) -> Iterator[_Cell]:
    end, after_figure = 0, False
    for number, edge in enumerate(path):
        spaced, end = edge.start > end, edge.end
        if not edge.words:
            yield _Cell("。" if text[edge.start] in "。.!?" else "、", "、", number, spaced, OUTSIDE)
        elif edge.kind == WORD and (letter := _as_letter(edge.words[0])) and not is_listed(edge.words[0]):
            yield _Cell(letter, letter, number, spaced)
        elif SCRIPT.sub("", "".join(edge.words)) or (edge.kind == WORD and is_listed(edge.words[0])):
            yield _Cell("X", "X", number, spaced, OUTSIDE)
        elif edge.kind == WORD:
            for character in unicodedata.normalize("NFKC", edge.words[0]):
                yield _Cell(character, character, number, spaced)
                spaced = False
        else:
            # The tagger reads digits as a numeral more surely than kanji, which may begin other words.
            for word in edge.words:
                for piece in _EXPANDED.findall(word):
                    is_figure = piece[0] in NUMERALS
                    spaced = spaced or (is_figure and after_figure)
                    yield _Cell("3" if is_figure else piece, piece, number, spaced, FIGURE if is_figure else "")
                    spaced, after_figure = False, is_figure
                spaced = True
            continue
        after_figure = False


@lru_cache(maxsize=1 << 13)
def _as_letter(word: str) -> str:
    """Nearly every edge is one character of the script."""
    letter = unicodedata.normalize("NFKC", word)
    return letter if SCRIPT.fullmatch(word) and len(letter) == 1 else ""


def _units(builder: WordBuilder, cells: Sequence[_Cell]) -> list[Unit]:
    # Spaces keep a stand-in from being taken into an unknown word.
    shown = "".join(f" {cell.shown} " if cell.tag else " " * cell.follows_space + cell.shown for cell in cells)
    units, at = [], 0
    for unit in builder.units(shown):
        cell = cells[at]
        at += len(unit.text)
        if cell.tag:
            unit = Unit(cell.text, Sound(""), cell.tag)
        units.append(unit._replace(follows_space=True) if cell.follows_space else unit)
    return units


def _kept_whole(builder: WordBuilder, words: list[Unit], owners: list[_Cell]) -> Iterator[Unit]:
    """Text between spaces that can be one word stays one, so that a transcript is not divided anew."""
    chunks: list[list[Unit]] = []
    at = 0
    for word in words:
        if not chunks or owners[at].follows_space:
            chunks.append([])
        chunks[-1].append(word)
        at += len(word.text)
    has_figure = len(chunks) == 1 and any(cell.tag for cell in owners)  # 10分 is not the word 十分
    for chunk in chunks:
        text = "".join(word.text for word in chunk)
        is_text = len(text) <= _LONGEST_WORD and all(word.sound.kana for word in chunk)
        if (
            is_text
            and len(chunks) == 1
            and not has_figure
            and (whole := builder.alone(text))
            and whole[0].tag not in _NO_LINE
        ):
            yield whole[0]  # an entry of a word list
        elif is_text and len(chunk) > 1 and len(chunks) > 1 and (whole := builder.alone(text)):
            kana = "".join(word.sound.kana for word in chunk)
            is_counter = chunk[0].tag == "Num" and text[0] not in NUMERALS  # 3 つの
            yield from chunk if is_counter else [next((word for word in whole if word.sound.kana == kana), whole[0])]
        else:
            yield from chunk

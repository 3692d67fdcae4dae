"""The edges of a line's lattice: each a stretch of text and one way to say it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import NamedTuple

from lexicon.fst.patterns import Patterns

WORD, PUNCTUATION, UNREADABLE = "word", "punctuation", "unreadable"
HINT = "|"  # a spoken word may carry what its context decided: пяти|gen
LONGEST_WORD = 200
PLAIN_COST = 10.0  # of each piece left as it is; a pattern that covers it for less wins
_UNREADABLE_COST = 100.0
_LETTER = r"(?:[^\W\d_²³¹¼½¾⁰-₟⅐-↏①-⓿]|[\u0300-\u036f])"
PIECE = re.compile(rf"{_LETTER}+(?:'{_LETTER}+)*|\d+|\S")


class Candidate(NamedTuple):
    start: int
    end: int
    words: tuple[str, ...]  # with their capitals, which are evidence
    cost: float
    kind: str


def pattern_candidates(text: str, pieces: list[tuple[int, int]], patterns: Patterns) -> Iterator[Candidate]:
    """What the patterns say for each run of whole pieces."""
    may_end = {end for _, end in pieces}.__contains__
    for start, _ in pieces:
        for match in patterns.matches(text, start, may_end):
            yield Candidate(start, match.end, tuple(match.text.split()), match.cost, match.kind)


def plain_candidate(text: str, start: int, end: int, is_readable: Callable[[str], bool]) -> Candidate:
    """A piece as it stands: a word, punctuation, or something to report."""
    piece = text[start:end]
    if piece[0].isalpha() and len(piece) <= LONGEST_WORD and is_readable(piece):
        return Candidate(start, end, (piece,), PLAIN_COST, WORD)
    if unicodedata.category(piece[0]).startswith("P") and piece not in "#%&@§‰‱":
        return Candidate(start, end, (), PLAIN_COST, PUNCTUATION)
    return Candidate(start, end, (), _UNREADABLE_COST, UNREADABLE)

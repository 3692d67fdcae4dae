"""The edges of a line's lattice: each a stretch of text and one way to say it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import NamedTuple

from lexicon.errors import HeceError
from lexicon.fst.patterns import Patterns
from lexicon.text.conversation import NOISE_MARK
from lexicon.user_lexicon import UserEntry

WORD, PUNCTUATION, UNREADABLE = "word", "punctuation", "unreadable"
EVENT, CUT_OFF, PHONETIC = "event", "cut-off", "phonetic"
HINT = "|"  # a spoken word may carry what its context decided: пяти|gen
LONGEST_WORD = 200
PLAIN_COST = 10.0  # of each piece left as it is; a pattern that covers it for less wins
_UNREADABLE_COST = 100.0
# Accents, and the vowel signs of scripts such as Devanagari.
_MARKS = "".join(c for c in map(chr, range(0x300, 0x1E00)) if unicodedata.category(c) in ("Mn", "Mc"))
_LETTER = rf"(?:[^\W\d_²³¹¼½¾⁰⁴-⁹₀-₉⅐-ↂↅ-↏①-⓿]|[{_MARKS}])"
_WORD = rf"{_LETTER}+(?:'{_LETTER}+)*"
PIECE = re.compile(rf"{_WORD}|\d{{1,{LONGEST_WORD}}}|\S")

# The marks of transcribers. None holds a space or looks beyond one, so `Transcriber` may take them a chunk at a time.
_MARKUP = re.compile(r"</?(?:b|i|u|p|br|em|strong|span|div|sub|sup)/?>|&(?:nbsp|quot|apos|lt|gt);", re.IGNORECASE)
_CUT = re.compile(r"-(?![^\s.,;:!?…)\]\"”])")
_PHONETIC = re.compile(rf"\{{(/[^\s/{{}}|]{{1,{LONGEST_WORD}}}/)\}}")
_MARK_COST = 1.0
_CUT_COST = 15.0  # less than a word and a hyphen, more than an abbreviation and a hyphen


class Candidate(NamedTuple):
    start: int
    end: int
    words: tuple[str, ...]  # with their capitals, which are evidence
    cost: float
    kind: str


def convention_candidates(
    text: str, plain: list[Candidate], parse_ipa: Callable[[UserEntry], object]
) -> Iterator[Candidate]:
    """`[noise]` and `<unk>`, the cut-off `gel-`, and the inline phonetic text `Renault{/ɾeˈno/}`."""
    for start, end, words, _, kind in plain:
        if kind != WORD:
            if text[start] in "[<{" and (event := NOISE_MARK.match(text, start)):
                word = event[0].lower().replace("{", "[").replace("}", "]")
                yield Candidate(start, event.end(), (word,), _MARK_COST, EVENT)
            elif text[start] in "<&" and (markup := _MARKUP.match(text, start)):
                yield Candidate(start, markup.end(), (), _MARK_COST, UNREADABLE)
        elif text[end : end + 1] == "-":
            if _CUT.match(text, end) and text[start - 1 : start] != "-":
                yield Candidate(start, end + 1, (f"{words[0]}{HINT}cut",), _CUT_COST, CUT_OFF)
        elif text[end : end + 1] == "{" and (phonetic := _PHONETIC.match(text, end)):
            try:
                parse_ipa(UserEntry(words[0], phonetic[1], "", (), ""))
            except HeceError:
                yield Candidate(end, phonetic.end(), (), _MARK_COST, UNREADABLE)
            else:
                yield Candidate(start, phonetic.end(), (words[0] + HINT + phonetic[1],), _MARK_COST, PHONETIC)


def pattern_candidates(text: str, pieces: list[tuple[int, int]], patterns: Patterns) -> Iterator[Candidate]:
    """What the patterns say for each run of whole pieces."""
    for start, match in patterns.along(text, pieces):
        yield Candidate(start, match.end, tuple(match.text.split()), match.cost, match.kind)


def plain_candidate(text: str, start: int, end: int, is_readable: Callable[[str], bool]) -> Candidate:
    """A piece as it stands: a word, punctuation, or something to report."""
    piece = text[start:end]
    if piece[0].isalpha() and len(piece) <= LONGEST_WORD and is_readable(piece):
        return Candidate(start, end, (piece,), PLAIN_COST, WORD)
    if unicodedata.category(piece[0]).startswith("P") and piece not in "#%&@§‰‱":
        return Candidate(start, end, (), PLAIN_COST, PUNCTUATION)
    return Candidate(start, end, (), _UNREADABLE_COST, UNREADABLE)

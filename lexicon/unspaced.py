"""What the languages share whose script puts no spaces between words."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from lexicon.candidates import (
    CUT_OFF,
    PIECE,
    PLAIN_COST,
    WORD,
    Candidate,
    convention_candidates,
    pattern_candidates,
    plain_candidate,
)
from lexicon.errors import GrammarError, place
from lexicon.language import Language
from lexicon.records import SYLLABLE_BREAK, TONE, Pronunciation, Reading, Syllable
from lexicon.user_lexicon import UserEntry

IDEOGRAPHS = "\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"
_REACH = 12  # characters on either side that a context rule can see
_ANYWHERE = "…"
_TONE_LETTERS = re.compile("[˥-˩]+")


class UnspacedLanguage(Language):
    """A language with tones whose script has no spaces, and that takes in words in Latin letters."""

    script: re.Pattern[str]  # matches one character
    notations: tuple[str, ...]  # the names of those that every reading has

    def character_candidates(self, text: str, style: str, folded: str) -> list[Candidate]:
        """A line's candidates with each character of the script as a piece, so that a match can end at any of them.

        The patterns see `folded`, which is the line with one spelling for each character.
        """
        pieces = [match.span() for match in PIECE.finditer(self.script.sub("*", text))]
        found = [
            Candidate(start, end, (text[start],), PLAIN_COST, WORD)  # 〇 is no letter to Unicode
            if self.script.match(text, start) and self.is_readable(text[start])
            else plain_candidate(text, start, end, self.is_readable)
            for start, end in pieces
        ]
        if "{" in text or "[" in text or "<" in text:
            # Inline phones stand for all the letters before them. No hyphen marks a cut-off: it is a dash here.
            runs = [plain_candidate(text, *match.span(), self.is_readable) for match in PIECE.finditer(text)]
            found += (edge for edge in convention_candidates(text, runs, self.parse_ipa) if edge.kind != CUT_OFF)
        for word in self._mixed_words:
            for match in re.finditer(f"(?<![a-z0-9]){re.escape(word)}(?![a-z0-9])", text, re.IGNORECASE):
                found.append(Candidate(match.start(), match.end(), (match[0],), 0.0, WORD))
        if patterns := self.patterns(style):
            found += pattern_candidates(folded, pieces, patterns)
        return found

    @cached_property
    def _mixed_words(self) -> list[str]:
        """The user's words that no one piece or run of the script spells, such as 卡拉OK."""
        rests = ((word, self.script.sub("", word)) for word in self._user_readings)
        return [word for word, rest in rests if rest and not (rest == word and word.isalpha())]

    def reading_from_phones(self, analysis: str, pronunciation: Pronunciation, source: str) -> Reading:
        return Reading(analysis, pronunciation, source, notations=tuple((name, "") for name in self.notations))

    def parse_ipa(self, entry: UserEntry) -> Pronunciation:
        """A syllable's tone letters may stand anywhere after its vowel."""
        ipa = (entry.ipa or "").replace(TONE, "")
        syllables: list[Syllable] = []
        for part in filter(str.strip, ipa.split(SYLLABLE_BREAK)):
            plain = entry._replace(pronunciation=f"/{_TONE_LETTERS.sub('', part)}/")
            found, tones = super().parse_ipa(plain).syllables, _TONE_LETTERS.findall(part)
            if tones and len(tones) != len(found):
                raise entry.error(
                    f"{entry.pronunciation}: cannot tell which tone is whose. Put dots between syllables."
                )
            syllables += [one._replace(tone=tone) for one, tone in zip(found, tones, strict=True)] if tones else found
        return Pronunciation.from_syllables(syllables) if syllables else super().parse_ipa(entry)


def latin_letters(word: str) -> str:
    """The word in a to z, without accents and apostrophes. Empty if it has other letters."""
    letters = re.sub("['\u0300-\u036f]", "", unicodedata.normalize("NFD", word.lower()))
    return letters if letters.isascii() and letters.isalpha() else ""


def read_rows(path: Path, columns: int) -> Iterator[list[str]]:
    """The rows of a table, padded to so many cells. `#` starts a comment line."""
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        if line.strip() and not line.startswith("#"):
            cells = line.split("\t")
            if len(cells) > columns:
                raise GrammarError(f"{place(path, number)}: expected at most {columns} cells, separated by tabs.")
            yield cells + [""] * (columns - len(cells))


class Neighbour(NamedTuple):
    """A word as context rules see it. A pause or the edge of the line has no text."""

    text: str
    tag: str


class ContextRule(NamedTuple):
    reading: str
    before: frozenset[str]
    after: frozenset[str]
    example: str


class ContextRules:
    """A table of: word, reading, what stands before, what stands after, example. The first row that fits wins.

    A context lists alternatives, and an empty one always fits. An alternative is text that touches the word, `…text`
    for a word near it in the same clause, `+Tag` for the class of the adjacent word, or START or END of the clause.
    """

    def __init__(self, path: Path) -> None:
        self.rules: dict[str, list[ContextRule]] = {}
        for words, reading, before, after, example in read_rows(path, 5):
            rule = ContextRule(reading, frozenset(before.split()), frozenset(after.split()), example)
            for word in words.split():
                self.rules.setdefault(word, []).append(rule)

    def reading(self, words: Sequence[Neighbour], start: int, end: int) -> str | None:
        """The reading of the word that `words[start:end]` spell, if a rule fits."""
        rules = self.rules.get("".join(word.text for word in words[start:end]))
        if not rules:
            return None
        before = _facts(words[max(0, start - _REACH) : start][::-1], backwards=True)
        after = _facts(words[end : end + _REACH], backwards=False)
        for rule in rules:
            if (not rule.before or rule.before & before) and (not rule.after or rule.after & after):
                return rule.reading
        return None


def _facts(outwards: Sequence[Neighbour], backwards: bool) -> set[str]:
    """Every alternative that holds of one side of a word."""
    if not outwards or not outwards[0].text:
        return {"START" if backwards else "END"}
    facts, text = {f"+{outwards[0].tag}"}, ""
    for word in outwards:
        if not word.text or len(text) >= _REACH:
            break
        facts.add(_ANYWHERE + word.text)
        text = word.text + text if backwards else text + word.text
    return facts | {text[-size:] if backwards else text[:size] for size in range(1, len(text) + 1)}

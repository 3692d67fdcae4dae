"""What the languages share whose script puts no spaces between words."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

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
from lexicon.homographs import Homographs
from lexicon.language import Language
from lexicon.records import SYLLABLE_BREAK, TONE, Pronunciation, Reading, Syllable, Token
from lexicon.user_lexicon import UserEntry

IDEOGRAPHS = "\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"
_HYPHENATED = re.compile(r"(?<![A-Za-z-])[A-Za-z]+-[A-Za-z]+(?![A-Za-z-])")
_TONE_LETTERS = re.compile("[˥-˩]+")


class UnspacedLanguage(Language):
    """A language with tones whose script has no spaces, and that takes in words in Latin letters."""

    script: re.Pattern[str]  # matches one character
    notations: tuple[str, ...]  # the names of those that every reading has

    @cached_property
    def homographs(self) -> Homographs:
        """Its rows hold the readings themselves, which go into the spoken words as hints."""
        return Homographs(self.folder / self.manifest["homographs"], spaced=False)

    def rank(self, tokens: list[Token]) -> list[Token]:
        return tokens  # the hints have decided

    def candidates_beside_script(self, text: str, style: str, folded: str) -> list[Candidate]:
        """A line's candidates, but for the plain words of the script, which are the language's to find.

        A match can end at any character. The patterns see `folded`: the line with one spelling for each character.
        """
        masked = self.script.sub("*", text)
        pieces = [match.span() for match in PIECE.finditer(masked)]
        found = [
            plain_candidate(text, start, end, self.is_readable)
            for start, end in pieces
            if masked[start] != "*" or text[start] == "*"
        ]
        if "{" in text or "[" in text or "<" in text:
            # Inline phones stand for all the letters before them. No hyphen marks a cut-off: it is a dash here.
            runs = [plain_candidate(text, *match.span(), self.is_readable) for match in PIECE.finditer(text)]
            found += (edge for edge in convention_candidates(text, runs, self.parse_ipa) if edge.kind != CUT_OFF)
        for word in self._mixed_words:
            for match in re.finditer(f"(?<![a-z0-9]){re.escape(word)}(?![a-z0-9])", text, re.IGNORECASE):
                found.append(Candidate(match.start(), match.end(), (match[0],), 0.0, WORD))
        for match in _HYPHENATED.finditer(text) if "-" in text else ():
            if self.loans.is_listed(word := match[0].replace("-", "")) and not word.isupper():  # Wi-Fi, e-mail
                found.append(Candidate(*match.span(), (word,), PLAIN_COST, WORD))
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

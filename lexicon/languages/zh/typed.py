"""Pinyin as people type it in a text: nǐhǎo, Xī'ān, ni3 hao3, lv4, nu:3, and huar1 or hua1r."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Container, Iterator
from typing import NamedTuple

from lexicon.languages.zh.pinyin import RHOTIC, TONE_MARKS

_LETTER = "A-Za-zÀ-ÖØ-öø-ǜǸǹḾḿẾếỀề\u0300-\u036f"
RUN = re.compile(rf"(?<![{_LETTER}\d])[{_LETTER}](?:[{_LETTER}\d]|(?<=[uU]):|'(?=[{_LETTER}]))*")
_LONGEST_RUN = 64
_LONGEST_SYLLABLE = 6
_WITHOUT_VOWEL = ("m", "n", "ng", "hm", "hng")  # only alone and with a mark, since m2 is an area


class Typed(NamedTuple):
    pinyin: str  # a syllable without a tone has the neutral one
    has_tone: bool


def parse(word: str, syllables: Container[str]) -> Typed | None:
    """None unless the word is a row of syllables, each with one tone at most."""
    if len(word) > _LONGEST_RUN:
        return None
    plain = unicodedata.normalize("NFD", word.lower()).replace("u\u0308", "v").replace("u:", "v")
    letters, tones = "", {}  # tones by the place of the letter that has the mark or precedes the digit
    ends = set()  # of syllables, where the writer shows them
    for character in plain:
        if character in "012345'":
            ends.add(len(letters))
        if character in TONE_MARKS or character in "012345":
            if len(letters) - 1 in tones:
                return None
            tones[len(letters) - 1] = TONE_MARKS.get(character) or character.replace("0", "5")
        elif character != "'":
            letters += character
    found = _Division(letters, tones, ends, syllables).from_place(0)
    return Typed(" ".join(found), bool(tones)) if found else None


class _Division:
    def __init__(self, letters: str, tones: dict[int, str], ends: set[int], syllables: Container[str]) -> None:
        self._letters, self._tones, self._ends, self._syllables = letters, tones, ends, syllables
        self._failed: set[int] = set()

    def from_place(self, start: int) -> list[str] | None:
        if start == len(self._letters):
            return []
        if start not in self._failed:
            for end, said in self._beginning_at(start):
                if (rest := self.from_place(end)) is not None:
                    return said + rest
            self._failed.add(start)
        return None

    def _beginning_at(self, start: int) -> Iterator[tuple[int, list[str]]]:
        """Longest first, but last those that leave a vowel to begin the next: fangan is fan gan."""
        letters = self._letters
        ends = range(min(len(letters), start + _LONGEST_SYLLABLE + 1), start, -1)
        for end in sorted(ends, key=lambda end: end not in self._ends and letters[end : end + 1] in ("a", "e", "o")):
            tones = [self._tones[at] for at in range(start, end) if at in self._tones]
            if len(tones) > 1 or not self._ends.isdisjoint(range(start + 1, end)):
                continue
            text, tone = self._respelled(letters[start:end]), "".join(tones) or "5"
            if text == "r" and tone == "5" and (start or tones):
                yield end, [RHOTIC]
            elif text in self._syllables and (
                text not in _WITHOUT_VOWEL or (tones and text == letters and not self._ends)
            ):
                yield end, [text + tone]
            elif text[-1] == "r" and text[:-1] in self._syllables and text[:-1] not in _WITHOUT_VOWEL:
                yield end, [text[:-1] + tone, RHOTIC]

    @staticmethod
    def _respelled(syllable: str) -> str:
        return re.sub("^([ln])ue", r"\1ve", re.sub("^([jqxy])v", r"\1u", syllable))

"""Katakana as pronounced, with the mora after which the pitch falls."""

from __future__ import annotations

import re
from typing import NamedTuple

MARK = "'"
KANA = re.compile("[ぁ-ゖァ-ヺー]+")
KATAKANA = re.compile("[ァ-ヺー]+")
_MORA = re.compile(
    "[キギシジヂチニヒビピミリテデフヴ][ャュョ]|[キギシジヂチニヒビピミリイ]ェ|[フヴツウクグ][ァィェォ]|[クグ]ヮ|[スズテデ]ィ|[トド]ゥ|."
)
_TO_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}


def katakana(text: str) -> str:
    return text.translate(_TO_KATAKANA)


def morae(kana: str) -> list[str]:
    return _MORA.findall(kana)


class Sound(NamedTuple):
    kana: str
    accent: int = 0  # the number of the accented mora; 0 if the pitch never falls

    @classmethod
    def from_marked(cls, marked: str) -> Sound:
        """From `ハ'シ`."""
        before, mark, after = marked.partition(MARK)
        return cls(before + after.replace(MARK, ""), len(morae(before)) if mark else 0).settled()

    @classmethod
    def from_spelling(cls, kana: str) -> Sound:
        """An unknown word, accented as loans are: on the third mora from the end."""
        return cls(katakana(kana), max(1, len(morae(katakana(kana))) - 2)).settled()

    @property
    def marked(self) -> str:
        parts = morae(self.kana)
        return "".join([*parts[: self.accent], MARK, *parts[self.accent :]]) if self.accent else self.kana

    def settled(self) -> Sound:
        """The second mora of a heavy syllable passes its accent back to the first."""
        parts = morae(self.kana)
        accent = min(self.accent, len(parts))
        while accent > 1 and parts[accent - 1] in "ーンッ":
            accent -= 1
        return self._replace(accent=accent)

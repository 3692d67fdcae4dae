"""Katakana as pronounced, with the mora after which the pitch falls."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from lexicon.unspaced import IDEOGRAPHS

MARK = "'"
KANA = re.compile("[ぁ-ゖァ-ヺー]+")
KANJI = re.compile(f"[{IDEOGRAPHS}]")
KATAKANA = re.compile("[ァ-ヺー]+")
_MORA = re.compile(
    "[キギシジヂチニヒビピミリテデフヴ][ャュョ]|[キギシジヂチニヒビピミリイ]ェ|[フヴツウクグ][ァィェォ]|[クグ]ヮ|[スズテデ]ィ|[トド]ゥ|."
)
_TO_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}
_VOICED = dict(zip("カキクケコサシスセソタチツテトハヒフヘホ", "ガギグゲゴザジズゼゾダジズデドバビブベボ", strict=True))
_BEFORE_OFFGLIDE = re.compile("[アカガサザタダナハバパマヤラワャァ]イ")


def voiced(kana: str) -> str:
    return _VOICED.get(kana[0], kana[0]) + kana[1:]


def katakana(text: str) -> str:
    return text.translate(_TO_KATAKANA)


@lru_cache(maxsize=1 << 14)
def morae(kana: str) -> tuple[str, ...]:
    return tuple(_MORA.findall(kana))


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
        return cls(katakana(kana)).falling_at(max(1, len(morae(katakana(kana))) - 2))

    @property
    def marked(self) -> str:
        parts = morae(self.kana)
        return "".join([*parts[: self.accent], MARK, *parts[self.accent :]]) if self.accent else self.kana

    def settled(self) -> Sound:
        """The second mora of a heavy syllable passes its accent back to the first."""
        if self.accent < 2:
            return self
        parts = morae(self.kana)
        accent = min(self.accent, len(parts))
        while accent > 1 and parts[accent - 1] in "ーンッ":
            accent -= 1
        return Sound(self.kana, accent)

    def falling_at(self, mora: int) -> Sound:
        """With an accent that a rule places, which the second half of アイ cannot bear either."""
        is_offglide = mora > 1 and _BEFORE_OFFGLIDE.search("".join(morae(self.kana)[mora - 2 : mora]))
        return Sound(self.kana, mora - bool(is_offglide)).settled()

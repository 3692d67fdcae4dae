"""The Sino-Japanese reading of a kanji, from the words that have it. UniDic lists few of them on their own."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

_KANJI, _KATAKANA = rb"[\xe4-\xe9]..", rb"(?:\xe3[\x82\x83].)+"
# A word's spelling and pronunciation, those of its base form, and its origin.
_TWO_KANJI = re.compile(rb",(%b%b),(%b),\1,\2,%b," % (_KANJI, _KANJI, _KATAKANA, "漢".encode()))
_SYLLABLE = re.compile("[^ャュョーンッ][ャュョ]?[ーンッイキクチツ]?")


def sino_rows(feature_blocks: Iterable[bytes]) -> Iterator[tuple[str, str]]:
    """Each kanji with its commonest reading in the words of two kanji whose sound divides in one way only."""
    words = {(text.decode(), kana.decode()) for block in feature_blocks for text, kana in _TWO_KANJI.findall(block)}
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for text, kana in sorted(words):
        cuts = [(kana[:at], kana[at:]) for at in range(1, len(kana))]
        if len(halves := [cut for cut in cuts if all(map(_SYLLABLE.fullmatch, cut))]) == 1:
            for kanji, reading in zip(text, halves[0], strict=True):
                if not reading.endswith("ッ") and reading[0] not in "パピプペポ":  # its neighbour has changed it
                    votes[kanji][reading] += 1
    return ((kanji, readings.most_common(1)[0][0]) for kanji, readings in votes.items())

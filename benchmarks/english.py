"""How well English reads words that it does not list: withholds a twenty-fifth of the lexicon, and asks for them.

Usage: python benchmarks/english.py
"""

from __future__ import annotations

import re
import zlib
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from lexicon.affixes import Listed
from lexicon.guesser import Guesser
from lexicon.languages import load_language
from lexicon.languages.en import cmudict
from lexicon.languages.en.language import English
from lexicon.learning.pairing import pair_letters
from lexicon.learning.training import pack_guesser
from lexicon.packages import Index, pack_index
from lexicon.records import Reading


def is_withheld(word: str) -> bool:
    return len(word) > 3 and word.isalpha() and zlib.crc32(word.encode()) % 25 == 0


class Withholding(English):
    def _rows(self) -> Iterator[tuple[str, Listed]]:
        return (row for row in super()._rows() if not is_withheld(row[0]))

    @cached_property
    def listed(self) -> Index:
        return Index(pack_index((word, "\t".join(map(str, entry))) for word, entry in self._rows()))

    @cached_property
    def guesser(self) -> Guesser:
        return Guesser(pack_guesser(pair_letters(list(self.guesser_entries())), 7))


def broad(reading: Reading) -> str:
    """The phones and the vowel with the main stress. CMUdict writes the weak vowels ə and ɪ at random."""
    marked = re.sub("ˈ([^aeiouæɑɔəɚɝɛɪʊʌ]*)", r"\1ˈ", reading.ipa)
    return re.sub("(?<![ˈeaɔ])ɪ", "ə", re.sub("[.ˌ]", "", marked))


def main() -> None:
    full = load_language("en")
    withholding = Withholding(Path(full.folder))
    asked, right = Counter[str](), Counter[str]()
    for word in filter(is_withheld, cmudict.pronunciations()):
        best = withholding.readings(word)[0]
        kind = "ordinary words" if word in cmudict.ordinary_words() else "names and rare words"
        for group in ("all", kind, f"source {best.source}"):
            asked[group] += 1
            right[group] += broad(best) in map(broad, full.readings(word))
    for group, count in sorted(asked.items()):
        print(f"{group}: {right[group] / count:.1%} of {count:,}")


if __name__ == "__main__":
    main()

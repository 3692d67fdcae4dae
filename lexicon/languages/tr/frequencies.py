"""How often whole words occur, by wordfreq. They are filed without their Turkish letters: çok under cok."""

from __future__ import annotations

import re
from functools import cached_property
from math import inf, log
from pathlib import Path

from lexicon.fst.bundle import Bundle
from lexicon.fst.cache import cached
from lexicon.fst.stems import PACKING_SOURCES, Stem, StemTable, pack_stems

_LETTERLESS = str.maketrans("çğıöşüâîûÇĞİÖŞÜÂÎÛ", "cgiosuaiuCGIOSUAIU")


def letterless(text: str) -> str:
    """As it is typed on an English keyboard."""
    return text.translate(_LETTERLESS)


def listed_words() -> dict[str, float]:
    """With their costs: negative logarithms of their frequencies."""
    import wordfreq

    found = wordfreq.get_frequency_dict("tr").items()
    return {word: -log(frequency) for word, frequency in found if re.fullmatch("[a-zçğıöşü']+", word)}


class Frequencies:
    @cached_property
    def _table(self) -> StemTable:
        return StemTable(cached("tr-frequencies", [Path(__file__), *PACKING_SOURCES], _build))

    def spellings(self, typed: str) -> dict[str, float]:
        """The words that are typed so without Turkish letters, with their costs, cheapest first."""
        return {stem.form or typed: stem.cost for stem in self._table.spelled(typed)}

    def cost(self, word: str) -> float:
        return self.spellings(letterless(word)).get(word, inf)


def _build() -> Bundle:
    return pack_stems(
        Stem(letterless(word), "", "" if word.isascii() else word, "", cost) for word, cost in listed_words().items()
    )

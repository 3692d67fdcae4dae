"""From a dictionary's entries to a guesser's bundle."""

from __future__ import annotations

from lexicon.fst.bundle import Bundle
from lexicon.learning.network import Network
from lexicon.learning.pairing import Pairing
from lexicon.learning.smoothing import pack_ngrams

FORMAT_VERSION = 1
ORDER = 8


def pack_guesser(pairing: Pairing, order: int = ORDER) -> Bundle:
    """The n-grams read a word from its end."""
    lengths = pairing.lengths[pairing.lengths > 0]
    sections = pack_ngrams(pairing.rows[::-1], lengths[::-1], len(pairing.pairs), order)
    return Bundle({"format": FORMAT_VERSION, "pairs": pairing.pairs}, sections)


def with_network(guesser: Bundle, network: Network, weights: tuple[float, float]) -> Bundle:
    meta = guesser.meta | {"vowels": sorted(network.vowels), "weights": weights}
    return Bundle(meta, {**guesser.sections, **network.sections()})

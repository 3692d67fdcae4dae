"""Guesses a word's phones with a joint model of letters and phones (Bisani & Ney 2008; Novak and others 2016)."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from math import exp
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lexicon.errors import GrammarError
from lexicon.fst.bundle import Bundle
from lexicon.fst.cache import cached
from lexicon.fst.lookup import SCALE
from lexicon.fst.ngrams import ARRAYS, Ngrams

if TYPE_CHECKING:
    from lexicon.learning.network import Network

Accept = Callable[[str], bool]

_WIDTH, _BEAM = 24, 10 * SCALE
_MOST, _LEAST = 4, 0.1  # guesses of a word, and their share of the likeliest's probability
_LEARNING = Path(__file__).with_name("learning")


class Guesser:
    def __init__(self, bundle: Bundle) -> None:
        pairs = bundle.meta["pairs"]
        self._phones: list[str] = [phones for _, phones in pairs]
        self._choices: dict[str, tuple[int, int]] = {}  # a letter's pairs are neighbours
        for number, (letter, _) in enumerate(pairs):
            self._choices[letter] = (self._choices.get(letter, (number,))[0], number + 1)
        kinds: dict[str, Any] = ARRAYS
        self._ngrams = Ngrams([memoryview(bundle.sections[name]).cast(kind) for name, kind in kinds.items()])
        self._network: Network | None = None
        self.weights: Sequence[float] = bundle.meta.get("weights", (0.8, 0.0))  # of the n-grams and the network
        if "vowels" in bundle.meta:
            from lexicon.learning import network

            self._network = network.Network(pairs, frozenset(bundle.meta["vowels"]), bundle.sections)

    def guesses(self, word: str, accept: Accept | None = None) -> list[tuple[str, float]]:
        """The likeliest phones, between spaces, with their probabilities. None for a letter that it never saw.

        `accept` sifts them, unless it would leave none.
        """
        costs = [
            (phones, self.weights[0] * by_ngrams + self.weights[1] * by_network)
            for phones, by_ngrams, by_network in self.candidates(word, accept)
        ]
        shares: dict[str, float] = {}
        least = min((cost for _, cost in costs), default=0)
        for phones, cost in costs:
            shares[phones] = shares.get(phones, 0.0) + exp(least - cost)
        ranked = sorted(shares.items(), key=lambda pair: -pair[1])[:_MOST]
        ranked = [(phones, share) for phones, share in ranked if share >= _LEAST * ranked[0][1]]
        total = sum(share for _, share in ranked)
        return [(phones, share / total) for phones, share in ranked]

    def candidates(self, word: str, accept: Accept | None = None) -> list[tuple[str, float, float]]:
        """(phones, cost by the n-grams, cost by the network) of each way to pair the word that the search keeps."""
        letters = "".join(map(self._known, word))
        if not letters or not self._choices.keys() >= set(letters):
            return []
        rows = self._ngrams.search([self._choices[letter] for letter in reversed(letters)], _WIDTH, _BEAM)
        found = [(" ".join(filter(None, map(self._phones.__getitem__, row))), cost, row) for cost, row in rows]
        found = [item for item in found if item[0]]
        found = [item for item in found if accept(item[0])] or found if accept else found
        second = self._network.costs([row for *_, row in found]) if self._network and len(found) > 1 else None
        return [(phones, cost / SCALE, second[at] if second else 0.0) for at, (phones, cost, _) in enumerate(found)]

    def _known(self, letter: str) -> str:
        """An unknown letter loses its accents, and an unknown apostrophe or hyphen is silent."""
        if letter in self._choices:
            return letter
        return "".join(part for part in unicodedata.normalize("NFD", letter) if part.isalpha())


def cached_guesser(
    name: str,
    sources: Iterable[Path | str],
    entries: Callable[[], Iterable[tuple[str, Sequence[str]]]],
    order: int = 7,
) -> Guesser:
    """The guesser of the (word, phones) that `entries` yields, learnt on first use. See `cached_index` for `sources`.

    It has no network, which would take a minute to learn and round differently on each kind of processor.
    """

    def build() -> Bundle:
        from lexicon.learning.pairing import pair_letters
        from lexicon.learning.training import pack_guesser

        return pack_guesser(pair_letters(list(entries())), order)

    code = [_LEARNING / f"{module}.py" for module in ("pairing", "smoothing", "training")]
    return Guesser(cached(name, [*sources, *code, str(order)], build))


def stored_guesser(path: Path) -> Guesser:
    """One that `hece learn` wrote."""
    bundle = Bundle.open(path)
    if bundle is None or "pairs" not in bundle.meta:
        raise GrammarError(f"{path}: missing, or damaged. Copy it again, or run `hece learn` on the folder's lexicon.")
    if bundle.meta["format"] != 1:
        raise GrammarError(f"{path}: this Hece reads guessers of format 1, not {bundle.meta['format']}. Upgrade Hece.")
    return Guesser(bundle)

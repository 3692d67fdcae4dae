"""Learns a guesser with its network, and measures it on held-out words."""

from __future__ import annotations

import zlib
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from lexicon.fst.bundle import Bundle
from lexicon.guesser import Accept, Guesser
from lexicon.learning.network import Network
from lexicon.learning.pairing import Entry, pair_letters
from lexicon.learning.suspects import find_suspects
from lexicon.learning.training import pack_guesser, with_network

STEPS = 4
_MOST_HELD_OUT = 2000
_FEWEST_FOR_WEIGHTS = 200  # held-out words
_USUAL_WEIGHTS = (0.5, 0.4)
_REFINING = 0.25


class Learnt(NamedTuple):
    guesser: Bundle
    held_out: int  # words
    right: int  # of them, at the first guess
    among_guesses: int
    suspects: list[tuple[int, str]]  # an entry's number and what is odd in it, the oddest first


def learn_guesser(
    entries: Sequence[Entry], vowels: frozenset[str], accept: Accept | None, advance: Callable[[int], object]
) -> Learnt:
    """The guesser that is measured has not seen the held-out words. The one that is kept then learns them too."""
    held_out = _held_out(entries)
    is_kept = [word not in held_out for word, _ in entries]
    pairing = pair_letters(entries, is_kept)
    advance(1)
    rest = pairing.only(is_kept)
    network = Network(pairing.pairs, vowels, {})
    network.train(rest.rows, rest.lengths)
    advance(1)
    guesser = Guesser(with_network(pack_guesser(rest), network, _USUAL_WEIGHTS))
    guessed = [([phones for phones, _ in guesser.guesses(word, accept)], own) for word, own in held_out.items()]
    right = sum(not own.isdisjoint(guesses[:1]) for guesses, own in guessed)
    among = sum(not own.isdisjoint(guesses) for guesses, own in guessed)
    advance(1)
    weights = _weights(guesser, held_out, accept) if len(held_out) >= _FEWEST_FOR_WEIGHTS else _USUAL_WEIGHTS
    network.train(pairing.rows, pairing.lengths, _REFINING)
    final = with_network(pack_guesser(pairing), network, weights)
    advance(1)
    return Learnt(final, len(held_out), right, among, find_suspects(entries, pairing))


def _held_out(entries: Sequence[Entry]) -> dict[str, set[str]]:
    """A tenth of the words, with all their pronunciations."""
    said: dict[str, set[str]] = defaultdict(set)
    for word, phones in entries:
        said[word].add(" ".join(phones))
    shuffled = sorted(said, key=lambda word: zlib.crc32(word.encode()[::-1]))
    return {word: said[word] for word in shuffled[: min(len(said) // 10, _MOST_HELD_OUT)]}


def _weights(guesser: Guesser, held_out: dict[str, set[str]], accept: Accept | None) -> tuple[float, float]:
    """Those of the n-grams and the network under which the right guesses are likeliest."""
    grid = np.array(list(product(np.arange(2, 19) / 20, np.arange(0, 15) / 20)))
    likelihoods = np.zeros(len(grid))
    for word, own in held_out.items():
        candidates = guesser.candidates(word, accept)
        if any(is_right := [phones in own for phones, *_ in candidates]):
            costs = grid @ np.array([costs for _, *costs in candidates]).T
            shares = np.exp(costs.min(axis=1, keepdims=True) - costs)
            likelihoods += np.log(shares[:, is_right].sum(axis=1) / shares.sum(axis=1) + 1e-3)
    by_ngrams, by_network = grid[likelihoods.argmax()].tolist()
    return by_ngrams, by_network

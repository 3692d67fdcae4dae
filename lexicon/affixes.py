"""A word as listed stems with affixes, or as a compound of them, by a grammar with the machines `split` and `join`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product
from math import log
from typing import NamedTuple

from lexicon.fst.grammar import Grammar

_DOUBT = "?"  # a piece by which `split` makes its result a guess
_MOST_SPLITS, _MOST_JOINS = 64, 8
_BEAM = 2.0
_STEM = re.compile(r"[^+#?]+")


class Listed(NamedTuple):
    phones: str
    tags: str = ""
    probability: float = 1.0  # relative to the word's other entries


class Affixed(NamedTuple):
    analysis: str
    phones: str
    cost: float
    stems: tuple[str, ...]
    is_guess: bool


def affixed(word: str, grammar: Grammar, entries: Callable[[str], Sequence[Listed]]) -> list[Affixed]:
    """Cheapest first. `split` writes pieces between spaces: one with + or # is an affix or a joint, any other a stem.

    `join` reads the same pieces, with each stem's phones in its place, and writes the word's.
    """
    found: list[Affixed] = []
    for split, cost in grammar["split"].paths(word, _MOST_SPLITS):
        if found and cost > found[0].cost + _BEAM:
            break
        found += _joined(split.split(), cost, grammar, entries)
    return sorted(found, key=lambda item: item.cost)


def _joined(
    split: list[str], cost: float, grammar: Grammar, entries: Callable[[str], Sequence[Listed]]
) -> Iterator[Affixed]:
    pieces = [piece for piece in split if piece != _DOUBT]
    stems = tuple(filter(_STEM.fullmatch, pieces))
    choices = [entries(piece) if piece in stems else [Listed(piece)] for piece in pieces]
    for chosen in islice(product(*choices), _MOST_JOINS):
        if phones := grammar["join"].best(" ".join(entry.phones for entry in chosen)):
            analysis = "".join(piece + entry.tags for piece, entry in zip(pieces, chosen, strict=True))
            more = -sum(log(entry.probability) for entry in chosen)
            yield Affixed(analysis, phones, cost + more, stems, _DOUBT in split)

"""Stems as data: a trie whose entries name the class by which each enters an affix machine."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import marisa_trie

from lexicon.errors import GrammarError
from lexicon.fst.bundle import Bundle, pack_ints
from lexicon.fst.lookup import SCALE, Machine, StemLookup


class Stem(NamedTuple):
    spelling: str  # the key
    continuation: str  # an entry of the affix machine
    form: str  # what the pronunciation rules see
    lemma: str  # the head of the analysis
    cost: float = 0.0
    kind: int = 0  # each look-up can penalise kinds, such as proper names in a word without a capital


def pack_stems(stems: Iterable[Stem]) -> Bundle:
    listed = list(stems)
    trie = marisa_trie.Trie({stem.spelling for stem in listed})
    continuations = {name: index for index, name in enumerate(sorted({stem.continuation for stem in listed}))}
    first, rows, texts = [0] * (len(trie) + 1), [], bytearray()
    for key, cost, stem in sorted((trie[stem.spelling], round(stem.cost * SCALE), stem) for stem in listed):
        first[key + 1] += 1
        rows += [continuations[stem.continuation], cost, stem.kind, len(texts)]
        for text in (stem.form, stem.lemma):
            texts += text.encode()
            rows.append(len(texts))
    for key in range(len(trie)):
        first[key + 1] += first[key]
    sections = {"trie": trie.tobytes(), "first": pack_ints(first), "stems": pack_ints(rows), "texts": bytes(texts)}
    return Bundle({"continuations": list(continuations)}, sections)


class StemTable:
    def __init__(self, bundle: Bundle) -> None:
        self._trie = marisa_trie.Trie().frombytes(bytes(bundle.sections["trie"]))
        self._first = bundle.ints("first")
        self._rows = bundle.ints("stems")
        self._texts = bytes(bundle.sections["texts"])
        self._continuations: list[str] = bundle.meta["continuations"]

    def lookup(self, affixes: Machine) -> StemLookup:
        """A stem whose context lets no affix follow enters at state 0, which has no arcs."""
        classes = {name.partition(":")[0] for name in affixes.entries}
        for name in self._continuations:
            if name.partition(":")[0] not in classes:
                raise GrammarError(f'The affix machine has no continuation class "{name}", which a stem names.')
        states = [affixes.entries.get(name, 0) for name in self._continuations]
        return StemLookup(self._trie, self._first, self._rows, self._texts, states, affixes)

    def stem(self, index: int, spelling: str = "") -> Stem:
        """The stem that a parse names. The table does not know its spelling, so the caller may supply it."""
        continuation, cost, kind, start, middle, end = self._rows[6 * index : 6 * index + 6]
        form, lemma = self._texts[start:middle].decode(), self._texts[middle:end].decode()
        return Stem(spelling, self._continuations[continuation], form, lemma, cost / SCALE, kind)

    def kind(self, index: int) -> int:
        return self._rows[6 * index + 2]

    def lemma(self, index: int) -> str:
        return self._texts[self._rows[6 * index + 4] : self._rows[6 * index + 5]].decode()

    def spelled(self, spelling: str) -> list[Stem]:
        key = self._trie.get(spelling)
        return [] if key is None else [self.stem(i, spelling) for i in range(self._first[key], self._first[key + 1])]

    def beginning(self, text: str) -> list[Stem]:
        """The stems that the text begins with, shortest first."""
        return [stem for prefix in self._trie.prefixes(text) for stem in self.spelled(prefix)]

    def __iter__(self) -> Iterator[Stem]:
        return (stem for spelling in self._trie.iterkeys() for stem in self.spelled(spelling))

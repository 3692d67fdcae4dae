"""Stems as data: a trie whose entries name the class by which each enters an affix machine."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import GrammarError
from lexicon.fst.bundle import Bundle
from lexicon.fst.lookup import SCALE, Machine
from lexicon.fst.stem_lookup import StemLookup
from lexicon.fst.trie import Trie, pack_trie

PACKING_SOURCES = [Path(__file__), Path(__file__).with_name("trie.py")]  # a cached table depends on them
_TRIE_SECTIONS = ("labels", "children", "rows")


class Stem(NamedTuple):
    spelling: str  # the key
    continuation: str  # an entry of the affix machine
    form: str  # what the pronunciation rules see
    lemma: str  # the head of the analysis
    cost: float = 0.0
    kind: int = 0  # each look-up can penalise kinds, such as proper names in a word without a capital


def pack_stems(stems: Iterable[Stem]) -> Bundle:
    listed = sorted(stems)  # and twice more, since a tuple for each key would double the memory
    listed.sort(key=lambda stem: round(stem.cost * SCALE))
    listed.sort(key=lambda stem: stem.spelling)
    trie, order = pack_trie([stem.spelling for stem in listed])
    continuations = {name: index for index, name in enumerate(sorted({stem.continuation for stem in listed}))}
    rows, texts = array("i"), bytearray()
    for stem in map(listed.__getitem__, order):
        rows.extend([continuations[stem.continuation], round(stem.cost * SCALE), stem.kind, len(texts)])
        for text in (stem.form, stem.lemma):
            texts += text.encode()
            rows.append(len(texts))
    sections = {**dict(zip(_TRIE_SECTIONS, trie, strict=True)), "stems": rows.tobytes(), "texts": bytes(texts)}
    return Bundle({"continuations": list(continuations)}, sections)


def trie_of(stems: Bundle) -> Trie:
    return Trie(*map(stems.ints, _TRIE_SECTIONS))


class StemTable:
    def __init__(self, bundle: Bundle) -> None:
        self._trie = trie_of(bundle)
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
        return StemLookup(self._trie, self._rows, self._texts, states, affixes)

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
        found = self._trie.prefixes(spelling)
        rows = range(*found[-1][1:]) if found and found[-1][0] == len(spelling) else ()
        return [self.stem(row, spelling) for row in rows]

    def beginning(self, text: str) -> list[Stem]:
        """The stems that the text begins with, shortest first."""
        return [
            self.stem(row, text[:end]) for end, first, last in self._trie.prefixes(text) for row in range(first, last)
        ]

    def __iter__(self) -> Iterator[Stem]:
        return (self.stem(row, spelling) for spelling, rows in self._trie.items() for row in rows)

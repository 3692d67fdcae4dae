"""A word through stems and affixes. Cython compiles it with the C types of stem_lookup.pxd."""

from __future__ import annotations

from collections.abc import Sequence
from math import exp
from typing import TYPE_CHECKING, Any

from lexicon.fst.lookup import SCALE, borrow, ints

if TYPE_CHECKING:
    from lexicon.fst.lookup import Cascade, Machine, Trellis
    from lexicon.fst.trie import Trie


class StemLookup:
    """Stems in a trie, composed at look-up with an affix machine that each stem enters by its continuation class."""

    def __init__(self, trie: Trie, stems: memoryview, texts: bytes, states: Sequence[int], affixes: Machine) -> None:
        self.trie = trie
        self.stems = stems  # continuation, cost, kind, and three offsets that bound the form and the lemma in texts
        self.texts = texts
        self.states = ints(len(states) + 1)
        for index in range(len(states)):
            self.states[index] = states[index]
        self.affixes = affixes

    def parse(self, word: str, penalties: list[int], beam: int, with_tags: bool) -> list[Any]:
        """(cost, stem, form of stem and affixes, tags of the affixes) within `beam` of the best, cheapest first.

        `penalties` adds a cost to each kind of stem; a negative one rules the kind out.
        """
        trellis = borrow()
        found = self.as_tuples(trellis, self.search(trellis, word, penalties, beam, with_tags))
        trellis.release()
        return found

    def pronounce_each(
        self, words: list[str], penalties: list[list[int]], beam: int, cascade: Cascade, doubtful: int
    ) -> list[dict[str, float] | None]:
        """For each word, with its own penalties: the pronunciations of its parses.

        None if it has no parse, or if the best one's stem has a penalty of `doubtful` or more.
        """
        found: list[dict[str, float] | None] = []
        trellis, sounding = borrow(), borrow()
        for at in range(len(words)):
            bound = self.search(trellis, words[at], penalties[at], beam, False)
            stem = _best_stem(trellis)
            is_sure = stem >= 0 and penalties[at][self.stems[6 * stem + 2]] < doubtful
            found.append(self.pronunciations(trellis, bound, cascade, sounding) if is_sure else None)
        sounding.release()
        trellis.release()
        return found

    def search(self, trellis: Trellis, word: str, penalties: list[int], beam: int, with_tags: bool) -> int:
        """Leaves the word's parses in the trellis. Returns the cost above which they do not count."""
        trellis.load(word)
        trellis.parse_count = 0
        bound = 1 << 30
        depth = trellis.trie_nodes[0] = 0
        while depth < trellis.length:
            node = self.trie.child(trellis.trie_nodes[depth], trellis.symbols[depth])
            if node < 0:
                break
            depth += 1
            trellis.trie_nodes[depth] = node
        for offset in range(depth, 0, -1):  # a long stem sets the bound soonest
            node = trellis.trie_nodes[offset]
            for stem in range(self.trie.rows[node], self.trie.rows[node + 1]):
                kind = self.stems[6 * stem + 2]
                penalty = penalties[kind] if kind < len(penalties) else 0
                cost = self.stems[6 * stem + 1] + penalty
                if penalty < 0 or cost > bound:
                    continue
                goal = trellis.search(self.affixes, self.states[self.stems[6 * stem]], offset)
                if goal < 0 or cost + trellis.nodes[4 * goal + 1] > bound:
                    continue
                bound = min(bound, cost + trellis.nodes[4 * goal + 1] + beam)
                trellis.parses(self.affixes, goal, offset, cost, bound, stem, with_tags)
        return bound

    def form(self, stem: int) -> str:
        return self.texts[self.stems[6 * stem + 3] : self.stems[6 * stem + 4]].decode("utf-8")

    def as_tuples(self, trellis: Trellis, bound: int) -> list[Any]:
        found = []
        for row in range(0, 5 * trellis.parse_count, 5):
            if trellis.parsed[row] <= bound:
                stem = trellis.parsed[row + 1]
                found.append((trellis.parsed[row], stem, self.form(stem) + _form(trellis, row), _tags(trellis, row)))
        found.sort()
        return found

    def pronunciations(self, trellis: Trellis, bound: int, cascade: Cascade, sounding: Trellis) -> dict[str, float]:
        """Most words' parses all sound alike, and those go from one trellis to the other without becoming objects."""
        notations = []
        stem, stem_form, is_ambiguous = -1, "", False
        for row in range(0, 5 * trellis.parse_count, 5):
            if trellis.parsed[row] > bound:
                continue
            if trellis.parsed[row + 1] != stem:
                stem = trellis.parsed[row + 1]
                stem_form = self.form(stem)
            start, size = trellis.parsed[row + 2], trellis.parsed[row + 3] - trellis.parsed[row + 2]
            sounding.reserve(len(stem_form) + size)
            for at, character in enumerate(stem_form):
                sounding.symbols[at] = ord(character)
            for at in range(size):
                sounding.symbols[len(stem_form) + at] = trellis.written[start + at]
            notation = cascade.of_loaded(sounding)
            notations.append(notation)
            is_ambiguous = is_ambiguous or notation != notations[0]
        if not is_ambiguous:
            return {} if notation is None else {notation: 1.0}
        parses = []
        for row in range(0, 5 * trellis.parse_count, 5):
            if trellis.parsed[row] <= bound:
                parses.append((trellis.parsed[row], trellis.parsed[row + 1], _form(trellis, row), notations.pop(0)))
        parses.sort()
        return _shares(parses)


def parse_affixes(affixes: Machine, state: int, text: str, beam: int, with_tags: bool) -> list[Any]:
    """(cost, form, tags) for the affixes of a stem that is in no trie."""
    if not 0 <= state < affixes.state_count:
        raise IndexError(state)
    trellis = borrow()
    trellis.load(text)
    goal = trellis.search(affixes, state, 0)
    trellis.parse_count = 0
    if goal >= 0:
        trellis.parses(affixes, goal, 0, 0, trellis.nodes[4 * goal + 1] + beam, -1, with_tags)
    found = []
    for row in range(0, 5 * trellis.parse_count, 5):
        found.append((trellis.parsed[row], _form(trellis, row), _tags(trellis, row)))
    trellis.release()
    return found


def _form(trellis: Trellis, row: int) -> str:
    return trellis.decode(trellis.parsed[row + 2], trellis.parsed[row + 3])


def _tags(trellis: Trellis, row: int) -> str:
    return trellis.decode(trellis.parsed[row + 3], trellis.parsed[row + 4])


def _best_stem(trellis: Trellis) -> int:
    """That of the cheapest parse, and the first of equals; or -1."""
    least, best = 1 << 30, -1
    for row in range(0, 5 * trellis.parse_count, 5):
        cost, stem = trellis.parsed[row], trellis.parsed[row + 1]
        if best < 0 or cost < least or (cost == least and stem < best):
            least, best = cost, stem
    return best


def _shares(parses: list[Any]) -> dict[str, float]:
    """The probability of each distinct notation of these sorted parses, in the order of their cheapest ones."""
    shares: dict[str, float] = {}
    total = 0.0
    for cost, _, _, notation in parses:
        if notation is not None:
            share = exp((parses[0][0] - cost) / SCALE)
            shares[notation] = shares.get(notation, 0.0) + share
            total += share
    for notation in shares:
        shares[notation] /= total
    return shares

"""A word through stems and affixes. Cython compiles it with the C types of stem_lookup.pxd."""

from __future__ import annotations

from collections.abc import Sequence
from math import exp
from typing import TYPE_CHECKING, Any

from lexicon.fst.lookup import SCALE, borrow, ints

if TYPE_CHECKING:
    from lexicon.fst.lookup import Cascade, Machine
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
        trellis.load(word)
        found: list[Any] = []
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
                form = self.texts[self.stems[6 * stem + 3] : self.stems[6 * stem + 4]].decode("utf-8")
                trellis.parses(self.affixes, goal, offset, cost, bound, stem, form, with_tags, found)
        trellis.release()
        if len(found) > 1:
            found.sort()
            while found[len(found) - 1][0] > bound:
                found.pop()
        return found

    def pronounce_each(
        self, words: list[str], penalties: list[list[int]], beam: int, cascade: Cascade, doubtful: int
    ) -> list[dict[str, float] | None]:
        """For each word, with its own penalties: the pronunciations of its parses.

        None if it has no parse, or if the best one's stem has a penalty of `doubtful` or more.
        """
        found: list[dict[str, float] | None] = []
        for at in range(len(words)):
            parses = self.parse(words[at], penalties[at], beam, False)
            stem = parses[0][1] if parses else -1
            is_sure = stem >= 0 and penalties[at][self.stems[6 * stem + 2]] < doubtful
            found.append(_pronunciations(parses, cascade) if is_sure else None)
        return found


def parse_affixes(affixes: Machine, state: int, text: str, beam: int, with_tags: bool) -> list[Any]:
    """(cost, form, tags) for the affixes of a stem that is in no trie."""
    if not 0 <= state < affixes.state_count:
        raise IndexError(state)
    trellis = borrow()
    trellis.load(text)
    goal = trellis.search(affixes, state, 0)
    found: list[Any] = []
    if goal >= 0:
        trellis.parses(affixes, goal, 0, 0, trellis.nodes[4 * goal + 1] + beam, -1, "", with_tags, found)
    trellis.release()
    for index in range(len(found)):
        found[index] = (found[index][0], *found[index][2:])
    return found


def _pronunciations(parses: list[Any], cascade: Cascade) -> dict[str, float]:
    """The probability of each distinct pronunciation of these parses, in the order of their cheapest ones."""
    shares: dict[str, float] = {}
    notations = []
    form = notation = None
    is_ambiguous = False
    for parse in parses:
        if parse[2] != form:
            form = parse[2]
            notation = cascade.best(form)
        notations.append(notation)
        is_ambiguous = is_ambiguous or notation != notations[0]
    if not is_ambiguous:
        return {} if notation is None else {notation: 1.0}
    total = 0.0
    for index in range(len(parses)):
        notation = notations[index]
        if notation is not None:
            share = exp((parses[0][0] - parses[index][0]) / SCALE)
            shares[notation] = shares.get(notation, 0.0) + share
            total += share
    for notation in shares:
        shares[notation] /= total
    return shares

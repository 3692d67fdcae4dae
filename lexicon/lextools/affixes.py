"""The affix machine: morphotactics and spelling rules joined, so that it reads spelling and writes form and tags.

The lexical side of the morphotactics is `Class:context=` and then the morphemes, each after a `+`. The context is
what the spelling rules need to see of a stem. The result has two output tapes: the spelling with its marks (the form),
and the tags, with a `|` where each morpheme begins.
"""

from __future__ import annotations

from collections.abc import Callable

import pynini

from lexicon.lextools.expressions import FORM_TAPE, Scope, literal
from lexicon.lextools.source import Block

ENTRY_END = "="
AFFIX_ALPHABET = ":=+|"
_Pairs = list[tuple[int, int]]


def compile_affixes(block: Block, scope: Scope, machine: Callable[[str, Block], pynini.Fst]) -> pynini.Fst:
    settings = {line.text.split()[0]: line.text.split()[1:] for line in block.lines}
    if sorted(settings) != ["marks", "morphotactics", "spelling"] or not all(settings.values()):
        raise block.heading.error("affixes needs three lines: morphotactics MACHINE, spelling MACHINE, marks + …")
    marks = {ord(mark) for mark in "".join(settings["marks"])}

    def with_boundaries(read: int, written: int) -> _Pairs:
        return [(read, ord("|")), (0, written)] if read == ord("+") else [(read, written)]

    def with_form(read: int, written: int) -> _Pairs:
        return [(0 if read in marks else read, FORM_TAPE + read), (0, written)] if read else [(0, written)]

    morphotactics = _expand_arcs(machine(settings["morphotactics"][0], block), with_boundaries)
    class_name = pynini.difference(scope.any, literal(":")).star + literal(":")
    spelling = class_name + machine(settings["spelling"][0], block)
    marked = pynini.compose(pynini.invert(spelling), morphotactics).optimize()
    return _expand_arcs(marked, with_form).optimize()


def _expand_arcs(fst: pynini.Fst, expand: Callable[[int, int], _Pairs]) -> pynini.Fst:
    """Replaces each arc with a chain of arcs."""
    result = pynini.Fst()
    result.add_states(fst.num_states())
    if fst.num_states():
        result.set_start(fst.start())
    for state in fst.states():
        result.set_final(state, fst.final(state))
        for arc in fst.arcs(state):
            *leading, last = [pair for pair in expand(arc.ilabel, arc.olabel) if any(pair)] or [(0, 0)]
            source = state
            for read, written in leading:
                middle = result.add_state()
                result.add_arc(source, pynini.Arc(read, written, 0.0, middle))
                source = middle
            result.add_arc(source, pynini.Arc(*last, arc.weight, arc.nextstate))
    return result

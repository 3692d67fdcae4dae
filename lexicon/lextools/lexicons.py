"""Word lists, paradigms and arc lists."""

from __future__ import annotations

import re

import pynini

from lexicon.lextools.expressions import Parser, Scope, literal, union
from lexicon.lextools.source import Block, Line

Paradigm = dict[str, pynini.Fst]  # slot -> its endings


def compile_words(block: Block, scope: Scope) -> pynini.Fst:
    """One entry a line."""
    if not block.lines:
        raise block.heading.error("this list has no entries. Indent them under it.")
    return union(Parser(line, scope).whole().fst for line in block.lines).optimize()


def read_paradigm(block: Block, scope: Scope, paradigms: dict[str, Paradigm]) -> Paradigm:
    """`SLOT ENDING` a line. `paradigm B like A` takes the slots it does not list from A."""
    _, *rest = block.heading.text.split()
    if rest and (len(rest) != 2 or rest[0] != "like" or rest[1] not in paradigms):
        raise block.heading.error("after a paradigm's name only this can follow: like EarlierParadigm")
    slots = dict(paradigms[rest[1]]) if rest else {}
    for line in block.lines:
        slot, *ending = line.text.split(maxsplit=1)
        if not ending:
            raise line.error('a slot needs an ending. Write "" for none.')
        slots[slot] = pynini.project(Parser(line._replace(text=ending[0]), scope).whole().fst, "input")
    return slots


def compile_paradigm(slots: Paradigm) -> pynini.Fst:
    """From an ending to the label of its slot."""
    return union(pynini.cross(endings, literal(slot)) for slot, endings in slots.items()).optimize()


def compile_arcs(block: Block, scope: Scope) -> pynini.Fst:
    """`FROM TO [expression]` a line, starting from the first state named. A state alone on a line is final."""
    fst = pynini.Fst()
    states: dict[str, int] = {}
    left: dict[str, Line] = {}
    entered: dict[str, Line] = {}

    def state(name: str) -> int:
        if name not in states:
            states[name] = fst.add_state()
        return states[name]

    for line in block.lines:
        source, *rest = line.text.split(maxsplit=2)
        left.setdefault(source, line)
        if not rest or (len(rest) == 1 and re.fullmatch(r"<\d+(\.\d+)?>", rest[0])):
            fst.set_final(state(source), float(rest[0][1:-1]) if rest else 0.0)
        else:
            entered.setdefault(rest[0], line)
            label = Parser(line._replace(text="".join(rest[1:])), scope).whole().fst
            _splice(fst, state(source), label, state(rest[0]))
    if not states:
        raise block.heading.error("this arc list has no arcs. Indent them under it.")
    for name, line in entered.items():
        if name not in left:
            raise line.error(f'no arc leaves "{name}", and it is not final. Is it misspelt?')
    for name, line in list(left.items())[1:]:
        if name not in entered:
            raise line.error(f'no arc leads to "{name}". Is it misspelt?')
    fst.set_start(0)
    return fst.optimize()


def _splice(fst: pynini.Fst, source: int, label: pynini.Fst, target: int) -> None:
    if not label.num_states():
        return
    offset = fst.num_states()
    fst.add_states(label.num_states())
    fst.add_arc(source, pynini.Arc(0, 0, 0.0, offset + label.start()))
    for state in label.states():
        for arc in label.arcs(state):
            fst.add_arc(offset + state, pynini.Arc(arc.ilabel, arc.olabel, arc.weight, offset + arc.nextstate))
        if float(label.final(state)) != float("inf"):
            fst.add_arc(offset + state, pynini.Arc(0, 0, label.final(state), target))

"""Runs the examples that a grammar file gives in its comments."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

import pynini

from lexicon.errors import place
from lexicon.fst.grammar import Grammar
from lexicon.fst.patterns import Patterns
from lexicon.lextools.compiler import SECTIONS, CompiledGrammar
from lexicon.lextools.expressions import OTHER, literal
from lexicon.lextools.source import Block


def failed_examples(grammar: Grammar) -> Iterator[str]:
    """A message for each example that does not hold.

    A rule, list or other block is run alone, and a machine whole; its cheapest output must be the one given. A
    pattern's example is a line in which the pattern's machine must offer that expansion for some part.
    """
    compiled = CompiledGrammar(grammar.path)
    alphabet = set(compiled.scope.alphabet)
    for block, fst in compiled.transducers:
        yield from _failures(block, partial(_cheapest, fst, alphabet))
    machine = None
    for block in compiled.blocks:
        if block.keyword in SECTIONS:
            machine = block
        elif block.keyword == "pattern" and machine:
            yield from _failures(block, partial(_expansions, grammar, _users(compiled, machine)))


def _failures(block: Block, outputs: Callable[[str], list[str]]) -> Iterator[str]:
    for line, given, wanted in block.examples:
        found = outputs(given)
        if bool(found) if wanted is None else wanted not in found:
            got = " or ".join(f'"{output}"' for output in found[:6]) or "nothing"
            expected = "nothing" if wanted is None else f'"{wanted}"'
            yield f'{place(line.path, line.number)}: "{given}" should give {expected}, but gives {got}.'


def _cheapest(fst: pynini.Fst, alphabet: set[str], text: str) -> list[str]:
    others = [character for character in text if character not in alphabet]
    known = "".join(character if character in alphabet else chr(OTHER) for character in text)
    lattice = pynini.compose(literal(known), fst)
    if not lattice.num_states():
        return []
    output = pynini.shortestpath(lattice).project("output").rmepsilon().string("utf8")
    return ["".join(others.pop(0) if character == chr(OTHER) else character for character in output)]


def _users(compiled: CompiledGrammar, section: Block) -> list[str]:
    """The stored machines through which a section's patterns can run: itself, or those that apply it."""
    names, current = {section.name}, section
    for block in compiled.blocks:
        if block.keyword in SECTIONS:
            current = block
        elif block.keyword == "apply" and block.name in names:
            names.add(current.name)
    return [name for name in compiled.stored if name in names][:1]


def _expansions(grammar: Grammar, machines: list[str], text: str) -> list[str]:
    return [
        match.text
        for name in machines
        for start in range(len(text))
        for match in sorted(Patterns(grammar, name).matches(text, start, lambda _: True), key=lambda match: -match.end)
    ]

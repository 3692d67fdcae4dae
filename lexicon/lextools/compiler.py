"""Compiles a grammar file: definitions name transducers, and each machine composes the steps that follow it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pynini

from lexicon.fst.bundle import Bundle
from lexicon.fst.patterns import LEFT_CONTEXTS, LINE_EDGE
from lexicon.lextools.affixes import AFFIX_ALPHABET, ENTRY_END, compile_affixes
from lexicon.lextools.expressions import Parser, Scope, Value, tokenize, union
from lexicon.lextools.flatten import flatten
from lexicon.lextools.lexicons import Paradigm, compile_arcs, compile_paradigm, compile_words, read_paradigm
from lexicon.lextools.numbuilder import FACTOR_ALPHABET, compile_factorization, compile_lexicon
from lexicon.lextools.patterns import Pattern, compile_patterns, split_sides
from lexicon.lextools.rules import compile_forbid, compile_rule, compose
from lexicon.lextools.source import Block, Line, read_blocks

DEFINITIONS = ("class", "define", "words", "paradigm", "arcs")
STEPS = ("rule", "forbid", "apply", "factorize", "lexicon", "affixes")
SECTIONS = ("machine", "part")  # a part serves other machines and is not stored


@dataclass
class Section:
    block: Block
    steps: list[pynini.Fst] = field(default_factory=list)
    patterns: list[Pattern] = field(default_factory=list)
    entry_end: str | None = None


class CompiledGrammar:
    def __init__(self, path: Path) -> None:
        self.blocks = read_blocks(path)
        self.scope = Scope(character for block in self.blocks for character in _characters(block))
        self.machines: dict[str, pynini.Fst] = {}
        self.transducers: list[tuple[Block, pynini.Fst]] = []  # of each block that has one, for its examples
        self._sections: dict[str, Section] = {}
        self._stored: dict[str, Section] = {}
        self._paradigms: dict[str, Paradigm] = {}
        self._patterns: list[Any] = []
        self._open: Section | None = None
        for block in self.blocks:
            try:
                self._add(block)
            except pynini.FstOpError as error:
                raise block.heading.error(f"OpenFst cannot build this {block.keyword}: {error}") from None
        self._close()

    @property
    def stored(self) -> dict[str, pynini.Fst]:
        return {name: self.machines[name] for name in self._stored}

    def bundle(self) -> Bundle:
        sections: dict[str, bytes] = {}
        entries = {}
        for name, section in self._stored.items():
            arrays, entries[name] = flatten(
                self.machines[name], self.scope.alphabet, section.block.heading, section.entry_end
            )
            sections |= {f"{name}/{array}": data for array, data in arrays.items()}
        return Bundle({"machines": entries, "patterns": self._patterns}, sections)

    def _add(self, block: Block) -> None:
        if block.keyword in SECTIONS:
            self._close()
            if block.name in self.machines:
                raise block.heading.error(f'a machine named "{block.name}" is already defined.')
            if block.lines:
                raise block.lines[0].error("a machine's steps begin at the margin, such as: rule NAME")
            self._open = Section(block)
        elif block.keyword in DEFINITIONS:
            value = self._definition(block)
            self.scope.define(block.name, value, block.heading)
            self.transducers.append((block, value.fst))
        elif block.keyword not in (*STEPS, "pattern"):
            known = ", ".join((*DEFINITIONS, *SECTIONS, *STEPS, "pattern", "include"))
            raise block.heading.error(f'"{block.keyword}" is not one of: {known}. Indent the line if it is no heading.')
        elif self._open is None:
            raise block.heading.error(f'this {block.keyword} belongs to no machine. Put "machine NAME" above it.')
        elif block.keyword == "pattern":
            patterns = compile_patterns(block, self.scope, self._stored, len(self._patterns))
            self._open.patterns += patterns
            self._patterns += [pattern.description for pattern in patterns]
        elif block.keyword == "apply" and block.name in self._sections and self._sections[block.name].patterns:
            self._open.patterns += self._sections[block.name].patterns
        else:
            self._open.steps.append(self._step(block))
            self.transducers.append((block, self._open.steps[-1]))
            if block.keyword == "affixes":
                self._open.entry_end = ENTRY_END

    def _definition(self, block: Block) -> Value:
        if block.keyword == "words":
            return Value(compile_words(block, self.scope))
        if block.keyword == "arcs":
            return Value(compile_arcs(block, self.scope))
        if block.keyword == "paradigm":
            self._paradigms[block.name] = read_paradigm(block, self.scope, self._paradigms)
            return Value(compile_paradigm(self._paradigms[block.name]))
        parser = Parser(_right_hand_side(block), self.scope)
        value = parser.members() if block.keyword == "class" else Value(parser.expression().fst.optimize())
        parser.finish()
        return value

    def _step(self, block: Block) -> pynini.Fst:
        if block.keyword == "rule":
            return compile_rule(block, self.scope)
        if block.keyword == "forbid":
            return compile_forbid(block, self.scope)
        if block.keyword == "factorize":
            return compile_factorization(block)
        if block.keyword == "lexicon":
            return compile_lexicon(block, self.scope)
        if block.keyword == "affixes":
            return compile_affixes(block, self.scope, self._machine)
        if _names_a_machine(block):
            return self._machine(block.name, block)
        return Parser(_joined(block, block.heading.text), self.scope).whole().fst.optimize()

    def _machine(self, name: str, user: Block) -> pynini.Fst:
        if name not in self.machines:
            raise user.heading.error(f'"{name}" is no machine defined above.')
        return self.machines[name]

    def _close(self) -> None:
        section, self._open = self._open, None
        if section is None:
            return
        block = section.block
        if bool(section.steps) == bool(section.patterns):
            raise block.heading.error("a machine needs either steps or patterns under it, and cannot mix them.")
        if section.patterns:
            built = {block.name: union(pattern.matcher for pattern in section.patterns).optimize()}
            if contexts := [pattern.left_context for pattern in section.patterns if pattern.left_context is not None]:
                built[LEFT_CONTEXTS.format(block.name)] = union(contexts).optimize()
        else:
            built = {block.name: compose(section.steps)}
            self.transducers.append((block, built[block.name]))
        if not built[block.name].num_states():
            raise block.heading.error("this machine accepts nothing: no output of one step is an input of the next.")
        self.machines |= built
        self._sections[block.name] = section
        if block.keyword == "machine":
            self._stored |= dict.fromkeys(built, section)


def compile_bundle(path: Path) -> Bundle:
    return CompiledGrammar(path).bundle()


def _names_a_machine(block: Block) -> bool:
    """Machines have lower-case names; anything else after `apply` is an expression."""
    return block.heading.text == block.name and block.name[0].islower() and not block.lines


def _joined(block: Block, text: str) -> Line:
    return block.heading._replace(text=" ".join([text, *(line.text for line in block.lines)]))


def _right_hand_side(block: Block) -> Line:
    name, equals, text = block.heading.text.partition("=")
    if not equals or name.strip() != block.name:
        raise block.heading.error(f"write: {block.keyword} Name = …")
    return _joined(block, text)


def _characters(block: Block) -> Iterator[str]:
    """The characters that a block mentions; any other is OTHER to the file's machines."""
    lines = block.lines
    if block.keyword in ("class", "define"):
        lines = [_right_hand_side(block)]
    elif block.keyword == "apply":
        lines = [] if _names_a_machine(block) else [_joined(block, block.heading.text)]
    elif block.keyword == "arcs":
        lines = [line._replace(text="".join(line.text.split(maxsplit=2)[2:])) for line in lines]
    elif block.keyword == "pattern":
        lines = [split_sides(line)[0] for line in lines]
        yield LINE_EDGE
    elif block.keyword == "paradigm":
        yield from "".join(line.text.split()[0] for line in lines)
    elif block.keyword in ("factorize", "lexicon"):
        yield from FACTOR_ALPHABET
    elif block.keyword == "affixes":
        yield from AFFIX_ALPHABET
    for line in lines:
        for token in tokenize(line, block.keyword == "pattern"):
            if token.kind == "text":
                yield from token.text

"""Symbol tables. A character's label is its code point, so pynini's `utf8` strings compose with any machine."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import pynini

from lexicon.lextools.expressions import FORM_TAPE, OTHER

_NAMES = {0: "<eps>", OTHER: "<other>", ord(" "): "<space>"}


class Exported(NamedTuple):
    fst: pynini.Fst
    inputs: pynini.SymbolTable
    outputs: pynini.SymbolTable

    def to_bytes(self) -> bytes:
        """A sorted VectorFst of standard arcs that carries both tables."""
        fst = self.fst.copy().arcsort("ilabel")
        return bytes(fst.set_input_symbols(self.inputs).set_output_symbols(self.outputs).write_to_string())


def character_name(label: int) -> str:
    if label >= FORM_TAPE:
        return f"form:{character_name(label - FORM_TAPE)}"
    character = chr(label)
    is_visible = character.isprintable() and not character.isspace()
    return _NAMES.get(label) or (character if is_visible else f"<U+{label:04X}>")


def symbol_table(labels: Iterable[int], more: Mapping[int, str] | None = None) -> pynini.SymbolTable:
    table = pynini.SymbolTable()
    for label, name in sorted(({label: character_name(label) for label in {0, *labels}} | dict(more or {})).items()):
        table.add_symbol(name, label)
    return table


def table_text(table: pynini.SymbolTable) -> str:
    return "".join(f"{name}\t{label}\n" for label, name in table)


def with_symbols(fst: pynini.Fst, alphabet: Iterable[str]) -> Exported:
    """Machines of one grammar file share their alphabet, so that one's output table fits the next one's input."""
    labels = {OTHER, *map(ord, alphabet)}
    arcs = {(arc.ilabel, arc.olabel) for state in fst.states() for arc in fst.arcs(state)}
    return Exported(fst, symbol_table(labels | {i for i, _ in arcs}), symbol_table(labels | {o for _, o in arcs}))

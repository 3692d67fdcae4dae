"""Rewrite rules and filters."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal

import pynini

from lexicon.lextools.expressions import Parser, Scope, is_acceptor, union
from lexicon.lextools.source import Block

_FLAGS = ("optional", "right-to-left", "simultaneous")


def compose(fsts: Iterable[pynini.Fst]) -> pynini.Fst:
    first, *rest = fsts
    for fst in rest:
        first = pynini.compose(first, fst).optimize()
    return first


def _parsers(block: Block, scope: Scope) -> list[Parser]:
    if not block.lines:
        raise block.heading.error(f"this {block.keyword} is empty. Indent its lines under it.")
    return [Parser(line, scope, (pynini.accep("[BOS]"), pynini.accep("[EOS]"))) for line in block.lines]


def compile_rule(block: Block, scope: Scope) -> pynini.Fst:
    """`old -> new / left _ right` a line, applied in order (Mohri & Sproat 1996)."""
    flags = block.heading.text.split()[1:]
    if unknown := [flag for flag in flags if flag not in _FLAGS]:
        raise block.heading.error(f'"{unknown[0]}" is not one of: {", ".join(_FLAGS)}. A name has no spaces.')
    direction: Literal["ltr", "rtl", "sim"] = (
        "rtl" if "right-to-left" in flags else "sim" if "simultaneous" in flags else "ltr"
    )
    mode: Literal["opt", "obl"] = "opt" if "optional" in flags else "obl"
    rewrites = []
    for parser in _parsers(block, scope):
        change = parser.expression().fst.optimize()
        if is_acceptor(change) and "->" not in parser.line.text and "<" not in parser.line.text:
            raise parser.line.error("this line changes nothing. Write: old -> new / left _ right")
        left, right = parser.contexts()
        rewrites.append(pynini.cdrewrite(change, left, right, scope.anything, direction, mode).optimize())
    return compose(rewrites)


def compile_forbid(block: Block, scope: Scope) -> pynini.Fst:
    """Passes on only the strings that contain none of the lines."""
    start, end = pynini.accep("[BOS]"), pynini.accep("[EOS]")
    edged = pynini.union(scope.any, start, end).star
    forbidden = []
    for parser in _parsers(block, scope):
        pattern = parser.whole().fst
        if not is_acceptor(pattern):
            raise parser.line.error("a filter can only match text, not rewrite it.")
        forbidden.append(pynini.arcmap(pattern, map_type="rmweight"))
    allowed = pynini.difference(start + scope.anything + end, (edged + union(forbidden) + edged).optimize())
    without_edges = pynini.cross(start, "") + scope.anything + pynini.cross(end, "")
    return pynini.compose(allowed, without_edges).project("output").optimize()

"""Patterns: `what is written [/ left _ right] => template`. A template can reorder fields, which no transducer can."""

from __future__ import annotations

import re
from collections.abc import Container
from typing import Any, NamedTuple

import pynini

from lexicon.fst.patterns import AHEAD, EACH_WORD, LINE_EDGE, PATTERN
from lexicon.lextools.expressions import Parser, Scope, literal
from lexicon.lextools.source import Block, Line

_SIDES = re.compile(r'((?:"(?:[^"\\]|\\.)*"|[^"])*?)\s+=>(.*?)(?:\s<(-?\d+(?:\.\d+)?)>)?')


class Pattern(NamedTuple):
    matcher: pynini.Fst
    left_context: pynini.Fst | None  # reads backwards and writes the pattern's number
    description: tuple[str, bool, list[Any]]  # kind, whether it has a left context, template


def split_sides(line: Line) -> tuple[Line, str, float]:
    """What is written, the template, and the cost."""
    match = _SIDES.fullmatch(line.text)
    if not match:
        raise line.error("a pattern is written: expression => template")
    return line._replace(text=match[1]), match[2].strip(), float(match[3] or 0)


def compile_patterns(block: Block, scope: Scope, machines: Container[str], first_number: int) -> list[Pattern]:
    if not block.lines:
        raise block.heading.error("this pattern is empty. Indent its lines under it.")
    kind = block.heading.text.split()[-1] if block.heading.text else block.name
    edge = literal(LINE_EDGE)
    patterns = []
    for number, line in enumerate(block.lines, first_number):
        written, template, cost = split_sides(line)
        parser = Parser(written, scope, (edge, edge), in_pattern=True)
        body = parser.expression().fst
        fields, parser.captures = parser.captures or set(), None
        left, right = parser.contexts()
        ahead = pynini.compose(right, pynini.cross(scope.any, literal(AHEAD)).star)
        matcher = body + ahead + pynini.cross("", literal(f"{PATTERN}{number}", cost))
        has_left = left.num_states() > 1 or left.num_arcs(left.start()) > 0
        backwards = None
        if has_left:
            silent = pynini.arcmap(pynini.reverse(left), map_type="output_epsilon")
            backwards = silent + pynini.cross("", literal(str(number)))
        items = _template(line, template, fields, machines)
        patterns.append(Pattern(matcher.optimize(), backwards, (kind, has_left, items)))
    return patterns


def _template(line: Line, text: str, fields: set[str], machines: Container[str]) -> list[Any]:
    """`{field}` is a captured field, and `{machine text}` the machine's outputs for the text.

    `{machine* text}` runs the machine on each word, and keeps those that it rejects.
    """
    stack: list[list[Any]] = [[]]
    for match in re.finditer(r'\{([\w-]+)\}|\{([\w-]+\*?) +|(\})|"((?:[^"\\]|\\.)*)"|([^{}"]+)|(.)', text):
        field, machine, closing, quoted, plain, stray = match.groups()
        if field and field not in fields:
            raise line.error(f'the template uses "{field}", which the pattern does not capture as {field}=…')
        if machine and machine.removesuffix(EACH_WORD) not in machines:
            raise line.error(f'the template calls "{machine}", which is no machine defined above.')
        if stray or (closing and len(stack) == 1):
            raise line.error("a brace of the template is out of place. Write {field} or {machine text}.")
        if machine:
            inner: list[Any] = []
            stack[-1].append([machine, inner])
            stack.append(inner)
        elif closing:
            stack.pop()
        else:
            stack[-1].append([field] if field else plain or re.sub(r"\\(.)", r"\1", quoted))
    if len(stack) > 1:
        raise line.error("a brace of the template is not closed.")
    return stack[0]

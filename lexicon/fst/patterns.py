"""Patterns at run time: a machine matches text and captures fields, and a template says them in the right order."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from lexicon.fst.grammar import Grammar

# A pattern machine writes FIELD name VALUE text for each capture, AHEAD for each character of right context, then
# PATTERN and the pattern's number.
FIELD, VALUE, AHEAD, PATTERN = "\x03", "\x04", "\x05", "\x06"
LINE_EDGE = "\n"  # what START and END match in a pattern's contexts
LEFT_CONTEXTS = "{}.left"
LONGEST_MATCH = 256  # keeps matching linear in the length of a line
LONGEST_LEFT_CONTEXT = 48
_MOST_MATCHES = 16
_MOST_EXPANSIONS = 64


class Match(NamedTuple):
    end: int
    text: str
    cost: float
    kind: str


class Patterns:
    def __init__(self, grammar: Grammar, name: str) -> None:
        self._grammar = grammar
        self._machine = grammar[name]
        left = LEFT_CONTEXTS.format(name)
        self._left = grammar[left] if left in grammar.names else None
        self._expand = lru_cache(maxsize=1 << 14)(self._expansions)

    def matches(self, line: str, start: int, may_end: Callable[[int], bool]) -> list[Match]:
        """Every way to say a piece of the line that begins at `start` and stops where `may_end` allows."""
        ahead = line[start : start + LONGEST_MATCH]
        if start + LONGEST_MATCH > len(line):
            ahead += LINE_EDGE
        found = []
        left_contexts = None
        for length, output, cost in self._machine.prefixes(ahead, _anywhere, _MOST_MATCHES):
            fields, _, number = output.rpartition(PATTERN)
            end = start + length - fields.count(AHEAD)
            if not start < end <= len(line) or not may_end(end):
                continue
            kind, has_left_context, _ = self._grammar.patterns[int(number)]
            if has_left_context:
                left_contexts = self._left_contexts(line, start) if left_contexts is None else left_contexts
                if number not in left_contexts:
                    continue
            for text, more in self._expand(int(number), fields.replace(AHEAD, "")):
                found.append(Match(end, text, cost + more, kind))
        return found

    def _left_contexts(self, line: str, start: int) -> set[str]:
        """The numbers of the patterns whose left context ends here. Their machine reads backwards."""
        behind = line[max(0, start - LONGEST_LEFT_CONTEXT) : start][::-1]
        if start < LONGEST_LEFT_CONTEXT:
            behind += LINE_EDGE
        matched = self._left.prefixes(behind, _anywhere, len(self._grammar.patterns)) if self._left else []
        return {number for _, number, _ in matched}

    def _expansions(self, number: int, fields: str) -> list[tuple[str, float]]:
        values: dict[str, str] = {}
        for field in fields.split(FIELD)[1:]:
            name, _, value = field.partition(VALUE)
            values[name] = values.get(name, "") + value
        filled = self._fill(self._grammar.patterns[number][2], values)
        return [(" ".join(text.split()), cost) for text, cost in filled]

    def _fill(self, template: list[Any], values: dict[str, str]) -> list[tuple[str, float]]:
        """A template's items are text, [field], or [machine, template]."""
        results = [("", 0.0)]
        for item in template:
            if isinstance(item, str):
                options = [(item, 0.0)]
            elif len(item) == 1:
                options = [(values.get(item[0], ""), 0.0)]
            else:
                options = [
                    (output, cost + more)
                    for text, cost in self._fill(item[1], values)
                    for output, more in (self._grammar[item[0]].paths(text, _MOST_EXPANSIONS) if text else [("", 0.0)])
                ]
            combined = [(before + text, total + cost) for before, total in results for text, cost in options]
            results = sorted(combined, key=lambda result: result[1])[:_MOST_EXPANSIONS]
        return results


def _anywhere(_length: int) -> bool:
    return True

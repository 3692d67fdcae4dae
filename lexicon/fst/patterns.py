"""Patterns at run time: a machine matches text and captures fields, and a template says them in the right order."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache, reduce
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

from lexicon.fst.grammar import Grammar
from lexicon.fst.reach import Automaton, State

# A pattern machine writes FIELD name VALUE text for each capture, AHEAD for each character of right context, then
# PATTERN and the pattern's number.
FIELD, VALUE, AHEAD, PATTERN = "\x03", "\x04", "\x05", "\x06"
LINE_EDGE = "\n"  # what START and END match in a pattern's contexts
LEFT_CONTEXTS = "{}.left"
LONGEST_MATCH = 256  # keeps matching linear in the length of a line
LONGEST_LEFT_CONTEXT = 48
EACH_WORD = "*"  # after a machine's name in a template
_MANY_PIECES, _INNER_MATCH = 24, 12
_MATCHES_A_CHARACTER, _SPARE_MATCHES = 6, 3000
_MOST_MATCHES = 32
_MOST_EXPANSIONS = 64
_CACHED = 1 << 14
_cost = attrgetter("cost")
_Options = list[tuple[str, float]]


class Match(NamedTuple):
    end: int
    text: str
    cost: float
    kind: str


class Parse(NamedTuple):
    """A match before its left context is checked and its template filled."""

    length: int  # without the right context
    number: int  # of the pattern
    fields: str
    cost: float
    has_left_context: bool


class Patterns:
    def __init__(self, grammar: Grammar, name: str) -> None:
        self._grammar = grammar
        self._forwards = Automaton(grammar[name])
        left = LEFT_CONTEXTS.format(name)
        self._backwards = Automaton(grammar[left]) if left in grammar.names else None
        self.start = self._forwards.start
        self._may_begin = lru_cache(maxsize=2 * _CACHED)(self._reads_through)
        self._parse = lru_cache(maxsize=_CACHED)(self._parses)
        self._parse_left = lru_cache(maxsize=_CACHED)(self._left_numbers)
        self._expand = lru_cache(maxsize=_CACHED)(self._expansions)
        self._outputs = lru_cache(maxsize=_CACHED)(self._machine_outputs)

    def along(self, line: str, pieces: list[tuple[int, int]]) -> Iterator[tuple[int, Match]]:
        """(start, match) for the runs of whole pieces. Their number stays in proportion to the line's length.

        Inside a match of very many pieces (1.1.1.…) only short ones begin. Where alternatives outrun the text (a table
        of numbers), each stretch keeps only its cheapest.
        """
        numbers = {end: number for number, (_, end) in enumerate(pieces)}
        may_end = numbers.__contains__
        covered, spent = 0, 0
        for number, (start, end) in enumerate(pieces):
            if not self._may_begin(line[start : end + 1] if end < len(line) else line[start:] + LINE_EDGE):
                continue
            found = self.matches(line, start, may_end, _INNER_MATCH if start < covered else LONGEST_MATCH)
            if not found:
                continue
            end = max(match.end for match in found)
            if numbers[end] - number > _MANY_PIECES:
                covered = end
            spent = max(spent, start * _MATCHES_A_CHARACTER) + len(found)
            if spent > (limit := start * _MATCHES_A_CHARACTER + _SPARE_MATCHES):
                spent = limit
                found = list({match.end: match for match in sorted(found, key=_cost)[::-1]}.values())
            for match in found:
                yield start, match

    def matches(
        self, line: str, start: int, may_end: Callable[[int], bool], longest: int = LONGEST_MATCH
    ) -> list[Match]:
        """Every way to say a piece of the line that begins at `start` and stops where `may_end` allows."""
        found = []
        left_contexts = None
        for length, number, fields, cost, has_left_context in self.parses(line, start, longest):
            end = start + length
            if end > len(line) or not may_end(end):
                continue
            if has_left_context:
                left_contexts = self.left_contexts(line, start) if left_contexts is None else left_contexts
                if number not in left_contexts:
                    continue
            kind = self._grammar.patterns[number][0]
            found += [Match(end, text, cost + more, kind) for text, more in self._expand(number, fields)]
        return found

    def parses(self, line: str, start: int, longest: int = LONGEST_MATCH) -> list[Parse]:
        if not self.start[line[start]].alive:
            return []
        ahead = line[start : start + longest]
        if start + longest > len(line):
            ahead += LINE_EDGE
        reach = self.start.reach(ahead)
        return self._parse(ahead[:reach]) if reach else []

    def left_contexts(self, line: str, start: int) -> frozenset[int]:
        """The numbers of the patterns whose left context ends here. Their machine reads backwards."""
        if self._backwards is None:
            return frozenset()
        if start < LONGEST_LEFT_CONTEXT:
            behind = line[:start][::-1] + LINE_EDGE
        else:
            behind = line[start - LONGEST_LEFT_CONTEXT : start][::-1]
        return self._parse_left(behind[: self._backwards.start.reach(behind)])

    def _reads_through(self, piece_and_next: str) -> bool:
        """Whether a match can cover the piece. Most words fail here, once."""
        state = reduce(State.__getitem__, piece_and_next[:-1], self.start)
        return state.accepts or state[piece_and_next[-1]].alive

    def _parses(self, ahead: str) -> list[Parse]:
        found = []
        for read, output, cost in self._forwards.machine.prefixes(ahead, _anywhere, _MOST_MATCHES):
            fields, _, number = output.rpartition(PATTERN)
            if length := read - fields.count(AHEAD):
                has_left_context = self._grammar.patterns[int(number)][1]
                found.append(Parse(length, int(number), fields.replace(AHEAD, ""), cost, has_left_context))
        return found

    def _left_numbers(self, behind: str) -> frozenset[int]:
        most = len(self._grammar.patterns)
        matched = self._backwards.machine.prefixes(behind, _anywhere, most) if self._backwards else []
        return frozenset(int(number) for _, number, _ in matched)

    def _expansions(self, number: int, fields: str) -> list[tuple[str, float]]:
        values: dict[str, str] = {}
        for field in fields.split(FIELD)[1:]:
            name, _, value = field.partition(VALUE)
            values[name] = values.get(name, "") + value
        filled = self._fill(self._grammar.patterns[number][2], values)
        return [(" ".join(text.split()), cost) for text, cost in filled]

    def _fill(self, template: list[Any], values: dict[str, str]) -> _Options:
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
                    for output, more in self._outputs(item[0], text)
                ]
            results = _joined(results, "", options)
        return results

    def _machine_outputs(self, name: str, text: str) -> _Options:
        if not text:
            return [("", 0.0)]
        if not name.endswith(EACH_WORD):
            return self._grammar[name].paths(text, _MOST_EXPANSIONS)
        results = [("", 0.0)]
        for at, word in enumerate(text.split()):
            results = _joined(results, " " if at else "", self._outputs(name[:-1], word) or [(word, 0.0)])
        return results


def _joined(firsts: _Options, between: str, seconds: _Options) -> _Options:
    combined = [(first + between + second, cost + more) for first, cost in firsts for second, more in seconds]
    return sorted(combined, key=itemgetter(1))[:_MOST_EXPANSIONS] if len(combined) > 1 else combined


def _anywhere(_length: int) -> bool:
    return True

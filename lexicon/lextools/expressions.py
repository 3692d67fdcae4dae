"""The regular expressions of grammar files, parsed straight into transducers."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable
from typing import NamedTuple

import pynini

from lexicon.fst.lookup import label_constants
from lexicon.fst.patterns import FIELD, VALUE
from lexicon.lextools.source import Line

OTHER, END, FORM_TAPE = label_constants()
_BREAK = r'\s(){}|"/*?'
_TOKEN = re.compile(
    rf"""\s*(?:
      (?P<quoted>"(?:[^"\\]|\\.)*")
    | (?P<weight><-?\d+(?:\.\d+)?>)
    | (?P<operator>[(){{}}|/*?]|(?:->|_|EXCEPT)(?![^{_BREAK}]))
    | (?P<name>[A-Z][A-Za-z0-9]+)(?![^{_BREAK}+])
    | (?P<text>[^{_BREAK}]+)
    )""",
    re.VERBOSE,
)
_CAPTURE = re.compile(r"\s*(?P<capture>[a-z]+)=(?=\S)")
_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|.)")


class Token(NamedTuple):
    kind: str
    text: str


class Value(NamedTuple):
    fst: pynini.Fst
    members: tuple[str, ...] = ()  # of a set, in order, so that two sets can be paired
    weight: float = 0.0


def tokenize(line: Line, in_pattern: bool = False) -> list[Token]:
    tokens, at = [], 0
    while match := (in_pattern and _CAPTURE.match(line.text, at)) or _TOKEN.match(line.text, at):
        kind, at = str(match.lastgroup), match.end()
        text = match[kind]
        if kind == "quoted":
            tokens.append(Token("text", _ESCAPE.sub(_unescape, text[1:-1])))
        else:
            tokens.append(Token(kind, text))
        if (kind in ("quoted", "name") or text in (")", "}")) and line.text[at : at + 1] == "+":
            tokens.append(Token("operator", "+"))
            at += 1
    return tokens


def _unescape(match: re.Match[str]) -> str:
    return chr(int(match[1][1:], 16)) if len(match[1]) == 5 else match[1]


def literal(text: str, weight: float = 0.0) -> pynini.Fst:
    return pynini.accep(pynini.escape(text), weight=weight or None, token_type="utf8")


def union(fsts: Iterable[pynini.Fst]) -> pynini.Fst:
    result = pynini.Fst()
    for fst in fsts:
        result.union(fst)
    return result.rmepsilon()


def is_acceptor(fst: pynini.Fst) -> bool:
    return bool(fst.properties(pynini.ACCEPTOR, True) == pynini.ACCEPTOR)


class Scope:
    """The alphabet of a grammar file and the names defined so far."""

    def __init__(self, alphabet: Iterable[str]) -> None:
        self.alphabet = sorted(set(alphabet))
        self.any = union(literal(character) for character in [chr(OTHER), *self.alphabet]).optimize()
        self.anything = self.any.star.optimize()
        self.names = {"ANY": Value(self.any)}

    def define(self, name: str, value: Value, line: Line) -> None:
        if not re.fullmatch("[A-Z][A-Za-z0-9]+", name):
            raise line.error(f'"{name}" cannot be a name: use a capital, then one or more ASCII letters or digits.')
        if name in self.names or name in ("START", "END", "EXCEPT"):
            raise line.error(f'"{name}" is already defined.')
        self.names[name] = value


class Parser:
    """From loosest to tightest: `->`, `|`, EXCEPT, sequence, repetition."""

    def __init__(
        self, line: Line, scope: Scope, edges: tuple[pynini.Fst, pynini.Fst] | None = None, in_pattern: bool = False
    ) -> None:
        self.line = line
        self._scope = scope
        self._tokens = tokenize(line, in_pattern)[::-1]
        self._edges = {"START": Value(edges[0]), "END": Value(edges[1])} if edges else {}
        self.captures: set[str] | None = set() if in_pattern else None  # if set, only captured text is written

    def accept(self, operator: str) -> bool:
        found = self._tokens[-1:] == [Token("operator", operator)]
        if found:
            self._tokens.pop()
        return found

    def expect(self, operator: str) -> None:
        if not self.accept(operator):
            raise self.line.error(f'expected "{operator}" {self._where()}.')

    def finish(self) -> None:
        if self._tokens:
            raise self.line.error(f'unexpected "{self._tokens[-1].text}". Put it in quotes if it is text.')

    def whole(self) -> Value:
        value = self.expression()
        self.finish()
        return value

    def contexts(self) -> tuple[pynini.Fst, pynini.Fst]:
        """An optional `/ left _ right` that ends the line."""
        left = right = literal("")
        if self.accept("/"):
            left = self._acceptor(self._choice(), "a context")
            self.expect("_")
            right = self._acceptor(self._choice(), "a context")
        self.finish()
        return left.optimize(), right.optimize()

    def expression(self) -> Value:
        before = self._choice()
        if not self.accept("->"):
            return before
        after = self._choice()
        if len(after.members) > 1:
            if len(before.members) != len(after.members):
                raise self.line.error(
                    f"cannot pair {len(before.members)} items with {len(after.members)}. Write alternatives as a | b."
                )
            pairs = union(
                pynini.cross(literal(a), literal(b)) for a, b in zip(before.members, after.members, strict=True)
            )
            return Value(pairs + literal("", before.weight + after.weight))
        return Value(pynini.cross(*(self._acceptor(side, "each side of ->") for side in (before, after))))

    def _choice(self) -> Value:
        options = [self._difference()]
        while self.accept("|"):
            options.append(self._difference())
        return options[0] if len(options) == 1 else Value(union(option.fst for option in options))

    def _difference(self) -> Value:
        value = self._sequence()
        while self.accept("EXCEPT"):
            kept = self._acceptor(value, "each side of EXCEPT")
            removed = self._acceptor(self._sequence(), "each side of EXCEPT")
            value = Value(pynini.difference(kept, pynini.arcmap(removed, map_type="rmweight").optimize()).optimize())
        return value

    def _sequence(self) -> Value:
        items, weight = [], 0.0
        while self._tokens and (self._tokens[-1].kind != "operator" or self._tokens[-1].text in ("(", "{")):
            if self._tokens[-1].kind == "weight":
                weight += float(self._tokens.pop().text[1:-1])
            else:
                items.append(self._repetition())
        fst = literal("")
        for item in items:
            fst.concat(item.fst)
        if weight:
            fst.concat(literal("", weight))
        return Value(fst.rmepsilon(), items[0].members if len(items) == 1 else (), weight)

    def _repetition(self) -> Value:
        value = self._atom()
        while True:
            if self.accept("*"):
                value = Value(value.fst.star)
            elif self.accept("+"):
                value = Value(value.fst.plus)
            elif self.accept("?"):
                value = Value(value.fst.ques)
            else:
                return value

    def _atom(self) -> Value:
        if self.accept("("):
            value = self.expression()
            self.expect(")")
            return value
        if self._tokens[-1].kind == "capture":
            return self._capture(self._tokens.pop().text)
        if self.accept("{"):
            value = self.members()
            self.expect("}")
        elif (token := self._tokens.pop()).kind == "name":
            value = self._named(token.text)
        else:
            value = Value(literal(token.text), (token.text,))
        return value if self.captures is None else Value(pynini.arcmap(value.fst, map_type="output_epsilon"))

    def _capture(self, name: str) -> Value:
        captures, self.captures = self.captures, None
        if captures is None:
            raise self.line.error(f'"{name}=" captures a field, which only the left side of a pattern can, unnested.')
        value = self._repetition()
        self.captures = captures | {name}
        return Value(pynini.cross("", literal(FIELD + name + VALUE)) + value.fst)

    def members(self) -> Value:
        members: list[str] = []
        while self._tokens and self._tokens[-1].kind in ("text", "name"):
            token = self._tokens.pop()
            more = self._named(token.text).members if token.kind == "name" else (token.text,)
            if not more:
                raise self.line.error(f'a set holds text and classes, and "{token.text}" is not a class.')
            members += more
        if not members:
            raise self.line.error(f"expected the members of a set {self._where()}.")
        return Value(union(map(literal, members)).optimize(), tuple(members))

    def _named(self, name: str) -> Value:
        if value := self._edges.get(name) or self._scope.names.get(name):
            return value
        if name in ("START", "END"):
            raise self.line.error(f"{name} belongs in the context of a rule or a pattern, or in a forbid block.")
        close = difflib.get_close_matches(name, self._scope.names, 1)
        advice = f'Did you mean "{close[0]}"?' if close else "Define it above, or put it in quotes if it is text."
        raise self.line.error(f'"{name}" is not defined. {advice}')

    def _acceptor(self, value: Value, role: str) -> pynini.Fst:
        if not is_acceptor(value.fst):
            raise self.line.error(f"{role} can only match text, not rewrite it.")
        return value.fst

    def _where(self) -> str:
        return f'before "{self._tokens[-1].text}"' if self._tokens else "at the end of the line"

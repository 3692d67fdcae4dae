"""What a homograph rule asks of a word's neighbours, as regular expressions over one side of the word.

A side is written outwards from the word, a neighbour as `text+Tag+Tag+` and a space. On the side before the word,
each text is also spelled backwards, so that one translation serves both sides.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

CLASS, ANY_LETTERS = "@", "*"
_NEAR, _IN_LINE, _NOT, _THEN = "…", "~", "!", "_"
_EDGE = "‖"
_REACH = 12  # words on one side that a rule can see
_LINE_REACH = 40  # and that ~ can
_ITEM = re.compile(r"(@\w+|[^\s+@_()…~!]*)((?:\+[^\s+@_()…~!]+)*)")


class Neighbour(NamedTuple):
    """A word as rules see it. A pause or the edge of the line has no text."""

    text: str
    tag: str  # several are joined by +


def written(words: Sequence[Neighbour], backwards: bool = False) -> str:
    step = -1 if backwards else 1
    return "".join([f"{text[::step]}+{tag}+ " if text else f"{_EDGE} " for text, tag in words[::step]])


def sides(words: Sequence[Neighbour], start: int, end: int, with_line: bool) -> tuple[str, str]:
    """What stands before and after `words[start:end]`, each followed by a tab and the words that ~ can see."""
    before = written(words[max(0, start - _REACH) : start], backwards=True) + f"{_EDGE} " * (start <= _REACH)
    after = written(words[end : end + _REACH]) + f"{_EDGE} " * (end + _REACH >= len(words))
    if not with_line:
        return before, after
    others = [*words[max(0, start - _LINE_REACH) : start], Neighbour("", ""), *words[end : end + _LINE_REACH]]
    return f"{before}\t{written(others, backwards=True)}", f"{after}\t{written(others)}"


def any_of(texts: Iterable[str]) -> re.Pattern[str]:
    """Matches the whole of any of these words, in which * stands for any letters."""
    return re.compile("|".join(".*".join(map(re.escape, text.split(ANY_LETTERS))) + "$" for text in texts) or "(?!)")


class Context:
    """One cell of a rule. A mistake in it raises ValueError."""

    def __init__(self, cell: str, classes: Mapping[str, str], *, backwards: bool = False, spaced: bool = True) -> None:
        self._classes, self._backwards, self._spaced = classes, backwards, spaced
        self.sees_line = False
        self.texts: set[str] = set()  # the words, or patterns with *, that it names
        self.tags: set[str] = set()
        alternatives = cell.split()
        wanted = "|".join(self._alternative(one) for one in alternatives if not one.startswith(_NOT))
        barred = "|".join(self._alternative(one[1:]) for one in alternatives if one.startswith(_NOT))
        self._expression = f"(?!{barred})" * bool(barred) + f"(?:{wanted})"

    def fits(self, side: str) -> bool:
        return self._pattern.match(side) is not None

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        return re.compile(self._expression)

    def _alternative(self, text: str) -> str:
        if text.startswith(_IN_LINE):
            self.sees_line = True
            return rf"[^\t]*\t(?:\S+ )*?{self._sequence(text[1:])}"
        if text.startswith(_NEAR):
            return self._sequence(f"{text[1:]}{_THEN}{_NEAR}" if self._backwards else f"{_NEAR}{_THEN}{text[1:]}")
        if not self._spaced and text.isalnum() and text not in ("START", "END"):  # it may end inside a word
            return r"(?:\+\S* )?".join(text[::-1] if self._backwards else text)
        return self._sequence(text)

    def _sequence(self, text: str) -> str:
        items = text.split(_THEN)
        return "".join(map(self._item, items[::-1] if self._backwards else items))

    def _item(self, item: str) -> str:
        if item in ("START", "END"):
            return f"{_EDGE} "
        if item == _NEAR:
            return rf"(?:[^\s{_EDGE}]+ )*?"
        if item.startswith("(") and item.endswith(")"):
            return f"(?:{self._item(item[1:-1])})?"
        if not item or not (match := _ITEM.fullmatch(item)):
            raise ValueError(f'"{item}" is no word, +Tag or @Class')
        text, tags = match.groups()
        self.tags.update(tags.split("+"))
        has_tags = "".join(rf"(?=\S*\+{re.escape(tag)}\+)" for tag in tags.split("+")[1:])
        if text.startswith(CLASS):
            if text not in self._classes:
                raise ValueError(f"no class {text} is defined above this line")
            return f"{has_tags}(?:{'|'.join(map(self._sequence, self._classes[text].split()))})"
        if text != text.lower():
            raise ValueError(f'"{text}" has a capital. Write it in lower case, with +Capital if that matters')
        self.texts.add(text)
        pieces = ((text[::-1] if self._backwards else text) or ANY_LETTERS).split(ANY_LETTERS)
        return has_tags + r"[^\s+]*".join(map(re.escape, pieces)) + r"\+\S* "

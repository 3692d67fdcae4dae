"""What reading bytes needs to know of a language."""

from __future__ import annotations

from typing import Protocol


class Alphabet(Protocol):
    name: str
    letters: str
    encodings: list[str]

    def lower(self, text: str) -> str: ...

    def is_readable(self, word: str) -> bool: ...

    def __hash__(self) -> int: ...

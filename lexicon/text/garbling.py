"""Finds and undoes the marks of text that was once read in the wrong encoding and saved again: ýþýk, Ä±ÅŸÄ±k."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from lexicon.text.alphabet import Alphabet

_WESTERN = "cp1252"
_RUN = re.compile(r"[A-Za-z'\x80-\U0010ffff]+")
_QUOTES = "«»‘’“”„–—…\xa0"
_TYPOGRAPHY = re.compile(f"[{_QUOTES}°€£₺\ufeff、。，！？]")
_CJK_LEAD_BYTES = range(0xE3, 0xEA)


class Garbled(NamedTuple):
    written: str
    meant: str
    encoding: str  # that it was written in
    misread_as: str

    def __str__(self) -> str:
        return (
            f'"{self.written[:40]}" looks like "{self.meant[:40]}", garbled when {self.encoding} was read as'
            f" {self.misread_as}. Undo that with --encoding repair, or keep it as it is with --encoding utf-8."
        )


class _Misreading(NamedTuple):
    encoding: str
    misread_as: str
    signs: tuple[str, ...]  # garbled text holds one of these
    to_bytes: dict[int, int]


def _characters(encoding: str) -> str:
    """What each byte is shown as. Windows passes the bytes that a code page lacks through as control characters."""
    return "".join(bytes([byte]).decode(encoding, "ignore") or chr(byte) for byte in range(256))


class Garbling:
    def __init__(self, language: Alphabet) -> None:
        self._language = language
        self._letters = frozenset(language.letters + language.letters.upper() + "İ" * ("ı" in language.letters))
        code_pages = [name for name in language.encodings if not _fits("日", name)][:2]
        leads = {letter.encode()[0] for letter in self._letters if not letter.isascii()} | {0xC2, 0xC3}
        leads |= set(_CJK_LEAD_BYTES) if leads.intersection(_CJK_LEAD_BYTES) else set()
        self._misreadings: list[_Misreading] = []
        for wrong in dict.fromkeys([_WESTERN, *code_pages[:1]]):
            shown = _characters(wrong)
            # Windows-1251 shows every lead byte as a Russian capital, so there the bytes after it are the sign.
            bytes_of_note = range(0x80, 0xC0) if shown[0xD0] in self._letters and 0xD0 in leads else sorted(leads)
            signs = [shown[byte] for byte in bytes_of_note if shown[byte] not in _QUOTES and shown[byte] not in "Ёё"]
            self._add("UTF-8", wrong, (*signs, shown[0x80], "\x80"))
        for right in code_pages:
            pairs = zip(_characters(_WESTERN), _characters(right), strict=True)
            foreign = (shown for shown, meant in pairs if meant in self._letters and shown not in self._letters)
            self._add(right, _WESTERN, tuple(sign for sign in foreign if sign not in _QUOTES))
        self._signs = {sign for misreading in self._misreadings for sign in misreading.signs}
        self.explain = lru_cache(maxsize=1 << 12)(self._explain)

    def may_hold(self, text: str) -> bool:
        """A quick test, which clean text nearly always fails."""
        return not text.isascii() and any(sign in text for sign in self._signs)

    def find(self, line: str) -> Garbled | None:
        """The line's first garbled word."""
        if self.may_hold(line):
            for garbled in filter(None, map(self.explain, _RUN.findall(line))):
                # Guðrún is a name, not Guğrún, in a line whose own ş or ı came through whole.
                if garbled.encoding == "UTF-8" or all(_fits(c, _WESTERN) for c in self._letters.intersection(line)):
                    return garbled
        return None

    def find_all(self, text: str) -> Iterator[tuple[int, Garbled]]:
        """The first garbled word of each line that has one, after the line's index."""
        starts = set()
        for sign in self._signs:
            at = text.find(sign)
            while at >= 0:
                starts.add(text.rfind("\n", 0, at) + 1)
                at = text.find(sign, text.find("\n", at) + 1 or len(text))
        index = counted = 0
        for start in sorted(starts):
            index, counted = index + text.count("\n", counted, start), start
            if garbled := self.find(text[start : text.find("\n", start) + 1 or len(text)]):
                yield index, garbled

    def repair(self, text: str) -> str:
        if not self.may_hold(text):
            return text
        return "\n".join(map(self._repair_line, text.split("\n")))

    def _repair_line(self, line: str) -> str:
        if not (first := self.find(line)):
            return line
        misreading = next(m for m in self._misreadings if m[:2] == (first.encoding, first.misread_as))

        def undo(run: re.Match[str]) -> str:
            return _undo(run[0], misreading) or (self.explain(run[0]) or first._replace(meant=run[0])).meant

        return _RUN.sub(undo, line)

    def _add(self, encoding: str, misread_as: str, signs: tuple[str, ...]) -> None:
        to_bytes = {ord(shown): byte for byte, shown in enumerate(_characters(misread_as))}
        self._misreadings.append(_Misreading(encoding, misread_as, signs, to_bytes))

    def _explain(self, word: str) -> Garbled | None:
        for misreading in self._misreadings:
            if any(sign in word for sign in misreading.signs) and (meant := _undo(word, misreading)):
                letters = _TYPOGRAPHY.sub("", meant).replace("'", "")
                if misreading.encoding == "UTF-8":
                    fits = letters.isalpha() and self._language.is_readable(letters)
                else:
                    fits = self._letters.issuperset(letters)
                if fits and len(meant) > 1:
                    return Garbled(word, meant, misreading.encoding, misreading.misread_as)
        return None


def _fits(text: str, encoding: str) -> bool:
    return bool(text.encode(encoding, "ignore"))


def _undo(word: str, misreading: _Misreading) -> str | None:
    with suppress(UnicodeError):
        return word.translate(misreading.to_bytes).encode("latin-1").decode(misreading.encoding)
    return None


@lru_cache(maxsize=8)
def garbling_of(language: Alphabet) -> Garbling:
    return Garbling(language)

"""Gives each word's phones to sandhi.grammar, with what stands on either side."""

from __future__ import annotations

from collections.abc import Callable, Container

from lexicon.fst.lookup import Machine
from lexicon.languages.tr.readings import with_pronunciation
from lexicon.records import Reading, Token, Word

_PAUSE = "P"
_VOICELESS = frozenset(["p", "t", "tʃ", "k", "c", "f", "s", "ʃ", "h"])


class Sandhi:
    def __init__(self, machine: Machine, vowels: Container[str], is_exception: Callable[[Reading], bool]) -> None:
        self._machine = machine
        self._vowels = vowels
        self._is_exception = is_exception

    def apply(self, tokens: list[Token]) -> list[Token]:
        """The neighbours' best readings decide, and every reading of a word changes."""
        row: list[Word | None] = [None]  # None is a pause
        for token in tokens:
            row += token.words or [None] * bool(token.phrase_break)
        row.append(None)
        changed = iter(
            word._replace(
                readings=tuple(self._change(r, self._side(before, -1), self._side(after, 0)) for r in word.readings)
            )
            for before, word, after in zip(row, row[1:], row[2:], strict=False)
            if word
        )
        return [token._replace(words=tuple(next(changed) for _ in token.words)) for token in tokens]

    def variants(self, readings: list[Reading]) -> list[str]:
        changed = (self._change(reading, before, after) for reading in readings for before in "CTV" for after in "CVP")
        return list(dict.fromkeys(reading.pronunciation.notation for reading in changed))

    def _side(self, word: Word | None, edge: int) -> str:
        phone = word.readings[0].pronunciation.phones[edge] if word else "spn"
        return _PAUSE if phone == "spn" else "V" if phone in self._vowels else "T" if phone in _VOICELESS else "C"

    def _change(self, reading: Reading, before: str, after: str) -> Reading:
        notation = reading.pronunciation.notation
        clitic = "=" * (reading.analysis in ("da+Conj", "de+Conj"))
        exception = "!" * (after == "V" and self._is_exception(reading))
        changed = self._machine.best(f"{before}<{clitic}{notation}{exception}>{after}") or notation
        return reading if changed == notation else with_pronunciation(reading, changed)

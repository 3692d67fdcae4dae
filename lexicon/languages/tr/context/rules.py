"""The weighted context rules of context-rules.tsv."""

from __future__ import annotations

import re
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import GrammarError, place
from lexicon.languages.tr.context.features import Slot

_PLACES = ("self", "previous", "next", "before", "after", "around")
_APOSTROPHE = "'"


class _Rule(NamedTuple):
    reading: re.Pattern[str]
    conditions: list[tuple[str, re.Pattern[str]]]
    weight: float


class Rules:
    def __init__(self, path: Path) -> None:
        self._rules = []
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            if line.strip() and not line.startswith("#"):
                try:
                    reading, *cells, weight = line.split("\t")
                    pairs = zip(cells[::2], cells[1::2], strict=True)
                    conditions = [(_PLACES[_PLACES.index(where)], re.compile(context)) for where, context in pairs]
                    self._rules.append(_Rule(re.compile(reading), conditions, float(weight)))
                except (ValueError, re.error) as error:
                    message = (
                        f"expected a pattern, pairs of place ({', '.join(_PLACES)}) and pattern, a weight ({error})."
                    )
                    raise GrammarError(f"{place(path, number)}: {message}") from None
        self._about = lru_cache(maxsize=1 << 15)(self._rules_about)

    def _rules_about(self, analysis: str, notation: str) -> list[_Rule]:
        described = f"{analysis} {notation.replace(' ', '')}"
        return [rule for rule in self._rules if rule.reading.search(described)]

    def scores(self, slots: list[Slot], at: int) -> list[float]:
        contexts: dict[str, str] = {}
        scores = []
        for reading in slots[at].word.readings:
            score = 0.0
            for rule in self._about(reading.analysis, reading.pronunciation.notation):
                for where, context in rule.conditions:
                    if where not in contexts:
                        contexts[where] = _context(slots, at, where)
                    if not context.search(contexts[where]):
                        break
                else:
                    score += rule.weight
            scores.append(score)
        return scores


def _context(slots: list[Slot], at: int, where: str) -> str:
    if where == "self":
        slot = slots[at]
        return f"{slot.before} {slot.capital}{_APOSTROPHE * (_APOSTROPHE in slot.word.word)} {slot.after}"
    if where == "previous":
        chosen = [] if slots[at].before else slots[at - 1 : at]
    elif where == "next":
        chosen = [] if slots[at].after else slots[at + 1 : at + 2]
    else:
        before, after = slots[slots[at].clause.start : at], slots[at + 1 : slots[at].clause.stop]
        chosen = before if where == "before" else after if where == "after" else before + after
    return "".join([f" {slot.word.word}/{slot.word.readings[0].analysis}{slot.after}" for slot in chosen])

"""The tables of German: our own entries, affixes with their costs, and other spellings of listed words."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from lexicon.fst.stems import Stem
from lexicon.productivity import affix_cost

FOLDER = Path(__file__).parent
RESPELLINGS = FOLDER / "data" / "respellings.tsv"
AFFIX_TABLES = [FOLDER / "data" / f"{name}.tsv" for name in ("prefixes", "suffixes", "endings", "names")]
OWN_ENTRIES, USUAL_NOUNS = FOLDER / "data" / "words.txt", FOLDER / "data" / "usual.txt"
AFFIX_COSTS = FOLDER / "data" / "productivity.tsv"
_HIDES_VOICING = re.compile(r"[bdgsv]$|en$")


def _rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines() if line and line[0] != "#"]


@cache
def usual_nouns() -> frozenset[str]:
    return frozenset(noun for (line,) in _rows(USUAL_NOUNS) for noun in line.split())


def _entries(path: Path) -> dict[str, str]:
    return dict(item.split("=") for (line,) in _rows(path) for item in line.split())


@cache
def own_entries() -> dict[str, str]:
    return _entries(OWN_ENTRIES)


@cache
def weak_forms() -> dict[str, str]:
    return _entries(FOLDER / "data" / "weak-forms.txt")


def stem_form(spelling: str, ipa: str) -> str:
    """What pronunciation.grammar reads for a listed stem."""
    return f"#{ipa}={spelling[-2:].rjust(2)};" if _HIDES_VOICING.search(spelling) else f"#{ipa}"


@cache
def _respelling_rules() -> tuple[re.Pattern[str], list[list[tuple[re.Pattern[str], str]]]]:
    rules = defaultdict(list)
    for name, pattern, replacement in _rows(RESPELLINGS):
        rules[name].append((re.compile(pattern), replacement))
    any_rule = re.compile("|".join(pattern.pattern for group in rules.values() for pattern, _ in group))
    return any_rule, list(rules.values())


def respellings(word: str) -> list[str]:
    """Strasse, Mueller, daß, Schiffahrt."""
    any_rule, groups = _respelling_rules()
    found = []
    for group in groups if any_rule.search(word) else ():
        other = word
        for pattern, replacement in group:
            other = pattern.sub(replacement, other)
        if other != word and other not in found:
            found.append(other)
    return found


def affix_name(spelling: str, form: str) -> str:
    """`un-` or `-ung`."""
    return f"{spelling}-" if form.endswith("-") else f"-{spelling}"


def is_derivational(affix_class: str) -> bool:
    return "Suffix" in affix_class or affix_class in ("Prefix", "Particle", "LatinPrefix", "Combining")


def prefixes(*classes: str) -> list[str]:
    return [spelling for spelling, affix_class, _ in _rows(AFFIX_TABLES[0]) if affix_class in classes]


def read_affixes() -> Iterator[Stem]:
    """Each affix as an entry whose lemma is its name."""
    header, *rows = _rows(AFFIX_COSTS)
    costs = {(row[0], row[1]): float(row[header.index("cost")]) for row in rows}
    for path in AFFIX_TABLES:
        for spelling, affix_class, form in _rows(path):
            name = affix_name(spelling, form)
            cost = costs.get((name, affix_class), affix_cost(0, 0)) if is_derivational(affix_class) else 0.0
            for other in (spelling, *respellings(spelling)):
                yield Stem(other, affix_class, form, name, cost)

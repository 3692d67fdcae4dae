"""CMUdict as the lexicon lists it: likelier variants first, and the regular forms of our own words following them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence

from lexicon.affixes import Affixed, Listed, affixed
from lexicon.fst.grammar import Grammar
from lexicon.fst.lookup import Machine
from lexicon.languages.en import cmudict

_LONGEST_ENDING = 5  # letters that a form has beyond all but the last of its stem's: rebe-lling


def package_entries(
    own: Mapping[str, Sequence[Listed]], affixes: Grammar, likelihood: Machine
) -> Iterator[tuple[str, Listed]]:
    stems = {word: kept for word, rows in own.items() if (kept := list(filter(_inflects, rows)))}
    beginnings = {stem[:-1] for stem in stems}
    for word, variants in cmudict.pronunciations().items():
        if word not in own and any(word[:-size] in beginnings for size in range(2, _LONGEST_ENDING + 1)):
            forms = [form for form in affixed(word, affixes, lambda stem: stems.get(stem, ())) if _is_regular(form)]
            if forms:
                yield from ((word, Listed(form.phones, form.analysis.removeprefix(form.stems[0]))) for form in forms)
                continue
        if len(variants) > 1:
            costs = {one: rank + likelihood.paths(f"{one}={word}")[0][1] for rank, one in enumerate(variants)}
            variants = sorted(costs, key=costs.__getitem__)
        yield from ((word, Listed(phones)) for phones in variants)


def fitting(forms: Iterable[Affixed]) -> list[Affixed]:
    """Of a homograph, only the verb takes -ed and -ing."""
    found = list(forms)
    return list(filter(_is_regular, found)) or found


def _inflects(entry: Listed) -> bool:
    return ("+Noun" in entry.tags or "+Verb" in entry.tags) and "+Pl" not in entry.tags and "+3Sg" not in entry.tags


def _is_regular(form: Affixed) -> bool:
    *tags, ending = form.analysis.split("+")
    needed = {"S": ("Noun", "Verb"), "Poss": ("Noun",), "Ed": ("Verb",), "Ing": ("Verb",)}
    return any(tag in tags for tag in needed.get(ending, ()))

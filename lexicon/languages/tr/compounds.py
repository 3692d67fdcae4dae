"""Unknown words that are two known ones written together."""

from __future__ import annotations

import re
from collections.abc import Callable

from lexicon.fst.lookup import SCALE
from lexicon.languages.tr.guesser import Parse

_EMPHATIC = re.compile(r"([^aeıioöuü][aeıioöuü])[pmrs](?=\1)|([aeıioöuü])p(?=\2)")
_SHORTEST_MEMBER = 3
_SHORT_LEADERS = ("ak", "at", "ay", "el", "er", "et", "ev", "iç", "ok", "ön", "öz", "su", "üç")
_LONGEST_FIRST_MEMBER = 14
_DEAREST = 31 * SCALE  # two rare short words side by side are chance


def emphatic_prefix(word: str) -> str:
    """The bem- of bembeyaz, if the word has that shape."""
    return match[0] if (match := _EMPHATIC.match(word)) else ""


def compound_parses(word: str, parses_of: Callable[[str], list[Parse]]) -> list[Parse]:
    """The first member keeps its stress, and both keep their length and palatals. Empty if no split fits."""
    prefix = emphatic_prefix(word)
    if prefix and (adjectives := [p for p in parses_of(word[len(prefix) :]) if p.lemma.endswith("+Adj")]):
        return [p._replace(lemma=prefix + p.lemma, form=f"{prefix}!{p.form}") for p in adjectives]
    best: list[Parse] = []
    for end in range(2, min(len(word) - 1, _LONGEST_FIRST_MEMBER + 1)):
        leaders = parses_of(word[:end])
        if any(parse.lemma.endswith("+Conj") for parse in leaders):  # hematom is not hem and atom
            continue
        for first in [parse for parse in leaders if _may_lead(parse, end)][:1]:
            joined = [
                Parse(
                    first.cost + p.cost,
                    word[:end] + p.lemma,
                    first.form.replace("+", "") + "!" + p.form.lstrip("~"),
                    p.tags,
                )
                for p in parses_of(word[end:])
                if _may_join(word, end, first, p)
            ]
            if joined and (not best or joined[0].cost < best[0].cost):
                best = joined
    return [parse._replace(form=parse.form.lstrip("~")) for parse in best]


def _may_lead(parse: Parse, length: int) -> bool:
    """A bare root, or a longer word that is plural or derived: platformlar-arası, turnacı-başı."""
    return "+" not in parse.form or (length > 2 * _SHORTEST_MEMBER and parse.tags.endswith("+Pnon+Nom"))


def _may_join(word: str, end: int, first: Parse, second: Parse) -> bool:
    if "+Num" in first.lemma and "+Num" in second.lemma:
        return True
    is_long = min(end + (word[:end] in _SHORT_LEADERS), len(second.lemma.partition("+")[0])) >= _SHORTEST_MEMBER
    return is_long and first.cost + second.cost <= _DEAREST + SCALE * max(0, len(word) - 8)

"""Baayen's productivity index of each affix, P = hapaxes / N, as Möbius (1998, Table 1) computes it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from math import log
from typing import NamedTuple, Protocol, runtime_checkable

from lexicon.language import Language
from lexicon.records import GUESS

ARTEFACT, RARE = "one-token artefact", "under 100 tokens"
_FEWEST_TOKENS = 100  # below which the paper ignores an affix
_PRIOR_HAPAXES, _PRIOR_TOKENS = 0.5, 1000  # added to every affix, so that a few tokens cannot make one cheap


class Formation(NamedTuple):
    word: str  # the type: without the inflection that follows the affix
    affix: str  # un- or -ung
    affix_class: str


@runtime_checkable
class Derivations(Protocol):
    """A language whose readings do not show all affixes, because it lists derived words whole."""

    def formations(self, word: str) -> Iterable[Formation]: ...


class AffixProductivity(NamedTuple):
    affix: str
    affix_class: str
    tokens: int  # N
    types: int
    hapaxes: int

    @property
    def productivity(self) -> float:
        """Baayen's P."""
        return self.hapaxes / self.tokens

    @property
    def cost(self) -> float:
        return affix_cost(self.hapaxes, self.tokens)

    @property
    def note(self) -> str:
        """Why P cannot be trusted, if so. A single token gives P = 1 to an affix that is not productive at all."""
        return ARTEFACT if self.tokens == 1 else RARE if self.tokens < _FEWEST_TOKENS else ""


def affix_cost(hapaxes: int, tokens: int) -> float:
    """The negative logarithm of a smoothed P."""
    return -log((hapaxes + _PRIOR_HAPAXES) / (tokens + _PRIOR_TOKENS))


def count_affixes(counts: Iterable[tuple[str, int]], language: Language) -> list[AffixProductivity]:
    """From spoken words and their counts, a row for each affix found: by class, and the most productive first."""
    types: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    spellings: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    lists_affixes = isinstance(language, Derivations)
    find = language.formations if isinstance(language, Derivations) else lambda word: _suffixes(word, language)
    for spoken, count in counts:
        for word, affix, affix_class in set(find(spoken)) if count else ():
            key = (affix_class, affix if lists_affixes else "")  # a tag's allomorphs are one affix
            types[key][word] += count
            spellings[key][affix] += count
    rows = [
        AffixProductivity(_commonest(spellings[key]), key[0], words.total(), len(words), [*words.values()].count(1))
        for key, words in types.items()
    ]
    return sorted(rows, key=lambda row: (row.affix_class, -row.productivity, row.affix))


def _commonest(spellings: Counter[str]) -> str:
    return min(spellings, key=lambda spelling: (-spellings[spelling], spelling))


def _suffixes(spoken: str, language: Language) -> Iterator[Formation]:
    """The morphemes after the first in the best reading, each classed by the tag that it adds."""
    for reading in language.readings(spoken)[:1]:
        word = ""
        for text, tags in reading.morphemes if reading.source != GUESS else ():
            inflection, derives, derivation = tags.partition("^DB")
            names = derivation.split("+")[1:3] if derives else inflection.split("+")[1:2]
            if word and text and names:
                yield Formation(word + text, f"-{text}", "+".join(names))
            word += text

"""Phone sets: from a language's own IPA phones to those of another convention or of an acoustic model."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import pairwise
from operator import itemgetter
from pathlib import Path

from lexicon.errors import HeceError
from lexicon.language import Language
from lexicon.phone_tables import IPA, PhoneTable, built_in_table, phoneset_names, read_table
from lexicon.records import SECONDARY, STRESS, STRESSES, SYLLABLE_BREAK, TONE, Pronunciation, unstressed

__all__ = ["BREAK", "IPA", "PhoneSet", "PhoneTable", "load_phoneset", "phoneset_names"]

BREAK = f" {SYLLABLE_BREAK} "
_VARIANTS = "variants"  # the machine of a phones-NAME.grammar that may have several outputs
_MOST_VARIANTS = 6
_IPA_VOWELS = frozenset("aeiouyæøœɐɑɒɔəɘɛɜɞɤɨɪɯɵɶʉʊʌʏɚɝ")


class PhoneSet:
    """Converts notations (see `Pronunciation`) to notations: syllables, stress and tones stay marked."""

    def __init__(self, language: Language, table: PhoneTable) -> None:
        self.name, self.table, self._language = table.name, table, language
        self._rows = {tuple(ours.split()): theirs.split() for ours, theirs in table.rows}
        self._longest = max(map(len, self._rows), default=1)
        self._starts = {ours[:2] for ours in self._rows if len(ours) > 1}
        self._syllable = lru_cache(maxsize=1 << 16)(self._look_up)
        self._grammar = language.grammar(table.grammar) if table.grammar else None
        names = self._grammar.names if self._grammar else []
        self._cascade = self._grammar.cascade(name for name in names if name != _VARIANTS) if self._grammar else None
        self._variants = self._grammar[_VARIANTS] if self._grammar and _VARIANTS in names else None
        self.is_identity = not (self._rows or self._grammar)
        self.has_variants = self._variants is not None
        # Those that the phones of a learnt language carry themselves, as the 1 of AH1 or the ˈ of ˈa.
        primary = language.manifest.get("syllables", {}).get("primary", "").split()
        self.stress_marks: list[str] = [mark for mark in primary if any(mark in vowel for vowel in language.vowels)]

    def convert(self, notation: str) -> str:
        """The usual form of a pronunciation in this set."""
        return self._by_table(self._by_rules(notation))

    def variants(self, notation: str) -> list[tuple[str, float]]:
        """Every form of a pronunciation in this set, the usual one first, each with its cost."""
        notation = self._by_rules(notation)
        costs: dict[str, float] = {}
        for path, cost in self._variants.paths(notation, _MOST_VARIANTS) if self._variants else ():
            costs.setdefault(path, cost)
        return [(self._by_table(path), cost) for path, cost in costs.items() or [(notation, 0.0)]]

    def is_vowel(self, phone: str) -> bool:
        """Of a phone of this set."""
        return self._is_vowel.get(phone, unicodedata.normalize("NFD", phone)[0] in _IPA_VOWELS)

    def nucleus(self, phones: Sequence[str]) -> int:
        """The place of a syllable's vowel, or else of its last phone. One that may stand for a glide is last."""
        vowels = [at for at, phone in enumerate(phones) if self.is_vowel(phone)]
        return min(vowels, key=lambda at: phones[at] in self._consonants, default=len(phones) - 1)

    @cached_property
    def _consonants(self) -> frozenset[str]:
        return frozenset(theirs for ours, theirs in self.meanings if self._language.vowels.isdisjoint(ours.split()))

    @cached_property
    def _is_vowel(self) -> Mapping[str, bool]:
        vowels = self._language.vowels
        images = [(theirs, not vowels.isdisjoint(ours.split())) for ours, theirs in self.meanings]
        return dict(sorted(images, key=itemgetter(1)))

    @cached_property
    def meanings(self) -> tuple[tuple[str, str], ...]:
        """(our phones, a phone of this set that stands for them). It lacks what the grammar does in context."""
        pairs = [*self.table.rows, *self.table.reads]
        for phone in sorted(self._language.phones):
            for stress in ("", f"{STRESS} ", f"{SECONDARY} ")[: 3 if self._grammar else 1]:
                pairs.append((phone, " ".join(Pronunciation(self.convert(stress + phone)).phones)))
        return tuple(dict.fromkeys(pair for pair in pairs if pair[1] and " " not in pair[1] and TONE not in pair[0]))

    @cached_property
    def phones(self) -> frozenset[str]:
        """Without tones, and without the marks that a dictionary may add."""
        listed = [*self.table.inventory, *" ".join(theirs for _, theirs in self.table.rows).split()]
        return frozenset(phone for phone in (*listed, *map(itemgetter(1), self.meanings)) if phone[0] != TONE)

    @cached_property
    def tones(self) -> Mapping[str, str]:
        """Our tone, or "" for none, by the mark that this set puts on a vowel. Only those that its table names."""
        listed = [(tone, tone) for tone in self.table.inventory]
        pairs = (*listed, *self.table.rows, *self.table.reads)
        return {theirs[1:]: ours[1:] for ours, theirs in pairs if ours[0] == TONE == theirs[:1]}

    @cached_property
    def has_stress_digits(self) -> bool:
        """Whether its vowels are named after their stress, as ARPAbet's AH0 and AH1."""
        if self.stress_marks:
            return self.stress_marks == ["1"]
        vowel = min(self._language.vowels)
        weak, strong = (" ".join(Pronunciation(self.convert(form)).phones) for form in (vowel, f"{STRESS} {vowel}"))
        return weak.endswith("0") and strong.endswith("1")

    def _by_rules(self, notation: str) -> str:
        return self._cascade.best(notation) or notation if self._cascade else notation

    def _by_table(self, notation: str) -> str:
        if not self._rows:
            return notation
        if self._starts:
            phones = unstressed(notation).replace(BREAK, " ").split()
            if not self._starts.isdisjoint(pairwise(phones)):
                return self._look_up(notation)
        return BREAK.join(filter(None, map(self._syllable, notation.split(BREAK))))

    def _look_up(self, notation: str) -> str:
        """Longest match first. A match may span syllables: it lands on its vowel, or else on its last phone."""
        items = notation.split()
        written = [[item] for item in items]
        places = [at for at, item in enumerate(items) if item not in (*STRESSES, SYLLABLE_BREAK)]
        while places:
            for size in range(min(self._longest, len(places)), 0, -1):
                theirs = self._rows.get(tuple(items[at] for at in places[:size]))
                if theirs is not None:
                    for at in places[:size]:
                        written[at] = []
                    vowels = (at for at in places[:size] if items[at] in self._language.vowels)
                    written[next(vowels, places[size - 1])] = theirs
                    break
            del places[:size]
        syllables = " ".join(item for part in written for item in part).split(BREAK)
        kept = ([item for item in syllable.split() if item != SYLLABLE_BREAK] for syllable in syllables)
        return BREAK.join(" ".join(items) for items in kept if any(item[0] not in (*STRESSES, TONE) for item in items))


def load_phoneset(language: Language, name: str | os.PathLike[str] = IPA, encoding: str | None = None) -> PhoneSet:
    """One of the language's phone sets by its name, or the user's own by the path of its table."""
    name = os.fspath(name)
    if name in phoneset_names(language):
        return PhoneSet(language, built_in_table(language, name))
    if Path(name).is_file():
        return PhoneSet(language, read_table(Path(name), language, encoding, is_users=True))
    raise HeceError(
        f'"{name}" is no phone set of {language.name} and no file.'
        f" Choose --phones among: {', '.join(phoneset_names(language))}, or give the path of a table."
    )

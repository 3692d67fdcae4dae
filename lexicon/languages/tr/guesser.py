"""Words with unknown roots: any beginning may be the root, and the suffix grammar reads the rest (section 5.1)."""

from __future__ import annotations

import re
from typing import NamedTuple

from lexicon.fst.lookup import SCALE, Machine
from lexicon.fst.stem_lookup import parse_affixes
from lexicon.fst.stems import StemTable
from lexicon.languages.tr.forms import VOWELS, context, harmony, lower, syllable_count, unmarked, without_circumflex
from lexicon.languages.tr.origins import TURKISH
from lexicon.languages.tr.respelling import Respeller, is_pronounceable, latin_letters, name_origin

_LETTER_COST = 1900  # of a root, so that a likely suffix is stripped and an unlikely one is not
_NAME_LETTER_COST = 600  # a name's suffixes should follow an apostrophe
_VERB_COST = 4 * SCALE
_BEAM = 2 * SCALE
_SHORTEST_ROOT = 3
_LONGEST_SUFFIXES = 40
_LONGEST_DETACHED = 6
_CONTEXTS = [vowel + coda for coda in ("n", "t", "") for vowel in "iıüu"]
_VOWEL = re.compile("[^bcçdfgğhjklmnpqrsştvwxyz]|.y")
_NOMINAL = ("Noun", "Name", "Adj")
_I_BEFORE_A_VOWEL = re.compile("^I(?=[aeou])")  # no Turkish word begins so
_BARE_NOUN = "+A3sg+Pnon+Nom"


class Parse(NamedTuple):
    cost: int
    lemma: str
    form: str
    tags: str


class Guesser:
    def __init__(self, stems: StemTable, affixes: Machine, respeller: Respeller) -> None:
        self._stems = stems
        self._affixes = affixes
        self._respeller = respeller

    def parses(self, written: str) -> list[Parse]:
        """Never empty, cheapest first."""
        root, _, suffixes = written.rpartition("'")
        found = self._after_apostrophe(root, lower(suffixes)) if root else self._at_any_split(written)
        return found or [self.whole(written)]

    def whole(self, written: str) -> Parse:
        form, tags = self._root(written)
        return Parse(0, written + tags, form, _BARE_NOUN)

    def detached_suffix(self, written: str) -> list[Parse]:
        """Suffixes that a quotation mark or a space has cut from their word: nın, 'daki."""
        for stem_context in _CONTEXTS if written.islower() and len(written) <= _LONGEST_DETACHED else ():
            state = self._affixes.entries[f"Noun:{stem_context}"]
            if written[0] not in VOWELS and (found := parse_affixes(self._affixes, state, written, 0, True)):
                return [Parse(0, f"{written}+Suffix", written.lstrip("'"), "")] * bool(syllable_count(found[0][1]))
        return []

    def _root(self, written: str) -> tuple[str, str]:
        spelling = latin_letters(lower(_I_BEFORE_A_VOWEL.sub("i", written))) or "e"
        is_name = written[0].isupper() and not written.isupper()
        is_short = written.isupper() and len(spelling) <= 5
        if not _VOWEL.search(spelling) or (is_short and not is_pronounceable(without_circumflex(spelling))):
            return self._respeller.letter_by_letter(spelling), "+Noun+Abbr"
        language = TURKISH if is_short else self._respeller.origins.language(spelling, is_name)
        if language == TURKISH:
            form = self._respeller.by_rule(spelling, name_origin(spelling) if is_name else "Noun", unknown=True)
        else:
            form = self._respeller.foreign(spelling, language)
        if not syllable_count(form):
            return self._respeller.letter_by_letter(spelling), "+Noun+Abbr"
        return form, "+Noun+Prop" if is_name else "+Noun"

    def _after_apostrophe(self, root: str, suffixes: str) -> list[Parse]:
        """The suffix shows how its writer says the root, so any harmony is taken if the expected one fails."""
        known = [stem for stem in self._stems.spelled(lower(root)) if stem.continuation.startswith(_NOMINAL)]
        best = min(known, key=lambda stem: (stem.kind == 0, ">" in stem.continuation, stem.cost), default=None)
        form, tags = self._root(root)
        form, lemma = (best.form, best.lemma) if best else (form, root + tags)
        if lemma.endswith("+Abbr") and form[-2:] in ("ke", "he") and harmony(suffixes[:3])[0] in "ıu":
            form = form[:-1] + "a"  # SGK'ya
        for name in ("Noun", "Compound"):
            for stem_context in (context(form), *_CONTEXTS):
                state = self._affixes.entries[f"{name}:{stem_context}"]
                if found := parse_affixes(self._affixes, state, "'" + suffixes, _BEAM, True):
                    return sorted(Parse(cost, lemma, form + rest, tags) for cost, rest, tags in found)
        if best and len(root) > 1:
            return [Parse(0, lemma, f"{form}+{unmarked(self._root(suffixes)[0])}", "+A3sg+Pnon|+Unknown")]
        return []

    def _at_any_split(self, written: str) -> list[Parse]:
        word = lower(written)
        if len(word) != len(written):
            return []
        is_name = written[0].isupper() and not written.isupper()
        splits = []
        for end in range(max(min(_SHORTEST_ROOT, len(word)), len(word) - _LONGEST_SUFFIXES), len(word) + 1):
            root, rest = word[:end], word[end:]
            root_cost = end * (_NAME_LETTER_COST if is_name else _LETTER_COST)
            root_context = context(root) if not set(root).isdisjoint(VOWELS) else "e"
            for name, cost in (("Noun", root_cost), ("Verb", root_cost + _VERB_COST))[: 1 + (len(rest) > 2)]:
                state = self._affixes.entries[f"{name}:{root_context}"]
                for more, form, tags in parse_affixes(self._affixes, state, rest, _BEAM, True):
                    splits.append((cost + more, end, name, form, tags))
        splits.sort()
        found = []
        for cost, end, name, suffixes, tags in splits:
            if cost <= splits[0][0] + _BEAM:
                form, root_tags = self._root(written[:end])
                lemma = (written if is_name else word)[:end] + ("+Verb" if name == "Verb" else root_tags)
                found.append(Parse(cost, lemma, form + suffixes, tags))
        return found

"""Italian and Romanian, where a listed lemma lends its stress and other marks to its inflected forms."""

from __future__ import annotations

import re
from functools import cached_property

from lexicon.languages.romance.endings import Endings
from lexicon.languages.romance.language import LETTERS, VARIANT_COST, RomanceLanguage
from lexicon.languages.romance.respelling import Form, Table, is_stressed, place_of_stress, unstressed
from lexicon.records import GUESS, LEXICON, USER

VERB = "Verb"
_SHORTEST_PART, _SHORTEST_COMPOUND = 4, 7
_BEAM = 2.0
_BORROWED_COST = 0.5  # a package also lists rare words, which must not claim the forms of our frequent ones


class InflectingLanguage(RomanceLanguage):
    """The folder also has inflection.grammar, verbs.txt and prefixes.txt."""

    @cached_property
    def verbs(self) -> Table:
        """Infinitives, marked where the forms that stress the stem have it."""
        return self.table("verbs")

    @cached_property
    def prefixes(self) -> Table:
        return self.table("prefixes")

    @cached_property
    def _prefix(self) -> re.Pattern[str]:
        return re.compile("|".join(sorted(self.prefixes, key=len, reverse=True)))

    @cached_property
    def _endings(self) -> Endings:
        return Endings(self.grammar("inflection"))

    def listed_forms(self, word: str) -> list[Form]:
        """The word's entries, then its readings as a form of one of verbs.txt: capitàno, càpitano.

        A verb that is stressed as an entry is adds nothing, but it overrules a package.
        """
        forms = super().listed_forms(word)
        for verb in self._parses(word, {}) if forms[0].source != USER else ():
            places = [place_of_stress(form.respelling) for form in forms]
            if (place := place_of_stress(verb.respelling)) not in places:
                forms.append(Form(verb.respelling, verb.analysis, verb.source, verb.cost + 2 * VARIANT_COST))
            elif word not in self.words:
                at = places.index(place)
                forms[at] = forms[at]._replace(respelling=verb.respelling)
        return forms

    def inflected(self, word: str) -> list[Form]:
        return self._parses(word, self.entries)

    def _parses(self, word: str, entries: Table) -> list[Form]:
        """For each part of speech, the forms of the likeliest lemma. With no entries, only verbs without clitics."""
        verbs = self.verbs
        splits = self._endings.splits(word, entries, verbs)
        if not splits:
            return []
        best: dict[str, list[Form]] = {}
        for stem, lemma, (cost, ending, takes_stress, tag) in splits:
            if tag in best and best[tag][0].source != GUESS and best[tag][0].cost <= cost:
                continue
            is_users = lemma in self.user_words
            if lemma in verbs and tag.startswith(VERB):
                listed = verbs[lemma] if entries or "+Pron" not in tag else []
            elif lemma in entries and self.may_inflect(lemma, ending, tag):
                listed = entries[lemma]
                listed = listed[:1] if tag.startswith((VERB, "Inf")) else listed  # lèggere, but not leggère
                cost += 0.0 if is_users or lemma in self.words else _BORROWED_COST
            else:
                continue
            forms = []
            for rank, entry in enumerate(listed):
                if inflected := self._inflect(entry, lemma, stem, ending, takes_stress):
                    source = USER if is_users else inflected[1]
                    forms.append(Form(inflected[0], f"{lemma}+{tag}", source, cost + rank * VARIANT_COST))
            if forms and (tag not in best or _rank(forms[0]) < _rank(best[tag][0])):
                best[tag] = forms
        if len(best) < 2:
            return best.popitem()[1] if best else []
        first, *others = sorted((form for forms in best.values() for form in forms), key=_rank)
        return [first, *(form for form in others if _is_rival(form, first))]

    def _inflect(self, entry: str, lemma: str, stem: str, ending: str, takes_stress: bool) -> tuple[str, str] | None:
        """A respelling and its source."""
        if len(entry) != len(lemma) or not entry.isalpha() or entry == LETTERS:
            form = self.inflect_loan(entry, ending) if lemma == stem and entry != LETTERS else None
        elif takes_stress:
            return self.weakened(entry[: len(stem)]) + ending, LEXICON
        elif is_stressed(marked := entry[: len(stem)]):
            return marked + ending, LEXICON
        else:
            form = self.stress_stem(marked, lemma, ending)
        return (form.respelling, form.source) if form else None

    def by_rule(self, word: str) -> Form:
        """A compound is read as its parts are."""
        whole = self.as_simple(word)
        prefix = self._prefix.match(word, 0, len(word) - _SHORTEST_PART) if len(word) >= _SHORTEST_COMPOUND else None
        if prefix and (second := self._second_part(word[prefix.end() :], prefix.end())):
            return Form(self.prefixes[prefix[0]][0] + self.after_prefix(second.respelling), word, whole.source)
        return whole

    def _second_part(self, word: str, prefix_length: int) -> Form | None:
        forms = self.listed_forms(word) if word in self.entries else self.inflected(word)
        if forms and forms[0].respelling.isalpha():
            return forms[0]
        return self.as_simple(word) if prefix_length > 3 and len(word) > 6 else None

    def as_simple(self, word: str) -> Form:
        return super().by_rule(word)

    def after_prefix(self, respelling: str) -> str:
        return respelling

    def may_inflect(self, lemma: str, ending: str, tag: str) -> bool:
        """Whether a listed word that verbs.txt lacks can take this ending."""
        return True

    def weakened(self, stem: str) -> str:
        """A stem before a stressed ending."""
        return unstressed(stem)

    def inflect_loan(self, entry: str, ending: str) -> Form | None:
        """A form of a word whose entry is not its spelling with marks."""
        return None

    def stress_stem(self, stem: str, lemma: str, ending: str) -> Form | None:
        """A form that stresses its stem although its lemma does not."""
        return None


def _is_rival(form: Form, first: Form) -> bool:
    """Chance lets many a word be split as a diminutive, or as an imperative with a clitic: pagìne, inìziale."""
    return (
        form.source != GUESS
        and form.cost <= first.cost + _BEAM
        and not form.analysis.endswith(("+Dim", "+Pron"))
        and place_of_stress(form.respelling) != place_of_stress(first.respelling)
    )


def _rank(form: Form) -> tuple[bool, float]:
    return form.source == GUESS, form.cost

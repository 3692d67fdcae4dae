"""From a word to its respellings, by table, inflection or rule, and from a respelling to its phones."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path

from lexicon.candidates import HINT
from lexicon.fst.lookup import Cascade, Machine
from lexicon.language import Language, with_probabilities
from lexicon.languages.romance.respelling import Form, Table, in_alphabet, is_stressed, read_table, unstressed
from lexicon.records import GUESS, LEXICON, STRESS, SYLLABLE_BREAK, USER, Pronunciation, Reading
from lexicon.user_lexicon import UserEntry

LETTERS = "letters"  # the entry of a word that is spelled out
_CUT = "cut"
DOUBT = "?"  # the stress machine ends a word with it when only a default applied
VARIANT_COST = 1.5  # of each later entry of a word
_LONGEST_ACRONYM = 5
_MOST_PARSES = 48
_BEAM = 2.0
_JOINTS = re.compile("['-]")


class RomanceLanguage(Language):
    """The folder adds words.txt and letters.txt, and may add verbs.txt and inflection.grammar.

    pronunciation.grammar begins with the machines `native`, `loan` and `stress`, which are called on their own.
    """

    @cached_property
    def words(self) -> Table:
        return self._table(Path(__file__).with_name("data") / "loans.txt") | self._table(
            self.folder / "data" / "words.txt"
        )

    @cached_property
    def verbs(self) -> Table:
        """Infinitives, marked where the forms that stress the stem have it."""
        return self._table(self.folder / "data" / "verbs.txt")

    @cached_property
    def letter_names(self) -> Table:
        return self._table(self.folder / "data" / "letters.txt")

    @cached_property
    def user_words(self) -> Table:
        return {}

    def _table(self, path: Path) -> Table:
        return {
            self.plain(word): [self.plain(entry) for entry in entries] for word, entries in read_table(path).items()
        }

    def plain(self, word: str) -> str:
        """The one spelling under which tables and rules know the word."""
        return word

    def listed(self, word: str) -> list[str]:
        return self.user_words.get(word) or self.words.get(word, [])

    # From a word to its forms

    def own_readings(self, spoken: str) -> list[Reading]:
        best: dict[str, tuple[float, Reading]] = {}
        for form in sorted(self._spoken_forms(spoken), key=lambda form: form.cost):
            if notation := self._notation(form.respelling):
                best.setdefault(notation, (form.cost, Reading(form.analysis, Pronunciation(notation), form.source)))
        return with_probabilities(best.values()) if best else []

    def _spoken_forms(self, spoken: str) -> list[Form]:
        written, _, hint = spoken.partition(HINT)
        word, forms = self.head(written), self.forms(written)
        if hint == _CUT:  # a fragment is sounded out, not spelled or looked up
            sounded = self.by_rule(self.plain(in_alphabet(word, self.letters)).replace("'", ""))
            forms = [sounded._replace(source=GUESS)] if self.sounds(sounded.respelling) else forms
        return [form._replace(analysis=word) if "+" not in form.analysis else form for form in forms]

    def forms(self, written: str) -> list[Form]:
        """The ways to read a word, whose capitals may show an acronym."""
        lowered = self.head(written)
        native = in_alphabet(lowered, self.letters)
        word = self.plain(native)
        if not word.strip("'-"):
            return []
        if self.listed(word):
            forms = self.listed_forms(word)
        elif _JOINTS.search(word):
            forms = self.joined(written) or [
                form._replace(source=GUESS) for form in self.forms(_JOINTS.sub("", written))
            ]
        else:
            forms = self._unlisted_forms(word, written.isupper())
        return forms if native == lowered else [form._replace(source=GUESS) for form in forms]

    def listed_forms(self, word: str) -> list[Form]:
        """The word's entries, then its readings as a form of one of verbs.txt: capitàno, càpitano."""
        source = USER if word in self.user_words else LEXICON
        forms = [
            Form(entry, word, source, rank * VARIANT_COST) if entry != LETTERS else self.spelled(word, source)
            for rank, entry in enumerate(self.listed(word))
        ]
        verbs = [] if source == USER else self.inflected(word, verbs_only=True)
        return forms + [form._replace(cost=form.cost + 2 * VARIANT_COST) for form in verbs]

    def _unlisted_forms(self, word: str, in_capitals: bool) -> list[Form]:
        if len(word) == 1 or not re.search("[aeiouy]", in_alphabet(word, "")):
            return [self.spelled(word, LEXICON if len(word) == 1 else GUESS)]
        forms = self.inflected(word)
        if forms and forms[0].source != GUESS:
            return forms
        form = self.by_rule(word)
        if forms and form.source == GUESS:
            return forms
        if self.grammar("pronunciation")["native"].best(word) is not None:
            return [form]
        form = form._replace(source=GUESS)
        if len(word) > (_LONGEST_ACRONYM if in_capitals else 3):
            return [form]
        first, second = (self.spelled(word, GUESS), form)[:: 1 if in_capitals else -1]
        return [first, second._replace(cost=VARIANT_COST)]

    def joined(self, written: str) -> list[Form]:
        """The forms of a word with clitics at an apostrophe or hyphen; none if it has no clitics."""
        return []

    def by_rule(self, word: str) -> Form:
        stressed = self.grammar("pronunciation")["stress"].best(word) or word + DOUBT
        return Form(stressed.removesuffix(DOUBT), word, GUESS if stressed.endswith(DOUBT) else LEXICON)

    def spelled(self, word: str, source: str) -> Form:
        """Letter by letter, with the stress on the last."""
        letters = "".join(letter if letter in self.letter_names else in_alphabet(letter, "") for letter in word)
        *others, last = [self.sounds(self.letter_names[letter][0]) for letter in letters] or [""]
        names = [*(self.without_stress(name) for name in others), last]
        return Form(f"[{SYLLABLE_BREAK.join(names)}]", word, source)

    def inflected(self, word: str, verbs_only: bool = False) -> list[Form]:
        """The word as a form of a listed lemma, which lends it its marks."""
        if self._inflection is None:
            return []
        forms: list[Form] = []
        for parse, cost in self._inflection.paths(word, _MOST_PARSES):
            if forms and cost > forms[0].cost + _BEAM:
                break
            stem, lemma_ending, ending, tag = parse.split("/")
            lemma = stem + lemma_ending
            entries = self.verbs.get(lemma, []) if tag == "Verb" else []
            for rank, entry in enumerate(entries or ([] if verbs_only else self.listed(lemma))):
                if form := self._inflect(entry, lemma, stem, ending):
                    source = USER if lemma in self.user_words else form.source
                    forms.append(Form(form.respelling, f"{lemma}+{tag}", source, cost + rank * VARIANT_COST))
        return [form for form in forms if form.source != GUESS] or forms[:1]

    def _inflect(self, entry: str, lemma: str, stem: str, ending: str) -> Form | None:
        if len(entry) != len(lemma) or not entry.isalpha() or entry == LETTERS:
            return self.inflect_loan(entry, ending) if lemma == stem and entry != LETTERS else None
        marked = entry[: len(stem)]
        if is_stressed(ending):
            return Form(unstressed(marked) + ending, lemma)
        if is_stressed(marked):
            return Form(marked + ending, lemma)
        return self.stress_stem(marked, lemma, ending)

    def inflect_loan(self, entry: str, ending: str) -> Form | None:
        """A form of a word whose entry is not its spelling with marks."""
        return None

    def stress_stem(self, stem: str, lemma: str, ending: str) -> Form | None:
        """A form that stresses its stem although its lemma does not."""
        return None

    @cached_property
    def _inflection(self) -> Machine | None:
        return self.grammar("inflection")["inflection"] if (self.folder / "inflection.grammar").exists() else None

    # From a form to its phones

    def sounds(self, respelling: str) -> str:
        """One character a phone, with the stress mark before its vowel.

        Between slashes stands a loan, which the language adapts; between brackets, sounds that are already its own.
        """
        if respelling.startswith("["):
            return respelling[1:-1]
        if respelling.startswith("/"):
            return self.grammar("pronunciation")["loan"].best(respelling[1:-1]) or ""
        return self._letters_to_sounds.best(respelling) or ""

    def _notation(self, respelling: str) -> str | None:
        return self._syllabify.best(self.sounds(respelling))

    def without_stress(self, sounds: str) -> str:
        return sounds.replace(STRESS, "")

    def attach(self, before: str, host: Form, after: str) -> Form:
        """The host with the respellings of unstressed clitics around it."""
        if host.respelling[0] not in "/[":
            return host._replace(respelling=before + host.respelling + after)
        first, last = (self.without_stress(self.sounds(clitics)) if clitics else "" for clitics in (before, after))
        return host._replace(respelling=f"[{first}{self.sounds(host.respelling)}{last}]")

    def stages(self) -> list[str]:
        names = super().stages()
        return names[names.index("stress") + 1 :]

    @cached_property
    def _letters_to_sounds(self) -> Cascade:
        return self.grammar("pronunciation").cascade(self.stages()[: self.stages().index("syllables")])

    @cached_property
    def _syllabify(self) -> Cascade:
        return self.grammar("pronunciation").cascade(self.stages()[self.stages().index("syllables") :])

    def trace(self, spoken: str) -> Iterator[tuple[str, str]]:
        grammar, stages = self.grammar("pronunciation"), self.stages()
        for form in self._spoken_forms(spoken):
            yield "respelling", f"{form.respelling} ({form.analysis}, {form.source})"
            if form.respelling[0] in "/[":
                yield from grammar.trace(self.sounds(form.respelling), stages[stages.index("syllables") :])
            else:
                yield from grammar.trace(form.respelling, stages)

    # The user's lexicon

    def add_entries(self, entries: Sequence[UserEntry]) -> None:
        """A respelled word also inflects and takes clitics."""
        super().add_entries(entries)
        respelled = [(entry.word, self._user_respelling(entry)) for entry in entries if entry.ipa is None]
        for word, respelling in respelled:
            self.user_words.setdefault(self.plain(self.head(word)), []).append(respelling)

    def user_reading(self, entry: UserEntry) -> Reading:
        reading = super().user_reading(entry)
        if entry.ipa is None and (notation := self._notation(self._user_respelling(entry))):
            return reading._replace(pronunciation=Pronunciation(notation))
        return reading

    def _user_respelling(self, entry: UserEntry) -> str:
        """One with an accent is read as it stands; any other as the word that it spells would be."""
        respelling = self.plain(self.lower(entry.pronunciation))
        notation = self._notation(respelling) if is_stressed(respelling) else None
        if notation and self.phones.issuperset(Pronunciation(notation).phones):
            return respelling
        return self.forms(entry.pronunciation or entry.word)[0].respelling

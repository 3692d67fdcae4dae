"""From a word to its respellings, by table, inflection or rule, and from a respelling to its phones."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from math import exp
from operator import attrgetter
from pathlib import Path

from lexicon.candidates import HINT
from lexicon.contexts import Neighbour
from lexicon.fst.lookup import Cascade, Machine
from lexicon.homographs import Homographs
from lexicon.language import Language, with_probabilities
from lexicon.languages.romance.respelling import Form, Table, in_alphabet, is_stressed, read_table
from lexicon.records import GUESS, LEXICON, SECONDARY, STRESS, SYLLABLE_BREAK, USER, Pronunciation, Reading, Word
from lexicon.user_lexicon import UserEntry

LETTERS = "letters"  # the entry of a word that is spelled out
_CUT = "cut"
DOUBT = "?"  # the stress machine ends a word with it when the rule that applied is often wrong
VARIANT_COST = 1.5  # of each later entry of a word
_MELTED_COST = 0.1
_LONGEST_ACRONYM = 5
_JOINTS = re.compile("['-]")
_VOWEL = re.compile("[aeiouyàáèéìíòóùúăâîüắấ]")
_SYLLABLE = re.compile("[^aeiouy]?[aeiouyàáèéìíòóùú]+[^aeiouy]?")
_UNSAYABLE = re.compile("[bcdfgjkmpqtvwxz]{3}")
_PEAK = re.compile("[aeo]|[iu](?![aeo])")
_ACUTE = str.maketrans("aeiou", "áéíóú")
_COST = attrgetter("cost")


class RomanceLanguage(Language):
    """The folder adds words.txt and letters.txt.

    pronunciation.grammar begins with the machines up to `stress`, which are called on their own.
    """

    melting: re.Pattern[str] | None = None  # sounds that may be left out: a reading without them follows

    @cached_property
    def words(self) -> Table:
        return read_table(Path(__file__).with_name("data") / "loans.txt") | self.table("words")

    @cached_property
    def letter_names(self) -> Table:
        return self.table("letters")

    @cached_property
    def user_words(self) -> Table:
        return {}

    @cached_property
    def entries(self) -> Table:
        """Every listed word: the user's, ours, and those of a package."""
        return dict(self.words)

    def table(self, name: str) -> Table:
        return read_table(self.folder / "data" / f"{name}.txt", self.plain)

    def plain(self, word: str) -> str:
        """The one spelling under which tables and rules know the word."""
        return word

    # From a word to its forms

    def own_readings(self, spoken: str) -> list[Reading]:
        said = self.said(self._spoken_forms(spoken))
        readings = ((form.cost, Reading(form.analysis, Pronunciation(n), form.source)) for n, form in said.items())
        return with_probabilities(readings) if said else []

    def variants_of(self, words: Sequence[str]) -> list[tuple[str, dict[str, float]]]:
        """Stage by stage, and foreign words last, so that each stage's tables stay in the processor's cache."""
        entries, users, is_native = self.entries, self._user_readings, self._native.best
        all_forms: list[list[Form]] = []
        foreign = []
        for word, plain in zip(words, self.plain("\n".join(words)).split("\n"), strict=False):
            if not word.isalpha() or (users and self.head(word) in users):
                all_forms.append([])
            elif plain in entries or word.strip(self._small_letters):
                all_forms.append(self.forms(word))
            elif is_native(plain):
                all_forms.append(self._unlisted_forms(plain, word))
            else:
                foreign.append((len(all_forms), plain))
                all_forms.append([])
        for at, plain in foreign:
            all_forms[at] = self._unlisted_forms(plain, words[at])

        found: list[tuple[str, dict[str, float]]] = []
        notation_of, melting = self._notation, self.melting
        for word, forms in zip(words, all_forms, strict=True):
            notation = notation_of(forms[0].respelling) if len(forms) == 1 else None
            if notation and not (melting and melting.search(notation)):
                found.append((forms[0].source, {notation: 1.0}))
            elif said := self.said(forms):
                best = next(iter(said.values()))
                shares = [exp(best.cost - form.cost) for form in said.values()]
                total = sum(shares)
                found.append((best.source, {n: share / total for n, share in zip(said, shares, strict=True)}))
            else:
                found.append(self.variants(word))
        return found

    @cached_property
    def _small_letters(self) -> str:
        return self.lower(self.letters)

    def said(self, forms: list[Form]) -> dict[str, Form]:
        """The cheapest form for each notation, best first."""
        said: dict[str, Form] = {}
        for form in sorted(forms, key=_COST) if len(forms) > 1 else forms:
            if notation := self._notation(form.respelling):
                said.setdefault(notation, form)
        if not self.melting:
            return said
        for notation in [*filter(self.melting.search, said)]:
            form = said[notation]
            said.setdefault(self.melting.sub("", notation), form._replace(cost=form.cost + _MELTED_COST))
        return dict(sorted(said.items(), key=lambda item: item[1].cost)) if len(said) > 2 else said

    def _spoken_forms(self, spoken: str) -> list[Form]:
        written, _, hint = spoken.partition(HINT)
        word, forms = self.head(written), self.forms(written)
        if hint == _CUT:  # a fragment is sounded out, not spelled or looked up
            sounded = self.by_rule(self.plain(in_alphabet(word, self.letters)).replace("'", ""))
            forms = [sounded._replace(source=GUESS)] if self.sounds(sounded.respelling) else forms
        return [form._replace(analysis=word) if "+" not in form.analysis else form for form in forms]

    def forms(self, written: str) -> list[Form]:
        """The ways to read a word, whose capitals may show an acronym."""
        lowered = self.lower(written)
        native = in_alphabet(lowered, self.letters) if lowered.strip(self.letters) else lowered
        word = self.plain(native)
        if word in self.entries:
            forms = self.listed_forms(word)
        elif word.isalpha():
            forms = self._unlisted_forms(word, written)
        elif word.strip("'-"):
            forms = self.joined(written) or [
                form._replace(source=GUESS) for form in self.forms(_JOINTS.sub("", written))
            ]
        else:
            return []
        return forms if native == lowered else [form._replace(source=GUESS) for form in forms]

    def listed_forms(self, word: str) -> list[Form]:
        source = USER if word in self.user_words else LEXICON
        return [
            Form(
                self.spelled(word, source).respelling if entry == LETTERS else entry, word, source, rank * VARIANT_COST
            )
            for rank, entry in enumerate(self.entries[word])
        ]

    def _unlisted_forms(self, word: str, written: str) -> list[Form]:
        if len(word) == 1 or not _VOWEL.search(word):
            return [self.spelled(word, LEXICON if len(word) == 1 else GUESS)]
        forms = self.inflected(word)
        if forms and forms[0].source != GUESS:
            return forms
        if self._native.best(word) is None:
            return self._foreign_forms(word, written.isupper())
        form = self.by_rule(word)
        return forms if forms and form.source == GUESS else self.with_rivals(form, written)

    def _foreign_forms(self, word: str, in_capitals: bool) -> list[Form]:
        """A word that is not spelled as native ones are: English if its lexicon has it, or perhaps an acronym."""
        is_short = len(word) <= (_LONGEST_ACRONYM if in_capitals else 3)
        if in_capitals and _UNSAYABLE.search(word) and not self.loans.is_listed(word):
            return [self.spelled(word, GUESS)]
        may_be_letters = is_short and (in_capitals or not _SYLLABLE.fullmatch(word))
        is_asked = may_be_letters or (is_short and self.loans.is_listed(word))
        if is_asked and self.loans.is_initialism(word.upper() if in_capitals else word):
            return [self.spelled(word, GUESS)]
        if english := self.as_english(word, or_name=not is_short):
            return english
        form = Form(self.by_rule(word).respelling, word, GUESS)
        if not may_be_letters:
            return [form]
        first, second = (self.spelled(word, GUESS), form)[:: 1 if in_capitals else -1]
        return [first, second._replace(cost=VARIANT_COST)]

    def as_english(self, word: str, or_name: bool = False) -> list[Form]:
        loans = self.loans
        if not (self._english_looking.best(word) and (loans.is_listed if or_name else loans.is_ordinary)(word)):
            return []
        if not (or_name and self._as_spelled.best(word)) or loans.is_ordinary(word):
            sounds = loans.native(word)
            return [Form(f"[{self.by_spelling(word, sounds)}]", f"{word}+English", GUESS)] if sounds else []
        vowels = [vowel.start() for vowel in _PEAK.finditer(word)][: loans.stressed_syllable(word) + 1]
        return [Form(self.accented(word, vowels[-1]), f"{word}+English", GUESS)] if vowels else []

    def by_spelling(self, word: str, sounds: str) -> str:
        """A loan's sounds, with what borrowers read from its letters."""
        return sounds

    def accented(self, word: str, at: int) -> str:
        return word[:at] + word[at].translate(_ACUTE) + word[at + 1 :]

    def inflected(self, word: str) -> list[Form]:
        """The word as a form of a listed lemma, which lends it its marks."""
        return []

    def with_rivals(self, ruled: Form, written: str) -> list[Form]:
        """What the rules say of a native word, then any other reading that its context may choose."""
        return [ruled]

    def joined(self, written: str) -> list[Form]:
        """The forms of a word with clitics at an apostrophe or hyphen; none if it has no clitics."""
        return []

    def by_rule(self, word: str) -> Form:
        stressed = self._stress.best(word) or word + DOUBT
        return Form(stressed[:-1], word, GUESS) if stressed[-1] == DOUBT else Form(stressed, word)

    def spelled(self, word: str, source: str) -> Form:
        """Letter by letter, with the stress on the last."""
        letters = "".join(letter if letter in self.letter_names else in_alphabet(letter, "") for letter in word)
        *others, last = [self.sounds(self.letter_names[letter][0]) for letter in letters] or [""]
        names = [*(self.without_stress(name) for name in others), last]
        return Form(f"[{SYLLABLE_BREAK.join(names)}]", word, source)

    @cached_property
    def _native(self) -> Machine:
        return self.grammar("pronunciation")["native"]

    @cached_property
    def _english_looking(self) -> Machine:
        return self.grammar("pronunciation")["english-looking"]

    @cached_property
    def _as_spelled(self) -> Machine:
        return self.grammar("pronunciation")["as-spelled"]

    @cached_property
    def _stress(self) -> Machine:
        return self.grammar("pronunciation")["stress"]

    # From a form to its phones

    def sounds(self, respelling: str) -> str:
        """One character a phone, with the stress mark before its vowel.

        Between slashes stands a loan, which the language adapts; between brackets, sounds that are already its own.
        """
        if respelling.startswith("["):
            return respelling[1:-1]
        if respelling.startswith("/"):
            return self.grammar("loans")["adapt"].best(respelling[1:-1]) or ""
        return self._letters_to_sounds.best(respelling) or ""

    def _notation(self, respelling: str) -> str | None:
        if respelling[:1] in "/[":
            return self._syllabify.best(self.sounds(respelling))
        return self.cascade.best(respelling)

    def without_stress(self, sounds: str) -> str:
        return sounds.replace(STRESS, "").replace(SECONDARY, "")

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

    # The sentence

    def join_clitics(self, alone: list[Word], leaned: list[Word]) -> list[Word]:
        """A clitic keeps its stress where stressed.tsv takes it for another word: el sobre, uno dei due."""
        words = [Neighbour(word.word, "") for word in alone]
        return [alone[at] if self._stressed.reading(words, at, at + 1) else word for at, word in enumerate(leaned)]

    @cached_property
    def _stressed(self) -> Homographs:
        return Homographs(self.folder / "data" / "stressed.tsv")

    # The user's lexicon

    def add_entries(self, entries: Sequence[UserEntry]) -> None:
        """A respelled word also inflects and takes clitics."""
        super().add_entries(entries)
        respelled = [(entry.word, self._user_respelling(entry)) for entry in entries if entry.ipa is None]
        for word, respelling in respelled:
            self.user_words.setdefault(self.plain(self.head(word)), []).append(respelling)
        self.entries.update(self.user_words)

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

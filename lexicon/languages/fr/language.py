"""French: Lexique first, then a word's parts, then rules."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from lexicon.candidates import HINT, WORD, Candidate
from lexicon.homographs import Homographs
from lexicon.language import Language, with_probabilities
from lexicon.languages.fr.linking import Linking, last_tags
from lexicon.languages.fr.sentence import link_words, neighbours
from lexicon.languages.fr.text import refine_candidates
from lexicon.languages.fr.variants import Variants
from lexicon.languages.fr.words import Words
from lexicon.records import STRESS, SYLLABLE_BREAK, Pronunciation, Reading, Token, Word
from lexicon.user_lexicon import UserEntry


class French(Language):
    leaves_plain_words = True

    @cached_property
    def homographs(self) -> Homographs:
        return self._table("homographs")

    @cached_property
    def linking(self) -> Linking:
        return Linking(self, lambda: self.homographs)

    @cached_property
    def words(self) -> Words:
        return Words(self, self.linking, lambda word: self._user_readings.get(word, []))

    def candidates(self, text: str, style: str) -> list[Candidate]:
        expansions = self.grammar("expansions")
        found = refine_candidates(text, super().candidates(text, style), self.words, expansions["feminine"])
        if not self.options:
            return found
        regional = expansions.cascade(["septante", *(self.options & {"huitante"})])
        return [
            c if c.kind == WORD else c._replace(words=tuple((regional.best(" ".join(c.words)) or "").split()))
            for c in found
        ]

    def own_readings(self, spoken: str) -> list[Reading]:
        written, _, hint = spoken.partition(HINT)
        entries = self.words.cut_off(written) if hint == "cut" else self.words.entries(written)
        return with_probabilities(
            (cost, Reading(analysis, Pronunciation(self.cascade.best(phonemes) or ""), source))
            for cost, analysis, phonemes, source in self.linking.forms(written.lower(), entries)
        )

    def variants_of(self, words: Sequence[str]) -> list[tuple[str, dict[str, float]]]:
        of = self._variants.of
        users = self._user_readings
        return [
            of(word) if word.isalpha() and not (users and word.lower() in users) else self.variants(word)
            for word in words
        ]

    @cached_property
    def _variants(self) -> Variants:
        return Variants(self, self.words, self.linking)

    def parse_ipa(self, entry: UserEntry) -> Pronunciation:
        """French IPA is usually written without syllables or stress, which follow from the phones."""
        given = super().parse_ipa(entry)
        if STRESS in given.notation:
            return given
        if SYLLABLE_BREAK in entry.pronunciation:
            *syllables, last = given.syllables
            return Pronunciation.from_syllables([*syllables, last._replace(stressed=True)])
        return Pronunciation(self.cascade.best(self.words.phonemes(given.notation)) or given.notation)

    def trace(self, spoken: str) -> Iterator[tuple[str, str]]:
        written = spoken.partition(HINT)[0]
        for entry in self.words.entries(written):
            yield entry.source, f"{entry.analysis} {entry.phonemes}"
            _, _, phonemes, _ = self.linking.forms(written.lower(), [entry])[0]
            yield "mute e", phonemes
            yield from self.grammar("pronunciation").trace(phonemes)

    def join_clitics(self, alone: list[Word], leaned: list[Word]) -> list[Word]:
        seen = neighbours(alone)
        return [
            own if word is own or self._stressed.reading(seen, at, at + 1) else word
            for at, (own, word) in enumerate(zip(alone, leaned, strict=True))
        ]

    def sandhi(self, tokens: list[Token]) -> list[Token]:
        return link_words(tokens, self.linking, self.liaisons)

    @cached_property
    def _stressed(self) -> Homographs:
        return self._table("stressed")

    @cached_property
    def liaisons(self) -> Homographs:
        return self._table("liaisons")

    def _table(self, name: str) -> Homographs:
        return Homographs(self.folder / "data" / f"{name}.tsv", tags=last_tags)


LANGUAGE = French

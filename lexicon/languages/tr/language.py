"""Turkish, after Oflazer & Inkelas (2006): each morphological analysis paired with its pronunciation."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from math import exp, log
from pathlib import Path

from lexicon.candidates import HINT, PLAIN_COST, WORD, Candidate
from lexicon.fst.lookup import SCALE
from lexicon.fst.word_model import WordModel
from lexicon.languages.tr import letters
from lexicon.languages.tr.casual import Casual
from lexicon.languages.tr.context.model import ContextModel
from lexicon.languages.tr.forms import without_circumflex
from lexicon.languages.tr.guesser import Parse
from lexicon.languages.tr.readings import interleaved, reading_of, with_pronunciation
from lexicon.languages.tr.restoring import Restorer
from lexicon.languages.tr.sandhi import Sandhi
from lexicon.languages.tr.text import TurkishText
from lexicon.languages.tr.words import Words
from lexicon.records import GUESS, LEXICON, Pronunciation, Reading, Token
from lexicon.user_lexicon import UserEntry

CASUAL, RESTORE_LETTERS = "casual", "restore-letters"


class Turkish(TurkishText):
    @cached_property
    def words(self) -> Words:
        return Words()

    def prebuild(self) -> None:
        super().prebuild()
        words = Words()
        words.frequencies.cost("ad")
        words.respeller.origins.nearest("ad", is_name=True)

    def advice(self, words: Sequence[str]) -> list[str]:
        return [] if RESTORE_LETTERS in self.options else letters.advice(words, self.words)

    def word_model(self) -> WordModel:
        return WordModel(
            self.words.stems, self.grammar("morphology"), "suffixes", self.grammar("pronunciation"), self.stages()
        )

    def reading_from_phones(self, analysis: str, pronunciation: Pronunciation, source: str) -> Reading:
        return with_pronunciation(Reading(analysis, pronunciation, source), pronunciation.notation)

    def own_readings(self, spoken: str) -> list[Reading]:
        written, _, hint = spoken.partition(HINT)
        parses = self._parses(written, hint)
        if CASUAL in self.options and hint != "cut":
            parses = [
                (parse._replace(form=form, cost=parse.cost - round(SCALE * log(share))), source)
                for parse, source in parses
                for form, share in self._casual.variants(parse.form)
            ]
        notations = {form: self.cascade.best(form) or "" for form in {parse.form for parse, _ in parses}}
        shares = [exp((parses[0][0].cost - parse.cost) / SCALE) for parse, _ in parses]
        total, word = sum(shares), self.lower(written)
        readings: dict[tuple[str, str], Reading] = {}
        for (parse, source), share in zip(parses, shares, strict=True):
            reading = reading_of(word, parse, notations[parse.form], source, share / total)
            if twin := readings.get(key := (reading.analysis, notations[parse.form])):
                reading = twin._replace(probability=twin.probability + reading.probability)
            readings[key] = reading
        return sorted(readings.values(), key=lambda reading: -reading.probability)

    @cached_property
    def _casual(self) -> Casual:
        return Casual(self.grammar("casual"))

    def _parses(self, written: str, hint: str) -> list[tuple[Parse, str]]:
        if hint == "cut":
            return [(self.words.guesser.whole(self.lower(written)), GUESS)]
        parses = (hint == "letter" and self.words.letter_name(written)) or self.words.parses(written)
        if hint == "num":
            return [pair for pair in parses if "+Num+" in pair[0].lemma] or parses
        return parses

    def variants_of(self, words: Sequence[str]) -> list[tuple[str, dict[str, float]]]:
        """A dictionary spends its time here, so a listed word goes straight from its parses to their phones."""
        if CASUAL in self.options:
            return super().variants_of(words)
        lowered = self.lower("\n".join(words)).split("\n") if words else []  # a hint or a noise mark fits no stem
        found = self.words.pronounce_listed(words, lowered, self.cascade)
        return [
            (LEXICON, shares) if shares else self.variants(spoken) for spoken, shares in zip(words, found, strict=True)
        ]

    @cached_property
    def _disputed(self) -> dict[str, str]:
        from lexicon.languages.tr.listed import disputed_roots

        return disputed_roots()

    def dispute(self, spoken: str) -> tuple[str, str] | None:
        parse, source = self._parses(*spoken.partition(HINT)[::2])[0]
        root = parse.lemma.partition("+")[0]
        rival = self._disputed.get(without_circumflex(root))
        return (root, rival) if rival and source == LEXICON else None

    def interleaved(self, reading: Reading) -> str:
        return interleaved(reading)

    def trace(self, spoken: str) -> Iterator[tuple[str, str]]:
        written, _, hint = spoken.partition(HINT)
        for parse, source in self._parses(written, hint):
            yield "morphology", f"{parse.lemma}{parse.tags.replace('|', '')} ({source}, {parse.cost / SCALE:.1f})"
            yield "form", parse.form
            yield from self.grammar("pronunciation").trace(parse.form, self.stages())

    @cached_property
    def _context(self) -> ContextModel:
        return ContextModel(self.words.frequencies)

    def rank(self, tokens: list[Token]) -> list[Token]:
        return super().rank(self._context.rank(tokens))

    @cached_property
    def _sandhi(self) -> Sandhi:
        return Sandhi(self.grammar("sandhi")["sandhi"], self.vowels, self.words.never_voices)

    def sandhi(self, tokens: list[Token]) -> list[Token]:
        return self._sandhi.apply(tokens)

    def sandhi_variants(self, spoken: str) -> list[str]:
        return self._sandhi.variants(self.readings(spoken))

    def add_entries(self, entries: Sequence[UserEntry]) -> None:
        from lexicon.languages.tr.listed import root_of

        respeller = self.words.respeller
        ipa = [None if entry.ipa is None else self.parse_ipa(entry) for entry in entries]
        self.words.add_roots([root_of(entry, respeller, phones) for entry, phones in zip(entries, ipa, strict=True)])


class LetterlessTurkish(Turkish):
    """A class apart, since a language with its own `candidates` is read by whole lines, which is slower."""

    @cached_property
    def restorer(self) -> Restorer:
        return Restorer(letters.Spellings(self.words), self._context, self.readings)

    def candidates(self, text: str, style: str) -> list[Candidate]:
        """The patterns see the restored line, so that they know Doç. and yüzde."""
        restored, lost = self.restorer.restore(text)
        rivals = [Candidate(start, end, (word,), PLAIN_COST + cost + 0.01, WORD) for start, end, word, cost in lost]
        return super().candidates(restored, style) + rivals


def _turkish(folder: Path, options: Iterable[str] = ()) -> Turkish:
    chosen = frozenset(options)
    return (LetterlessTurkish if RESTORE_LETTERS in chosen else Turkish)(folder, chosen)


LANGUAGE = _turkish

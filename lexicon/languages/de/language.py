"""German: listed words from Wiktionary, and the word model of Möbius (1998) for all others."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cached_property

from lexicon.candidates import HINT
from lexicon.fst.grammar import Grammar
from lexicon.fst.stems import Stem
from lexicon.language import Language, with_probabilities
from lexicon.languages.de.derivation import Derivation
from lexicon.languages.de.index import ENGLISH, Lexicon
from lexicon.languages.de.sentence import keep_particles, weigh_capitals
from lexicon.languages.de.tables import stem_form, weak_forms
from lexicon.languages.de.word_model import UNKNOWN, Piece, WordModel
from lexicon.productivity import Formation
from lexicon.records import GUESS, LEXICON, Morpheme, Pronunciation, Reading, Token, Word, unstressed
from lexicon.user_lexicon import UserEntry

_WITHHOLD = "withhold-entries"
_VARIANT_COST, _OTHER_CASE_COST, _RARE_COST, _WEAK_COST = 1.5, 2.5, 5.0, 1.2
_LONGEST_INITIALISM = 3  # a longer word in capitals is spelled only if it cannot be said
_USER_STEM_COST = 7.0  # below any of the lexicon's
_USER_CLASSES = {"Adj": "Adj", "Verb": "Word", "Adv": "Word"}
_TIED = {"ts": "t͡s", "tʃ": "t͡ʃ", "dʒ": "d͡ʒ", "pf": "p͡f"}
_DETAIL = str.maketrans("ɐ", "ʁ", " .ˈˌːʔə\u032f")  # in which Wiktionary's entries differ for no reason
_FINITE = re.compile("^.{2,4}t$")
_VOWEL = re.compile("[aeiouyäöüé]")
_DIPHTHONG = re.compile("[aɛɔʊ][ɪʊʏ]")

_Form = tuple[float, str, str, str, Sequence[Piece]]  # cost, analysis, form, source, pieces


class German(Language):
    @cached_property
    def lexicon(self) -> Lexicon:
        return Lexicon(self.function_words)

    @cached_property
    def model(self) -> WordModel:
        stems = [self._user_stem(word, readings[0]) for word, readings in self._user_readings.items()]
        return WordModel(self.letters, self.lexicon.stems, self.loans, stems)

    @cached_property
    def _words(self) -> Grammar:
        return self.grammar("words")

    @cached_property
    def _derivation(self) -> Derivation:
        return Derivation(self.model, self.function_words, self._sounds_as_listed)

    def own_readings(self, spoken: str) -> list[Reading]:
        found: dict[str, tuple[float, Reading]] = {}
        for cost, analysis, form, source, pieces in self._forms(spoken):
            notation = self.cascade.best(form)
            if notation and notation not in found:
                morphemes = tuple(Morpheme(piece.text, piece.stem.continuation) for piece in pieces)
                found[notation] = cost, Reading(analysis, Pronunciation(notation), source, 1.0, morphemes)
        if found and (weak := weak_forms().get(word := self.head(spoken))) and _WITHHOLD not in self.options:
            cost, full = next(iter(found.values()))
            for rank, ipa in enumerate(weak.split("|"), 1):
                notation = self.cascade.best(f"#{ipa}") or ""
                notation = unstressed(notation) if word in self.proclitics else notation
                found.setdefault(
                    notation, (cost + rank * _WEAK_COST, full._replace(pronunciation=Pronunciation(notation)))
                )
        if len(found) == 1:
            return [reading for _, reading in found.values()]
        return with_probabilities(found.values())

    def variants_of(self, words: Sequence[str]) -> list[tuple[str, dict[str, float]]]:
        """Most words have one listed pronunciation, or one guess, and a dictionary needs no analysis of either."""
        if self.options:
            return super().variants_of(words)
        rows_of, notation_of, guess = self.lexicon.words.get, self.cascade.best, self.model.form
        letters, users, weak = self.letters.replace("'", ""), self._user_readings, weak_forms()
        found: list[tuple[str, dict[str, float]]] = []
        for spoken in words:
            word, source, notation = spoken.lower(), LEXICON, None
            if len(word) > 1 and not (word.strip(letters) or word in users or word in weak):
                rows = rows_of(word)
                if len(rows) == 1 and "|" not in rows[0] and ENGLISH not in rows[0]:
                    entry, _, _, ipa = rows[0].split("\t")
                    notation = notation_of(stem_form(entry.lower(), ipa))
                elif not rows and self._is_left_to_the_model(spoken, word):
                    source, notation = GUESS, notation_of(guess(word))
            found.append((source, {notation: 1.0}) if notation else self.variants(spoken))
        return found

    def _is_left_to_the_model(self, written: str, word: str) -> bool:
        is_short = len(word) <= _LONGEST_INITIALISM * (1 if written[1:] == word[1:] else 2)
        return not (is_short or not _VOWEL.search(word) or self._with_es(word) or self._words["numeral"].best(word))

    def rank(self, tokens: list[Token]) -> list[Token]:
        return super().rank(weigh_capitals(tokens, self.readings))

    def join_clitics(self, alone: list[Word], leaned: list[Word]) -> list[Word]:
        return keep_particles(alone, leaned)

    def by_rule(self, written: str) -> str | None:
        """What the word model makes of the word without its own entry."""
        _, pieces = self.model.decompose(self._native(written.lower()), withhold=True)
        return self.cascade.best("".join(piece.stem.form for piece in pieces))

    def formations(self, word: str) -> list[Formation]:
        return self._derivation.formations(self._native(self.head(word)))

    def trace(self, spoken: str) -> Iterator[tuple[str, str]]:
        for cost, analysis, form, _, pieces in self._forms(spoken):
            if pieces:
                yield "word model", " ".join(f"{p.text}[{p.stem.continuation}]" for p in pieces) + f" ({cost:g})"
            yield "form", f"{analysis} {form}"
            yield from self.grammar("pronunciation").trace(form)

    def add_entries(self, entries: Sequence[UserEntry]) -> None:
        super().add_entries(entries)
        self.__dict__.pop("model", None)  # the user's words are stems too

    def _forms(self, spoken: str) -> list[_Form]:
        """Cheapest first. The word model is asked only where nothing is listed, so a listed word always wins."""
        written, _, hint = spoken.partition(HINT)
        word = written.lower()
        if hint == "letter" or (len(word) == 1 and word in self.letters):
            return [(0.0, f"{written}+Letter", self._words["spelled"].best(self._native(word)) or "", LEXICON, ())]
        if _WITHHOLD not in self.options and (listed := self._listed(written, word) or self._with_es(word)):
            return listed
        if numeral := self._words["numeral"].best(word):
            return [(0.0, f"{word}+Num", numeral, LEXICON, ())]
        word = self._native(word)
        cost, pieces = self.model.decompose(word, _WITHHOLD in self.options)
        form = "".join(piece.stem.form for piece in pieces)
        said: _Form = (cost, _analysis(written, pieces), form, GUESS, pieces)
        if not self._is_initialism(written, word, pieces):
            return [said]
        return [(0.0, f"{written}+Noun+Abbr", self._words["spelled"].best(word) or form, GUESS, ())]

    def _listed(self, written: str, word: str) -> list[_Form]:
        rows = [row.split("\t") for row in self.lexicon.words.get(word)]
        if len(rows) > 1:
            rows = [row for row in rows if row[0].lower() == word] or rows  # a respelling yields to a word
            if word in self.function_words:
                rows = [row for row in rows if row[0] == word] or rows
            elif not written.isupper():
                rows = [row for row in rows if not row[0].isupper()] or rows
        forms: list[_Form] = []
        for entry, part_of_speech, mark, variants in rows:
            analysis = f"{entry}+{part_of_speech}" if part_of_speech else entry
            entry_cost = (entry != written) * _OTHER_CASE_COST + bool(mark) * _RARE_COST
            if mark == ENGLISH and self.loans.is_listed(word) and (sounds := self.loans.native(word)):
                forms.append((0.0, f"{written}+English", f"#{sounds}", GUESS, ()))
            for rank, ipa in enumerate(variants.split("|")):
                forms.append((rank * _VARIANT_COST + entry_cost, analysis, stem_form(entry.lower(), ipa), LEXICON, ()))
        return sorted(forms)

    def _with_es(self, word: str) -> list[_Form]:
        """A listed word and es: gibt's, wenns, hats."""
        host = word[:-1].removesuffix("'")
        if word[-1] != "s" or not (word[-2:] == "'s" or host in self.function_words or _FINITE.search(host)):
            return []
        forms = [form for form in self._listed(host, host)[:1] if form[1][0].islower() and form[3] == LEXICON]
        return [(cost, f"{analysis}+Clitic", f"{form}+s", LEXICON, ()) for cost, analysis, form, _, _ in forms]

    def _sounds_as_listed(self, word: str, pieces: Sequence[Piece]) -> bool:
        listed = {(self.cascade.best(form[2]) or "").translate(_DETAIL) for form in self._listed(word, word)}
        said = self.cascade.best("".join(piece.stem.form for piece in pieces)) or ""
        return not listed or said.translate(_DETAIL) in listed

    def _native(self, word: str) -> str:
        """The word in German letters."""
        if not word.strip(self.letters):
            return word
        respelt = self._words["native-letters"].best(word) or word
        plain = "".join(c if c in self.letters else unicodedata.normalize("NFKD", c) for c in respelt).lower()
        return "".join(c for c in plain if c in self.letters).strip("'") or "e"

    def _is_initialism(self, written: str, word: str, pieces: Sequence[Piece]) -> bool:
        if not _VOWEL.search(word):
            return True
        if len(word) > 2 * _LONGEST_INITIALISM:
            return False
        if not any(letter.isupper() for letter in written[1:]):
            is_unknown = len(word) <= _LONGEST_INITIALISM and pieces[0].stem.continuation == UNKNOWN
            return is_unknown and self._words["sayable"].best(word) is None
        return len(word) <= _LONGEST_INITIALISM or self._words["sayable"].best(word) is None

    def _user_stem(self, word: str, reading: Reading) -> Stem:
        items = reading.pronunciation.notation.split()
        ipa = "".join(
            _TIED.get(item, item) + "\u032f" * bool(_DIPHTHONG.fullmatch(item)) for item in items if item != "."
        )
        continuation = _USER_CLASSES.get(reading.analysis.rpartition("+")[2], "Noun")
        return Stem(self._native(word), continuation, stem_form(word, ipa), word, _USER_STEM_COST)


def _analysis(written: str, pieces: Sequence[Piece]) -> str:
    """`Arbeit~s#Amt+Noun`: # between the members of a compound, ~ beside an affix."""
    text, previous = "", "-"
    for piece in pieces:
        begins_member = piece.stem.form.startswith("#") and not previous.endswith("-")
        keeps_capital = not piece.is_affix and piece.stem.lemma.lower() == piece.text
        text += ("#" if begins_member else "~") + (piece.stem.lemma if keeps_capital else piece.text)
        previous = piece.stem.form
    classes = (piece.stem.continuation for piece in reversed(pieces))
    tags = (tag for name in classes for tag in ("Noun", "Adj", "Verb") if tag in name)
    return f"{text[1:]}+{'Noun' if written[0].isupper() else next(tags, 'Noun')}"


LANGUAGE = German

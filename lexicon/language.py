"""What the analyzer asks of a language. As it stands, this class runs a language made of grammar files alone."""

from __future__ import annotations

import re
import tomllib
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from math import exp
from pathlib import Path
from typing import Any

from lexicon.candidates import HINT, PIECE, Candidate, convention_candidates, pattern_candidates, plain_candidate
from lexicon.errors import GrammarError, HeceError
from lexicon.fst.grammar import Grammar
from lexicon.fst.lattice import Lattice
from lexicon.fst.lookup import Cascade
from lexicon.fst.patterns import Patterns
from lexicon.fst.word_model import WordModel
from lexicon.grammars import load_grammar
from lexicon.homographs import Homographs
from lexicon.loans import Loans, english_letters
from lexicon.records import (
    LEXICON,
    STRESS,
    STRESSES,
    SYLLABLE_BREAK,
    USER,
    Pronunciation,
    Reading,
    Token,
    Variants,
    Word,
    unstressed,
)
from lexicon.user_lexicon import UserEntry

FORMAT_VERSION = 1  # of language.toml
STYLES = ("spoken", "verbatim")
NOISE_MARKS, NOISE_PHONE = ("[", "<"), "spn"  # [laughter] and <unk> are words with this one phone
_TABLES: dict[str, dict[str, type]] = {
    "lexicon": {"file": str, "grammar": str, "joined": bool},
    "affixes": {"grammar": str},
    "guesser": {"file": str, "one_stress": bool},
    "syllables": {"onsets": str, "primary": str, "secondary": str},
}
_HINTS = re.compile(f"{re.escape(HINT)}.*")


class Language:
    """A folder holds language.toml, pronunciation.grammar and, if it has numbers, expansions.grammar."""

    # For one with its own `candidates` or `choose`: a line of bare words that no pattern touches stays as it is.
    leaves_plain_words = False

    def __init__(self, folder: Path, options: Iterable[str] = ()) -> None:
        self.folder = folder
        self.code = folder.name
        self.manifest = manifest = read_manifest(folder / "language.toml")
        self.name: str = manifest["name"]
        self.letters: str = manifest["letters"]
        self.encodings: list[str] = manifest.get("encodings", [])
        self.vowels = frozenset[str](manifest["vowels"].split())
        self.phones = self.vowels | frozenset[str](manifest["consonants"].split())
        self.function_words = frozenset[str](manifest.get("function_words", "").split())
        self.proclitics = frozenset[str](manifest.get("proclitics", "").split())
        self.enclitics = frozenset[str](manifest.get("enclitics", "").split())
        self.known_options: dict[str, str] = manifest.get("options", {})
        self.options = frozenset(options)
        self.with_audio: dict[str, Any] = manifest.get("with_audio", {})  # the `options` and `sandhi` of alignments
        if unknown := sorted(self.options - self.known_options.keys()):
            choices = ", ".join(self.known_options) or "none"
            raise HeceError(f'{self.name} has no option "{unknown[0]}". Its options: {choices}.')
        self._scripts = {_script(letter) for letter in self.letters}
        self._has_loans = (folder / "loans.grammar").is_file()
        self._patterns: dict[str, Patterns | None] = {}
        self._user_readings: dict[str, list[Reading]] = {}

    def grammar(self, name: str) -> Grammar:
        return load_grammar(self.folder / f"{name}.grammar")

    def prebuild(self) -> None:
        """Builds all that the wheel carries for this language."""
        for path in sorted(self.folder.glob("*.grammar")):
            load_grammar(path)

    # From a line to its spoken words

    def lower(self, text: str) -> str:
        return text.lower()

    def head(self, spoken: str) -> str:
        """A spoken word as transcripts and dictionaries write it."""
        return self.lower(spoken.partition(HINT)[0])

    def heads(self, words: Sequence[str]) -> list[str]:
        """`head` of each word, in one pass over them all."""
        return self.lower(_HINTS.sub("", "\n".join(words))).split("\n") if words else []

    def is_readable(self, word: str) -> bool:
        """Whether the word is in the language's script. Any other is reported, not guessed."""
        lowered = self.lower(word)
        return (
            not lowered.strip(self.letters)
            or all(_script(letter) in self._scripts for letter in lowered if letter.isalpha())
            or (self._has_loans and bool(english_letters(word)))
        )

    def advice(self, words: Sequence[str]) -> list[str]:
        """Warnings about a corpus, from a sample of its words as they are written."""
        return []

    def patterns(self, style: str) -> Patterns | None:
        """The machine of expansions.grammar that is named after the style, or else `spoken`."""
        if style not in self._patterns:
            grammar = self.grammar("expansions") if (self.folder / "expansions.grammar").exists() else None
            self._patterns[style] = Patterns(grammar, style if style in grammar else STYLES[0]) if grammar else None
        return self._patterns[style]

    def candidates(self, text: str, style: str) -> list[Candidate]:
        return self.stretch_candidates(text, style, 0, len(text))

    def stretch_candidates(self, text: str, style: str, start: int, end: int) -> list[Candidate]:
        """Those of a cleaned line, or of a stretch between its spaces that no match runs out of."""
        pieces = [match.span() for match in PIECE.finditer(text, start, end)]
        found = [plain_candidate(text, first, last, self.is_readable) for first, last in pieces]
        found += list(convention_candidates(text, found, self.parse_ipa))
        if patterns := self.patterns(style):
            found += pattern_candidates(text, pieces, patterns)
        return found

    def choose(self, lattice: Lattice[Candidate]) -> list[Candidate]:
        return lattice.best_path()

    def filtered(self, lattice: Lattice[Candidate]) -> list[Candidate]:
        """The candidates that the language model leaves, for a trace. Empty without a model."""
        return []

    # From a spoken word to its readings

    @cached_property
    def cascade(self) -> Cascade:
        return self.grammar("pronunciation").cascade(self.stages())

    def stages(self) -> list[str]:
        """The machines of pronunciation.grammar. One that is named after an option runs only under it."""
        names = self.grammar("pronunciation").names
        return [name for name in names if name in self.options or name not in self.known_options]

    def readings(self, spoken: str) -> list[Reading]:
        """Best first, out of context. The user's entries win."""
        if spoken.startswith(NOISE_MARKS):
            return [self.reading_from_phones(f"{spoken}+Noise", Pronunciation(NOISE_PHONE), LEXICON)]
        written, _, hint = spoken.partition(HINT)
        if hint.startswith("/"):
            inline = self.parse_ipa(UserEntry(written, hint, "", (), "inline phones"))
            return [self.reading_from_phones(f"{written}+Unknown", inline, USER)]
        return self._user_readings.get(self.head(spoken)) or self.own_readings(spoken)

    def reading_from_phones(self, analysis: str, pronunciation: Pronunciation, source: str) -> Reading:
        """A language adds its own notations."""
        return Reading(analysis, pronunciation, source)

    def own_readings(self, spoken: str) -> list[Reading]:
        return self.lent_readings(spoken) or self.ruled_readings(self.head(spoken))

    @cached_property
    def loans(self) -> Loans:
        return Loans(self.grammar("loans"))

    def lent_readings(self, spoken: str) -> list[Reading]:
        """In a folder with loans.grammar, a word in Latin letters that the language lacks is taken for English."""
        is_foreign = self._has_loans and self.head(spoken).replace("'", "").strip(self.letters)
        return self.loans.readings(spoken.partition(HINT)[0]) if is_foreign else []

    def ruled_readings(self, word: str) -> list[Reading]:
        notation = self.cascade.best(word)
        return [Reading(word, Pronunciation(notation))] if notation else []

    def variants(self, spoken: str) -> Variants:
        """The distinct pronunciations of `readings`. A language overrides it only to be faster."""
        readings = self.readings(spoken)
        probabilities: dict[str, float] = {}
        for reading in readings:
            notation = reading.pronunciation.notation
            probabilities[notation] = probabilities.get(notation, 0.0) + reading.probability
        return Variants(readings[0].source if readings else LEXICON, probabilities)

    def variants_of(self, words: Sequence[str]) -> list[tuple[str, dict[str, float]]]:
        """`variants` of each word, as plain pairs. A language overrides it only to be faster."""
        return list(map(self.variants, words))

    def dispute(self, spoken: str) -> tuple[str, str] | None:
        """The word's root, if its labellings disagree, and the label that was ruled against."""
        return None

    def word_model(self) -> WordModel | None:
        return None

    def interleaved(self, reading: Reading) -> str:
        """The analysis with each morpheme's sounds before its tags, where the language pairs them."""
        return reading.analysis

    def trace(self, spoken: str) -> Iterator[tuple[str, str]]:
        """(stage, its result) on the way from a word to its pronunciations."""
        return self.grammar("pronunciation").trace(self.head(spoken), self.stages())

    # The sentence

    @cached_property
    def homographs(self) -> Homographs | None:
        """The rules that language.toml names."""
        name = self.manifest.get("homographs")
        return Homographs(self.folder / str(name)) if name else None

    def rank(self, tokens: list[Token]) -> list[Token]:
        """Orders each word's readings by their probability in this sentence."""
        return self.homographs.rank(tokens) if self.homographs else tokens

    def as_clitic(self, word: Word) -> Word:
        """One of language.toml's proclitics or enclitics, where it leans on a neighbour."""
        return word._replace(
            readings=tuple(
                reading._replace(pronunciation=Pronunciation(unstressed(reading.pronunciation.notation)))
                for reading in word.readings
            )
        )

    def join_clitics(self, alone: list[Word], leaned: list[Word]) -> list[Word]:
        """A phrase's words with their own stress, and with its clitics unstressed. A language adds its exceptions."""
        return leaned

    def sandhi(self, tokens: list[Token]) -> list[Token]:
        """Applies the changes that words cause in their neighbours."""
        return tokens

    def sandhi_variants(self, spoken: str) -> list[str]:
        """The notations that `sandhi` can give the word, beyond its own."""
        return []

    def rare_readings(self, head: str) -> list[Reading]:
        """Those that only a sentence may give the word, so that a dictionary has them though `readings` does not."""
        return []

    # The user's lexicon

    def add_entries(self, entries: Sequence[UserEntry]) -> None:
        for entry in entries:
            head = self.head(entry.word)
            readings = [*self._user_readings.get(head, ()), self.user_reading(entry)]
            self._user_readings[head] = with_probabilities(
                (float(rank), reading) for rank, reading in enumerate(readings)
            )

    def user_reading(self, entry: UserEntry) -> Reading:
        analysis = "+".join(filter(None, [entry.word, entry.part_of_speech]))
        if entry.ipa is not None:
            return self.reading_from_phones(analysis, self.parse_ipa(entry), USER)
        respelling = entry.pronunciation or entry.word
        readings = self.own_readings(respelling) if PIECE.fullmatch(respelling) and self.is_readable(respelling) else []
        if not readings:
            raise entry.error(f'"{respelling}" is not one word of {self.name} letters. Put IPA between slashes.')
        return readings[0]._replace(analysis=analysis, source=USER, morphemes=())

    def parse_ipa(self, entry: UserEntry) -> Pronunciation:
        """The entry's IPA, with or without spaces. Without dots, each vowel takes one consonant as its onset."""
        known = sorted(self.phones | {*STRESSES, SYLLABLE_BREAK}, key=len, reverse=True)
        rest = (entry.ipa or "").replace("'", STRESS).replace(":", "ː").replace("g", "ɡ").replace("\u0361", "")
        if "r" not in self.phones:
            rest = rest.replace("r", "ɾ" if "ɾ" in self.phones else "ʁ")
        syllables: list[list[str]] = [[]]
        while rest := rest.lstrip():
            item = next((item for item in known if rest.startswith(item)), None)
            if item is None and rest[0] == "^" and rest[1:2].isalnum():
                item = rest[:2]
            if item is None:
                raise entry.error(f'"{rest[0]}" is no phone of {self.name}. They are: {" ".join(sorted(self.phones))}')
            rest, current = rest[len(item) :], syllables[-1]
            if item in (*STRESSES, SYLLABLE_BREAK) and self.vowels.intersection(current):
                syllables.append([])
            elif (
                item in self.vowels and self.vowels.intersection(current) and SYLLABLE_BREAK not in entry.pronunciation
            ):
                syllables.append([current.pop()] if current[-1] in self.phones - self.vowels else [])
            if item != SYLLABLE_BREAK:
                syllables[-1].insert(0 if item in STRESSES else len(syllables[-1]), item)
        if not all(self.phones.intersection(syllable) for syllable in syllables):
            raise entry.error(f"{entry.pronunciation} has a syllable without phones.")
        return Pronunciation(f" {SYLLABLE_BREAK} ".join(map(" ".join, syllables)))


def with_probabilities(weighted: Iterable[tuple[float, Reading]]) -> list[Reading]:
    """The readings, cheapest first, with probabilities from their costs (negative natural logarithms)."""
    ordered = sorted(weighted, key=lambda pair: pair[0])
    shares = [exp(ordered[0][0] - cost) for cost, _ in ordered]
    total = sum(shares)
    return [  # _replace takes three times as long
        Reading(analysis, pronunciation, source, share / total, morphemes, notations)
        for share, (_, (analysis, pronunciation, source, _, morphemes, notations)) in zip(shares, ordered, strict=True)
    ]


def _script(letter: str) -> str:
    return unicodedata.name(letter, "").partition(" ")[0]


def read_manifest(path: Path) -> dict[str, Any]:
    try:
        manifest = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except OSError as error:
        raise GrammarError(f"{path}: {error.strerror}.") from None
    except ValueError as error:
        raise GrammarError(f"{path}: {error}.") from None
    for key in ("name", "letters", "vowels", "consonants"):
        if not isinstance(manifest.get(key), str):
            raise GrammarError(f'{path}: it needs a line {key} = "…".')
    if manifest.get("format", FORMAT_VERSION) != FORMAT_VERSION:
        raise GrammarError(f"{path}: this Hece reads format {FORMAT_VERSION}, not {manifest['format']}. Upgrade Hece.")
    for name, kinds in _TABLES.items():
        table = manifest.get(name, {})
        if not isinstance(table, dict) or not all(
            isinstance(value, kinds.get(key, ())) for key, value in table.items()
        ):
            keys = ", ".join(f"{key} = {'true' if kind is bool else '…'}" for key, kind in kinds.items())
            raise GrammarError(f"{path}: [{name}] must be a table, and may hold: {keys}.")
    return manifest

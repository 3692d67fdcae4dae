"""A language whose words are data: a listed lexicon, an affix grammar over it, and a learnt guesser for the rest."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from math import log
from pathlib import Path
from typing import Any

from lexicon.affixes import Listed, affixed
from lexicon.candidates import PLAIN_COST, WORD, Candidate
from lexicon.errors import GrammarError, place
from lexicon.fst.lookup import Cascade
from lexicon.grammars import cache_owner
from lexicon.guesser import Guesser, cached_guesser, stored_guesser
from lexicon.language import Language, with_probabilities
from lexicon.packages import Index, cached_index
from lexicon.records import GUESS, LEXICON, STRESSES, SYLLABLE_BREAK, USER, Pronunciation, Reading
from lexicon.syllables import Syllabifier
from lexicon.text.cleaning import tidy
from lexicon.text.decoding import read_text
from lexicon.user_lexicon import UserEntry

_MARKS = frozenset((*STRESSES, SYLLABLE_BREAK))
_JOINED = re.compile(r"(?<![\w'])'?\w+(?:[-'.&·:]\w+)*'?(?!\w)")  # may be one word that a line's pieces cut apart


class ListedLanguage(Language):
    """Runs the tables [lexicon], [affixes], [guesser] and [syllables] of language.toml; see docs/learning.md.

    A built-in language adds a package's entries with `package_rows` and `package_sources`.
    """

    def package_rows(self) -> Iterable[tuple[str, Listed]]:
        """A word of the folder's own lexicon has none of these."""
        return ()

    def package_sources(self) -> list[Path | str]:
        """All that `package_rows` depends on."""
        return []

    # From a word to its readings

    def own_readings(self, spoken: str) -> list[Reading]:
        word = self.head(spoken)
        return (
            self.listed_readings(word)
            or self.affixed_readings(word)
            or self.lent_readings(spoken)
            or self.ruled_readings(word)
            or self.guessed_readings(word)
        )

    def entries(self, word: str) -> list[Listed]:
        rows = (row.split("\t") for row in self.listed.get(word))
        return [Listed(phones, tags, float(probability)) for phones, tags, probability in rows]

    def listed_readings(self, word: str) -> list[Reading]:
        return self._readings((-log(share), word + tags, phones, LEXICON) for phones, tags, share in self.entries(word))

    def affixed_readings(self, word: str) -> list[Reading]:
        if "affixes" not in self.manifest:
            return []
        grammar = self.grammar(self._table("affixes").get("grammar", "affixes"))
        found = affixed(word, grammar, lambda stem: self._user_stems.get(stem) or self.entries(stem))
        return self._readings(
            (cost, analysis, phones, GUESS if is_guess else USER if self._user_stems.keys() & stems else LEXICON)
            for analysis, phones, cost, stems, is_guess in found
        )

    def ruled_readings(self, word: str) -> list[Reading]:
        """By the letter rules of pronunciation.grammar, if there are any and they take the word."""
        return super().ruled_readings(word) if self._has_letter_rules else []

    def guessed_readings(self, word: str) -> list[Reading]:
        accept = self.syllabifier.has_one_stress if self._table("guesser").get("one_stress") else None
        guesses = self.guesser.guesses(word, accept) if self.guesser else []
        return self._readings((-log(share), f"{word}+Unknown", phones, GUESS) for phones, share in guesses)

    def notation(self, phones: str) -> str | None:
        """Of an entry's phones: by the lexicon's own grammar, or else with syllables found by their onsets."""
        return self._entry_rules.best(phones) if self._entry_rules else self.syllabifier.notation(phones)

    def _readings(self, found: Iterable[tuple[float, str, str, str]]) -> list[Reading]:
        best: dict[tuple[str, str], tuple[float, Reading]] = {}
        for cost, analysis, phones, source in found:
            if notation := self.notation(phones):
                reading = self.reading_from_phones(analysis, Pronunciation(notation), source)
                best.setdefault((analysis, notation), (cost, reading))
        return with_probabilities(best.values())

    def trace(self, spoken: str) -> Iterator[tuple[str, str]]:
        word = self.head(spoken)
        for stage in ("listed", "affixed", "lent", "ruled", "guessed"):
            if readings := getattr(self, f"{stage}_readings")(word):
                yield from super().trace(word) if stage == "ruled" else ()
                yield from ((stage, f"{own.analysis} → {own.pronunciation.notation}") for own in readings)
                return

    # The text

    def lower(self, text: str) -> str:
        return (text.replace("I", "ı").replace("İ", "i") if "ı" in self.letters else text).lower()

    def stretch_candidates(self, text: str, style: str, start: int, end: int) -> list[Candidate]:
        """With `joined`, a listed word such as well-known, 'tis or b2b stays whole."""
        found = super().stretch_candidates(text, style, start, end)
        for match in _JOINED.finditer(text, start, end) if self._table("lexicon").get("joined") else ():
            first, last = match.span()
            opening, closing = match[0].startswith("'"), match[0].endswith("'")
            for left, right in dict.fromkeys((first + a, last - b) for a in (0, opening) for b in (0, closing)):
                if not text[left:right].isalpha() and self.lower(text[left:right]) in self.listed:
                    found.append(Candidate(left, right, (text[left:right],), PLAIN_COST, WORD))
        return found

    # The user's lexicon

    def add_entries(self, entries: Sequence[UserEntry]) -> None:
        """The user's words are stems too."""
        super().add_entries(entries)
        for word in dict.fromkeys(self.head(entry.word) for entry in entries):
            said = ((self.entry_phones(own.pronunciation), own.probability) for own in self._user_readings[word])
            self._user_stems[word] = [Listed(phones, "", share) for phones, share in said if phones]

    def entry_phones(self, pronunciation: Pronunciation) -> str:
        """The way back from `notation`. A language whose lexicon has a grammar overrides it."""
        if self._entry_rules:
            return ""
        marks = _MARKS if self.syllabifier.stress_of else {SYLLABLE_BREAK}
        return " ".join(item for item in pronunciation.notation.split() if item not in marks)

    def parse_ipa(self, entry: UserEntry) -> Pronunciation:
        """The lexicon's own phones need not be IPA."""
        phones = entry.ipa or ""
        if not self._entry_rules and self.phones.issuperset(set(phones.split()) - _MARKS or [""]):
            return Pronunciation(self.syllabifier.notation(phones))
        return super().parse_ipa(entry)

    # Loading

    @cached_property
    def listed(self) -> Index:
        rows = lambda: ((word, "\t".join(map(str, entry))) for word, entry in self._rows())  # noqa: E731
        return cached_index(f"{cache_owner(self.folder)}-listed", self._sources(), rows)

    @cached_property
    def guesser(self) -> Guesser | None:
        if "guesser" not in self.manifest:
            return None
        if name := self._table("guesser").get("file"):
            return stored_guesser(self.folder / name)
        return cached_guesser(f"{cache_owner(self.folder)}-guesser", self._sources(), self.guesser_entries)

    def guesser_entries(self) -> Iterable[tuple[str, Sequence[str]]]:
        """What a guesser without a file learns from."""
        return dict.fromkeys((word, tuple(self.syllabifier.for_learning(own.phones))) for word, own in self._rows())

    @cached_property
    def syllabifier(self) -> Syllabifier:
        return Syllabifier(self.vowels, self.phones, self._table("syllables"))

    @cached_property
    def _user_stems(self) -> dict[str, list[Listed]]:
        return {}

    @cached_property
    def _entry_rules(self) -> Cascade | None:
        name = self._table("lexicon").get("grammar")
        return self.cascade if name == "pronunciation" else self.grammar(name).cascade() if name else None

    @cached_property
    def _has_letter_rules(self) -> bool:
        is_for_entries = self._table("lexicon").get("grammar") == "pronunciation"
        return not is_for_entries and (self.folder / "pronunciation.grammar").is_file()

    @cached_property
    def _file(self) -> Path | None:
        name = self._table("lexicon").get("file")
        if name and not (self.folder / name).is_file():
            raise GrammarError(f"{self.folder / name}: no such file, though language.toml names it as the lexicon.")
        return self.folder / name if name else None

    def _table(self, name: str) -> dict[str, Any]:
        table: dict[str, Any] = self.manifest.get(name, {})
        return table

    def _sources(self) -> list[Path | str]:
        own = [Path(__file__), Path(__file__).with_name("syllables.py"), *filter(None, [self._file])]
        return [*own, self.letters, " ".join(sorted(self.vowels) + sorted(self.phones)), *self.package_sources()]

    def _rows(self) -> Iterator[tuple[str, Listed]]:
        own = list(self._file_rows(self._file)) if self._file else []
        words = {word for word, _ in own}
        yield from own
        yield from (row for row in self.package_rows() if row[0] not in words)

    def _file_rows(self, path: Path) -> Iterator[tuple[str, Listed]]:
        """word, phones, and then a probability, tags, or both."""
        for number, line in enumerate(read_text(path, None, self).splitlines(), 1):
            if not line.strip() or line.startswith("# ") or line == "#":
                continue
            word, phones, *more = [" ".join(cell.split()) for cell in f"{line}\t".split("\t")]
            tags = "".join(cell for cell in more if cell.startswith("+"))
            numbers = [cell.replace(",", ".") for cell in more if cell and not cell.startswith(("+", "#"))]
            is_share = len(numbers) < 2 and all(re.fullmatch(r"0?\.\d*[1-9]\d*|1(\.0*)?", cell) for cell in numbers)
            if not (word and phones and is_share):
                raise GrammarError(
                    f"{place(path, number)}: expected a word, its phones, and perhaps a probability up to 1 and"
                    " tags such as +Verb, separated by tabs."
                )
            if not self._entry_rules and (unknown := sorted(set(phones.split()) - self.phones - _MARKS)):
                raise GrammarError(
                    f'{place(path, number)}: "{unknown[0]}" is no phone of {self.name}.'
                    " Mend it, or add it to the vowels or consonants of language.toml."
                )
            yield self.lower(tidy(word).text), Listed(phones, tags, float(numbers[0]) if numbers else 1.0)

"""A word's analyses and phonemes: from the lists, from its parts, or guessed from its letters."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable
from functools import lru_cache

from lexicon.language import Language
from lexicon.languages.fr.guessing import Guessing, plain_letters
from lexicon.languages.fr.lexique import Lexique, bare, read_table, with_costs
from lexicon.languages.fr.linking import PART_BREAK, Entry, Linking
from lexicon.languages.fr.rules import Rules
from lexicon.records import GUESS, LEXICON, USER, Reading

_NAME_COST = {True: -2.5, False: 1.0}  # against the common words of the same spelling, by whether it has a capital
_LONG_NAME = 6  # is known even with other accents: Vénézuela


class Words:
    def __init__(self, language: Language, linking: Linking, user_readings: Callable[[str], list[Reading]]) -> None:
        rules = Rules(language)
        self._by_rule = rules.say
        self.lexique = Lexique(rules)
        self.lexique.index  # noqa: B018  (a missing extra is reported before any work is done)
        self._own = read_table(language.folder / "data" / "words.tsv")
        self._names = {name.lower(): rows for name, rows in read_table(language.folder / "data" / "names.tsv").items()}
        self.ours = self._own.keys() | self._names.keys()
        self._bare_names = {bare(name): name for name in self._names}
        self.guessing = Guessing(language, rules, self.lexique, self._listed)
        self._grammar = language.grammar("words")
        self._linking = linking
        self._user_readings = user_readings
        self.entries = lru_cache(maxsize=1 << 14)(self._entries)

    def is_users(self, word: str) -> bool:
        return bool(self._user_readings(word))

    def is_listed(self, word: str) -> bool:
        return bool(word in self.ours or self.lexique.entries(word))

    def is_feminine(self, entry: Entry) -> bool:
        return "Fem" in entry.tags or self._grammar["feminine"].best(entry.analysis) is not None

    def cut_off(self, written: str) -> list[Entry]:
        return self.guessing.cut_off(written.lower()) or self.entries(written)

    def _entries(self, written: str) -> list[Entry]:
        """Cheapest first, and never none. Capitals in the word are evidence of a name."""
        word = written.lower()
        found = self._listed(word, written != word)
        if not found and not word.isalpha():
            found = self._elided(written) or self._compound(written)
        found = found or self.guessed(written)
        if self._linking.is_aspirated(word) and "-" not in word and "'" not in word:
            found = [entry._replace(analysis=f"{entry.analysis}+Aspirated") for entry in found]
        return sorted(found, key=lambda entry: entry.cost) if len(found) > 1 else found

    def _part(self, written: str) -> list[Entry]:
        """The entries of a word within a larger one, where the user's lexicon wins too."""
        return [
            Entry(reading.analysis, self.phonemes(reading.pronunciation.notation), float(rank), USER)
            for rank, reading in enumerate(self._user_readings(written.lower()))
        ] or self.entries(written)

    # Listed words

    def _listed(self, word: str, capital: bool = False) -> list[Entry]:
        if word not in self.ours:
            return self.lexique.entries(word)
        if own := self._own.get(word):
            found = with_costs([row._replace(sounds=self.phonemes(row.sounds)) for row in own])
        else:
            found = self.lexique.entries(word)
        for rank, row in enumerate(self._names.get(word, [])):
            found.append(Entry(row.analysis, self.phonemes(row.sounds), _NAME_COST[capital] + rank, LEXICON))
        return found

    def phonemes(self, ipa: str) -> str:
        return self._grammar["from-ipa"].best(ipa) or ""

    # Words with parts

    def _elided(self, written: str) -> list[Entry]:
        clitic, apostrophe, host = written.partition("'")
        if not host or clitic.lower() + apostrophe not in self._own:
            return []
        clitics = self._listed(clitic.lower() + apostrophe)
        return [
            _joined(self._linking.likeliest(clitic.lower() + apostrophe, clitics, host.lower(), entry), entry)
            for entry in self._part(host)
        ]

    def _compound(self, written: str) -> list[Entry]:
        first, *rest = parts = written.split("-")
        if not rest or not all(parts):
            return []
        word, entries = first.lower(), self._part(first)
        for number, part in enumerate(rest, 1):
            form = part.lower()
            following = self._listed(f"-{form}" if number == len(rest) else f"-{form}-") or self._part(part)
            left = self._linking.likeliest(word, entries, form, following[0])
            entries = [_joined(self._linking.before_hyphen(word, left, form, entry), entry) for entry in following]
            word += f"-{form}"
        return entries

    # Unknown words

    def guessed(self, written: str) -> list[Entry]:
        word = written.lower()
        if name := self._bare_names.get(word if word.isascii() or len(word) < _LONG_NAME else bare(word)):
            return [entry._replace(source=GUESS) for entry in self._listed(name, written.istitle())]
        return self.guessing.entries(written) or [self._spelled(plain_letters(word))]

    def _spelled(self, word: str) -> Entry:
        names = (self._own[letter][-1].sounds for letter in unicodedata.normalize("NFD", word) if letter in self._own)
        # A letter that has no French name still needs a sound to stand for it.
        return Entry(f"{word}+Noun+Spelled", self.phonemes("".join(names)) or "ə", 0.0, GUESS)


def _joined(left: Entry, right: Entry) -> Entry:
    sources = (left.source, right.source)
    source = GUESS if GUESS in sources else USER if USER in sources else LEXICON
    return Entry(left.analysis + PART_BREAK + right.analysis, left.phonemes + right.phonemes, right.cost, source)

"""A word's analyses and phonemes: from the lists, from its parts, or guessed from its letters."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterator
from difflib import SequenceMatcher
from functools import lru_cache
from math import log

from lexicon.language import Language
from lexicon.languages.fr.lexique import Lexique, Listed, bare, read_table
from lexicon.languages.fr.linking import PART_BREAK, Entry, Linking
from lexicon.records import GUESS, LEXICON, USER, Reading

_NOISE = 0.002  # below this share of its word, a row that adds no pronunciation is a slip of Lexique's tagger
_NAME_COST = {True: -2.5, False: 1.0}  # against the common words of the same spelling, by whether it has a capital
_SHORTEST_STEM = 4
_MOST_GUESSES = 8
_SOUNDED_ACCENTS = "çéèêëïôüâñ"


class Words:
    def __init__(self, language: Language, linking: Linking, user_readings: Callable[[str], list[Reading]]) -> None:
        self.lexique = Lexique()
        self.lexique.index  # noqa: B018  (a missing extra is reported before any work is done)
        self._own = read_table(language.folder / "data" / "words.tsv")
        self._names = {name.lower(): rows for name, rows in read_table(language.folder / "data" / "names.tsv").items()}
        self._bare_names = {bare(name): name for name in self._names}
        self._initials = language.grammar("expansions")["initials"]
        self._letters = language.grammar("letters").cascade()
        self._grammar = language.grammar("words")
        self._linking = linking
        self._user_readings = user_readings
        self.entries = lru_cache(maxsize=1 << 14)(self._entries)

    def is_users(self, word: str) -> bool:
        return bool(self._user_readings(word))

    def is_listed(self, word: str) -> bool:
        return bool(word in self._own or word in self._names or self.lexique.get(word))

    def is_feminine(self, entry: Entry) -> bool:
        return "Fem" in entry.tags or self._grammar["feminine"].best(entry.analysis) is not None

    def cut_off(self, written: str) -> list[Entry]:
        """The beginning of a word: its consonants are sounds, not the names of letters."""
        word = _plain_letters(written.lower())
        if self._grammar["unsayable"].best(word) is not None and (sounds := self._by_rule(f"{word}a", "")[:-1]):
            return [Entry(f"{word}+Unknown", sounds, 0.0, GUESS)]
        return self.entries(written)

    def _entries(self, written: str) -> list[Entry]:
        """Cheapest first, and never none. Capitals in the word are evidence of a name."""
        word = written.lower()
        found = self._listed(word, written != word) or self._elided(written) or self._compound(written)
        if not found:
            found = self._guessed(_plain_letters(word), written.istitle())
        if not any(mark in word for mark in "-'") and self._linking.is_aspirated(word):
            found = [entry._replace(analysis=f"{entry.analysis}+Aspirated") for entry in found]
        return sorted(found, key=lambda entry: entry.cost)

    def _part(self, written: str) -> list[Entry]:
        """The entries of a word within a larger one, where the user's lexicon wins too."""
        return [
            Entry(reading.analysis, self.phonemes(reading.pronunciation.notation), float(rank), USER)
            for rank, reading in enumerate(self._user_readings(written.lower()))
        ] or self.entries(written)

    # Listed words

    def _listed(self, word: str, capital: bool = False) -> list[Entry]:
        rows = [row._replace(sounds=self.phonemes(row.sounds)) for row in self._own.get(word, [])]
        rows = rows or [self._revised(word, row) for row in self.lexique.get(word)]
        total = sum(row.frequency for row in rows)
        common = {row.sounds for row in rows if row.frequency >= _NOISE * total}
        found = [
            Entry(row.analysis, row.sounds, log(total / row.frequency), LEXICON)
            for row in rows
            if row.frequency >= _NOISE * total or row.sounds not in common
        ]
        for rank, row in enumerate(self._names.get(word, [])):
            found.append(Entry(row.analysis, self.phonemes(row.sounds), _NAME_COST[capital] + rank, LEXICON))
        return found

    def _revised(self, word: str, row: Listed) -> Listed:
        """Sets Lexique's phonemes beside those of the rules, and lets the grammar settle each difference."""
        ruled = self._by_rule(word, row.analysis)
        if ruled == row.sounds:
            return row
        compared = "".join(a if a == b else f"[{a}|{b}]" for a, b in _aligned(row.sounds, ruled))
        return row._replace(sounds=self._grammar["revision"].best(compared) or row.sounds)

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
            left = self._linking.likeliest(f"{word}-", entries, form, following[0])
            entries = [_joined(self._linking.before_hyphen(word, left, form, entry), entry) for entry in following]
            word += f"-{form}"
        return entries

    # Unknown words

    def _guessed(self, word: str, is_name: bool) -> list[Entry]:
        if self._grammar["unsayable"].best(word) is not None or self._initials.best(word.upper()) is not None:
            return [self._spelled(word)]
        if is_name:
            as_name = Entry(f"{word}+Noun+Prop", self._by_rule(word, "+Prop"), 0.0, GUESS)
            found = self._respelled(word, True) or [as_name]
        else:
            found = list(self._inflected(word)) or self._respelled(word, False)
            found = found or self._prefixed(word) or self._by_ending(word)
        return [entry._replace(source=GUESS) for entry in found if entry.phonemes] or [self._spelled(word)]

    def _respelled(self, word: str, is_name: bool) -> list[Entry]:
        """The listed word that this one is with an accent lost or changed: Etat, connait, apres."""
        if name := self._bare_names.get(bare(word)):
            return self._listed(name, is_name)
        # A name may lose the accent of its capital, but is otherwise taken as it is written.
        spellings = [s for s in self.lexique.respellings(word) if not is_name or s[1:] == word[1:]]
        if not spellings:
            return []
        return self._listed(max(spellings, key=lambda s: sum(row.frequency for row in self.lexique.get(s))))

    def _inflected(self, word: str) -> Iterator[Entry]:
        """The word as a form of a listed one, whose irregular sounds it keeps."""
        for output, cost in self._grammar["relatives"].paths(word, _MOST_GUESSES):
            relative, wanted, tags = output.split("=")
            for entry in self._listed(relative):
                if wanted in entry.analysis:
                    lemma, word_class, *features = entry.analysis.split("+")
                    gender = [feature for feature in features if feature in ("Masc", "Fem") and "Fem" not in tags]
                    analysis = "+".join([lemma, word_class, *gender]) + tags
                    ruled, model = self._by_rule(word, analysis), self._by_rule(relative, entry.analysis)
                    yield Entry(analysis, _by_analogy(ruled, model, entry.phonemes), cost + entry.cost, GUESS)

    def _prefixed(self, word: str) -> list[Entry]:
        for length, phonemes, _ in reversed(
            self._grammar["prefixes"].prefixes(word, lambda length: len(word) - length >= _SHORTEST_STEM)
        ):
            if stems := self._listed(word[length:]) or list(self._inflected(word[length:])):
                return [Entry(word[:length] + s.analysis, phonemes + s.phonemes, s.cost, GUESS) for s in stems]
        return []

    def _by_ending(self, word: str) -> list[Entry]:
        guesses = self._grammar["word-class"].paths(word, _MOST_GUESSES)
        return [Entry(word + tags, self._by_rule(word, tags), cost, GUESS) for tags, cost in guesses]

    def _spelled(self, word: str) -> Entry:
        names = (self._own[letter][-1].sounds for letter in unicodedata.normalize("NFD", word) if letter in self._own)
        # A letter that has no French name still needs a sound to stand for it.
        return Entry(f"{word}+Noun+Spelled", self.phonemes("".join(names)) or "ə", 0.0, GUESS)

    def _by_rule(self, word: str, analysis: str) -> str:
        tag = "+Verb" if "+Verb" in analysis or "+Aux" in analysis else "+Name" if "+Prop" in analysis else ""
        return self._letters.best(word + tag) or ""


def _plain_letters(word: str) -> str:
    """The word without the accents that French spelling gives no sound to."""
    return "".join(
        letter if letter in _SOUNDED_ACCENTS else unicodedata.normalize("NFKD", letter)[0].lower()
        for letter in word
        if letter.isalpha()
    )


def _aligned(first: str, second: str) -> Iterator[tuple[str, str]]:
    """The two strings in corresponding pieces, of one character each where their lengths agree."""
    if len(first) == len(second):
        yield from zip(first, second, strict=True)
        return
    for _, start, end, low, high in SequenceMatcher(None, first, second, autojunk=False).get_opcodes():
        if end - start == high - low:
            yield from zip(first[start:end], second[low:high], strict=True)
        else:
            yield first[start:end], second[low:high]


def _joined(left: Entry, right: Entry) -> Entry:
    sources = (left.source, right.source)
    source = GUESS if GUESS in sources else USER if USER in sources else LEXICON
    return Entry(left.analysis + PART_BREAK + right.analysis, left.phonemes + right.phonemes, right.cost, source)


def _by_analogy(ruled: str, model_ruled: str, model_listed: str) -> str:
    """What the rules say of a word, with the stem that they give its relative replaced by the listed one."""
    shared = next(at for at in range(len(model_ruled), -1, -1) if ruled.startswith(model_ruled[:at]))
    ending = model_ruled[shared:]
    if not model_listed.endswith(ending):
        return ruled
    return model_listed[: len(model_listed) - len(ending)] + ruled[shared:]

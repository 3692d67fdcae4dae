"""What is built once from gruut's lexicons: stress by word, by lexeme, and by beginning and ending."""

from __future__ import annotations

import re
import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lexicon.fst.cache import cached
from lexicon.languages.ru.analogy import Analogy, pack_neighbours
from lexicon.languages.ru.morphology import EXTRA, Morphology
from lexicon.languages.ru.spelling import VOWEL, Stressed, count_vowels, vowel_offsets, without_yo
from lexicon.languages.ru.tables import FOLDER, read_table
from lexicon.packages import Index, cached_index, package_file, package_version, progress

_PACKAGE = "gruut-lang-ru"
_ABOUT_SO_MANY_ROWS = 990_000
_HEAD = re.compile(r"([а-яё]{1,30})(?:\(\d+\))?")
_CODE = ("indexes.py", "analogy.py", "spelling.py")


class _Source(NamedTuple):
    path: str
    vowel: re.Pattern[str]  # a stressed one is longer than a character


# The package has two lexicons of the same words, and they err in different ones. The main one writes stress as
# length and lists homographs; the second, which espeak-ng made, gives one stress a word.
_MAIN, _SECOND = "m", "s"
_SOURCES = {
    _MAIN: _Source("gruut_lang_ru/lexicon.db", re.compile("[aeiouɨ]ː?")),
    _SECOND: _Source("gruut_lang_ru/espeak/lexicon.db", re.compile("(?:ˈ(?:j )?)?[aeiouyɑʌɪɛɵɔ]")),
}
_SECOND_VOTE = 0.5
_DISPUTED_VOTE = 0.4  # of a form on which the two disagree: one of them has guessed it


class Listing(NamedTuple):
    main: list[Stressed]
    second: list[Stressed]

    @property
    def both(self) -> list[Stressed]:
        return self.main + [stress for stress in self.second if stress not in self.main]

    def agree_on(self, spelling: str) -> bool:
        return len(self.main) == 1 and self.main == self.second and self.main[0].spelling == spelling


class Indexes(NamedTuple):
    words: Index  # a spelling without ё -> a source and a place of stress, with ё after it if that is the vowel
    lexemes: Index  # a lexeme -> each cell, then the share of each place in it
    analogy: Analogy


@cache
def package_versions() -> list[str]:
    return [package_version(name, EXTRA) for name in (_PACKAGE, "pymorphy3-dicts-ru")]


def load_indexes(morphology: Morphology) -> Indexes:
    sources: list[Path | str] = [*package_versions(), *(FOLDER / name for name in _CODE)]
    words = cached_index("ru-words", sources, _read_places, _ABOUT_SO_MANY_ROWS)
    neighbours = cached("ru-analogy", sources, lambda: pack_neighbours(_undisputed(words)))
    sources += [repr([row[:2] for row in read_table("accents.tsv")])]
    lexemes = cached_index("ru-lexemes", sources, lambda: _count_votes(words, morphology))
    return Indexes(words, lexemes, Analogy(neighbours))


def listed(words: Index, word: str) -> Listing:
    """The lexicons' stresses of a word that is written without ё."""
    listing = Listing([], [])
    for entry in words.get(word):
        spelling, place = word, int(entry[1:].rstrip("ё"))
        if entry[-1] == "ё":
            at = vowel_offsets(word)[place]
            spelling = f"{word[:at]}ё{word[at + 1 :]}"
        (listing.main if entry[0] == _MAIN else listing.second).append(Stressed(spelling, place))
    return listing


def shares_by_cell(lexemes: Index, lexeme: str) -> dict[str, str]:
    rows = lexemes.get(lexeme)
    items = rows[0].split("=") if rows else []
    return dict(zip(items[::2], items[1::2], strict=True))


@cache
def read_shares(text: str) -> list[tuple[int, float]]:
    items = text.split()
    return list(zip(map(int, items[::2]), map(float, items[1::2]), strict=True))


def _read_places() -> Iterator[tuple[str, str]]:
    """Only entries with one stress, and a vowel phone for each vowel letter."""
    for name, source in _SOURCES.items():
        database = package_file(_PACKAGE, source.path, EXTRA).resolve()
        with closing(sqlite3.connect(f"{database.as_uri()}?mode=ro&immutable=1", uri=True)) as connection:
            for head, phones in connection.execute("SELECT word, phonemes FROM word_phonemes"):
                if not (match := _HEAD.fullmatch(head)):
                    continue
                letters, vowels = VOWEL.findall(match[1]), source.vowel.findall(phones)
                places = [place for place, vowel in enumerate(vowels) if len(vowel) > 1]
                if len(vowels) == len(letters) and len(places) == 1:
                    place = places[0]
                    is_yo = letters[place] == "ё" or (letters[place] == "е" and vowels[place] == "oː")
                    yield without_yo(match[1]), f"{name}{place}{'ё' * is_yo}"


def _undisputed(words: Index) -> Iterator[Stressed]:
    for word in progress(words.keys(), "ru-analogy", len(words)):
        main, second = listed(words, word)
        if len(main) == 1 and main[0].place == (second or main)[0].place and count_vowels(word) > 1:
            yield main[0]


def _count_votes(words: Index, morphology: Morphology) -> Iterator[tuple[str, str]]:
    """Each listed form gives one vote to each cell that it fills, split among its stresses."""
    votes: dict[str, dict[tuple[str, int], float]] = defaultdict(dict)
    for word in progress(words.keys(), "ru-lexemes", len(words)):
        main, second = listed(words, word)
        trust = 1.0 if main == second else _DISPUTED_VOTE
        cells = {(p.lexeme, p.slot.cell, p.spelling, p.slot.prefix) for p in morphology.parses(word) if p.slot.cell}
        for lexeme, cell, spelling, prefix in cells:
            counted, shift = votes[lexeme], count_vowels(prefix) if prefix else 0
            for stresses, vote in (main, 1 - _SECOND_VOTE), (second, _SECOND_VOTE):
                for stress in stresses:
                    if stress.spelling == spelling:
                        key = cell, stress.place - shift
                        counted[key] = counted.get(key, 0.0) + trust * vote / len(stresses)
    while votes:
        lexeme, counted = votes.popitem()
        by_cell = defaultdict(list)
        for (cell, place), count in sorted(counted.items()):
            by_cell[cell].append((place, count))
        if by_cell:
            yield lexeme, "=".join(f"{cell}={_shares(counts)}" for cell, counts in by_cell.items())


def _shares(counts: list[tuple[int, float]]) -> str:
    """A cell of few forms has less than a whole to share out."""
    total = sum(count for _, count in counts) + 0.3
    return " ".join(f"{place} {count / total:.2f}" for place, count in counts)

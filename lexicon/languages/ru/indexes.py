"""What is built once from gruut's lexicon: stress by word, by lexeme, and by beginning and ending."""

from __future__ import annotations

import re
import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from lexicon.fst.cache import cached
from lexicon.languages.ru.analogy import Analogy, pack_neighbours
from lexicon.languages.ru.morphology import EXTRA, Morphology
from lexicon.languages.ru.spelling import Stressed, count_vowels, vowel_offsets, without_yo
from lexicon.languages.ru.tables import FOLDER
from lexicon.packages import Index, cached_index, package_file, package_version, progress

_PACKAGE = "gruut-lang-ru"
_ABOUT_SO_MANY_WORDS = 510_000
_HEAD = re.compile(r"([а-яё]{1,30})(?:\(\d+\))?")
_VOWEL_PHONE = re.compile("[aeiouɨ]ː?")
_CODE = ("indexes.py", "analogy.py", "spelling.py")


class Indexes(NamedTuple):
    words: Index  # a spelling without ё -> its places of stress, each with ё after it if that is the vowel
    lexemes: Index  # a lexeme -> "cell place votes"
    analogy: Analogy


def load_indexes(morphology: Morphology) -> Indexes:
    database = package_file(_PACKAGE, "gruut_lang_ru/lexicon.db", EXTRA)
    sources: list[Path | str] = [package_version(_PACKAGE, EXTRA), *(FOLDER / name for name in _CODE)]
    words = cached_index("ru-words", sources, lambda: _read_places(database), _ABOUT_SO_MANY_WORDS)
    neighbours = cached("ru-analogy", sources, lambda: pack_neighbours(_unambiguous(words)))
    sources += [package_version("pymorphy3-dicts-ru", EXTRA), FOLDER / "accents.tsv"]
    lexemes = cached_index("ru-lexemes", sources, lambda: _count_votes(words, morphology))
    return Indexes(words, lexemes, Analogy(neighbours))


def listed(words: Index, word: str) -> list[Stressed]:
    """The lexicon's stresses of a word that is written without ё."""
    found = []
    for entry in words.get(word):
        if entry[-1] == "ё":
            place = int(entry[:-1])
            at = vowel_offsets(word)[place]
            found.append(Stressed(f"{word[:at]}ё{word[at + 1 :]}", place))
        else:
            found.append(Stressed(word, int(entry)))
    return found


def _read_places(database: Path) -> Iterator[tuple[str, str]]:
    """The lexicon writes stress as length, and has one vowel phone for each vowel letter."""
    with closing(sqlite3.connect(f"{database.resolve().as_uri()}?mode=ro&immutable=1", uri=True)) as connection:
        for head, phones in connection.execute("SELECT word, phonemes FROM word_phonemes ORDER BY id"):
            if not (match := _HEAD.fullmatch(head)):
                continue
            word, vowels = without_yo(match[1]), _VOWEL_PHONE.findall(phones)
            offsets = vowel_offsets(word)
            places = [place for place, vowel in enumerate(vowels) if len(vowel) > 1]
            if len(vowels) == len(offsets) and len(places) == 1:
                is_yo = word[offsets[places[0]]] == "е" and vowels[places[0]] == "oː"
                yield word, f"{places[0]}{'ё' * is_yo}"


def _unambiguous(words: Index) -> Iterator[Stressed]:
    for word in words.keys():  # noqa: SIM118
        if len(stresses := listed(words, word)) == 1 and count_vowels(word) > 1:
            yield stresses[0]


def _count_votes(words: Index, morphology: Morphology) -> Iterator[tuple[str, str]]:
    """Each listed form gives one vote to each cell that it fills. A homograph splits its vote."""
    votes: dict[str, dict[tuple[str, int], float]] = defaultdict(dict)

    for word in progress(words.keys(), "ru-lexemes", len(words)):
        stresses = listed(words, word)
        cells = {
            (parse.lexeme, parse.slot.cell, parse.spelling, parse.slot.prefix) for parse in morphology.parses(word)
        }
        for lexeme, cell, spelling, prefix in cells:
            places = [stress.place for stress in stresses if stress.spelling == spelling]
            for place in places if cell else ():
                key = cell, place - count_vowels(prefix)
                votes[lexeme][key] = votes[lexeme].get(key, 0.0) + 1 / len(places)
    while votes:
        lexeme, counted = votes.popitem()
        yield lexeme, " ".join(f"{cell} {place} {count:.2g}" for (cell, place), count in sorted(counted.items()))

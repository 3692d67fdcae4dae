"""From a parse and its phones to a reading."""

from __future__ import annotations

from functools import cache, lru_cache
from pathlib import Path

from lexicon.languages.tr.forms import unmarked
from lexicon.languages.tr.guesser import Parse
from lexicon.records import STRESS, SYLLABLE_BREAK, Morpheme, Pronunciation, Reading


@cache
def _sampa_table() -> dict[str, str]:
    lines = (Path(__file__).with_name("phones") / "sampa.tsv").read_text(encoding="utf-8").splitlines()
    rows = (line.split("\t") for line in lines if line and not line.startswith("#"))
    return {row[0]: row[1] for row in rows} | {STRESS: '"'}


@lru_cache(maxsize=1 << 13)
def _syllable_sampa(syllable: str) -> str:
    table = _sampa_table()
    return "".join([table.get(item, item) for item in syllable.split()])


def sampa(notation: str) -> str:
    return "-".join(map(_syllable_sampa, notation.split(SYLLABLE_BREAK)))


def with_pronunciation(reading: Reading, notation: str) -> Reading:
    pronunciation, notations = _sounds(notation)
    return reading._replace(pronunciation=pronunciation, notations=notations)


def reading_of(word: str, parse: Parse, notation: str, source: str, probability: float) -> Reading:
    _, lemma, form, tags = parse
    first, all_tags, suffixes, length = _suffixes(form[form.find("+") :] if "+" in form else "", tags)
    letters = word.replace("'", "")
    root = Morpheme(letters[: len(letters) - length], lemma + first)
    pronunciation, notations = _sounds(notation)
    return Reading(lemma + all_tags, pronunciation, source, probability, (root, *suffixes), notations)


@lru_cache(maxsize=64)  # a word's readings mostly sound alike
def _sounds(notation: str) -> tuple[Pronunciation, tuple[tuple[str, str]]]:
    return Pronunciation(notation), (("sampa", sampa(notation)),)


@lru_cache(maxsize=1 << 14)
def _suffixes(form: str, tags: str) -> tuple[str, str, tuple[Morpheme, ...], int]:
    """The root's tags, all the tags, the suffixes, and their letters in all."""
    texts = unmarked(form.replace("+", " ")).split(" ")[1:]
    first, *own = tags.split("|")
    return first, tags.replace("|", ""), tuple(map(Morpheme, texts, own)), sum(map(len, texts))


def interleaved(reading: Reading) -> str:
    """Each morpheme's SAMPA in brackets before its tags, as Oflazer & Inkelas (2006) print it."""
    items = reading.pronunciation.notation.split()
    pieces = []
    for morpheme in reversed(reading.morphemes[1:]):
        start = len(items)
        for letter in reversed(morpheme.text):
            if start and (letter != "ğ" or items[start - 1] == "ɣ"):  # it may have become length
                start -= 1
                while start and items[start - 1] in (STRESS, SYLLABLE_BREAK):
                    start -= 1
        pieces.append(f"({sampa(' '.join(items[start:]))}){morpheme.tags}")
        del items[start:]
    root = reading.morphemes[0].tags if reading.morphemes else reading.analysis
    return f"({sampa(' '.join(items))}){root}" + "".join(reversed(pieces))

"""From a parse and its phones to a reading."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from lexicon.languages.tr.forms import unmarked
from lexicon.languages.tr.guesser import Parse
from lexicon.records import STRESS, SYLLABLE_BREAK, Morpheme, Pronunciation, Reading


@cache
def _sampa_table() -> dict[str, str]:
    lines = (Path(__file__).with_name("phones") / "sampa.tsv").read_text(encoding="utf-8").splitlines()
    rows = (line.split("\t") for line in lines if line and not line.startswith("#"))
    return {row[0]: row[1] for row in rows} | {STRESS: '"', SYLLABLE_BREAK: "-"}


def sampa(notation: str) -> str:
    table = _sampa_table()
    return "".join([table.get(item, item) for item in notation.split()])


def with_pronunciation(reading: Reading, notation: str) -> Reading:
    return reading._replace(pronunciation=Pronunciation(notation), notations=(("sampa", sampa(notation)),))


def reading_of(word: str, parse: Parse, notation: str, source: str, probability: float) -> Reading:
    suffixes = [unmarked(suffix) for suffix in parse.form.split("+")[1:]]
    first, *tags = parse.tags.split("|")
    letters = word.replace("'", "")
    root = letters[: len(letters) - sum(map(len, suffixes))]
    morphemes = (Morpheme(root, parse.lemma + first), *map(Morpheme, suffixes, tags))
    analysis = parse.lemma + parse.tags.replace("|", "")
    return Reading(analysis, Pronunciation(notation), source, probability, morphemes, (("sampa", sampa(notation)),))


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

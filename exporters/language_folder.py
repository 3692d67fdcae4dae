"""The text files of a learnt language."""

from __future__ import annotations

import json
import textwrap
from collections.abc import Iterable, Iterator

from annot.vocabulary.dictionary_files import Row
from lexicon.language import FORMAT_VERSION
from lexicon.learning.inventory import Inventory

MANIFEST, LEXICON, GUESSER, SUSPECTS = "language.toml", "data/lexicon.tsv", "data/guesser.bin", "suspects.tsv"


def format_manifest(name: str, inventory: Inventory, *, one_stress: bool) -> str:
    return f"""\
# Written by `hece learn`. Correct what it inferred wrongly; the change holds from the next run.
format = {FORMAT_VERSION}
name = {_string(name)}
letters = {_string(inventory.letters)}
vowels = {_list(sorted(inventory.vowels), " ")}
consonants = {_list(sorted(inventory.consonants), " ")}

[lexicon]
file = "{LEXICON}"
joined = true  # a listed word with a hyphen, a stop or a digit stays whole

[guesser]
file = "{GUESSER}"
one_stress = {json.dumps(one_stress)}

[syllables]
# What may begin a syllable. Of the consonants between two vowels, the second takes as many as it can.
onsets = {_list(inventory.onsets, ", ")}
# The marks within a phone that show its stress, such as the 1 and 2 of AH1 and AH2.
primary = {_string(inventory.primary)}
secondary = {_string(inventory.secondary)}
"""


def lexicon_lines(rows: Iterable[Row]) -> Iterator[str]:
    yield "# word, phones, and perhaps a probability and tags such as +Verb, separated by tabs.\n"
    for row in rows:
        share = f"\t{max(row.numbers[0], 0.001):.3f}".rstrip("0") if row.numbers and row.numbers[0] < 0.999 else ""
        yield f"{row.word}\t{row.phones}{share}\n"


def suspect_lines(suspects: Iterable[tuple[Row, str]]) -> Iterator[str]:
    yield "word\tphones\tline\todd\n"
    yield from (f"{row.word}\t{row.phones}\t{row.line}\t{cause}\n" for row, cause in suspects)


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _list(items: list[str], between: str) -> str:
    whole = between.join(item.replace(" ", "\0") for item in items)
    lines = [line.replace("\0", " ") for line in textwrap.wrap(whole, 100, break_on_hyphens=False)]
    if len(lines) <= 1:
        return _string("".join(lines))
    return '"""\n' + "".join(f"{_string(line)[1:-1]}\n" for line in lines) + '"""'

"""The options that shape a dictionary, in `dict` and `prepare`."""

from __future__ import annotations

import click

from hece.commands._batch import Command, with_options

_OPTIONS = [
    click.option("--stress/--no-stress", default=None,
                 help="Mark stressed vowels, as a1. --no-stress drops tones too."
                      "  [default: in kaldi, pls, tsv and jsonl]"),
    click.option("--syllables/--no-syllables", default=None,
                 help="Mark the end of each syllable but the last, as a.  [default: in pls]"),
    click.option("--max-variants", type=click.IntRange(min=1), metavar="N",
                 help="Keep only a word's N likeliest pronunciations."),
    click.option("--probabilities", is_flag=True,
                 help="Weigh each word's pronunciations by its contexts in the corpus, and write the figures."),
    click.option("--merge", multiple=True, metavar="DICTIONARY",
                 help="Take in this dictionary's entries, which win over Hece's. May be repeated."),
]  # fmt: skip


def dictionary_options(function: Command) -> Command:
    return with_options(_OPTIONS, function)

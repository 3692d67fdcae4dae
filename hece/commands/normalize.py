from __future__ import annotations

import click

from hece.commands._lines import input_lines, warn_unreadable
from hece.commands._options import analyzer_options
from lexicon.analyzer import Analyzer
from lexicon.candidates import UNREADABLE
from lexicon.cleaning import clean


@click.command("normalize")
@click.argument("text", nargs=-1)
@analyzer_options
def command(text: tuple[str, ...], analyzer: Analyzer, encoding: str | None) -> None:
    """Write the words that are spoken, one line for each line.

    Numbers, symbols and abbreviations are spelled out, and all is lower-cased. Without TEXT, reads standard input.
    """
    for number, line in enumerate(input_lines(text, encoding), 1):
        path, cleaned = analyzer.choose(line), clean(line).text
        warn_unreadable(number, [cleaned[chosen.start : chosen.end] for chosen in path if chosen.kind == UNREADABLE])
        click.echo(" ".join(analyzer.language.head(word) for chosen in path for word in chosen.words))

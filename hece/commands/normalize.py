from __future__ import annotations

from itertools import chain

import click

from hece.commands._lines import input_batches, warn_unreadable
from hece.commands._options import analyzer_options
from lexicon.analyzer import Analyzer
from lexicon.transcriber import Transcriber


@click.command("normalize")
@click.argument("text", nargs=-1)
@analyzer_options
def command(text: tuple[str, ...], analyzer: Analyzer, encoding: str | None) -> None:
    """Write the words that are spoken, one line for each line.

    Numbers, symbols and abbreviations are spelled out, and all is lower-cased. Without TEXT, reads standard input.
    """
    transcriber = Transcriber(analyzer)
    for number, line in enumerate(chain.from_iterable(input_batches(text, encoding, analyzer.language)), 1):
        transcript = transcriber.transcribe(line)
        warn_unreadable(number, list(transcript.unreadable))
        print(transcript.text, flush=True)

from __future__ import annotations

from itertools import count
from operator import attrgetter

import click

from exporters.analysis import format_trace, to_json_line, to_text
from hece.commands._garbage import collect_garbage_rarely
from hece.commands._lines import input_batches, warn_unreadable
from hece.commands._options import analyzer_options
from lexicon.analyzer import Analyzer
from lexicon.candidates import UNREADABLE


@click.command("analyze")
@click.argument("text", nargs=-1)
@click.option("--format", "format_name", type=click.Choice(["text", "jsonl"]), default="text", show_default=True,
              help="jsonl writes exactly one line for each line.")  # fmt: skip
@click.option("--interleaved", is_flag=True, help="In text, show each morpheme's sounds before its tags.")
@click.option("--trace", is_flag=True, help="Show the lattice and each stage, on standard error with jsonl.")
@analyzer_options
def command(
    text: tuple[str, ...], format_name: str, interleaved: bool, trace: bool, analyzer: Analyzer, encoding: str | None
) -> None:
    """Show the readings of each word, best first.

    A reading pairs an analysis with a pronunciation. Without TEXT, reads standard input.
    """
    collect_garbage_rarely()
    numbers = count(1)
    for batch in input_batches(text, encoding, analyzer.language):
        for lines in [[line] for line in batch] if trace else [batch]:
            if trace:
                click.echo(format_trace(analyzer.trace(lines[0])), err=format_name == "jsonl")
            sentences = analyzer.analyze_each(lines)
            for sentence, number in zip(sentences, numbers, strict=False):
                warn_unreadable(number, [token.text for token in sentence.tokens if token.kind == UNREADABLE])
            if format_name == "jsonl":
                print("".join(map(to_json_line, sentences)), end="", flush=True)
            else:
                describe = analyzer.language.interleaved if interleaved else attrgetter("analysis")
                click.echo("\n".join(to_text(sentence, describe) for sentence in sentences))

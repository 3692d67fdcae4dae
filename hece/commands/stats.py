from __future__ import annotations

from typing import Any

import click

from hece.commands._batch import corpus_options, executor_options, finish
from hece.commands._options import analyzer_options
from hece.runs.stats import corpus_stats


@click.command("stats")
@click.argument("inputs", nargs=-1, required=True, metavar="CORPUS...")
@click.option("--format", "format_name", type=click.Choice(["text", "tsv"]), default="text", show_default=True)
@corpus_options
@analyzer_options
@executor_options
def command(format_name: str, **arguments: Any) -> None:
    """Measure how ambiguous a corpus's words are.

    Prints Tables 1 to 3 of Oflazer & Inkelas (2006): how many analyses and pronunciations a token has, on average and
    as distributions. A CORPUS is whatever `hece dict` reads, or a frequency list.
    """
    stats = corpus_stats(**arguments, progress=True)
    click.echo(stats.to_tsv() if format_name == "tsv" else stats.to_text(), nl=False)
    finish(stats.failures, stats.warnings, [stats.read_as])

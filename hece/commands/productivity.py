from __future__ import annotations

from typing import Any

import click

from hece.commands._batch import corpus_options, finish
from hece.commands._options import analyzer_options
from hece.runs.productivity import measure_productivity


@click.command("productivity")
@click.argument("inputs", nargs=-1, required=True, metavar="INPUT...")
@click.option("--format", "format_name", type=click.Choice(["text", "tsv"]), default="text", show_default=True)
@corpus_options
@analyzer_options
def command(format_name: str, **arguments: Any) -> None:
    """Measure how productive each affix is.

    For each affix: N, the tokens that contain it; their types; the hapaxes, types with one token; Baayen's
    P = hapaxes / N; and the cost that a word model should give it. An affix with one token has P = 1 and is flagged.

    An INPUT is any corpus that `hece dict` reads, or a frequency list with a word and its count on each line.
    """
    table = measure_productivity(**arguments, progress=True)
    click.echo(table.to_tsv() if format_name == "tsv" else table.to_text(), nl=False)
    total = f"{len(table.affixes):,} affixes in {table.tokens:,} tokens."
    finish(table.failures, table.warnings, [table.read_as, total])

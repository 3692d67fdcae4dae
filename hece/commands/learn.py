from __future__ import annotations

from typing import Any

import click

from exporters.language_folder import MANIFEST, SUSPECTS
from hece.commands._batch import finish
from hece.runs.learn import learn
from lexicon.languages import language_codes

_MOST_SUSPECTS = 5


@click.command("learn")
@click.argument("dictionary")
@click.option("-o", "--output", required=True, metavar="FOLDER", help="The language folder to write.")
@click.option("--name", help="The language's name.  [default: that of the folder]")
@click.option("--encoding", metavar="NAME", help="Of the dictionary, if it is not Unicode.")
@click.option("--lang", hidden=True, expose_value=False)  # every command takes it
def command(**arguments: Any) -> None:
    """Make a language from a pronunciation dictionary.

    With --lang FOLDER, every command then says the listed words as listed and guesses the others, all in the
    dictionary's own phones.

    DICTIONARY is MFA's, Kaldi's, Sphinx's, HTK's, CMUdict, a PLS lexicon or WikiPron's TSV.
    """
    summary = learn(**arguments, progress=True)
    folder, suspects = summary.output, summary.suspects
    lines = [f"Vowels: {' '.join(summary.vowels[:60])}{' …' * (len(summary.vowels) > 60)}"]
    if suspects:
        lines += [f"{len(suspects):,} entries look like errors; all are in {folder / SUSPECTS}:"]
        lines += [f"  {suspect}" for suspect in suspects[:_MOST_SUSPECTS]]
    lines += [f"Look over {folder / MANIFEST}, then use --lang {'./' * (str(folder) in language_codes())}{folder}"]
    click.echo(summary)
    finish((), summary.warnings, lines)

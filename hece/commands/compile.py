from __future__ import annotations

from typing import Any

import click

from hece.commands._batch import finish
from hece.runs.compile import compile_language


@click.command("compile")
@click.argument("folder", required=False)
@click.option("--lang", metavar="CODE|FOLDER", help="The language, in place of FOLDER.  [default: tr]")
@click.option("-o", "--output", metavar="FOLDER", help="Also export the machines here, in OpenFst's format.")
@click.option("--machine", "machines", multiple=True, metavar="NAME",
              help="Export only GRAMMAR, GRAMMAR/MACHINE or words (the word transducer). May be repeated.")  # fmt: skip
@click.option("--option", "options", multiple=True, metavar="NAME",
              help="A dialect choice to build into the word transducer. May be repeated.")  # fmt: skip
def command(folder: str | None, lang: str | None, **arguments: Any) -> None:
    """Build a language, and run the examples in its grammar files.

    The machines of your own FOLDER go to FOLDER/compiled. `--lang FOLDER` then works in every command, also where
    pynini is not installed. Exit status 1 means that an example does not hold.
    """
    if folder and lang:
        raise click.UsageError("Give the language as FOLDER or with --lang, not both.")
    summary = compile_language(folder or lang or "tr", **arguments, progress=True)
    finish(summary.failures, summary.warnings, [str(summary)])

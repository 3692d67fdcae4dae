from __future__ import annotations

from typing import Any

import click

from annot.alignments.jobs import FORMATS
from hece.commands._batch import corpus_options, executor_options
from hece.commands._garbage import collect_garbage_rarely
from hece.commands._options import analyzer_options
from hece.commands._textgrids import report, textgrid_options
from hece.runs.annotate import annotate


@click.command("annotate")
@click.argument("source", metavar="INPUT")
@click.option("--output", "-o", required=True, metavar="OUT", help="A file for one alignment, else a folder.")
@click.option("--format", type=click.Choice(list(FORMATS), case_sensitive=False),
              help="eaf writes ELAN files, into a copy of the ELAN transcript if there is one."
                   "  [default: as OUT is named, or eaf for ELAN input, or textgrid]")  # fmt: skip
@textgrid_options
@click.option("--transcripts", metavar="CORPUS",
              help="The text as first written, whose capitals and punctuation help choose the stress.")  # fmt: skip
@click.option("--words-tier", "words_tiers", multiple=True, metavar="NAME|N",
              help="The tier of words or utterances. Repeat it for several speakers.")  # fmt: skip
@click.option("--phones-tier", "phones_tiers", multiple=True, metavar="NAME|N",
              help="The tier of phones. Repeat it in the order of --words-tier.")  # fmt: skip
@click.option("--phones-ctm", metavar="FILE", help="The CTM of the phones, where INPUT is that of the words.")
@click.option("--phones", metavar="NAME|FILE", help="The aligner's phone set, as in `hece dict`.  [default: detected]")
@click.option("--estimate", is_flag=True, help='Divide the time of words without phones, in "(estimated)" tiers.')
@click.option("--replace", is_flag=True, help="Replace a tier that has the name of a new one.")
@executor_options
@analyzer_options
@corpus_options
def command(source: str, output: str, **options: Any) -> None:
    """Add syllable and stress tiers to an aligner's output.

    INPUT is a TextGrid, an ELAN file, a CTM, MFA's JSON or CSV, or a folder of them. Its tiers are kept. A word that
    cannot be matched is reported with its time. Run it again on a folder, and it does only what is unfinished or has
    changed.
    """
    collect_garbage_rarely()
    summary = annotate(source, output, progress=True, **options)
    may_be_elan = options["format"] == "eaf" or output.lower().endswith(".eaf") or "ELAN" in summary.read_as
    report(summary, output, "file" if may_be_elan else "TextGrid")

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from hece.commands._batch import corpus_options, executor_options
from hece.commands._options import analyzer_options
from hece.commands._textgrids import report, textgrid_options
from hece.runs.align import QUALITY, REPORT, align


@click.command("align")
@click.argument("corpus")
@click.option("--output", "-o", required=True, metavar="OUT", help="The folder for the TextGrids.")
@click.option("--model", metavar="FILE", help="Train nothing, and align with the acoustic.model of an earlier run.")
@click.option("--draft", is_flag=True, help="Train nothing, and align with pocketsphinx's English model alone.")
@textgrid_options
@executor_options
@analyzer_options
@corpus_options
def command(corpus: str, output: str, **options: Any) -> None:
    """Make TextGrids from audio and transcripts.

    They have words, phones, syllables, stress and confidence. The aligner trains on the corpus itself, and a few
    minutes are enough. OUT also gets the model, quality.tsv with a verdict on each utterance, and report.html with
    the worst. CORPUS is whatever `hece prepare` reads, with recordings of any length. Run it again, and it does only
    what is unfinished or has changed.
    """
    summary = align(corpus, output, progress=True, **options)
    try:
        report(summary, output)
    finally:  # that exits if any input failed
        click.echo(f"Suspect utterances: {summary.suspect:,}. See {Path(output, REPORT)} and {QUALITY}.", err=True)

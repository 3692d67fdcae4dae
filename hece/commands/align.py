from __future__ import annotations

from typing import Any

import click

from hece.commands._batch import corpus_options, executor_options
from hece.commands._options import analyzer_options
from hece.commands._textgrids import report, textgrid_options
from hece.runs.align import align


@click.command("align")
@click.argument("corpus")
@click.option("--output", "-o", required=True, metavar="OUT", help="The folder for the TextGrids.")
@textgrid_options
@executor_options
@analyzer_options
@corpus_options
def command(corpus: str, output: str, **options: Any) -> None:
    """Make draft TextGrids from audio and transcripts.

    They have words, phones, syllables and stress. The times are a draft: they come from pocketsphinx's English model,
    so check them before you measure. CORPUS is whatever `hece prepare` reads, with WAV, FLAC or MP3 at any rate.
    Run it again, and it does only what is unfinished or has changed. Needs the "align" extra.
    """
    report(align(corpus, output, progress=True, **options), output)

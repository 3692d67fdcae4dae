from __future__ import annotations

from typing import Any

import click

from hece.commands._batch import corpus_options, executor_options, finish
from hece.commands._dictionary import dictionary_options
from hece.commands._garbage import collect_garbage_rarely
from hece.commands._options import analyzer_options
from hece.commands._repeats import without_repeats
from hece.runs.prepare import DEFAULT_TARGETS, TARGETS, prepare


@click.command("prepare")
@click.argument("corpus")
@click.option("-o", "--output", required=True, metavar="OUT", help="The folder to write.")
@click.option("--to", multiple=True, metavar="NAMES",
              help=f"Any of {', '.join(TARGETS)}, or all.  [default: {','.join(DEFAULT_TARGETS)}]")  # fmt: skip
@click.option("--phones", metavar="NAME|FILE",
              help="ipa, mfa (for MFA's pretrained model), another set of the language such as sampa, or a table of"
                   " your own.  [default: that of --merge, or mfa for MFA and ipa for Kaldi]")  # fmt: skip
@dictionary_options
@click.option("--sample-rate", type=click.IntRange(min=1000), metavar="HZ",
              help="Of the audio in wav.scp.  [default: that of a corpus of plain WAV, or 16000]")  # fmt: skip
@corpus_options
@analyzer_options
@executor_options
def command(**arguments: Any) -> None:
    """Make a corpus ready to align or train on.

    Writes transcripts with numbers spelled out, the dictionaries of their words, and OUT/report.html.
    Prints the MFA commands to run next.

    CORPUS is a text file, a table, a manifest, subtitles, a TextGrid or a corpus folder. It may be gzipped,
    and - is standard input.
    """
    collect_garbage_rarely()
    summary = prepare(**arguments, progress=True)
    advice = f"Look over {summary.output / 'report.html'}{', then run:' if summary.next_commands else '.'}"
    try:
        finish(summary.failures, without_repeats(summary.warnings), [summary.read_as, str(summary), advice])
    finally:
        for next_command in summary.next_commands:
            click.echo(next_command)

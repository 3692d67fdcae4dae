from __future__ import annotations

from typing import Any

import click

from exporters.dictionaries.formats import FORMATS
from hece.commands._batch import corpus_options, executor_options, finish
from hece.commands._dictionary import dictionary_options
from hece.commands._garbage import collect_garbage_rarely
from hece.commands._options import analyzer_options
from hece.commands._repeats import without_repeats
from hece.runs.dict import make_dictionary


@click.command("dict")
@click.argument("inputs", nargs=-1, required=True, metavar="INPUT...")
@click.option("-o", "--output", required=True, metavar="PATH",
              help="The file to write, or for kaldi the folder. - is standard output.")  # fmt: skip
@click.option("--format", type=click.Choice(list(FORMATS)), default="mfa", show_default=True)
@click.option("--phones", metavar="NAME|FILE",
              help="ipa, mfa (for MFA's pretrained model), another set of the language such as sampa, or a table of"
                   " your own.  [default: that of the dictionary to merge or exclude, or ipa]")  # fmt: skip
@dictionary_options
@click.option("--exclude", multiple=True, metavar="DICTIONARY",
              help="Leave out the words of this dictionary or word list. May be repeated.")  # fmt: skip
@click.option("--alignments", multiple=True, metavar="PATH",
              help="Learn pronunciation and silence probabilities from these aligned files.")  # fmt: skip
@corpus_options
@analyzer_options
@executor_options
def command(**arguments: Any) -> None:
    """Write the pronunciation dictionary of a corpus or word list.

    An INPUT is a text file, a table, a manifest, subtitles, a TextGrid or a corpus folder. It may be gzipped,
    and - is standard input.
    """
    collect_garbage_rarely()
    summary = make_dictionary(**arguments, progress=True)
    finish(summary.failures, without_repeats(summary.warnings), [summary.read_as, str(summary)])

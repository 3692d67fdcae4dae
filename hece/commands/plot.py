from __future__ import annotations

from typing import Any

import click

from hece.commands._batch import finish
from hece.runs.plot import plot


@click.command("plot")
@click.argument("textgrid")
@click.option("--output", "-o", required=True, metavar="FILE", help="The picture: .png, .svg or .pdf.")
@click.option("--audio", metavar="FILE", help="The recording.  [default: the one of the same name beside TEXTGRID]")
@click.option("--tiers", multiple=True, metavar="NAME,…", help="The tiers to draw, in this order.  [default: all]")
@click.option("--start", type=float, metavar="SECONDS", help="Where the picture begins.")
@click.option("--end", type=float, metavar="SECONDS", help="Where it ends.")
@click.option("--lang", default="tr", show_default=True, metavar="CODE|FOLDER", help="Says which code pages to expect.")
@click.option("--encoding", metavar="NAME", help="The encoding of TEXTGRID, where Hece cannot tell it.")
def command(textgrid: str, output: str, **options: Any) -> None:
    """Draw a TextGrid under its waveform and spectrogram.

    Stressed syllables are highlighted. Needs the "plot" extra.
    """
    finish((), plot(textgrid, output, **options))

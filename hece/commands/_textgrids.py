"""What `annotate` and `align` share."""

from __future__ import annotations

import click

from annot.batch.resuming import TextGridSummary
from annot.tiers.building import ALWAYS, TIERS
from hece.commands._batch import Command, finish, with_options
from hece.commands._repeats import without_repeats

_OPTIONS = [
    click.option("--tiers", multiple=True, metavar="NAME,…",
                 help=f"Tiers beside syllables and stress: {', '.join(TIERS[len(ALWAYS):])}, or all."),
    click.option("--table", metavar="FILE", help="Also write a CSV file with a row for each syllable."),
    click.option("--force", is_flag=True, help="Redo the files that an earlier run finished."),
]  # fmt: skip


def textgrid_options(function: Command) -> Command:
    """Passes `tiers`, `table` and `force`."""
    return with_options(_OPTIONS, function)


def report(summary: TextGridSummary, output: str, noun: str = "TextGrid") -> None:
    """Every different warning is shown: each names a word that has no syllables."""
    finish((), summary=(f"Warning: {warning}" for warning in without_repeats(summary.warnings)))
    line = f"Wrote {summary.written:,} {noun}{'s' * (summary.written != 1)} to {output}"
    line += f" and kept {summary.kept:,} already finished." if summary.kept else "."
    if total := summary.words + summary.unmatched:
        line += f" Words with syllables: {summary.words:,} of {total:,}."
    finish(summary.failures, summary=[summary.read_as, line])

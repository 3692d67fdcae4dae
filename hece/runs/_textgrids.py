"""What `annotate` and `align` share."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from annot.batch.atomic import atomic_text
from annot.batch.resuming import Outcome, Run, TextGridSummary
from annot.corpus import ReadContext
from annot.tiers.annotator import Annotation, Options
from exporters import syllable_table
from exporters.textgrid import format_textgrid
from hece.runs._arguments import StrPath
from lexicon.analyzer import Settings
from lexicon.errors import HeceError


class Setup(NamedTuple):
    settings: Settings
    options: Options
    has_table: bool


def outcome_of(annotation: Annotation, setup: Setup, name: str, speaker: str, text: bytes = b"") -> Outcome:
    """`text` is the file to write, if that is no TextGrid."""
    return Outcome(
        text or format_textgrid(annotation.grid).encode(),
        syllable_table.format_rows(annotation, name, speaker) if setup.has_table else "",
        annotation.aligned,
        annotation.unmatched,
        tuple(annotation.warnings),
    )


def summary_of(run: Run, context: ReadContext, table: StrPath | None, read_as: str = "") -> TextGridSummary:
    """`read_as` goes before the line on how the corpus was read."""
    try:
        summary = run.summary(context.warnings.listed(), context.failures.listed())
    except HeceError as error:
        raise HeceError("\n".join([str(error), *context.advice])) from None
    summary = summary._replace(read_as=f"{read_as} {context.read_as()}".strip())
    if table:
        with atomic_text(Path(table)) as file:
            file.write(syllable_table.HEADER)
            file.writelines(record.rows for record in run.records())
    return summary

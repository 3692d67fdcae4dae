"""TextGrids of long recordings: each tier of speech is a speaker, and each interval with a label an utterance."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from annot.corpus.parts import Utterance
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile, encoding_of
from annot.corpus.tiers import Tier, speech_turns
from annot.corpus.turns import utterances_in

if TYPE_CHECKING:
    from annot.textgrid import TextGrid


def read_path(path: Path, context: ReadContext) -> Iterator[Utterance]:
    from annot.textgrid import read_textgrid

    context.guard.note(path)
    grid = read_textgrid(path, context.language, context.options.encoding, context.warnings.add)
    context.account.file.encoding = encoding_of(path, context)
    return _utterances(grid, path, context)


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    """One that comes packed, by another suffix, or on standard input."""
    from annot.textgrid import parse_textgrid

    grid = parse_textgrid(file.text().encode(), file.name, None, "utf-8", context.warnings.add)
    return _utterances(grid, file.path, context)


def _utterances(grid: TextGrid, path: Path, context: ReadContext) -> Iterator[Utterance]:
    tiers = [
        Tier(tier.name, [(start, end, label) for start, end, label in tier.intervals if label.strip() and end > 0])
        for tier in grid.interval_tiers
    ]
    return utterances_in(speech_turns(tiers, str(path), context), path, context)

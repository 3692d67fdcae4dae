"""quality.tsv: a row an utterance."""

from __future__ import annotations

from typing import NamedTuple

from annot.acoustic.quality import Quality
from annot.batch.resuming import SUFFIX
from annot.batch.spreadsheet import as_text
from annot.corpus import Utterance

HEADER = (
    "audio\tsuspect\tdoubt\treason\tspeaker\tstart\tend\twords\tunsaid_words\tunwritten_seconds\tworst_word"
    "\tworst_word_start\ttextgrid\ttext\n"
)
_LONGEST_TEXT = 300


class Verdict(NamedTuple):
    utterance: Utterance
    grid: str  # the name of its TextGrid below the output folder, without a suffix; empty if it is in none
    quality: Quality

    @property
    def text(self) -> str:
        text = " ".join(self.utterance.text.split())
        return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"


def format_row(verdict: Verdict) -> str:
    utterance, grid, quality = verdict
    cells = (
        utterance.audio, int(bool(quality.reason)), quality.doubt, quality.reason, utterance.speaker, quality.start,
        quality.end, quality.words, quality.unsaid, quality.unwritten, quality.worst_word, quality.worst_start,
        grid and grid + SUFFIX, verdict.text,
    )  # fmt: skip
    return "\t".join("" if cell is None else as_text(str(cell)) for cell in cells) + "\n"

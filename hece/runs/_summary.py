"""What `make_dictionary` and `prepare` return."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from annot.corpus.account import some
from hece.runs._dictionary import STANDARD_OUTPUT


class Summary(NamedTuple):
    output: Path
    utterances: int
    tokens: int  # spoken words, counting every occurrence
    words: int  # dictionary heads
    pronunciations: int
    guessed: int  # heads whose root is in no lexicon
    failures: tuple[str, ...]  # inputs that were left out, each with its place and cause
    warnings: tuple[str, ...]
    next_commands: tuple[str, ...] = ()
    read_as: str = ""  # one line on how the input was read

    def __str__(self) -> str:
        failed = f" {len(self.failures):,} failed." if self.failures else ""
        output = "to standard output" if self.output == STANDARD_OUTPUT else self.output
        return (
            f"Wrote {output}: {some(self.words, 'word')} ({self.guessed:,} guessed) with"
            f" {some(self.pronunciations, 'pronunciation')}, from {some(self.tokens, 'token')} in"
            f" {some(self.utterances, 'utterance')}.{failed}"
        )

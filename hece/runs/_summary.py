"""What `make_dictionary` and `prepare` return."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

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

    def __str__(self) -> str:
        failed = f" {len(self.failures):,} failed." if self.failures else ""
        output = "to standard output" if self.output == STANDARD_OUTPUT else self.output
        return (
            f"Wrote {output}: {_some(self.words, 'word')} ({self.guessed:,} guessed) with"
            f" {_some(self.pronunciations, 'pronunciation')}, from {_some(self.tokens, 'token')} in"
            f" {_some(self.utterances, 'utterance')}.{failed}"
        )


def _some(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"

"""The lines that `analyze` and `normalize` work through."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lexicon.analyzer import LINES_A_BATCH
from lexicon.languages.identification import SAMPLE_WORDS, corpus_advice
from lexicon.text.decoding import Decoder

if TYPE_CHECKING:
    from lexicon.language import Language

_MOST_AT_ONCE = 1 << 16
_FEWEST_WORDS = 3  # to be worth the time of looking


def input_batches(texts: Sequence[str], encoding: str | None, language: Language) -> Iterator[list[str]]:
    """The arguments as one line, or else the lines of standard input, as soon as they have come.

    When there are enough words to tell, or no more, it warns of the wrong language.
    """
    words: list[str] = []
    for block in [" ".join(texts) + "\n"] if texts else _blocks(encoding, language):
        is_sampled = len(words) >= SAMPLE_WORDS
        words += [] if is_sampled else block.split()[:SAMPLE_WORDS]
        if not is_sampled and len(words) >= SAMPLE_WORDS:
            _advise(words, language)
        lines = block.split("\n")[:-1]
        yield from (lines[at : at + LINES_A_BATCH] for at in range(0, len(lines), LINES_A_BATCH))
    if texts and all(map(_is_file, texts)):
        from hece.runs._commands import shell_word

        command = click.get_current_context().info_name
        hint = f"hece {command} < {shell_word(Path(texts[0]))}"
        click.echo(f"Warning: {texts[0]} is a file, and its name was taken for text. For its lines: {hint}", err=True)
    elif len(words) < SAMPLE_WORDS:
        _advise(words, language)


def _blocks(encoding: str | None, language: Language) -> Iterator[str]:
    decoder = Decoder("standard input", language, encoding, lambda warning: click.echo(warning, err=True), strict=False)
    return decoder.blocks(iter(lambda: sys.stdin.buffer.read1(_MOST_AT_ONCE), b""))  # type: ignore[union-attr]


def _is_file(text: str) -> bool:
    return os.path.isfile(text)  # noqa: PTH113  never raises


def _advise(words: list[str], language: Language) -> None:
    for message in (
        corpus_advice(words, language) if len(words) >= _FEWEST_WORDS or not "".join(words).isascii() else ()
    ):
        click.echo(f"Warning: {message}", err=True)


def warn_unreadable(number: int, pieces: list[str]) -> None:
    if pieces:
        click.echo(f"line {number}: cannot read {' '.join(dict.fromkeys(pieces))[:200]}", err=True)

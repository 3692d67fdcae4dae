"""The lines that `analyze` and `normalize` work through."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import click

from lexicon.text.decoding import Decoder

if TYPE_CHECKING:
    from lexicon.language import Language

_MOST_AT_ONCE = 1 << 16


def input_lines(texts: Sequence[str], encoding: str | None, language: Language | None = None) -> Iterator[str]:
    """The arguments as one line, or else standard input, each line as soon as it has come."""
    if texts:
        yield from " ".join(texts).split("\n")
        return
    decoder = Decoder("standard input", language, encoding, lambda warning: click.echo(warning, err=True), strict=False)
    for block in decoder.blocks(iter(lambda: sys.stdin.buffer.read1(_MOST_AT_ONCE), b"")):  # type: ignore[union-attr]
        yield from block.split("\n")[:-1]


def warn_unreadable(number: int, pieces: list[str]) -> None:
    if pieces:
        click.echo(f"line {number}: cannot read {' '.join(dict.fromkeys(pieces))[:200]}", err=True)

"""The lines that `analyze` and `normalize` work through."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence

import click

from lexicon.errors import HeceError


def input_lines(texts: Sequence[str], encoding: str | None) -> Iterator[str]:
    """The arguments as one line, or else standard input."""
    if texts:
        yield from " ".join(texts).split("\n")
        return
    for number, raw in enumerate(sys.stdin.buffer, 1):
        try:
            yield raw.decode(encoding or "utf-8").rstrip("\r\n")
        except UnicodeDecodeError:
            raise HeceError(f"standard input:{number}: not UTF-8. Name its encoding with --encoding.") from None


def warn_unreadable(number: int, pieces: list[str]) -> None:
    if pieces:
        click.echo(f"line {number}: cannot read {' '.join(dict.fromkeys(pieces))[:200]}", err=True)

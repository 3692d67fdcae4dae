"""Errors that a user can mend."""

from __future__ import annotations

import os


class HeceError(Exception):
    """Bad input or usage. The message names the place, the cause and the way out."""


class GrammarError(HeceError):
    """A mistake in a grammar file or in one of a language's tables."""


def place(path: str | os.PathLike[str], line: int | None = None) -> str:
    return f"{os.fspath(path)}:{line}" if line else os.fspath(path)


def missing_extra(purpose: str, extra: str) -> HeceError:
    return HeceError(
        f'{purpose} needs the "{extra}" extra. In Hece\'s folder, run: pip install ".[{extra}]"'
        f' (or add "[{extra}]" to the wheel or URL that you installed from).'
        + " Except on Linux x86-64, also run: conda install -c conda-forge pynini"
        * (extra == "grammar")
    )

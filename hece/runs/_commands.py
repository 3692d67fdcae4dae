"""The commands that a run prints for the user to run next."""

from __future__ import annotations

import re
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path

_PLAIN_ON_WINDOWS = re.compile(r"[\w\\/.:+-]+")


def shell_word(path: Path) -> str:
    """A path as this system's shell takes it, and as no program takes it for an option."""
    text = f"./{path}" if str(path).startswith("-") else str(path)
    if sys.platform.startswith("win"):  # cmd.exe knows no single quotes, and no file's name holds a double one
        return text if _PLAIN_ON_WINDOWS.fullmatch(text) else f'"{text}"'
    return shlex.quote(text)


def mfa_commands(folder: Path, model: Sequence[str]) -> tuple[str, ...]:
    """`model` is a pretrained one and its options, or empty to train one.

    Without --clean, MFA reuses what it kept of any earlier corpus whose folder had the same name.
    """
    corpus, dictionary, aligned, trained = (
        shell_word(folder / name) for name in ("corpus", "dictionary.dict", "aligned", "model.zip")
    )
    name, *options = map(shlex.quote, model) if model else [trained]
    first = f"mfa model download acoustic {name}" if model else f"mfa train {corpus} {dictionary} {trained} --clean"
    return first, " ".join(["mfa align", corpus, dictionary, name, aligned, "--clean", *options])

"""Writes a file whole or not at all."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from lexicon.errors import HeceError

_DEVICE_FOLDERS = (Path("/dev"), Path("/dev/fd"), Path("/proc/self/fd"))


def open_text(path: Path, mode: str = "w") -> TextIO:
    """UTF-8 with line feeds on every system. A path that is not UTF-8 keeps its bytes."""
    return path.open(mode, encoding="utf-8", errors="surrogateescape", newline="\n")  # type: ignore[return-value]


@contextmanager
def atomic_path(path: Path) -> Iterator[Path]:
    """A path beside `path` to write to. It takes the place of `path` if the block ends well. Makes the folders."""
    if path.is_dir():
        raise HeceError(f"{path}: is a folder. Name a file to write.")
    if path.absolute().parent in _DEVICE_FOLDERS or (path.exists() and not path.is_file()):
        yield path  # a device or a pipe is written to, never replaced
        return
    partial = path.with_name(f".hece-{os.urandom(6).hex()}{path.suffix[:16]}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield partial
        partial.replace(path)
    except OSError as error:
        raise write_error(path, error) from None
    finally:
        with suppress(OSError):
            partial.unlink()


@contextmanager
def atomic_text(path: Path) -> Iterator[TextIO]:
    with atomic_path(path) as partial, open_text(partial) as file:
        yield file


def write_text(path: Path, text: str) -> None:
    with atomic_text(path) as file:
        file.write(text)


def write_error(path: Path, error: OSError) -> HeceError:
    cause = "A file stands where a folder is needed" if isinstance(error, FileExistsError) else error.strerror or error
    return HeceError(f"{path}: cannot write it. {cause}. Any earlier output is as it was.")

"""From the bytes of a text file to its text."""

from __future__ import annotations

from pathlib import Path

from lexicon.errors import HeceError, place


def read_text(path: Path, encoding: str | None = None) -> str:
    try:
        data = path.read_bytes()
        return data.decode(encoding or "utf-8-sig")
    except OSError as error:
        raise HeceError(f"{path}: {error.strerror}.") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise HeceError(f"{place(path, line)}: not {encoding or 'UTF-8'}. Name its encoding with --encoding.") from None

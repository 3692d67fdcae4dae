"""Compiled things, found by the hash of their sources: in the wheel, in the user's cache, or built on the spot."""

from __future__ import annotations

import hashlib
import os
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from lexicon.fst.bundle import Bundle

PREBUILT = Path(__file__).parents[1] / "compiled"
files_in_use: set[Path] = set()  # those of the cache folder; the wheel's build collects them


def cache_folder() -> Path:
    if folder := os.environ.get("HECE_CACHE"):
        return Path(folder)
    import platformdirs

    return platformdirs.user_cache_path("hece")


def bundle_name(name: str, sources: Iterable[Path | str | bytes]) -> str:
    """A source is a file, whose line ends do not count, or a value such as a package's version."""
    digest = hashlib.sha256(sys.byteorder.encode())
    for source in sources:
        if isinstance(source, Path):
            source = source.read_bytes().replace(b"\r\n", b"\n")
        digest.update(source.encode() if isinstance(source, str) else source)
        digest.update(b"\0")
    return f"{name}.{digest.hexdigest()[:16]}.bin"


def cached(name: str, sources: Iterable[Path | str], build: Callable[[], Bundle]) -> Bundle:
    """The bundle that `build` makes from these sources."""
    file_name = bundle_name(name, sources)
    if bundle := Bundle.open(PREBUILT / file_name):
        return bundle
    folder = cache_folder()
    files_in_use.add(folder / file_name)
    if bundle := Bundle.open(folder / file_name):
        return bundle
    if sys.stderr.isatty():
        print(f"Building {name}, once.", file=sys.stderr)
    bundle = build()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        bundle.save(folder / file_name)
        for outdated in folder.glob(f"{name}.{'?' * 16}.bin"):
            if outdated.name != file_name:
                with suppress(OSError):  # Windows removes no file that another run has open
                    outdated.unlink()
    except OSError as error:
        print(f"{folder}: cannot keep {name} ({error.strerror}). Set HECE_CACHE to a writable folder.", file=sys.stderr)
        return bundle
    return Bundle.open(folder / file_name) or bundle  # mapped, so that the built bytes are freed

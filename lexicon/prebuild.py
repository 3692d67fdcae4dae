"""Builds every language's machines into a folder. A package's build runs it."""

from __future__ import annotations

import os
import shutil
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from lexicon.fst import cache
from lexicon.languages import language_codes, load_language


def _build(code: str) -> set[Path]:
    load_language(code).prebuild()
    return cache.files_in_use


def prebuild(target: str | None) -> None:
    """Without a target, it only fills the cache."""
    with tempfile.TemporaryDirectory() as scratch:
        if target:
            os.environ.setdefault("HECE_CACHE", scratch)
        with ProcessPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
            files = set[Path]().union(*pool.map(_build, language_codes()))
        if target:
            shutil.rmtree(target, ignore_errors=True)
            Path(target).mkdir(parents=True)
            for file in files:
                shutil.copy(file, target)


if __name__ == "__main__":
    prebuild(sys.argv[1] if sys.argv[1:] else None)

"""Third-party lexicons: finding an installed package's data, and indexing it once into the user's cache."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import accumulate
from pathlib import Path
from typing import TypeVar

import marisa_trie

from lexicon.errors import HeceError, missing_extra
from lexicon.fst.bundle import Bundle, pack_ints
from lexicon.fst.cache import cached

_SEPARATOR = "\x1f"
_WHEEL_FOLDER = ".dist-info"
_Item = TypeVar("_Item")


def package_file(distribution: str, relative_path: str, extra: str) -> Path:
    """A package's data file, such as `gruut_lang_ru/lexicon.db`, found without importing the package."""
    from importlib import metadata

    try:
        path = Path(str(metadata.distribution(distribution).locate_file(relative_path)))
    except metadata.PackageNotFoundError:
        raise _not_installed(distribution, extra) from None
    if not path.exists():
        raise missing_extra(f"{path} is missing from {distribution}. Restoring it", extra)
    return path


def package_version(distribution: str, extra: str) -> str:
    """The installed version: a source for `cached_index` that is cheaper to hash than the data."""
    beginning = f"{distribution.replace('-', '_')}-"
    # A wheel's folder names its version, which spares the slow import of `metadata`.
    for folder in sys.path if "importlib.metadata" not in sys.modules else ():
        with suppress(OSError):
            for name in os.listdir(folder or "."):  # noqa: PTH208 (no Path for each of hundreds)
                if name.startswith(beginning) and name.endswith(_WHEEL_FOLDER):
                    return name[len(beginning) : -len(_WHEEL_FOLDER)]
    from importlib import metadata

    try:
        return metadata.version(distribution)
    except metadata.PackageNotFoundError:
        raise _not_installed(distribution, extra) from None


def _not_installed(distribution: str, extra: str) -> HeceError:
    return missing_extra(f"{distribution} is not installed. This language", extra)


class Index:
    """Lists of strings by key. The keys are a trie; the strings stay in the memory-mapped file."""

    def __init__(self, bundle: Bundle) -> None:
        self._trie = marisa_trie.Trie().frombytes(bytes(bundle.sections["trie"]))
        self._offsets = bundle.ints("offsets")
        self._texts = bundle.sections["texts"]

    def get(self, key: str) -> list[str]:
        """The key's distinct values in the order of their rows; empty for an unknown key."""
        number = self._trie.get(key)
        if number is None:
            return []
        return str(self._texts[self._offsets[number] : self._offsets[number + 1]], "utf-8").split(_SEPARATOR)

    def prefixes(self, text: str) -> list[str]:
        """The keys that the text begins with, shortest first."""
        keys: list[str] = self._trie.prefixes(text)
        return keys

    def keys(self, prefix: str = "") -> Iterator[str]:
        """The keys that begin with the prefix, in no set order."""
        keys: Iterator[str] = self._trie.iterkeys(prefix)
        return keys

    def __contains__(self, key: str) -> bool:
        return key in self._trie

    def __len__(self) -> int:
        return len(self._trie)


def pack_index(rows: Iterable[tuple[str, str]]) -> Bundle:
    joined: dict[str, bytes] = {}  # one string a key takes a fraction of the memory of a list
    separator = _SEPARATOR.encode()
    for key, text in rows:
        earlier, value = joined.get(key), text.encode()
        if earlier is None:
            joined[key] = value
        elif value not in earlier.split(separator):
            joined[key] = earlier + separator + value
    trie = marisa_trie.Trie(joined)
    texts = [b""] * len(trie)
    while joined:
        key, values = joined.popitem()
        texts[trie[key]] = values
    offsets = pack_ints(accumulate(map(len, texts), initial=0))
    packed = bytearray()  # joining a million items takes a buffer for each
    for values in texts:
        packed += values
    return Bundle({}, {"trie": trie.tobytes(), "offsets": offsets, "texts": memoryview(packed)})


def cached_index(
    name: str, sources: Iterable[Path | str], rows: Callable[[], Iterable[tuple[str, str]]], total: int | None = None
) -> Index:
    """The index of the (key, value) pairs that `rows` yields. It is called only if the cache lacks the index.

    `sources` are all that the rows depend on: the package's version, and the file whose code makes them. `total`,
    the number of rows or a guess at it, lets the progress bar show the time left.
    """
    return Index(cached(name, [*sources, "index format 1"], lambda: pack_index(progress(rows(), name, total))))


def progress(items: Iterable[_Item], name: str, total: int | None = None) -> Iterable[_Item]:
    """The items, with a bar if standard error is a terminal."""
    from tqdm import tqdm

    return tqdm(items, name, total, leave=False, file=sys.stderr, disable=None, unit_scale=True)

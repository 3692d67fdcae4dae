"""The pronunciations of every listed word, worked out once, so that a dictionary only looks them up."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from pathlib import Path

from lexicon.languages.ru.indexes import package_versions
from lexicon.languages.ru.tables import FOLDER
from lexicon.packages import Index, cached_index
from lexicon.records import Variants

_GRAMMARS = ("pronunciation", "respelling", "shapes")


class Dictionary:
    """A row is a source and a notation, or a source and several notations, each with its probability."""

    def __init__(self, words: Index, variants: Callable[[str], Variants]) -> None:
        sources: list[Path | str] = [*package_versions(), *sorted(FOLDER.glob("*.py")), *sorted(FOLDER.glob("data/*"))]
        sources += [FOLDER / f"{name}.grammar" for name in _GRAMMARS]
        self._rows = cached_index("ru-dictionary", sources, lambda: _rows(words, variants), len(words))

    def get(self, word: str) -> tuple[str, dict[str, float]] | None:
        for row in self._rows.get(word):
            source, *cells = row.split("\t")
            if len(cells) == 1:
                return source, {cells[0]: 1.0}
            return source, dict(zip(cells[::2], map(float, cells[1::2]), strict=True))
        return None


def _rows(words: Index, variants: Callable[[str], Variants]) -> Iterator[tuple[str, str]]:
    for word in words.keys():  # noqa: SIM118
        source, shares = variants(word)
        cells = [*shares] if len(shares) == 1 else [f"{notation}\t{share!r}" for notation, share in shares.items()]
        yield word, "\t".join([source, *cells])

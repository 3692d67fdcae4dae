"""A compiled grammar file: its machines by name."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from lexicon.errors import GrammarError
from lexicon.fst.bundle import Bundle
from lexicon.fst.lookup import Cascade, Machine

ARRAYS = ("first", "labels", "arcs", "outputs", "known")


class Grammar:
    def __init__(self, path: Path, bundle: Bundle) -> None:
        self.path = path
        self.names: list[str] = list(bundle.meta["machines"])
        self.patterns: list[Any] = bundle.meta["patterns"]
        self._bundle = bundle
        self._machines: dict[str, Machine] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._bundle.meta["machines"]

    def __getitem__(self, name: str) -> Machine:
        if name not in self._machines:
            if name not in self:
                raise GrammarError(f'{self.path}: no machine "{name}". Add a line "machine {name}" above its rules.')
            arrays = [self._bundle.ints(f"{name}/{array}") for array in ARRAYS]
            self._machines[name] = Machine(arrays, self._bundle.meta["machines"][name])
        return self._machines[name]

    def cascade(self, names: Iterable[str] | None = None) -> Cascade:
        """The named machines in turn; by default all of them, in the order of the file."""
        return Cascade([self[name] for name in (self.names if names is None else names)])

    def trace(self, text: str, names: Iterable[str] | None = None) -> Iterator[tuple[str, str]]:
        """(machine, its output) for each stage of a cascade, up to one that rejects the text."""
        for name in self.names if names is None else names:
            output = self[name].best(text)
            if output is None:
                return
            text = output
            yield name, text

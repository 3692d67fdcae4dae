"""A compiled grammar file: its machines by name."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from lexicon.errors import GrammarError, missing_extra
from lexicon.fst.bundle import Bundle
from lexicon.fst.cache import bundle_name, cached
from lexicon.fst.lookup import Cascade, Machine

ARRAYS = ("first", "labels", "arcs", "outputs", "known")
_PACKAGE = Path(__file__).parents[1]
_INCLUDE = re.compile(rb"^include[ \t]+([^\s#]+)", re.MULTILINE)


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


def grammar_sources(path: Path) -> list[Path]:
    """The file, those it includes, and the compiler: all that its machines depend on."""
    files = [path.resolve()]
    for file in files:
        for name in _INCLUDE.findall(file.read_bytes()):
            included = (file.parent / name.decode(errors="replace")).resolve()
            if included.is_file() and included not in files:
                files.append(included)
    return files + sorted((_PACKAGE / "lextools").glob("*.py"))


def compiled_path(path: Path) -> Path:
    """Where `hece compile` keeps a grammar's machines: in its own folder, so that they travel with it."""
    return path.parent / "compiled" / bundle_name(path.stem, grammar_sources(path))


@cache
def load_grammar(path: Path) -> Grammar:
    """Compiles the file only if no machines built from these very sources are at hand."""
    if not path.is_file():
        raise GrammarError(f"{path}: no such grammar file.")

    def build() -> Bundle:
        try:
            from lexicon.lextools.compiler import compile_bundle
        except ImportError as error:
            raise missing_extra(f"{path}: compiling it", "grammar") from error
        return compile_bundle(path)

    folder = path.resolve().parent
    is_ours = _PACKAGE.resolve() in folder.parents
    if not is_ours and (bundle := Bundle.open(compiled_path(path))):
        return Grammar(path, bundle)
    owner = folder.name if is_ours else hashlib.sha256(bytes(folder)).hexdigest()[:8]
    return Grammar(path, cached(f"{owner}.{path.stem}", grammar_sources(path), build))  # an index's name has no dot

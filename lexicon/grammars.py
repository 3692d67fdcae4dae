"""From a grammar file to its machines: stored ones where they are at hand, else newly compiled."""

from __future__ import annotations

import hashlib
import re
from functools import cache
from pathlib import Path

from lexicon.errors import GrammarError, missing_extra
from lexicon.fst.bundle import Bundle
from lexicon.fst.cache import bundle_name, cached
from lexicon.fst.grammar import Grammar

_PACKAGE = Path(__file__).parent
_INCLUDE = re.compile(rb"^include[ \t]+([^\s#]+)", re.MULTILINE)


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

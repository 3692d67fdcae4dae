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
    """All that a grammar's machines depend on: its files and the compiler."""
    return _own_files(path) + sorted((_PACKAGE / "lextools").glob("*.py"), key=lambda file: file.name)


def _own_files(path: Path) -> list[Path]:
    files = [path.resolve()]
    for file in files:
        for name in _INCLUDE.findall(file.read_bytes()):
            included = (file.parent / name.decode(errors="replace")).resolve()
            if included.is_file() and included not in files:
                files.append(included)
    return files


def compiled_path(path: Path) -> Path:
    """Where `hece compile` keeps a user's machines. The name leaves the compiler out, so later releases find them."""
    return path.parent / "compiled" / bundle_name(path.stem, _own_files(path))


def _compiled_by_first_release(path: Path) -> Bundle | None:
    """Hece 0.1 hashed line ends and its compiler's text into the name. That text is kept to check such names."""
    if not any((path.parent / "compiled").glob("*.bin")):
        return None
    import lzma

    compiler = lzma.decompress((_PACKAGE / "compiler-0.1.xz").read_bytes())
    as_they_are = [file.read_bytes() for file in _own_files(path)]
    as_lf = [text.replace(b"\r\n", b"\n") for text in as_they_are]
    for texts in (as_they_are, as_lf, [text.replace(b"\n", b"\r\n") for text in as_lf]):
        if bundle := Bundle.open(path.parent / "compiled" / bundle_name(path.stem, [*texts, compiler]), unchecked=True):
            return bundle
    return None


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
    if not is_ours and (bundle := Bundle.open(compiled_path(path)) or _compiled_by_first_release(path)):
        return Grammar(path, bundle)
    name = f"{cache_owner(folder)}.{path.stem}"  # an index's name has no dot
    return Grammar(path, cached(name, grammar_sources(path), build))


def cache_owner(folder: Path) -> str:
    """Parts a language folder's cached files from those of any other."""
    folder = folder.resolve()
    return folder.name if _PACKAGE.resolve() in folder.parents else hashlib.sha256(bytes(folder)).hexdigest()[:8]

"""The work of `hece compile`."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from annot.batch.atomic import atomic_path
from annot.batch.progress import progress as progress_bar
from exporters.openfst import write_machine
from lexicon.analyzer import Analyzer
from lexicon.errors import GrammarError, HeceError, missing_extra
from lexicon.grammars import compiled_path, load_grammar
from lexicon.language import Language
from lexicon.languages import language_codes, load_language
from lexicon.prosody import accents_of
from lexicon.records import Pronunciation

if TYPE_CHECKING:
    from lexicon.lextools.compiler import CompiledGrammar
    from lexicon.lextools.export.symbols import Exported

WORDS = "words"  # the name of the whole word transducer


class CompileSummary(NamedTuple):
    grammars: int
    machines: int
    examples: int
    exported: tuple[Path, ...]
    failures: tuple[str, ...]  # the examples that do not hold
    warnings: tuple[str, ...]

    def __str__(self) -> str:
        counts = f"Grammar files: {self.grammars}. Machines: {self.machines}."
        counts += f" Examples that hold: {self.examples - len(self.failures)} of {self.examples}."
        return counts + (f" Machines exported: {len(self.exported)}." if self.exported else "")


def compile_language(
    lang: str | os.PathLike[str] = "tr",
    output: str | os.PathLike[str] | None = None,
    *,
    machines: Iterable[str] = (),
    options: Iterable[str] = (),
    progress: bool = False,
) -> CompileSummary:
    """Builds a language and runs its examples. A folder of the user's own then runs without pynini.

    `output` is a folder for the machines in OpenFst's format: all of them, or the `machines` named, each as
    `GRAMMAR/MACHINE`, `GRAMMAR` or `words`.
    """
    try:
        from lexicon.lextools.compiler import CompiledGrammar
        from lexicon.lextools.examples import failed_examples
    except ImportError as error:
        raise missing_extra("Compiling", "grammar") from error

    machines = list(machines)
    if machines and output is None:
        raise HeceError("--machine chooses what to export. Name a folder for it with -o.")
    language = load_language(os.fspath(lang), options)
    is_built_in = os.fspath(lang) in language_codes()
    paths = sorted(path for path in language.folder.glob("[!.]*.grammar"))
    has_rules = language.folder / "pronunciation.grammar" in paths
    if not is_built_in and not has_rules and "lexicon" not in language.manifest:
        raise GrammarError(f"{language.folder}: no pronunciation.grammar. A language needs one, or a lexicon.")

    compiled = cache(CompiledGrammar)
    for path in paths:
        compiled(path)  # a mistake in any file stops the run before anything is written
    exports = _chosen(_exports(language, paths, compiled), machines) if output is not None else {}
    if is_built_in:
        language.prebuild()
    elif paths:
        _store([(path, compiled(path)) for path in paths])

    failures: dict[str, None] = {}  # a file that several include fails in each
    written = []
    with progress_bar("Compiling", "steps", len(paths) + len(exports), shown=progress) as advance:
        warnings = () if is_built_in or not has_rules else _undeclared_phones(language)
        for path in paths:
            failures |= dict.fromkeys(failed_examples(load_grammar(path)))
            advance(1)
        if language.homographs and language.homographs.spaced:
            failures |= dict.fromkeys(language.homographs.failed_examples(Analyzer(lang, options=options).analyze))
        if accents := accents_of(language):
            failures |= dict.fromkeys(accents.failed_examples(Analyzer(lang, options=options).analyze))
        for name, build in exports.items():
            written.append(write_machine(build(), Path(output or "", name)))
            advance(1)
    examples = {example for path in paths for block in compiled(path).blocks for example in block.examples}
    count = sum(len(compiled(path).stored) for path in paths)
    return CompileSummary(len(paths), count, len(examples), tuple(written), tuple(failures), warnings)


def _store(grammars: list[tuple[Path, CompiledGrammar]]) -> None:
    bundles = {compiled_path(path): grammar.bundle() for path, grammar in grammars}
    for target, bundle in bundles.items():
        with atomic_path(target) as partial_path:
            bundle.save(partial_path)
    for outdated in set(next(iter(bundles)).parent.glob(f"*.{'[0-9a-f]' * 16}.bin")) - bundles.keys():
        outdated.unlink()
    load_grammar.cache_clear()


def _undeclared_phones(language: Language) -> tuple[str, ...]:
    said = (language.cascade.best(letter) or "" for letter in language.letters if letter.isalpha())
    undeclared = sorted({phone for notation in said for phone in Pronunciation(notation).phones} - language.phones)
    message = f"{language.folder / 'language.toml'}: pronunciation.grammar writes {' '.join(undeclared)}"
    return (f"{message}, which neither vowels nor consonants lists.",) if undeclared else ()


def _exports(
    language: Language, paths: list[Path], compiled: Callable[[Path], CompiledGrammar]
) -> Iterator[tuple[str, Callable[[], Exported]]]:
    from lexicon.lextools.export.symbols import with_symbols
    from lexicon.lextools.export.words import word_transducer

    for path in paths:
        for name, fst in compiled(path).stored.items():
            if name == Path(name).name and name != "..":
                yield f"{path.stem}/{name}", partial(with_symbols, fst, compiled(path).scope.alphabet)
            else:
                raise GrammarError(f'{path}: the machine "{name}" cannot be a file. Take the slashes out of its name.')
    if model := language.word_model():
        yield WORDS, partial(word_transducer, model, language.phones, compiled)


def _chosen(
    exports: Iterable[tuple[str, Callable[[], Exported]]], wanted: list[str]
) -> dict[str, Callable[[], Exported]]:
    found = dict(exports)
    chosen: dict[str, Callable[[], Exported]] = {}
    for choice in wanted:
        matching = {name: build for name, build in found.items() if choice in (name, name.partition("/")[0])}
        if not matching:
            raise HeceError(f'"{choice}" is no machine of this language. Choose --machine among: {", ".join(found)}.')
        chosen |= matching
    return chosen or found

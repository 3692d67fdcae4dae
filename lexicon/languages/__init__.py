"""One folder a language: language.toml, grammars, parts/, data/, phones/, and language.py with its `LANGUAGE`."""

from __future__ import annotations

import importlib
from collections.abc import Iterable
from pathlib import Path

from lexicon.errors import HeceError
from lexicon.language import Language, read_manifest

_FOLDER = Path(__file__).parent


def language_codes() -> list[str]:
    return sorted(path.parent.name for path in _FOLDER.glob("*/language.toml"))


def load_language(name: str, options: Iterable[str] = ()) -> Language:
    """A built-in language by its code, or the user's own by the path of its folder."""
    if name.isalpha() and (_FOLDER / name / "language.toml").is_file():
        language: Language = importlib.import_module(f"{__name__}.{name}.language").LANGUAGE(_FOLDER / name, options)
        return language
    if Path(name).is_dir():
        from lexicon.listed import ListedLanguage

        folder = Path(name).resolve()
        return (ListedLanguage if "lexicon" in read_manifest(folder / "language.toml") else Language)(folder, options)
    raise HeceError(f'"{name}" is no language and no folder. Choose --lang among: {", ".join(language_codes())}.')

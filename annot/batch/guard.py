"""The one guard of every command's outputs: none may replace an input, a recording, a lexicon or another output."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from lexicon.analyzer import Analyzer
from lexicon.errors import HeceError

Named = str | os.PathLike[str] | None

_RECORDING = (b"RIFF", b"RF64", b"fLaC", b"OggS", b"ID3", b"FORM", b"\x1aE\xdf\xa3", b"\xff\xfb", b"\xff\xf3")
_RECORDING_SUFFIXES = (".wav", ".flac", ".mp3", ".ogg", ".opus", ".sph", ".aif", ".aiff", ".m4a", ".webm", ".mp4")
_LEXICON = b"# hece-lexicon"
_ANNOTATION_SUFFIXES = (".textgrid", ".eaf")


class Guard:
    """Raises at once for what it can tell. `note` the files that are found later, and `check` before writing.

    `grids` is the output of annotations, which may be an earlier one, since that is then kept as a .bak.
    """

    def __init__(
        self,
        outputs: Iterable[Named] = (),
        inputs: Iterable[Named] = (),
        analyzer: Analyzer | None = None,
        *,
        grids: Named = None,
    ) -> None:
        others = [Path(output) for output in outputs if output and os.fspath(output) != "-"]
        paths = [*others, *([Path(grids)] if grids else [])]
        for at, path in enumerate(paths):
            if any(path.resolve() == earlier.resolve() for earlier in paths[:at]):
                raise HeceError(f"{path}: is named for two outputs. Give each its own name.")
            if kind := _precious_kind(path, is_grid=at == len(others)):
                raise HeceError(f"{path}: {kind}, and Hece never writes over one. Choose another name.")
        self._files = {key: path for path in paths if os.path.isfile(path) and (key := _identity(path))}  # noqa: PTH113
        self._grids, self._clash = _identity(grids) if grids else None, ""
        if self._files and analyzer:
            folder = analyzer.language.folder
            own = (path for pattern in ("*.toml", "*.grammar", "*/*") for path in folder.glob(pattern))
            inputs = [*inputs, *analyzer.lexicons, *own]
        for given in inputs:
            self.note(given)
        self.check()

    def note(self, path: Named, *, may_be_annotated: bool = False) -> None:
        """An input. One that `may_be_annotated` in place may be the output of grids, but no other."""
        key = _identity(path) if self._files and path else None
        if key and key in self._files and not (may_be_annotated and key == self._grids):
            self._clash = str(self._files[key])

    def check(self) -> None:
        if self._clash:
            raise HeceError(f"{self._clash}: is an input, and Hece never overwrites one. Choose another name.")


def _identity(path: str | os.PathLike[str]) -> tuple[int, int | str] | None:
    """The same under any name of a file. Some network drives number no files."""
    with suppress(OSError, ValueError):
        status = Path(path).stat()
        return status.st_dev, status.st_ino or os.path.normcase(Path(path).resolve())
    return None


def _precious_kind(path: Path, *, is_grid: bool) -> str:
    if os.path.isdir(path):  # noqa: PTH112  never raises
        return ""
    if path.suffix.lower() in _RECORDING_SUFFIXES:
        return "is the name of a recording"
    start = b""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                start = file.read(32)
    if (start.startswith(_RECORDING) and min(start) < 9) or start.startswith(b"NIST_1A") or start[4:8] == b"ftyp":
        return "is a recording"
    if _LEXICON in start:
        return "is a lexicon"
    return "is an annotation" if start and not is_grid and path.suffix.lower() in _ANNOTATION_SUFFIXES else ""

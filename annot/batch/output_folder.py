"""A folder of results that is written aside and then put in place, among files that are not Hece's."""

from __future__ import annotations

import os
import shutil
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import chain
from pathlib import Path
from typing import Self

from annot.batch.atomic import open_text, write_error
from annot.batch.disk_map import DiskMap
from annot.batch.locking import locked, uninterrupted
from annot.batch.sorting import DiskSorter
from lexicon.errors import HeceError

MANIFEST = ".hece-files"  # checksum and path of each file that Hece wrote here
_HEADER = "# hece-files 1\n"
_WORK = ".hece-partial"


class OutputFolder:
    """A context manager. Write under `staged`, then call `publish`; without that call, nothing changes.

    A file is Hece's to replace only if Hece wrote it, nobody changed it since, and it is not among the inputs.
    """

    def __init__(self, path: Path, inputs: Iterable[str | os.PathLike[str]] = ()) -> None:
        if str(path) == "-":
            raise HeceError("The output is a folder, so it cannot go to standard output. Name one with -o.")
        self.path = path
        self._work = path / _WORK
        self.staged, self.scratch = self._work / "new", self._work / "scratch"
        root = path.resolve()
        resolved = [Path(name).resolve() for name in inputs if os.fspath(name) != "-"]
        if root in resolved:
            raise HeceError(f"{path}: is an input, and Hece never writes into one. Choose another folder with -o.")
        self._inputs = tuple(f"{name.relative_to(root).as_posix()}/" for name in resolved if name.is_relative_to(root))
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        if self.path.exists() and not self.path.is_dir():
            raise HeceError(f"{self.path}: is a file, and the output is a folder. Choose another with -o.")
        try:
            with ExitStack() as stack:
                if not self.path.exists():
                    stack.callback(_remove_if_empty, self.path)
                self._work.mkdir(parents=True, exist_ok=True)
                stack.enter_context(self._locked())
                for leftover in filter(Path.is_dir, list(self._work.iterdir())):  # of a run that was killed
                    shutil.rmtree(leftover)
                self.staged.mkdir()
                self.scratch.mkdir()
                self._ours = stack.enter_context(closing(DiskMap((line, "") for line in self._manifest_lines())))
                self._cleanup = stack.pop_all()
        except OSError as error:
            raise write_error(self.path, error) from None
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        self._cleanup.close()
        if isinstance(error, OSError):
            raise write_error(self.path, error) from None

    def is_free(self, name: str) -> bool:
        """Whether a file of this relative name may be written."""
        return not os.path.lexists(self.path / name) or self._is_ours(name)

    def check_free(self, name: str) -> None:
        if not self.is_free(name):
            what = "is an input" if f"{name}/".startswith(self._inputs) else "was not written by Hece, or was changed"
            raise HeceError(f"{self.path / name}: {what}, so it stays. Move it away, or choose another folder with -o.")

    def publish(self, replaced: Iterable[str] = ()) -> None:
        """Puts the staged files in place. In the `replaced` folders, Hece's earlier files go even if none follows."""
        roots = sorted({*replaced, *(entry.name for entry in self.staged.iterdir())})
        tops = [root for root in roots if not any(other.startswith(f"{root}/") for other in roots)]
        moves, removals = DiskSorter(self.scratch), DiskSorter(self.scratch)
        for name in tops:
            self._plan(name, moves, removals)
        prefixes = tuple(f"{name}/" for name in tops)
        listed = DiskSorter(self.scratch)
        for name in _files(self.staged, ""):
            listed.add(f"{name}\t{_checksum(self.staged / name)}")
        for line in self._manifest_lines():
            name = line.partition("\t")[0]
            if not f"{name}/".startswith(prefixes) or f"{name}/".startswith(self._inputs):
                listed.add(line)
        # Until all is in place both the old and the new files are listed, so that a kill leaves none unclaimed.
        final = self._write_manifest("final", listed)
        with open_text(final, "r") as file:
            both = self._write_manifest("both", chain(self._manifest_lines(), (line[:-1] for line in file)))
        with uninterrupted():
            both.replace(self.path / MANIFEST)
            for number, name in enumerate(moves):
                (target := self.path / name).parent.mkdir(parents=True, exist_ok=True)
                if target.is_dir() and not target.is_symlink():
                    target.rename(self.scratch / f"old-{number}")
                (self.staged / name).replace(target)
            for name in removals:
                (shutil.rmtree if _is_folder(self.path / name) else os.unlink)(self.path / name)
            final.replace(self.path / MANIFEST)

    def _plan(self, name: str, moves: DiskSorter, removals: DiskSorter) -> None:
        """A folder that holds nothing but Hece's files changes in one step; any other, entry by entry."""
        old, new = self.path / name, self.staged / name
        is_new = os.path.lexists(new)
        for parent in list(Path(name).parents)[:-1]:
            if is_new and not _is_folder(self.path / parent):
                self.check_free(parent.as_posix())
        if not os.path.lexists(old) or all(map(self._is_ours, _files(self.path, name))):
            if is_new or os.path.lexists(old):
                (moves if is_new else removals).add(name)
        elif _is_folder(old) and (_is_folder(new) or not is_new):
            names = {entry.name for side in (old, new) if side.is_dir() for entry in side.iterdir()}
            for child in sorted(names):
                self._plan(f"{name}/{child}", moves, removals)
        elif is_new:
            self.check_free(name)

    def _is_ours(self, name: str) -> bool:
        if f"{name}/".startswith(self._inputs):
            return False
        return self._ours.get(f"{name}\t{_checksum(self.path / name)}") is not None

    def _manifest_lines(self) -> Iterator[str]:
        with suppress(FileNotFoundError), open_text(self.path / MANIFEST, "r") as file:
            yield from (line[:-1] for line in file if line != _HEADER)

    def _write_manifest(self, name: str, lines: Iterable[str]) -> Path:
        with open_text(self.scratch / name) as file:
            file.write(_HEADER)
            file.writelines(f"{line}\n" for line in lines)
        return self.scratch / name

    @contextmanager
    def _locked(self) -> Iterator[None]:
        with ExitStack() as afterwards, locked(self._work / "lock", self.path):
            afterwards.callback(_remove_if_empty, self._work)
            try:
                yield
            finally:
                for part in (self.staged, self.scratch):
                    shutil.rmtree(part, ignore_errors=True)


def _is_folder(path: Path) -> bool:
    return path.is_dir() and not path.is_symlink()


def _files(root: Path, name: str) -> Iterator[str]:
    """The relative names of all files and links at or under `name`."""
    if name and not _is_folder(root / name):
        yield name
        return
    with os.scandir(root / name) as entries:
        for entry in entries:
            child = f"{name}/{entry.name}" if name else entry.name
            yield from _files(root, child) if entry.is_dir(follow_symlinks=False) else [child]


def _checksum(path: Path) -> str:
    if path.is_symlink():
        return f"link-{zlib.crc32(bytes(path.readlink())):08x}"
    if not path.is_file():
        return "none"
    size = crc = 0
    with path.open("rb", buffering=0) as file:
        while data := file.read(1 << 16):
            size, crc = size + len(data), zlib.crc32(data, crc)
    return f"{size}-{crc:08x}"


def _remove_if_empty(path: Path) -> None:
    with suppress(OSError):
        path.rmdir()

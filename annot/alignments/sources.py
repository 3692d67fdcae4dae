"""The alignments in a file or a folder, each with the name that its output takes."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from annot.alignments import ctm, mfa
from annot.corpus.ids import safe_name
from annot.corpus.records import ReadContext
from annot.textgrid import TextGrid, parse_textgrid
from annot.textgrid.mending import Warn
from lexicon.errors import HeceError
from lexicon.language import Language
from lexicon.text.decoding import decode, read_bytes

_SUFFIXES = (".textgrid", ".json", ".csv", ".ctm")  # of several files with one name, the first is read
_SNIFFED = 4096  # bytes
_CTM_PARTNERS = [("word", "phone"), ("Word", "Phone"), ("wrd", "phn")]


class Source(NamedTuple):
    name: str  # its path below the input, with slashes and without a suffix
    where: str  # for messages
    path: Path
    tracks: ctm.Tracks | None = None  # where it is one utterance of a CTM

    def content(self) -> bytes | ctm.Tracks:
        return read_bytes(self.path) if self.tracks is None else self.tracks


def parse_alignment(
    content: bytes | ctm.Tracks,
    where: str,
    language: Language,
    encoding: str | None,
    warn: Warn | None,
    words: Sequence[str] = (),
) -> TextGrid:
    """`words` are those of the transcript, which a CTM of phones alone needs."""
    if not isinstance(content, bytes):
        return ctm.ctm_grid(content, where, words, warn)
    if where.lower().endswith((".json", ".csv")):
        parse = mfa.parse_json if where.lower().endswith(".json") else mfa.parse_csv
        return parse(decode(content, where, language, encoding), where, warn)
    return parse_textgrid(content, where, language, encoding, warn)


def find_sources(
    path: Path, context: ReadContext, phones_ctm: Path | None = None, skipped: Path | None = None
) -> list[Source]:
    """`skipped` is a folder not to look into. A file of a folder that cannot be listed or split is in `context`."""
    if phones_ctm or (path.suffix.lower() == ".ctm" and not path.is_dir()):
        if path.is_dir():
            raise HeceError(f"{path}: a folder. With --phones-ctm, the input is the CTM of the words.")
        return list(_utterances(path, "", phones_ctm, context))
    if not path.is_dir():
        return [Source(path.stem, str(path), path)]
    sources: dict[str, Source] = {}
    for file, prefix in _files(path, context, skipped):
        try:
            is_ctm = file.suffix.lower() == ".ctm"
            for source in _utterances(file, prefix, None, context) if is_ctm else _whole(file, prefix):
                if (first := sources.setdefault(source.name, source)) is not source:
                    context.warnings.add(f"{source.where}: skipped, as {first.where} has the same name.")
        except HeceError as error:
            context.failures.add(error)
    if not sources and not context.failures.count:
        raise HeceError(f"{path}: no TextGrid, CTM, or MFA JSON or CSV in this folder. Give the aligner's output.")
    return list(sources.values())


def _whole(file: Path, prefix: str) -> list[Source]:
    return [Source(prefix + file.stem, str(file), file)]


def _files(root: Path, context: ReadContext, skipped: Path | None) -> Iterator[tuple[Path, str]]:
    seen = {skipped.resolve()} - {root.resolve()} if skipped else set()
    walk = os.walk(root, followlinks=True, onerror=lambda e: context.failures.add(f"{e.filename}: {e.strerror}."))
    for name, folders, names in walk:
        folder = Path(name)
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
        if folder.resolve() in seen:
            folders.clear()
            continue
        seen.add(folder.resolve())
        prefix = "".join(f"{part}/" for part in folder.relative_to(root).parts)
        parts = (name.rpartition(".") for name in names if not name.startswith("."))
        found = sorted(
            (stem, _SUFFIXES.index(suffix), stem + dot + end)
            for stem, dot, end in parts
            if (suffix := dot + end.lower()) in _SUFFIXES
        )
        partners = {_phones_beside(folder / file) for _, rank, file in found if _SUFFIXES[rank] == ".ctm"}
        for _, rank, file in found:
            path = folder / file
            if rank == 0 or (path not in partners and _is_alignment(path)):
                yield path, prefix


def _is_alignment(path: Path) -> bool:
    """MFA leaves other tables and JSON files among its alignments."""
    try:
        with path.open("rb") as file:
            start = file.read(_SNIFFED).replace(b"\0", b"").decode("ascii", "ignore")
    except OSError:
        return True  # reading it will name the cause
    suffix = path.suffix.lower()
    return suffix == ".ctm" or (mfa.is_csv(start) if suffix == ".csv" else '"tiers"' in start)


def _phones_beside(path: Path) -> Path | None:
    partners = (path.with_name(phone.join(path.name.rsplit(word, 1))) for word, phone in _CTM_PARTNERS)
    return next((partner for partner in partners if partner != path and partner.is_file()), None)


def _utterances(path: Path, prefix: str, phones_ctm: Path | None, context: ReadContext) -> Iterator[Source]:
    taken = set()
    for utterance, tracks in ctm.read_ctm(path, phones_ctm or _phones_beside(path), context).items():
        name = safe_name(utterance)
        while name.casefold() in taken:
            name += "+"
        taken.add(name.casefold())
        yield Source(prefix + name, f'{path}: "{utterance}"', path, tracks)

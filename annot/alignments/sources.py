"""The alignments in a file or a folder, each with the name that its output takes."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from annot.alignments import ctm, mfa
from annot.alignments.ctm_files import is_ctm, is_redundant, nemo_words, phones_beside, words_beside
from annot.batch.resuming import ELAN
from annot.corpus.ids import safe_name
from annot.corpus.records import ReadContext
from annot.textgrid import TextGrid, parse_textgrid
from annot.textgrid.mending import Warn
from lexicon.errors import HeceError
from lexicon.language import Language
from lexicon.text.decoding import decode, read_bytes

_SUFFIXES = (".textgrid", ".json", ".csv", ELAN)  # of several files with one name, the first is read
_SNIFFED = 4096  # bytes
_NEMO_FOLDER = re.compile(r"(?:^|(?<=/))(?:ctm/)?words/$")


class Source(NamedTuple):
    name: str  # its path below the input, with slashes and without a suffix
    where: str  # for messages
    path: Path
    tracks: ctm.Tracks | None = None  # where it is one utterance of a CTM
    partner: Path | None = None  # the CTM of its phones

    @property
    def is_elan(self) -> bool:
        return self.path.suffix.lower() == ELAN

    @property
    def may_be_annotated(self) -> bool:
        """Whether the output may take its place, as it keeps all that is in it."""
        return self.tracks is None and self.path.suffix.lower() not in (".json", ".csv")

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
    if where.lower().endswith(ELAN):
        from annot.alignments import elan

        return elan.elan_grid(elan.parse_document(content, where, language, encoding), where, warn)
    if where.lower().endswith((".json", ".csv")):
        parse = mfa.parse_json if where.lower().endswith(".json") else mfa.parse_csv
        return parse(decode(content, where, language, encoding), where, warn)
    return parse_textgrid(content, where, language, encoding, warn)


def find_sources(
    path: Path, context: ReadContext, phones_ctm: Path | None = None, skipped: Path | None = None
) -> list[Source]:
    """`skipped` is a folder not to look into. A file of a folder that cannot be listed or split is in `context`."""
    if phones_ctm or (is_ctm(path) and not path.is_dir()):
        if path.is_dir():
            raise HeceError(f"{path}: a folder. With --phones-ctm, the input is the CTM of the words.")
        words = None if phones_ctm else words_beside(path)
        return list(_utterances(words or path, "", phones_ctm, context))
    if not path.is_dir():
        return [Source(path.stem, str(path), path)]
    sources: dict[str, Source] = {}
    for file, prefix in _files(path, context, skipped):
        try:
            for source in _utterances(file, prefix, None, context) if is_ctm(file) else _whole(file, prefix):
                first = sources.setdefault(source.name, source)
                if first is not source and not source.is_elan:  # that one takes the tiers, if they go to ELAN
                    context.warnings.add(f"{source.where}: skipped, as {first.where} has the same name.")
        except HeceError as error:
            context.failures.add(error)
    if not sources and not context.failures.count:
        raise HeceError(f"{path}: no TextGrid, CTM, ELAN file, or MFA JSON or CSV in it. Give the aligner's output.")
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
        parts = [name.rpartition(".") for name in names if not name.startswith(".")]
        found = sorted(
            (stem, _SUFFIXES.index(suffix), stem + dot + end)
            for stem, dot, end in parts
            if (suffix := dot + end.lower()) in _SUFFIXES
        )
        yield from ((folder / file, prefix) for _, rank, file in found if _is_alignment(folder / file, rank))
        ctms = (folder / name for name in sorted(names) if "ctm" in name.lower() and not name.startswith("."))
        for path in ctms:
            if is_ctm(path) and (not is_redundant(path) or (folder == root and nemo_words(path))):
                yield path, _NEMO_FOLDER.sub("", prefix) if folder.absolute().parent.name == "ctm" else prefix


def _is_alignment(path: Path, rank: int) -> bool:
    """MFA leaves other tables and JSON files among its alignments."""
    if _SUFFIXES[rank] not in (".json", ".csv"):
        return True
    try:
        with path.open("rb") as file:
            start = file.read(_SNIFFED).replace(b"\0", b"").decode("ascii", "ignore")
    except OSError:
        return True  # reading it will name the cause
    return mfa.is_csv(start) if path.suffix.lower() == ".csv" else '"tiers"' in start


def _utterances(path: Path, prefix: str, phones_ctm: Path | None, context: ReadContext) -> Iterator[Source]:
    taken, partner = set(), phones_ctm or phones_beside(path)
    for utterance, tracks in ctm.read_ctm(path, partner, context).items():
        name = safe_name(utterance)
        while name.casefold() in taken:
            name += "+"
        taken.add(name.casefold())
        yield Source(prefix + name, f'{path}: "{utterance}"', path, tracks, partner)

"""Folders: a transcript beside each audio file, by speaker, or any of the other layouts within."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Callable, Iterator
from pathlib import Path

from annot.batch.output_folder import MANIFEST
from annot.batch.resuming import JOURNAL, journal_outputs
from annot.corpus import documents, json_lines, published
from annot.corpus.account import quoted
from annot.corpus.dialogue.speakers import is_anonymous
from annot.corpus.layouts import kaldi, lhotse, subtitles, table
from annot.corpus.parts import Part, Utterance
from annot.corpus.recordings import AUDIO_SUFFIXES, audio_folders, audio_in, is_audio
from annot.corpus.records import ReadContext
from annot.corpus.streams import plain_stem, plain_suffix
from annot.corpus.tables import datasets
from lexicon.errors import HeceError
from lexicon.text.cells import SHEET_SUFFIXES
from lexicon.text.decoding import LONGEST_LINE

_TIMED = (".eaf", ".exb", ".trs", ".cha", ".stm", *subtitles.SUFFIXES)
# Of several with one name, the first is read, as in MFA. But a .txt beside a timed transcript is only its export.
_TRANSCRIPTS = (".lab", ".txt", ".textgrid", *_TIMED, ".lrc", *documents.SUFFIXES)
_TABLES = (*table.SUFFIXES, *json_lines.SUFFIXES, *SHEET_SUFFIXES, *datasets.SUFFIXES, ".mlf", ".trn")
_UNREAD = (".doc", ".rtf", ".pdf", ".xml", ".html", ".pages", ".flk", ".tei", ".ctm", ".md")
_NOT_TRANSCRIPTS = {"readme", "license", "licence", "copying", "notice", "changelog", "requirements"}
_OF_ALIGN = {"quality.tsv", "report.html", "acoustic.model"}
_NOT_SPEAKERS = {"wav", "wavs", "audio", "clips", "txt", "lab", "text", "transcripts"}

# Reads any file. One that turns out to be plain text becomes the text of the given utterance, if there is one.
ReadFile = Callable[[Path, ReadContext, Utterance | None], Iterator[Part]]


def read(root: Path, context: ReadContext, read_file: ReadFile) -> Iterator[Part]:
    seen: set[Path] = set()
    aligned: set[Path] = set()
    files, failures, recordings, others = context.account.files_begun, context.failures.count, 0, list[str]()
    for name, folders, names in os.walk(root, followlinks=True, onerror=lambda error: _unlisted(error, context)):
        folder = Path(name)
        is_output = MANIFEST in names and folder != root
        if JOURNAL in names and not _OF_ALIGN.isdisjoint(names):  # `hece align` wrote here, perhaps among the corpus
            is_output |= folder != root and not any(is_audio(path.name) for path in folder.rglob("*"))
            names = [name for name in names if name not in _OF_ALIGN]
            aligned |= _aligned_among_corpus(folder)
        names = [name for name in names if folder / name not in aligned] if aligned else names
        names = sorted(name for name in names if not name.startswith((".", "~$")))
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
        if is_output or folder.resolve() in seen:
            folders.clear()
            continue
        seen.add(folder.resolve())
        recordings += sum(map(is_audio, names))
        others = others or [name for name in names if not is_audio(name)][:3]
        try:
            indexes = (
                kaldi.text_of(folder, names)
                or published.transcripts_of(folder, names)
                or lhotse.manifests_of(folder, names)
            )
        except HeceError as error:
            context.failures.add(error)
            continue
        if indexes:
            folders.clear()
            for path in indexes:
                yield from read_file(path, context, None)
        else:
            yield from _read_files(folder, names, context, read_file)
    if (files, failures) == (context.account.files_begun, context.failures.count):
        held = f"{recordings:,} audio file(s) and no transcripts" if recordings else "no transcripts"
        unknown = f" Hece does not read {quoted(others)} in a folder." if others else ""
        way_out = (
            " Hece does not transcribe: put a .txt of the same name beside each, or a table." if recordings else ""
        )
        context.empty_inputs.append(f"{root}: the folder holds {held}.{unknown}{way_out}")


def _aligned_among_corpus(folder: Path) -> set[Path]:
    """What `hece align` wrote, if it lies among recordings and their transcripts. By itself it is a corpus."""
    outputs = journal_outputs(folder)
    others = [path for path in folder.rglob("[!.]*") if path not in outputs and path.name not in _OF_ALIGN]
    has_transcripts = any(plain_suffix(path) in (*_TRANSCRIPTS, *_TABLES) for path in others)
    return outputs if has_transcripts and any(is_audio(path.name) for path in others) else set()


def _unlisted(error: OSError, context: ReadContext) -> None:
    context.failures.add(f"{error.filename}: {error.strerror}.")


def _read_files(folder: Path, names: list[str], context: ReadContext, read_file: ReadFile) -> Iterator[Part]:
    by_stem: dict[str, dict[str, str]] = {}
    for name in names:
        by_stem.setdefault(unicodedata.normalize("NFC", plain_stem(Path(name))), {})[plain_suffix(Path(name))] = name
    absolute = Path(os.path.abspath(folder))  # noqa: PTH100  a link's own name is the speaker's
    speaker = absolute.parent.name if absolute.name.lower() in _NOT_SPEAKERS else absolute.name
    elsewhere = audio_folders(absolute)
    tables, lone_audio, has_pairs = [], [], False
    # talk.tr.srt belongs to talk.wav, and stands for talk.txt.
    subtitled = {
        Path(stem).stem for stem, files in by_stem.items() if "." in stem and not files.keys().isdisjoint(_TIMED)
    }
    for stem, files in by_stem.items():
        own = next((str(absolute / files[suffix]) for suffix in AUDIO_SUFFIXES if suffix in files), "")
        name = _transcript(folder, files, bool(own), context)
        if not name or (not own and (stem.lower() in _NOT_TRANSCRIPTS or name in published.ABOUT)):
            tables += [files[suffix] for suffix in _TABLES if suffix in files and files[suffix] not in published.ABOUT]
            lone_audio += [Path(own).name] * (bool(own) and stem not in subtitled)
            if own and (unread := [files[suffix] for suffix in _UNREAD if suffix in files]):
                context.warnings.add(f"{folder / unread[0]}: not a format that Hece reads. Save it as text or .docx.")
            context.account.skip([name] * (name in published.ABOUT))
            continue
        context.account.skip([other for suffix, other in files.items() if other != name and suffix in _TRANSCRIPTS])
        path, audio = folder / name, own or audio_in(elsewhere, stem)
        has_pairs |= bool(audio) or name.lower().endswith(".lab")
        is_short = bool(audio) or name.lower().endswith(".lab") or _is_short(path)
        for part in read_file(
            path, context, Utterance(stem, "", speaker, audio, place=str(path)) if is_short else None
        ):
            yield _with_speaker(part, speaker) if isinstance(part, Utterance) else part
    if not has_pairs:
        for name in tables:
            yield from read_file(folder / name, context, None)
        return
    context.account.skip(tables)
    if lone_audio:
        context.warnings.add(f"{folder}: no transcript for {len(lone_audio):,} audio file(s), such as {lone_audio[0]}.")


def _transcript(folder: Path, files: dict[str, str], has_audio: bool, context: ReadContext) -> str:
    """Among the files of one name."""
    suffixes = [suffix for suffix in _TRANSCRIPTS if suffix in files]
    if suffixes[:1] == [".txt"] and not files.keys().isdisjoint(_TIMED):
        suffixes.pop(0)
    is_final = suffixes and suffixes[0] not in (".txt", *subtitles.SUFFIXES)
    if ".json" in files and not is_final and (has_audio or suffixes) and _has_segments(folder / files[".json"]):
        return files[".json"]  # of all that Whisper writes, it has the most
    if not suffixes and has_audio:
        suffixes = [suffix for suffix in (*table.SUFFIXES, *SHEET_SUFFIXES, ".json") if suffix in files]
    return files[suffixes[0]] if suffixes else ""


def _has_segments(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return bool(json_lines.SEGMENTS.search(file.read(1 << 22).decode(errors="ignore")))
    except OSError:
        return False


def _is_short(path: Path) -> bool:
    return path.suffix.lower() == ".txt" and path.is_file() and path.stat().st_size <= LONGEST_LINE


def _with_speaker(utterance: Utterance, speaker: str) -> Utterance:
    if utterance.recording and is_anonymous(utterance.speaker):
        return utterance._replace(speaker=f"{utterance.recording} {utterance.speaker}")
    return utterance if utterance.speaker else utterance._replace(speaker=speaker)

"""Published corpora: the files that hold their transcripts, and what their ids say of speakers and audio."""

from __future__ import annotations

import os
import re
from fnmatch import fnmatchcase
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple


class Corpus(NamedTuple):
    name: str
    files: tuple[str, ...]  # the names of its transcripts, best first: those that a later pattern finds repeat them
    beside: str = ""  # a folder that must stand beside them
    ids: str = ""  # a pattern with the group `speaker`
    audio: str = ""  # the folder of an utterance's audio, from that of the transcript, in the groups of `ids`
    columns: tuple[tuple[str, int], ...] = ()  # of a table without a header
    width: int = 0


_SPLITS = "train.tsv dev.tsv test.tsv"
_CORPORA = (
    Corpus("Common Voice", ("validated.tsv",)),
    Corpus("Common Voice", (_SPLITS,), beside="clips"),
    Corpus("Common Voice Spontaneous Speech", ("ss-corpus-*.tsv",)),
    Corpus("FLEURS", (_SPLITS,), beside="audio", columns=(("audio", 1), ("text", 2)), width=7),
    Corpus("", ("metadata.csv", "metadata.jsonl", "metadata.parquet")),  # LJSpeech, and Hugging Face's audio folders
    Corpus("LibriSpeech", ("*.trans.txt",), ids=r"(?P<speaker>\w+)-\w+-\d+"),
    Corpus("LibriTTS", ("*.trans.tsv",), columns=(("id", 0), ("text", 2)), width=3),
    Corpus("MLS", ("transcripts.txt",), "audio", r"(?P<speaker>\d+)_(?P<book>\d+)_\d+", "audio/{speaker}/{book}"),
    Corpus("AISHELL", ("aishell_transcript*.txt",), ids=r"BAC\d+(?P<speaker>S\d+)W\d+"),
    Corpus("AISHELL-3", ("content.txt",), "wav", r"(?P<speaker>SSB\d{4})\d+", "wav/{speaker}"),
    Corpus("JSUT", ("transcript_utf8.txt", "transcripts_utf8.txt")),
    Corpus("Baker", ("000001-010000.txt",), "../Wave", r"(?P<speaker>)\d+", "../Wave"),
    Corpus("VoxForge", ("PROMPTS", "prompts-original", "prompts.txt"), "../etc"),
    Corpus("Festival prompts", ("txt.done.data",)),
)
# What such corpora say about themselves.
ABOUT = {
    "BOOKS.TXT", "CHAPTERS.TXT", "SPEAKERS.TXT", "BOOKS.txt", "CHAPTERS.txt", "SPEAKERS.txt", "metainfo.txt",
    "handles.txt", "speaker-info.txt", "spk-info.txt", "recording_info.txt", "lexicon.txt", "phone_set.txt",
    "gender_f0range.txt", "duration.txt", "dataset_info.json", "dataset_infos.json", "dataset_dict.json",
    "state.json", "update.txt",
}  # fmt: skip
_VOXFORGE_SESSION = re.compile(r"(?!anonymous-)(.+?)-\d{8}(?:-.*)?")


def transcripts_of(folder: Path, names: list[str]) -> list[Path]:
    """Those that stand for all of this folder."""
    texts = [name for name in names if not name.endswith((".wav", ".flac", ".mp3", ".lab"))]
    for corpus in _CORPORA:
        for pattern in corpus.files:
            if (found := [name for name in texts if _fits(name, pattern)]) and _is_at_home(corpus, folder):
                return [folder / name for name in found]
    return []


def corpus_of(path: Path) -> Corpus | None:
    named = (corpus for corpus in _CORPORA if any(_fits(path.name, pattern) for pattern in corpus.files))
    return next((corpus for corpus in named if _is_at_home(corpus, path.parent)), None)


def speaker_of(key: str, audio: str, path: Path) -> str:
    """From an id, or from the folder of its audio where the id begins with that. `path` is the transcript's."""
    if "/" in key:  # VoxForge: user-20100531-abc/mfc/de5-001
        return _voxforge_user(key.partition("/")[0])
    if speaker := _speaker_of_file(path, os.getcwd()):  # noqa: PTH109
        return speaker
    folders = audio.split(os.sep)[-3:-1]  # noqa: PTH206  for speed
    return next((name for name in folders if name and key.startswith((f"{name}-", f"{name}_"))), "")


@lru_cache(maxsize=1)
def _speaker_of_file(path: Path, working_folder: str) -> str:
    home = (working_folder / path).parent
    if home.name == "etc":
        return _voxforge_user(home.parent.name)
    if path.name in ("transcript_utf8.txt", "transcripts_utf8.txt"):  # JSUT has one speaker; JVS has a folder for each
        return next((part for part in reversed(home.parts) if re.fullmatch(r"jvs\d+", part)), "jsut")
    return ""


def _voxforge_user(session: str) -> str:
    return user[1] if (user := _VOXFORGE_SESSION.fullmatch(session)) else session


def _fits(name: str, pattern: str) -> bool:
    name = name.removesuffix(".gz")
    return any(fnmatchcase(name, one) for one in pattern.split())


def _is_at_home(corpus: Corpus, folder: Path) -> bool:
    if corpus.beside == "../etc":
        return folder.absolute().name == "etc"
    return not corpus.beside or (folder / corpus.beside).is_dir()

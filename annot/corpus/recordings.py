"""Finds the audio that a transcript or a table's row belongs to."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

VIDEO_SUFFIXES = (".webm", ".mp4", ".mkv", ".mov", ".mpg", ".mpeg", ".avi")
AUDIO_SUFFIXES = (".wav", ".flac", ".mp3", ".ogg", ".opus", ".sph", ".aiff", ".aif", ".m4a", ".aac", ".wma",
                  *VIDEO_SUFFIXES)  # fmt: skip
_USUAL_FOLDERS = ("", "clips", "wavs", "wav", "audio", "audios")
_AUDIO_FOLDER = re.compile(r"(?:wav|audio|flac|mp3|clip|recording|media|sound|sph|ses|kayıt)[\w-]*|data", re.IGNORECASE)
_TEXT_FOLDER = re.compile(r"(?:txt|text|trans|lab|annot|eaf|elan|stm|srt|sub|metin)[\w-]*|etc", re.IGNORECASE)
_LONGEST_SEARCH = 50  # rows in a row without audio, after which a table is taken to have none


def is_audio(name: str) -> bool:
    return name.lower().endswith(AUDIO_SUFFIXES)


def stem_of(name: str) -> str:
    """A file's name without its folders, on any system, and without the suffix of an audio file."""
    name = name.rpartition("/")[2].rpartition("\\")[2]
    return name.rpartition(".")[0] if is_audio(name) else name


class AudioFinder:
    """Looks beside a table, in the usual folders there, in the working folder, and above it as Kaldi recipes do.

    What is in none of those is looked for, by its name alone, at any depth in the folders of audio near the table.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = Path(os.path.abspath(folder))  # noqa: PTH100
        self._near = [str(path) for name in _USUAL_FOLDERS if (path := self._folder / name).is_dir()]
        self._folders = list(dict.fromkeys([*self._near, *map(str, [Path.cwd(), *self._folder.parents[:2]])]))
        self._index: dict[str, str] | None = None
        self._misses = 0

    def existing(self, name: str) -> str:
        forms = (name, name.replace("\\", "/"), *(unicodedata.normalize(form, name) for form in ("NFC", "NFD")))
        suffixes = [""] if is_audio(name) else AUDIO_SUFFIXES
        return _first(dict.fromkeys(form + suffix for form in forms for suffix in suffixes), self._folders)

    def named(self, name: str) -> str:
        """Where it should be, if it is nowhere."""
        if not name:
            return ""
        if name.isascii() and "\\" not in name and is_audio(name):  # it has no other spellings
            found = _first([name], self._folders)
        else:
            found = _first([name], self._folders[:1]) or self.existing(name) or _first([name], self._folders)
        is_bare = "/" not in name and "\\" not in name  # in a/1.wav and b/1.wav, the folder tells them apart
        found = found or (self._indexed(name) if is_bare else "")
        return found or os.path.join(self._folder, name.removeprefix("./"))  # noqa: PTH118

    def by_id(self, name: str) -> str:
        if not name:
            return ""
        found = self._indexed(name) if self._index else ""
        if not found and self._misses < _LONGEST_SEARCH:
            names = [name] if is_audio(name) else [name + suffix for suffix in (*AUDIO_SUFFIXES, ".WAV")]
            found = _first(names, self._near) or self._indexed(name)
            self._misses = -(1 << 60) if found else self._misses + 1
        return found

    def _indexed(self, name: str) -> str:
        if self._index is None:
            self._index = {}
            for top in reversed(audio_folders(self._folder)):
                self._index |= _recordings_below(top, self._near)
        return self._index.get(unicodedata.normalize("NFC", stem_of(name)), "") if self._index else ""


def _recordings_below(top: Path, searched: list[str]) -> dict[str, str]:
    """By name. A name that is in two folders is no answer."""
    found: dict[str, str] = {}
    for folder, _, names in os.walk(top):
        ranked = sorted(filter(is_audio, names), key=_audio_rank, reverse=True) if folder not in searched else []
        for stem, name in {unicodedata.normalize("NFC", stem_of(name)): name for name in ranked}.items():
            found[stem] = "" if stem in found else os.path.join(folder, name)  # noqa: PTH118
    return found


def _audio_rank(name: str) -> int:
    return AUDIO_SUFFIXES.index(name[name.rindex(".") :].lower())


def _first(names: Iterable[str], folders: Iterable[str | Path]) -> str:
    paths = (os.path.join(folder, name) for name in names for folder in folders)  # noqa: PTH118
    return next(filter(os.path.isfile, paths), "")


def audio_folders(folder: Path) -> list[Path]:
    """Where the audio of this folder's transcripts may be: wav/ within it, beside txt/, or wav/p225 for txt/p225."""
    found = [
        path
        for name in ("wav", "wavs", "audio", "audios", "clips", "flac", "media", "sph")
        if (path := folder / name).is_dir()
    ]
    if folder.name.startswith(("parallel", "nonpara", "whisper", "falset")):  # JVS
        found += _folders_in(folder)
    for depth, home in enumerate([folder, folder.parent]):
        if _TEXT_FOLDER.fullmatch(home.name):
            found += [path / folder.name if depth else path for path in _folders_in(home.parent)]
    return [path for path in dict.fromkeys(found) if path.is_dir()]


def _folders_in(folder: Path) -> list[Path]:
    try:
        return sorted(path for path in folder.iterdir() if _AUDIO_FOLDER.fullmatch(path.name) and path.is_dir())
    except OSError:
        return []


def audio_in(folders: list[Path], stem: str) -> str:
    suffixes = (*AUDIO_SUFFIXES, ".WAV", ".MP3", "_mic1.flac")  # the last is VCTK's
    return _first((stem + suffix for suffix in suffixes), folders) if folders else ""


def audio_beside(path: Path) -> str:
    """talk.wav for talk.srt, for talk.tr.srt and for talk.wav.json; or audio/talk.wav."""
    stem, folder = Path(path.name.removesuffix(".gz") or "_").stem, Path(os.path.abspath(path.parent))  # noqa: PTH100
    for folders in ([folder], None):
        for name in dict.fromkeys([stem, Path(stem).stem]):
            if found := audio_in(folders or audio_folders(folder), name):
                return found
    return ""

"""Finds the audio that a transcript or a table's row belongs to, and reads its times."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from lexicon.errors import HeceError

AUDIO_SUFFIXES = (".wav", ".flac", ".mp3", ".ogg", ".opus", ".sph", ".aiff", ".aif", ".m4a", ".aac", ".wma", ".webm",
                  ".mp4", ".mkv", ".mov")  # fmt: skip
_USUAL_FOLDERS = ("", "clips", "wavs", "wav", "audio")
_LONGEST_SEARCH = 50  # rows in a row without audio, after which a table is taken to have none
_TIME = re.compile(r"(?:(?:(\d+):)?(\d+):)?((?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d\d?)?)")


def is_audio(name: str) -> bool:
    return name.lower().endswith(AUDIO_SUFFIXES)


def stem_of(name: str) -> str:
    """A file's name without its folders, on any system, and without the suffix of an audio file."""
    name = re.split(r"[/\\]", name)[-1]
    return name.rpartition(".")[0] if is_audio(name) else name


class AudioFinder:
    """Looks beside a table, in the usual folders there, in the working folder, and above it as Kaldi recipes do."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder.absolute()
        usual = [self._folder / name for name in _USUAL_FOLDERS]
        self._folders = [
            str(path) for path in dict.fromkeys([*usual, Path.cwd(), *self._folder.parents[:2]]) if path.is_dir()
        ]
        self._misses = 0

    def named(self, name: str) -> str:
        """Where it should be, if it is nowhere."""
        if not name:
            return ""
        forms = (name, name.replace("\\", "/"), *(unicodedata.normalize(form, name) for form in ("NFC", "NFD")))
        suffixes = [""] if is_audio(name) else ["", *AUDIO_SUFFIXES]
        found = self._first(dict.fromkeys(form + suffix for form in forms for suffix in suffixes), self._folders)
        return found or str(self._folder / name)

    def by_id(self, name: str) -> str:
        if not name or self._misses >= _LONGEST_SEARCH:
            return ""
        names = [name] if is_audio(name) else [name + suffix for suffix in (*AUDIO_SUFFIXES, ".WAV")]
        found = self._first(names, [folder for folder in self._folders if folder.startswith(str(self._folder))])
        self._misses = -(1 << 60) if found else self._misses + 1
        return found

    @staticmethod
    def _first(names: Iterable[str], folders: list[str]) -> str:
        paths = (os.path.join(folder, name) for name in names for folder in folders)  # noqa: PTH118
        return next(filter(os.path.isfile, paths), "")


def audio_beside(path: Path) -> str:
    """talk.wav for talk.srt, and for talk.tr.srt too."""
    stem = Path(path.name.removesuffix(".gz")).stem
    names = (name + suffix for name in (stem, Path(stem).stem) for suffix in (*AUDIO_SUFFIXES, ".WAV", ".MP3"))
    return next((str(found) for name in names if (found := path.absolute().with_name(name)).is_file()), "")


def parse_time(value: object, where: str) -> float:
    """Seconds, from 1.5, 1,5 or 00:00:01.5."""
    if not (match := _TIME.fullmatch(str(value).strip())) or len(match[0]) > 40:
        raise HeceError(f'{where}: "{str(value)[:40]}" is no time. Write seconds, such as 1.5, or hh:mm:ss.')
    return 3600 * int(match[1] or 0) + 60 * int(match[2] or 0) + float(match[3].replace(",", "."))


def parse_span(start: object, end: object, duration: object, where: str) -> tuple[float | None, float | None]:
    """None twice for a whole recording."""
    if start in (None, "") and end in (None, ""):
        return None, None
    begins = parse_time(0 if start is None else start, where)
    if end not in (None, ""):
        ends = parse_time(end, where)
    elif duration not in (None, ""):
        ends = round(begins + parse_time(duration, where), 6)
    else:
        return begins, None
    if ends <= begins:
        raise HeceError(f"{where}: it ends at {ends:g} s, not after its start at {begins:g} s. Mend the times.")
    return begins, ends

"""Knows CTM files by the names that Kaldi, NeMo and viter give them, and which of them belong together."""

from __future__ import annotations

import re
from pathlib import Path

_NAME = re.compile(r"(?:.*\.)?ctm(?:\.\d+)?(?:\.gz)?|ctm[._](?:word|phone)s?(?:\.gz)?", re.IGNORECASE)
_KALDI_JOB = re.compile(r"ctm\.\d+(?:\.gz)?")
_ROLES = [("word", "phone"), ("Word", "Phone"), ("wrd", "phn")]
_NEMO_OTHERS = ("tokens", "segments")


def is_ctm(path: Path) -> bool:
    return bool(_NAME.fullmatch(path.name))


def phones_beside(path: Path) -> Path | None:
    """The phones for a CTM of words: phones.ctm for words.ctm, and viter's alignment.ctm for alignment.words.ctm."""
    name = path.name
    names = [phone.join(name.rsplit(word, 1)) for word, phone in _ROLES]
    names += [name.replace(".words.ctm", ".ctm"), name.replace(".ctm", ".phones.ctm")]
    if name == "ctm":
        names += ["phones.ctm", "phone.ctm", "ctm.phones", "ctm_phones"]
    return _first_beside(path, names)


def words_beside(path: Path) -> Path | None:
    """The CTM whose phones this one holds."""
    name = path.name
    names = [word.join(name.rsplit(phone, 1)) for word, phone in _ROLES]
    names += [name.replace(".ctm", ".words.ctm"), name.replace(".phones.ctm", ".ctm"), "ctm"]
    found = (_first_beside(path, [other]) for other in names)
    return next((other for other in found if other and phones_beside(other) == path), None)


def nemo_words(path: Path) -> Path | None:
    """For a file among NeMo's tokens or segments, the folder of its words."""
    folder = path.absolute().parent
    return folder.with_name("words") if folder.name in _NEMO_OTHERS and folder.parent.name == "ctm" else None


def is_redundant(path: Path) -> bool:
    """Whether, in a folder, another file is read in its place."""
    if _KALDI_JOB.fullmatch(path.name):
        return path.with_name("ctm").is_file()
    return bool(words_beside(path) or ((words := nemo_words(path)) and words.is_dir()))


def _first_beside(path: Path, names: list[str]) -> Path | None:
    return next((other for name in names if name != path.name and (other := path.with_name(name)).is_file()), None)

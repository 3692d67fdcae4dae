"""Removes differences that no reader sees, and remembers where each character came from."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\ufe0e\ufe0f\u202a\u202b\u202c\u202d\u202e"
_SPACES = "\t\n\v\f\r\x1c\x1d\x1e\x1f\x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000" + "".join(
    map(chr, range(0x2000, 0x200B))
)
_REPLACEMENTS = {
    **dict.fromkeys(_INVISIBLE, ""),
    **dict.fromkeys(_SPACES, " "),
    **dict.fromkeys("’‘ʼʻ`´", "'"),
    **dict.fromkeys("‐‑", "-"),
    **{
        chr(code): unicodedata.normalize("NFKC", chr(code)) for code in (*range(0xFB00, 0xFB07), *range(0xFF01, 0xFF5F))
    },
}
_TABLE = str.maketrans(_REPLACEMENTS)
_REPLACED = re.compile(f"[{re.escape(''.join(_REPLACEMENTS))}]")
_RESIZED = re.compile(f"[{''.join(old for old, new in _REPLACEMENTS.items() if len(new) != 1)}]")
_LONGEST_CLUSTER = 8  # normalising is quadratic in a run of combining marks


class Cleaned(NamedTuple):
    text: str
    starts: Sequence[int]  # of each character, in the line as given
    ends: Sequence[int]


def clean(line: str) -> Cleaned:
    """NFC, one apostrophe, one kind of space, and no invisible characters."""
    if is_clean(line):
        return Cleaned(line, range(len(line)), range(1, len(line) + 1))
    replaced = line.translate(_TABLE)
    if not _RESIZED.search(line) and unicodedata.is_normalized("NFC", replaced):
        return Cleaned(replaced, range(len(line)), range(1, len(line) + 1))
    pieces: list[str] = []
    starts: list[int] = []
    ends: list[int] = []
    for cluster in _clusters(line):
        piece = unicodedata.normalize("NFC", "".join(line[at] for at in cluster).translate(_TABLE))
        pieces.append(piece)
        starts += [cluster[0]] * len(piece)
        ends += [cluster[-1] + 1] * len(piece)
    return Cleaned("".join(pieces), starts, ends)


def is_clean(line: str) -> bool:
    return not _REPLACED.search(line) and unicodedata.is_normalized("NFC", line)


def _clusters(line: str) -> Iterator[list[int]]:
    """The offsets of each visible character and the combining marks on it."""
    cluster: list[int] = []
    for at, character in enumerate(line):
        if character in _INVISIBLE:
            continue
        if cluster and (
            not unicodedata.combining(character) or len(cluster) == _LONGEST_CLUSTER or line[cluster[0]].isspace()
        ):
            yield cluster
            cluster = []
        cluster.append(at)
    if cluster:
        yield cluster

"""Removes what no reader sees or says, and remembers where each character came from."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from lexicon.text.conversation import has_marks, mark_edits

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
ANSI_CODE = re.compile(r"\x1b(?:\[[0-9;?]{0,40}[A-Za-z]|\(B)")
_NUMBERS = re.compile(r"(?<![\d.,])\d+(?:\.\d+)?(?:,\d+(?:\.\d+)?){2,}")
_GROUPED = re.compile(r"\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d\d?(?=.*,0)(?:,\d\d)+,\d{3}(?:\.\d+)?")  # 1,234,567 and 1,00,000
_NOTABLE = re.compile(rf"[{re.escape(''.join(_REPLACEMENTS))}\x1b(:\[\]<°·]|,\d[\d.]*,\d|\.hh")
_LONGEST_CLUSTER = 8  # normalising is quadratic in a run of combining marks
_HEAPED_MARKS = re.compile(rf"[^\w\s\x00-\xff]{{{4 * _LONGEST_CLUSTER}}}")


class Cleaned(NamedTuple):
    text: str
    starts: Sequence[int]  # of each character, in the line as given
    ends: Sequence[int]


def clean(line: str) -> Cleaned:
    """As `tidy`, and without colour codes or the marks of a conversation transcript. A list 12,13,14 gets spaces."""
    if not _NOTABLE.search(line) and unicodedata.is_normalized("NFC", line):
        return Cleaned(line, range(len(line)), range(1, len(line) + 1))
    cleaned = tidy(line)
    for edits_of in (_code_edits, _list_edits, _conversation_edits):
        if edits := list(edits_of(cleaned.text)):
            cleaned = _edited(cleaned, edits)
    return cleaned


def is_clean(line: str) -> bool:
    if _NOTABLE.search(line) and (
        _REPLACED.search(line) or any(_code_edits(line)) or any(_list_edits(line)) or has_marks(line)
    ):
        return False
    return unicodedata.is_normalized("NFC", line)


def tidy(line: str) -> Cleaned:
    """NFC, one apostrophe, one kind of space, and no invisible characters."""
    if not _REPLACED.search(line) and unicodedata.is_normalized("NFC", line):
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


def composed(text: str) -> str:
    """NFC alone, for patterns that look for letters."""
    if unicodedata.is_normalized("NFC", text):
        return text
    return text if _HEAPED_MARKS.search(text) else unicodedata.normalize("NFC", text)


def _code_edits(text: str) -> Iterable[tuple[int, int, str]]:
    return ((*code.span(), "") for code in ANSI_CODE.finditer(text)) if "\x1b" in text else ()


def _list_edits(text: str) -> Iterator[tuple[int, int, str]]:
    """Two commas make a list, unless they part thousands. 101,102,103 counts up, and so is a list too."""
    for match in _NUMBERS.finditer(text) if "," in text else ():
        if not _GROUPED.fullmatch(match[0]) or _counts_up(match[0].split(",")):
            yield from ((at, at + 1, ", ") for at in range(*match.span()) if text[at] == ",")


def _counts_up(items: list[str]) -> bool:
    steps = {float(after) - float(before) for before, after in pairwise(items)}
    return steps in ({1}, {2}, {5}, {10}, {50}, {100}) and not any(item[0] == "0" for item in items)


def _conversation_edits(text: str) -> Iterable[tuple[int, int, str]]:
    return mark_edits(text) if has_marks(text) else ()


def _edited(cleaned: Cleaned, edits: list[tuple[int, int, str]]) -> Cleaned:
    pieces: list[str] = []
    starts: list[int] = []
    ends: list[int] = []
    done = 0
    for start, end, new in edits:
        pieces += cleaned.text[done:start], new
        starts += [*cleaned.starts[done:start], *[cleaned.starts[start]] * len(new)]
        ends += [*cleaned.ends[done:start], *[cleaned.ends[end - 1]] * len(new)]
        done = end
    text = "".join(pieces) + cleaned.text[done:]
    return Cleaned(text, [*starts, *cleaned.starts[done:]], [*ends, *cleaned.ends[done:]])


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

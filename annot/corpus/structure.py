"""Guards "one utterance a line": text that no layout understood must not be read aloud with its markup."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from lexicon.text.conversation import NOISE_MARK

_MOST = 0.6
_MANY = 8  # lines


class _Sign(NamedTuple):
    what: str
    pattern: str
    share: float = _MOST  # of the lines must have it; 0 for the first line
    remedy: str = ""  # a sign with one can be prose too


_TAG = r"</(?!(?:b|i|u|em|strong|sub|sup|ruby|r[btp])>)[\w:-]+>|<[\w:-]+ [\w:-]+=[\"']|^\s*<[\w:]+/?>\s*$"
_DATA = (
    r"""^\s*[\[{(]*\s*["'][\w ]+["']\s*:\s*(?:[\d\[{]|["'].*["']\s*[,}\]]?\s*$)|^\s*[\[\]{}],?\s*$"""
    r"""|^\s*\w+\s*=\s*["'\[{]|^\s*(?:- )?(?:id|text|speaker|start|end|duration|offset|wav|path|audio\w*|file\w*):\s"""
)
_STAMP = (
    r"^\W{0,2}(?:\S{1,20}\s+)?\W?\d\d?:\d\d:\d\d(?![\w'’])|^\W?[\d./-]{6,10},?[ T]\d\d?:\d\d(?::|\s?(?:[AP]M)?\s?[-\]])"
)
_ID = r"^\s*(?:0\d\d+|(?=[\w./-]*[a-zA-Z_])[\w./-]*\d[\w./-]*)[.):]?\s"
_PHONE = r"[^\s\d\u2e80-\uffef]\S?"  # words of Chinese, Japanese and Korean are as short
_GLOSSED = r"^[a-zß-ÿа-яğış]\S*(?:: \S+| \(\S+\))$"  # with a capital, it may be a speaker
_SIGNS = (
    _Sign("markup", r"^\s*(?:<\?xml|<!DOCTYPE|<html|\\documentclass|\\begin\{|\\_sh v)", 0),
    _Sign("markup", _TAG, 0.5),
    _Sign("data or code", _DATA, 0.5),
    _Sign("fields with backslash codes", r"^\\[a-z]{1,8}\b", 0.5),
    _Sign("CHAT codes", r"^(?:[*%][A-Za-z\d]{2,7}:\s|@[A-Z]\w+:\t)", 0.5),
    _Sign("subtitle times", r"\d\s*-->\s*\d|^Dialogue: ", 0.2),
    _Sign("columns of numbers", r"(?:^|[\s,;])\d+\.\d+[\s,;]+\d+(?:\.\d+[\s,;]|\.\d+$|\s+\S+$)"),
    _Sign("columns of numbers", r"\d\.\d{3}\s?-\s?\d+\.\d{3}\b", 0.1),
    _Sign("columns of numbers", r"\d\.\d+\t\d+\.\d+\t", 0.3),
    _Sign("time stamps", r"\d:\d\d:\d\d[.,]\d{3}\W.*\d:\d\d:\d\d[.,]\d{3}", 0.3),
    _Sign("time stamps", _STAMP, 0.45),
    _Sign("time stamps", r"^\W?(?:00\.\d\d\.\d\d|(?:\d+h)?\d+m\d+s)\b", 0.45),
    _Sign("pinyin", r"^\s*(?:[a-z]+[1-5]? ){2,}[a-z]+[1-5]\s*$", 0.3, "take it out"),
    _Sign("tags on words", r"(?:\w[/_|][A-Z]{1,6}\s.*){2}"),
    _Sign("names of audio files", r"\w\.(?:wav|flac|mp3|ogg|opus|m4a|sph)\b"),
    _Sign("cells between bars", r"\|.*\|"),
    _Sign("markup", _TAG, 0.05, "take it out"),
    _Sign("Markdown", r"^#{1,6} \S|\*\*\w|\]\(http", 0.1, "take it out"),
    _Sign("a time", r"^\W?\d\d?:\d\d\W?\s", 0.4, "use --layout interview"),
    _Sign("a time", r"(?<![\d:])\d\d?:\d\d:\d\d(?:[.,]\d+)?\W?\s*$", 0.4, "take it out"),
    _Sign("an id", _ID, remedy="use --layout ids"),
    _Sign("an id", r"\s[\[(]?[a-zA-Z][\w-]*(?:_\d+|\d{4})[\])]?\s*$", remedy="take it out"),
    _Sign("two columns", rf"\||^[^,;]*\S[,;][^\W\d][^,;]*$|^\S+ [=–—-] \S+$|{_GLOSSED}", 0.9, "use --text-column"),
    _Sign(
        "phones",
        rf"^\S+\s+(?:{_PHONE} ){{2,}}{_PHONE}$|^\S+ +(?:[A-Z]{{1,2}}\d? )*[A-Z]{{2}}[012]\b",
        0.6,
        "take them out",
    ),
)
_SECONDS = re.compile(r"\s*[\[(]?(\d{1,6}\.\d{1,3})s?[\]):]?\s")
_NUMBERED = re.compile(r"\s*[\[(]?(\d{1,9})[.):\]]?\s")


class Finding(NamedTuple):
    what: str
    example: str
    remedy: str  # empty where it cannot be prose
    is_sure: bool = False  # it could be, but not on so many lines


def find_structure(lines: Sequence[str]) -> Finding | None:
    """In the first lines of a file that are not blank."""
    lines = [NOISE_MARK.sub("", line[:300]) if "<" in line else line[:300] for line in lines]

    if len(lines) < 2 and not re.search(r"[\d<\\|=:{\[#*]", "".join(lines)):
        return None
    for sign, pattern in _patterns():
        found = list(filter(pattern.search, lines[:1] if sign.share == 0 else lines))
        if len(found) > max(
            sign.share * len(lines), 1 if sign.share == _MOST or (sign.remedy and sign.pattern != _TAG) else 0
        ):
            is_sure = sign.what in ("a time", "an id") and is_on_most(len(found), len(lines))
            return Finding(sign.what, found[0].strip()[:50], sign.remedy, is_sure)
    seconds = [float(match[1]) for match in map(_SECONDS.match, lines) if match]
    if len(seconds) > max(2, _MOST * len(lines)) and seconds == sorted(set(seconds)):
        example = next(filter(_SECONDS.match, lines)).strip()[:50]
        return Finding("a time", example, "take it out", is_on_most(len(seconds), len(lines)))
    numbers = [int(match[1]) for match in map(_NUMBERED.match, lines) if match]
    if len(numbers) > max(2, _MOST * len(lines)) and numbers[:5] == list(
        range(numbers[0], numbers[0] + len(numbers[:5]))
    ):
        return Finding("a running number", next(filter(_NUMBERED.match, lines)).strip()[:50], "use --layout ids")
    return None


def is_on_most(count: int, lines: int) -> bool:
    return count >= max(_MANY, _MOST * lines)


@cache
def _patterns() -> list[tuple[_Sign, re.Pattern[str]]]:
    return [(sign, re.compile(sign.pattern)) for sign in _SIGNS]

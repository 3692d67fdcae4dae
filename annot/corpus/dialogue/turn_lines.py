"""One line of a typed transcript, taken apart: its time stamps, what may be a speaker's label, and its words."""

from __future__ import annotations

import re
from collections.abc import Container
from itertools import pairwise
from typing import NamedTuple

from annot.corpus.dialogue.speakers import NAME, is_role
from annot.corpus.times import is_time, parse_time
from lexicon.text.cleaning import composed
from lexicon.text.conversation import NOISE_MARK

# How a label is set off: "Ali: …", "[Ali] …", "Ali 0:03", "Ali - …", and "ALİ" on a line of its own. DASH stands for
# all the marks that prose has too: a tab, "(Ali) …", "<Ali> …", "Ali> …", "ALİ. …" and "2: …".
COLON, BOXED, STAMPED, DASH, ALONE = "colon", "boxed", "stamped", "dash", "alone"
SENTENCE_ENDS = tuple(".?!…。？！")
DIARISED = r"SPEAKER_\d{1,3}"  # a label with any mark after it, or none

_TIME = r"\d{1,3}[:;]\d\d?(?:[:;]\d\d?){1,2}(?:[.,]\d{1,7}|-\d(?![\d:]))?|\d{1,3}:[0-5]\d(?:[.,]\d{1,3})?"
_SECONDS = r"\d{1,6}[.,]\d{1,3}s?"
_TO = r"\s*(?:-+>|[-–—~→\t])\s*"
_RANGE = rf"(?:{_TIME})(?:{_TO}(?:{_TIME}))?"
_WRAPPED = rf"[\[({{<#]\s*(?:{_RANGE}|{_SECONDS}{_TO}{_SECONDS})\s*[\])}}>#]"
_HAS_TIME = re.compile(r"\d[:;]\d|\d\s*-+>|(?:^|[\[(])\s*\d+[.,]\d+s?\s*[-–]|\d[.,]\d+s\s*[-–]").search
_O_CLOCK = r" (?:Uhr\b|[apAP]\.[mM]\b|o.clock|heures\b|horas\b)"
_LEADING = rf"({_WRAPPED}|(?:{_RANGE}|{_SECONDS}{_TO}{_SECONDS})(?!{_O_CLOCK})(?=\s|$|:\s))\s*(?:[-–—|:]\s+)?"
_ELAPSED = r"(?<=\s)0[01]:\d\d:\d\d(?:[.,]\d{1,3})?(?= [^\W\d])"  # no time of day, so words may follow
_BARE = rf"(?<=\s)(?:{_RANGE}|{_SECONDS}{_TO}{_SECONDS})"
_AFTER_NAME = rf"\s*(?:[-–|,]\s*)?(?!#)({_WRAPPED}|{_BARE}(?=\s*$|:\s|:$)|{_ELAPSED})\s*([:：]?)\s*"
_INLINE = rf"((?!(?<=.)\(\d+:\d\d\)(?!$)){_WRAPPED}|^(?:{_RANGE})$)"  # within a sentence, (14:30) is prose
_NAME = re.compile(NAME)
_ASIDE = r"(?: ?\([^()\d]{1,60}\))?"  # AYŞE (kapıyı açar):
_CAPITALS = "[A-ZÀ-ÞĂĞİŞȘȚА-ЯЁ]{2,20}"
_MARKS = [
    (form, re.compile(pattern))
    for form, pattern in (
        (COLON, rf"(?:\*\*|[-–—•>]+\s*)?[\[【]?({NAME})[\]】]?{_ASIDE}(?:\*\*)?\s*[:：](?!\d|//|:)(?:\*\*)?\s*"),
        (BOXED, rf"[\[【]({NAME})[\]】]\s*"),
        (DASH, rf"({_CAPITALS}(?: {_CAPITALS}){{0,2}}){_ASIDE}\.(?: ?[-–—]| (?=[^a-z]))\s*"),
        (DASH, rf"({NAME}){_ASIDE}(?: [-–—|] |[-–—>] |\t|(?<=^[A-Z][.)]) |(?=「))\s*"),
        (DASH, rf"[(<]({NAME})[)>]:?\s+"),
        (DASH, r"(\d): +"),
        (DASH, r"((?:L|S|SPK|spk)\d\d?(?= )|[A-Z]{1,4}\d?(?=  )) +"),  # L1 oui; or initials in a column of their own
    )
]
# pyannote prints a track's name first.
_DIARISER = re.compile(rf"(?:[A-Z_]{{1,2}} )?({DIARISED}) +(?:({_SECONDS} +{_SECONDS}):? +)?(?:[-–—|>:]+ +|(?![(:]))")
_RUN_ON = re.compile(
    r"(?:(?<=\w{4}\.)\s+|(?<=[?!…。？！])\s*)(?=([^\W\d_][\w-]{0,24}(?: \w{1,24})?) ?[:：](?!\d|//|:))"
)
_LINE_NUMBER = re.compile(r"\s*(\d{1,4})[.)]?(?:\s+|$)(?:(?:→|=>|->)\s*)?")
_EXTENSION = re.compile(r"(?: \([^()]+\))+$")  # of a screenplay: ANN (V.O.) (CONT'D)
_FOLKER = re.compile(r"(?:0\d+|\d{4})(?:\s+|$)(?:([A-Z]{1,4}\d?)\s+)?")  # a line's number, and its speaker
_LONGEST_LABEL = 120  # characters, with its stamps


class Line(NamedTuple):
    stamp: str  # at its start
    text: str  # all after that
    label: str = ""
    form: str = ""
    label_stamp: str = ""
    rest: str = ""  # all after the label

    def stamps(self) -> list[str]:
        words = self.rest if self.label else self.text
        return [*filter(None, [self.stamp, self.label_stamp]), *split_at_stamps(words)[1::2]]


def parse_line(text: str) -> Line:
    stamp, text = "", composed(text).strip().replace("\xa0", " ")
    has_time = _HAS_TIME(text, 0, _LONGEST_LABEL)
    if has_time and (leading := re.match(_LEADING, text[:_LONGEST_LABEL])):
        stamp, text = leading[1], text[leading.end() :]
        if stamp[0] == "{" and (folker := _FOLKER.match(text)):
            text = text[folker.end() :]
            return Line(stamp, text, folker[1], COLON, "", text) if folker[1] else Line(stamp, text)
    head = text[:_LONGEST_LABEL]
    if has_time and (stamped := re.match(rf"\[?({NAME})\]?{_AFTER_NAME}", head)):
        label, inner, colon = stamped.groups()
        if colon or not label.endswith(SENTENCE_ENDS):
            return Line(stamp, text, label, COLON if colon else STAMPED, inner, text[stamped.end() :])
    if diarised := _DIARISER.match(head):
        return Line(stamp, text, diarised[1], COLON, diarised[2] or "", text[diarised.end() :])
    for form, pattern in _MARKS:
        if (mark := pattern.match(head)) and not (form == BOXED and (mark[1].islower() or NOISE_MARK.match(head))):
            name, _, aside = mark[1].partition(" (")
            return Line(stamp, text, name if aside[:1].islower() else mark[1], form, "", text[mark.end() :])
    name = _EXTENSION.sub("", text) if len(text) < _LONGEST_LABEL and text.isupper() else text
    is_alone = len(text) < _LONGEST_LABEL and _NAME.fullmatch(name) and not name.endswith(SENTENCE_ENDS)
    return Line(stamp, text, name, ALONE) if is_alone else Line(stamp, text)


def split_at_labels(text: str, speakers: Container[str] = ()) -> list[str]:
    """The turns that run on within one paragraph: each of a known speaker, or of a role."""
    if text.count(":") + text.count("：") < 2:
        return [text]
    text = composed(text)
    cuts = [
        mark.end() for mark in _RUN_ON.finditer(text) if mark[1] in speakers or (len(mark[1]) > 1 and is_role(mark[1]))
    ]
    return [text[start:end] for start, end in pairwise([0, *cuts, len(text)])]


def split_at_stamps(words: str) -> list[str]:
    """Words and stamps by turns."""
    return re.split(_INLINE, words) if _HAS_TIME(words) else [words]


def seconds_of(stamp: str) -> list[float]:
    """One time, or a start and an end. Some programs write tenths after a hyphen."""
    times = (time.replace("-", ".").replace(";", ":") for time in re.findall(rf"{_TIME}|\d+[.,]\d+", stamp))
    return [parse_time(time, "") for time in times if is_time(time)]


def line_number(text: str) -> int | None:
    return int(match[1]) if (match := _LINE_NUMBER.match(text)) else None


def unnumbered(text: str) -> str:
    return text[match.end() :] if (match := _LINE_NUMBER.match(text)) else text

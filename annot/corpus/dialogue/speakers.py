"""Tells a speaker's label, as in "Ayşe: Merhaba", from prose that has a colon."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable

from annot.corpus.names import HEADINGS, ROLES, fold

# Also "2. Konuşmacı", and "Kaya, Ayşe" as company directories have it.
NAME = r"(?:\d\. ?)?[^\W\d_][\w.'’-]{0,24}(?:,(?= [^\W\d_a-z]))?(?: [\w(][\w.'’()-]{0,24}){0,3}"
_CODE = re.compile(r"[^\W\d_]{1,3}[_ -]?\d{1,3}[a-z]?|[^\W\d_]")  # K1, INT_02, B
_NUMBERED = re.compile(r"(.*?)[\s_#-]*(\d{1,3}|(?<=[\s_])[A-Z])?")
_SAYS = ("说", "道", "问", "曰", "是", "は", "た")  # 他说：
_UNNAMED = frozenset(map(fold, ["speaker", "spk", "spkr", "konuşmacı", "sprecher", "hablante", "locuteur", "说话人"]))


def is_role(label: str) -> bool:
    """Interviewer, SPEAKER_00, K2: a speaker even if it is there only once."""
    return _role(label)[0] in ROLES or bool(_CODE.fullmatch(label) and label[0].isupper())


def is_numbered_role(label: str) -> bool:
    role, number = _role(label)
    return role in ROLES and bool(number)


def is_anonymous(label: str) -> bool:
    """A diariser's SPEAKER_00, who is someone else in the next recording."""
    role, number = _role(label)
    return role in _UNNAMED and bool(number)


def is_heading(label: str) -> bool:
    return _role(label)[0] in HEADINGS


def may_be_name(label: str) -> bool:
    """Ayşe, Dr. Kaya, 田中; not "Ali dedi ki", nor "Not"."""
    if is_role(label):
        return True
    words = label.split()
    has_capitals = not any(word[0].islower() for word in (words[0], words[-1]))
    is_short = len(label) <= 8 or label.lower() != label.upper()
    return has_capitals and is_short and not is_heading(label) and not label.endswith(_SAYS)


def sure_speakers(labels: Iterable[str]) -> set[str]:
    """Those that are roles, or names that come again."""
    return {
        label
        for label, count in Counter(labels).items()
        if is_role(label) or (count > 1 and may_be_name(label if " " in label else label.capitalize()))
    }


def _role(label: str) -> tuple[str, str]:
    match = _NUMBERED.fullmatch(f"{label[2:]} {label[0]}" if label[:1].isdigit() and label[1:2] == "." else label)
    return (fold(match[1]), match[2] or "") if match else ("", "")

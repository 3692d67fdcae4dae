"""The dictionary formats by name, and what each can hold."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from annot.vocabulary.entries import Entry
from exporters.dictionaries import detailed, htk, mfa, pls, sphinx
from exporters.dictionaries.common import Style


class Format(NamedTuple):
    lines: Callable[[Iterable[Entry], Style], Iterator[str]] | None  # None for Kaldi, which is a folder
    marks_stress: bool = False  # unless the user says otherwise
    marks_syllables: bool = False


FORMATS = {
    "mfa": Format(mfa.lines),
    "kaldi": Format(None, marks_stress=True),
    "sphinx": Format(sphinx.lines),
    "htk": Format(htk.lines),
    "pls": Format(pls.lines, marks_stress=True, marks_syllables=True),
    "tsv": Format(detailed.tsv_lines, marks_stress=True),
    "jsonl": Format(detailed.json_lines, marks_stress=True),
}

"""What the dictionary formats share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from annot.vocabulary.marks import PhoneWriter

NEUTRAL_SILENCE = (0.5, 1.0, 1.0)  # what Kaldi and MFA assume of a word without figures of its own
_LEAST = 0.01


class Style(NamedTuple):
    writer: PhoneWriter
    language_code: str
    probabilities: bool  # whether the user asked for them
    analyses: Callable[[str], dict[str, list[str]]]  # of a head, by our notation
    silence_at_edges: Sequence[float] = ()  # learned from alignments: the four figures of Kaldi's silprob.txt


def decimal(value: float) -> str:
    """Digits, a point and digits, and never zero: MFA takes any other spelling of a number for a phone."""
    return "1.0" if value == 1.0 else f"{max(value, _LEAST):.2f}"


def silence_figures(silence: Sequence[float]) -> list[str]:
    after, *corrections = silence or NEUTRAL_SILENCE
    return [decimal(min(after, 1 - _LEAST)), *map(decimal, corrections)]

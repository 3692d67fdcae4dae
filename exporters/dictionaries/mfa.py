"""The Montreal Forced Aligner's dictionary."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator

from annot.vocabulary.entries import Entry
from exporters.dictionaries.common import Style, decimal, silence_figures


def lines(entries: Iterable[Entry], style: Style) -> Iterator[str]:
    with_silence, with_probability = bool(style.silence_at_edges), style.probabilities
    for head, _, _, variants in entries:
        word = head if unicodedata.is_normalized("NFKC", head) else unicodedata.normalize("NFKC", head).lower()
        for phones, probability, _, _, silence in variants:
            # MFA reads up to four numbers after the word. With all four there, SAMPA's 1 can only be a phone.
            if with_silence or silence or phones[0].isdigit():
                yield "\t".join([word, decimal(probability), *silence_figures(silence), phones]) + "\n"
            elif with_probability:
                yield f"{word}\t{decimal(probability)}\t{phones}\n"
            else:
                yield f"{word}\t{phones}\n"

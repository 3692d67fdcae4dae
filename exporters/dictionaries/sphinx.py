"""CMU Sphinx's dictionary."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from annot.vocabulary.entries import Entry
from exporters.dictionaries.common import Style
from lexicon.language import NOISE_PHONE


def lines(entries: Iterable[Entry], style: Style) -> Iterator[str]:
    for head, _, _, variants in entries:
        spoken = (phones for phones, *_ in variants if phones != NOISE_PHONE)  # fillers belong to the model's noisedict
        for number, phones in enumerate(spoken, 1):
            yield f"{head}({number}) {phones}\n" if number > 1 else f"{head} {phones}\n"

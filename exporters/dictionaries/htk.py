"""HTK's dictionary."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from annot.vocabulary.entries import Entry
from exporters.dictionaries.common import Style, decimal
from lexicon.errors import HeceError

_NEEDS_BACKSLASH = re.compile(r"""\\|(?<!\S)['"]""")
_MISREAD = re.compile(r"\S*[-+]\S*|^\[\S*")


def lines(entries: Iterable[Entry], style: Style) -> Iterator[str]:
    for head, _, _, variants in entries:
        for phones, probability, *_ in variants:
            if misread := _MISREAD.search(phones):
                raise HeceError(
                    f'HTK would misread the phone "{misread[0]}" of "{head}" as a triphone or an output symbol.'
                    " Rename it in a table given to --phones."
                )
            # A first phone that begins like a number would be taken for the probability.
            number = f"{decimal(probability)} " if style.probabilities or phones[0] in "0123456789." else ""
            yield _NEEDS_BACKSLASH.sub(r"\\\g<0>", f"{head} {number}{phones}\n")

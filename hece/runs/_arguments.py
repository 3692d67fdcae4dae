"""From the loose arguments of the public functions to what the runs work with."""

from __future__ import annotations

import os
from collections.abc import Iterable

from annot.corpus import Columns, CorpusOptions
from lexicon.text.decoding import check_encoding

StrPath = str | os.PathLike[str]


def as_list(items: StrPath | Iterable[StrPath]) -> list[str]:
    """One path or name, or several."""
    return [os.fspath(item) for item in ([items] if isinstance(items, str | os.PathLike) else items)]


def corpus_options(
    encoding: str | None, layout: str | None, columns: Columns | None, text_tiers: str | Iterable[str]
) -> CorpusOptions:
    return CorpusOptions(check_encoding(encoding), layout, columns or Columns(), tuple(as_list(text_tiers)))

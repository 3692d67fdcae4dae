"""The work of `hece productivity`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from annot.batch.progress import progress as progress_bar
from annot.corpus import Columns, ReadContext
from annot.corpus.chunks import nothing_to_do
from annot.vocabulary.word_counts import count_written_words
from exporters.columns import aligned_columns, tab_separated
from hece.runs._arguments import StrPath, as_list, corpus_options
from lexicon.analyzer import Analyzer
from lexicon.errors import HeceError
from lexicon.productivity import AffixProductivity, count_affixes

_HEADER = ("affix", "class", "N", "types", "hapaxes", "P", "cost", "note")


class ProductivityTable(NamedTuple):
    affixes: tuple[AffixProductivity, ...]
    tokens: int  # of the whole input
    failures: tuple[str, ...]
    warnings: tuple[str, ...]
    read_as: str = ""  # one line on how the input was read

    def to_tsv(self) -> str:
        return tab_separated(self._rows())

    def to_text(self) -> str:
        return aligned_columns(self._rows(), "<<>>>>><")

    def _rows(self) -> list[tuple[str, ...]]:
        rows = ((*map(str, row), f"{row.productivity:.4f}", f"{row.cost:.2f}", row.note) for row in self.affixes)
        return [_HEADER, *rows]


def measure_productivity(
    inputs: StrPath | Iterable[StrPath],
    *,
    analyzer: Analyzer | None = None,
    encoding: str | None = None,
    layout: str | None = None,
    columns: Columns | None = None,
    text_tiers: str | Iterable[str] = (),
    progress: bool = False,
) -> ProductivityTable:
    """Baayen's P for each affix in corpora or frequency lists."""
    analyzer = analyzer or Analyzer()
    language = analyzer.language
    context = ReadContext(language, corpus_options(encoding, layout, columns, text_tiers), text_only=True)
    counts = count_written_words(as_list(inputs), context, analyzer)
    if not counts:
        raise nothing_to_do(as_list(inputs), context)

    with progress_bar("Analysing", "words", len(counts), shown=progress) as advance:

        def counted() -> Iterator[tuple[str, int]]:
            for item in counts.items():
                advance(1)
                yield item

        affixes = tuple(count_affixes(counted(), language))
    if not affixes:
        raise HeceError(
            f"Hece finds no {language.name} affix in these {counts.total():,} words. Check --lang: only a language"
            f" with a word model, such as de or tr, has affixes. {' '.join(context.advice)}".strip()
        )
    failures, warnings = context.failures.listed(), context.warnings.listed()
    return ProductivityTable(affixes, counts.total(), failures, warnings, context.read_as())

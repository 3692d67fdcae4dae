"""The work of `hece stats`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from annot.batch.executor import Executor, share_analyzer
from annot.corpus import Columns, ReadContext
from annot.corpus.chunks import nothing_to_do, read_chunks
from annot.vocabulary.ambiguity import Ambiguity, count_ambiguity
from annot.vocabulary.counting import Vocabulary, count_words
from exporters.columns import aligned_columns, tab_separated
from hece.runs._arguments import StrPath, as_list, corpus_options
from lexicon.analyzer import Analyzer

_MOST_SHOWN = 5  # as in the paper; the text gathers higher numbers in one row
_TITLES = {
    "readings": "Analysis–pronunciation pairs",
    "analyses": "Analyses",
    "pronunciations": "Pronunciations",
    "unstressed": "Pronunciations, stress ignored",
}


class CorpusStats(NamedTuple):
    """The four distributions map a number N to the tokens that have N of them."""

    tokens: int
    words: int  # distinct, as a dictionary would list them
    guessed: int  # tokens
    readings: dict[int, int]
    analyses: dict[int, int]
    pronunciations: dict[int, int]
    unstressed: dict[int, int]  # pronunciations when stress is ignored
    failures: tuple[str, ...]
    warnings: tuple[str, ...]
    read_as: str = ""  # one line on how the input was read

    def mean(self, distribution: dict[int, int]) -> float:
        return sum(number * tokens for number, tokens in distribution.items()) / self.tokens

    def to_text(self) -> str:
        means = [(title, f"{self.mean(getattr(self, name)):.2f}") for name, title in _TITLES.items()]
        return "\n".join([
            f"{self.tokens:,} tokens of {self.words:,} words; {self.guessed / self.tokens:.2%} of tokens guessed.\n",
            "1. Averages per token\n" + aligned_columns(means, "<>"),
            "2. Percentage of tokens with N pairs, and with N analyses\n"
            + self._table(pairs=self.readings, analyses=self.analyses),
            "3. Percentage of tokens with N pronunciations\n"
            + self._table(**{"with stress": self.pronunciations, "stress ignored": self.unstressed}),
        ])  # fmt: skip

    def to_tsv(self) -> str:
        rows = [
            (name, str(number), str(tokens), f"{100 * tokens / self.tokens:.4f}")
            for name in _TITLES
            for number, tokens in getattr(self, name).items()
        ]
        return tab_separated([("measure", "N", "tokens", "percent"), *rows])

    def _table(self, **distributions: dict[int, int]) -> str:
        rows = min(max(map(max, distributions.values())), _MOST_SHOWN + 1)
        columns = [["N", *(str(n) if n <= _MOST_SHOWN else f">{_MOST_SHOWN}" for n in range(1, rows + 1))]]
        for title, distribution in distributions.items():
            shares, totals = zip(*self._percentages(distribution, rows), strict=True)
            columns += [[title, *shares], ["cumulative", *totals]]
        return aligned_columns(list(zip(*columns, strict=True)), ">" * len(columns))

    def _percentages(self, distribution: dict[int, int], rows: int) -> Iterator[tuple[str, str]]:
        total = 0
        for number in range(1, rows + 1):
            tokens = distribution.get(number, 0) if number < rows else self.tokens - total
            total += tokens
            yield f"{100 * tokens / self.tokens:.2f}", f"{100 * total / self.tokens:.2f}"


def corpus_stats(
    inputs: StrPath | Iterable[StrPath],
    *,
    analyzer: Analyzer | None = None,
    encoding: str | None = None,
    layout: str | None = None,
    columns: Columns | None = None,
    text_tiers: str | Iterable[str] = (),
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: bool = False,
) -> CorpusStats:
    """Measures how ambiguous the spoken words of corpora or frequency lists are, out of context."""
    analyzer, paths = analyzer or Analyzer(), list(map(Path, as_list(inputs)))
    context = ReadContext(analyzer.language, corpus_options(encoding, layout, columns, text_tiers), text_only=True)
    with Executor(jobs, scheduler) as executor:
        vocabulary = Vocabulary()
        count = partial(count_words, share_analyzer(analyzer), False)
        for counted in executor.map(count, read_chunks(paths, context, shown=progress)):
            vocabulary.absorb(counted, context)
        tokens = count_ambiguity(vocabulary.words, analyzer, executor, shown=progress)
    if not tokens:
        raise nothing_to_do(paths, context)
    vocabulary.warn_of_unreadable(context)
    return CorpusStats(
        tokens=tokens.total(),
        words=len(set(map(analyzer.language.head, vocabulary.words))),
        guessed=sum(count for ambiguity, count in tokens.items() if ambiguity.is_guessed),
        failures=context.failures.listed(),
        warnings=context.warnings.listed(),
        read_as=context.read_as(),
        **{name: _distribution(tokens, name) for name in _TITLES},
    )


def _distribution(tokens: Counter[Ambiguity], name: str) -> dict[int, int]:
    found: Counter[int] = Counter()
    for ambiguity, count in tokens.items():
        found[getattr(ambiguity, name)] += count
    return dict(sorted(found.items()))

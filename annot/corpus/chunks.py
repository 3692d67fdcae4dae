"""A corpus in chunks of work. Their edges depend on the corpus alone, so any number of workers gives the same bytes."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from annot.batch.progress import progress
from annot.corpus import ReadContext, Utterance, read_parts
from annot.corpus.records import Lines, WordCounts
from lexicon.errors import HeceError

_FIRST_SIZE, _LARGEST_SIZE = 1 << 18, 1 << 22  # characters
_OVERHEAD = 200  # of an utterance, in characters' worth of work and memory
_FAILURES_SHOWN = 10


class EncodedLines(NamedTuple):
    """`Lines` as UTF-8, in which they travel to a worker and are counted there."""

    data: bytes
    without_text: Lines

    def decoded(self) -> Lines:
        return self.without_text._replace(text=self.data.decode(errors="surrogatepass"))


Chunk = EncodedLines | WordCounts | list[Utterance]


def read_chunks(paths: Sequence[str | os.PathLike[str]], context: ReadContext, *, shown: bool) -> Iterator[Chunk]:
    with progress("Reading", "B", _total_size(paths), shown=shown) as context.advance:
        yield from _chunks(read_parts(paths, context), context)


def nothing_to_do(paths: Sequence[str | os.PathLike[str]], context: ReadContext) -> HeceError:
    if failures := context.failures.kept:
        more = context.failures.count - _FAILURES_SHOWN
        return HeceError("\n".join([*failures[:_FAILURES_SHOWN], *[f"… and {more:,} more."] * (more > 0)]))
    names = ", ".join("standard input" if str(path) == "-" else str(path) for path in paths)
    if context.advice:
        return HeceError(f"{names}: no {context.language.name} words found: {' '.join(context.advice)}")
    return HeceError(
        f"{names}: no {context.language.name} words found. Give text, a table, a manifest or a folder of transcripts,"
        " and name another language with --lang."
    )


def _chunks(parts: Iterable[Lines | WordCounts | Utterance], context: ReadContext) -> Iterator[Chunk]:
    utterances: list[Utterance] = []
    size, limit = 0, _FIRST_SIZE
    for part in parts:
        if isinstance(part, Lines):
            yield EncodedLines(part.text.encode(errors="surrogatepass"), part._replace(text=""))
            continue
        if isinstance(part, WordCounts):
            yield part
            continue
        utterances.append(part)
        context.guard.note(part.audio or part.untimed_audio)
        size += len(part.text) + _OVERHEAD
        if size >= limit:
            yield utterances
            utterances, size, limit = [], 0, min(2 * limit, _LARGEST_SIZE)
    if utterances:
        yield utterances


def _total_size(paths: Sequence[str | os.PathLike[str]]) -> int | None:
    with suppress(OSError):
        if all(Path(path).is_file() for path in paths):
            return sum(Path(path).stat().st_size for path in paths)
    return None

"""Frequency lists: a word and its count on each line, or the count first as `uniq -c` writes it."""

from __future__ import annotations

import re
from collections.abc import Iterator

from annot.corpus.records import ReadContext, WordCounts
from annot.corpus.streams import TextFile
from lexicon.errors import place

_WORD_FIRST = re.compile(r"^[^\S\n]*(?P<word>\S+)[^\S\n]+(?P<count>[0-9]{1,18})[^\S\n]*$", re.MULTILINE)
_COUNT_FIRST = re.compile(r"^ +(?P<count>[0-9]{1,18}) (?P<word>\S+)[^\S\n]*$", re.MULTILINE)
_FEWEST_LINES = 20  # in fewer, "Madde 5" may be a sentence, unless the lines look sorted by count


def recognises(file: TextFile) -> bool:
    for pattern in (_WORD_FIRST, _COUNT_FIRST):
        matches = list(filter(None, map(pattern.fullmatch, file.sample)))
        if len(matches) > 1 and len(matches) >= 0.98 * len(file.sample):
            counts = [int(match["count"]) for match in matches]
            is_sorted = counts == sorted(counts, reverse=True) and len(counts) > 2
            if len({match["word"] for match in matches}) >= 0.9 * len(matches):
                is_sorted &= not all(match["word"][0].isupper() for match in matches)  # Oda 12, Kapı 5, Peron 3
                return is_sorted or len(matches) >= _FEWEST_LINES or "\t" in file.sample[0] or pattern is _COUNT_FIRST
    return False


def read(file: TextFile, context: ReadContext) -> Iterator[WordCounts]:
    pattern = _COUNT_FIRST if file.sample and all(map(_COUNT_FIRST.fullmatch, file.sample[:5])) else _WORD_FIRST
    word, count = pattern.groupindex["word"] - 1, pattern.groupindex["count"] - 1
    if not context.options.layout and (not context.text_only or len(file.sample) < _FEWEST_LINES):
        context.warnings.add(
            f'{file.name}: took the numbers for counts, as in "{file.sample[0].strip()[:40]}", and left them out.'
            " If they were said, use --layout lines."
        )
    first_line = number = 1
    for block in file.blocks():
        rows, lines = pattern.findall(block), block.count("\n")
        if len(rows) < lines:
            for at, line in enumerate(block.split("\n"), first_line):
                if line.strip() and not pattern.fullmatch(line):
                    context.failures.add(
                        f"{place(file.name, at)}: expected a word and its count. For running text, use --layout lines."
                    )
        yield WordCounts([row[word] for row in rows], [int(row[count]) for row in rows], file.name, number)
        first_line, number = first_line + lines, number + len(rows)

"""Plain text: one utterance, or one word, a line."""

from __future__ import annotations

import re
from collections.abc import Iterator

from annot.corpus.records import Lines, ReadContext
from annot.corpus.streams import TextFile

_BLANK_LINE = re.compile(r"\n[^\S\n]*(?=\n)")


def read(file: TextFile, context: ReadContext) -> Iterator[Lines]:
    line = number = 1
    for block in file.blocks():
        count = block.count("\n")
        utterances = count - len(_BLANK_LINE.findall("\n" + block))
        if utterances:
            yield Lines(block, file.name, line, number, utterances)
        line, number = line + count, number + utterances

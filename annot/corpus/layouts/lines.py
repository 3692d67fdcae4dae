"""Plain text: one utterance, or one word, a line; or all of a file as one utterance."""

from __future__ import annotations

import re
from collections.abc import Iterator

from annot.corpus.dialogue.remarks import has_remarks, is_conversation
from annot.corpus.dialogue.turn_style import labelled_line
from annot.corpus.parts import Lines, Part, Utterance, utterances_of
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile
from annot.corpus.structure import Finding, find_structure
from lexicon.errors import HeceError
from lexicon.text.decoding import LONGEST_LINE

_BLANK_LINE = re.compile(r"\n[^\S\n]*(?=\n)")


def read(file: TextFile, context: ReadContext) -> Iterator[Part]:
    is_annotated = not context.options.layout and (is_conversation(file.sample) or has_remarks(file.sample))
    line = number = 1
    for block in file.blocks():
        count = block.count("\n")
        utterances = count - len(_BLANK_LINE.findall("\n" + block))
        if utterances:
            part = Lines(block, file.name, line, number, utterances)
            yield from utterances_of(part) if is_annotated else [part]
        line, number = line + count, number + utterances


def as_one(file: TextFile, utterance: Utterance) -> Iterator[Utterance]:
    text = ""
    for block in file.blocks():
        text += block
        if len(text) > LONGEST_LINE:
            raise HeceError(f"{file.name}: over the limit of {LONGEST_LINE:,} characters for one utterance. Split it.")
    first, _, rest = (
        (text := " ".join(filter(None, map(str.strip, text.split("\n"))))).replace("\t", " ", 1).partition(" ")
    )
    is_own_id = first == utterance.id and rest and not first.isdigit() and any(map(str.isdigit, first))
    yield utterance._replace(text=rest if is_own_id else text)


def check(file: TextFile, context: ReadContext) -> None:
    """Refuses what cannot be prose, and warns of what may not be."""
    found = find_structure(file.sample)
    if not found and len(file.sample) > 1 and (example := labelled_line(file.sample)):
        found = Finding("a label", example[:50], "use --layout interview")
    if found and found.remedy:
        context.warnings.add(
            f'{file.name}: lines have {found.what}, as in "{found.example}", and that is read as words.'
            f" If it was not said, {found.remedy}. If it was, --layout lines ends this warning."
        )
    elif found:
        raise HeceError(
            f'{file.name}: it holds {found.what} that Hece does not understand, as in "{found.example}". Save it as a'
            " table or as plain text, or name its layout with --layout. --layout lines reads all of it as words."
        )

"""Plain text: one utterance, or one word, a line; or all of a file as one utterance."""

from __future__ import annotations

import re
from collections.abc import Iterator

from annot.corpus.dialogue.remarks import has_remarks, is_conversation
from annot.corpus.dialogue.turn_style import labelled_lines
from annot.corpus.parts import Lines, Part, Utterance, utterances_of
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile
from annot.corpus.structure import Finding, find_structure, is_on_most
from lexicon.errors import HeceError
from lexicon.text.decoding import LONGEST_LINE

_SAMPLE = 200  # files, or lines
_LAST_CHARACTERS = 8000
_BLANK_LINE = re.compile(r"\n[^\S\n]*(?=\n)")


def read(file: TextFile, context: ReadContext) -> Iterator[Part]:
    is_annotated = not context.options.layout and (is_conversation(file.sample) or has_remarks(file.sample))
    line = number = 1
    for block in _checked_blocks(file, context):
        count = block.count("\n")
        utterances = count - len(_BLANK_LINE.findall("\n" + block))
        if utterances:
            part = Lines(block, file.name, line, number, utterances)
            yield from utterances_of(part) if is_annotated else [part]
        line, number = line + count, number + utterances


def as_one(file: TextFile, utterance: Utterance, context: ReadContext) -> Iterator[Utterance]:
    text = ""
    for block in _checked_blocks(file, context):
        text += block
        if len(text) > LONGEST_LINE:
            raise HeceError(f"{file.name}: over the limit of {LONGEST_LINE:,} characters for one utterance. Split it.")
    first, _, rest = (
        (text := " ".join(filter(None, map(str.strip, text.split("\n"))))).replace("\t", " ", 1).partition(" ")
    )
    is_own_id = first == utterance.id and rest and not first.isdigit() and any(map(str.isdigit, first))
    text = rest if is_own_id else text
    if len(context.account.whole_texts) < _SAMPLE and len(file.sample) == 1 and not context.options.layout:
        context.account.whole_texts.append(text)
    yield utterance._replace(text=text)


def _checked_blocks(file: TextFile, context: ReadContext) -> Iterator[str]:
    """The layout was told from the first lines. Files joined end to end may change it: see each block's last."""
    is_watched = len(file.sample) == _SAMPLE and not context.options.layout
    for block in file.blocks():
        last = [line for line in block[-_LAST_CHARACTERS:].split("\n")[1:] if line.strip()] if is_watched else []
        if len(last) > 1 and (found := find_structure(last[-_SAMPLE:])) and (found.is_sure or not found.remedy):
            is_watched = False
            context.warnings.add(
                f'{file.name}: later lines have {found.what}, as in "{found.example}", and that is read as words.'
                " If it was not said, give them a file of their own. If it was, --layout lines ends this warning."
            )
        yield block


def check_together(context: ReadContext) -> None:
    """A label or an id in a file of one line shows only beside the other files."""
    if len(texts := context.account.whole_texts) > 1 and (found := _structure(texts)):
        context.warnings.add_first(
            f'the transcripts have {found.what}, as in "{found.example}", and that is read as words.'
            " If it was not said, take it out. If it was, --layout lines ends this warning."
        )


def _structure(lines: list[str]) -> Finding | None:
    found = find_structure(lines)
    if not found and len(lines) > 1 and (labelled := labelled_lines(lines)):
        return Finding("a label", labelled[0][:50], "use --layout interview", is_on_most(len(labelled), len(lines)))
    return found


def check(file: TextFile, context: ReadContext) -> None:
    """Refuses what cannot be prose, and warns of what may not be."""
    found = _structure(file.sample)
    if found and found.is_sure:
        raise HeceError(
            f'{file.name}: most lines have {found.what}, as in "{found.example}". If it was not said, {found.remedy}.'
            " If it was, use --layout lines."
        )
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

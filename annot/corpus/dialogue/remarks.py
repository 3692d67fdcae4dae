"""Takes out of one file's utterances what its transcriber added: conversation marks, and remarks in brackets."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, islice
from typing import TypeVar

from annot.corpus.dialogue.turn_lines import DIARISED, parse_line
from annot.corpus.dialogue.turn_style import Style, style_of
from annot.corpus.names import REMARK
from annot.corpus.parts import Part, Utterance
from annot.corpus.records import ReadContext
from annot.corpus.structure import find_structure
from lexicon.text.cleaning import composed
from lexicon.text.conversation import NOISE_MARK, has_marks, without_marks

_Part = TypeVar("_Part", bound=Part)
_SAMPLE = 200
_LEAST_SHARE = 0.05  # of the utterances
# Prose has these too, so they count only in a transcript with times or speakers.
_LIKELY_MARK = re.compile(r"\((?:-|\d\d?\.\d\d?|\.\d)\)|^=[^\W\d]|[^\W\d]=$|[↑↓]|°[^\W\d]{2}|[^\W\d]\][^\W\d]")
_MAY_BE_LABELLED = re.compile(rf"[:：]|^\s*\[|{DIARISED}")
_ACCENTED = re.compile(r"(?<![^\W\d])[^\W\d]{2,}")


def is_conversation(texts: Sequence[str], *, is_transcript: bool = False) -> bool:
    evident = sum(map(has_marks, texts))
    likely = sum(bool(_LIKELY_MARK.search(text)) for text in texts) if is_transcript else 0
    return evident + likely >= max(_LEAST_SHARE * len(texts), 1) and bool(evident or likely > 1 or len(texts) < 4)


def has_remarks(texts: Sequence[str]) -> bool:
    return any(("[" in text or "(" in text) and _without_remarks(text, False) != text for text in texts)


def spoken_only(parts: Iterator[Part], context: ReadContext, *, is_checked: bool = False) -> Iterator[Part]:
    """`is_checked` says that the text was searched for structure already."""
    first = list(islice(parts, 1))
    if not first or not isinstance(first[0], Utterance):
        yield from chain(first, parts)
        return
    first += islice(parts, _SAMPLE)
    sample = [part for part in first if isinstance(part, Utterance)]
    texts = [utterance.text for utterance in sample]
    is_transcript = any(utterance.recording for utterance in sample)
    if has_conversation := is_conversation(texts, is_transcript=is_transcript):
        context.account.note("without conversation marks")
    if not is_checked and (style := _label_style(sample)):
        context.account.note("speakers from the labels in the text")
        first, parts = [], (_unlabelled(part, style) for part in chain(first, parts))
        texts = [_unlabelled(utterance, style).text for utterance in sample]
    if not is_checked and len(texts) > 1 and (found := find_structure(texts)) and found.what != "a time":
        context.warnings.add(
            f'{context.account.file.name}: the text still holds {found.what}, as in "{found.example}", and that is read'
            " as words. Take it out if it was not said."
        )
    for part in chain(first, parts):
        if isinstance(part, Utterance) and (
            has_conversation or "[" in part.text or "(" in part.text or "（" in part.text
        ):
            text = _without_remarks(part.text, is_transcript)
            if has_conversation:
                text = _ACCENTED.sub(lambda word: _unaccented(word[0], context), without_marks(text))
            elif text != part.text:
                context.account.note("without [remarks]")
            if any(map(str.isalnum, text)) or (part.audio and part.start is None):
                yield part._replace(text=text)
            elif text == part.text:
                yield part
        else:
            yield part


def _label_style(sample: list[Utterance]) -> Style | None:
    """People type "A: …" into a label track, a tier or a cell too."""
    marked = sum(bool(_MAY_BE_LABELLED.search(utterance.text, 0, 40)) for utterance in sample)
    if marked < max(2, 0.6 * len(sample)) or len({utterance.speaker for utterance in sample}) > 1:
        return None
    style = style_of([utterance.text for utterance in sample], has_audio=sample[0].start is not None)
    return style if style.speakers else None


def _unlabelled(part: _Part, style: Style) -> _Part:
    if isinstance(part, Utterance) and style.is_speaker(line := parse_line(part.text)) and line.rest:
        return part._replace(text=line.rest, speaker=line.label)
    return part


def _unaccented(word: str, context: ReadContext) -> str:
    """GAT puts the accented syllable in capitals: aHOra."""
    return word if word[1:].islower() or word.isupper() else context.language.lower(word)


def _without_remarks(text: str, is_transcript: bool) -> str:
    def replace(remark: re.Match[str]) -> str:
        inner, before = remark[0][1:-1], text[max(0, remark.start() - 9) : remark.start()].rstrip()
        if remark[0][0] == "(" and (before[-1:].isalnum() or before.endswith(",")):
            # Within a sentence, (Laughton) is a name and (müzik festivali) an aside.
            is_name = inner[0].isupper() and not inner.isupper()
            if not _whole_remark().fullmatch(inner) and (is_name or not is_transcript):
                return remark[0]
        return remark[0] if inner in ("Güler", "Gülüm", "Ride") or NOISE_MARK.fullmatch(remark[0]) else " "

    given, text = text, composed(text)
    found = _remark().sub(replace, text)
    return given if found == text else " ".join(found.split())


@cache
def _whole_remark() -> re.Pattern[str]:
    """One word in lower case, or a German noun."""
    return re.compile(rf"(?:{REMARK})\S*|Lachen|Gelächter|Husten|Räuspern|Pause|Beifall", re.VERBOSE)


@cache
def _remark() -> re.Pattern[str]:
    inner = rf"(?:[^\W\d]+\ )?(?:{REMARK})[^\s()\[\]]{{0,12}}(?:(?<=,)[^()\[\]]{{1,40}}|\ [^\s()\[\]]{{1,12}})?"
    return re.compile(rf"\[{inner}\]|(?<!\()\({inner}\)|（{inner}）", re.VERBOSE | re.IGNORECASE)

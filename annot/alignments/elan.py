"""An ELAN file as a grid."""

from __future__ import annotations

from typing import TYPE_CHECKING

from annot.alignments.mfa import filled
from annot.corpus import ReadContext
from annot.corpus.layouts.elan import time_origin, timed_tiers
from annot.corpus.markup import parse_xml
from annot.corpus.tiers import speech_tiers
from annot.textgrid import Interval, IntervalTier, TextGrid
from annot.textgrid.mending import Warn, mend
from annot.tiers.speakers import PHONES, WORDS, parse_name
from lexicon.errors import HeceError
from lexicon.language import Language
from lexicon.text.decoding import decode

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element


def parse_document(data: bytes, where: str, language: Language, encoding: str | None) -> Element:
    document = parse_xml(decode(data, where, language, encoding), where)
    if document.tag != "ANNOTATION_DOCUMENT":
        raise HeceError(f"{where}: not an ELAN file: it begins with <{document.tag[:40]}>. Save it again from ELAN.")
    return document


def interval_tiers(document: Element, where: str) -> list[IntervalTier]:
    """In the recording's time, and without empty intervals. Annotations without times are left out."""
    tiers = []
    for tier in timed_tiers(document, where, time_origin(document, where)):
        timed = [Interval(start, end, text) for start, end, text in tier.spans if start is not None and end is not None]
        tiers.append(IntervalTier(tier.name, 0.0, max((own.end for own in timed), default=0.0), sorted(timed)))
    return tiers


def elan_grid(document: Element, where: str, warn: Warn | None) -> TextGrid:
    tiers = interval_tiers(document, where)
    if not (end := max((tier.end for tier in tiers), default=0.0)):
        raise HeceError(f"{where}: it has no annotation with times. Segment it in ELAN first.")
    return filled(mend(TextGrid(0.0, end, tiers), where, warn))


def utterance_tiers(document: Element, where: str, language: Language) -> tuple[str, ...]:
    """The tiers of speech, which ELAN's users name as they like. None if the file has an aligner's tiers."""
    tiers = timed_tiers(document, where, 0.0)
    if {WORDS, PHONES} <= {parsed[0] for tier in tiers if (parsed := parse_name(tier.name))}:
        return ()
    try:
        return tuple(tier.name for tier in speech_tiers(tiers, where, ReadContext(language)))
    except HeceError as error:
        raise HeceError(str(error).replace("--text-tier", "--words-tier")) from None

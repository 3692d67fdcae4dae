"""ELAN's own files (.eaf)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING
from urllib.parse import unquote

from annot.corpus.markup import parse_xml
from annot.corpus.parts import Utterance
from annot.corpus.recordings import stem_of
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile
from annot.corpus.tiers import Tier, speech_turns
from annot.corpus.times import MILLISECONDS, parse_time
from annot.corpus.turns import linked_audio, utterances_in

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

OWN_TYPE = "hece"  # of the tiers that `annotate` adds
_IGNORED = "%ignore%"  # SayMore's label for a stretch without speech
_DEEPEST = 50


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    document = parse_xml(file.text(), file.name)
    links = (
        one.get(key, "") for one in document.iter("MEDIA_DESCRIPTOR") for key in ("RELATIVE_MEDIA_URL", "MEDIA_URL")
    )
    audio = linked_audio(links, file.path, context)
    turns = speech_turns(timed_tiers(document, file.name, time_origin(document, file.name, audio)), file.name, context)
    return utterances_in(sorted(turns, key=lambda turn: turn.start or 0), file.path, context, audio)


def time_origin(document: Element, where: str, audio: str = "") -> float:
    """The annotations may begin some way into the recording."""
    media = list(document.iter("MEDIA_DESCRIPTOR"))
    origins = (medium.get("TIME_ORIGIN") for medium in media if len(media) == 1 or _names(medium, audio))
    return parse_time(next(origins, None) or 0, where, MILLISECONDS)


def _names(medium: Element, audio: str) -> bool:
    url = unquote(medium.get("MEDIA_URL", ""))
    return stem_of(url) == stem_of(audio) and url[-4:] == audio[-4:]


def timed_tiers(document: Element, where: str, origin: float) -> list[Tier]:
    times = {
        slot.get("TIME_SLOT_ID"): round(origin + parse_time(value, where, MILLISECONDS), 3)
        for slot in document.iter("TIME_SLOT")
        if (value := slot.get("TIME_VALUE"))
    }
    return list(_tiers(document, times))


def _tiers(document: Element, times: dict[str | None, float]) -> Iterator[Tier]:
    annotations = {item.get("ANNOTATION_ID"): item for item in document.iterfind("TIER/ANNOTATION/*")}
    elements = {tier.get("TIER_ID", ""): tier for tier in document.iterfind("TIER")}
    types = document.iterfind("LINGUISTIC_TYPE")
    coded = {kind.get("LINGUISTIC_TYPE_ID") for kind in types if kind.get("CONTROLLED_VOCABULARY_REF")}
    for name, element in elements.items():
        line = [element]
        while (parent := line[-1].get("PARENT_REF")) in elements and len(line) < _DEEPEST:
            line.append(elements[parent or ""])
        kind = element.get("LINGUISTIC_TYPE_REF", "")
        yield Tier(
            name,
            _spans(element, annotations, times),
            speaker=next(filter(None, (tier.get("PARTICIPANT", "").strip() for tier in line)), ""),
            kind=kind,
            root=line[-1].get("TIER_ID", "") if line[1:] else "",
            depth=len(line) - 1,
            is_annotation=kind in coded or kind == OWN_TYPE,
        )


def _spans(
    tier: Element, annotations: dict[str | None, Element], times: dict[str | None, float]
) -> list[tuple[float | None, float | None, str]]:
    """Annotations without times of their own, such as the words under a phrase, are joined."""
    spans: list[tuple[float | None, float | None, str]] = []
    last = None
    for item in tier.iterfind("ANNOTATION/*"):
        text, aligned = (item.findtext("ANNOTATION_VALUE") or "").strip(), item
        for _ in range(_DEEPEST):
            aligned = annotations.get(aligned.get("ANNOTATION_REF", ""), aligned)
            if aligned.tag != "REF_ANNOTATION":
                break
        start, end = times.get(aligned.get("TIME_SLOT_REF1")), times.get(aligned.get("TIME_SLOT_REF2"))
        if spans and (aligned is last or (start is None and spans[-1][1] is None)):
            start, _, earlier = spans.pop()
            text = f"{earlier} {text}".strip()
        spans.append((start, end, text))
        last = aligned
    return [(None if end is None else start, end, text) for start, end, text in spans if text and text != _IGNORED]

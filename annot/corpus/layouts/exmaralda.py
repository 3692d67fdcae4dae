"""EXMARaLDA's basic transcriptions (.exb)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from annot.corpus.markup import parse_xml
from annot.corpus.parts import Utterance
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile
from annot.corpus.tiers import Tier, speech_turns
from annot.corpus.times import parse_time
from annot.corpus.turns import linked_audio, utterances_in

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_UTTERANCE_ENDS = tuple(".?!…。？！")
_LONG = 15.0  # seconds, after which an utterance ends with its event


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    document = parse_xml(file.text(), file.name)
    times = {point.get("id"): parse_time(at, file.name) for point in document.iter("tli") if (at := point.get("time"))}
    speakers = {one.get("id"): (one.findtext("abbreviation") or "").strip() for one in document.iter("speaker")}
    tiers = [
        Tier(
            tier.get("display-name") or tier.get("id", ""),
            _spans(tier, times),
            speaker=speakers.get(tier.get("speaker")) or tier.get("speaker", ""),
            kind=tier.get("category", ""),
            is_annotation=tier.get("type") != "t",
        )
        for tier in document.iter("tier")
    ]
    audio = linked_audio((link.get("url", "") for link in document.iter("referenced-file")), file.path, context)
    turns = sorted(speech_turns(tiers, file.name, context), key=lambda turn: turn.start or 0)
    return utterances_in(turns, file.path, context, audio)


def _spans(tier: Element, times: dict[str | None, float]) -> list[tuple[float | None, float | None, str]]:
    """Events are cut wherever another speaker sets in, even within a word, so those that touch are joined."""
    events = [(event.get("start"), event.get("end"), "".join([event.text or "", *(c.tail or "" for c in event)]))
              for event in tier.iter("event")]  # fmt: skip
    joint = "" if any(text.endswith(" ") for *_, text in events) else " "  # as a rule, a word brings its own space
    joined: list[tuple[str | None, str | None, str]] = []
    for start, end, text in events:
        if joined and joined[-1][1] == start:
            first, _, earlier = joined[-1]
            is_long = times.get(start, 0) - times.get(first, 0) > _LONG and (joint or earlier.endswith(" "))
            if start not in times or not (is_long or earlier.rstrip().endswith(_UTTERANCE_ENDS)):
                joined.pop()
                start, text = first, earlier + joint + text
        joined.append((start, end, text))
    return [
        (times.get(start) if end in times else None, times.get(end), t.strip()) for start, end, t in joined if t.strip()
    ]

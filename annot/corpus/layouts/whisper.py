"""A recogniser's JSON for one recording: Whisper, WhisperX, whisper.cpp and the Transformers pipeline."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from annot.corpus.dialogue.subtitle_text import without_sounds
from annot.corpus.json_lines import SEGMENT_KEYS, parse_whole, text_field
from annot.corpus.parts import Utterance
from annot.corpus.recordings import audio_beside
from annot.corpus.records import Columns, ReadContext
from annot.corpus.streams import TextFile
from annot.corpus.tables.columns import role_keys, unit_of
from annot.corpus.times import MILLISECONDS, SECONDS, likely_unit, parse_time
from annot.corpus.turns import Turn, utterances_in
from lexicon.errors import HeceError


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    document = parse_whole(file)
    lists: list[Any] = [document.get(key) for key in SEGMENT_KEYS] if isinstance(document, dict) else []
    if not any(isinstance(items, list) for items in lists):
        raise HeceError(f'{file.name}: no list of "segments" in it. For a manifest, use --layout nemo.')
    turns = []
    for number, item in enumerate(next((items for items in lists if _has_text(items)), []), 1):
        try:
            turns.append(_turn(item, f"{file.name}, item {number}"))
        except HeceError as error:
            context.failures.add(error)
    context.account.show(f"{turn.start}–{turn.end} {turn.speaker} {turn.text}" for turn in turns)
    audio = audio_beside(file.path)
    if (unit := likely_unit([(t.start or 0, t.end or 0, t.text) for t in turns], audio)) != SECONDS:
        context.account.note(f"times in {unit.name}")
        turns = [
            t._replace(start=t.start and round(t.start * unit.seconds, 7), end=t.end and round(t.end * unit.seconds, 7))
            for t in turns
        ]
    return utterances_in((turn._replace(text=without_sounds(turn.text)) for turn in turns), file.path, context, audio)


def _has_text(items: object) -> bool:
    return isinstance(items, list) and any(isinstance(item, dict) and "text" in item for item in items)


def _turn(item: Any, where: str) -> Turn:
    if not isinstance(item, dict) or not isinstance(item.get("text"), str):
        raise HeceError(f"{where}: the segment has no text. Mend it or remove it.")
    keys = role_keys(tuple(item), Columns())
    cells = {role: item[key] for role, key in keys.items()}
    times, unit = [cells.get("start"), cells.get("end")], unit_of(keys.get("start", "")) or SECONDS
    if isinstance(offsets := item.get("offsets"), dict):
        times, unit = [offsets.get("from"), offsets.get("to")], MILLISECONDS
    elif isinstance(item.get("timestamp"), list) and len(item["timestamp"]) == 2:
        times = item["timestamp"]
    start, end = (None if time is None else parse_time(time, where, unit) for time in times)
    if start is not None and end is None and cells.get("duration") is not None:
        end = round(start + parse_time(cells["duration"], where, unit_of(keys["duration"]) or unit), 7)
    return Turn(text_field(item["text"]), text_field(cells.get("speaker")), start, end, where)

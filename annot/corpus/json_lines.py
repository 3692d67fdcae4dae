"""The objects of a JSON manifest: one a line, or all in one array."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile
from lexicon.errors import HeceError, place

SUFFIXES = (".json", ".jsonl", ".ndjson")
SEGMENT_KEYS = ("speakers", "segments", "transcription", "chunks", "utterances")  # of recognisers; best first
SEGMENTS = re.compile(rf'"(?:{"|".join(SEGMENT_KEYS)})"\s*:\s*\[\s*[{{\]]')
_START = re.compile(r'\s*(\[\s*)?\{\s*"')
_LONE_SURROGATE = re.compile("[\ud800-\udfff]")


def recognises(file: TextFile) -> bool:
    return file.suffix in SUFFIXES or bool(_START.match("".join(file.sample[:3])))


def is_one_recording(file: TextFile) -> bool:
    """One object with a list of segments. JSON lines have an object on their second line too."""
    is_one_object = file.sample[0].lstrip().startswith("{") and not any(line[0] == "{" for line in file.sample[1:2])
    return is_one_object and bool(SEGMENTS.search(file.start))


def objects(file: TextFile, context: ReadContext) -> Iterator[tuple[str, dict[str, Any]]]:
    """(place, object)"""
    if file.sample and (
        file.sample[0].lstrip().startswith("[") or (_parse(file.sample[0]) is None and _is_indented(file))
    ):
        values = _whole(file)
    else:
        values = ((place(file.name, number), _parse(line)) for number, line in file.lines() if line.strip())
    for where, value in values:
        if isinstance(value, dict):
            yield where, value
        else:
            context.failures.add(f"{where}: not a JSON object. Mend it or remove it.")


def _is_indented(file: TextFile) -> bool:
    return not any(line.startswith("{") for line in file.sample[1:]) and len(file.sample) > 1


def text_field(value: object) -> str:
    return "" if value is None else _LONE_SURROGATE.sub("\ufffd", str(value))


def _parse(text: str) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return None


def parse_whole(file: TextFile) -> object:
    if (value := _parse(file.text())) is None:
        raise HeceError(f"{file.name}: not valid JSON. Write one object a line, or one array of them.")
    return value


def _whole(file: TextFile) -> Iterator[tuple[str, object]]:
    value = parse_whole(file)
    for number, item in enumerate(value if isinstance(value, list) else [value], 1):
        yield f"{file.name}, item {number}", item

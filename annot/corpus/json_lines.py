"""The objects of a JSON manifest: one a line, or all in one array."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile
from lexicon.errors import HeceError, place
from lexicon.text.decoding import LARGEST_FILE

SUFFIXES = (".json", ".jsonl", ".ndjson")
_START = re.compile(r'\s*(\[\s*)?\{\s*"')
_LONE_SURROGATE = re.compile("[\ud800-\udfff]")


def recognises(file: TextFile) -> bool:
    return file.suffix in SUFFIXES or bool(_START.match("".join(file.sample[:3])))


def objects(file: TextFile, context: ReadContext) -> Iterator[tuple[str, dict[str, Any]]]:
    """(place, object)"""
    if file.sample and (file.sample[0].lstrip().startswith("[") or file.sample[0].strip() == "{"):
        values = _whole(file)
    else:
        values = ((place(file.name, number), _parse(line)) for number, line in file.lines() if line.strip())
    for where, value in values:
        if isinstance(value, dict):
            yield where, value
        else:
            context.failures.add(f"{where}: not a JSON object. Mend it or remove it.")


def text_field(value: object) -> str:
    return "" if value is None else _LONE_SURROGATE.sub("\ufffd", str(value))


def _parse(text: str) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return None


def _whole(file: TextFile) -> Iterator[tuple[str, object]]:
    text = ""
    for block in file.blocks():
        text += block
        if len(text) > LARGEST_FILE:
            raise HeceError(f"{file.name}: over {LARGEST_FILE >> 20} MB, the limit for an array. Use JSON lines.")
    if (value := _parse(text)) is None:
        raise HeceError(f"{file.name}: not valid JSON. Write one object a line, or one array of them.")
    for number, item in enumerate(value if isinstance(value, list) else [value], 1):
        yield f"{file.name}, item {number}", item

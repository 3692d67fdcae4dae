"""NeMo manifests, and other JSON lines with a text and an audio file."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from annot.corpus.columns import by_name
from annot.corpus.json_lines import objects, text_field
from annot.corpus.recordings import AudioFinder, parse_span, stem_of
from annot.corpus.records import Columns, ReadContext, Utterance
from annot.corpus.streams import TextFile
from lexicon.errors import HeceError


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    finder = AudioFinder(file.folder)
    for number, (where, item) in enumerate(objects(file, context), 1):
        keys = _keys(tuple(item), context.options.columns)
        try:
            yield _utterance({role: item[key] for role, key in keys.items()}, finder, number, where, item)
        except HeceError as error:
            context.failures.add(error)


@lru_cache(maxsize=64)
def _keys(names: tuple[str, ...], chosen: Columns) -> dict[str, str]:
    return {role: names[at] for role, at in by_name(list(names), chosen).items()}


def _utterance(row: dict[str, Any], finder: AudioFinder, number: int, where: str, item: dict[str, Any]) -> Utterance:
    if not isinstance(row.get("text"), str | int | float):
        keys = ", ".join(f'"{text_field(key)[:30]}"' for key in list(item)[:12]) or "no keys"
        raise HeceError(f"{where}: no text among {keys}. Choose its key with --text-column.")
    start, end = parse_span(row.get("start"), row.get("end"), row.get("duration"), where)
    audio = row.get("audio")
    file_name = text_field(audio.get("path") if isinstance(audio, dict) else audio)
    name = text_field(row.get("id"))
    if not name:
        name = "-".join(filter(None, [stem_of(file_name), f"{number:08}" * (start is not None or not file_name)]))
    speaker = text_field(row.get("speaker"))
    return Utterance(name, text_field(row["text"]), speaker, finder.named(file_name), start, end, where)

"""NeMo manifests, and other JSON lines with a text and an audio file."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from annot.corpus.account import quoted
from annot.corpus.json_lines import objects, text_field
from annot.corpus.parts import Utterance
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile
from annot.corpus.tables.columns import role_keys
from annot.corpus.tables.row_reader import RowReader

_SAMPLE = 200


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    items = objects(file, context)
    first = list(islice(items, _SAMPLE))
    keys = role_keys(tuple(first[0][1]), context.options.columns) if first else {}
    context.account.note(", ".join(f'{role} "{key[:30]}"' for role, key in keys.items()))
    maker = RowReader(file, context, keys, [_row(item, context) for _, item in first])
    rows = (_checked(where, item, context) for where, item in chain(first, items))
    return maker.utterances(filter(None, rows))


def _row(item: dict[str, Any], context: ReadContext) -> dict[str, str]:
    row = {role: item[key] for role, key in role_keys(tuple(item), context.options.columns).items()}
    if isinstance(row.get("audio"), dict):
        row["audio"] = row["audio"].get("path")
    if isinstance(row.get("start"), list) and len(row["start"]) == 2:  # the Transformers pipeline's timestamp
        row["start"], row["end"] = row["start"]
    if not isinstance(row.get("text"), str | int | float):
        row.pop("text", None)
    return {role: text_field(value) for role, value in row.items()}


def _checked(where: str, item: dict[str, Any], context: ReadContext) -> dict[str, str] | None:
    if "text" in (row := _row(item, context)):
        return row | {"place": where}
    keys = quoted(list(map(text_field, item)), 12) or "no keys"
    context.failures.add(f"{where}: no text among {keys}. Choose its key with --text-column.")
    return None

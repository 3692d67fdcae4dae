"""Lhotse manifests: supervisions with the recordings beside them, or cuts."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from annot.batch.disk_map import DiskMap
from annot.corpus.json_lines import SUFFIXES, objects, text_field
from annot.corpus.layouts.kaldi import with_command
from annot.corpus.recordings import AudioFinder
from annot.corpus.records import ReadContext, Utterance
from annot.corpus.streams import TextFile, plain_suffix
from annot.corpus.times import parse_span, parse_time
from lexicon.errors import HeceError

_KEYS = re.compile(r'"(recording_id|supervisions|sources)"\s*:')
_WHOLE = 0.002  # seconds: a supervision this near its recording's length is all of it


def manifests_of(folder: Path, names: list[str]) -> list[Path]:
    """Cuts repeat the supervisions, so they count only alone."""
    manifests = [folder / name for name in names if plain_suffix(Path(name)) in SUFFIXES]
    return [path for path in manifests if "supervisions" in path.name] or [p for p in manifests if "cuts" in p.name]


def recognises(file: TextFile) -> bool:
    start = "".join(file.sample[:30])
    return bool(_KEYS.search(start)) and '"audio_filepath"' not in start


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    if "recordings" in file.path.name and "supervisions" not in file.path.name:
        if not (supervisions := _sibling(file.path, "recordings", "supervisions")):
            raise HeceError(f"{file.name}: recordings hold no text. Give the supervisions or the cuts.")
        file = TextFile(supervisions, context)
    path = _sibling(file.path, "supervisions", "recordings")
    listed = objects(TextFile(path, context), context) if path else ()
    finder = AudioFinder(file.folder)
    with closing(DiskMap((str(item.get("id")), json.dumps(item)) for _, item in listed)) as recordings:
        for where, item in objects(file, context):
            try:
                if "supervisions" in item:
                    offset = parse_time(item["start"], where)
                    yield from [
                        _utterance(s, item.get("recording"), offset, finder, where) for s in item["supervisions"]
                    ]
                elif (recording := recordings.get(str(item["recording_id"]))) or not path:
                    yield _utterance(item, json.loads(recording or "null"), 0.0, finder, where)
                else:
                    raise HeceError(f'{where}: no recording "{item["recording_id"]}" in {path}. Add it.')
            except HeceError as error:
                context.failures.add(error)
            except (LookupError, TypeError, ValueError, AttributeError) as error:
                context.failures.add(f"{where}: not a Lhotse supervision or simple cut ({error!r}). Mend the line.")


def _sibling(path: Path, kind: str, other: str) -> Path | None:
    name = path.name.replace(kind, other).removesuffix(".gz")
    found = (path.with_name(name + suffix) for suffix in ("", ".gz") if kind in path.name)
    return next(filter(Path.is_file, found), None)


def _utterance(item: Any, recording: Any, offset: float, finder: AudioFinder, where: str) -> Utterance:
    start, end = parse_span(round(offset + item["start"], 6), None, item["duration"], where)
    if item.get("text") is None:
        raise HeceError(f"{where}: the supervision has no text. Add it, or remove the line.")
    name, text, speaker = map(text_field, (item["id"], item["text"], item.get("speaker")))
    utterance = Utterance(name, text, speaker, "", start, end, where, text_field(item["recording_id"]))
    if not recording:
        return utterance
    if any(step["name"] in ("Speed", "Tempo") for step in recording.get("transforms") or ()):
        raise HeceError(f"{where}: its times are those of audio at another speed. Use the unperturbed manifest.")
    channel = item.get("channel", 0)
    channels = channel if isinstance(channel, list) else [channel]
    source = next((s for s in recording["sources"] if channels[0] in s["channels"]), recording["sources"][0])
    if len(channels) == 1 < len(source["channels"]):
        utterance = utterance._replace(channel=source["channels"].index(channels[0]))
    elif start == 0 and abs((end or 0) - recording["duration"]) < _WHOLE:
        utterance = utterance._replace(start=None, end=None)
    if source["type"] == "command":
        return with_command(utterance, text_field(source["source"]), finder)
    if source["type"] != "file":
        raise HeceError(f'{where}: its audio is of type "{source["type"]}". Save the recordings as files first.')
    return utterance._replace(audio=finder.named(text_field(source["source"])))

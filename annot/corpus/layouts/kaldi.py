"""Kaldi data folders."""

from __future__ import annotations

import re
import shlex
from collections.abc import Iterator
from contextlib import ExitStack, closing, suppress
from pathlib import Path

from annot.batch.disk_map import DiskMap
from annot.corpus.recordings import AudioFinder, is_audio
from annot.corpus.records import ReadContext, Utterance
from annot.corpus.streams import TextFile
from annot.corpus.times import parse_span
from lexicon.errors import HeceError, place

_COMPANIONS = ("wav.scp", "utt2spk", "segments")
_CHANNEL = re.compile(r"(?:\s-c|\sremix)\s+([12])(?!\S)|c0=c(\d)")


def text_of(folder: Path, names: list[str]) -> list[Path]:
    """The transcripts of a data folder."""
    if not set(names).intersection(_COMPANIONS):
        return []
    if found := [folder / name for name in names if name in ("text", "text.gz")]:
        return found[:1]
    raise HeceError(f"{folder}: a Kaldi data folder without the file `text`. Add the transcripts.")


def recognises(file: TextFile) -> bool:
    if file.path.name not in ("text", "text.gz"):
        return False
    has_ids = all(any(c.isdigit() or c in "_-" for c in line.split(maxsplit=1)[0]) for line in file.sample)
    return has_ids or any((file.folder / name).is_file() for name in _COMPANIONS)


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    finder = AudioFinder(file.folder)
    with ExitStack() as stack:
        maps = {
            name: stack.enter_context(closing(DiskMap(_pairs(TextFile(file.folder / name, context), context))))
            for name in _COMPANIONS
            if file.path.name.startswith("text") and (file.folder / name).is_file()
        }
        for number, line in file.lines():
            if fields := line.split(maxsplit=1):
                utterance = Utterance(fields[0], "".join(fields[1:]).strip(), place=place(file.name, number))
                try:
                    yield _joined(utterance, maps, finder, file.folder)
                except HeceError as error:
                    context.failures.add(error)


def _pairs(file: TextFile, context: ReadContext) -> Iterator[tuple[str, str]]:
    for number, line in file.lines():
        fields = line.strip().split(maxsplit=1)
        if len(fields) == 2:
            yield fields[0], fields[1]
        elif fields:
            context.failures.add(f"{place(file.name, number)}: an id with nothing after it. Mend the line.")


def _joined(utterance: Utterance, maps: dict[str, DiskMap], finder: AudioFinder, folder: Path) -> Utterance:
    def value(name: str, key: str) -> str:
        if (found := maps[name].get(key)) is None:
            raise HeceError(f'{utterance.place}: "{key}" has no line in {name}. Add one, or run fix_data_dir.sh.')
        return found

    if "utt2spk" in maps:
        utterance = utterance._replace(speaker=value("utt2spk", utterance.id))
    if "segments" in maps:
        where, fields = f"{folder / 'segments'}, at {utterance.id}", value("segments", utterance.id).split()
        if len(fields) not in (3, 4):
            raise HeceError(f"{where}: expected an utterance, a recording, a start and an end.")
        start, end = parse_span(fields[1], None if fields[2] in ("-1", "-1.0") else fields[2], None, where)
        channel = int(fields[3]) if fields[3:] and fields[3].isdecimal() else None
        utterance = utterance._replace(recording=fields[0], start=start, end=end, channel=channel)
    if "wav.scp" not in maps:
        return utterance._replace(audio=finder.by_id(utterance.recording or utterance.id))
    entry = value("wav.scp", utterance.recording or utterance.id)
    if entry.endswith("|"):
        return with_command(utterance, entry.removesuffix("|").strip(), finder)
    return utterance._replace(audio=finder.named(entry))


def with_command(utterance: Utterance, command: str, finder: AudioFinder) -> Utterance:
    """Keeps the command for Kaldi. Where it only converts one file, the other toolkits get that file."""
    utterance = utterance._replace(command=command)
    with suppress(ValueError):
        words = shlex.split(command)
        files = [word.removeprefix("file:") for word in words if is_audio(word)]
        changes_time = {"trim", "speed", "tempo", "silence", "pad", "-ss", "-to"}.intersection(words)
        if len(files) == 1 and not changes_time and Path(audio := finder.named(files[0])).is_file():
            picks = _CHANNEL.search(command if words[0].endswith("sph2pipe") else command.replace(" -c ", " "))
            channel = (int(picks[1]) - 1 if picks[1] else int(picks[2])) if picks else utterance.channel
            return utterance._replace(audio=audio, channel=channel)
    return utterance

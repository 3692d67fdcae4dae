"""From the rows of a table or a manifest, by role, to utterances with their audio and times."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import chain, pairwise, repeat
from pathlib import Path

from annot.corpus.parts import Utterance
from annot.corpus.published import speaker_of
from annot.corpus.recordings import AudioFinder, audio_beside, stem_of
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile, plain_stem
from annot.corpus.tables.columns import unit_of
from annot.corpus.times import SECONDS, Unit, likely_unit, parse_span, parse_time, sound_of, time_range
from lexicon.errors import HeceError

Row = dict[str, str]  # the cell of each role, and its "place"
_SIDES = {"a": 0, "b": 1, "l": 0, "r": 1, "left": 0, "right": 1}


class RowReader:
    def __init__(self, file: TextFile, context: ReadContext, headings: dict[str, str], sample: list[Row]) -> None:
        """`headings` has each role that the rows have."""
        self._file, self._context, self._finder = file, context, AudioFinder(file.folder)
        has_own_audio = "audio" in headings or any(self._finder.by_id(row.get("id", "")) for row in sample[:3])
        # A table with times and no audio of its own is the transcript of the recording beside it.
        is_whole = "start" in headings or len(sample) == 1
        self._beside = audio_beside(file.path) if not has_own_audio else ""
        self._is_untimed = bool(self._beside) and not is_whole
        self._lacks_ends = "start" in headings and {"end", "duration"}.isdisjoint(headings)
        self._has_speakers = "speaker" in headings
        named = unit_of(headings.get("start", "")) or unit_of(headings.get("end", ""))
        self._duration_unit = unit_of(headings.get("duration", ""))
        self._unit = named or self._likely_unit(sample) if "start" in headings else SECONDS
        if self._unit != SECONDS:
            context.account.note(f"times in {self._unit.name}")
        # NeMo's channel_selector counts from 0, and NIST from 1.
        is_from_zero = "selector" in headings.get("channel", "") or any(row.get("channel") == "0" for row in sample)
        self._channels = _SIDES | {str(at if is_from_zero else at + 1): at for at in range(64)}
        self._sound_of = lru_cache(maxsize=64)(sound_of)
        recordings = [row["audio"] for row in sample if row.get("audio")]
        if (
            {"start", "channel"}.isdisjoint(headings)
            and len(set(recordings)) < 0.7 * len(recordings)
            and not context.text_only
        ):
            context.warnings.add(
                f"{file.name}: several rows name one audio file, and each is taken for all of it."
                " If they are parts of it, name their times with --start-column and --end-column."
            )

    def utterances(self, rows: Iterable[Row]) -> Iterator[Utterance]:
        pairs = pairwise(chain(rows, [Row()])) if self._lacks_ends else zip(rows, repeat(Row()))
        for number, (row, following) in enumerate(pairs, 1):
            try:
                utterance = self._utterance(row, following, number)
                yield self._on_channel(utterance, row["channel"]) if row.get("channel") else utterance
            except HeceError as error:
                self._context.failures.add(error)

    def _on_channel(self, utterance: Utterance, name: str) -> Utterance:
        """Beside mono audio, or with other names, a column "channel" is about something else."""
        if self._context.text_only or (name not in self._channels and name.lower() not in _SIDES and name != "0"):
            return utterance
        if not (sound := self._sound_of(utterance.audio)) or sound.channels == 1:
            return utterance
        if (channel := self._channels.get(name.lower())) is None or channel >= sound.channels:
            raise HeceError(
                f"{utterance.place}: its audio has no channel {name}, since they count from 1 unless one of the first"
                " rows has a 0. Write A and B."
            )
        return utterance._replace(channel=channel)

    def _utterance(self, row: Row, following: Row, number: int) -> Utterance:
        start, end = self._span(row, following, self._unit)
        name, file_name, speaker = row.get("id", ""), row.get("audio", ""), row.get("speaker", "").rstrip(":：")
        audio = self._finder.named(file_name) or ("" if self._beside else self._finder.by_id(name))
        if not self._has_speakers and audio and not self._context.text_only:
            speaker = speaker_of(stem_of(audio), audio, self._file.path)
        if self._beside:
            recording = Path(self._beside).stem
            audios = {"untimed_audio" if self._is_untimed else "audio": self._beside}
            name = f"{recording}-{number:05}" if start is not None or self._is_untimed else recording
            return Utterance(name, row["text"], speaker, "", start, end, row["place"], recording)._replace(**audios)  # type: ignore[arg-type]
        if not name:
            name = "-".join(filter(None, [stem_of(file_name), f"{number:08}" * (start is not None or not file_name)]))
        recording = plain_stem(self._file.path) if start is not None and not audio else ""
        return Utterance(name, row["text"], speaker, audio, start, end, row["place"], recording)

    def _span(self, row: Row, following: Row, unit: Unit) -> tuple[float | None, float | None]:
        """Without a column of ends, a row lasts until the next one of its recording."""
        where, (first, last) = row.get("place", ""), time_range(row["start"]) if "start" in row else ("", "")
        start, end = first or None, row.get("end") or last
        if self._lacks_ends and start and not end and following.get("audio") == row.get("audio"):
            with suppress(HeceError):
                return parse_span(start, time_range(following.get("start", ""))[0], None, where, unit)
        if start and not end and row.get("duration") and self._duration_unit:
            duration = parse_time(row["duration"], where, self._duration_unit) / unit.seconds
            return parse_span(start, None, f"{duration:f}", where, unit)
        if "start" in row and start is None and end:
            raise HeceError(f"{where}: it has an end and no start. Mend the times.")
        return parse_span(start, end, row.get("duration"), where, unit)

    def _likely_unit(self, sample: list[Row]) -> Unit:
        spans = []
        for row, following in pairwise([*sample, Row()]):
            with suppress(HeceError):
                start, end = self._span(row, following, SECONDS)
                if row.get("audio") == sample[0].get("audio") and end and ":" not in row.get("start", ""):
                    spans.append((start or 0.0, end, row.get("text", "")))
        return likely_unit(spans, self._beside or self._finder.named(sample[0].get("audio", ""))) if spans else SECONDS

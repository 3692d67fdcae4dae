"""A corpus for the Montreal Forced Aligner: a folder a speaker, with a .lab or a TextGrid beside each recording."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import groupby
from operator import itemgetter
from pathlib import Path

from annot.batch.sorting import DiskSorter
from annot.corpus.audio import first_channel_share
from annot.corpus.clips import Clip
from annot.corpus.ids import REPEAT
from annot.textgrid import Interval, IntervalTier, TextGrid
from annot.vocabulary.prepared import Batch
from exporters.textgrid import format_textgrid
from exporters.transcripts.common import Writer, link, recording_name
from lexicon.errors import HeceError

# MFA skips a tier with such a name, or takes it for an alignment, or gives it the folder's speaker.
_RESERVED_TIER = re.compile(r"notes|utterances?|texts?|word|.*(?:words|phones)", re.IGNORECASE)
_READ_BY_MFA = (".wav", ".flac", ".mp3", ".ogg", ".opus", ".aiff")  # it passes over other files without a word
_FAINT = 0.1  # of the loudest channel's energy


class MfaCorpus(Writer):
    def begin(self) -> None:
        self._segments = DiskSorter(self.setting.scratch)
        self._speaker = ""
        self.recordings = 0  # that MFA will find
        self.piped = 0  # transcripts whose audio only a command gives

    def add(self, batch: Batch) -> None:
        for name, speaker, text, _, clip in batch.rows():
            if clip and clip.start is not None and clip.end is not None:
                recording = recording_name(name, clip) if clip.picks_channel else clip.recording
                self._segments.add(f"{recording}\t{speaker}\t{text}\t{clip.packed()}")
            else:
                self._write(speaker, name[len(speaker) + 1 :], ".lab", f"{text}\n", clip)

    def finish(self) -> None:
        for recording, group in groupby((line.split("\t") for line in self._segments), key=itemgetter(0)):
            rows = [(speaker, text, clip) for _, speaker, text, packed in group if (clip := Clip.unpack(packed))]
            rows.sort(key=itemgetter(0))
            end = max(rows[0][2].recording_duration or 0, *(clip.end or 0 for _, _, clip in rows))
            spoken: dict[str, list[Interval]] = {}
            for speaker, text, clip in rows:
                spoken.setdefault(speaker, []).append(Interval(_rounded(clip.start), _rounded(clip.end), text))
            tiers = [
                IntervalTier.filled(_tier_name(speaker), 0, _rounded(end), _without_overlaps(intervals))
                for speaker, intervals in spoken.items()
            ]
            grid = format_textgrid(TextGrid(0, _rounded(end), tiers))
            self._write(rows[0][0], recording, ".TextGrid", grid, rows[0][2])

    def _write(self, speaker: str, name: str, suffix: str, text: str, clip: Clip | None) -> None:
        is_converted = bool(clip and clip.path and _is_misread(clip, suffix))
        copy = self.setting.copies.of(clip, "MFA") if clip and is_converted else None
        if is_converted and not copy:
            return
        folder = self.folder / speaker
        if speaker != self._speaker:
            folder.mkdir(exist_ok=True)
            self._speaker = speaker
        # Taken by a .lab of the recording's name, or by another case of it where the file system ignores case.
        while (folder / f"{name}.lab").exists() or (suffix != ".lab" and (folder / f"{name}{suffix}").exists()):
            name += REPEAT
        (folder / f"{name}{suffix}").write_bytes(text.encode())
        if clip and clip.path:
            audio = copy or Path(clip.path)
            link(audio, folder / f"{name}{audio.suffix.lower()}", symbolic=not copy)
            self.recordings += 1
        elif clip and clip.command:
            self.piped += 1


def _is_misread(clip: Clip, transcript_suffix: str) -> bool:
    """MFA gives a .lab the first channel, and shares a TextGrid's tiers out between two, whatever the corpus meant."""
    if not clip.path.lower().endswith(_READ_BY_MFA) or clip.is_mismeasured or clip.picks_channel:
        return True
    if clip.channels == 1 or transcript_suffix != ".lab":
        return clip.channels > 1
    try:
        return first_channel_share(Path(clip.path)) < _FAINT
    except HeceError:
        return True  # converting it will name the cause


def _rounded(time: float | None) -> float:
    return round(time or 0.0, 6)


def _tier_name(speaker: str) -> str:
    return f"{speaker}{REPEAT}" if _RESERVED_TIER.fullmatch(speaker) else speaker


def _without_overlaps(intervals: Iterable[Interval]) -> list[Interval]:
    """A tier cannot hold overlaps, and cutting one short would cut off its words. So they are joined."""
    joined: list[Interval] = []
    for interval in sorted(intervals):
        if joined and interval.start < joined[-1].end:
            start, end, label = joined.pop()
            interval = Interval(start, max(end, interval.end), f"{label} {interval.label}")
        joined.append(interval)
    return joined

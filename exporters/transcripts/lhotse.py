"""Lhotse's manifests of recordings and supervisions."""

from __future__ import annotations

import gzip

from annot.vocabulary.prepared import Batch
from exporters.json_lines import json_line
from exporters.transcripts.common import Recordings, Writer, recording_name


class LhotseManifests(Writer):
    def begin(self) -> None:
        self._supervisions = self._packed("supervisions")
        self._recordings = Recordings(self.setting.scratch)

    def add(self, batch: Batch) -> None:
        lines = []
        for name, speaker, text, written, clip in batch.rows():
            if clip and clip.frames:
                recording = clip.recording or name
                if clip.is_mismeasured:
                    recording = recording_name(name, clip)
                    if not (path := self.copy_of(clip, recording, "Lhotse")):
                        continue
                    clip = clip._replace(path=path, channel=None, channels=1)
                self._recordings.add(recording, clip)
                every_channel = list(range(clip.channels)) if clip.channels > 1 else 0
                item = {
                    "id": name,
                    "recording_id": recording,
                    "start": clip.start or 0.0,
                    "duration": round(clip.duration or 0, 8),
                    "channel": every_channel if clip.channel is None else clip.channel,
                    "text": text,
                    "language": self.setting.language,
                    "speaker": speaker,
                    "custom": {"written": written},
                }
                lines.append(json_line(item))
        self._supervisions.write("".join(lines).encode())

    def finish(self) -> None:
        file = self._packed("recordings")
        for name, clip in self._recordings:
            channels = list(range(clip.channels))
            item = {
                "id": name,
                "sources": [{"type": "file", "channels": channels, "source": clip.path}],
                "sampling_rate": clip.rate,
                "num_samples": clip.frames,
                "duration": clip.recording_duration,
                "channel_ids": channels,
            }
            file.write(json_line(item).encode())

    def _packed(self, name: str) -> gzip.GzipFile:
        """Without the time of writing, so that every run gives the same bytes."""
        return self._files.enter_context(gzip.GzipFile(self.folder / f"{name}.jsonl.gz", "wb", 6, mtime=0))

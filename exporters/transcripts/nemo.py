"""NeMo's manifest."""

from __future__ import annotations

from annot.vocabulary.prepared import Batch
from exporters.json_lines import json_line
from exporters.transcripts.common import Writer, recording_name


class NemoManifest(Writer):
    def begin(self) -> None:
        self._file = self.open("manifest.json")

    def add(self, batch: Batch) -> None:
        for name, speaker, text, written, clip in batch.rows():
            if clip and clip.frames:
                path = clip.path
                if clip.picks_channel or clip.is_mismeasured:  # a line of the manifest cannot choose a channel
                    path = self.copy_of(clip, recording_name(name, clip), "NeMo")
                if not path:
                    continue
                item: dict[str, object] = {"audio_filepath": path, "duration": round(clip.duration or 0, 6)}
                if clip.start is not None:
                    item["offset"] = clip.start
                self._file.write(json_line(item | {"text": text, "id": name, "speaker": speaker, "written": written}))

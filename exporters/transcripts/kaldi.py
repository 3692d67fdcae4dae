"""Kaldi's data folder."""

from __future__ import annotations

import re
import shlex
from itertools import pairwise

from annot.corpus.clips import Clip
from annot.vocabulary.prepared import ID, PACKED_CLIP, SPEAKER, TEXT, Batch
from exporters.transcripts.common import Recordings, Writer, recording_name, seconds

# Kaldi's scripts split at spaces, a final | runs a command, and a final :12 or [1:2] picks part of a file.
_PLAIN_PATH = re.compile(r"(?:[A-Za-z]:)?[\w/\\.,+=@%-]+")


class KaldiData(Writer):
    """Kaldi needs every file to list the same utterances. So where any has sound, those without are left out."""

    def begin(self) -> None:
        self._text, self._utt2spk, self._spk2utt = map(self.open_binary, ("text", "utt2spk", "spk2utt"))
        self._segments = self.open("segments") if self.setting.audio.segments else None
        self._recordings = Recordings(self.setting.scratch)
        self._speaker = ""

    def add(self, batch: Batch) -> None:
        if self.setting.audio.clips:
            clips = list(map(Clip.unpack, batch.column(PACKED_CLIP)))
            self._add_clips(batch.column(ID), clips)
            batch = batch.only([bool(clip and clip.has_sound) for clip in clips])
        self._text.write(batch.lines(b" ", ID, TEXT))
        self._utt2spk.write(batch.lines(b" ", ID, SPEAKER))
        for first, stop in pairwise([*batch.cells.runs(SPEAKER), batch.size]):
            if (speaker := batch.cell(first, SPEAKER)) != self._speaker:
                self._spk2utt.write((f"\n{speaker}" if self._speaker else speaker).encode())
                self._speaker = speaker
            self._spk2utt.write(b" " + batch.cells.joined([ID], b" ", b" ", first, stop)[:-1])

    def _add_clips(self, ids: list[str], clips: list[Clip | None]) -> None:
        for name, clip in zip(ids, clips, strict=True):
            if not (clip and clip.has_sound):
                continue
            recording = recording_name(name, clip)
            self._recordings.add(recording, clip)
            if self._segments:
                end = clip.end or clip.recording_duration
                self._segments.write(f"{name} {recording} {seconds(clip.start or 0)} {seconds(end) if end else -1}\n")

    def finish(self) -> None:
        self._spk2utt.write(b"\n")
        if self.setting.audio.clips:
            wav_scp, sides = self.open("wav.scp"), self.open("reco2file_and_channel")
            reco2dur = None if self.setting.audio.unmeasured else self.open("reco2dur")
            for name, clip in self._recordings:
                wav_scp.write(f"{name} {wav_entry(clip, self.setting.sample_rate)}\n")
                sides.write(f"{name} {_file_and_side(name, clip)}\n")
                if reco2dur:
                    reco2dur.write(f"{name} {seconds(clip.recording_duration or 0)}\n")


def _file_and_side(name: str, clip: Clip) -> str:
    """What Kaldi's CTM calls the recording. Its scripts know the sides A and B only."""
    if clip.channel not in (0, 1):
        return f"{name} A"
    return f"{clip.recording or name} {'AB'[clip.channel]}"


def wav_entry(clip: Clip, rate: int) -> str:
    """A path, or a command that gives 16-bit mono WAV at this rate."""
    if clip.command:
        return f"{clip.command} |"
    if clip.is_plain_wav and clip.channels == 1 and clip.rate == rate:
        return clip.path if _PLAIN_PATH.fullmatch(clip.path) else f"cat {shlex.quote(clip.path)} |"
    mono = "-ac 1" if clip.channel is None else f"-af 'pan=mono|c0=c{clip.channel}'"
    return f"ffmpeg -nostdin -v error -i {shlex.quote(clip.path)} {mono} -ar {rate} -c:a pcm_s16le -f wav - |"

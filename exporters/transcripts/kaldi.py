"""Kaldi's data folder."""

from __future__ import annotations

import re
import shlex
from collections.abc import Sequence
from itertools import groupby

from annot.corpus.clips import Clip
from annot.vocabulary.prepared import Batch
from exporters.transcripts.common import Recordings, Writer, recording_name, seconds

# Kaldi's scripts split at spaces, a final | runs a command, and a final :12 or [1:2] picks part of a file.
_PLAIN_PATH = re.compile(r"(?:[A-Za-z]:)?[\w/\\.,+=@%-]+")


class KaldiData(Writer):
    """Kaldi needs every file to list the same utterances. So where any has sound, those without are left out."""

    def begin(self) -> None:
        self._text, self._utt2spk, self._spk2utt = map(self.open, ("text", "utt2spk", "spk2utt"))
        self._segments = self.open("segments") if self.setting.audio.segments else None
        self._recordings = Recordings(self.setting.scratch)
        self._speaker = ""

    def add(self, batch: Batch) -> None:
        if not self.setting.audio.clips:
            self._add_texts(batch.ids, batch.speakers, batch.texts)
            return
        rows = [(name, speaker, text, clip) for name, speaker, text, _, clip in batch.rows() if clip and clip.has_sound]
        for name, _, _, clip in rows:
            recording = recording_name(name, clip)
            self._recordings.add(recording, clip)
            if self._segments:
                end = clip.end or clip.recording_duration
                self._segments.write(f"{name} {recording} {seconds(clip.start or 0)} {seconds(end) if end else -1}\n")
        if rows:
            self._add_texts([row[0] for row in rows], [row[1] for row in rows], [row[2] for row in rows])

    def finish(self) -> None:
        self._spk2utt.write("\n")
        if self.setting.audio.clips:
            wav_scp, sides = self.open("wav.scp"), self.open("reco2file_and_channel")
            reco2dur = None if self.setting.audio.unmeasured else self.open("reco2dur")
            for name, clip in self._recordings:
                wav_scp.write(f"{name} {wav_entry(clip, self.setting.sample_rate)}\n")
                sides.write(f"{name} {_file_and_side(name, clip)}\n")
                if reco2dur:
                    reco2dur.write(f"{name} {seconds(clip.recording_duration or 0)}\n")

    def _add_texts(self, ids: Sequence[str], speakers: Sequence[str], texts: Sequence[str]) -> None:
        self._text.write("\n".join(map(" ".join, zip(ids, texts, strict=True))) + "\n")
        start = 0
        for speaker, run in groupby(speakers):
            own = ids[start : (start := start + len(list(run)))]
            self._utt2spk.write(f" {speaker}\n".join(own) + f" {speaker}\n")
            if speaker != self._speaker:
                self._spk2utt.write(f"\n{speaker}" if self._speaker else speaker)
                self._speaker = speaker
            self._spk2utt.write(" " + " ".join(own))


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

"""NIST's STM: a recording, channel, speaker, start, end, optional <labels> and the words, on each line."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from annot.corpus.parts import Utterance
from annot.corpus.recordings import AudioFinder, audio_beside, stem_of
from annot.corpus.records import ReadContext
from annot.corpus.streams import TextFile
from annot.corpus.times import parse_span, sound_of
from lexicon.errors import HeceError, place

_SEGMENT = re.compile(r"\s*(\S+)\s+(\S+)\s+(\S+)\s+([\d.]+)\s+([\d.]+)(?:\s+<(?:[^<>]*,[^<>]*|\w?|NA)>)?(?!\S)(.*)")
_CHANNELS = {"1": 0, "a": 0, "2": 1, "b": 1}
_NOT_SCORED = re.compile("ignore_time_segment_in_scoring|inter_segment_gap|excluded_region", re.IGNORECASE)
_STEPS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(?<![\\\s]);\S*|\\;|(?<=\w)\(\d\)", ""),  # a word's tags, and the number of its pronunciation
        (r"\(\S+-[\d.]+-[\d.]+-\S+\)\s*$", ""),  # TED-LIUM repeats the segment's id
        (r"\{\s*([^{}/]*)/[^{}]*\}", r"\1"),  # of { um / uh }, the first
        (r"%(?:hesitation|HESITATION)", "[hesitation]"),
        (
            r"(?<!\S)@(?!\S)|<sil>|\{[A-Z]+\}(?<!NOISE\})(?<!COUGH\})|[()]|%(?=[^\W\d])",
            " ",
        ),  # (uh) is optional to a scorer
    )
]


def recognises(file: TextFile) -> bool:
    lines = [line for line in file.sample if not line.startswith(";;")]
    segments = [match for match in map(_SEGMENT.match, lines) if match and "." in match[4] + match[5]]
    segments = [match for match in segments if match[1] not in ("SPEAKER", "LEXEME")]  # RTTM
    channels = {match[2].lower() for match in segments}
    return file.suffix == ".stm" or (len(segments) > 0.9 * len(lines) and channels <= {*_CHANNELS, "0"})


def read(file: TextFile, context: ReadContext) -> Iterator[Utterance]:
    finder = AudioFinder(file.folder)
    is_one = len({line.split()[0] for line in file.sample if not line.startswith(";;")}) == 1

    @lru_cache(maxsize=64)
    def audio_of(name: str) -> tuple[str, bool]:
        audio = finder.by_id(name) or (audio_beside(file.path) if is_one else "")
        return audio, bool((sound := sound_of(audio)) and sound.channels > 1)

    for number, line in file.lines():
        where = place(file.name, number)
        if not line.strip() or line.startswith(";;") or _NOT_SCORED.search(line):
            continue
        try:
            if not (match := _SEGMENT.match(line)):
                raise HeceError(f"{where}: expected a recording, a channel, a speaker, a start and an end.")
            recording, channel, speaker, start, end, text = match.groups()
            for pattern, replacement in _STEPS:
                text = pattern.sub(replacement, text)
            if text := " ".join(text.split()):
                (audio, is_stereo), recording = audio_of(recording), stem_of(recording)
                yield Utterance(
                    f"{recording}-{number:05}", text, speaker, audio, *parse_span(start, end, None, where), where,
                    recording, _CHANNELS.get(channel.lower()) if is_stereo else None,
                )  # fmt: skip
        except HeceError as error:
            context.failures.add(error)

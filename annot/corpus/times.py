"""Times as corpora write them: seconds, clock times, or counts of some unit that the file does not name."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from math import log
from typing import NamedTuple

from lexicon.errors import HeceError

_TIME = re.compile(r"(?:(?:(\d+):)?(\d+):)?((?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d\d?)?)")
_TIMECODE = re.compile(r"(\d+[:;]\d\d[:;]\d\d)[:;](\d\d)")
_RANGE = re.compile(r"(\d+[:.,][\d:.,]+)(?: ?(?:-+>?|–) ?| +)(\d+[:.,][\d:.,]+)")
_FRAMES_A_SECOND = 25
_USUAL_RATE, _SLOWEST_RATE = 12.0, 0.3  # of speech, in characters a second


class Unit(NamedTuple):
    name: str
    seconds: float


SECONDS, MILLISECONDS, HTK_UNITS = Unit("seconds", 1.0), Unit("milliseconds", 1e-3), Unit("units of 100 ns", 1e-7)


class Sound(NamedTuple):
    seconds: float
    rate: int
    channels: int


def is_time(text: str) -> bool:
    return len(text) <= 40 and bool(_TIME.fullmatch(text) or _TIMECODE.fullmatch(text))


def time_range(text: str) -> tuple[str, str]:
    """The start and end in a cell such as [00:01] or 00:01-00:03. The end may be empty."""
    text = text.strip("[]()")
    match = _RANGE.fullmatch(text) if "-" in text or "–" in text or " " in text else None
    return (match[1], match[2]) if match else (text, "")


def parse_time(value: object, where: str, unit: Unit = SECONDS) -> float:
    """Seconds, from 1.5, 1,5 or 00:00:01.5."""
    text = str(value).strip()
    if len(text) <= 40 and (match := _TIME.fullmatch(text)):
        last = float(match[3].replace(",", "."))
        if match[2] is None:
            return last if unit is SECONDS else round(last * unit.seconds, 7)
        return round(3600 * int(match[1] or 0) + 60 * int(match[2]) + last, 7)
    if is_time(text) and (code := _TIMECODE.fullmatch(text)):
        return parse_time(code[1].replace(";", ":"), where) + min(int(code[2]) / _FRAMES_A_SECOND, 0.99)
    raise HeceError(f'{where}: "{text[:40]}" is no time. Write seconds, such as 1.5, or hh:mm:ss.')


def parse_span(
    start: object, end: object, duration: object, where: str, unit: Unit = SECONDS
) -> tuple[float | None, float | None]:
    """None twice for a whole recording."""
    if start in (None, "") and end in (None, ""):
        return None, None
    begins = parse_time(0 if start is None else start, where, unit)
    if end not in (None, ""):
        ends = parse_time(end, where, unit)
    elif duration not in (None, ""):
        ends = round(begins + parse_time(duration, where, unit), 6)
    else:
        return begins, None
    if ends <= begins:
        raise HeceError(f"{where}: it ends at {ends:g} s, not after its start at {begins:g} s. Mend the times.")
    return begins, ends


def likely_unit(spans: Sequence[tuple[float, float, str]], audio: str) -> Unit:
    """Of (start, end, text): seconds, unless that is too slow for speech. Then the unit with the likeliest pace."""
    paces = sorted(len(text) / (end - start) for start, end, text in spans if end > start and text)
    if not paces or (pace := paces[len(paces) // 2]) >= _SLOWEST_RATE:
        return SECONDS
    sound = sound_of(audio)
    units = [SECONDS, MILLISECONDS, HTK_UNITS, *([Unit("samples", 1 / sound.rate)] if sound else [])]
    last = max(start + (end - start) / 2 for start, end, _ in spans)
    fitting = [unit for unit in units if not sound or last * unit.seconds <= sound.seconds] or units
    return min(fitting, key=lambda unit: abs(log(pace / unit.seconds / _USUAL_RATE)))


def sound_of(audio: str) -> Sound | None:
    """None where it is not quickly known. Whoever uses the audio reports what is wrong with it."""
    if not os.path.isfile(audio):  # noqa: PTH113  never raises
        return None
    import soundfile

    try:
        with open(audio, "rb") as raw, soundfile.SoundFile(raw) as file:  # noqa: PTH123
            return Sound(file.frames / file.samplerate, file.samplerate, file.channels)
    except (OSError, soundfile.SoundFileError, TypeError):
        return None

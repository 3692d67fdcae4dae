"""How far an utterance's alignment can be trusted, and where to look."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from annot.acoustic.fitting import Fit, Said, Unwritten

_DOUBTFUL_PIECE = 1.15  # a long utterance has many pieces, and so many chances to pass 1
_UNWRITTEN_SECONDS = 0.9
_SHOWN_SECONDS = 8.0
_MOST_SPOTS = 10
_FAILED, _UNSAID, _UNWRITTEN = 9.0, 1.6, 1.3  # where these rank among doubts


class Spot(NamedTuple):
    """A stretch to look at."""

    doubt: float
    start: float
    end: float
    note: str


class Quality(NamedTuple):
    start: float | None
    end: float | None
    doubt: float | None  # None where nothing could be aligned
    reason: str  # why it is suspect; empty if it is not
    words: int
    unsaid: int  # tokens of the transcript that are not in the audio
    unwritten: float  # seconds of speech that are not in the transcript
    worst_word: str
    worst_start: float | None
    spots: Sequence[Spot]  # the worst first

    @classmethod
    def failed(cls, reason: str, start: float | None = None, end: float | None = None) -> Quality:
        spots = (
            [] if start is None or end is None or end <= start else [_spot(_FAILED, start, start, reason, start, end)]
        )
        return cls(start, end, None, reason, 0, 0, 0.0, "", None, spots)


class Unsaid(NamedTuple):
    time: float  # where they would have come
    tokens: list[str]

    def __str__(self) -> str:
        shown = self.tokens if len(self.tokens) <= 8 else [*self.tokens[:4], "…", *self.tokens[-3:]]
        return f'"{" ".join(shown)}" is not heard near {self.time:.1f} s'


def judge(
    fits: Sequence[Fit], unsaid: Sequence[Unsaid], unwritten: Sequence[Unwritten], start: float, end: float
) -> Quality:
    """`fits` hold only this utterance's words. `start` and `end` are its own."""
    words = [word for found in fits for word in found.words]
    doubt = sum(found.doubt * _seconds(found.words) for found in fits) / _seconds(words)
    worst = max(words, key=lambda word: word.doubt)
    limit = _DOUBTFUL_PIECE if len(fits) > 1 else 0.0
    spots = [_around(found, start, end) for found in fits if found.doubt > limit]
    reasons = ["the transcript fits the audio badly"] if doubt > 1 else ["a part fits badly"] * bool(spots and limit)
    spots += [_spot(_UNSAID, own.time, own.time, str(own), start, end) for own in unsaid]
    spots += [_spot(_UNWRITTEN, a, b, note, start, end) for a, b, note in long_unwritten(unwritten)]
    reasons += ["words are not in the audio"] * bool(unsaid)
    reasons += ["speech is not in the transcript"] * any(long_unwritten(unwritten))
    spots = sorted(spots, reverse=True)[:_MOST_SPOTS] or [_around(max(fits, key=lambda own: own.doubt), start, end)]
    tokens, seconds = sum(len(own.tokens) for own in unsaid), round(sum(own.seconds for own in unwritten), 2)
    return Quality(
        start, end, round(doubt, 2), "; ".join(reasons), len(words), tokens, seconds, worst.word, worst.start, spots
    )


def long_unwritten(stretches: Sequence[Unwritten]) -> Iterator[tuple[float, float, str]]:
    for start, end, seconds in stretches:
        if seconds >= _UNWRITTEN_SECONDS:
            yield start, end, f"the speech from {start:.1f} to {end:.1f} s is not in the transcript"


def packed(qualities: Sequence[Quality]) -> str:
    return json.dumps(qualities)


def unpacked(text: str) -> list[Quality]:
    return [Quality(*fields)._replace(spots=[Spot(*spot) for spot in fields[-1]]) for fields in json.loads(text)]


def _seconds(words: Sequence[Said]) -> float:
    return sum(word.end - word.start for word in words)


def _around(found: Fit, start: float, end: float) -> Spot:
    worst = max(found.words, key=lambda word: word.doubt)
    return _spot(found.doubt, worst.start, worst.end, f'the most doubtful word is "{worst.word}"', start, end)


def _spot(doubt: float, first: float, last: float, note: str, start: float, end: float) -> Spot:
    """A few seconds of the utterance from `start` to `end`, around the time from `first` to `last`."""
    begins = min((first + last - _SHOWN_SECONDS) / 2, first - 1, end - _SHOWN_SECONDS)
    begins = max(start, begins)
    return Spot(round(doubt, 2), round(begins, 3), round(min(end, begins + _SHOWN_SECONDS), 3), note)

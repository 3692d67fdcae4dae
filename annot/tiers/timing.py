"""Gives words and syllables their times, from the phones under them."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from annot.textgrid import Interval
from annot.tiers.alphabets import Alphabets, is_silence, is_unknown
from annot.tiers.edit_distance import NONE
from annot.tiers.sounds import Sound
from annot.tiers.speakers import Speaker
from annot.tiers.spoken import UNKNOWN_WORD, Spoken, Unit, as_spoken, is_clitic, units_of
from annot.tiers.syllables import Match, Span, align_phones, expected, match, spans_as_expected
from lexicon.analyzer import Analyzer
from lexicon.language import NOISE_MARKS
from lexicon.records import Reading, Word

ALIGNED, ESTIMATED, UNTIMED = "aligned", "estimated", "none"
_NOT_A_WORD = re.compile(r"<[^<>]*>|\[[^\[\]]*\]|\{[^{}]*\}|\++\w+\++|!(?i:sil)")
_SLACK = 0.02  # seconds by which a word's edge may miss its outer phone's
_SHARED = 0.25  # of a phone: with more than this in each, it belongs to two words
_MARGIN = 0.05  # by which the phones must favour a reading over the one that the context chose


class TimedWord(NamedTuple):
    start: float  # the words of a label that could not be divided all have that label's times
    end: float
    spoken: Spoken
    reading: Reading
    timing: str  # of its syllables: ALIGNED, ESTIMATED or UNTIMED
    spans: Sequence[Span]
    times: Sequence[tuple[float, float]] = ()  # of each span
    phones: Sequence[Interval] = ()


class Problem(NamedTuple):
    start: float
    label: str
    cause: str


class Timer:
    """Times the words of one speaker. What cannot be matched is in `problems` afterwards."""

    def __init__(self, speaker: Speaker, analyzer: Analyzer, alphabets: Alphabets) -> None:
        self.problems: list[Problem] = []
        self._speaker, self._analyzer = speaker, analyzer
        intervals = speaker.phones.intervals if speaker.phones else ()
        self._phones = [
            phone if phone[2].isalnum() else phone._replace(label=phone.label.strip())
            for phone in intervals
            if not is_silence(phone[2])
        ]
        self._ends = [phone[1] for phone in self._phones]
        self._alphabet = alphabets.of([phone[2] for phone in self._phones])

    def units(self) -> list[Unit]:
        labels = []
        for interval in self._speaker.words.intervals:
            if not interval.label.isalpha():
                interval = interval._replace(label=" ".join(interval.label.split()))
                if not interval.label or (_NOT_A_WORD.fullmatch(interval.label) and not _is_unknown_word(interval)):
                    continue
            if len(interval.label) > 7 or not self._is_pause(interval):
                labels.append(interval)
        return units_of(labels, self._analyzer)

    def time(self, unit: Unit) -> list[TimedWord]:
        start, end = unit.labels[0].start, unit.labels[-1].end
        if self._speaker.phones is None:
            if unit.unreadable:
                self._report(unit, f'cannot read "{unit.unreadable[:40]}"')
            return _untimed(unit)
        phones = self._phones_within(start, end)
        labels = tuple([phone[2] for phone in phones])
        if unit.unreadable:
            cause = f'cannot read "{unit.unreadable[:40]}"'
        elif not phones:
            cause = "no phones lie under it"
        elif any(map(is_unknown, labels)):
            cause = f"the aligner had no phones for it ({next(filter(is_unknown, labels))})"
        elif timed := self._matched(self._best_wording(unit, labels), phones, labels):
            return timed
        else:
            said = " ".join(word.reading.ipa for word in _untimed(unit))
            cause = f"its phones [{' '.join(labels)[:80]}] do not fit /{said[:80]}/"
        if len(unit.labels) > 1 and not any(is_clitic(one.label, two.label) for one, two in pairwise(unit.labels)):
            return [
                word for label in unit.labels for part in units_of([label], self._analyzer) for word in self.time(part)
            ]
        self._report(unit, cause)
        return _untimed(unit)

    def _is_pause(self, interval: Interval) -> bool:
        """`sil` is also a Turkish word, and `pause` a French one: the phones tell."""
        if not (is_silence(interval.label) or interval.label.lower() in ("spn", "nsn")):
            return False
        if self._speaker.phones is None:
            return interval.label.lower() not in ("pause", "silence", "sile")
        return all(is_unknown(phone.label) for phone in self._phones_within(interval.start, interval.end))

    def _report(self, unit: Unit, cause: str) -> None:
        self.problems.append(Problem(unit.labels[0].start, " ".join(label.label for label in unit.labels), cause))

    def _phones_within(self, start: float, end: float) -> list[Interval]:
        first = bisect_right(self._ends, start)
        phones = self._phones[first : bisect_right(self._ends, end, first) + 1]
        if phones and phones[-1].start >= end:
            phones.pop()
        if not phones or (phones[0].start == start and phones[-1].end == end):
            return phones
        phones = [
            Interval(max(phone.start, start), min(phone.end, end), phone.label)
            for phone in phones
            if min(phone.end, end) - max(phone.start, start) > _SHARED * min(phone.end - phone.start, end - start)
        ]
        if phones and phones[0].start - start <= _SLACK:
            phones[0] = phones[0]._replace(start=start)
        if phones and end - phones[-1].end <= _SLACK:
            phones[-1] = phones[-1]._replace(end=end)
        return phones

    def _best_wording(self, unit: Unit, labels: tuple[str, ...]) -> Sequence[Spoken]:
        """The phones say whether 112 was yüz on iki or bir bir iki."""
        if not unit.alternatives:
            return unit.words
        wordings = [unit.words]
        for alternative in unit.alternatives:
            words = [Word(word, self._analyzer.readings(word)) for word in alternative.split()]
            wordings.append(as_spoken(words, unit.words[0].original, unit.words[-1].phrase_break))
        costs = [self._align(words, labels)[0] + _MARGIN * bool(at) for at, words in enumerate(wordings)]
        return wordings[costs.index(min(costs))]

    def _align(self, words: Sequence[Spoken], labels: tuple[str, ...]) -> tuple[float, list[tuple[int, int]]]:
        """The cost, and (phone, word) for each of our sounds that has a match."""
        sounds: list[Sound] = []
        word_of: list[int] = []
        for index, spoken in enumerate(words):
            for reading in spoken.word.readings[:1]:
                sounds += expected(reading.pronunciation.notation, self._alphabet.length_gap).sounds
                word_of += [index] * (len(sounds) - len(word_of))
        cost, owners = align_phones(sounds, [self._alphabet[label] for label in labels])
        return cost, [pair for pair in zip(owners, word_of, strict=True) if pair[0] != NONE]

    def _matched(self, words: Sequence[Spoken], phones: list[Interval], labels: tuple[str, ...]) -> list[TimedWord]:
        """Empty if the phones do not fit. In a long label, a word that does not fit is reported by itself."""
        if len(words) == 1:
            word = self._word(words[0], phones, labels)
            return [word] if word else []
        shares = _divided(phones, self._align(words, labels)[1], len(words))
        timed = [
            self._word(spoken, share, tuple(phone.label for phone in share)) if share else None
            for spoken, share in zip(words, shares, strict=True)
        ]
        if 4 * timed.count(None) > len(timed):
            return []
        reached = phones[0].start
        for spoken, share, word in zip(words, shares, timed, strict=True):
            if word is None:
                self.problems.append(Problem(reached, spoken.word.word, "the phones there do not fit it"))
            reached = share[-1].end if share else reached
        return [word for word in timed if word]

    def _word(self, spoken: Spoken, phones: list[Interval], labels: tuple[str, ...]) -> TimedWord | None:
        best: Match | None = None
        for reading in spoken.word.readings:
            found = match(reading.pronunciation.notation, labels, self._alphabet)
            if found.spans and (best is None or found.cost < best.cost - _MARGIN):
                best, chosen = found, reading
                if found.cost <= _MARGIN:
                    break
        if best is None:
            return None
        times = []
        for span in best.spans:
            first, last = phones[span.first >> 1], phones[(span.stop - 1) >> 1]
            times.append((_middle(first) if span.first & 1 else first[0], _middle(last) if span.stop & 1 else last[1]))
        return TimedWord(phones[0][0], phones[-1][1], spoken, chosen, ALIGNED, best.spans, times, phones)


def estimated(words: Sequence[TimedWord]) -> list[TimedWord]:
    """Divides the time of one label among its syllables, by their sounds; a vowel takes half as long again."""
    weights = [
        sum(1.5 if sound.is_vowel else 1.0 for sound in expected(" ".join(syllable.phones)).sounds) or 1.0
        for word in words
        for syllable in word.reading.pronunciation.syllables
    ]
    start, end, total = words[0].start, words[0].end, sum(weights)
    inner = [round(start + (end - start) * share / total, 9) for share in accumulate(weights[:-1])]
    times = iter(zip([start, *inner], [*inner, end], strict=True))
    return [word._replace(timing=ESTIMATED, times=[next(times) for _ in word.spans]) for word in words]


def _is_unknown_word(interval: Interval) -> bool:
    return interval.label.lower() == UNKNOWN_WORD


def _middle(phone: Interval) -> float:
    return round((phone.start + phone.end) / 2, 9)


def _untimed(unit: Unit) -> list[TimedWord]:
    start, end = unit.labels[0].start, unit.labels[-1].end
    return [
        TimedWord(start, end, spoken, reading, UNTIMED, spans_as_expected(reading.pronunciation.notation))
        for spoken in unit.words
        for reading in spoken.word.readings[:1]
        if not spoken.word.word.startswith(NOISE_MARKS)
    ]


def _divided(phones: list[Interval], pairs: list[tuple[int, int]], count: int) -> list[list[Interval]]:
    """Each word's phones. One that two words share is split; one that none claims stays with the word before."""
    claims: dict[int, list[int]] = {}
    for phone_index, word in pairs:
        claims.setdefault(phone_index, []).append(word)
    shares: list[list[Interval]] = [[] for _ in range(count)]
    last = 0
    for index, phone in enumerate(phones):
        first, last = (claims[index][0], claims[index][-1]) if index in claims else (last, last)
        shares[first].append(phone if first == last else phone._replace(end=_middle(phone)))
        if first != last:
            shares[last].append(phone._replace(start=_middle(phone)))
    return shares

"""Gives words and syllables their times, from the phones under them."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import inf
from typing import NamedTuple

from annot.textgrid import Interval
from annot.tiers.alphabets import is_noise, is_silence
from annot.tiers.choosing import MARGIN, choose
from annot.tiers.conventions import Convention
from annot.tiers.edit_distance import NONE
from annot.tiers.phonetics import IPA_PHONETICS, Phonetics
from annot.tiers.sounds import Sound
from annot.tiers.speakers import Speaker
from annot.tiers.spoken import UNKNOWN_WORD, Spoken, Unit, as_spoken, is_clitic, units_of
from annot.tiers.syllables import Span, align_phones, expected, spans_as_expected
from lexicon.analyzer import Analyzer
from lexicon.language import NOISE_MARKS
from lexicon.records import Reading, Word

ALIGNED, ESTIMATED, UNTIMED = "aligned", "estimated", "none"
_NOT_A_WORD = re.compile(r"<[^<>]*>|\[[^\[\]]*\]|\{[^{}]*\}|\++\w+\++|!(?i:sil)")
_SLACK = 0.02  # seconds by which a word's edge may miss its outer phone's
_SHARED = 0.25  # of a phone: with more than this in each, it belongs to two words
_LOST_WORD = 2.0  # the cost of one that does not fit, among several in a label
_LONGEST_HEAD = 60


class TimedWord(NamedTuple):
    start: float  # the words of a label that could not be divided all have that label's times
    end: float
    spoken: Spoken
    reading: Reading
    timing: str  # of its syllables: ALIGNED, ESTIMATED or UNTIMED
    spans: Sequence[Span]
    times: Sequence[tuple[float, float]] = ()  # of each span
    phones: Sequence[Interval] = ()
    phonetics: Phonetics = IPA_PHONETICS


class Problem(NamedTuple):
    start: float
    label: str
    cause: str
    is_misfit: bool = False  # it has phones that Hece can read, and they are not the word's


class _Attempt(NamedTuple):
    """One way to read a unit's labels."""

    cost: float
    words: list[TimedWord]
    problems: Sequence[Problem] = ()


_NO_FIT = _Attempt(inf, [])


class Timer:
    """Times the words of one speaker. What cannot be matched is in `problems` afterwards."""

    def __init__(self, speaker: Speaker, phones: list[Interval], convention: Convention, analyzer: Analyzer) -> None:
        """`phones` are the speaker's, without silences."""
        self.problems: list[Problem] = []
        self._speaker, self._phones, self._convention, self._analyzer = speaker, phones, convention, analyzer
        self._ends = [phone[1] for phone in phones]
        self._alphabet = convention.alphabets[0]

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
        _, words, problems = self._best_attempt(unit)
        self.problems += problems
        return words

    def _best_attempt(self, unit: Unit) -> _Attempt:
        """The labels as running text; or, if that fits less well, one by one, as a dictionary has them."""
        phones = self._phones_within(unit.labels[0].start, unit.labels[-1].end)
        labels = tuple([phone[2] for phone in phones])
        cause = self._obstacle(unit, labels)
        if self._speaker.phones is None:
            return self._untimed(unit, cause if unit.unreadable else "")
        best = _NO_FIT if cause else self._matched(self._best_wording(unit, labels), phones, labels)
        if best.cost <= MARGIN:
            return best
        if len(unit.labels) > 1 and not any(is_clitic(one.label, two.label) for one, two in pairwise(unit.labels)):
            units = (part for label in unit.labels for part in units_of([label], self._analyzer))
            parts = list(map(self._best_attempt, units))
            cost, words = sum(part.cost for part in parts), [word for part in parts for word in part.words]
            if not best.words or (parts and cost < best.cost - MARGIN):
                return _Attempt(cost, words, [problem for part in parts for problem in part.problems])
        elif not cause and (whole := self._as_one_word(unit)):
            other = self._matched([whole], phones, labels)
            best = other if other.cost < best.cost - MARGIN else best
        return best if best.words else self._untimed(unit, cause, labels)

    def _obstacle(self, unit: Unit, labels: tuple[str, ...]) -> str:
        if unit.unreadable:
            return f'cannot read "{unit.unreadable[:40]}"'
        if not labels:
            return "no phones lie under it"
        if noise := next(filter(is_noise, labels), None):
            return f"the aligner had no phones for it ({noise})"
        if self._convention.unknown and (odd := next(filter(self._convention.unknown.__contains__, labels), None)):
            return f'its phone "{odd[:20]}" is unknown. A table given to --phones can name it'
        return ""

    def _as_one_word(self, unit: Unit) -> Spoken | None:
        """A dictionary's head may look like an abbreviation, or like two words."""
        text = self._analyzer.language.lower("".join(label.label for label in unit.labels))
        if " " in text or len(text) > _LONGEST_HEAD or [word.word.word for word in unit.words] == [text]:
            return None
        if any(map(str.isdigit, text)) or not self._analyzer.language.is_readable(text):
            return None
        original = "".join(word.original for word in unit.words)
        return Spoken(Word(text, self._analyzer.readings(text)), original, unit.words[-1].phrase_break)

    def _untimed(self, unit: Unit, cause: str, misfit: tuple[str, ...] | None = None) -> _Attempt:
        start, end, phonetics = unit.labels[0].start, unit.labels[-1].end, self._alphabet.phonetics
        words = [
            TimedWord(start, end, spoken, reading, UNTIMED, spans, phonetics=phonetics)
            for spoken in unit.words
            for reading in spoken.word.readings[:1]
            if not spoken.word.word.startswith(NOISE_MARKS)
            for spans in [spans_as_expected(reading.pronunciation.notation, phonetics)]
        ]
        label = " ".join(label.label for label in unit.labels)
        if cause or misfit is None:
            return _Attempt(inf, words, [Problem(start, label, cause)] if cause else ())
        said = " ".join(word.reading.ipa for word in words)
        cause = f"its phones [{' '.join(misfit)[:80]}] do not fit /{said[:80]}/"
        return _Attempt(inf, words, [Problem(start, label, cause, True)])

    def _is_pause(self, interval: Interval) -> bool:
        """`sil` is also a Turkish word, and `pause` a French one: the phones tell."""
        if not (is_silence(interval.label) or interval.label.lower() in ("spn", "nsn")):
            return False
        if self._speaker.phones is None:
            return interval.label.lower() not in ("pause", "silence", "sile")
        return all(is_noise(phone.label) for phone in self._phones_within(interval.start, interval.end))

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
        costs = [self._align(words, labels)[0] + MARGIN * bool(at) for at, words in enumerate(wordings)]
        return wordings[costs.index(min(costs))]

    def _align(self, words: Sequence[Spoken], labels: tuple[str, ...]) -> tuple[float, list[tuple[int, int]]]:
        """The cost, and (phone, word) for each of our sounds that has a match."""
        sounds: list[Sound] = []
        word_of: list[int] = []
        for index, spoken in enumerate(words):
            for reading in spoken.word.readings[:1]:
                notation, alphabet = reading.pronunciation.notation, self._alphabet
                sounds += expected(notation, alphabet.phonetics, alphabet.length_gap).sounds
                word_of += [index] * (len(sounds) - len(word_of))
        cost, owners = align_phones(sounds, [self._alphabet[label] for label in labels])
        return cost, [pair for pair in zip(owners, word_of, strict=True) if pair[0] != NONE]

    def _matched(self, words: Sequence[Spoken], phones: list[Interval], labels: tuple[str, ...]) -> _Attempt:
        """In a long label, a word that does not fit is reported by itself."""
        if len(words) == 1:
            return self._word(words[0], phones, labels)
        shares = _divided(phones, self._align(words, labels)[1], len(words))
        parts = [
            self._word(spoken, share, tuple(phone.label for phone in share)) if share else _NO_FIT
            for spoken, share in zip(words, shares, strict=True)
        ]
        if 4 * parts.count(_NO_FIT) > len(parts):
            return _NO_FIT
        problems, reached = [], phones[0].start
        for spoken, share, part in zip(words, shares, parts, strict=True):
            if not part.words:
                problems.append(Problem(reached, spoken.word.word, "the phones there do not fit it", True))
            reached = share[-1].end if share else reached
        cost = sum(part.cost if part.words else _LOST_WORD for part in parts)
        return _Attempt(cost, [word for part in parts for word in part.words], problems)

    def _word(self, spoken: Spoken, phones: list[Interval], labels: tuple[str, ...]) -> _Attempt:
        if not (choice := choose(spoken.word, labels, self._convention, self._analyzer)):
            return _NO_FIT
        cost, reading, spans = choice
        times = []
        for span in spans:
            first, last = phones[span.first >> 1], phones[(span.stop - 1) >> 1]
            times.append((_middle(first) if span.first & 1 else first[0], _middle(last) if span.stop & 1 else last[1]))
        start, end, phonetics = phones[0][0], phones[-1][1], self._alphabet.phonetics
        return _Attempt(cost, [TimedWord(start, end, spoken, reading, ALIGNED, spans, times, phones, phonetics)])


def estimated(words: Sequence[TimedWord]) -> list[TimedWord]:
    """Divides the time of one label among its syllables, by their sounds; a vowel takes half as long again."""
    weights = [
        sum(1.5 if sound.is_vowel else 1.0 for sound in expected(" ".join(syllable.phones), word.phonetics).sounds)
        or 1.0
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

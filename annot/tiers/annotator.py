"""Annotates one grid."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from annot.corpus.ids import safe_name
from annot.textgrid import Interval, IntervalTier, TextGrid
from annot.tiers.building import ALWAYS, add_tier, build_tiers
from annot.tiers.conventions import Convention, conventions_of
from annot.tiers.restoring import restore
from annot.tiers.speakers import Speaker, find_speakers
from annot.tiers.timing import ALIGNED, UNTIMED, TimedWord, Timer, estimated
from lexicon.analyzer import Analyzer
from lexicon.errors import HeceError
from lexicon.phonesets import PhoneTable

Transcript = Sequence[tuple[str, str]]  # (speaker, text) of each utterance


class Options(NamedTuple):
    tiers: tuple[str, ...] = ALWAYS
    words_tiers: tuple[str, ...] = ()
    phones_tiers: tuple[str, ...] = ()
    phones: PhoneTable | None = None  # the aligner's phone set, if the user named it
    estimate: bool = False
    replace: bool = False


class SpeakerWords(NamedTuple):
    speaker: Speaker
    words: list[TimedWord]
    unmatched: int


class Annotation(NamedTuple):
    grid: TextGrid
    speakers: list[SpeakerWords]
    warnings: list[str]

    @property
    def aligned(self) -> int:
        return sum(word.timing == ALIGNED for own in self.speakers for word in own.words)

    @property
    def unmatched(self) -> int:
        return sum(own.unmatched for own in self.speakers)


_FEWEST_MISFITS = 5  # words; with fewer, a file is not given up


def annotate_grid(
    grid: TextGrid, where: str, analyzer: Analyzer, options: Options, transcript: Transcript = ()
) -> Annotation:
    warnings: list[str] = []
    speakers = list(time_words(grid, where, analyzer, options, transcript, warnings))
    tiers = list(grid.tiers)
    for speaker, words, _ in speakers:
        for name, intervals in build_tiers(words, options.tiers, has_phones=speaker.phones is not None):
            tier = IntervalTier.filled(speaker.tier_name(name), grid.start, grid.end, intervals)
            if (given := add_tier(tiers, tier, replace=options.replace)) != tier.name:
                warnings.append(renaming(where, tier.name, given))
    return Annotation(grid._replace(tiers=tiers), speakers, warnings)


def renaming(where: str, name: str, given: str) -> str:
    return f'{where}: its own tier "{name}" stays, and the new one is "{given}". --replace replaces it.'


def time_words(
    grid: TextGrid, where: str, analyzer: Analyzer, options: Options, transcript: Transcript, warnings: list[str]
) -> Iterator[SpeakerWords]:
    speakers = find_speakers(grid, where, options.words_tiers, options.phones_tiers)
    phones, convention = read_phones(speakers, where, analyzer, options)
    for speaker, own in zip(speakers, phones, strict=True):
        place = f'{where}: tier "{speaker.words.name}"'
        timer = Timer(speaker, own, convention, analyzer)
        units = timer.units()
        if not units and len(speakers) == 1:
            warnings.append(f"{place} has no words. If another tier has, choose it with --words-tier.")
        if units and speaker.phones is None and not options.estimate:
            warnings.append(
                f"{place} has no phones tier, so its syllables have no times and only the pronunciation is written."
                " Choose one with --phones-tier, or divide the time with --estimate."
            )
        if units and (lines := _lines_of(speaker, transcript)):
            if restored := restore(units, lines, analyzer):
                units = restored
            else:
                warnings.append(f"{place}: the transcript lacks most of its words, and was not used.")
        words: list[TimedWord] = []
        for unit in units:
            timed = timer.time(unit)
            is_one_label = timed and timed[0].timing == UNTIMED and timed[0][:2] == timed[-1][:2]
            words += estimated(timed) if options.estimate and is_one_label else timed
        misfits, fits = sum(problem.is_misfit for problem in timer.problems), sum(w.timing == ALIGNED for w in words)
        if misfits >= _FEWEST_MISFITS and misfits > fits:
            raise HeceError(
                f"{place}: the phones fit only {fits} of {fits + misfits} words, read as {analyzer.language.name} in"
                f" {convention.name}. Check --lang and --phones-tier, or give --phones a table of the aligner's set."
            )
        warnings += [f'{place} at {start:.3f} s: "{text[:60]}": {cause}.' for start, text, cause, _ in timer.problems]
        yield SpeakerWords(speaker, words, len(timer.problems))


def read_phones(
    speakers: Sequence[Speaker], where: str, analyzer: Analyzer, options: Options
) -> tuple[list[list[Interval]], Convention]:
    """Each speaker's phones without silences, and the phone set of them all."""
    conventions = conventions_of(analyzer.language, options.phones)
    phones = [
        [
            phone if phone[2].isalnum() else phone._replace(label=phone.label.strip())
            for phone in (speaker.phones.intervals if speaker.phones else ())
            if not conventions.is_silence(phone[2])
        ]
        for speaker in speakers
    ]
    return phones, conventions.of([phone[2] for own in phones for phone in own], where)


def _lines_of(speaker: Speaker, transcript: Transcript) -> list[str]:
    if transcript:
        return [text for name, text in transcript if speaker.name in (name, safe_name(name).replace("-", "_"))] or [
            text for _, text in transcript
        ]
    return [label for _, _, label in speaker.utterances.intervals if label] if speaker.utterances else []

"""Chooses the reading that a word's aligned phones, tones and stress marks stand for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from annot.tiers.alphabets import Alphabet
from annot.tiers.conventions import Convention
from annot.tiers.syllables import Match, Span, match, match_as_written
from lexicon.analyzer import Analyzer
from lexicon.records import Pronunciation, Reading, Word

MARGIN = 0.05  # by which the phones must favour a reading over the one that the context chose
_INEXACT = 0.1  # for phones that are not, one by one, what Hece's dictionary has for the reading
_OTHER_TONE, _OTHER_STRESS, _OTHER_DEGREE = 0.2, 0.1, 0.06  # for each syllable


class Choice(NamedTuple):
    cost: float
    reading: Reading
    spans: tuple[Span, ...]


class _Fit(NamedTuple):
    cost: float  # of the phones
    spans: tuple[Span, ...]  # with the reading's own stress and tones; empty if the phones do not fit
    mark_cost: float = 0.0
    marked: tuple[Span, ...] = ()  # with those of the labels


def choose(word: Word, labels: tuple[str, ...], convention: Convention, analyzer: Analyzer) -> Choice | None:
    """The readings that the sentence allows come first. A dictionary has the others too, so they are tried next."""
    best: Choice | None = None
    for reading in word.readings:
        fit = _fit(reading.pronunciation.notation, labels, convention)
        if fit.mark_cost and _had_no_choice(reading, labels, convention, analyzer.readings(word.word)):
            fit = fit._replace(mark_cost=0.0, marked=fit.spans)
        if (best := _better(best, reading, fit)) and best.cost <= MARGIN:
            return best
    for reading in _out_of_context(word, labels, convention, analyzer):
        best = _better(best, reading, _fit(reading.pronunciation.notation, labels, convention))
        if best and best.cost <= MARGIN:
            break
    return best


def _better(best: Choice | None, reading: Reading, fit: _Fit) -> Choice | None:
    cost = fit.cost + fit.mark_cost
    return Choice(cost, reading, fit.marked) if fit.spans and (best is None or cost < best.cost - MARGIN) else best


def _out_of_context(
    word: Word, labels: tuple[str, ...], convention: Convention, analyzer: Analyzer
) -> Iterator[Reading]:
    """Those of the word by itself; then, if they fit exactly, those of a name, rare ones, and forms in sandhi."""
    alone = analyzer.readings(word.word)
    yield from alone
    if not convention.alphabets[0].phoneset:
        return

    def cost(reading: Reading) -> float:
        return _fit(reading.pronunciation.notation, labels, convention).cost

    rare, in_sandhi = _other_forms(word.word, analyzer)
    yield from (reading for reading in rare if not cost(reading))
    if in_sandhi and (nearest := min((*word.readings, *alone), key=cost, default=None)):
        joined = (nearest._replace(pronunciation=Pronunciation(notation)) for notation in in_sandhi)
        yield from (reading for reading in joined if not cost(reading))


@lru_cache(maxsize=1 << 14)
def _other_forms(head: str, analyzer: Analyzer) -> tuple[list[Reading], list[str]]:
    language = analyzer.language
    dotted = head.replace("i", "İ")
    forms = dict.fromkeys([head.capitalize(), head.upper(), dotted[:1].upper() + head[1:], dotted.upper()])
    capitalised = [form for form in forms if language.lower(form) == head]
    return (
        [reading for form in capitalised if form != head for reading in analyzer.readings(form)]
        + language.rare_readings(head),
        [notation for form in dict.fromkeys([head, *capitalised]) for notation in language.sandhi_variants(form)],
    )


def _had_no_choice(reading: Reading, labels: tuple[str, ...], convention: Convention, alone: Sequence[Reading]) -> bool:
    """Whether the labels only repeat the dictionary, which lacks the stress or pitch that the sentence gives the word.

    ARPAbet's digits always count: its dictionaries list the weak forms too.
    """
    phoneset = convention.alphabets[0].phoneset
    if (phoneset and phoneset.has_stress_digits) or any(own.pronunciation == reading.pronunciation for own in alone):
        return False
    same = (own.pronunciation for own in alone if own.analysis == reading.analysis)
    phones = reading.pronunciation.phones
    return any(own.phones == phones and not _fit(own.notation, labels, convention).mark_cost for own in same)


@lru_cache(maxsize=1 << 16)
def _fit(notation: str, labels: tuple[str, ...], convention: Convention) -> _Fit:
    for alphabet in convention.alphabets:
        if found := match_as_written(notation, labels, alphabet):
            break
    else:
        alphabet = convention.alphabets[0]
        cost, spans = match(notation, labels, alphabet)
        found = Match(cost + _INEXACT, spans)
    if not (convention.marks_stress or convention.marks_tones):
        return _Fit(*found, 0.0, found.spans)
    marked = _as_marked(found.spans, labels, alphabet, convention)
    cost = sum(
        _OTHER_TONE * (ours.tone != theirs.tone)
        + (_OTHER_STRESS if 1 in (ours.stress, theirs.stress) else _OTHER_DEGREE) * (ours.stress != theirs.stress)
        for ours, theirs in zip(found.spans, marked, strict=True)
    )
    # The digits of an English model lent to another language may choose among readings, but they overrule none.
    is_binding = alphabet.phoneset and any(alphabet[label][-2:] != (None, None) for label in labels)
    return _Fit(*found, cost, marked if is_binding else found.spans)


def _as_marked(
    spans: tuple[Span, ...], labels: tuple[str, ...], alphabet: Alphabet, convention: Convention
) -> tuple[Span, ...]:
    marked = []
    for span in spans:
        phones = [alphabet[label] for label in labels[span.first // 2 : (span.stop + 1) // 2]]
        if convention.marks_stress:
            span = span._replace(stress=min((phone.stress for phone in phones if phone.stress), default=0))
        if convention.marks_tones:
            span = span._replace(tone="".join(tone for tone, _ in groupby(phone.tone for phone in phones) if tone))
        marked.append(span)
    return tuple(marked)

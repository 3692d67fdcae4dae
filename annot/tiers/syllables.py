"""Finds a pronunciation's syllables among the phones that an aligner gave its word."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from annot.tiers.alphabets import Alphabet, Phone
from annot.tiers.edit_distance import NONE, align_sounds
from annot.tiers.phonetics import IPA_PHONETICS, Phonetics
from annot.tiers.sounds import SAME_PHONE, Sound
from lexicon.records import Pronunciation, Syllable

_CACHED = 1 << 16
_MOST_COST = 0.33  # for each phone; beyond it the phones are those of another word
_FAINT = 0.2  # a sound that costs no more to drop, such as soft g, is written only where it was aligned


class Span(NamedTuple):
    """A syllable as it was said. It runs over halves of phones, so that a geminate can be split: 3 is mid-second."""

    first: int
    stop: int
    label: str
    shape: str
    stress: int  # 1 main, 2 secondary, 0 none
    tone: str
    sources: tuple[int, ...]  # the pronunciation's syllables that it holds; none if its vowel was inserted


class Match(NamedTuple):
    cost: float
    spans: tuple[Span, ...]  # empty if the phones do not fit


class Expected(NamedTuple):
    """A pronunciation, sound by sound."""

    syllables: tuple[Syllable, ...]
    phones: list[str]
    sounds: list[Sound]
    phone_of: list[int]
    syllable_of: list[int]
    shapes: list[str]  # of each syllable


class _Piece:
    """An aligned phone, or half of a geminate."""

    __slots__ = ("first", "ipa", "is_vowel", "sound", "stop", "syllables")

    def __init__(self, first: int, stop: int, ipa: str, sound: Sound, vowel: bool, syllables: list[int]) -> None:
        self.first, self.stop, self.ipa, self.sound, self.is_vowel = first, stop, ipa, sound, vowel
        self.syllables = syllables  # none if inserted; several for one vowel that stands for several


@lru_cache(maxsize=_CACHED)
def expected(notation: str, phonetics: Phonetics = IPA_PHONETICS, length_gap: float = 0.15) -> Expected:
    found = Expected(Pronunciation(notation).syllables, [], [], [], [], [])
    for index, syllable in enumerate(found.syllables):
        found.shapes.append(_shape(syllable.phones, phonetics))
        for phone in syllable.phones:
            for sound in phonetics.sounds(phone, length_gap):
                found.sounds.append(sound)
                found.phone_of.append(len(found.phones))
                found.syllable_of.append(index)
            found.phones.append(phone)
    return found


@lru_cache(maxsize=_CACHED)
def _shape(phones: tuple[str, ...], phonetics: Phonetics) -> str:
    return "".join(["V" if phonetics.is_vowel(phone) else "C" for phone in phones])


def match(notation: str, labels: tuple[str, ...], alphabet: Alphabet) -> Match:
    ours = expected(notation, alphabet.phonetics, alphabet.length_gap)
    phones = [alphabet[label] for label in labels]
    cost, owners = align_phones(ours.sounds, phones)
    if cost > max(1.0, _MOST_COST * max(len(phones), len(ours.phones))) or max(owners, default=NONE) == NONE:
        return Match(cost, ())
    if cost <= SAME_PHONE and owners == ours.phone_of and len(phones) == len(ours.phones):
        return Match(cost, spans_as_expected(notation, alphabet.phonetics))
    return Match(cost, _spans_of(ours, phones, owners))


def match_as_written(notation: str, labels: tuple[str, ...], alphabet: Alphabet) -> Match | None:
    """If the labels are what a dictionary in this phone set has for the pronunciation, they fit at no cost.

    Its usual form is only another spelling of ours, so the syllables are then labelled with our phones.
    """
    phones = [alphabet[label] for label in labels]
    forms = _written(notation, alphabet)
    if (bare := tuple([phone.bare for phone in phones])) not in forms:
        return None
    ours, lengths = expected(notation, alphabet.phonetics, alphabet.length_gap), forms[bare]
    own, is_usual = spans_as_expected(notation, alphabet.phonetics), bare == next(iter(forms))
    if is_usual and lengths == [len(syllable.phones) for syllable in ours.syllables]:
        return Match(0.0, own)
    owners = align_phones(ours.sounds, phones)[1]
    spans = _spans_of(ours, phones, owners) if max(owners, default=NONE) != NONE else ()
    if [span.sources for span in spans] != [span.sources for span in own]:
        if len(lengths) != len(own):
            return Match(0.0, spans) if spans else None
        edges = pairwise(accumulate(lengths, initial=0))
        spans = tuple(span._replace(first=2 * a, stop=2 * b) for span, (a, b) in zip(own, edges, strict=True))
    return Match(0.0, _in_our_phones(spans, ours, owners, alphabet.phonetics) if is_usual else spans)


@lru_cache(maxsize=_CACHED)
def _written(notation: str, alphabet: Alphabet) -> dict[tuple[str, ...], list[int]]:
    """The pronunciation's forms in the set, the usual one first, each with the number of phones in its syllables."""
    forms: dict[tuple[str, ...], list[int]] = {}
    for form, _ in alphabet.phoneset.variants(notation) if alphabet.phoneset else ():
        syllables = [syllable.phones for syllable in Pronunciation(form).syllables if syllable.phones]
        bare = tuple([alphabet[phone].bare for phones in syllables for phone in phones])
        forms.setdefault(bare, list(map(len, syllables)))
    return forms


def _in_our_phones(spans: Sequence[Span], ours: Expected, owners: list[int], phonetics: Phonetics) -> tuple[Span, ...]:
    said: list[dict[int, str]] = [{} for _ in spans]
    for sound, phone, syllable, owner in zip(ours.sounds, ours.phone_of, ours.syllable_of, owners, strict=True):
        if owner != NONE or sound.gap > _FAINT:
            said[syllable][phone] = ours.phones[phone]
    return tuple(
        span._replace(label="".join(own.values()), shape=_shape(tuple(own.values()), phonetics)) if own else span
        for span, own in zip(spans, said, strict=True)
    )


def _spans_of(ours: Expected, phones: Sequence[Phone], owners: Sequence[int]) -> tuple[Span, ...]:
    groups = _without_lost_vowels(_groups(_pieces(ours, phones, owners)), ours)
    return _spans([part for group in groups for part in _at_inserted_vowels(group)], ours)


def align_phones(ours: Sequence[Sound], phones: Sequence[Phone]) -> tuple[float, list[int]]:
    """The cost, and for each of our sounds the index of the phone that holds it, or `NONE`."""
    theirs = [sound for phone in phones for sound in phone.sounds]
    cost, owners = align_sounds(ours, theirs)
    if len(theirs) > len(phones):
        phone_of = [at for at, phone in enumerate(phones) for _ in phone.sounds]
        owners = [NONE if owner == NONE else phone_of[owner] for owner in owners]
    if NONE in owners:
        for at in range(1, len(ours)):  # a doubled sound aligned once: both halves are in that phone
            if NONE in owners[at - 1 : at + 1] and ours[at].symbols == ours[at - 1].symbols:
                owners[at - 1] = owners[at] = max(owners[at - 1 : at + 1])
    return cost, owners


@lru_cache(maxsize=_CACHED)
def spans_as_expected(notation: str, phonetics: Phonetics = IPA_PHONETICS) -> tuple[Span, ...]:
    spans, first = [], 0
    for index, syllable in enumerate(Pronunciation(notation).syllables):
        phones = syllable.phones
        stop = first + 2 * len(phones)
        shape = _shape(phones, phonetics)
        spans.append(Span(first, stop, "".join(phones), shape, _stress([syllable]), syllable.tone, (index,)))
        first = stop
    return tuple(spans)


def _pieces(ours: Expected, phones: Sequence[Phone], owners: Sequence[int]) -> list[_Piece]:
    held: list[list[int]] = [[] for _ in phones]
    for at, owner in enumerate(owners):
        if owner != NONE:
            held[owner].append(at)
    pieces = []
    for index, (phone, places) in enumerate(zip(phones, held, strict=True)):
        first, sound = 2 * index, phone.sounds[0]
        vowels = [at for at in places if ours.sounds[at].is_vowel]
        syllables = sorted({ours.syllable_of[at] for at in vowels or places})
        if not vowels and len(syllables) == 2:
            for half, syllable in enumerate(syllables):
                ipa = _our_symbols(ours, [at for at in places if ours.syllable_of[at] == syllable])
                pieces.append(_Piece(first + half, first + half + 1, ipa, sound, False, [syllable]))
            continue
        own = [at for at in places if ours.syllable_of[at] == syllables[0]]
        is_ours = (
            len(own) == len(places) >= len(phone.sounds)
            and all(min(ours.sounds[at].distances[s] for s in phone.sounds) <= SAME_PHONE for at in own)
            and all(owner in (index, NONE) for owner in _owners_of_same_phones(ours, own, owners))
        )
        vowel = bool(vowels) if places else any(part.is_vowel for part in phone.sounds)
        ipa = _our_symbols(ours, own) if is_ours else phone.ipa
        pieces.append(_Piece(first, first + 2, ipa, sound, vowel, syllables))
    return pieces


def _owners_of_same_phones(ours: Expected, places: Sequence[int], owners: Sequence[int]) -> list[int]:
    phones = {ours.phone_of[at] for at in places}
    return [owner for owner, phone in zip(owners, ours.phone_of, strict=True) if phone in phones]


def _our_symbols(ours: Expected, places: Sequence[int]) -> str:
    return "".join(ours.phones[index] for index in dict.fromkeys(ours.phone_of[at] for at in places))


def _groups(pieces: list[_Piece]) -> list[list[_Piece]]:
    """One group a syllable. An inserted phone stays with the syllable before, unless it can be the next one's onset."""
    groups: list[list[_Piece]] = [[]]
    reached = NONE
    for piece in pieces:
        if piece.syllables and NONE != reached < piece.syllables[0]:
            last = groups[-1][-1]
            groups.append([groups[-1].pop()] if piece.is_vowel and not (last.syllables or last.is_vowel) else [])
        groups[-1].append(piece)
        reached = max([reached, *piece.syllables])
    return groups


def _without_lost_vowels(groups: list[list[_Piece]], ours: Expected) -> list[list[_Piece]]:
    """What is left of a syllable whose vowel was dropped joins its neighbour: burada as bur.da."""
    kept: list[list[_Piece]] = []
    waiting: list[_Piece] = []
    for group in groups:
        source = next(piece.syllables[0] for piece in group if piece.syllables)
        tone = ours.syllables[source].tone  # with a tone it stays: the devoiced su of Japanese desu
        has_lost = not tone and not any(piece.is_vowel for piece in group) and "V" in ours.shapes[source]
        is_syllabic = len(group) > 1 and group[-1].sound.is_sonorant  # German haben as ha.bm
        if not has_lost or (is_syllabic and kept):
            kept.append(waiting + group)
            waiting = []
        else:
            (kept[-1] if kept else waiting).extend(group)
    return kept or [waiting]


def _at_inserted_vowels(group: list[_Piece]) -> list[list[_Piece]]:
    """An inserted vowel between consonants makes a syllable of its own: spor as sɯ.por, film as fi.lim."""
    parts: list[list[_Piece]] = [[]]
    for is_nucleus, run in groupby(group, key=lambda piece: piece.is_vowel):
        if is_nucleus and any(piece.is_vowel for piece in parts[-1]):
            parts.append([parts[-1].pop()])
        parts[-1] += run
    return parts


def _spans(groups: list[list[_Piece]], ours: Expected) -> tuple[Span, ...]:
    """Each of our syllables goes to the group with its vowel, or else its consonants, or else to a neighbour."""
    homes = {
        syllable: index
        for vowels_only in (False, True)
        for index, group in enumerate(groups)
        for piece in group
        if piece.is_vowel or not vowels_only
        for syllable in piece.syllables
    }
    sources: list[list[int]] = [[] for _ in groups]
    home = homes[min(homes)]
    for syllable in range(len(ours.syllables)):
        home = homes.get(syllable, home)
        sources[home].append(syllable)
    return tuple(
        Span(
            group[0].first,
            group[-1].stop,
            "".join(piece.ipa for piece in group),
            "".join("V" if piece.is_vowel else "C" for piece in group),
            _stress([ours.syllables[index] for index in indices]),
            "".join(tone for tone, _ in groupby(ours.syllables[index].tone for index in indices)),
            tuple(indices),
        )
        for group, indices in zip(groups, sources, strict=True)
    )


def _stress(syllables: list[Syllable]) -> int:
    return 1 if any(own.stressed for own in syllables) else 2 * any(own.secondary for own in syllables)

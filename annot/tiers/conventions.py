"""Judges from all of a file's labels which phone set they are in, and refuses one that Hece does not know."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from annot.tiers.alphabets import (
    KNOWN,
    POSITION_MARK,
    UNKNOWN,
    XSAMPA_ONLY,
    Alphabet,
    Phone,
    alphabet_of,
    arpabet,
    is_noise,
    is_silence,
)
from annot.tiers.phonetics import is_arpabet, phonetics_of
from annot.tiers.sounds import SAME_PHONE, Sound
from lexicon.errors import HeceError
from lexicon.language import Language
from lexicon.phonesets import IPA, PhoneSet, PhoneTable, load_phoneset, phoneset_names

# So many different unknown labels, in more than this share of the phones, are a set and no slip.
_TOO_MANY_UNKNOWN = {1: 0.3, 2: 0.1, 4: 0.03}
_MOST_STRAINED = 0.25  # of the phones: unknown, or in X-SAMPA only near a sound of the language


class Convention(NamedTuple):
    """How one file writes its phones."""

    alphabets: tuple[Alphabet, ...]  # the likeliest first, then any other that knows as many of its labels
    marks_stress: bool = False
    marks_tones: bool = False
    unknown: frozenset[str] = frozenset()  # labels

    @property
    def name(self) -> str:
        return self.alphabets[0].name


class Conventions:
    """`table` is the aligner's phone set, if the user named it."""

    def __init__(self, language: Language, table: PhoneTable | None = None) -> None:
        self._language, self._table = language, table
        self.phonetics = phonetics_of(language.phones, language.vowels)
        self._arpabet = arpabet(self.phonetics)

    def of(self, labels: Iterable[str], where: str) -> Convention:
        counts = Counter({label: count for label, count in Counter(labels).items() if self.is_speech(label)})
        alphabets = self._fitting(list(counts))
        phones = {label: alphabets[0][label] for label in counts}
        distances = {label: self._strangeness(phone) for label, phone in phones.items() if phone.standing != KNOWN}
        unknown = [label for label, distance in distances.items() if distance > SAME_PHONE]
        strained = [label for label, distance in distances.items() if distance]

        def share(some: list[str]) -> float:
            return sum(counts[label] for label in some) / counts.total()

        kinds = len({phones[label].bare for label in unknown})
        if any(kinds >= least and share(unknown) > most for least, most in _TOO_MANY_UNKNOWN.items()) or (
            len(strained) > 1 and share(strained) > _MOST_STRAINED
        ):
            raise self._refusal(where, [phones[label].bare for label, _ in counts.most_common() if label in strained])
        return Convention(
            alphabets,
            any(phone.stress is not None for phone in phones.values()),
            any(phone.tone is not None for phone in phones.values()),
            frozenset(unknown),
        )

    def share_of_phones(self, labels: Sequence[str]) -> float:
        """The most of the labels that are phones of any one set."""
        return max(sum(map(alphabet.lists, labels)) for alphabet in (*self._own, self._arpabet)) / len(labels)

    def is_silence(self, label: str) -> bool:
        return is_silence(label) and label not in self._language.phones

    def is_speech(self, label: str) -> bool:
        return not (self.is_silence(label) or is_noise(label))

    def _fitting(self, labels: list[str]) -> tuple[Alphabet, ...]:
        """Our own IPA comes first in a tie."""
        if self._table:
            return (self._named,)
        # ARPAbet has most consonants in lower case too, so it must have a vowel as well.
        may_be_arpabet = is_arpabet({POSITION_MARK.sub("", label) for label in labels})
        alphabets = [own for own in self._own if may_be_arpabet or not own.is_arpabet or own.name == IPA]
        counts = [sum(map(alphabet.knows, labels)) for alphabet in alphabets]
        if may_be_arpabet and sum(map(self._arpabet.knows, labels)) > max(counts):
            return (self._arpabet,)
        return tuple(alphabet for alphabet, count in zip(alphabets, counts, strict=True) if count == max(counts))

    def _strangeness(self, phone: Phone) -> float:
        """Most ASCII signs mean something in X-SAMPA, so that reading counts only if it gives the language's sounds."""
        if phone.standing != XSAMPA_ONLY:
            return float(phone.standing == UNKNOWN)
        return max(min(part.distance_from(own) for own in self._sounds) for part in phone.sounds)

    def _refusal(self, where: str, labels: list[str]) -> HeceError:
        shown = list(dict.fromkeys(labels))
        listed = " ".join(label[:12] for label in shown[:15]) + " …" * (len(shown) > 15)
        what = f"those of {self._table.name}" if self._table else f"in a set that Hece knows for {self._language.name}"
        return HeceError(
            f"{where}: its phones are not {what}: {listed}. Check --lang, or give --phones a table with a row for each:"
            " Hece's phone, a tab, and yours."
        )

    @cached_property
    def _sets(self) -> list[PhoneSet]:
        return [load_phoneset(self._language, name) for name in phoneset_names(self._language)]

    @cached_property
    def _tones(self) -> dict[str, str]:
        return {mark: tone for phoneset in self._sets for mark, tone in phoneset.tones.items()}

    @cached_property
    def _own(self) -> list[Alphabet]:
        return [alphabet_of(phoneset, self.phonetics, self._tones) for phoneset in self._sets]

    @cached_property
    def _named(self) -> Alphabet:
        assert self._table
        return alphabet_of(PhoneSet(self._language, self._table), self.phonetics, self._tones)

    @cached_property
    def _sounds(self) -> set[Sound]:
        """Those of the language, with the allophones that its models write."""
        listed = (phone for phoneset in self._sets for phone in phoneset.table.inventory)
        return {part for phone in (*self._language.phones, *listed) for part in self.phonetics.sounds(phone)}


conventions_of = lru_cache(maxsize=4)(Conventions)

"""Reads an aligner's phone labels in one phone set: IPA, SAMPA, ARPAbet, or any of the language's own."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from itertools import zip_longest
from types import MappingProxyType
from typing import NamedTuple

from annot.tiers.phonetics import IPA_PHONETICS, Phonetics, arpabet_sounds, from_xsampa, is_arpabet
from annot.tiers.phonetics import read_table as read_table
from annot.tiers.sounds import Sound, is_one_phone, sound, sounds_of
from lexicon.phonesets import IPA, PhoneSet

KNOWN, IPA_ONLY, XSAMPA_ONLY, UNKNOWN = range(4)  # how a label is understood
_SILENCE = re.compile(
    r"(?i:|sil[be]?|silence|sp|pau|pause|epi|<eps>|</?s>|[<\[{(](?:sil|sp|p:?|pause)[>\]})]|h#|#|_+|\.\.\.)"
)
_NOISE = re.compile(r"(?i:spn|nsn|unk|oov|gbg|noise|[<\[+].*[>\]+]|\{\w+\})")
POSITION_MARK = re.compile(r"(?<=.)_([BIES])$")  # Kaldi's: begin, inside, end, single
_LEADING_STRESS = {**dict.fromkeys("\"ˈ'", 1), **dict.fromkeys("%ˌ", 2)}
_TONE_LETTERS = re.compile("[˥-˩]+")
_LAST_DIGIT = re.compile(r"(?<=[^_])[0-5]$")


class Phone(NamedTuple):
    ipa: str
    sounds: tuple[Sound, ...]
    bare: str = ""  # the label without its marks
    standing: int = KNOWN
    stress: int | None = None  # as the label marks it
    tone: str | None = None  # ours; empty for the neutral tone


class Alphabet(dict[str, Phone]):
    """From a label to its phone. A label that is not among `known` is read as IPA or X-SAMPA."""

    __hash__ = object.__hash__  # type: ignore[assignment]
    __eq__ = object.__eq__

    def __init__(
        self,
        known: Mapping[str, Phone],
        name: str = IPA,
        phonetics: Phonetics = IPA_PHONETICS,
        tones: Mapping[str, str] = MappingProxyType({}),
        phoneset: PhoneSet | None = None,
    ) -> None:
        """`phoneset` is the one that writes these labels. ARPAbet lent to another language than English has none."""
        self.name, self.phonetics, self.phoneset, self._known, self._tones = name, phonetics, phoneset, known, tones
        self.is_arpabet = is_arpabet(known)
        self.length_gap = 0.0 if self.is_arpabet else 0.15  # without length, a short label may be a long phone

    def knows(self, label: str) -> bool:
        return self[label].standing == KNOWN

    def lists(self, label: str) -> bool:
        """Whether it is one phone of the set, with any marks."""
        return self[label].bare in self._known

    def __missing__(self, label: str) -> Phone:
        bare, stress, tone = self._parted(label)
        phone = self._known.get(bare) or (self._joined(bare) if tone is not None else None) or self._guessed(bare)
        self[label] = phone = phone._replace(bare=bare, stress=stress, tone=tone)
        return phone

    def _parted(self, label: str) -> tuple[str, int | None, str | None]:
        """A label that the set knows is left whole, though it be SAMPA's 1 or 2."""
        stress = tone = None
        if label not in self._known:
            label = unicodedata.normalize("NFC", POSITION_MARK.sub("", label))
        if label not in self._known:
            label = label.strip(".") or label
        while label not in self._known and len(label) > 1 and label[0] in _LEADING_STRESS:
            stress, label = _LEADING_STRESS[label[0]], label[1:]
        if label not in self._known and (letters := _TONE_LETTERS.search(label)) and letters[0] != label:
            tone, label = self._tones.get(letters[0], letters[0]), label.replace(letters[0], "")
        mark = max((mark for mark in self._tones if label[1:].endswith(mark)), key=len, default="")
        if label not in self._known and tone is None and mark:
            tone, label = self._tones[mark], label.removesuffix(mark)
        if label not in self._known and _LAST_DIGIT.search(label):
            stress, label = int(label[-1]) if label[-1] in "012" else None, label[:-1]
        return label, stress, tone

    def _joined(self, bare: str) -> Phone | None:
        """A whole syllable with its tone, such as pinyin's hao3."""
        for cut in range(1, len(bare)):
            onset, rhyme = self._known.get(bare[:cut]), self._known.get(bare[cut:])
            if onset and rhyme and not onset.sounds[0].is_vowel:
                return Phone(onset.ipa + rhyme.ipa, onset.sounds + rhyme.sounds)
        return None

    def _guessed(self, bare: str) -> Phone:
        ipa = from_xsampa(bare)
        is_legible = is_one_phone(ipa) and not self.is_arpabet
        standing = UNKNOWN if not is_legible else IPA_ONLY if is_one_phone(bare) else XSAMPA_ONLY
        return Phone(ipa, sounds_of(ipa) or (sound(bare[:1] or "?"),), standing=standing)


def alphabet_of(phoneset: PhoneSet, phonetics: Phonetics, tones: Mapping[str, str]) -> Alphabet:
    """The way back from a phone set. `tones` are read beside its own."""
    meanings: dict[str, list[str]] = defaultdict(list)
    has_digits = phoneset.has_stress_digits
    for ours, theirs in phoneset.meanings:
        meanings[theirs[0] + theirs[1:].rstrip("012") if has_digits else theirs].append(ours)
    known = {label: _any_of(sorted(phones, key=len), phonetics) for label, phones in meanings.items()}
    if is_arpabet(known):
        known = _arpabet() | {label.lower(): phone for label, phone in known.items()} | known
    elif not has_digits:
        known = {label: Phone(label, sounds) for label in phoneset.phones if (sounds := sounds_of(label))} | known
    known = {unicodedata.normalize("NFC", label): phone for label, phone in known.items()} | known
    return Alphabet(known, phoneset.name, phonetics, {**tones, **phoneset.tones}, phoneset)


@cache
def arpabet(phonetics: Phonetics = IPA_PHONETICS) -> Alphabet:
    """As an English model lends it to any language."""
    return Alphabet(_arpabet(), "ARPAbet", phonetics)


def _any_of(meanings: list[str], phonetics: Phonetics) -> Phone:
    """A label that stands for several of our phones must favour none of them."""
    runs = [[part for phone in meaning.split() for part in phonetics.sounds(phone)] for meaning in meanings]
    merged = []
    for parts in zip_longest(*runs):
        first = next(part for part in parts if part)
        symbols = "".join(dict.fromkeys("".join(part.symbols for part in parts if part)))
        if not all(parts):
            merged.append(sound(symbols, "ː" * first.is_length, 0.0))
        else:
            merged.append(first if symbols == first.symbols else sound(symbols, first.marks))
    return Phone(meanings[0].replace(" ", ""), tuple(merged) or (sound(meanings[0][0]),))


@cache
def _arpabet() -> dict[str, Phone]:
    return {
        form: Phone("".join(part.symbols[0] for part in sounds), sounds)
        for label, sounds in arpabet_sounds().items()
        for form in (label, label.lower())
    }


@cache
def is_silence(label: str) -> bool:
    """Of a phone label."""
    return bool(_SILENCE.fullmatch(POSITION_MARK.sub("", label.strip())))


@cache
def is_noise(label: str) -> bool:
    """Whether a phone label stands for noise, or for speech that the aligner had no phones for."""
    return bool(_NOISE.fullmatch(POSITION_MARK.sub("", label)))

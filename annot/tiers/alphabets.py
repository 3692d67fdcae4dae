"""Reads an aligner's phone labels: IPA, SAMPA, ARPAbet, or one of the language's own phone sets."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from annot.tiers.sounds import Sound, sound, sounds_of
from lexicon.language import Language
from lexicon.phonesets import IPA, PhoneTable, load_phoneset, phoneset_names
from lexicon.records import TONE

_DATA = Path(__file__).with_name("data")
_SILENCE = re.compile(
    r"(?i:|sil[be]?|silence|sp|pau|pause|<eps>|</?s>|[<\[{(](?:sil|sp|p:?|pause)[>\]})]|h#|#|_+|\.\.\.)"
)
_UNKNOWN = re.compile(r"(?i:spn|nsn|unk|oov|gbg|noise|[<\[+].*[>\]+]|\{\w+\})")
POSITION_MARK = re.compile(r"(?<=.)_([BIES])$")  # Kaldi's: begin, inside, end, single
_STRESS_OR_TONE = re.compile(r'^["%ˈˌ\'.]+(?=.)|(?<=[^_])[0-5]$|[.˥-˩]+')
_ARPABET_VOWEL = re.compile(r"(?i:A[AEHOWXY]|E[HRY]|I[HXY]|O[WY]|U[HWX])\d?")


class Phone(NamedTuple):
    ipa: str
    sounds: tuple[Sound, ...]


def read_table(name: str, folder: Path = _DATA) -> dict[str, str]:
    lines = (folder / f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    return {key: value for key, _, value in (line.partition("\t") for line in lines if not line.startswith("# "))}


class Alphabet(dict[str, Phone]):
    """From a label to its phone. A label that is not among `known` is read as IPA or X-SAMPA."""

    __hash__ = object.__hash__  # type: ignore[assignment]
    __eq__ = object.__eq__

    def __init__(self, known: Mapping[str, Phone], *, marks_length: bool = True) -> None:
        self._known = known
        self.length_gap = 0.15 if marks_length else 0.0  # without it, a short label says nothing against a long phone

    def knows(self, label: str) -> bool:
        return label in self._known or _bare(label) in self._known

    def __missing__(self, label: str) -> Phone:
        phone = self._known.get(label) or self._known.get(_bare(label))
        if phone is None:
            ipa = _from_xsampa(_bare(label))
            phone = Phone(ipa, sounds_of(ipa) or (sound(label[:1] or "?"),))
        self[label] = phone
        return phone


class Alphabets:
    """Tells which alphabet a tier is in. `table` is the user's own phone set, if they named one."""

    def __init__(self, language: Language, table: PhoneTable | None = None) -> None:
        self._language = language
        self._choices: list[Alphabet] = []
        self._named = self._inverse(table) if table else None
        self._own = self._inverse(PhoneTable(IPA, "", ()))

    def of(self, labels: Iterable[str]) -> Alphabet:
        """The one that knows most of the labels. Our own IPA wins a tie."""
        if self._named is not None:
            return self._named
        distinct = [label for label in set(labels) if not is_unknown(label)]
        if all(map(self._own.knows, distinct)):
            return self._own
        if any(map(_ARPABET_VOWEL.fullmatch, distinct)) and sum(map(arpabet().knows, distinct)) >= 0.8 * len(distinct):
            return arpabet()
        if not self._choices:
            names = phoneset_names(self._language)[1:]
            self._choices = [self._own, *(self._inverse(load_phoneset(self._language, n).table) for n in names)]
        return max(self._choices, key=lambda alphabet: sum(map(alphabet.knows, distinct)))

    def _inverse(self, table: PhoneTable) -> Alphabet:
        meanings: dict[str, list[str]] = defaultdict(list)
        for ours, theirs in ({phone: phone for phone in sorted(self._language.phones)} | dict(table.rows)).items():
            if theirs and " " not in theirs and TONE not in ours:
                meanings[theirs].append(ours)
        return Alphabet({label: _any_of(sorted(phones, key=len)) for label, phones in meanings.items()})


def _any_of(meanings: list[str]) -> Phone:
    """A label that stands for several of our phones must favour none of them."""
    runs = [[part for phone in meaning.split() for part in sounds_of(phone)] for meaning in meanings]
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
def arpabet() -> Alphabet:
    known = {}
    for label, spelled in read_table("arpabet").items():
        parts = spelled.split()
        sounds = tuple(sound(symbols, "", 0.4 if len(parts) > 1 else None) for symbols in parts)
        known[label] = known[label.lower()] = Phone("".join(symbols[0] for symbols in parts), sounds)
    return Alphabet(known, marks_length=False)


@cache
def _xsampa() -> tuple[re.Pattern[str], dict[str, str]]:
    table = read_table("xsampa")
    symbols = "|".join(map(re.escape, sorted(table, key=len, reverse=True)))
    return re.compile(rf"{symbols}|_[0-9acdemot]$|[_\\`-]"), table


def _from_xsampa(label: str) -> str:
    pattern, table = _xsampa()
    return pattern.sub(lambda match: table.get(match[0], ""), label)


@cache
def _bare(label: str) -> str:
    return unicodedata.normalize("NFC", _STRESS_OR_TONE.sub("", POSITION_MARK.sub("", label)))


@cache
def is_silence(label: str) -> bool:
    """Of a phone label."""
    return bool(_SILENCE.fullmatch(POSITION_MARK.sub("", label.strip())))


@cache
def is_unknown(label: str) -> bool:
    """Whether a phone label stands for noise, or for speech that the aligner had no phones for."""
    return bool(_UNKNOWN.fullmatch(POSITION_MARK.sub("", label)))

"""The sounds of a language's own phones. Those of a learnt language are its dictionary's, and need not be IPA."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from functools import cache
from pathlib import Path

from annot.tiers.sounds import Sound, is_ipa, is_vowel, opaque_sound, sound, sounds_of

_DATA = Path(__file__).with_name("data")
_ARPABET_VOWEL = re.compile(r"(?i:A[AEHOWXY]|E[HRY]|I[HXY]|O[WY]|U[HWX])\d?")
_MOSTLY = 0.8


class Phonetics:
    """`others` are the phones that are not IPA."""

    def __init__(self, others: Mapping[str, tuple[Sound, ...]]) -> None:
        self._others = others

    def sounds(self, phone: str, length_gap: float = 0.15) -> tuple[Sound, ...]:
        return self._others.get(phone) or sounds_of(phone, length_gap)

    def is_vowel(self, phone: str) -> bool:
        return any(part.is_vowel for part in self.sounds(phone))


IPA_PHONETICS = Phonetics({})


@cache
def phonetics_of(phones: frozenset[str], vowels: frozenset[str]) -> Phonetics:
    """A phone is read as ARPAbet, IPA or X-SAMPA if it then is the vowel or consonant that the language says."""
    table = arpabet_sounds() if is_arpabet(phones) else {}
    others = {}
    for index, phone in enumerate(sorted(phones)):
        forms = [form for form in (phone, from_xsampa(phone)) if is_ipa(form) and is_vowel(form) == (phone in vowels)]
        if found := table.get(phone.rstrip("012").upper()):
            others[phone] = found
        elif phone not in forms:
            others[phone] = sounds_of(forms[0]) if forms else (opaque_sound(index, is_vowel=phone in vowels),)
    return Phonetics(others) if others else IPA_PHONETICS


def read_table(name: str, folder: Path = _DATA) -> dict[str, str]:
    lines = (folder / f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    return {key: value for key, _, value in (line.partition("\t") for line in lines if not line.startswith("# "))}


def is_arpabet(labels: Collection[str]) -> bool:
    known = sum(label.rstrip("012").upper() in arpabet_sounds() for label in labels)
    return any(map(_ARPABET_VOWEL.fullmatch, labels)) and known >= _MOSTLY * len(labels)


@cache
def arpabet_sounds() -> dict[str, tuple[Sound, ...]]:
    rows = {label: spelled.split() for label, spelled in read_table("arpabet").items()}
    return {
        label: tuple(
            sound(symbols.strip("()"), "", 0.1 if symbols[0] == "(" else 0.4 if len(parts) > 1 else None)
            for symbols in parts
        )
        for label, parts in rows.items()
    }


def from_xsampa(label: str) -> str:
    pattern, table = _xsampa()
    return pattern.sub(lambda match: table.get(match[0], ""), label)


@cache
def _xsampa() -> tuple[re.Pattern[str], dict[str, str]]:
    table = read_table("xsampa")
    symbols = "|".join(map(re.escape, sorted(table, key=len, reverse=True)))
    return re.compile(rf"{symbols}|_[0-9acdemot]$|[_\\`-]"), table

"""Writes a notation as a row of phones. Toolkits take any item for a phone, so a mark is part of one: `k a. ɾ ɯ1 n`."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from lexicon.phonesets import BREAK, PhoneSet
from lexicon.records import SECONDARY, STRESS, SYLLABLE_BREAK, TONE, unstressed

_DIGITS = {STRESS: "1", SECONDARY: "2"}


class _Remembered(dict[str, str]):
    def __init__(self, function: Callable[[str], str]) -> None:
        self._function = function

    def __missing__(self, key: str) -> str:
        value = self[key] = self._function(key)
        return value


class PhoneWriter:
    """`stress` is None for no stress marks but lexical tones, and False for neither."""

    def __init__(self, phoneset: PhoneSet, stress: bool | None, syllables: bool) -> None:
        self.phoneset, self.stress, self.tones, self.syllables = phoneset, bool(stress), stress is not False, syllables
        self._adds_stress = self.stress and not phoneset.stress_marks
        self._has_digits = phoneset.has_stress_digits
        self._drops_digits = self._has_digits and stress is False
        self._is_unmarked = not (stress or syllables or self._drops_digits)
        self._joint = f"{SYLLABLE_BREAK} " if syllables else " "
        self._syllable = _Remembered(lambda syllable: " ".join(map("".join, self._marked(syllable)))).__getitem__

    def write(self, notation: str) -> str:
        """Of a notation that is in the phone set already."""
        if self._is_unmarked and TONE not in notation:
            return unstressed(notation).replace(BREAK, " ")
        return self._joint.join(map(self._syllable, notation.split(BREAK)))

    def write_each(self, notations: list[str]) -> list[str]:
        """Without marks, one pass over them all."""
        if self._is_unmarked and notations and TONE not in (text := "\n".join(notations)):
            return self.write(text).split("\n")
        return list(map(self.write, notations))

    def inventory(self, notation: str) -> Iterator[tuple[str, str]]:
        """(plain phone, its marks) for each phone that `write` gives."""
        syllables = notation.split(BREAK)
        for number, syllable in enumerate(syllables, 1):
            *phones, (last, marks) = self._marked(syllable)
            yield from phones
            yield last, marks + SYLLABLE_BREAK * (self.syllables and number < len(syllables))

    def _marked(self, syllable: str) -> list[tuple[str, str]]:
        items = syllable.split()
        phones = [item for item in items if item not in _DIGITS and not item.startswith(TONE)]
        if self._has_digits:
            return [
                (phone[:-1], "" if self._drops_digits else phone[-1])
                if phone[1:].endswith(("0", "1", "2")) and self.phoneset.is_vowel(phone)
                else (phone, "")
                for phone in phones
            ]
        marks = "".join(digit for mark, digit in _DIGITS.items() if self._adds_stress and mark in items)
        marks += "".join(item[1:] for item in items if item.startswith(TONE) and self.tones)
        nucleus = self.phoneset.nucleus(phones) if marks else -1
        return [(phone, marks * (at == nucleus)) for at, phone in enumerate(phones)]

"""Syllables and stress for a dictionary's bare phones, by the onsets and marks of language.toml."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

from lexicon.records import SECONDARY, STRESS, STRESSES, SYLLABLE_BREAK


class Syllabifier:
    """`settings` is the table [syllables]: `onsets`, and the `primary` and `secondary` marks that phones carry."""

    def __init__(self, vowels: frozenset[str], phones: frozenset[str], settings: Mapping[str, str]) -> None:
        self._vowels, self._phones = vowels, phones
        self._onsets = {tuple(onset.split()) for onset in settings.get("onsets", "").replace("\n", ",").split(",")}
        self._has_onsets = "onsets" in settings
        self.stress_of = {  # the phones that show their own stress, such as AH1
            phone: stress
            for key, stress in (("secondary", SECONDARY), ("primary", STRESS))
            for phone in phones
            if any(mark in phone for mark in settings.get(key, "").split())
        }

    def notation(self, phones: str) -> str:
        """Any ˈ, ˌ and . among the phones are believed. Otherwise a syllable takes the longest onset it can."""
        items, marks, breaks = self._without_marks(phones)
        nuclei = [at for at, item in enumerate(items) if item in self._vowels]
        is_divided = bool(breaks)
        for before, after in pairwise(nuclei):
            between = range(before + 1, after + 1)
            marked = [at for at in between if at in marks and items[at] not in self.stress_of]
            if breaks.isdisjoint(between) and (marked or not is_divided):
                starts = (at for at in between if at in marks or self._is_onset(items[at:after]))
                breaks.add(marked[0] if marked and marked[0] < after else next(starts, after))
        syllables = []
        for start, stop in pairwise(sorted({0, *breaks, len(items)})):
            stresses = [marks[at] for at in range(start, stop) if at in marks]
            syllables.append(" ".join([*sorted(stresses)[:1], *items[start:stop]]))
        return f" {SYLLABLE_BREAK} ".join(syllables)

    def for_learning(self, phones: str) -> list[str]:
        """Without breaks, and with each free stress mark on its vowel, where the letters can predict it."""
        items, marks, _ = self._without_marks(phones)
        waiting, learnt = "", []
        for at, item in enumerate(items):
            waiting = waiting if item in self.stress_of else marks.get(at, waiting)
            learnt.append(waiting + item if item in self._vowels else item)
            waiting = "" if item in self._vowels else waiting
        return learnt

    def has_one_stress(self, phones: str) -> bool:
        return sum(self.stress_of.get(item, item[0]) == STRESS for item in phones.split()) == 1

    def _without_marks(self, phones: str) -> tuple[list[str], dict[int, str], set[int]]:
        """The phones, the stress marks by the phone that each stands before, and the breaks."""
        items: list[str] = []
        marks, breaks = {}, set()
        for item in phones.split():
            if item == SYLLABLE_BREAK:
                breaks.add(len(items))
            elif item[0] in STRESSES and item not in self._phones:
                marks[len(items)] = item[0]
                items += filter(None, [item[1:]])
            else:
                if item in self.stress_of:
                    marks[len(items)] = self.stress_of[item]
                items.append(item)
        return items, marks, breaks

    def _is_onset(self, consonants: list[str]) -> bool:
        return tuple(consonants) in self._onsets if self._has_onsets else len(consonants) == 1

"""Marks where the members of a listed word meet, for Wiktionary has no syllables and only some secondary stresses.

A word divides where its spelling is a known first member and a listed word, and its sounds end as that word's do.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

import marisa_trie

from lexicon.languages.de.sources import Vocabulary
from lexicon.languages.de.tables import prefixes
from lexicon.records import SECONDARY, STRESS, SYLLABLE_BREAK

_SHORTEST_WORD, _SHORTEST_TAIL, _LONGEST_CHANCE = 5, 3, 4
_PREFIX_FREQUENCY = 1e-3
_LEAST_FREQUENCY = {3: 1e-6, 4: 1e-7, 5: 1e-8}  # short words turn up in others by chance
_ENDING_SOUNDS = 3  # an ending varies: n̩ or ən, ç or k
_ENDING_LETTERS, _LONGEST_ENDING, _REMEMBERED = "edmnrst", 5, 2000
_FULL_VOWELS = "aeiouyøɛɪɔʊʏœɑãõ"
_FULL_VOWEL, _VOWEL = re.compile(f"[{_FULL_VOWELS}]"), re.compile(f"[{_FULL_VOWELS}əɐ\u0329\u030d]")
_STRESSES = re.compile("[ˈˌ]")
# Bil·dung and Leite·rinnen have a suffix, and no second member.
_STEM_END_AND_SUFFIX = re.compile(
    "[^aeiouäöü]+(?:ung(?:en|s)?|in(?:nen|gs?)?|(?:ig|isch|ier|ist|ant|ent)(?:e[mnrs]?)?)"
)
_WEAK_SUFFIX = re.compile("(?:schaft|haft|bar|sam|los|heit|keit|lich|ling|lein|niss?|tum|mals?)(?:e?s?t?e?[mnrs]?)")

Joint = tuple[int, int]  # where a member begins among the sounds, and where its stressed syllable does, or -1


class Members:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._ipa, self._frequencies = vocabulary.ipa, vocabulary.frequencies
        particles = prefixes("Particle")
        self._prefixes = dict.fromkeys([*particles, *prefixes("Prefix", "Combining")], _PREFIX_FREQUENCY)
        self._prefixes |= {particle + infix: 1.0 for particle in particles for infix in ("zu", "ge")}
        self._heads = {head: share for head, share in _heads(vocabulary) if _is_frequent(head, share)}
        self._heads |= self._prefixes
        self._beginnings = marisa_trie.Trie(self._heads).prefixes
        self._part_joints = lru_cache(maxsize=1 << 15)(self._joints)
        self._tail = lru_cache(maxsize=1 << 15)(self._read_tail)
        self._recent: dict[str, tuple[str, str]] = {}  # by stem: a beginning of the IPA, and the same with marks

    def marked(self, word: str, ipa: str, is_lemma: bool) -> str:
        """With . before each later member of the lower-case word, and ˌ on those that follow the main stress.

        In sorted order an inflected form follows others of its stem, and takes their marks without a search.
        """
        stem = word[: max(len(word.rstrip(_ENDING_LETTERS)), len(word) - _LONGEST_ENDING)]
        if not is_lemma and (known := self._recent.get(stem)) and ipa.startswith(known[0]):
            return known[1] + ipa[len(known[0]) :]
        marked = self._marked(word, ipa)
        if len(self._recent) > _REMEMBERED:
            self._recent.clear()
        last = max(marked.rfind(SYLLABLE_BREAK), marked.rfind(SECONDARY))
        rest = max(0, len(marked) - last - 1 - _ENDING_SOUNDS) if last >= 0 else len(ipa) // 2
        self._recent[stem] = ipa[: len(ipa) - rest], marked[: len(marked) - rest]
        return marked

    def _marked(self, word: str, ipa: str) -> str:
        sounds = _sounds(ipa)
        joints = self._joints(word, sounds, True)
        if not joints:
            return ipa
        stresses = [len(_sounds(ipa[: found.start()])) for found in _STRESSES.finditer(ipa)]
        main = _main_stress(ipa)
        added: dict[int, str] = {}
        for (start, stress), (end, _) in pairwise([*joints, (len(sounds), -1)]):
            if _VOWEL.match(sounds, start) and "ʔ" not in ipa[_place(ipa, start) :][:2]:
                continue  # Lehrer·innen and her·ein run on
            if any(not _VOWEL.search(sounds, *sorted((start, other))) for other in stresses):
                continue  # a stress mark stands among the same consonants
            added.setdefault(start, SYLLABLE_BREAK)
            if stress > main and not any(
                max(start - 2, main + 1) <= other < max(end, stress + 2) for other in stresses
            ):
                added[stress] = SECONDARY
        for offset in sorted(added, reverse=True):
            at = _place(ipa, offset)
            ipa = ipa[:at] + added[offset] + ipa[at:]
        return ipa

    def _joints(self, word: str, sounds: str, is_whole: bool = False) -> list[Joint]:
        best, best_score = None, 0.0
        for head in self._beginnings(word[:-_SHORTEST_TAIL]) if len(word) >= _SHORTEST_WORD else ():
            tail = word[len(head) :]
            frequency, entries = self._tail(tail)
            if (score := self._heads[head] * frequency) > best_score:
                for beginning, length, stress in entries:
                    expected = len(sounds) - length
                    start = sounds.find(beginning, max(2, expected - 1), expected + 1 + len(beginning))
                    if start > 0 and sounds[start - 1] != "\u0361" and self._may_be(head, sounds[:start]):
                        best, best_score = (head, tail, (start, start + stress)), score
        if best is None:
            return []
        head, tail, (start, stress) = best
        before = self._part_joints(head, sounds[:start]) or self._without_fuge(head, sounds[:start])
        after = [(start + at, start + own if own >= 0 else -1) for at, own in self._part_joints(tail, sounds[start:])]
        is_weak = _WEAK_SUFFIX.fullmatch(tail) or (head in self._prefixes and not is_whole)  # Um·satz in Umsatzsteuer
        return [*before, (start, -1 if is_weak else stress), *after]

    def _may_be(self, head: str, sounds: str) -> bool:
        """A short head must sound as it does alone, or before its ending: Kür·bis and Hol·ding have none."""
        if len(head) > _LONGEST_CHANCE or head in self._prefixes:
            return True
        words = (head, head.capitalize(), f"{head}en", f"{head}e".capitalize(), head[:-1].capitalize())
        listed = (_sounds(self._ipa.get(word, "").partition("|")[0]) for word in words)
        return any(own and own.rstrip("ən\u0329s") == sounds.rstrip("əns") for own in listed)

    def _without_fuge(self, head: str, sounds: str) -> list[Joint]:
        return self._part_joints(head[:-1], sounds[:-1]) if head[-1] == "s" else []

    def _read_tail(self, tail: str) -> tuple[float, list[tuple[str, int, int]]]:
        """Its frequency, and for each entry the sounds that must match, how many it has, and where its stress is."""
        listed = [ipa.partition("|")[0] for word in (tail, tail.capitalize()) if (ipa := self._ipa.get(word))]
        frequency = self._frequencies.get(tail.casefold(), 1e-9)
        if not listed or not _is_frequent(tail, frequency) or _STEM_END_AND_SUFFIX.fullmatch(tail):
            return 0.0, []
        return frequency, [
            (own[: max(_SHORTEST_TAIL, len(own) - _ENDING_SOUNDS)], len(own), _main_stress(ipa))
            for ipa in listed
            if _FULL_VOWEL.search(own := _sounds(ipa))
        ]


def _heads(vocabulary: Vocabulary) -> Iterator[tuple[str, float]]:
    """What can be the first member of a word, with its frequency: a lemma, its stem, and a noun's common forms."""
    for word in vocabulary.ipa:
        is_lemma = word in vocabulary.lemmas
        if len(word) < _SHORTEST_TAIL or not (is_lemma or word.istitle()) or not word[1:].islower():
            continue
        key, frequency = word.lower(), vocabulary.frequencies.get(word.casefold(), 1e-9 * is_lemma)
        if frequency:
            yield key, frequency
        if is_lemma and (word != key or vocabulary.is_infinitive(word)):
            stem = key + "s" if word != key and key[-1] != "e" else key[:-1].removesuffix("e")
            if (
                len(stem) >= _SHORTEST_TAIL
                and stem not in vocabulary.lemmas
                and stem.capitalize() not in vocabulary.ipa
            ):
                yield stem, frequency / 10


def _main_stress(ipa: str) -> int:
    return len(_sounds(ipa.partition(STRESS)[0])) if STRESS in ipa else 0


def _sounds(ipa: str) -> str:
    return ipa.replace(STRESS, "").replace(SECONDARY, "").replace("ʔ", "")


def _place(ipa: str, offset: int) -> int:
    """Where the sound with this offset stands in the IPA, with the marks before it."""
    at = offset
    while (short := offset - len(_sounds(ipa[:at]))) and at < len(ipa):
        at += short
    return at


def _is_frequent(member: str, frequency: float) -> bool:
    return frequency >= _LEAST_FREQUENCY.get(len(member), 0.0)

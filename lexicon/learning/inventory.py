"""What language.toml says of a language, inferred from its dictionary."""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from lexicon.learning.pairing import Entry
from lexicon.records import SECONDARY, STRESS, STRESSES, SYLLABLE_BREAK

_VOWELS = frozenset("aeiouæøœɐɑɒɔəɘɛɜɞɤɨɪɯɵɶʉʊʌʏɚɝᵻɿʅᴀ")
_EITHER = frozenset("yYVQ@{}&~^0123456789")  # vowels in some alphabets, consonants or marks in others
_SYLLABIC, _NOT_SYLLABIC = frozenset("\u0329\u030d="), frozenset("\u032f\u0311")
_PREFIXES = "ˈˌ'\"%"
_STRESS_MARKS = [(STRESS, SECONDARY), ("1", "2"), ('"', "%"), ("'", ",")]
_RARE_ONSET = 1 / 2000  # of the entries


class Inventory(NamedTuple):
    letters: str
    vowels: frozenset[str]
    consonants: frozenset[str]
    onsets: list[str]
    primary: str  # the mark within a stressed phone, such as the 1 of AH1
    secondary: str


def infer_inventory(entries: Sequence[Entry]) -> Inventory:
    marks = {*STRESSES, SYLLABLE_BREAK}
    said = [[phone for phone in phones if phone not in marks] for _, phones in entries]
    phones = frozenset(phone for own in said for phone in own)
    letters = {letter for word, _ in entries for letter in word if unicodedata.category(letter)[0] in "LM"}
    vowels = _vowels(said, phones)
    apostrophe = "'" * any("'" in word for word, _ in entries)
    return Inventory(
        "".join(sorted(letters)) + apostrophe, vowels, phones - vowels, _onsets(said, vowels), *_marks(said, vowels)
    )


def _vowels(said: list[list[str]], phones: frozenset[str]) -> frozenset[str]:
    """By their letters where those tell. Any other phone is a vowel if it seldom stands beside one."""
    first = {phone: unicodedata.normalize("NFD", phone.lstrip(_PREFIXES) or phone)[0] for phone in phones}
    vowels = {phone for phone in phones if first[phone].lower() in _VOWELS or not _SYLLABIC.isdisjoint(phone[1:])}
    vowels -= {phone for phone in vowels if phone[1:] in _NOT_SYLLABIC}
    unsure = {phone for phone in phones - vowels if first[phone] in _EITHER}
    if sum(not vowels.isdisjoint(own) for own in said) < len(said) / 2:
        return _by_alternation(said)
    times: Counter[str] = Counter()
    beside: Counter[str] = Counter()
    for own in said:
        for at in (at for at, phone in enumerate(own) if phone in unsure):
            times[own[at]] += 1
            beside[own[at]] += not vowels.isdisjoint(own[max(at - 1, 0) : at + 2])
    return frozenset(vowels | {phone for phone in unsure if beside[phone] < times[phone] / 2})


def _by_alternation(said: list[list[str]]) -> frozenset[str]:
    """Sukhotin's method: a vowel has more consonants than vowels for neighbours."""
    neighbours = Counter(pair for own in said for pair in pairwise(own) if pair[0] != pair[1])
    sums: Counter[str] = Counter()
    for pair, count in sorted(neighbours.items()):
        sums.update(dict.fromkeys(pair, count))
    vowels = set()
    while sums and sums[vowel := max(sums, key=sums.__getitem__)] > 0:
        vowels.add(vowel)
        del sums[vowel]
        for phone in sums:
            sums[phone] -= 2 * (neighbours[vowel, phone] + neighbours[phone, vowel])
    return frozenset(vowels)


def _onsets(said: list[list[str]], vowels: frozenset[str]) -> list[str]:
    """What begins words often enough, and each consonant but those that keep to the ends of syllables, as ŋ does."""
    initial = Counter(
        tuple(takewhile(lambda phone: phone not in vowels, own)) for own in said if not vowels.isdisjoint(own)
    )
    onsets = {onset for onset, count in initial.items() if onset and count >= max(2, _RARE_ONSET * len(said))}
    times = Counter(phone for own in said for phone in own if phone not in vowels)
    before = Counter(phone for own in said for phone, after in pairwise(own) if after in vowels)
    onsets |= {(phone,) for phone in times if before[phone] > times[phone] / 4 and not _is_tone(phone)}
    return [" ".join(onset) for onset in sorted(onsets, key=lambda onset: (len(onset), onset))]


def _is_tone(phone: str) -> bool:
    return all(unicodedata.category(character) in ("Sk", "No") for character in phone)


def _marks(said: list[list[str]], vowels: frozenset[str]) -> tuple[str, str]:
    """A mark of stress is one that most longer words have exactly once. A tone's digit comes any number of times."""
    longer = [own for own in said if sum(phone in vowels for phone in own) > 1]
    for primary, secondary in _STRESS_MARKS:
        counts = (sum(primary in phone and phone != primary for phone in own) for own in longer)
        if longer and sum(count == 1 for count in counts) > 0.8 * len(longer):
            return primary, secondary * any(phone.replace(primary, secondary) in vowels - {phone} for phone in vowels)
    return "", ""

"""Lines a spelling up with its pronunciation: the letter of each vowel, and the joint of a compound."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Sequence

from lexicon.records import STRESSES, SYLLABLE_BREAK

_MARKS = frozenset((*STRESSES, SYLLABLE_BREAK))
_VOWEL_LETTERS = "aeiouy"
_CONSONANT_LETTERS = {
    **{"k": "kcqx", "ɡ": "gx", "tʃ": "ct", "dʒ": "jgd", "f": "fpg", "v": "vfw", "θ": "t", "ð": "t", "s": "scxz"},
    **{"z": "zsx", "ʃ": "sctx", "ʒ": "sgzj", "ŋ": "n", "ɹ": "r", "w": "wu", "j": "yij", "t": "td", "h": "hj"},
}
_SUFFIX, _SUFFIX_PHONES = re.compile("(?:ly|less)$"), re.compile("([PBKGFS]) (L (?:IY0|[AI]H0 S))$")
_SHORTEST_MEMBER = 3
_ONLY_LIKE_WORDS = re.compile(
    "(ate|age|ism|act|ability|ante|ester|ova|old|resent(ing|ed)?)s?"
)  # ends of donate, impact
_SILENT_LETTER, _UNSPELLED_VOWEL, _UNSPELLED_CONSONANT, _MISMATCH = 2, 2, 3, 6


def with_vowel_letters(word: str, notation: str, vowels: Container[str]) -> str:
    """`google`, `ˈ ɡ u . ɡ ə l` → `ˈ ɡ u:o . ɡ ə:- l`"""
    items = notation.split()
    letters = iter(_spellings(word, [item for item in items if item not in _MARKS], vowels))
    return " ".join([f"{item}:{next(letters)}" if item in vowels else item for item in items])


def _spellings(word: str, phones: list[str], vowels: Container[str]) -> str:
    """A letter or - for each vowel, by the cheapest alignment: the first of several, but for ə the last (-tion)."""
    costs, found = [at * _SILENT_LETTER for at in range(len(word) + 1)], [""] * (len(word) + 1)
    for phone in phones:
        is_vowel, is_schwa = phone in vowels, phone == "ə"
        fitting = _VOWEL_LETTERS if is_vowel else _CONSONANT_LETTERS.get(phone, phone)
        missing, blank = (_UNSPELLED_VOWEL, "-") if is_vowel else (_UNSPELLED_CONSONANT, "")
        diagonal_cost, diagonal = costs[0], found[0]
        cost = costs[0] = diagonal_cost + missing
        letters = found[0] = diagonal + blank
        for at, letter in enumerate(word, 1):  # one row, overwritten as it is read
            cost += _SILENT_LETTER
            matched = diagonal_cost if letter in fitting else diagonal_cost + _MISMATCH
            if matched < cost or (is_schwa and matched == cost):
                cost, letters = matched, diagonal + (letter if is_vowel and letter in fitting else blank)
            diagonal_cost, diagonal = costs[at], found[at]
            if diagonal_cost + missing < cost:
                cost, letters = diagonal_cost + missing, diagonal + blank
            costs[at], found[at] = cost, letters
    return found[len(word)]


def with_joint(word: str, phones: str, members: Callable[[str], Sequence[str]]) -> str:
    """A compound's ARPAbet with - where its members meet: the t of software does not begin a syllable.

    `members` gives the pronunciations of a word that can be one.
    """
    if "-" in phones:
        return phones
    if (suffix := _SUFFIX.search(word)) and members(word[: suffix.start()]):
        return _SUFFIX_PHONES.sub(r"\1 - \2", phones)
    if phones.count("1") + phones.count("2") < 2:
        return phones
    bare = bare_phones(phones)
    for at in range(_SHORTEST_MEMBER, len(word) - _SHORTEST_MEMBER + 1 + word.endswith("up")):
        for first in map(bare_phones, members(word[:at])) if not _ONLY_LIKE_WORDS.fullmatch(word[at:]) else ():
            if any(bare == first + bare_phones(second) for second in members(word[at:])):
                before, after = phones.split()[: len(first)], phones.split()[len(first) :]
                return " ".join([*before, "-", *after])
    return phones


def bare_phones(phones: str) -> list[str]:
    return [phone.rstrip("012") for phone in phones.split() if phone != "-"]

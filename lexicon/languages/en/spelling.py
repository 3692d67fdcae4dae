"""Which letter spells each vowel of a pronunciation."""

from __future__ import annotations

from collections.abc import Container

from lexicon.records import Pronunciation

_VOWEL_LETTERS = "aeiouy"
_CONSONANT_LETTERS = {
    **{"k": "kcqx", "ɡ": "gx", "tʃ": "ct", "dʒ": "jgd", "f": "fpg", "v": "vfw", "θ": "t", "ð": "t", "s": "scxz"},
    **{"z": "zsx", "ʃ": "sctx", "ʒ": "sgzj", "ŋ": "n", "ɹ": "r", "w": "wu", "j": "yij", "t": "td", "h": "hj"},
}
_SILENT_LETTER, _UNSPELLED_VOWEL, _UNSPELLED_CONSONANT, _MISMATCH = 2, 2, 3, 6


def with_vowel_letters(word: str, notation: str, vowels: Container[str]) -> str:
    """`google`, `ˈ ɡ u . ɡ ə l` → `ˈ ɡ u:o . ɡ ə:- l`"""
    letters = iter(_spellings(word, Pronunciation(notation).phones, vowels))
    return " ".join(f"{item}:{next(letters)}" if item in vowels else item for item in notation.split())


def _spellings(word: str, phones: tuple[str, ...], vowels: Container[str]) -> str:
    """A letter or - for each vowel, by the cheapest alignment: the first of several, but for ə the last (-tion)."""
    row = [(at * _SILENT_LETTER, "") for at in range(len(word) + 1)]
    for phone in phones:
        is_vowel = phone in vowels
        fitting = _VOWEL_LETTERS if is_vowel else _CONSONANT_LETTERS.get(phone, phone)
        missing = _UNSPELLED_VOWEL if is_vowel else _UNSPELLED_CONSONANT
        unspelled = [(cost + missing, found + "-" * is_vowel) for cost, found in row]
        following = unspelled[:1]
        for at, letter in enumerate(word):
            cost, found = row[at]
            fits = letter in fitting
            matched = (cost, found + letter * is_vowel) if fits else (cost + _MISMATCH, found + "-" * is_vowel)
            silent = following[-1][0] + _SILENT_LETTER, following[-1][1]
            paths = (matched, silent) if phone == "ə" else (silent, matched)
            following.append(min(*paths, unspelled[at + 1], key=lambda path: path[0]))
        row = following
    return row[-1][1]

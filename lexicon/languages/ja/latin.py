"""Words in Latin letters: UniDic's own entry, an initialism, UniDic's loan, romaji, or English made native."""

from __future__ import annotations

import re

from lexicon.fst.grammar import Grammar
from lexicon.languages.ja.kana import Sound, morae
from lexicon.languages.ja.unidic import Unidic, Unit
from lexicon.loans import Loans
from lexicon.unspaced import latin_letters

_FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
_CAMEL_PART = re.compile("[A-Z][a-z]{2,}|[A-Z]{2,}(?![a-z])")
_LONGEST_INITIALISM = 4
_NO_CHANCE = 3  # morae: so long a word is not romaji and a Japanese word by chance, as make is


class LatinWords:
    def __init__(self, unidic: Unidic, grammar: Grammar, loans: Loans) -> None:
        self._unidic, self._grammar, self._loans = unidic, grammar, loans

    def read(self, word: str) -> list[Unit]:
        """Likeliest first."""
        letters = latin_letters(word)
        spelled = Unit(letters, Sound.from_marked(self._grammar["spelled"].best(letters) or ""), lemma=letters)
        if len(letters) == 1:
            return [spelled]
        spellings = (form.translate(_FULL_WIDTH) for form in (letters.upper(), letters.title(), letters))
        entries = (unit for form in spellings for unit in self._unidic.entries(form))
        listed = [unit._replace(lemma=letters) for unit in entries if not unit.is_odd]
        if not listed:
            return self._guessed(word, spelled)
        if word.isupper() or listed[0].sound.kana != spelled.sound.kana or not self._is_word(word):
            return listed
        # Oh and Mac are not OH and MAC, but id may be ID in a transcript without capitals.
        as_word = listed[1:] or self._guessed(word, spelled)
        return listed[:1] + as_word if word.islower() and len(word) == 2 else as_word + listed[:1]

    def _guessed(self, word: str, spelled: Unit) -> list[Unit]:
        letters = spelled.text
        loan = self._loan(letters)
        sounds = loan or self._sounded_out(word)
        if self._loans.is_initialism(word) and not (loan and len(letters) > _LONGEST_INITIALISM):
            sounds = [spelled.sound, *loan]
        elif word.isupper() and len(letters) <= _LONGEST_INITIALISM:
            sounds.append(spelled.sound)
        return [spelled._replace(sound=sound, is_known=False) for sound in sounds or [spelled.sound]]

    def _is_word(self, word: str) -> bool:
        return self._loans.is_ordinary(word) and not self._loans.is_initialism(word)

    def _loan(self, letters: str) -> list[Sound]:
        """The commonest word whose lemma says that it comes from these letters, if there is one."""
        units = (unit for kana in self._unidic.loans.get(letters) for unit in self._unidic.entries(kana))
        return [unit.sound for unit in sorted(units, key=lambda unit: unit.cost)[:1]]

    def _sounded_out(self, word: str) -> list[Sound]:
        parts = _CAMEL_PART.findall(word)
        if len(parts) > 1 and "".join(parts) == word:  # PayPay, ChatGPT
            *first, last = (self.read(part)[0].sound for part in parts)
            before = "".join(sound.kana for sound in first)
            return [Sound(before + last.kana, len(morae(before)) + (last.accent or 1))]
        romaji = self._grammar["romaji"].best(latin_letters(word))
        if romaji and len(morae(romaji)) >= _NO_CHANCE and (entries := self._unidic.entries(romaji)):
            return [entries[0].sound]  # karaoke
        is_english = self._loans.is_ordinary(word) or re.search("[a-z][A-Z]", word)
        kana = romaji if romaji and not is_english else self._loans.native(word) or romaji
        return [Sound.from_spelling(kana)] if kana else []

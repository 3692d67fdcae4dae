"""Sounds, and how far apart they are.

A phone is one or more sounds: tʃ is t and ʃ, aj is a and j, and nː is n twice. So two phone sets that cut the same
speech differently can still be compared one sound at a time.
"""

from __future__ import annotations

import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

# Columns run from the lips to the glottis. A cell holds the voiceless sounds, a slash, and the voiced ones.
_CONSONANT_CHART = {
    "stop":        "p/bɓ  -    -    t/dɗ  -     ʈ/ɖ  c/ɟ  k/ɡ   q/ɢ  ʔ/",
    "fricative":   "ɸ/β   f/v  θ/ð  s/z   ʃɕ/ʒʑ ʂ/ʐ  ç/ʝ  x/ɣ   χ/ʁ  hħ/ɦʕ",
    "nasal":       "/m    /ɱ   -    /n    -     /ɳ   /ɲ   /ŋ    /ɴ   -",
    "rhotic":      "-     -    -    /rɾɹɺ -     /ɽɻ  -    -     /ʀ   -",
    "lateral":     "-     -    -    ɬ/lɫɮ -     /ɭ   /ʎ   /ʟ    -    -",
    "approximant": "ʍ/w   /ʋ   -    -     -     -    /jɥ  /ɰ    -    -",
}  # fmt: skip
# Rows run from close to open, columns from front to back. A cell holds unrounded, a slash, and rounded.
_VOWEL_CHART = ["i/y ɨ/ʉ ɯ/u", "ɪ/ʏ - /ʊ", "e/ø ɘ/ɵ ɤ/o", "- əɚ/ -", "ɛ/œ ɜɝ/ɞ ʌ/ɔ", "æ/ ɐ/ -", "/ɶ a/ ɑ/ɒ"]
# Closer than the charts make them: one often stands for the other.
_NEAR = ["rɾɹʀʁɻɽ", "nɲŋɴ", "mɱɴ", "lɫʎ", "vβwʋ", "hxçχɦ", "hɸ", "jʝɥ", "ʝɟʎ", "ɣɰj", "ɣɡ", "bβ", "dð", "ɯɨəʌɤ"]
_GLIDES = ["jiɪe", "wuʊo", "ɥy", "ʁɐə", "rɐəɚ", "ɻɚ", "ɹɚɝə"]  # a consonant, and the vowels written for it
_FAINT = {"ɣ": 0.2, "ɰ": 0.2, "ʔ": 0.2, "h": 0.5, "j": 0.5, "w": 0.5, "ə": 0.5}  # the cost of dropping them
_LIGATURES = {"g": "ɡ", "ʧ": "tʃ", "ʤ": "dʒ", "ʦ": "ts", "ʣ": "dz", "ʨ": "tɕ", "ʥ": "dʑ", ":": "ː"}
_LONG, _SYLLABIC, _NOT_SYLLABIC = "ː", "\u0329\u030d", "\u032f"
_CONTRASTIVE_MARKS = "ʲʰʷ\u0303"
_LETTER_MARKS = "\u0302\u0306\u0308\u030c\u0326\u0327"  # those of â ğ ö š ș ş: spelling, far more often than IPA
_OPAQUE_VOWELS, _OPAQUE_CONSONANTS = "\U000f0000", "\U00100000"  # private characters from these on
NEVER = 9.0
SAME_PHONE = 0.22  # up to this distance an aligned phone counts as ours


class _Features(NamedTuple):
    manner: str  # "vowel" for a vowel
    place: int
    height: int
    voiced: bool  # of a vowel: rounded


def _features() -> dict[str, _Features]:
    rows = [(manner, 0, row) for manner, row in _CONSONANT_CHART.items()]
    rows += [("vowel", height, row) for height, row in enumerate(_VOWEL_CHART)]
    return {
        symbol: _Features(manner, place, height, bool(side))
        for manner, height, row in rows
        for place, cell in enumerate(row.strip().replace("-", "/").split())
        for side, symbols in enumerate(cell.split("/"))
        for symbol in symbols
    }


_FEATURES = _features()


class Sound:
    """Get one from `sound`, which makes each only once, so that they compare and hash by identity."""

    __slots__ = ("distances", "gap", "is_length", "is_sonorant", "is_vowel", "marks", "symbols")

    def __init__(self, symbols: str, marks: str, gap: float | None) -> None:
        self.symbols = symbols  # several where a label does not say which
        self.marks = marks.replace(_LONG, "").replace(_NOT_SYLLABIC, "")
        self.is_length = _LONG in marks  # the second half of a long phone
        manner = _FEATURES[symbols[0]].manner if symbols[0] in _FEATURES else ""
        self.is_vowel = _is_vowel_symbol(symbols[0]) and _NOT_SYLLABIC not in marks
        self.is_sonorant = manner in ("nasal", "lateral")
        self.gap = _FAINT.get(symbols[0], 1.0 if self.is_vowel else 0.8) if gap is None else gap  # of having no match
        self.distances = _Distances(self)

    def distance_from(self, other: Sound) -> float:
        """Whatever their marks."""
        return min(_distance(one, two) for one in self.symbols for two in other.symbols)


class _Distances(dict[Sound, float]):
    def __init__(self, own: Sound) -> None:
        self._own = own

    def __missing__(self, other: Sound) -> float:
        own = self._own
        distance = own.distance_from(other)
        if other.is_length and other.is_vowel and own.symbols in ("ɣ", "ɰ"):
            distance = 0.1  # said as length
        if len(other.symbols) == 1:
            distance += 0.06 * len(set(own.marks) ^ set(other.marks))
        self[other] = distance
        return distance


@cache
def sound(symbols: str, marks: str = "", gap: float | None = None) -> Sound:
    return Sound(symbols, marks, gap)


@lru_cache(maxsize=1 << 12)
def sounds_of(phone: str, length_gap: float = 0.15) -> tuple[Sound, ...]:
    """The sounds of an IPA phone. Tone letters, tie bars and finer diacritics do not count."""
    if phone == "ʲ":  # the whispered i that ends Romanian lupi
        return (sound("j", "", 0.2),)
    letters: list[list[str]] = []  # a symbol and its marks
    for character in _decomposed(phone):
        if unicodedata.category(character) in ("Ll", "Lu", "Lo"):
            letters.append([character, ""])
        elif letters:
            letters[-1][1] += character
    sounds: list[Sound] = []
    for symbol, marks in letters:
        kept = "".join(mark for mark in _CONTRASTIVE_MARKS + _NOT_SYLLABIC if mark in marks)
        if any(mark in marks for mark in _SYLLABIC):
            sounds.append(sound("ə", "", 0.1))
        sounds.append(sound(symbol, kept, 0.4 if len(letters) > 1 and (sounds or not sound(symbol).is_vowel) else None))
        if _LONG in marks:
            held = 0 if not sounds[0].is_vowel and not sounds[-1].is_vowel else len(sounds) - 1  # tʃː holds its t
            sounds.insert(held + 1, sound(sounds[held].symbols, sounds[held].marks + _LONG, length_gap))
    return tuple(sounds)


def is_vowel(phone: str) -> bool:
    return any(part.is_vowel for part in sounds_of(phone))


def opaque_sound(number: int, *, is_vowel: bool) -> Sound:
    """For a phone of which nothing else is known."""
    return sound(chr(ord(_OPAQUE_VOWELS if is_vowel else _OPAQUE_CONSONANTS) + number))


def is_ipa(phone: str) -> bool:
    """Whether it is made of IPA's letters and marks alone."""
    marks = (character for character in _decomposed(phone) if character not in _FEATURES)
    return bool(sounds_of(phone)) and all(unicodedata.category(mark) in ("Mn", "Lm", "Sk") for mark in marks)


def is_one_phone(label: str) -> bool:
    """Whether it is IPA for one sound, long or short, a diphthong or an affricate. `sh` and `ax` are not."""
    if not is_ipa(label) or any(mark in _decomposed(label) for mark in _LETTER_MARKS):
        return False
    symbols = list(dict.fromkeys(part.symbols for part in sounds_of(label) if part.gap != 0.1))
    manners = [_FEATURES[symbol].manner for symbol in symbols]
    if manners == ["stop", "fricative"]:
        return abs(_FEATURES[symbols[0]].place - _FEATURES[symbols[1]].place) < 3
    return len(symbols) == 1 or ("vowel" in manners and {*manners} <= {"vowel", "approximant"})


def _decomposed(phone: str) -> str:
    decomposed = unicodedata.normalize("NFD", phone).replace("c\u0327", "ç")
    return "".join(_LIGATURES.get(character, character) for character in decomposed)


def _is_vowel_symbol(symbol: str) -> bool:
    return _FEATURES[symbol].manner == "vowel" if symbol in _FEATURES else _OPAQUE_VOWELS <= symbol < _OPAQUE_CONSONANTS


def _distance(one: str, other: str) -> float:
    if one == other:
        return 0.0
    if max(one, other) >= _OPAQUE_VOWELS:
        return 0.7 if _is_vowel_symbol(one) == _is_vowel_symbol(other) else NEVER
    if one not in _FEATURES or other not in _FEATURES:
        return 1.0
    if any(one in group and other in group for group in _NEAR):
        return 0.15
    a, b = _FEATURES[one], _FEATURES[other]
    if a.manner == b.manner == "vowel":
        return 0.05 + 0.08 * abs(a.height - b.height) + 0.12 * abs(a.place - b.place) + 0.12 * (a.voiced != b.voiced)
    if "vowel" in (a.manner, b.manner):
        return 0.4 if any(one in group and other in group for group in _GLIDES) else NEVER
    return 0.1 + min(0.45, 0.1 * abs(a.place - b.place)) + 0.4 * (a.manner != b.manner) + 0.15 * (a.voiced != b.voiced)

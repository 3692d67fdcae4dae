"""The likely language of an unknown word, by its letter trigrams, and its respelling by that language's rules."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from itertools import islice
from math import log
from pathlib import Path

from lexicon.fst.bundle import Bundle
from lexicon.fst.cache import cached
from lexicon.fst.grammar import Grammar
from lexicon.grammars import load_grammar
from lexicon.loans import Loans

TURKISH, ENGLISH, OTHER = "tr", "en", "other"
# wordfreq's codes, with the cost in nats of each as the source of a name in Turkish text. The last three stand for
# the languages whose names come in a plain transcription.
_PRIORS = {
    TURKISH: 0, ENGLISH: 1.5, "de": 3.5, "fr": 3.5, "es": 3, "it": 3, "pt": 3.5, "nl": 5, "pl": 4.5, "sh": 4,
    "id": 4, "fil": 5, "fi": 5,
}  # fmt: skip
_TELLING = re.compile(
    "(?P<tr>[ğış])|(?P<de>[äß])|(?P<fr>[èêëœ]|eau|ault$)|(?P<es>ñ)|(?P<pl>[łńśźżąę]|[cs]z[^aeiou])|(?P<sh>[čćšžđ]|vic$)"
    "|(?P<pt>[ãõ]|inh[oa]$|eir[oa]s?$|alves$|^c[aou].*[ln]h[aeo])|(?P<it>escu$)"
)
_UNTURKISH = re.compile("[^a-pr-vyzçğıöşüâîû']|[scptk]h|ck|ee|oo")
_TRANSCRIBED = re.compile(
    "kh|zh|(ov|ova|ev|eva|enko|shvili|dze|yan|ullah|uddin|moto|mura|shi|chi|awa|uki|poulos|akis|idis)$"
)
_UNENGLISH_NAME = re.compile("[aiou]s?$")
_MARGIN = 4.0  # against Turkish for a foreign look; for it, without a capital or with ç, ö or ü
_ALPHABET = " abcdefghijklmnopqrstuvwxyz"
_INDEX = {letter: at for at, letter in enumerate(_ALPHABET)}
_STEPS = 10  # of a stored cost, to a nat
_WORDS_A_LANGUAGE = 60_000
_FOLDER = Path(__file__).parent


def looks_foreign(spelling: str) -> bool:
    """Whether it has letters, or pairs of them, that Turkish roots hardly do."""
    return bool(_UNTURKISH.search(spelling))


class Origins:
    @cached_property
    def _costs(self) -> bytes:
        """By trigram, then by language."""
        return bytes(cached("tr-origins", [Path(__file__)], _build).sections["costs"])

    @cached_property
    def _rules(self) -> Grammar:
        return load_grammar(_FOLDER / "foreign.grammar")

    @cached_property
    def _loans(self) -> Loans:
        return Loans(load_grammar(_FOLDER / "loans.grammar"))

    def language(self, spelling: str, is_name: bool) -> str:
        """Turkish, English, or a machine of foreign.grammar."""
        code = self.nearest(spelling, is_name)
        if code != TURKISH and not is_name and self.is_english(spelling):
            return ENGLISH
        if not (is_name or looks_foreign(spelling) or _TELLING.search(spelling) or _TRANSCRIBED.search(spelling)):
            return TURKISH  # a term in Turkish spelling, such as hematom
        if code in ("id", "fil", "fi") or (code not in (TURKISH, "it", "sh") and _TRANSCRIBED.search(spelling)):
            return OTHER
        return code

    def nearest(self, spelling: str, is_name: bool) -> str:
        """The code of the language whose words are spelt most like it."""
        if telling := _TELLING.search(spelling):
            return str(telling.lastgroup)
        width, costs = len(_PRIORS), self._costs
        columns = zip(*(costs[at * width : (at + 1) * width] for at in _trigrams(spelling)), strict=True)
        totals = {code: prior + sum(own) / _STEPS for (code, prior), own in zip(_PRIORS.items(), columns, strict=True)}
        totals[TURKISH] += _MARGIN * (looks_foreign(spelling) - (not is_name) - (not spelling.isascii()))
        if not spelling.isascii() or (is_name and _UNENGLISH_NAME.search(spelling)):
            del totals[ENGLISH]
        return min(totals, key=totals.__getitem__)

    def is_english(self, spelling: str) -> bool:
        return spelling.isascii() and self._loans.is_ordinary(spelling)

    def respelling(self, spelling: str, language: str) -> str:
        """Without stress, which Turkish gives a foreign name by its own rule."""
        english = self._loans.native(spelling) if language == ENGLISH else None
        machine = OTHER if language in (ENGLISH, TURKISH) else language
        return english or self._rules[machine].best(spelling) or spelling


def _trigrams(spelling: str) -> list[int]:
    plain = spelling if spelling.isascii() else unicodedata.normalize("NFD", spelling.replace("ı", "i"))
    found, size, at = [], len(_ALPHABET), 0
    for letter in plain + " ":
        if letter in _INDEX:
            at = at % size**2 * size + _INDEX[letter]
            found.append(at)
    return found


def _build() -> Bundle:
    import wordfreq

    from lexicon.languages.tr import zemberek
    from lexicon.languages.tr.forms import lower

    words = {code: list(islice(wordfreq.iter_wordlist(code), _WORDS_A_LANGUAGE)) for code in _PRIORS}
    english = set(words[ENGLISH][: _WORDS_A_LANGUAGE // 2])  # every list has English words and names
    words = {code: [w for w in own if code == ENGLISH or w not in english] for code, own in words.items()}
    # What is asked about is a root, and roots end otherwise than inflected words.
    words[TURKISH] = [lower(entry.root.spelling) for entry in zemberek.entries() if entry.origin]
    columns = [_trigram_costs(filter(str.isalpha, words[code])) for code in _PRIORS]
    return Bundle({}, {"costs": bytes(cost for row in zip(*columns, strict=True) for cost in row)})


def _trigram_costs(words: Iterable[str]) -> list[int]:
    """Of each letter after two others, smoothed with its probability after one."""
    size = len(_ALPHABET)
    triples = Counter(at for word in words for at in _trigrams(word))
    pairs, after_two, after_one = Counter[int](), Counter[int](), Counter[int]()
    for at, count in triples.items():
        pairs[at % size**2] += count
        after_two[at // size] += count
        after_one[at // size % size] += count
    costs = []
    for at in range(size**3):
        shorter = (pairs[at % size**2] + 0.5) / (after_one[at // size % size] + 0.5 * size)
        costs.append(min(255, round(-_STEPS * log((triples[at] + 20 * shorter) / (after_two[at // size] + 20)))))
    return costs

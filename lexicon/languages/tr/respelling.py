"""The respelling of a root that no list has, by the rules of respelling.grammar."""

from __future__ import annotations

import re
import unicodedata

from lexicon.fst.grammar import Grammar
from lexicon.languages.tr.forms import stress_on_the_vowel
from lexicon.languages.tr.origins import Origins

_TURKISH = re.compile("[çğıöşüâîû]")
_UNTURKISH = re.compile("[aou].*[ei]|[ei].*[aou]|[aeiou].*o|^[^aeiou]{2}|[bcdg]$|ia|io|ie|ou|ai|ea")
_KNOWN_LETTER = re.compile("[^a-zçğıöşüâîûáàäãåāăąæéèêëēęěəíìïīóòôõōøœőúùūůűýÿñńňßšśșžźżčćřłđðþț]")
_C, _V = "[^aeıioöuü]", "[aeıioöuü]"
_PRONOUNCEABLE = re.compile(f"(?:{_C}|[bfgkpt]r|[bfgkp]l|s[kpt])?{_V}(?:{_C}{{0,3}}{_V})*(?:{_C}|[lnrsy]{_C})?")


def name_origin(spelling: str) -> str:
    """What a name that is read as Turkish is taken for: a Place has Sezer stress, Other final stress."""
    if spelling.endswith("oğlu") or (_UNTURKISH.search(spelling) and not _TURKISH.search(spelling)):
        return "Place"
    return "Other"


def is_pronounceable(spelling: str) -> bool:
    return bool(_PRONOUNCEABLE.fullmatch(spelling))


def latin_letters(spelling: str) -> str:
    """Drops apostrophes, and takes any letter that the grammar lacks for the plain letter nearest to it."""
    return _KNOWN_LETTER.sub(lambda match: _plain_letter(match[0]), spelling)


def _plain_letter(letter: str) -> str:
    if not letter.isalpha():
        return ""
    decomposed = re.sub("[^a-z]", "", unicodedata.normalize("NFKD", letter).lower())
    named = re.search(r"\b[A-Z]{1,2}\b", unicodedata.name(letter, "").partition("LETTER")[2])
    return decomposed or (named[0].lower() if named else "e")


class Respeller:
    def __init__(self, grammar: Grammar) -> None:
        self._listed = grammar.cascade(["foreign-letters", "circumflex", "endings", "name-stress"])
        self._unknown = grammar.cascade(["foreign-letters", "circumflex", "templates", "endings", "name-stress"])
        self._foreign = grammar.cascade(["foreign-letters", "circumflex", "name-stress"])
        self._given = grammar.cascade(["circumflex"])
        self._name_stress = grammar.cascade(["name-stress"])
        self._letters = grammar.cascade(["letter-names"])
        self.origins = Origins()

    def by_rule(self, spelling: str, origin: str, unknown: bool = False) -> str:
        """`origin` is a part of speech or a kind of name, as respelling.grammar lists them."""
        if origin == "Foreign":
            return self.foreign(spelling, self.origins.language(spelling, is_name=True))
        cascade = self._unknown if unknown and origin == "Noun" else self._listed
        return cascade.best(f"{latin_letters(spelling)}+{origin}") or spelling

    def foreign(self, spelling: str, language: str) -> str:
        return self._foreign.best(f"{self.origins.respelling(latin_letters(spelling), language)}+Foreign") or spelling

    def given(self, respelling: str, origin: str = "Other") -> str:
        """A respelling as a person writes it. A place or foreign name without a mark gets Sezer stress."""
        form = self._given.best(stress_on_the_vowel(respelling)) or respelling
        return self._name_stress.best(f"{form}+{origin}") or form

    def letter_by_letter(self, spelling: str) -> str:
        plain = (letter if letter in "çğıöşü" else _plain_letter(letter) for letter in spelling)
        return self._letters.best("".join(plain)) or spelling

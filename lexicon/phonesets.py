"""Phone sets: from a language's own IPA phones to those of another convention or of an acoustic model."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Mapping
from functools import cached_property, lru_cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import HeceError, place
from lexicon.language import Language
from lexicon.records import STRESS, STRESSES, SYLLABLE_BREAK, TONE, unstressed
from lexicon.text.decoding import read_text

IPA = "ipa"
BREAK = f" {SYLLABLE_BREAK} "
_VARIANTS = "variants"  # the machine of a phones-NAME.grammar that may have several outputs
_MOST_VARIANTS = 4
_IPA_VOWELS = frozenset("aeiouyæøœɐɑɒɔəɘɛɜɞɤɨɪɯɵɶʉʊʌʏɚɝ")


class PhoneTable(NamedTuple):
    """All that defines a phone set; small enough to send to another process."""

    name: str
    grammar: str  # the name of the language's grammar file that runs first, if any
    rows: tuple[tuple[str, str], ...]


class PhoneSet:
    """Converts notations (see `Pronunciation`) to notations: syllables, stress and tones stay marked."""

    def __init__(self, language: Language, table: PhoneTable) -> None:
        self.name, self.table, self._language = table.name, table, language
        self._rows = {tuple(ours.split()): theirs.split() for ours, theirs in table.rows}
        self._longest = max(map(len, self._rows), default=1)
        self._starts = {ours[:2] for ours in self._rows if len(ours) > 1}
        self._syllable = lru_cache(maxsize=1 << 16)(self._look_up)
        self._grammar = language.grammar(table.grammar) if table.grammar else None
        names = self._grammar.names if self._grammar else []
        self._cascade = self._grammar.cascade(name for name in names if name != _VARIANTS) if self._grammar else None
        self._variants = self._grammar[_VARIANTS] if self._grammar and _VARIANTS in names else None
        self.is_identity = not (self._rows or self._grammar)
        self.has_variants = self._variants is not None

    def convert(self, notation: str) -> str:
        """The usual form of a pronunciation in this set."""
        return self._by_table(self._by_rules(notation))

    def variants(self, notation: str) -> list[tuple[str, float]]:
        """Every form of a pronunciation in this set, the usual one first, each with its cost."""
        notation = self._by_rules(notation)
        paths = self._variants.paths(notation, _MOST_VARIANTS) if self._variants else None
        return [(self._by_table(path), cost) for path, cost in paths or [(notation, 0.0)]]

    def is_vowel(self, phone: str) -> bool:
        """Of a phone of this set."""
        return self._is_vowel.get(phone, unicodedata.normalize("NFD", phone)[0] in _IPA_VOWELS)

    @cached_property
    def _is_vowel(self) -> Mapping[str, bool]:
        vowels = self._language.vowels
        images = ((self._rows.get((phone,), [phone]), phone in vowels) for phone in sorted(self._language.phones))
        return {image[0]: is_vowel for image, is_vowel in sorted(images, key=lambda pair: pair[1]) if len(image) == 1}

    def _by_rules(self, notation: str) -> str:
        return self._cascade.best(notation) or notation if self._cascade else notation

    def _by_table(self, notation: str) -> str:
        if not self._rows:
            return notation
        if self._starts:
            phones = unstressed(notation).replace(BREAK, " ").split()
            if not self._starts.isdisjoint(pairwise(phones)):
                return self._look_up(notation)
        return BREAK.join(filter(None, map(self._syllable, notation.split(BREAK))))

    def _look_up(self, notation: str) -> str:
        """Longest match first. A match may span syllables: it lands on its vowel, or else on its last phone."""
        items = notation.split()
        written = [[item] for item in items]
        places = [at for at, item in enumerate(items) if item not in (*STRESSES, SYLLABLE_BREAK)]
        while places:
            for size in range(min(self._longest, len(places)), 0, -1):
                theirs = self._rows.get(tuple(items[at] for at in places[:size]))
                if theirs is not None:
                    for at in places[:size]:
                        written[at] = []
                    vowels = (at for at in places[:size] if items[at] in self._language.vowels)
                    written[next(vowels, places[size - 1])] = theirs
                    break
            del places[:size]
        syllables = " ".join(item for part in written for item in part).split(BREAK)
        kept = ([item for item in syllable.split() if item != SYLLABLE_BREAK] for syllable in syllables)
        return BREAK.join(" ".join(items) for items in kept if any(item[0] not in (*STRESSES, TONE) for item in items))


def phoneset_names(language: Language) -> list[str]:
    tables = {path.stem for path in language.folder.glob("phones/*.tsv")}
    grammars = {path.stem.removeprefix("phones-") for path in language.folder.glob("phones-*.grammar")}
    return [IPA, *sorted((tables | grammars) - {IPA})]


def load_phoneset(language: Language, name: str | os.PathLike[str] = IPA, encoding: str | None = None) -> PhoneSet:
    """One of the language's phone sets by its name, or the user's own by the path of its table."""
    name = os.fspath(name)
    if name in phoneset_names(language):
        return PhoneSet(language, _built_in(language, name))
    if Path(name).is_file():
        return PhoneSet(language, _read_table(Path(name), language, encoding, is_users=True))
    raise HeceError(
        f'"{name}" is no phone set of {language.name} and no file.'
        f" Choose --phones among: {', '.join(phoneset_names(language))}, or give the path of a table."
    )


def _built_in(language: Language, name: str) -> PhoneTable:
    path = language.folder / "phones" / f"{name}.tsv"
    rows = _read_table(path, language, "utf-8", is_users=False).rows if path.is_file() else ()
    return PhoneTable(name, f"phones-{name}" if (language.folder / f"phones-{name}.grammar").is_file() else "", rows)


def _read_table(path: Path, language: Language, encoding: str | None, *, is_users: bool) -> PhoneTable:
    base = PhoneTable(IPA, "", ())
    rows: dict[str, str] = {}
    for number, line in enumerate(read_text(path, encoding, language).splitlines(), 1):
        cells = [" ".join(cell.split()) for cell in line.split("\t")]
        where, words = place(path, number), line.split()
        if not words or words[0].startswith("#"):
            continue
        if words[0] == "include":
            if len(words) != 2 or words[1] not in phoneset_names(language):
                raise HeceError(f"{where}: include one of: {', '.join(phoneset_names(language))}.")
            base = _built_in(language, words[1])
            continue
        if len(cells) < 2 or not cells[0] or (any(cells[2:]) and not cells[2].startswith("#")):
            raise HeceError(f"{where}: expected Hece's phones, a tab, and yours.")
        ours = cells[0]
        if is_users:
            known = language.phones.union(*(row[0].split() for row in base.rows))
            ours = " ".join(_own_phone(phone, known, where, language) for phone in ours.split())
        if any(phone == SYLLABLE_BREAK or phone[0] == STRESS for phone in cells[1].split()):
            raise HeceError(f"{where}: {SYLLABLE_BREAK} and {STRESS} mark syllables and stress. Rename the phone.")
        if rows.setdefault(ours, cells[1]) != cells[1]:
            raise HeceError(f'{where}: "{ours}" already has a row. Keep one of them.')
    if is_users and not rows and base.name == IPA:
        raise HeceError(f"{path}: it has no rows. Each holds Hece's phones, a tab, and yours.")
    return PhoneTable(path.name if is_users else path.stem, base.grammar, tuple((dict(base.rows) | rows).items()))


def _own_phone(phone: str, known: frozenset[str], where: str, language: Language) -> str:
    typed = phone.replace("g", "ɡ").replace(":", "ː")
    for form in (phone, typed, unicodedata.normalize("NFC", typed), unicodedata.normalize("NFD", typed)):
        if form in known or form.startswith(TONE):
            return form
    raise HeceError(f'{where}: "{phone}" is no phone of {language.name}. They are: {" ".join(sorted(language.phones))}')

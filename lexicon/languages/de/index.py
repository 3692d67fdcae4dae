"""The German lexicon, indexed on first use: every listed word, and the stems that the word model builds on."""

from __future__ import annotations

import gc
import marshal
import re
import zlib
from collections.abc import Container, Iterator
from functools import cached_property
from math import log
from pathlib import Path
from typing import Any

from lexicon.fst.bundle import Bundle
from lexicon.fst.cache import cached
from lexicon.fst.stems import PACKING_SOURCES, Stem, pack_stems
from lexicon.grammars import load_grammar
from lexicon.languages.de import tables
from lexicon.languages.de.members import Members
from lexicon.languages.de.sources import EXTRA, WIKIDATA, WIKTIONARY, Vocabulary
from lexicon.languages.de.tables import FOLDER, respellings, stem_form
from lexicon.languages.de.variants import likeness, real_variants
from lexicon.packages import Index, cached_index, package_version, progress

RARE, ENGLISH = "rare", "english"  # a row that yields to the noun that is spelt so, or else to the English word
_ENTRY_COUNT = 838_000
_ALLOMORPHS = FOLDER / "allomorphs.grammar"
_CODE = ("index.py", "sources.py", "variants.py", "members.py", "tables.py", "letters.grammar", "language.toml")

_CHEAPEST, _DEAREST = 8.0, 18.0  # the bounds of a stem's cost, the negative logarithm of its frequency
_SHORT_COSTS = {2: 6.0, 3: 2.0}  # short stems turn up in words by chance, and share their counts with abbreviations
_RESPELLING_COST = 1.0
_LOAN_ODDS, _SURE_LOAN_ODDS = 1.5, 8.0  # how much commoner in English than in German
_COMMON = 5e-5
_SIBLING_SHARE = 0.05
_LONGEST_RARE_FORM = 9  # a longer inflected form that wordfreq lacks is left to the word model
_READ_AS_LATIN = re.compile("(?:[aio]|u[sm]|os)$")
_LATIN_IN_COMPOUNDS = re.compile("(?:al|ar|or|ion|[ae]nt)$")
_PLURAL_OF_LETTERS = re.compile("[A-ZÄÖÜ]+s")


class Lexicon:
    """`words` gives `written TAB part of speech TAB mark TAB IPA|IPA` for a lower-cased word. `stems` is a table."""

    def __init__(self, function_words: Container[str]) -> None:
        self._function_words = function_words
        sources: list[Path | str] = [package_version(name, EXTRA) for name in (WIKTIONARY, WIKIDATA, "wordfreq")]
        sources += [*(FOLDER / name for name in _CODE), _ALLOMORPHS, *PACKING_SOURCES]
        sources += [tables.RESPELLINGS, tables.OWN_ENTRIES, tables.USUAL_NOUNS, tables.AFFIX_TABLES[0]]
        # The stems take more memory to pack, so they go before the words are in the way.
        self.stems: Bundle = cached("de-stems", sources, lambda: pack_stems(map(Stem._make, self._made[1])))
        self.words: Index = cached_index("de-words", sources, lambda: iter(self._made[0]), _ENTRY_COUNT)
        self.__dict__.pop("_made", None)

    @cached_property
    def _made(self) -> tuple[_Spool, _Spool]:
        made = _Import(self._function_words).run()
        gc.collect()  # the vocabulary is part of a cycle
        return made


class _Spool:
    """Rows kept as bytes, so that the vocabulary can go before they are packed, which needs as much memory."""

    def __init__(self) -> None:
        self.rows: list[Any] = []
        self._chunks: list[bytes] = []

    def flush(self) -> None:
        self._chunks.append(zlib.compress(marshal.dumps(self.rows), 1))
        self.rows.clear()

    def __iter__(self) -> Iterator[Any]:
        self.flush()
        while self._chunks:
            yield from marshal.loads(zlib.decompress(self._chunks.pop(0)))


class _Import:
    def __init__(self, function_words: Container[str]) -> None:
        self._function_words = function_words
        self._vocabulary = Vocabulary()
        self._members = Members(self._vocabulary)
        grammar = load_grammar(_ALLOMORPHS)
        self._allomorph_machines = [(name.capitalize(), grammar[name]) for name in grammar.names]

    def run(self) -> tuple[_Spool, _Spool]:
        words, stems, vocabulary = _Spool(), _Spool(), self._vocabulary
        stems.rows += self._english_stems()
        for word in progress(sorted(vocabulary.ipa), "de-entries", len(vocabulary.ipa)):
            key, listed = word.lower(), vocabulary.ipa[word]
            if not (variants := self._variants(word, key, listed)):
                continue
            mark = self._mark(word, key)
            row = f"{word}\t{vocabulary.part_of_speech(word)}\t{mark}\t{'|'.join(variants)}"
            others = respellings(key)
            words.rows += [(spelling, row) for spelling in (key, *others)]
            stems.rows += self._stems(word, key, variants[0], bool(others)) if mark != ENGLISH else ()
            if len(words.rows) > 10_000:
                words.flush()
                stems.flush()
        return words, stems

    def _variants(self, word: str, key: str, listed: str) -> list[str]:
        """None for an entry that would only be in the way of a common word."""
        variants, vocabulary = listed.split("|"), self._vocabulary
        if word not in tables.own_entries():
            if word != key and self._hides_a_common_word(word, key, variants[0]):
                return []
            if len(variants) > 1:
                is_loan = vocabulary.english_odds(word) > _LOAN_ODDS
                variants = real_variants(word, variants, is_loan)[: 1 if key in self._function_words else None]
        return [self._members.marked(key, ipa, word in vocabulary.lemmas) for ipa in variants]

    def _hides_a_common_word(self, word: str, key: str, ipa: str) -> bool:
        """The English Dies and the French Manche, and Us and SMs, the plurals of letters."""
        vocabulary = self._vocabulary
        if len(word) < 4 and word not in vocabulary.lemmas and _PLURAL_OF_LETTERS.fullmatch(word):
            return len(word) == 2 or word.upper() in vocabulary.ipa or word.capitalize() in vocabulary.ipa
        if vocabulary.frequencies.get(key, 0.0) < _COMMON or key not in vocabulary.ipa or not word.istitle():
            return False
        if vocabulary.english_odds(word) > 1 and key not in self._function_words:
            return False
        return likeness(word, ipa) < likeness(word, vocabulary.ipa[key].partition("|")[0]) - 0.1

    def _mark(self, word: str, key: str) -> str:
        """Ich game and ich time are listed, but game and time are seldom that."""
        vocabulary = self._vocabulary
        if word != key:
            return ""
        if word.capitalize() in tables.usual_nouns():
            return RARE
        if word[-1] != "e" or word in vocabulary.lemmas or word in tables.own_entries() or self._inflects(word):
            return ""
        odds = vocabulary.english_odds(word)
        if word.capitalize() in vocabulary.ipa:
            return RARE if odds > _LOAN_ODDS else ""
        return ENGLISH if odds > _SURE_LOAN_ODDS else ""

    def _inflects(self, word: str) -> bool:
        """Whether other forms are in use too: malen and malt beside male, mobilen and mobiler beside mobile."""
        stem, frequencies = re.sub("(?<=[bdgkpz])l$", "el", word[:-1]), self._vocabulary.frequencies
        others = {f"{word}n", f"{word}r", f"{stem}n", f"{stem}t"}
        least = _SIBLING_SHARE * frequencies.get(word, 1.0)
        common = [other for other in others if frequencies.get(other, 0.0) > least and other in self._vocabulary.ipa]
        return sum(self._vocabulary.english_odds(other) <= _LOAN_ODDS for other in common) > 1

    def _stems(self, word: str, key: str, ipa: str, has_respellings: bool) -> list[tuple[Any, ...]]:
        vocabulary = self._vocabulary
        frequency, is_lemma = vocabulary.frequencies.get(word.casefold()), word in vocabulary.lemmas
        if not (frequency or is_lemma or len(word) <= _LONGEST_RARE_FORM):
            return []
        if len(word) < 2 or not word[1:].islower() or key in self._function_words:
            return []
        stems = [(key, vocabulary.stem_class(word), ipa)]
        if is_lemma:
            stems += self._allomorphs(word, ipa, every=bool(frequency))
        rows = []
        for spelling, continuation, sounds in stems:
            form, cost = stem_form(spelling, sounds), _cost(spelling, frequency)
            rows.append((spelling, continuation, form, word, cost, 0))
            for other in respellings(spelling) if has_respellings or spelling != key else ():
                rows.append((other, continuation, form, word, cost + _RESPELLING_COST, 0))
        return rows

    def _allomorphs(self, word: str, ipa: str, every: bool) -> Iterator[tuple[str, str, str]]:
        entry = f"{word.lower()}:{ipa}"
        for name, machine in self._allomorph_machines:
            if self._vocabulary.is_infinitive(word) if name == "Verb" else every:
                spelling, _, sounds = (machine.best(entry) or "").partition(":")
                if len(spelling) > 2:
                    yield spelling, name, sounds

    def _english_stems(self) -> Iterator[tuple[Any, ...]]:
        """The English words and names that German texts use and Wiktionary lacks. The word model sounds them."""
        vocabulary = self._vocabulary
        for word, english in vocabulary.english.items():
            if word not in vocabulary.frequencies or vocabulary.english_odds(word) <= _LOAN_ODDS or not word.isascii():
                continue
            is_listed = word.capitalize() in vocabulary.ipa or word in vocabulary.ipa
            if not word.replace("'", "").isalpha() or (is_listed and self._mark(word, word) != ENGLISH):
                continue
            is_everyday = english > 4 * _COMMON
            if is_everyday or (len(word) > 2 and not _READ_AS_LATIN.search(word)):
                is_alone = len(word) < 3 or "'" in word or _LATIN_IN_COMPOUNDS.search(word)
                cost = _CHEAPEST if is_everyday and is_alone else _cost(word, vocabulary.frequencies[word])
                yield word, "EnglishAlone" if is_alone else "English", "", word, cost, 0


def _cost(spelling: str, frequency: float | None) -> float:
    cost = min(max(-log(frequency), _CHEAPEST), _DEAREST) if frequency else _DEAREST + 1
    return cost + _SHORT_COSTS.get(len(spelling), 0.0)

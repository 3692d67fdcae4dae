"""From a word to its pinyin."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from lexicon.languages.zh import sources
from lexicon.languages.zh.segmentation import NAME, PROPER, Segmenter
from lexicon.packages import Index
from lexicon.unspaced import ContextRules, Neighbour, read_rows

_UNSEEN = Neighbour("?", "")  # beyond a word's edge: not the end of a clause, and no other context


class Dictionary:
    """Our tables first, then the packages. A word that neither has is read from its longest known parts."""

    def __init__(self, folder: Path, index: Index, segmenter: Segmenter) -> None:
        self.contexts = ContextRules(folder / "data" / "contexts.tsv")
        self._index = index
        self._segmenter = segmenter
        self._forms = sources.simplified_forms()
        self._listed = {word: readings.split(", ") for word, readings in read_rows(folder / "data" / "words.tsv", 2)}
        self._bound: dict[str, str] = {}
        for character, readings, bound in read_rows(folder / "data" / "characters.tsv", 3):
            self._listed[character] = readings.split()
            self._bound[character] = bound or readings.split()[0]
        self.readings = lru_cache(maxsize=1 << 16)(self._readings)

    def is_listed(self, word: str) -> bool:
        key = word.translate(self._forms)
        return key in self._listed or key in self._index

    def neighbour(self, word: str) -> Neighbour:
        """A traditional character that is less ambiguous than its simplified form does not take that one's rules."""
        key = word.translate(self._forms)
        tag = self._segmenter.tag(key) if sources.HAN.fullmatch(word) else "Noun"
        return Neighbour(word if word in self._listed else key, NAME if tag in PROPER else tag)

    def _readings(self, word: str) -> tuple[str, ...]:
        """Commonest first."""
        if len(word) == 1:
            return tuple(self._of_character(word))
        key = word.translate(self._forms)
        return tuple(self._listed.get(key) or self._index.get(key) or self._composed(word, key))

    def _of_character(self, character: str) -> list[str]:
        key = character.translate(self._forms)
        listed = self._listed.get(character) or self._listed.get(key)
        return listed or self._index.get(key)[:1] or self._index.get(character)[:1]

    def _composed(self, word: str, key: str) -> list[str]:
        """The likeliest reading, then those that differ from it in one character that no known part covers."""
        tag, parts = self._segmenter.tag(key), list(self._known_parts(word, key))
        around = [_UNSEEN, *map(self.neighbour, parts), _UNSEEN]
        choices = [self.readings(part) if len(part) == 1 else self.readings(part)[:1] for part in parts]
        if not all(choices):
            return []
        best = [
            (len(part) == 1 and self._within(around, at, tag)) or readings[0]
            for at, (part, readings) in enumerate(zip(parts, choices, strict=True), 1)
        ]
        others = [
            [*best[:at], other, *best[at + 1 :]]
            for at, readings in enumerate(choices)
            for other in readings
            if other != best[at]
        ]
        return [" ".join(reading) for reading in (best, *others)]

    def _known_parts(self, word: str, key: str) -> Iterator[str]:
        start = 0
        while start < len(word):
            end = start + max(map(len, self._index.prefixes(key[start:])), default=1)
            yield word[start:end]
            start = end

    def _within(self, around: list[Neighbour], at: int, tag: str) -> str | None:
        """The reading of a character among the parts of a word, which has the tag."""
        character = around[at].text
        if tag not in PROPER:
            ending = self._segmenter.ending_readings.get(character) if at == len(around) - 2 else None
            special = ending or self.contexts.reading(around, at, at + 1)
        else:
            special = self._segmenter.surname_readings.get(character) if tag == NAME and at == 1 else None
        return special or self._bound.get(character)

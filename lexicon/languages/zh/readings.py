"""From a word to its pinyin."""

from __future__ import annotations

from functools import lru_cache
from pathlib import Path

from lexicon.languages.zh import sources
from lexicon.languages.zh.segmentation import NAME, PROPER, Segmenter
from lexicon.packages import Index
from lexicon.unspaced import ContextRules, read_rows


class Dictionary:
    """Our tables first, then the packages. A word that neither has is read from its longest known parts."""

    def __init__(self, folder: Path, index: Index, segmenter: Segmenter) -> None:
        self.contexts = ContextRules(folder / "contexts.tsv")
        self._index = index
        self._segmenter = segmenter
        self._forms = sources.simplified_forms()
        self._listed = {word: readings.split(", ") for word, readings in read_rows(folder / "words.tsv", 2)}
        self._bound: dict[str, str] = {}
        for character, readings, bound in read_rows(folder / "characters.tsv", 3):
            self._listed[character] = readings.split()
            self._bound[character] = bound or readings.split()[0]
        self.readings = lru_cache(maxsize=1 << 16)(self._readings)

    def is_listed(self, word: str) -> bool:
        key = word.translate(self._forms)
        return key in self._listed or key in self._index

    def rule_key(self, word: str) -> str:
        """A traditional character that is less ambiguous than its simplified form does not take that one's rules."""
        return word if word in self._listed else word.translate(self._forms)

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
        tag = self._segmenter.tag(key)
        syllables: list[str] = []
        doubtful = []
        if tag == NAME and len(key) <= 3 and key[0] in self._segmenter.surname_readings:
            syllables.append(self._segmenter.surname_readings[key[0]])
        while (at := len(syllables)) < len(word):
            known = [part for part in self._index.prefixes(key[at:]) if len(part) > 1]
            if known:
                syllables += self.readings(known[-1])[0].split()
            elif choices := self._of_character(word[at]):
                doubtful += [(at, choice) for choice in choices]
                syllables.append(self._within(word, key, at, tag) or choices[0])
            else:
                return []
        others = (
            [*syllables[:at], choice, *syllables[at + 1 :]]
            for at, choice in doubtful
            if choice != syllables[at] and tag != "Num"
        )
        return [" ".join(reading) for reading in (syllables, *others)]

    def _within(self, word: str, key: str, at: int, tag: str) -> str | None:
        """The reading of a character that no known part of the word covers."""
        if 0 < at == len(key) - 1 and tag not in PROPER and (suffix := self._segmenter.ending_readings.get(key[at])):
            return suffix
        return self._bound.get(word[at]) or self._bound.get(key[at])

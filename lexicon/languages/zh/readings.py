"""From a word to its pinyin."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from lexicon.contexts import Neighbour
from lexicon.homographs import Homographs
from lexicon.languages.zh import sources
from lexicon.languages.zh.segmentation import NAME, PROPER, Segmenter
from lexicon.packages import Index
from lexicon.unspaced import read_rows

_UNSEEN = Neighbour("?", "Unseen")  # beyond a word's edge: not the end of a clause, and no other context
_NEUTRAL = "5"
_DOUBT = "?"  # ends the readings of a character whose first is often wrong


class Choices(NamedTuple):
    readings: tuple[str, ...]  # likeliest first
    is_guess: bool = False


class Dictionary:
    """Our tables first, then the packages. A word that neither has is read from its longest known parts."""

    def __init__(self, folder: Path, index: Index, segmenter: Segmenter, contexts: Homographs) -> None:
        self._contexts = contexts
        self._index = index
        self._segmenter = segmenter
        self._forms = sources.simplified_forms()
        rows = read_rows(folder / "data" / "words.tsv", 2)
        self._listed = {word: Choices(tuple(readings.split(", "))) for word, readings in rows}
        self._bound: dict[str, str] = {}
        for character, cell, bound in read_rows(folder / "data" / "characters.tsv", 3):
            readings = tuple(cell.removesuffix(_DOUBT).split())
            self._listed[character] = Choices(readings, cell.endswith(_DOUBT))
            self._bound[character] = bound or readings[0]
        self.choices = lru_cache(maxsize=1 << 16)(self._choices)
        self.has_reading = lru_cache(maxsize=1 << 14)(lambda character: bool(self.choices(character).readings))
        self.neighbour = lru_cache(maxsize=1 << 16)(self._neighbour)

    def is_listed(self, word: str) -> bool:
        key = word.translate(self._forms)
        return key in self._listed or key in self._index

    def in_context(self, words: Sequence[Neighbour], at: int) -> Choices | None:
        """The reading that a rule gives `words[at]`, if one fits."""
        cell = self._contexts.reading(words, at, at + 1)
        return Choices((cell.removesuffix(_DOUBT).strip(),), cell.endswith(_DOUBT)) if cell else None

    def by_rules(self, word: str) -> list[str]:
        """Every reading that some context gives the word."""
        return [rule.reading.strip(f"{_DOUBT} ") for rule in self._contexts.rules.get(self.neighbour(word).text, ())]

    def _neighbour(self, word: str) -> Neighbour:
        """A traditional character that is less ambiguous than its simplified form does not take that one's rules."""
        key = word.translate(self._forms)
        tag = self._segmenter.tag(key) if sources.HAN.fullmatch(word) else "Noun"
        return Neighbour(word if word in self._listed else key, NAME if tag in PROPER else tag)

    def _choices(self, word: str) -> Choices:
        key = word.translate(self._forms)
        if listed := self._listed.get(word) or self._listed.get(key):
            return listed
        if len(word) == 1:
            return Choices(tuple(self._index.get(key)[:1] or self._index.get(word)[:1]))
        choices = Choices(tuple(found)) if (found := self._index.get(key)) else self._composed(word, key)
        said = choices.readings[0].split() if choices.readings else []
        neutral = self._neutral_tone(key, said) if len(said) == len(key) else None
        if not neutral:
            return choices
        at, syllable = neutral
        said[at] = syllable
        others = () if key[at] == "得" else choices.readings
        return Choices(tuple(dict.fromkeys([" ".join(said), *others])), choices.is_guess)

    def _neutral_tone(self, word: str, said: list[str]) -> tuple[int, str] | None:
        """The place and the syllable of one that the packages mark in only some words of a kind."""
        segmenter = self._segmenter
        if segmenter.repeats_verb(word):
            return 1, said[0][:-1] + _NEUTRAL
        if len(word) < 3 or segmenter.tag(word) in (*PROPER, "Idiom"):
            return None
        if word[1] == "得":
            return (1, "de5") if self._has_complement(word) else None
        # 发脾气 ends as 脾气 does, but 西门子 holds no 门子.
        if word[-1] in segmenter.ending_readings or word[-1] == word[-2] or word[-2:] not in self._index:
            return None
        head, *others = self.choices(word[-2:]).readings
        is_neutral = head.endswith(_NEUTRAL) and not others
        return (len(word) - 1, head.split()[-1]) if is_neutral and segmenter.is_head(word) else None

    def _has_complement(self, word: str) -> bool:
        """看得见 and 跑得快, but not 获得者, 总得分 or 相得益彰, where 得 means "obtain"."""
        if word[0] in "不可":
            return False
        if f"{word[0]}不{word[2:]}" in self._index:
            return True
        if any(one.endswith("de2") for one in self._index.get(word[:2])):
            return False
        is_other_word = word[1:] in self._index or (len(word) > 3 and word in self._index)
        is_predicate = self._segmenter.tag(word[0]) in ("Verb", "Adj")
        return word[2:] in self._segmenter.complements or (is_predicate and not is_other_word)

    def _composed(self, word: str, key: str) -> Choices:
        """The likeliest reading, then those that differ from it in one character that nothing decides."""
        tag, parts = self._segmenter.tag(key), list(self._known_parts(word, key))
        around = [_UNSEEN, *map(self.neighbour, parts), _UNSEEN]
        best: list[str] = []
        rivals: list[tuple[int, str]] = []
        for at, part in enumerate(parts):
            readings, is_doubtful = self.choices(part)
            if not readings:
                return Choices(())
            decided = self._within(around, at + 1, tag) if len(part) == 1 else readings[0]
            best.append(decided or self._bound.get(around[at + 1].text) or readings[0])
            if is_doubtful and not decided:
                rivals += [(at, other) for other in readings if other != best[at] and not other.endswith(_NEUTRAL)]
        others = [[*best[:at], other, *best[at + 1 :]] for at, other in rivals]
        return Choices(tuple(" ".join(reading) for reading in (best, *others)), bool(others))

    def _known_parts(self, word: str, key: str) -> Iterator[str]:
        start = 0
        while start < len(word):
            end = start + max(map(len, self._index.prefixes(key[start:])), default=1)
            yield word[start:end]
            start = end

    def _within(self, around: list[Neighbour], at: int, tag: str) -> str | None:
        """The reading that its place gives a character among the parts of a word, which has the tag."""
        character = around[at].text
        if tag in PROPER:
            return self._segmenter.surname_readings.get(character) if tag == NAME and at == 1 else None
        ending = self._segmenter.ending_readings.get(character) if at == len(around) - 2 else None
        ruled = self.in_context(around, at)
        return ruled.readings[0] if ruled and not ruled.is_guess else ending

"""The words that a run of Han characters may hold, at their unigram costs (Sproat 1996)."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterable
from functools import lru_cache
from math import inf
from pathlib import Path

from lexicon.languages.zh import sources
from lexicon.packages import Index

NAME, FOREIGN = "Name", "Foreign"
PROPER = (NAME, FOREIGN, "Place")
_LONGEST = 16
_LONGEST_FOREIGN = 8
_UNKNOWN_COST = 20.0
_USER_COST = 4.0
_NUMERAL_COST = 9.0
_COUNTED_COST = 7.5  # of a numeral with its measure word
_REPEATED_COST = 10.5  # of a verb said twice
_STRAY_STEM = 1.5  # how much rarer than a word its stem may be, if its last two characters are a word too
_PREFIXED_STEM = 3.0  # and than those two, after a prefix
_MEASURE_COST = 2.5  # after a figure
_COUNTED_NOUN_COST = 1.5
_RARE_SURNAME_COST = 3.0  # of a common word that is also a surname, with another reading
# Of meeting a name that the dictionary lacks, before the costs of its characters.
_NAME_COSTS = {1: 12.0, 2: 9.0}  # by the length of the given name
_FOREIGN_COST = 5.0
_USUAL_IN_FOREIGN = 6.5
_TWICE = re.compile(r"(.)\1(?!(.)\2)")  # but not 认认真真
_TIE = 1e-6  # the earlier of two paths wins, whatever rounding does

Span = tuple[int, int, float]  # start, end and cost


class Segmenter:
    """All its text is in simplified characters."""

    def __init__(self, folder: Path, pronounced: Index) -> None:
        self._words = sources.word_index()
        self._pronounced = pronounced
        self._user_words: set[str] = set()
        names = sources.name_index()
        self._in_given = {key[-1]: float(names.get(key)[0]) for key in names.keys("given")}
        self._in_foreign = {key[-1]: float(names.get(key)[0]) for key in names.keys("foreign")}
        table = tomllib.loads((folder / "data" / "word-formation.toml").read_text(encoding="utf-8"))
        self.surname_readings: dict[str, str] = table.pop("surname_readings")
        self.ending_readings: dict[str, str] = table.pop("ending_readings")
        self.complements = frozenset[str](table.pop("complements").split())
        self._tags: dict[str, str] = {word: tag for tag, words in table.pop("tags").items() for word in words.split()}
        self._classes = {name: frozenset[str](members.split()) for name, members in table.items()}
        beginners = (word[0] for name in ("surnames", "numerals", "determiners") for word in self._classes[name])
        self._begin_proposals = frozenset([*self._in_foreign, *beginners])
        self.parts = lru_cache(maxsize=1 << 16)(self._parts)
        self.words = lru_cache(maxsize=1 << 14)(self._find_words)
        self.tag = lru_cache(maxsize=1 << 16)(self._tag)
        self.entry = lru_cache(maxsize=1 << 16)(self._entry)

    def add_words(self, words: Iterable[str]) -> None:
        self._user_words.update(words)
        self.parts.cache_clear()
        self.words.cache_clear()

    def spans(self, run: str, follows_figure: bool = False) -> list[Span]:
        is_measure = follows_figure and run[0] in self._classes["measures"]
        found = [(0, 1, _MEASURE_COST)] if is_measure else []  # 2个人 has no 个人
        repeated = [twice.start() for twice in _TWICE.finditer(run) if self.repeats_verb(twice[0])]
        for start in range(len(run)):
            ahead = run[start : start + _LONGEST]
            costs = {1: _UNKNOWN_COST}
            if ahead[0] in self._begin_proposals:
                costs |= self._proposed(ahead[:_LONGEST_FOREIGN])
            if start in repeated:
                costs[2] = _REPEATED_COST
            is_counted = start and run[start - 1 : start + 1] in self._classes["counted_nouns"]
            if is_counted and (self._counts(run[start - 2]) if start > 1 else follows_figure):
                costs[1] = _COUNTED_NOUN_COST
            for word in self._words.prefixes(ahead):
                if (cost := self.entry(word)[0]) < costs.get(len(word), inf):
                    costs[len(word)] = cost
            if self._user_words:
                sizes = range(1, len(ahead) + 1)
                costs |= {size: _USER_COST for size in sizes if ahead[:size] in self._user_words}
            found += [(start, start + size, cost) for size, cost in costs.items()]
        return found

    def _find_words(self, run: str) -> list[str]:
        """The run's words, out of context."""
        return [part for word in _best_words(run, self.spans(run)) for part in self.parts(word)]

    def branches_right(self, word: str) -> bool:
        """Whether a word of three characters is one and two, as 纸老虎 is."""
        return len(word) == 3 and word[1:] in self._pronounced and word[:2] not in self._words

    def is_head(self, word: str) -> bool:
        """Whether its last two characters are a word in it, as in 好消息 and 人际关系."""
        return word[:-2] in self._words and self._cost([word[:-2], word[-2:]]) < self._cost([word[:-1], word[-1]])

    def repeats_verb(self, word: str) -> bool:
        """想想 and 散散步, but not 说说笑笑."""
        return len(word) in (2, 3) and word[0] == word[1] and word[0] in self._classes["repeated_verbs"]

    def _tag(self, word: str) -> str:
        if self._is_numeral(word):
            return "Num"
        if word in self._tags:
            return self._tags[word]
        if len(word) == 2 and self.repeats_verb(word):
            return "Verb"
        if word in self._words:
            tag = self.entry(word)[1]
            return "Measure" if tag == "Num" and word in self._classes["measures"] else tag
        return "Noun" if len(word) == 1 else NAME if word[0] in self._classes["surnames"] else FOREIGN

    def _entry(self, word: str) -> tuple[float, str]:
        cost, tag = self._words.get(word)[0].split()
        return float(cost), tag

    def _is_numeral(self, word: str) -> bool:
        return self._classes["numerals"].issuperset(word) and word[0] not in "多余"

    def _counts(self, word: str) -> bool:
        return self._is_numeral(word) or word in self._classes["determiners"]

    def _proposed(self, ahead: str) -> dict[int, float]:
        """The costs of the names and numerals that could begin here, by length."""
        costs, cost = {}, _FOREIGN_COST
        for size, character in enumerate(ahead, 1):
            if character not in self._in_foreign:
                break
            cost += self._in_foreign[character]
            if size > 1:
                costs[size] = cost
        for surname in (ahead[:1], ahead[:2]):
            if surname in self._classes["surnames"]:
                cost = _RARE_SURNAME_COST * (surname in self.surname_readings and surname != "曾")
                for size, character in enumerate(ahead[len(surname) : len(surname) + 2], 1):
                    if character not in self._in_given:
                        break
                    cost += self._in_given[character]
                    costs[len(surname) + size] = _NAME_COSTS[size] + cost
        if ahead[1:2] in self._classes["measures"] and self._counts(ahead[0]):
            costs[2] = _COUNTED_COST
        if ahead[0] == "第" and self._is_numeral(ahead[:2]):
            costs[len(ahead[:2])] = _NUMERAL_COST
        return costs

    def _parts(self, word: str) -> tuple[str, ...]:
        """A dictionary entry as the words of a transcript: phrases and transparent compounds are divided."""
        if len(word) == 1 or word in self._user_words:
            return (word,)
        halves = self._divided(word)
        return tuple(part for half in halves for part in self.words(half)) if halves else (word,)

    def _divided(self, word: str) -> list[str]:
        classes, tag = self._classes, self.tag(word)
        for at in range(1, len(word)):
            first = word[:at]
            if word[at:] in classes["measures"] and self._counts(first) and first != "零":
                return [first, word[at:]]
        if self._is_numeral(word) or word not in self._words:
            return []
        if len(word) == 2:
            is_phrase = tag not in PROPER and word not in self._pronounced
            return list(word) if is_phrase and classes["free_words"].intersection(word) else []
        if word[0] in classes["surnames"] and word[1:] in classes["titles"]:
            return [word[0], word[1:]]
        if word[-1] in classes["suffixes"] and self._has_stem(word) and tag not in (NAME, FOREIGN, "Idiom"):
            # 芝加哥 大学, though there are also 芝加哥大 and 学.
            rivals = [word[:-2], word[-2:]] if len(word) > 3 else []
            is_better = rivals and self._cost(rivals) < self._cost([word[:-1], word[-1]])
            return rivals if is_better else [word[:-1], word[-1]]
        if len(word) == 3 and (halves := self._as_phrase(word)):
            return halves
        if len(word) == 3 and tag not in PROPER and word[0] in classes["prefixes"] and word[1:] in self._words:
            return [word[0], word[1:]]
        if tag == FOREIGN or (tag in PROPER and self._is_foreign(word)):
            return []
        if (tag == "Idiom" and word in self._pronounced) or (len(word) == 3 and tag in PROPER):
            return []
        inner = [span for span in self.spans(word) if span[1] - span[0] < len(word)]
        parts = _best_words(word, [span for span in inner if word[span[0] : span[1]] in self._words] or inner)
        free = classes["free_words"] if word not in self._pronounced and tag not in PROPER else frozenset()
        return parts if "".join(parts) == word and all(len(part) > 1 or part in free for part in parts) else []

    def _has_stem(self, word: str) -> bool:
        """Whether all but the last character is a word in it: 足球 in 足球队, but not 没关 in 没关系."""
        if word[:-1] not in self._words:
            return False
        if len(word) > 3:
            return True
        stem, rest = self._cost([word[:-1]]), self._cost([word[1:]])
        if word[0] in self._classes["prefixes"] and stem > rest + _PREFIXED_STEM:  # 大 城市
            return False
        return stem < max(self._cost([word]), rest) + _STRAY_STEM

    def _as_phrase(self, entry: str) -> list[str]:
        """jieba lists 和澳洲 and 回家吧, which are a word and a function word, and verbs with their objects."""
        if entry in self._pronounced or entry[0] in self._classes["surnames"] or self._is_foreign(entry):
            return []
        free = self._classes["free_words"]
        if entry[0] in free and entry[1:] in self._pronounced:
            return [entry[0], entry[1:]]
        if entry[:2] in self._pronounced and entry[2] in free:
            return [entry[:2], entry[2]]
        if self.tag(entry) in PROPER or self.repeats_verb(entry):
            return []
        has_object = self.tag(entry[0]) == "Verb" and self.tag(entry[1:]) == "Noun"
        if has_object and entry[1:] in self._pronounced and entry[:2] not in self._pronounced:  # 欢呼声 has no 呼声
            return [entry[0], entry[1:]]
        return [entry[:2], entry[2]] if entry[2] == "了" else []

    def _cost(self, words: list[str]) -> float:
        return sum(self.entry(word)[0] if word in self._words else _UNKNOWN_COST for word in words)

    def _is_foreign(self, word: str) -> bool:
        return all(self._in_foreign.get(one, inf) < _USUAL_IN_FOREIGN for one in word)


def cheapest_path(spans: list[Span], length: int) -> list[Span]:
    """Empty if there is no path. The spans are in the order of their starts."""
    totals, last = [0.0] + [inf] * length, {}
    for span in spans:
        start, end, cost = span
        if (total := totals[start] + cost) < totals[end] - _TIE:
            totals[end], last[end] = total, span
    path = []
    while length in last:
        path.append(last[length])
        length = last[length][0]
    return path[::-1]


def _best_words(run: str, spans: list[Span]) -> list[str]:
    return [run[start:end] for start, end, _ in cheapest_path(spans, len(run))]

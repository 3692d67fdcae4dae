"""Ranks a word's readings by its neighbours, with the table that language.toml names. See docs/homographs.md."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from math import exp
from pathlib import Path
from typing import NamedTuple

from lexicon.contexts import ANY_LETTERS, CLASS, Context, Neighbour, any_of, sides, written
from lexicon.errors import GrammarError, place
from lexicon.records import STRESS, SYLLABLE_BREAK, Reading, Sentence, Token, Word

Tagger = Callable[[Sequence[str]], Sequence[str]]  # from the words of a sentence, as written, to their tags

_FORMAT = "format 1"
_MARK = "▁"  # on both sides of an example's word
_DECIDED = 20.0  # the least odds of what a row without a weight chooses
_WEIGHTED = re.compile(r"(.*?)\s*<(-?\d+(?:\.\d+)?)>")
_STRESS_PLACE = re.compile(rf"{STRESS}(-?[1-9])")
_TAG = re.compile(r"\+(\w+)")
_NO_PAUSE = frozenset("\"'“”„‘’«»")
_SENTENCE_ENDS = frozenset(".!?…")
_EDGE = Neighbour("", "")


class Rule(NamedTuple):
    word: Context | None  # what the word itself must be, beyond the key that the rule is filed under
    reading: str
    weight: float | None
    before: Context
    after: Context
    example: str
    line: int


def tags_of(analysis: str) -> list[str]:
    return _TAG.findall(analysis)


class Homographs:
    """A table of: words, reading, what stands before, what stands after, example.

    Without `spaced`, a context's text may begin or end inside a word. `tags` finds those of an analysis. A `tagger`
    gives each word's tags in place of its best reading.
    """

    def __init__(
        self,
        path: Path,
        *,
        spaced: bool = True,
        tags: Callable[[str], Sequence[str]] = tags_of,
        tagger: Tagger | None = None,
    ) -> None:
        self.path, self.spaced, self._tags, self._tagger = path, spaced, tags, tagger
        self.rules: dict[str, list[Rule]] = {}  # by word, with the general ones in their places
        self.rows: list[Rule] = []
        self._general: list[Rule] = []  # for endings, or for any word with several readings
        self._general_words: list[str] = []
        self._is_split = lru_cache(maxsize=1 << 14)(self._general_rule_splits)
        classes: dict[str, str] = {}
        for number, line in _lines(path):
            try:
                self._add(line, number, classes)
            except ValueError as error:
                raise GrammarError(f"{place(path, number)}: {error}.") from None
        self._may_be_general = any_of(self._general_words).match

    def rank(self, tokens: list[Token]) -> list[Token]:
        """From left to right, so a rule sees what was chosen before its word."""
        if not any(self._is_open(word) for token in tokens for word in token.words):
            return tokens
        ranked = list(tokens)
        neighbours, places = self._neighbours(tokens)
        for at, (number, index) in places.items():
            token = ranked[number]
            word = token.words[index]
            if self._is_open(word) and (readings := self.ranked(word.readings, neighbours, at)) is not word.readings:
                words = (*token.words[:index], word._replace(readings=tuple(readings)), *token.words[index + 1 :])
                ranked[number] = token._replace(words=words)
                if not self._tagger:
                    neighbours[at] = self._neighbour(ranked, number, index)
        return ranked

    def ranked(self, readings: Sequence[Reading], words: Sequence[Neighbour], at: int) -> Sequence[Reading]:
        """The readings of `words[at]`, best first; the very same object if no row fits."""
        factors: dict[int, float] = {}
        for rule in self._fitting(words, at, at + 1):
            chosen = [number for number, reading in enumerate(readings) if self.selects(rule.reading, reading)]
            if rule.weight is not None:
                factors = dict.fromkeys(chosen, exp(rule.weight)) | factors
            elif chosen:
                shares = [reading.probability * factors.get(number, 1) for number, reading in enumerate(readings)]
                own = sum(shares[number] for number in chosen) or 1e-9
                boost = max(1.0, _DECIDED * (sum(shares) - own) / own)
                factors |= {number: factors.get(number, 1) * boost for number in chosen}
                break
        if not factors:
            return readings
        shares = [max(reading.probability, 1e-9) * factors.get(number, 1) for number, reading in enumerate(readings)]
        order = sorted(range(len(readings)), key=lambda number: -shares[number])
        return [readings[number]._replace(probability=shares[number] / sum(shares)) for number in order]

    def reading(self, words: Sequence[Neighbour], start: int, end: int) -> str | None:
        """The reading cell of the first row that fits `words[start:end]`, for a language that makes readings of it."""
        if not self._general and "".join([word.text for word in words[start:end]]) not in self.rules:
            return None
        return next((rule.reading for rule in self._fitting(words, start, end)), None)

    def selects(self, cell: str, reading: Reading) -> bool:
        return any(self._describes(alternative, reading) for alternative in cell.split())

    def failed_examples(self, analyze: Callable[[str], Sentence]) -> Iterator[str]:
        """In its example, a row must fit the marked word, and that word must get the row's reading."""
        for rule in self.rows:
            where, parts = place(self.path, rule.line), rule.example.split(_MARK)
            if len(parts) != 3:
                yield f"{where}: the row needs an example, with {_MARK} on both sides of the word."
                continue
            tokens = list(analyze("".join(parts)).tokens)
            neighbours, places = self._neighbours(tokens)
            found = [
                tokens[number].words[index].readings[:1]
                for at, (number, index) in places.items()
                if tokens[number].start <= len(parts[0]) < tokens[number].end
                and any(fitting.line == rule.line for fitting in self._fitting(neighbours, at, at + 1))
            ]
            if not found:
                yield f'{where}: the row does not fit "{rule.example}".'
            elif not any(self.selects(rule.reading, best) for readings in found for best in readings):
                got = " ".join(f"{best.ipa} {best.analysis}" for best in found[0]) or "no reading"
                yield f'{where}: "{rule.example}" should give {rule.reading}, but gives {got}.'

    def _is_open(self, word: Word) -> bool:
        return len(word.readings) > 1 and (
            word.word in self.rules or (bool(self._may_be_general(word.word)) and self._is_split(word))
        )

    def _general_rule_splits(self, word: Word) -> bool:
        """Whether some general row chooses among the word's readings. Most lines then need no neighbours at all."""
        cells = {rule.reading for rule in self._general}
        return any(len({self.selects(cell, reading) for reading in word.readings}) > 1 for cell in cells)

    def _fitting(self, words: Sequence[Neighbour], start: int, end: int) -> Iterator[Rule]:
        text = "".join([word.text for word in words[start:end]])
        itself = written([Neighbour(text, words[start].tag)])
        rules = [rule for rule in self.rules.get(text, self._general) if not rule.word or rule.word.fits(itself)]
        if rules:
            with_line = any(rule.before.sees_line or rule.after.sees_line for rule in rules)
            before, after = sides(words, start, end, with_line)
            yield from (rule for rule in rules if rule.before.fits(before) and rule.after.fits(after))

    def _describes(self, wanted: str, reading: Reading) -> bool:
        if wanted.startswith("/"):
            return wanted.strip("/").replace(SYLLABLE_BREAK, "") in reading.ipa.replace(SYLLABLE_BREAK, "")
        if match := _STRESS_PLACE.fullmatch(wanted):
            syllables, number = reading.pronunciation.syllables, int(match[1])
            return abs(number) <= len(syllables) and syllables[number - (number > 0)].stressed
        lemma, *tags = wanted.split("+")
        has_lemma = not lemma or lemma == reading.analysis.partition("+")[0]
        return has_lemma and set(tags).issubset(self._tags(reading.analysis))

    def _neighbours(self, tokens: list[Token]) -> tuple[list[Neighbour], dict[int, tuple[int, int]]]:
        """The line as rules see it, and (token, word within it) for those of its items that are words."""
        neighbours: list[Neighbour] = []
        places = {}
        sentences: list[dict[int, str]] = [{}]
        for number, token in enumerate(tokens):
            for index, word in enumerate(token.words):
                places[len(neighbours)] = number, index
                sentences[-1][len(neighbours)] = token.text if token.text.lower() == word.word else word.word
                neighbours.append(self._neighbour(tokens, number, index))
            if not token.words and token.text not in _NO_PAUSE and not _is_hyphen(tokens, number):
                neighbours.append(_EDGE)
                if token.text in _SENTENCE_ENDS:
                    sentences.append({})
        if self._tagger:
            for sentence in sentences:
                for at, tag in zip(sentence, self._tagger(list(sentence.values())), strict=True):
                    neighbours[at] = Neighbour(neighbours[at].text, f"{tag}+{neighbours[at].tag}")
        return neighbours, places

    def _neighbour(self, tokens: list[Token], number: int, index: int) -> Neighbour:
        token = tokens[number]
        word = token.words[index]
        tags = [*self._tags(word.readings[0].analysis)] if word.readings and not self._tagger else []
        tags += {f"{tag}?" for reading in word.readings for tag in self._tags(reading.analysis)}
        tags += ["Capital"] * token.text[0].isupper() + ["Digits"] * any(map(str.isdigit, token.text))
        tags += ["Capitals"] * (len(token.text) > 1 and token.text.isupper())
        return Neighbour(word.word, "+".join(tags + ["Hyphen"] * _is_hyphen(tokens, number - 1)))

    def _add(self, line: str, number: int, classes: dict[str, str]) -> None:
        if definition := re.fullmatch(rf"({CLASS}\w+)\s*=(.+)", line):
            name, members = definition.groups()
            if name in classes:
                raise ValueError(f"{name} is defined twice")
            for member in members.split():
                Context(f"{ANY_LETTERS}_{member}", classes)  # a mistake is reported at this line, not at a use
            classes[name] = members
            return
        cells = [cell.strip() for cell in line.rstrip().split("\t")]
        if not 2 <= len(cells) <= 5 or not all(cells[:2]):
            raise ValueError("expected words, reading, before, after and example, separated by tabs")
        words, reading, before, after, example = cells + [""] * (5 - len(cells))
        weighted = _WEIGHTED.fullmatch(reading)
        if weighted and abs(float(weighted[2])) > 50:
            raise ValueError("a weight lies between -50 and 50")
        items = list(_members(words, classes))
        keys = dict.fromkeys(item.partition("+")[0] for item in items if not item.startswith("!"))
        is_general = not keys or any(not key or ANY_LETTERS in key for key in keys)
        is_plain = not is_general and all(item in keys and item == item.lower() for item in items)
        rule = Rule(
            None if is_plain or (not self.spaced and not is_general) else Context(words, classes),
            weighted[1] if weighted else reading,
            float(weighted[2]) if weighted else None,
            Context(before, classes, backwards=True, spaced=self.spaced),
            Context(after, classes, spaced=self.spaced),
            example,
            number,
        )
        self.rows.append(rule)
        if is_general:
            self._general_words += [key or ANY_LETTERS for key in keys] or [ANY_LETTERS]
            for rules in (self._general, *self.rules.values()):
                rules.append(rule)
        else:
            for key in keys:
                self.rules.setdefault(key, list(self._general)).append(rule)


def _members(cell: str, classes: dict[str, str]) -> Iterator[str]:
    for item in cell.split():
        name, plus, tags = item.partition("+")
        if name in classes:
            yield from (member + plus + tags for member in _members(classes[name], classes))
        elif name.startswith(CLASS):
            raise ValueError(f"no class {name} is defined above this line")
        else:
            yield item


def _is_hyphen(tokens: list[Token], number: int) -> bool:
    """A dash has a space beside it."""
    if not 0 < number < len(tokens) - 1 or tokens[number].text != "-":
        return False
    return tokens[number - 1].end + 1 == tokens[number + 1].start


def _lines(path: Path) -> Iterator[tuple[int, str]]:
    try:
        text = path.read_text(encoding="utf-8-sig")
    except OSError as error:
        raise GrammarError(f"{path}: {error.strerror}.") from None
    except UnicodeError:
        raise GrammarError(f"{path}: it is not UTF-8. Save it in that encoding.") from None
    for number, line in enumerate(unicodedata.normalize("NFC", text).splitlines(), 1):
        if re.fullmatch(r"format \d+", line.strip()):
            if line.strip() != _FORMAT:
                raise GrammarError(f"{place(path, number)}: this Hece reads {_FORMAT} only. Upgrade it.")
        elif line.strip() and not line.lstrip().startswith("#"):
            yield number, line

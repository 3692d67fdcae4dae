"""Phrase stress: which words yield their accent to a neighbour, and which move it. See docs/accents.md."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from lexicon.contexts import ANY_LETTERS, Neighbour, any_of, written
from lexicon.errors import GrammarError, place
from lexicon.homographs import Homographs, Rule, tags_of
from lexicon.language import Language
from lexicon.records import STRESS, Pronunciation, Sentence, Token, Word

UNACCENTED, ACCENTED = "0", "1"
_EFFECT = re.compile(rf"[01]|{STRESS}-?[1-9]")
_EDGE = written([Neighbour("", "")])
_REACH = 12
_MOVED_SHARE = 0.8  # of the reading whose stress has moved; the word's own readings keep the rest
_MARK = "▁"
_ANY_WORD = "·"


class _Seen(NamedTuple):
    """A word as the rules see it from either side, and those that are about it."""

    ahead: str
    behind: str
    rules: list[Rule]


class Accents(Homographs):
    """A table in the form of the homograph rules, with an effect in place of the reading."""

    def __init__(self, path: Path, language: Language) -> None:
        super().__init__(path)
        self._language = language
        self._seen = lru_cache(maxsize=1 << 15)(self._see)
        self._seen_alike = lru_cache(maxsize=1 << 13)(self._see_named)
        self._named_tags = lru_cache(maxsize=1 << 13)(self._name_tags)
        contexts = [one for rule in self.rows for one in (rule.word, rule.before, rule.after) if one]
        texts = {text for one in contexts for text in one.texts if text.strip(ANY_LETTERS)}.union(self.rules)
        self._texts, self._known_tags = texts, {tag for one in contexts for tag in one.tags}
        self._is_by_ending = any_of(sorted(text for text in texts if ANY_LETTERS in text))
        for rule in self.rows:
            if not _EFFECT.fullmatch(rule.reading) or rule.weight is not None:
                raise GrammarError(
                    f"{place(path, rule.line)}: the second cell is 0, 1, or a syllable such as {STRESS}-2."
                )
            if rule.before.sees_line or rule.after.sees_line:
                raise GrammarError(f"{place(path, rule.line)}: an accent rule cannot use ~. Use … or END_….")

    def apply(self, tokens: list[Token]) -> list[Token]:
        """The tokens must have their phrase breaks."""
        changed = list(tokens)
        for number, index, rule in self._decisions(tokens):
            words = changed[number].words
            word = words[index]
            if rule.reading in (UNACCENTED, ACCENTED):
                word = Word(word.word, word.readings, rule.reading == ACCENTED)
            else:
                word = self._moved(word, int(rule.reading[1:]))
            changed[number] = changed[number]._replace(words=(*words[:index], word, *words[index + 1 :]))
        return changed

    def failed_examples(self, analyze: Callable[[str], Sentence]) -> Iterator[str]:
        """In its example, a row must be the first that fits the marked word."""
        for rule in self.rows:
            tokens, at = list(analyze(rule.example.replace(_MARK, "")).tokens), rule.example.find(_MARK)
            if not any(own is rule and tokens[number].start == at for number, _, own in self._decisions(tokens)):
                where = place(self.path, rule.line)
                yield f'{where}: the row does not decide the word between {_MARK} in "{rule.example}".'

    def _decisions(self, tokens: list[Token]) -> Iterator[tuple[int, int, Rule]]:
        """(token, word within it, the first row that fits)."""
        ahead, behind, asking = [_EDGE], [_EDGE], []
        last = ""
        for number, token in enumerate(tokens):
            if token.phrase_break:
                ahead.append(_EDGE)
                behind.append(_EDGE)
                last = ""
            for index, word in enumerate(token.words):
                analysis = word.readings[0].analysis if word.readings else ""
                seen = self._seen(word.word, analysis, token.text[0].isupper(), word.word == last)
                if seen.rules:
                    asking.append((number, index, len(ahead), seen.rules))
                ahead.append(seen.ahead)
                behind.append(seen.behind)
                last = word.word
        ahead.append(_EDGE)
        for number, index, at, rules in asking:
            before, after = "".join(behind[max(0, at - _REACH) : at][::-1]), "".join(ahead[at + 1 : at + 1 + _REACH])
            for rule in rules:
                if rule.before.fits(before) and rule.after.fits(after):
                    yield number, index, rule
                    break

    def _see(self, text: str, analysis: str, has_capital: bool, is_repeated: bool) -> _Seen:
        """Most words differ only in what no row names, and so share one answer."""
        lemma, plus, rest = analysis.partition("+")
        tags = self._named_tags(plus + rest) + "+Capital" * has_capital + "+Repeated" * is_repeated
        if (own := f"={self._language.lower(lemma).replace(' ', '')}") in self._known_tags:
            tags += f"+{own}"
        return self._seen_alike(text if text in self._texts or self._is_by_ending.match(text) else _ANY_WORD, tags[1:])

    def _name_tags(self, tags: str) -> str:
        return "".join([f"+{tag}" for tag in tags_of(tags.rpartition("^DB")[2]) if tag in self._known_tags])

    def _see_named(self, text: str, tags: str) -> _Seen:
        word = [Neighbour(text, tags)]
        ahead = written(word)
        rules = [rule for rule in self.rules.get(text, self._general) if not rule.word or rule.word.fits(ahead)]
        return _Seen(ahead, written(word, backwards=True), rules)

    def _moved(self, word: Word, number: int) -> Word:
        best = word.readings[0]
        syllables = best.pronunciation.syllables
        at = number - 1 if number > 0 else len(syllables) + number
        if not 0 <= at < len(syllables) or syllables[at].stressed:
            return word
        said = Pronunciation.from_syllables([own._replace(stressed=n == at) for n, own in enumerate(syllables)])
        moved = self._language.reading_from_phones(best.analysis, said, best.source)
        own = (reading._replace(probability=reading.probability * (1 - _MOVED_SHARE)) for reading in word.readings)
        return word._replace(readings=(moved._replace(probability=_MOVED_SHARE, morphemes=best.morphemes), *own))

"""Accent phrases: a word with those that lean on it rises once, and falls once at most."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import GrammarError
from lexicon.languages.ja.kana import Sound, morae
from lexicon.unspaced import read_rows

HIGH, LOW = "˥", "˩"
_EFFECTS = ("keeps", "falls", "lends", "shares", "levels", "flattens", "final")
_KEEPS, _FALLS, _LENDS, _SHARES, _LEVELS, _FLATTENS, _FINAL = _EFFECTS
_STEM_ENDS = frozenset("いきぎしちびみりえけげせべめれ寝")
_LEVELLED = ("日本", "昨日")  # their accent is on a long last syllable


class Member(NamedTuple):
    text: str
    lemma: str
    tag: str
    sound: Sound
    follows_space: bool = False


class Phrase(NamedTuple):
    sound: Sound
    size: int  # in words


class _Rule(NamedTuple):
    words: frozenset[str]
    hosts: frozenset[str]
    effect: str
    mora: int


class Phrases:
    """`as_one_word` gives the sound of a text that is one word, for transcripts that are divided more finely."""

    def __init__(self, path: Path, as_one_word: Callable[[str], Sound | None]) -> None:
        self._as_one_word = as_one_word
        self._rules = []
        for words, hosts, happens, _ in read_rows(path, 4):
            effect, _, mora = happens.partition(" ")
            if effect not in _EFFECTS:
                raise GrammarError(f'{path}: "{effect}" is none of: {", ".join(_EFFECTS)}.')
            self._rules.append(_Rule(frozenset(words.split()), frozenset(hosts.split()), effect, int(mora or 0)))
        self._rules_of = lru_cache(maxsize=1 << 14)(self._find_rules)

    def divide(self, clause: Sequence[Member]) -> list[Phrase]:
        phrases: list[Phrase] = []
        host = None
        for word, size in self._rejoined(clause):
            names = _names(host) if host else frozenset[str]()
            rule = next((one for one in self._rules_of(word) if not one.hosts or one.hosts & names), None)
            if host and rule and rule.effect != _FINAL and not (rule.effect == _SHARES and phrases[-1].sound.accent):
                before = phrases.pop()
                phrases.append(Phrase(_extended(before.sound, word.sound, rule, names), before.size + size))
            elif host and rule and rule.effect == _FINAL and not word.sound.accent:
                phrases.append(Phrase(word.sound._replace(accent=len(morae(word.sound.kana))), size))
            else:
                phrases.append(Phrase(word.sound, size))
            host = word
        return phrases

    def pitches(self, word: Member) -> Iterator[str]:
        """All that `divide` can give the word, unless it is part of a longer one."""
        length = len(morae(word.sound.kana))
        yield pitch(word.sound)
        if "+Adj" in _names(word) and not word.sound.accent:
            yield pitch(word.sound.falling_at(length - 1))
        elif word.lemma in _LEVELLED or any(r.effect == _FLATTENS and r.hosts & _names(word) for r in self._rules):
            yield pitch(Sound(word.sound.kana))
        for rule in self._rules_of(word):
            if rule.effect != _FINAL:
                high = (rule.mora or word.sound.accent or length) if rule.effect in (_LENDS, _SHARES) else length
                yield LOW * length
                yield (HIGH * high).ljust(length, LOW)[:length]

    def _find_rules(self, word: Member) -> list[_Rule]:
        names = {word.text, word.lemma, f"+{word.tag}", f"{word.lemma}+{word.tag}"}
        return [rule for rule in self._rules if rule.words & names]

    def _rejoined(self, clause: Sequence[Member]) -> list[tuple[Member, int]]:
        """With 東京 大学 and 食べ ます as the words that they would be without the space, and their sizes."""
        words: list[tuple[Member, int]] = []
        for word in clause:
            if words and word.follows_space:
                before, size = words[-1]
                sound = self._as_one_word(before.text + word.text)
                if sound and len(morae(sound.kana)) == len(morae(before.sound.kana)) + len(morae(word.sound.kana)):
                    words[-1] = before._replace(text=before.text + word.text, sound=sound), size + 1
                    continue
            words.append((word, 1))
        return words


def pitch(sound: Sound) -> str:
    """A mark for each mora."""
    length = len(morae(sound.kana))
    if sound.accent == 1:
        return HIGH.ljust(length, LOW)
    return LOW.ljust(sound.accent or length, HIGH).ljust(length, LOW)


def _names(host: Member) -> frozenset[str]:
    tag = host.tag
    if tag in ("Verb", "Adj", "Aux") and host.text.endswith(("て", "で")) and len(host.text) > 1:
        tag = "Te"
    elif tag == "Verb" and host.text.endswith(("ない", "たい")):
        tag = "Adj"
    elif tag == "Adj" and not host.text.endswith(("い", "た", "く")):
        tag = "Noun"  # 静か, 可能
    is_stem = tag == "Verb" and host.text[-1] in _STEM_ENDS
    return frozenset((host.lemma, host.text, f"+{tag}", *["+Stem"] * is_stem))


def _extended(phrase: Sound, word: Sound, rule: _Rule, host: frozenset[str]) -> Sound:
    length, whole = len(morae(phrase.kana)), Sound(phrase.kana + word.kana, phrase.accent)
    is_final = phrase.accent == length > 1 or not host.isdisjoint(_LEVELLED)
    if rule.effect == _FLATTENS or (rule.effect == _LEVELS and is_final):
        return Sound(whole.kana)
    if phrase.accent or rule.effect in (_KEEPS, _LEVELS):
        return whole
    if rule.effect == _FALLS:
        return whole.falling_at(length - ("+Adj" in host and length > 1))
    own = rule.mora or word.accent
    return whole._replace(accent=own and length + own)

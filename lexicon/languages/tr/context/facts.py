"""The facts about a word's place in its line that the context model weighs."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, lru_cache
from math import exp, log
from pathlib import Path

from lexicon.candidates import PUNCTUATION, WORD
from lexicon.languages.tr.context.shapes import Profile
from lexicon.languages.tr.forms import VOWELS, context
from lexicon.languages.tr.frequencies import Frequencies
from lexicon.records import Token, Word

WINDOW = 8  # words to either side; it keeps the work linear
_STOPS = frozenset(".!?…:;")
_OPENING = frozenset('^"“«') | _STOPS
_CUES = Path(__file__).parents[1] / "data" / "context-cues.tsv"


class Line:
    """A line's words, with what stands between them."""

    __slots__ = ("capitals", "endings", "profiles")

    def __init__(self, tokens: list[Token], profile_of: Callable[[Word], Profile]) -> None:
        self.profiles: list[Profile] = []
        self.capitals: list[str] = []  # initial, capital or lower; nothing in a line of one case
        marks: list[str] = []  # the punctuation after each word
        text = "".join([token.text for token in tokens if token.kind == WORD])
        is_cased, is_first = not (text.islower() or text.isupper()), True
        for token in tokens:
            if token.kind == PUNCTUATION:
                is_first = is_first or token.text[0] in _OPENING
                if marks and not marks[-1]:
                    marks[-1] = token.text[0]
            for word in token.words:
                is_capital = token.text[0].isupper()
                capital = "lower" if not is_capital else "initial" if is_first else "capital"
                self.capitals.append(capital if is_cased and token.kind == WORD else "")
                self.profiles.append(profile_of(word))
                marks.append("")
                is_first = False
        # A line that ends without a stop is a transcript: a clause may end anywhere, and a comma is a pause.
        is_transcript = bool(marks) and marks[-1] in ("", ",")
        none, comma = ("unknown", "pause") if is_transcript else ("none", "comma")
        self.endings = [
            none if not mark else "cry" if mark == "!" else "stop" if mark in _STOPS else comma for mark in marks
        ]
        if is_transcript:
            self.endings[-1] = "end"

    def neighbours(self, at: int) -> tuple[Profile | None, Profile | None]:
        """Those that no punctuation parts from the word."""
        endings, profiles = self.endings, self.profiles
        return (
            profiles[at - 1] if at and endings[at - 1] in ("none", "unknown") else None,
            profiles[at + 1] if endings[at] in ("none", "unknown") else None,
        )

    def near(self, at: int) -> tuple[str, ...]:
        """All that decides among readings that sound alike."""
        previous, following = self.neighbours(at)
        return (
            previous.sign if previous else "",
            following.sign if following else "",
            self.endings[at],
            self.capitals[at],
        )

    def facts(self, at: int) -> list[str]:
        """For a word whose readings differ in sound."""
        ending, capital = self.endings[at], self.capitals[at]
        previous, following = self.neighbours(at)
        before, after = self._before(at), self._after(at)
        facts = ["any", f"ending {ending}", f"capital {capital}", *before, *after, f"{before[0]} {ending}"]
        if capital == "capital":  # among other capitals it may be a common word in a title
            around = self.capitals[at - 1 : at + 2 : 2]
            facts.append(f"capital {'in a title' if 'capital' in around else 'alone'}")
        if previous:
            facts += f"previous {previous.word.word}", f"after {previous.tag}", f"after {previous.tag} {ending}"
            facts += [f"previous {cue}" for cue in cues(previous.word.word)]
        if following:
            facts += f"next {following.word.word}", f"before {following.tag}", f"before {following.tag} {ending}"
            facts += [f"next {cue}" for cue in cues(following.word.word)]
            facts.append(f"capitals {capital} {self.capitals[at + 1]}")
            if not following.is_predicate and (second := self.neighbours(at + 1)[1]):
                facts.append(f"before {following.tag} {second.shapes[0].group}")
        for other in self.profiles[max(0, at - WINDOW) : at + WINDOW + 1]:
            if other is not self.profiles[at]:
                facts += [f"around {cue}" for cue in cues(other.word.word)]
        return list(dict.fromkeys(facts))

    def _before(self, at: int) -> list[str]:
        """What the clause holds so far: an object or a subject that still awaits its predicate.

        A clause begins after punctuation, after a predicate, or at a word such as ama.
        """
        facts, start, is_claimed = [], at, False
        while start and at - start < WINDOW and self.endings[start - 1] in ("none", "unknown", "pause"):
            other = self.profiles[start - 1]
            if other.is_predicate:
                break
            start -= 1
            own = cues(other.word.word)
            facts += [f"clause {cue}" for cue in own]
            if other.sign != other.tag or other.tag == "Adv":
                facts.append(f"clause {other.word.word}")
            is_claimed = is_claimed or "Verb:" in other.shapes[0].fine  # a participle takes the cases before it
            if not is_claimed:
                facts.append(f"clause {other.tag[:3]}")
            if "@link" in own:
                break
        earlier = self.profiles[start - 1] if start else None
        facts.append(f"earlier {earlier.shapes[0].coarse if earlier and earlier.is_predicate else start > 0}")
        return [f"depth {min(at - start, 3)}", *facts]

    def _after(self, at: int) -> list[str]:
        """Where the next predicate is, and whether a clause of its own seems to begin before it."""
        ending, facts = self.endings[at], list[str]()
        if ending in ("cry", "stop", "end"):
            return facts
        side = "beyond" if ending in ("comma", "pause") else "ahead"
        for place in range(at + 1, min(len(self.profiles), at + WINDOW + 1)):
            other = self.profiles[place]
            if other.is_predicate:
                shape, distance = other.shapes[0], min(place - at, 3)
                return [*facts, f"{side} {distance} {shape.person}", f"{side} {shape.coarse}", f"{side} {shape.person}"]
            facts += [f"{side} {cue}" for cue in cues(other.word.word)]
            if other.tag.startswith("Nom"):
                facts.append(f"{side} {other.tag}")
            if self.endings[place] not in ("none", "unknown"):
                return [*facts, f"{side} {self.endings[place]} {min(place - at, 3)}"]
        return facts


def near_facts(previous: str, following: str, ending: str, capital: str) -> list[str]:
    return ["~any", f"~after {previous}", f"~before {following}", f"~ending {ending}", f"~capital {capital}"]


def word_facts(word: str, frequencies: Frequencies) -> list[str]:
    """How often the word's relatives occur beside it tells what it mostly is: gelin has gelini, and bakın no bakını."""
    facts = [f"word {word}"] + ["apostrophe"] * ("'" in word)
    own = exp(-frequencies.cost(word))
    if not own:
        return [*facts, "rare"]
    vowel = context(word)[0]
    high, low = {"a": "ı", "e": "i"}.get(vowel, vowel), "a" if vowel in "aıu" else "e"
    if word[-1] in VOWELS:
        relatives = {"inflected": [f"{word}l{low}r", f"{word}n{high}n", f"{word}l{low}r{'ı' if low == 'a' else 'i'}"]}
        if word[-2:] in ("ma", "me"):
            relatives["order"] = [f"{word}y{high}n"]
    else:
        relatives = {"inflected": [word + high, word + low, f"{word}{high}n", f"{word}l{low}"]}
        if word[-1] == "m":
            stem = re.sub("ğ$", "k", word[:-2].removesuffix("y"))
            relatives["persons"] = [f"{stem}s{high}n", f"{stem}s{high}n{high}z", f"{word[:-1]}z"]
    for name, words in relatives.items():
        ratio = sum(exp(-frequencies.cost(relative)) for relative in words) / own
        facts.append(f"{name} {max(-5, min(1, round(log(ratio)))) if ratio else 'none'}")
    return facts


@cache
def _cue_classes() -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    """By whole word, and by beginning."""
    whole: dict[str, list[str]] = {}
    beginnings: dict[str, list[str]] = {}
    for line in _CUES.read_text(encoding="utf-8").splitlines():
        name, _, members = line.partition("\t")
        for member in members.split() if not line.startswith("#") else ():
            (beginnings if member.endswith("*") else whole).setdefault(member.rstrip("*"), []).append(f"@{name}")
    return whole, beginnings


@lru_cache(maxsize=1 << 15)
def cues(word: str) -> list[str]:
    """The classes of context-cues.tsv that have the word."""
    whole, beginnings = _cue_classes()
    return whole.get(word, []) + [name for end in range(2, len(word) + 1) for name in beginnings.get(word[:end], ())]

"""The Turkish words that a word typed without Turkish letters may be: cok is çok, and su is su or şu."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import exp, log

from lexicon.fst.bundle import Bundle
from lexicon.fst.lookup import SCALE
from lexicon.fst.stems import StemTable
from lexicon.languages.tr.forms import context, lower
from lexicon.languages.tr.frequencies import letterless
from lexicon.languages.tr.words import Words

_MAY_BE = {"c": "cç", "g": "gğ", "i": "iı", "o": "oö", "s": "sş", "u": "uü", "I": "ıi"}
_STRETCHED = re.compile(r"([aeiou])\1\1+")
_MODEL_SHARE = 0.2  # of a word's probability comes from its root and suffixes, the rest from its own count
_UNLISTED = 14.0  # the least cost of a word that the frequency list lacks
_BEAM = 6.0
_LONGEST = 40
_FEWEST_TELLING, _LEAST_SHARE = 3, 0.03  # different words that lack their letters, and their share of all


class Spellings:
    def __init__(self, words: Words) -> None:
        self._words = words
        self._tables = [(StemTable(bundle), bundle) for bundle in words.bundles]
        self._advance = lru_cache(maxsize=1 << 16)(words.affixes.advance)

    def of(self, typed: str) -> list[tuple[str, float]]:
        """With their capitals and costs, cheapest first. Never empty."""
        if len(typed) > _LONGEST or len(lower(typed)) != len(typed):
            return [(typed, 0.0)]
        if run := _STRETCHED.search(typed):  # cooook
            at, more = run.start(), len(run[0]) - 1
            found = self.of(typed[: at + 1] + typed[run.end() :])
            return [(word[:at] + word[at] * more + word[at:], cost) for word, cost in found]
        choices = [_MAY_BE.get(letter if letter == "I" else lower(letter), lower(letter)) for letter in typed]
        listed = {
            word: cost
            for word, cost in self._words.frequencies.spellings(letterless(lower(typed))).items()
            if all(map(str.__contains__, choices, word))
        }
        costs = {}
        for word in {*self._parsable(choices), *listed}:
            written = _with_capitals_of(typed, word)
            if (cost := self._cost(written, listed.get(word))) is not None:
                costs[written] = cost
        if not costs:
            return [(self._unknown(typed, choices), 0.0)]
        least = min(costs.values())
        return sorted(((word, cost - least) for word, cost in costs.items() if cost <= least + _BEAM), key=_by_cost)

    def _cost(self, written: str, counted: float | None) -> float | None:
        parses = self._words.known(written)
        modelled = sum(exp(-parse.cost / SCALE) for parse, _ in parses)
        if counted is None:
            return -log(_MODEL_SHARE * min(modelled, exp(-_UNLISTED) + modelled / 20)) if parses else None
        # The list has many words as they were typed, and is in lower case: a word's parses must bear its count out.
        return -log(_MODEL_SHARE * modelled + min(exp(-counted), 100 * modelled + exp(-counted) / 1000))

    def _parsable(self, choices: Sequence[str]) -> Iterator[str]:
        """Each stem that some choice of letters begins with, and each way to go on from it through the suffixes."""
        for table, bundle in self._tables:
            for stem in _beginnings(bundle, choices):
                for name in {found.continuation for found in table.spelled(stem)}:
                    state = self._words.affixes.entries.get(name, 0)
                    yield from (stem + rest for rest in self._suffixes(state, choices[len(stem) :]))

    def _suffixes(self, state: int, choices: Sequence[str]) -> set[str]:
        reached = {("", state)}
        for letters in choices:
            reached = {
                (text + letter, target)
                for text, source in reached
                for letter in letters
                for target, _ in self._advance(source, letter)
            }
            if not reached:
                break
        return {text for text, source in reached if self._advance(source, "", True)}

    def _unknown(self, typed: str, choices: Sequence[str]) -> str:
        """The root stays as it is, and the suffixes after an apostrophe follow its sound."""
        root, apostrophe, _ = typed.partition("'")
        word = re.sub("oglu$", "oğlu", lower(root.replace("I", "i")))
        if apostrophe:
            form = self._words.parses(_with_capitals_of(root, word))[0][0].form
            state = self._words.affixes.entries.get(f"Noun:{context(form)}", 0)
            word += min(
                self._suffixes(state, choices[len(root) :]), default=lower(typed[len(root) :].replace("I", "i"))
            )
        return _with_capitals_of(typed, word)


def _beginnings(stems: Bundle, choices: Sequence[str]) -> Iterator[str]:
    """The paths through the stems' trie that take one letter from each choice in turn."""
    labels, children = stems.ints("labels"), stems.ints("children")
    reached = [("", 0)]
    for letters in choices:
        reached = [
            (text + chr(labels[child]), child)
            for text, node in reached
            for child in range(children[node], children[node + 1])
            if chr(labels[child]) in letters
        ]
        yield from (text for text, _ in reached)


def advice(sample: Sequence[str], words: Words) -> list[str]:
    """A warning if enough of the words are frequent ones that lack their letters."""
    plain = re.findall(r"[^\W\d_]+(?:'[^\W\d_]+)?", " ".join(sample))
    counts = Counter(filter(str.isascii, plain))
    examples = list(filter(words.with_letters, counts))
    if len(examples) < _FEWEST_TELLING or sum(map(counts.__getitem__, examples)) < _LEAST_SHARE * len(plain):
        return []
    shown = ", ".join(f"{word} for {words.with_letters(word)}" for word in examples[:3])
    return [
        f"The text seems to be typed without Turkish letters ({shown}), so many words will be misread. "
        "Restore them with --option restore-letters."
    ]


def _with_capitals_of(typed: str, word: str) -> str:
    if typed.islower():
        return word
    pairs = zip(typed, word, strict=True)
    return "".join([letter.replace("i", "İ").upper() if given.isupper() else letter for given, letter in pairs])


def _by_cost(pair: tuple[str, float]) -> tuple[float, str]:
    return pair[1], pair[0]

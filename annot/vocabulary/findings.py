"""What a user should look over after `prepare`: coverage, guesses, ambiguous words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from itertools import compress, islice
from operator import not_

from annot.vocabulary.prepared import Batch
from annot.vocabulary.pronouncing import Heads, Pronounced
from lexicon.candidates import HINT
from lexicon.language import NOISE_PHONE
from lexicon.records import GUESS, USER, Pronunciation

MOST_GUESSES = 5000  # that get a sentence, and a row in the report
_CONTEXT = 120  # characters of a sentence on either side of its word


class Findings:
    def __init__(self, words: list[Pronounced], heads: Heads, merged: Collection[str] = ()) -> None:
        """The `merged` heads have the user's own pronunciations, whatever Hece would say."""
        if merged:
            words = [(w[0], w[1], USER, dict(islice(w[3].items(), 1))) if w[0] in merged else w for w in words]
        self.words, self.heads = words, heads
        self.guessed = sorted((word for word in words if word[2] == GUESS), key=lambda word: -word[1])
        self.ambiguous = sorted((word for word in words if len(word[3]) > 1), key=lambda word: -word[1])
        self.sentences: dict[str, str] = {}
        self._wanted = {word[0] for word in self.guessed[:MOST_GUESSES]}

    def find_sentences(self, batch: Batch) -> None:
        if not self._wanted:
            return
        has_wanted = map(not_, map(self._wanted.isdisjoint, map(str.split, batch.texts)))
        for text, written in compress(zip(batch.texts, batch.written, strict=True), has_wanted):
            for head in self._wanted.intersection(text.split()):
                self._wanted.remove(head)
                at = max(0, written.find(self.written(head))) if len(written) > 2 * _CONTEXT else 0
                start = max(0, at - _CONTEXT)
                end = start + 2 * _CONTEXT
                self.sentences[head] = "…" * (start > 0) + written[start:end].strip() + "…" * (end < len(written))

    def written(self, head: str) -> str:
        """With the capitals that it most often has."""
        return self.heads.forms(head)[0].partition(HINT)[0]

    def phone_counts(self) -> Counter[str]:
        """Over all tokens, by each word's likeliest pronunciation."""
        by_syllable: dict[str, int] = {}
        for _, count, _, shares in self.words:
            for syllable in next(iter(shares)).split(" . "):
                by_syllable[syllable] = by_syllable.get(syllable, 0) + count
        counts: Counter[str] = Counter()
        for syllable, count in by_syllable.items():
            for phone in Pronunciation(syllable).phones:
                counts[phone] += count
        del counts[NOISE_PHONE]
        return counts

"""Analyses each distinct word once, and gathers the words that a dictionary writes alike: Ordu and ordu."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterator
from functools import partial
from itertools import chain, islice
from operator import countOf, itemgetter

from annot.dictionary.vocabulary import Vocabulary
from annot.executor import Executor, analyzer_for, share_analyzer
from annot.progress import progress
from lexicon.analyzer import Analyzer, Settings
from lexicon.language import NOISE_PHONE
from lexicon.records import GUESS

# Head, count, source, and the probability of each notation, best first. A plain tuple: there is one for every word.
Pronounced = tuple[str, int, str, dict[str, float]]
_Form = tuple[int, str, str, dict[str, float]]  # negated count, spoken word, source, probabilities

_WORDS_A_CHUNK = 5000
_WORDS_IN_CACHE = 200  # whose results stay in the processor's cache until they are written


class Heads:
    """A vocabulary's dictionary heads, in order."""

    def __init__(self, vocabulary: Vocabulary, analyzer: Analyzer, left_out: Container[str] = ()) -> None:
        self._heard, self._analyzer = vocabulary.heard, analyzer
        # Lists side by side, a place for each spoken word. Walking them is far quicker than looking words up.
        words, counts = list(vocabulary.words), list(vocabulary.words.values())
        heads = analyzer.language.heads(words)
        order = sorted(range(len(heads)), key=_sort_keys(heads).__getitem__)
        if left_out:
            order = [at for at in order if heads[at] not in left_out]
        self._heads, self._words = _in_order(heads, order), _in_order(words, order)
        self._counts = list(map(counts.__getitem__, order))

    def forms(self, head: str) -> list[str]:
        """The spoken words that the head stands for, the most frequent first."""
        places = range(bisect_left(self._heads, head), bisect_right(self._heads, head))
        return [self._words[at] for at in sorted(places, key=lambda at: (-self._counts[at], self._words[at]))]

    def analyses(self, head: str) -> dict[str, list[str]]:
        """By notation, best first."""
        found: dict[str, dict[str, None]] = {}
        for reading in chain.from_iterable(map(self._analyzer.language.readings, self.forms(head))):
            found.setdefault(reading.pronunciation.notation, {})[reading.analysis] = None
        return {notation: list(analyses) for notation, analyses in found.items()}

    def pronounce(self, executor: Executor, *, shown: bool = False) -> Iterator[Pronounced]:
        heads, heard = self._heads, self._heard
        variants = chain.from_iterable(self._variants(executor, shown))
        following = chain(islice(heads, 1, None), [None])
        alike: list[_Form] = []
        for (source, shares), head, next_head, word, count in zip(
            variants, heads, following, self._words, self._counts, strict=False
        ):
            if not shares:  # spoken noise, so that a dictionary lacks no word of its transcripts
                source, shares = GUESS, {NOISE_PHONE: 1.0}
            if head == next_head:
                alike.append((-count, word, source, shares))
            elif alike or (heard and word in heard):
                yield self._merged(head, sorted([*alike, (-count, word, source, shares)]))
                alike = []
            else:
                yield head, count, source, shares

    def _variants(self, executor: Executor, shown: bool) -> Iterator[list[tuple[str, dict[str, float]]]]:
        size = _WORDS_A_CHUNK if executor.has_workers else _WORDS_IN_CACHE
        chunks = (self._words[at : at + size] for at in range(0, len(self._words), size))
        with progress("Analysing", "words", len(self._words), shown=shown) as advance:
            for found in executor.map(partial(_variants_of, share_analyzer(self._analyzer)), chunks):
                advance(len(found))
                yield found

    def _merged(self, head: str, forms: list[_Form]) -> Pronounced:
        """Each form weighs as often as it occurs. Its probabilities out of context count as one more occurrence."""
        total = -sum(map(itemgetter(0), forms))
        _, _, source, first = forms[0]
        if len(first) == 1 and countOf(map(itemgetter(3), forms), first) == len(forms):
            return head, total, source, first
        shares: dict[str, float] = {}
        for negated_count, word, _, prior in forms:
            heard = self._heard.get(word, {})
            weights = {notation: share + heard.get(notation, 0.0) for notation, share in prior.items()}
            scale = -negated_count / (sum(weights.values()) or 1.0)
            for notation, weight in weights.items():
                shares[notation] = shares.get(notation, 0.0) + weight * scale
        ordered = sorted(shares.items(), key=itemgetter(1), reverse=True)
        return head, total, source, {notation: share / total for notation, share in ordered}


def _sort_keys(texts: list[str]) -> list[str]:
    """UTF-8 keeps the order of code points, and Python compares strings of one byte a character far faster."""
    return "\n".join(texts).encode(errors="surrogatepass").decode("latin-1").split("\n")


def _in_order(texts: list[str], order: list[int]) -> list[str]:
    """Copies, which lie in memory in the order in which they will be read."""
    return "\n".join(map(texts.__getitem__, order)).split("\n") if order else []


def _variants_of(settings: Settings, words: list[str]) -> list[tuple[str, dict[str, float]]]:
    return analyzer_for(settings).variants_of(words)

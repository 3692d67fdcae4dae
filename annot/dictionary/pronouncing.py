"""Analyses each distinct word once, and gathers the words that a dictionary writes alike: Ordu and ordu."""

from __future__ import annotations

from collections.abc import Container, Iterator
from functools import partial
from itertools import chain
from operator import itemgetter

from annot.dictionary.vocabulary import Vocabulary
from annot.executor import Executor, analyzer_for, share_analyzer
from annot.progress import progress
from lexicon.analyzer import Analyzer, Settings
from lexicon.language import NOISE_PHONE
from lexicon.records import GUESS

# Head, count, source, and the probability of each notation, best first. A plain tuple: there is one for every word.
Pronounced = tuple[str, int, str, dict[str, float]]

_WORDS_A_CHUNK = 5000


class Heads:
    """A vocabulary's dictionary heads, in order."""

    def __init__(self, vocabulary: Vocabulary, analyzer: Analyzer, left_out: Container[str] = ()) -> None:
        self._vocabulary, self._analyzer = vocabulary, analyzer
        words = vocabulary.words
        heads = list(map(analyzer.language.head, words))
        self._form = dict(zip(heads, words, strict=True))
        self._forms: dict[str, list[str]] = {}  # only of the heads that have several, the most frequent first
        if len(self._form) < len(heads):
            for head, word in zip(heads, words, strict=True):
                if self._form[head] is not word:
                    self._forms.setdefault(head, [self._form[head]]).append(word)
            for forms in self._forms.values():
                forms.sort(key=lambda form: (-words[form], form))
        self.names = sorted([head for head in self._form if head not in left_out] if left_out else self._form)

    def forms(self, head: str) -> list[str]:
        """The spoken words that the head stands for."""
        return self._forms.get(head) or [self._form[head]]

    def analyses(self, head: str) -> dict[str, list[str]]:
        """By notation, best first."""
        found: dict[str, dict[str, None]] = {}
        for reading in chain.from_iterable(map(self._analyzer.language.readings, self.forms(head))):
            found.setdefault(reading.pronunciation.notation, {})[reading.analysis] = None
        return {notation: list(analyses) for notation, analyses in found.items()}

    def pronounce(self, executor: Executor, *, shown: bool = False) -> Iterator[Pronounced]:
        form_of, several, counts, heard = self._form, self._forms, self._vocabulary.words, self._vocabulary.heard
        groups = [self.names[at : at + _WORDS_A_CHUNK] for at in range(0, len(self.names), _WORDS_A_CHUNK)]
        results = executor.map(partial(_variants, share_analyzer(self._analyzer)), map(self._spoken, groups))
        with progress("Analysing", "words", len(self.names), shown=shown) as advance:
            for group, variants in zip(groups, map(iter, results), strict=True):
                for head in group:
                    if head in several or (heard and form_of[head] in heard):
                        yield self._merged(head, variants)
                    else:
                        source, probabilities = next(variants)
                        yield head, counts[form_of[head]], source, probabilities
                advance(len(group))

    def _spoken(self, heads: list[str]) -> list[str]:
        if self._forms.keys().isdisjoint(heads):
            return list(map(self._form.__getitem__, heads))
        return list(chain.from_iterable(map(self.forms, heads)))

    def _merged(self, head: str, variants: Iterator[tuple[str, dict[str, float]]]) -> Pronounced:
        """Each form weighs as often as it occurs. Its probabilities out of context count as one more occurrence."""
        total, sources = 0, []
        shares: dict[str, float] = {}
        for form in self.forms(head):
            source, prior = next(variants)
            count, heard = self._vocabulary.words[form], self._vocabulary.heard.get(form, {})
            weights = {notation: share + heard.get(notation, 0.0) for notation, share in prior.items()}
            scale = count / (sum(weights.values()) or 1.0)
            for notation, weight in weights.items():
                shares[notation] = shares.get(notation, 0.0) + weight * scale
            total += count
            sources.append(source)
        ordered = sorted(shares.items(), key=itemgetter(1), reverse=True)
        return head, total, sources[0], {notation: share / total for notation, share in ordered}


def _variants(settings: Settings, words: list[str]) -> list[tuple[str, dict[str, float]]]:
    """A word without a pronunciation is spoken noise, so that a dictionary lacks no word of its transcripts."""
    found = map(analyzer_for(settings).variants, words)
    return [(source, shares) if shares else (GUESS, {NOISE_PHONE: 1.0}) for source, shares in found]

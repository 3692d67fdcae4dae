"""What a user should look over after `prepare`: coverage, guesses, disputed roots, ambiguous words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from functools import cached_property, partial
from itertools import chain, islice
from operator import itemgetter
from typing import NamedTuple

from annot.batch.executor import Executor, analyzer_for, share_analyzer
from annot.vocabulary.entries import Pronounced
from annot.vocabulary.prepared import TEXT, WRITTEN, Batch
from annot.vocabulary.pronouncing import Heads
from lexicon.analyzer import Settings
from lexicon.candidates import HINT
from lexicon.fst.chunk_table import ChunkTable
from lexicon.language import NOISE_PHONE
from lexicon.records import GUESS, LEXICON, USER, Pronunciation

MOST_GUESSES = 5000  # that get a sentence, and a row in the report
_MOST_CHECKED = 20_000  # words that are searched for a disputed root
_CHECKS_A_CHUNK = 1000
_LEAST_SHARE = 0.01  # of a pronunciation that makes its word ambiguous
_CONTEXT = 120  # characters of a sentence on either side of its word


class Dispute(NamedTuple):
    """A root whose labellings disagree."""

    root: str
    rival: str  # the label that was ruled against
    tokens: int
    word: str  # its commonest in the corpus
    notation: str  # of that word


class Findings:
    def __init__(self, words: list[Pronounced], heads: Heads, executor: Executor, merged: Collection[str] = ()) -> None:
        """The `merged` heads have the user's own pronunciations, whatever Hece would say.

        The executor's workers look for disputes meanwhile, so it must stay open until `disputed` is read.
        """
        if merged:
            words = [(w[0], w[1], USER, dict(islice(w[3].items(), 1))) if w[0] in merged else w for w in words]
        self.words, self.heads = words, heads
        listed = [word for word in words if word[2] == LEXICON]
        self._checked = sorted(listed, key=itemgetter(1), reverse=True)[:_MOST_CHECKED]
        forms = [heads.forms(word[0])[0] for word in self._checked]
        chunks = [forms[at : at + _CHECKS_A_CHUNK] for at in range(0, len(forms), _CHECKS_A_CHUNK)]
        self._disputes = executor.start(partial(_disputes_of, share_analyzer(heads.analyzer)), chunks)
        self.guessed = sorted((word for word in words if word[2] == GUESS), key=lambda word: -word[1])
        likely = ((*word[:3], _likely(word[3])) for word in words if len(word[3]) > 1)
        # First come the words of which the likeliest pronunciation gets the most tokens wrong.
        self.ambiguous = sorted(
            (word for word in likely if len(word[3]) > 1), key=lambda word: word[1] * (max(word[3].values()) - 1)
        )
        self.sentences: dict[str, str] = {}
        self._wanted = {word[0] for word in self.guessed[:MOST_GUESSES]}

    def find_sentences(self, batch: Batch) -> None:
        if not self._wanted:
            return
        wanted = ChunkTable()
        wanted.read("\n".join([*self._wanted, ""]).encode())
        for row in dict.fromkeys(wanted.lines_with_known(batch.lines(b" ", TEXT))):
            text, written = batch.cell(row, TEXT), batch.cell(row, WRITTEN)
            for head in self._wanted.intersection(text.split()):
                self._wanted.remove(head)
                at = max(0, written.find(self.written(head))) if len(written) > 2 * _CONTEXT else 0
                start = max(0, at - _CONTEXT)
                end = start + 2 * _CONTEXT
                self.sentences[head] = "…" * (start > 0) + written[start:end].strip() + "…" * (end < len(written))

    @cached_property
    def disputed(self) -> list[Dispute]:
        """Among the commonest words, the most frequent first."""
        found: dict[str, Dispute] = {}
        for (head, count, _, shares), dispute in zip(self._checked, chain.from_iterable(self._disputes), strict=True):
            if dispute:
                known = found.get(dispute[0]) or Dispute(*dispute, 0, head, next(iter(shares)))
                found[known.root] = known._replace(tokens=known.tokens + count)
        return sorted(found.values(), key=lambda dispute: -dispute.tokens)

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


def _disputes_of(settings: Settings, words: list[str]) -> list[tuple[str, str] | None]:
    return list(map(analyzer_for(settings).language.dispute, words))


def _likely(shares: dict[str, float]) -> dict[str, float]:
    return {notation: share for notation, share in shares.items() if share >= _LEAST_SHARE}

"""Counts a corpus's spoken words, a chunk at a time."""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

from annot.batch.executor import analyzer_for
from annot.corpus import ReadContext, Utterance, utterances_of
from annot.corpus.chunks import Chunk
from annot.corpus.records import Lines, WordCounts
from lexicon.analyzer import Analyzer, Settings
from lexicon.blocks import BlockTranscriber
from lexicon.candidates import LONGEST_WORD
from lexicon.text.cleaning import clean
from lexicon.transcriber import Transcriber

_MOST_LISTED = 20_000  # distinct expansions or unreadable pieces; numbers alone have no end
_SHOWN = 8
_local = threading.local()


class Vocabulary:
    def __init__(self) -> None:
        self.utterances = 0
        self.words: dict[str, int] = {}  # as spoken, with capitals and hints
        self.unreadable: Counter[str] = Counter()
        self.expansions: Counter[tuple[str, str]] = Counter()
        self.heard: dict[str, dict[str, float]] = {}  # for an ambiguous word, how often context chose each notation
        self.failures: list[str] = []
        self.warnings: list[str] = []

    def __getstate__(self) -> dict[str, Any]:
        """One string pickles many times faster than as many as there are words."""
        return vars(self) | {"words": ("\n".join(self.words), list(self.words.values()))}

    def __setstate__(self, state: dict[str, Any]) -> None:
        words, counts = state["words"]
        vars(self).update(state, words=dict(zip(words.split("\n"), counts, strict=False)))

    def absorb(self, other: Vocabulary, context: ReadContext) -> None:
        self.utterances += other.utterances
        if self.words:
            words, count_of = self.words, self.words.get
            for word, count in other.words.items():
                words[word] = count_of(word, 0) + count
        else:
            self.words = other.words
        self.unreadable.update(other.unreadable)
        self.expansions.update(other.expansions)
        if len(self.unreadable) > 2 * _MOST_LISTED:
            self.unreadable = Counter(dict(self.unreadable.most_common(_MOST_LISTED)))
        if len(self.expansions) > 2 * _MOST_LISTED:
            self.expansions = Counter(dict(self.expansions.most_common(_MOST_LISTED)))
        for word, shares in other.heard.items():
            self.hear(word, shares.items())
        for failure in other.failures:
            context.failures.add(failure)
        for warning in other.warnings:
            context.warnings.add(warning)

    def hear(self, word: str, shares: Iterable[tuple[str, float]]) -> None:
        heard = self.heard.setdefault(word, {})
        for notation, share in shares:
            heard[notation] = heard.get(notation, 0.0) + share

    def warn_of_unreadable(self, context: ReadContext) -> None:
        if self.unreadable:
            shown = " ".join(piece[:20] for piece, _ in self.unreadable.most_common(_SHOWN))
            context.warnings.add(
                f"left out {self.unreadable.total():,} piece(s) of text that cannot be read as"
                f" {context.language.name}, such as: {shown}"
            )


class Listener:
    """One worker's means of turning lines into words."""

    def __init__(self, analyzer: Analyzer) -> None:
        self.analyzer = analyzer
        self.transcriber = Transcriber(analyzer)
        self.blocks = BlockTranscriber(self.transcriber)
        self._is_ambiguous: Callable[[str], bool] = lru_cache(maxsize=1 << 18)(
            lambda word: len(analyzer.variants(word).probabilities) > 1
        )

    def listen(self, line: str, words: tuple[str, ...], vocabulary: Vocabulary) -> None:
        """Notes which pronunciations this context favours. Only a line with an ambiguous word is searched."""
        if any(map(self._is_ambiguous, words)):
            for spoken, word in zip(words, self.analyzer.analyze(line).words, strict=False):
                if self._is_ambiguous(spoken):
                    vocabulary.hear(spoken, ((r.pronunciation.notation, r.probability) for r in word.readings))


def listener_for(settings: Settings) -> Listener:
    analyzer = analyzer_for(settings)
    listener: Listener | None = getattr(_local, "listener", None)
    if listener is None or listener.analyzer is not analyzer:
        listener = _local.listener = Listener(analyzer)
    return listener


def count_words(settings: Settings, in_context: bool, chunk: Chunk) -> Vocabulary:
    listener, vocabulary = listener_for(settings), Vocabulary()
    transcribe = listener.transcriber.transcribe
    if isinstance(chunk, WordCounts):
        vocabulary.words, vocabulary.unreadable = _count_listed(listener.transcriber, chunk)
        vocabulary.utterances = len(chunk.words)
    else:
        text = chunk.text if isinstance(chunk, Lines) else as_lines(chunk)
        vocabulary.utterances = chunk.size if isinstance(chunk, Lines) else len(chunk)
        vocabulary.words, vocabulary.unreadable, _ = listener.blocks.read(text)
        for line in text.split("\n") if in_context else ():
            listener.listen(line, transcribe(line).words, vocabulary)
    if overlong := [piece for piece in vocabulary.unreadable if len(piece) > LONGEST_WORD]:
        for piece in overlong:
            del vocabulary.unreadable[piece]
        for utterance in chunk if isinstance(chunk, list) else utterances_of(chunk):
            if len(clean(utterance.text).text) > LONGEST_WORD:
                vocabulary.failures += overlong_word(transcribe(utterance.text).unreadable, utterance.place)
    return vocabulary


def as_lines(utterances: Iterable[Utterance]) -> str:
    return "\n".join([utterance.text.replace("\n", " ") for utterance in utterances])


def _count_listed(transcriber: Transcriber, listed: WordCounts) -> tuple[dict[str, int], Counter[str]]:
    """The spoken words and unreadable pieces of a frequency list, whose chunks each stand alone."""
    words: dict[str, int] = {}
    unreadable: Counter[str] = Counter()
    others = set(transcriber.not_plain(listed.words))
    for chunk, weight in zip(listed.words, listed.counts, strict=True):
        if chunk not in others:
            words[chunk] = words.get(chunk, 0) + (weight or 1)
            continue
        transcript = transcriber.transcribe(chunk)
        for word in transcript.words:
            words[word] = words.get(word, 0) + (weight or 1)
        for piece in transcript.unreadable:
            unreadable[piece] += weight
    return words, unreadable


def overlong_word(unreadable: Iterable[str], where: str) -> list[str]:
    """The failure of a line that holds one, if it does."""
    piece = max(unreadable, key=len, default="")
    message = f'{where}: "{piece[:20]}…" has {len(piece):,} characters, and the limit for a word is {LONGEST_WORD}.'
    return [f"{message} Break it up, or remove it."] if len(piece) > LONGEST_WORD else []

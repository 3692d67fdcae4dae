"""Counts a corpus's spoken words, a chunk at a time."""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import islice

from annot.batch.executor import analyzer_for
from annot.corpus import ReadContext, Utterance, utterances_of
from annot.corpus.chunks import Chunk, EncodedLines
from annot.corpus.records import WordCounts
from lexicon.analyzer import LINES_A_BATCH, Analyzer, Settings
from lexicon.blocks import BlockTranscriber, Counted
from lexicon.candidates import LONGEST_WORD
from lexicon.fst.chunk_table import Tally
from lexicon.text.cleaning import clean
from lexicon.transcriber import Transcriber

_MOST_LISTED = 20_000  # distinct expansions or unreadable pieces; numbers alone have no end
_SHOWN = 8
_local = threading.local()


class _Noted:
    def __init__(self) -> None:
        self.utterances = 0
        self.unreadable: Counter[str] = Counter()
        self.expansions: Counter[tuple[str, str]] = Counter()
        self.heard: dict[str, dict[str, float]] = {}  # for an ambiguous word, how often context chose each notation

    def hear(self, word: str, shares: Iterable[tuple[str, float]]) -> None:
        heard = self.heard.setdefault(word, {})
        for notation, share in shares:
            heard[notation] = heard.get(notation, 0.0) + share


class ChunkVocabulary(_Noted):
    """What a worker found in one chunk."""

    def __init__(self) -> None:
        super().__init__()
        self.counted = Counted(b"", [])
        self.failures: list[str] = []
        self.warnings: list[str] = []


class Vocabulary(_Noted):
    def __init__(self) -> None:
        super().__init__()
        self.tally = Tally()  # of words as spoken, with capitals and hints

    @property
    def tokens(self) -> int:
        return sum(self.tally.counts)

    @property
    def words(self) -> dict[str, int]:
        return dict(zip(self.tally.words(), self.tally.counts, strict=True))

    def absorb(self, other: ChunkVocabulary, context: ReadContext) -> None:
        self.utterances += other.utterances
        self.tally.add(*other.counted)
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

    def listen(self, lines: list[str], vocabulary: ChunkVocabulary) -> None:
        """Notes which pronunciations each context favours. Only a line with an ambiguous word is searched."""
        said = ((line, self.transcriber.transcribe(line).words) for line in lines)
        searched = ((line, words) for line, words in said if any(map(self._is_ambiguous, words)))
        while batch := list(islice(searched, LINES_A_BATCH)):
            for (_, words), sentence in zip(
                batch, self.analyzer.analyze_each([line for line, _ in batch]), strict=True
            ):
                for spoken, word in zip(words, sentence.words, strict=False):
                    if self._is_ambiguous(spoken):
                        vocabulary.hear(spoken, ((r.pronunciation.notation, r.probability) for r in word.readings))


def listener_for(settings: Settings) -> Listener:
    analyzer = analyzer_for(settings)
    listener: Listener | None = getattr(_local, "listener", None)
    if listener is None or listener.analyzer is not analyzer:
        listener = _local.listener = Listener(analyzer)
    return listener


def count_words(settings: Settings, in_context: bool, chunk: Chunk) -> ChunkVocabulary:
    listener, vocabulary = listener_for(settings), ChunkVocabulary()
    transcribe = listener.transcriber.transcribe
    if isinstance(chunk, WordCounts):
        vocabulary.counted, vocabulary.unreadable = _count_listed(listener.transcriber, chunk)
        vocabulary.utterances = len(chunk.words)
    else:
        data = chunk.data if isinstance(chunk, EncodedLines) else as_lines(chunk).encode(errors="surrogatepass")
        vocabulary.utterances = chunk.without_text.size if isinstance(chunk, EncodedLines) else len(chunk)
        vocabulary.counted, vocabulary.unreadable, _ = listener.blocks.read(data)
        if in_context:
            listener.listen(data.decode(errors="surrogatepass").split("\n"), vocabulary)
    if overlong := [piece for piece in vocabulary.unreadable if len(piece) > LONGEST_WORD]:
        for piece in overlong:
            del vocabulary.unreadable[piece]
        part = chunk.decoded() if isinstance(chunk, EncodedLines) else chunk
        for utterance in part if isinstance(part, list) else utterances_of(part):
            if len(clean(utterance.text).text) > LONGEST_WORD:
                vocabulary.failures += overlong_word(transcribe(utterance.text).unreadable, utterance.place)
    return vocabulary


def as_lines(utterances: Iterable[Utterance]) -> str:
    return "\n".join([utterance.text.replace("\n", " ") for utterance in utterances])


def _count_listed(transcriber: Transcriber, listed: WordCounts) -> tuple[Counted, Counter[str]]:
    """The spoken words and unreadable pieces of a frequency list, whose chunks each stand alone."""
    words: dict[str, int] = {}
    unreadable: Counter[str] = Counter()
    others = set(transcriber.not_plain(listed.words))
    for at, (chunk, weight) in enumerate(zip(listed.words, listed.counts, strict=True)):
        if at not in others:
            words[chunk] = words.get(chunk, 0) + (weight or 1)
            continue
        transcript = transcriber.transcribe(chunk)
        for word in transcript.words:
            words[word] = words.get(word, 0) + (weight or 1)
        for piece in transcript.unreadable:
            unreadable[piece] += weight
    return Counted(b"", []).plus(words), unreadable


def overlong_word(unreadable: Iterable[str], where: str) -> list[str]:
    """The failure of a line that holds one, if it does."""
    piece = max(unreadable, key=len, default="")
    message = f'{where}: "{piece[:20]}…" has {len(piece):,} characters, and the limit for a word is {LONGEST_WORD}.'
    return [f"{message} Break it up, or remove it."] if len(piece) > LONGEST_WORD else []

"""How to read a corpus, and what came of it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from annot.batch.guard import Guard
from annot.corpus.account import Account
from annot.corpus.parts import Lines as Lines
from annot.corpus.parts import Part as Part
from annot.corpus.parts import Utterance as Utterance
from annot.corpus.parts import WordCounts as WordCounts
from lexicon.language import Language
from lexicon.languages.identification import corpus_advice

_MOST_KEPT = 10_000


class Columns(NamedTuple):
    """A table's columns, or a manifest's keys, by name or by number from 1. Those not given are guessed."""

    text: str | None = None
    audio: str | None = None
    speaker: str | None = None
    id: str | None = None
    start: str | None = None
    end: str | None = None


class CorpusOptions(NamedTuple):
    """What the user said of how to read a corpus."""

    encoding: str | None = None
    layout: str | None = None
    columns: Columns = Columns()
    tiers: tuple[str, ...] = ()


class Messages:
    """Counts all, and keeps the first ten thousand."""

    def __init__(self) -> None:
        self.count = 0
        self.kept: list[str] = []

    def add(self, message: object) -> None:
        self.count += 1
        if len(self.kept) < _MOST_KEPT:
            self.kept.append(str(message))

    def add_first(self, message: str) -> None:
        """Where it is shown however many others there are. A repeat is dropped."""
        if message not in self.kept:
            self.count += 1
            self.kept.insert(0, message)

    def listed(self) -> tuple[str, ...]:
        more = self.count - len(self.kept)
        return (*self.kept, f"… and {more:,} more.") if more else tuple(self.kept)


class ReadContext:
    """How to read a corpus, and what went wrong on the way. A failure costs an input; a warning does not."""

    def __init__(self, language: Language, options: CorpusOptions | None = None, *, text_only: bool = False) -> None:
        self.language, self.options = language, options or CorpusOptions()
        self.text_only = text_only  # the run has no use for audio, so none is unpacked or missed
        self.account = Account()
        self.empty_inputs: list[str] = []  # why each gave nothing: failures if all did, or else warnings
        self.advice: list[str] = []
        self.failures = Messages()
        self.warnings = Messages()
        self.advance: Callable[[int], object] = lambda _bytes_read: None
        self.guard = Guard()  # hears of every file that is read, since one within a folder may be the output

    def read_as(self) -> str:
        """One line on how the corpus was read: layout, encoding, columns, speakers, audio."""
        return self.account.line()

    def advise(self, words: Sequence[str]) -> None:
        """Warns of the wrong language, and of what the language sees in these words. Reading a corpus does this."""
        self.advice = corpus_advice(words, self.language)
        for message in reversed(self.advice):
            self.warnings.add_first(message)

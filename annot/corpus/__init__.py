"""Reads corpora, one layout a file."""

from annot.corpus.parts import Utterance, utterances_of
from annot.corpus.reader import LAYOUTS, read_corpus, read_parts
from annot.corpus.records import Columns, CorpusOptions, ReadContext

__all__ = [
    "LAYOUTS",
    "Columns",
    "CorpusOptions",
    "ReadContext",
    "Utterance",
    "read_corpus",
    "read_parts",
    "utterances_of",
]

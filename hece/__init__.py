"""Hece turns transcripts into pronunciation dictionaries, align-ready transcripts and syllable tiers.

Only the names exported here are public. Each is imported on first use, so that commands start quickly.
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from hece.version import __version__ as __version__

if TYPE_CHECKING:
    from annot.batch.resuming import TextGridSummary as TextGridSummary
    from annot.corpus import Columns as Columns
    from hece.runs._summary import Summary as Summary
    from hece.runs.align import align as align
    from hece.runs.annotate import annotate as annotate
    from hece.runs.compile import CompileSummary as CompileSummary
    from hece.runs.compile import compile_language as compile_language
    from hece.runs.dict import make_dictionary as make_dictionary
    from hece.runs.learn import LearnSummary as LearnSummary
    from hece.runs.learn import learn as learn
    from hece.runs.plot import plot as plot
    from hece.runs.prepare import prepare as prepare
    from hece.runs.productivity import ProductivityTable as ProductivityTable
    from hece.runs.productivity import measure_productivity as measure_productivity
    from hece.runs.stats import CorpusStats as CorpusStats
    from hece.runs.stats import corpus_stats as corpus_stats
    from lexicon.analyzer import Analyzer as Analyzer
    from lexicon.errors import GrammarError as GrammarError
    from lexicon.errors import HeceError as HeceError
    from lexicon.productivity import AffixProductivity as AffixProductivity
    from lexicon.records import Morpheme as Morpheme
    from lexicon.records import Pronunciation as Pronunciation
    from lexicon.records import Reading as Reading
    from lexicon.records import Sentence as Sentence
    from lexicon.records import Syllable as Syllable
    from lexicon.records import Token as Token
    from lexicon.records import Word as Word

_EXPORTS = {
    "annot.corpus": ["Columns"],
    "annot.batch.resuming": ["TextGridSummary"],
    "hece.runs.dict": ["make_dictionary"],
    "hece.runs.compile": ["CompileSummary", "compile_language"],
    "hece.runs.prepare": ["prepare"],
    "hece.runs.productivity": ["ProductivityTable", "measure_productivity"],
    "hece.runs.stats": ["CorpusStats", "corpus_stats"],
    "hece.runs._summary": ["Summary"],
    "hece.runs.align": ["align"],
    "hece.runs.annotate": ["annotate"],
    "hece.runs.learn": ["LearnSummary", "learn"],
    "hece.runs.plot": ["plot"],
    "lexicon.analyzer": ["Analyzer"],
    "lexicon.errors": ["GrammarError", "HeceError"],
    "lexicon.productivity": ["AffixProductivity"],
    "lexicon.records": ["Morpheme", "Pronunciation", "Reading", "Sentence", "Syllable", "Token", "Word"],
}
_MODULE_OF = {name: module for module, names in _EXPORTS.items() for name in names}
__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'hece' has no attribute {name!r}")
    return getattr(importlib.import_module(_MODULE_OF[name]), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

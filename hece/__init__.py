"""Hece turns transcripts into pronunciation dictionaries, align-ready transcripts and syllable tiers.

Only the names exported here are public. Each is imported on first use, so that commands start quickly.
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from hece.version import __version__ as __version__

if TYPE_CHECKING:
    from annot.corpus import Columns as Columns
    from annot.resuming import TextGridSummary as TextGridSummary
    from exporters.make_dictionary import make_dictionary as make_dictionary
    from exporters.openfst import CompileSummary as CompileSummary
    from exporters.openfst import compile_language as compile_language
    from exporters.prepare import prepare as prepare
    from exporters.productivity import ProductivityTable as ProductivityTable
    from exporters.productivity import measure_productivity as measure_productivity
    from exporters.stats import CorpusStats as CorpusStats
    from exporters.stats import corpus_stats as corpus_stats
    from exporters.summary import Summary as Summary
    from hece.annotating import align as align
    from hece.annotating import annotate as annotate
    from hece.plotting import plot as plot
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
    "annot.resuming": ["TextGridSummary"],
    "exporters.make_dictionary": ["make_dictionary"],
    "exporters.openfst": ["CompileSummary", "compile_language"],
    "exporters.prepare": ["prepare"],
    "exporters.productivity": ["ProductivityTable", "measure_productivity"],
    "exporters.stats": ["CorpusStats", "corpus_stats"],
    "exporters.summary": ["Summary"],
    "hece.annotating": ["align", "annotate"],
    "hece.plotting": ["plot"],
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

"""What the whole word transducer is composed from."""

from __future__ import annotations

from typing import NamedTuple

from lexicon.fst.grammar import Grammar
from lexicon.fst.stems import StemTable


class WordModel(NamedTuple):
    """The parts of a language whose words are stems, affixes and a pronunciation cascade."""

    stems: StemTable
    affix_grammar: Grammar
    affix_machine: str
    pronunciation_grammar: Grammar
    stages: list[str]

"""The whole word transducer: stems ∘ affixes ∘ pronunciation cascade, which the run time never builds.

It reads a spelling and writes two tapes, interleaved: the characters of the analysis, and the phones. While it is
built, the analysis rides on the input side, so that the cascade composes with the form alone.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import zip_longest

import pynini

from lexicon.fst.bundle import Bundle
from lexicon.fst.lookup import SCALE
from lexicon.fst.stems import Stem
from lexicon.fst.word_model import WordModel
from lexicon.lextools.compiler import CompiledGrammar
from lexicon.lextools.export.symbols import Exported, symbol_table
from lexicon.lextools.expressions import END, FORM_TAPE, OTHER, literal, union
from lexicon.records import STRESS, SYLLABLE_BREAK

FIRST_PHONE = 0x400000  # the label of the first phone; all below are characters
_ANALYSIS = FORM_TAPE  # added to a character of the analysis while it is on the input side
_MORPHEME_MARK = ord("|")  # among the affix machine's tags; no part of the analysis

_Pair = tuple[int, int]


def word_transducer(
    model: WordModel,
    phones: Iterable[str],
    compiled: Callable[..., CompiledGrammar] = CompiledGrammar,
    stems: Iterable[Stem] | None = None,
) -> Exported:
    """`compiled` gives a grammar file's machines; `stems` may be a selection of the model's."""
    lexicon = _Lexicon(compiled(model.affix_grammar.path).bundle(), model.affix_machine)
    for stem in model.stems if stems is None else stems:
        lexicon.add_stem(stem)
    fst = _shrink(lexicon.fst)

    cascade = compiled(model.pronunciation_grammar.path)
    others = lexicon.written - {0, *map(ord, cascade.scope.alphabet)}
    names = dict(enumerate(sorted({*phones, STRESS, SYLLABLE_BREAK}), FIRST_PHONE))
    for stage in (*(_spell_out_other(cascade.machines[name], others) for name in model.stages), _whole_phones(names)):
        fst = _shrink(pynini.compose(fst, stage.arcsort("ilabel"), compose_filter="sequence"))

    letters = {label for label in lexicon.read if label < _ANALYSIS}
    tags = {label - _ANALYSIS for label in lexicon.read if label >= _ANALYSIS}
    moved = {(tag + _ANALYSIS, 0): (0, tag) for tag in tags}
    kept = {(letter, phone): (letter, phone) for letter in {0, *letters} for phone in (0, *names)}
    outputs = symbol_table(tags, {label: f"/{name}/" for label, name in names.items()})
    return Exported(_relabel(fst, moved | kept), symbol_table(letters), outputs)


class _Lexicon:
    """From spelling and analysis to form: a tree of stems, whose leaves enter the run time's own affix machine."""

    def __init__(self, bundle: Bundle, name: str) -> None:
        self.fst = pynini.Fst()
        self.read: set[int] = set()
        self.written: set[int] = set()
        self._entries: dict[str, int] = bundle.meta["machines"][name]
        self._children: dict[tuple[int, _Pair], int] = {}
        first, labels, arcs, outputs = (
            bundle.ints(f"{name}/{part}") for part in ("first", "labels", "arcs", "outputs")
        )
        self.fst.add_states(len(first) - 1)
        self._final = self.fst.add_state()
        self.fst.set_final(self._final).set_start(self.fst.add_state())
        for state in range(len(first) - 1):
            for arc in range(first[state], first[state + 1]):
                target, cost, offset = arcs[3 * arc : 3 * arc + 3]
                output = outputs[offset + 1 : offset + 1 + outputs[offset]]
                form = [code - FORM_TAPE for code in output if code >= FORM_TAPE]
                tags = [code for code in output if code < FORM_TAPE and code != _MORPHEME_MARK]
                letters, target = ([], self._final) if labels[arc] == END else ([labels[arc]], target)
                self._add_path(state, _aligned(letters, form, tags), cost / SCALE, target)

    def add_stem(self, stem: Stem) -> None:
        if stem.continuation in self._entries:
            pairs = _aligned(*([*map(ord, text)] for text in (stem.spelling, stem.form, stem.lemma)))
            self._add_path(self.fst.start(), pairs, stem.cost, self._entries[stem.continuation])

    def _add_path(self, state: int, pairs: Iterable[_Pair], cost: float, target: int) -> None:
        *leading, last = [*pairs] or [(0, 0)]
        for pair in leading:
            if (state, pair) not in self._children:
                self._children[state, pair] = self.fst.add_state()
                self._add_arc(state, pair, 0.0, self._children[state, pair])
            state = self._children[state, pair]
        self._add_arc(state, last, cost, target)

    def _add_arc(self, source: int, pair: _Pair, cost: float, target: int) -> None:
        self.read.add(pair[0])
        self.written.add(pair[1])
        self.fst.add_arc(source, pynini.Arc(*pair, cost, target))


def _aligned(letters: Sequence[int], form: Sequence[int], analysis: Sequence[int]) -> Iterator[_Pair]:
    for letter, written, tag in zip_longest(letters, form, analysis, fillvalue=0):
        if letter or written:
            yield letter, written
        if tag:
            yield tag + _ANALYSIS, 0


def _shrink(fst: pynini.Fst) -> pynini.Fst:
    """Merges states with the same future. Determinising could multiply them instead."""
    mapper = pynini.EncodeMapper(fst.arc_type(), encode_labels=True, encode_weights=True)
    return fst.rmepsilon().encode(mapper).minimize(allow_nondet=True).decode(mapper)


def _spell_out_other(stage: pynini.Fst, others: set[int]) -> pynini.Fst:
    """The stage with arcs for the characters that its file never mentions."""
    result = stage.copy()
    for state in stage.states():
        for arc in stage.arcs(state):
            for label in others if arc.ilabel == OTHER else ():
                written = label if arc.olabel == OTHER else arc.olabel
                result.add_arc(state, pynini.Arc(label, written, arc.weight, arc.nextstate))
    return result


def _whole_phones(names: dict[int, str]) -> pynini.Fst:
    """From a notation's characters to one label for each item."""
    item = union(pynini.cross(literal(name), _acceptor([(label, label)])) for label, name in names.items())
    return (item + (pynini.cross(literal(" "), "") + item).star).optimize()


def _acceptor(pairs: Sequence[_Pair]) -> pynini.Fst:
    """Any one of the pairs."""
    fst = pynini.Fst()
    fst.add_states(2)
    for pair in pairs:
        fst.add_arc(0, pynini.Arc(*pair, 0.0, 1))
    return fst.set_start(0).set_final(1)


def _relabel(fst: pynini.Fst, pairs: dict[_Pair, _Pair]) -> pynini.Fst:
    """Relabels arcs by both of their labels at once, without visiting millions of them from Python."""
    mapper = pynini.EncodeMapper(fst.arc_type(), encode_labels=True)
    codes = [arc.ilabel for arc in _acceptor(list(pairs)).encode(mapper).arcs(0)]
    inputs, outputs = ([*zip(codes, side, strict=True)] for side in zip(*pairs.values(), strict=True))
    return fst.encode(mapper).relabel_pairs(inputs, outputs)

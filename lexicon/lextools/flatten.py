"""From an OpenFst transducer to the run time's arrays, in which every arc reads one symbol and writes a string."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache

import pynini

from lexicon.fst.bundle import pack_ints
from lexicon.fst.lookup import SCALE
from lexicon.lextools.expressions import END, FORM_TAPE
from lexicon.lextools.source import Line

_Output = tuple[int, ...]
_Arcs = dict[tuple[int, int, _Output], float]  # (label, target, output) -> cost
_SINK = -1
_MOST_ARCS = 100_000  # of one state


def flatten(
    fst: pynini.Fst, alphabet: Iterable[str], where: Line, entry_end: str | None = None
) -> tuple[dict[str, bytes], dict[str, int]]:
    """The arrays, and for an affix machine the state that each input up to `entry_end` leads to."""
    arcs_of = _ReadingArcs(fst, where)
    starts = _entries(arcs_of, fst.start(), ord(entry_end)) if entry_end else {"": arcs_of(fst.start())}
    pending: list[_Arcs] = [{}] if entry_end else []
    entries: dict[str, int] = {}
    same_arcs: dict[frozenset[object], int] = {}
    for name, arcs in starts.items():
        entries[name] = same_arcs.setdefault(frozenset(arcs.items()), len(pending))
        if entries[name] == len(pending):
            pending.append(arcs)

    numbers: dict[int, int] = {}
    offsets: dict[_Output, int] = {}
    outputs: list[int] = []
    first, labels, rows = [0], [], []
    for arcs in pending:
        for (label, target, output), cost in sorted(arcs.items()):
            if target not in numbers:
                numbers[target] = len(pending)
                pending.append(arcs_of(target))
            if output not in offsets:
                offsets[output] = len(outputs)
                outputs += [len(output), *output]
            labels.append(label)
            rows += [numbers[target], round(cost * SCALE), offsets[output]]
        first.append(len(labels))

    codes = {code for code in map(ord, alphabet) if code > END}
    known = [int(code in codes) for code in range(max(codes, default=0) + 1)]
    arrays = {"first": first, "labels": labels or [0], "arcs": rows or [0], "outputs": outputs or [0], "known": known}
    return {name: pack_ints(values) for name, values in arrays.items()}, entries if entry_end else {}


class _ReadingArcs:
    """A state's arcs, with those that read nothing folded into the ones that follow."""

    def __init__(self, fst: pynini.Fst, where: Line) -> None:
        self._fst = fst
        self._where = where
        self._direct = cache(self._direct_arcs)

    def _direct_arcs(self, state: int) -> list[tuple[int, int, _Output, float]]:
        arcs: list[tuple[int, int, _Output, float]] = [
            (a.ilabel, a.nextstate, (a.olabel,) if a.olabel else (), float(a.weight)) for a in self._fst.arcs(state)
        ]
        final = float(self._fst.final(state))
        return arcs if final == float("inf") else [*arcs, (END, _SINK, (), final)]

    def __call__(self, state: int) -> _Arcs:
        found: _Arcs = {}
        stack: list[tuple[int, _Output, float, int]] = [] if state < 0 else [(state, (), 0.0, 0)]
        reached: dict[tuple[int, _Output], float] = {}
        while stack:
            source, written, spent, depth = stack.pop()
            if depth > min(self._fst.num_states(), 5000) or len(reached) > _MOST_ARCS:
                raise self._where.error(
                    "this machine can write without end, or in too many ways, while reading nothing."
                )
            for label, target, output, cost in self._direct(source):
                output, cost = written + output, spent + cost
                if label:
                    key = (label, target, output)
                    found[key] = min(cost, found.get(key, cost))
                elif cost < reached.get((target, output), float("inf")):
                    reached[target, output] = cost
                    stack.append((target, output, cost, depth + 1))
        return found


def _entries(arcs_of: _ReadingArcs, start: int, entry_end: int) -> dict[str, _Arcs]:
    remembered = cache(arcs_of)

    def walk(state: int, name: str, tags: _Output, spent: float) -> Iterator[tuple[str, int, _Output, float]]:
        for (label, target, output), cost in remembered(state).items():
            written = tags + tuple(code for code in output if code < FORM_TAPE)
            if label == entry_end:
                yield name, target, written, spent + cost
            elif label != END and len(name) < 64:
                yield from walk(target, name + chr(label), written, spent + cost)

    entries: dict[str, _Arcs] = {}
    for name, state, tags, spent in walk(start, "", (), 0.0):
        arcs = entries.setdefault(name, {})
        for (label, target, output), cost in remembered(state).items():
            key = (label, target, tags + output)
            arcs[key] = min(spent + cost, arcs.get(key, spent + cost))
    return entries

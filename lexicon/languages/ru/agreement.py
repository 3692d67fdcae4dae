"""Chooses among inflected forms by composing a lattice with the machines of agreement.grammar (Sproat 1996)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from lexicon.candidates import Candidate
from lexicon.fst.grammar import Grammar
from lexicon.fst.lattice import Lattice
from lexicon.fst.lookup import Machine
from lexicon.languages.ru.labels import Labels, mark_label, tags_hinted
from lexicon.records import Token, Word

_BEAM = 8.5  # a path that is an error of grammar behind the best is dropped
_SHOWN_PATHS, _SHOWN_EXCESS = 200, 5.0  # what a trace counts as left by the model
_CONTEXT_ODDS = 4.0  # the analysis that the model prefers gets at least these
_MOST_STATES = 50_000


class Product:
    """Machines that read the same text at once. Its states are made as they are reached."""

    def __init__(self, machines: Sequence[Machine]) -> None:
        self._steps = [lru_cache(maxsize=1 << 14)(machine.advance) for machine in machines]
        self.states = [(0,) * len(machines)]
        self._numbers = {self.states[0]: 0}
        self._advance = lru_cache(maxsize=1 << 17)(self._targets)

    def advance(self, state: int, text: str, finish: bool = False) -> list[tuple[int, float]]:
        return self._advance(state, text, finish)

    def _targets(self, state: int, text: str, finish: bool) -> list[tuple[int, float]]:
        found = []
        for moves in product(
            *[step(at, text, finish) for step, at in zip(self._steps, self.states[state], strict=True)]
        ):
            target, costs = zip(*moves, strict=True)
            if target not in self._numbers:
                self._numbers[target] = len(self.states)
                self.states.append(target)
            found.append((self._numbers[target], sum(costs)))
        return found


class Edge(NamedTuple):
    start: int
    end: int
    cost: float
    label: str
    origin: int  # the candidate or reading that it stands for


class Agreement:
    def __init__(self, grammar: Grammar, phrases: Grammar, labels: Labels) -> None:
        """`phrases` has further machines, for the choice of stress alone."""
        machines = [grammar[name] for name in grammar.names]
        self._machines = {False: machines, True: machines + [phrases[name] for name in phrases.names]}
        self._models = {for_stress: Product(own) for for_stress, own in self._machines.items()}
        self._labels = labels

    def choose(self, lattice: Lattice[Candidate]) -> list[Candidate]:
        if not any(map(_is_inflected, lattice.edges)):
            return lattice.best_path()
        paths = self._best_paths(self._edges(lattice), 1)
        return [lattice.edges[edge.origin] for edge in paths[0][0]] if paths else lattice.best_path()

    def survivors(self, lattice: Lattice[Candidate]) -> list[Candidate]:
        """The candidates on paths nearly as good as the best. Each costs what its best path costs more."""
        paths = self._best_paths(self._edges(lattice), _SHOWN_PATHS)
        excess: dict[int, float] = {}
        for path, cost in paths:
            for edge in path if cost <= paths[0][1] + _SHOWN_EXCESS else ():
                excess.setdefault(edge.origin, round(cost - paths[0][1], 2))
        order = sorted(excess, key=lambda origin: (lattice.edges[origin].start, excess[origin]))
        return [lattice.edges[origin]._replace(cost=excess[origin]) for origin in order]

    def rank(self, tokens: list[Token]) -> list[Token]:
        """Puts first the reading of each word that fits its neighbours, if any word has a choice of stress."""
        words = [word for token in tokens for word in token.words]
        if len(words) < 2 or not any(map(_is_homograph, words)):
            return tokens
        edges, at = [], 0
        for token in tokens:
            for word in token.words or (None,):
                if word and word.readings:
                    options = self._labels.of_analyses([(r.analysis, r.probability) for r in word.readings])
                else:
                    options = [(mark_label(token.text, token.kind), 0.0, 0)]
                edges += [Edge(at, at + 1, cost, label, origin) for label, cost, origin in options]
                at += 1
        paths = self._best_paths(edges, 1, for_stress=True)
        if not paths:
            return tokens
        chosen = (edge.origin for edge in paths[0][0])
        ranked = []
        for token in tokens:
            origins = [next(chosen) for _ in token.words or (None,)]
            ranked.append(token._replace(words=tuple(map(_promoted, token.words, origins))))
        return ranked

    def _edges(self, lattice: Lattice[Candidate]) -> list[Edge]:
        return [
            Edge(candidate.start, candidate.end, candidate.cost + cost, label, origin)
            for origin, candidate in enumerate(lattice.edges)
            for label, cost in self._labels.of_candidate(candidate)
        ]

    def _best_paths(self, edges: Iterable[Edge], most: int, for_stress: bool = False) -> list[tuple[list[Edge], float]]:
        if len(self._models[for_stress].states) > _MOST_STATES:
            self._models[for_stress] = Product(self._machines[for_stress])
        return Lattice(edges).best_paths(most, self._models[for_stress], lambda edge: edge.label, beam=_BEAM)


def _is_inflected(candidate: Candidate) -> bool:
    return any(map(tags_hinted, candidate.words))


def _is_homograph(word: Word) -> bool:
    return len({reading.pronunciation for reading in word.readings if "ˈ" in reading.pronunciation.notation}) > 1


def _promoted(word: Word, index: int) -> Word:
    if len(word.readings) < 2:
        return word
    analysis = word.readings[index].analysis
    own = sum(reading.probability for reading in word.readings if reading.analysis == analysis)
    odds = max(1.0, _CONTEXT_ODDS * (1 - own) / own)
    total = 1 - own + own * odds
    weighted = [
        reading._replace(probability=reading.probability * (odds if reading.analysis == analysis else 1) / total)
        for reading in word.readings
    ]
    return word._replace(readings=tuple(sorted(weighted, key=lambda reading: -reading.probability)))

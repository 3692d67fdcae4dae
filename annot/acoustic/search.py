"""The best path through a graph, and the boundaries that the paths near it give on average."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from annot.acoustic import viterbi
from annot.acoustic.features import Floats
from annot.acoustic.graph import NEVER, STATES, Graph, Integers

_REACH = 6  # frames that a boundary may move
_SCALE = 0.15  # of the scores, which are far too sure of themselves
_CHANGE = 3.0  # how much a phone prefers to end where the spectrum moves fast


class Runs(NamedTuple):
    """A path: its states, and the frames between which each lasts."""

    states: Integers
    edges: Integers  # one more than the states

    def by_frame(self, values: Integers) -> Integers:
        """From something of each state of the graph."""
        return np.repeat(values[self.states], np.diff(self.edges))


def best_path(graph: Graph, scores: Floats) -> Runs | None:
    """None if the frames are too few."""
    best = graph.initial + scores[0, graph.columns]
    moves = np.zeros((len(scores), len(best)), np.uint8)
    if viterbi.COMPILED:
        arcs = graph.steps, graph.joins, graph.sources, graph.weights
        viterbi.advance(np.ascontiguousarray(scores), graph.columns, *arcs, best, best.copy(), moves)
    else:
        best = _advance(graph, scores, best, moves)
    state = int((best + graph.final).argmax())
    if best[state] + graph.final[state] < NEVER / 2:
        return None
    rows = {state: row for row, state in enumerate(graph.joins.tolist())}
    states, edges = [state], [len(scores)]
    for frame in range(len(scores) - 1, 0, -1):
        if move := moves.item(frame, state):
            state = state - 1 if move == 1 else graph.sources.item(rows[state], move - 2)
            states.append(state)
            edges.append(frame)
    return Runs(np.array(states[::-1]), np.array([0, *edges[::-1]]))


def _advance(graph: Graph, scores: Floats, best: NDArray[np.float64], moves: Integers) -> NDArray[np.float64]:
    """As `viterbi.advance`, to the last bit."""
    joins, sources, columns = (array.astype(np.intp) for array in (graph.joins, graph.sources, graph.columns))
    firsts, stepped = np.arange(0, sources.size, sources.shape[1]), graph.steps.copy()
    arrivals = np.ones(len(best), np.uint8)
    for frame in range(1, len(scores)):
        np.add(best[:-1], graph.steps[1:], out=stepped[1:])
        offers = best[sources] + graph.weights
        ranks = offers.argmax(axis=1)
        stepped[joins], arrivals[joins] = offers.take(firsts + ranks), ranks + 2
        np.multiply(stepped > best, arrivals, out=moves[frame])
        best = np.maximum(stepped, best) + scores[frame][columns]
    return best


def mean_edges(graph: Graph, path: Runs, scores: Floats, change: Floats) -> Floats:
    """Each edge of a path, averaged over the likely places for it. That is finer than a frame, and steadier."""
    columns, edges = graph.columns[path.states], path.edges
    places = edges[:, None] + np.arange(-_REACH, _REACH + 1)
    is_open = (places >= 0) & (places <= len(scores))
    is_open[[0, -1]] = places[[0, -1]] == edges[[0, -1], None]
    places = places.clip(0, len(scores))
    sums = np.vstack([np.zeros(scores.shape[1]), np.cumsum(scores, axis=0, dtype=np.float64)])
    starts, ends = (_SCALE * sums[side, columns[:, None]] for side in (places[:-1], places[1:]))
    ends[:-1] += _CHANGE * change.take(places[1:-1], mode="clip") * (np.diff(graph.place_of[path.states]) != 0)[:, None]
    # By state, place of its start and place of its end. The length as a factor keeps a phone's states from vanishing.
    fits, lengths = ends[:, None] - starts[:, :, None], places[1:, None] - places[:-1, :, None]
    lengths = lengths.clip(0, np.where(columns < STATES, 1, len(scores))[:, None, None])
    lengths *= is_open[1:, None] & is_open[:-1, :, None]
    links = lengths * np.exp(np.maximum(fits - fits.max(axis=(1, 2), keepdims=True), -60))
    before, after = np.ones(places.shape), np.ones(places.shape)
    for at, link in enumerate(links):
        before[at + 1] = (reached := before[at] @ link) / reached.max()
        after[-at - 2] = (reached := links[-at - 1] @ after[-at - 1]) / reached.max()
    chances = before * after
    result: Floats = (chances * places).sum(axis=1) / chances.sum(axis=1)
    return result

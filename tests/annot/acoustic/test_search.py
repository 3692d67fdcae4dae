import numpy as np
import pytest

from annot.acoustic import search, viterbi
from annot.acoustic.graph import NEVER, STATES, graph_of
from annot.acoustic.script import slots_of


def best_score(graph, scores):
    """By a full matrix of transitions."""
    count = len(graph.columns)
    arcs = np.full((count, count), NEVER)
    arcs[np.arange(count - 1), np.arange(1, count)] = graph.steps[1:]
    for state, sources, weights in zip(graph.joins, graph.sources, graph.weights, strict=True):
        np.maximum.at(arcs[:, state], sources, weights)
    np.fill_diagonal(arcs, 0)
    best = graph.initial + scores[0, graph.columns]
    for frame in scores[1:]:
        best = (best[:, None] + arcs).max(axis=0) + frame[graph.columns]
    return (best + graph.final).max(), arcs


@pytest.mark.parametrize("may_skip", [False, True])
@pytest.mark.parametrize("is_compiled", [False, True])
def test_both_searches_find_the_best_path(turkish, monkeypatch, may_skip, is_compiled):
    monkeypatch.setattr(viterbi, "COMPILED", is_compiled)
    graph = graph_of(slots_of(turkish.analyze("kar 3,5 ev"), turkish), may_skip=may_skip)
    scores = np.random.RandomState(0).uniform(-9, 0, (90, STATES * (1 + len(graph.units)))).astype(np.float32)
    path, (best, arcs) = search.best_path(graph, scores), best_score(graph, scores)
    moves = graph.initial[path.states[0]] + arcs[path.states[:-1], path.states[1:]].sum() + graph.final[path.states[-1]]
    assert moves + scores[np.arange(90), path.by_frame(graph.columns)].sum() == pytest.approx(best)
    assert (search.best_path(graph, scores[:20]) is None) != may_skip

import numpy as np
import oracles
import pytest

from igraph_pmi._solvers import digraph
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._support.arrays import with_infinity
from igraph_pmi._support.budget import Budget, Stop


@pytest.mark.interpreted
@pytest.mark.parametrize("shared_work", [0, 10**9])
@pytest.mark.parametrize(("arcs", "count"), [(0, 20), (90, 70), (59, 20), (200, 80), (400, 16)])
@pytest.mark.parametrize("barred", [0, 0.2])
def test_distances_agree_alone_and_together(monkeypatch, shared_work, arcs, count, barred):
    monkeypatch.setattr(digraph, "_SHARED_WORK", shared_work)
    draw, n = np.random.RandomState(arcs), 60
    pairs = draw.randint(0, n, (arcs, 2))
    sources, barrier = draw.randint(0, n, count), draw.rand(n) < barred
    if arcs == n - 1:  # a path: the first search is shallow, but the others cannot stay together
        pairs, sources[0] = np.column_stack((np.arange(arcs), np.arange(1, n))), n - 1
    found = Digraph.from_arcs(n, *pairs.T).distances(sources, barrier if barred else None)
    open_arcs = [(tail, head, 0) for tail, head in pairs.tolist() if not barrier[head]]
    assert with_infinity(found).tolist() == oracles.distances(n, open_arcs, sources.tolist())


@pytest.mark.parametrize("shared_work", [0, 10**9])
def test_distances_stop_when_the_time_is_up(monkeypatch, shared_work):
    monkeypatch.setattr(digraph, "_SHARED_WORK", shared_work)
    graph = Digraph.from_arcs(30, np.arange(29), np.arange(1, 30))
    with pytest.raises(Stop, match="time limit"):
        graph.distances(np.arange(30), budget=Budget(0))

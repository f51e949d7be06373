"""Matchings, bisimulation and tolls, against scipy and the definitions."""

import random
from itertools import combinations

import igraph as ig
import numpy as np
import oracles
import pytest
from cases import random_cases
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from igraph_pmi._checking.drivers import check_driver_floor, check_source_floor
from igraph_pmi._checking.graph import Fault, PlainGraph
from igraph_pmi._solvers.bounds.bisimulation import bisimulation_cells
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.matchings.floors import leader_floors
from igraph_pmi._solvers.matchings.tolls import lowest_tolls
from igraph_pmi._support.budget import Budget

SIZES = [pytest.param(30, 8, marks=pytest.mark.interpreted), (200, 60)]


def digraphs(count, most_vertices, seed):
    """A random tree out of vertex 0 and some more arcs, or random arcs alone; and leaders."""
    draw = random.Random(seed)
    for _ in range(count):
        n = draw.randint(2, most_vertices)
        arcs = [draw.sample(range(n), 2) for _ in range(draw.randint(1, draw.choice((n, 3 * n))))]
        if draw.random() < 0.6:
            arcs = arcs[: n // 3] + [(draw.randint(max(v - 4, 0), v - 1), v) for v in range(1, n)]
        leaders = np.unique([0, *draw.sample(range(n), draw.randint(0, 2))])
        yield Digraph.from_arcs(n, *np.array(arcs).T), leaders


def plain(graph):
    return PlainGraph(graph.n, graph.tails(), graph.heads)


@pytest.mark.parametrize(("count", "most_vertices"), SIZES)
def test_the_floors_equal_those_of_scipy_and_igraph(count, most_vertices):
    for graph, _ in digraphs(count, most_vertices, seed=1):
        floors, checked = leader_floors(graph, graph.reversed(), Budget()), plain(graph)
        ends = checked.tails.astype(np.int32), checked.heads.astype(np.int32)
        matrix = csr_array((np.ones(len(graph.heads)), ends), (graph.n, graph.n))
        assert floors.drivers == max(1, (maximum_bipartite_matching(matrix) < 0).sum())
        g = ig.Graph(graph.n, np.transpose(ends).tolist(), directed=True)
        assert len(floors.sources) == g.components().cluster_graph().indegree().count(0)
        check_driver_floor(checked, floors.drivers, floors.hall_set)
        check_source_floor(checked, floors.sources)
        with pytest.raises(Fault):
            check_driver_floor(checked, floors.drivers + 1, floors.hall_set)
        for vertex in range(0, graph.n, 7):
            with pytest.raises(Fault):
                check_source_floor(checked, np.append(floors.sources, vertex))


def test_a_spent_budget_gives_a_floor_that_is_lower_but_true():
    lower = 0
    for graph, _ in digraphs(100, 200, seed=2):
        floors = leader_floors(graph, graph.reversed(), Budget(work=0))
        check_driver_floor(plain(graph), floors.drivers, floors.hall_set)
        lower += floors.drivers < leader_floors(graph, graph.reversed(), Budget()).drivers
    assert lower


def test_no_set_smaller_than_the_floors_is_strongly_controllable():
    tried = 0
    for g, _, mode in random_cases(300, 7, seed=3):
        n, arcs = g.vcount(), oracles.arcs_of(g, mode)
        graph = Digraph.from_arcs(n, *np.array(arcs, int).reshape(-1, 3).T[:2])
        floors = leader_floors(graph, graph.reversed(), Budget())
        for leaders in combinations(range(n), max(floors.drivers, len(floors.sources), 1) - 1):
            rows = oracles.distances(n, arcs, leaders)
            if leaders and np.isfinite(np.min(rows, axis=0)).all():
                assert oracles.has_signed_fort(n, arcs, leaders)
                tried += 1
    assert tried > 50


@pytest.mark.parametrize(("count", "most_vertices"), SIZES)
def test_the_bisimulation_is_the_coarsest(count, most_vertices):
    for graph, leaders in digraphs(count, most_vertices, seed=4):
        reverse, vertices = graph.reversed(), range(graph.n)
        cells = [v if v in leaders else -1 for v in vertices]
        while True:
            heard = [{cells[u] for u in reverse.neighbours(v)} - {cells[v]} for v in vertices]
            signatures = list(zip(cells, heard, strict=True))
            cells, before = [signatures.index(each) for each in signatures], cells
            if cells == before:
                break
        found = bisimulation_cells(graph, reverse, leaders).tolist()
        assert [found.index(cell) for cell in found] == cells


@pytest.mark.parametrize(("count", "most_vertices"), SIZES)
@pytest.mark.parametrize("work", [0, float("inf")])
def test_tolls_are_feasible_and_with_enough_work_optimal(count, most_vertices, work):
    for graph, leaders in digraphs(count, most_vertices, seed=5):
        credits, tolls = lowest_tolls(graph, leaders, Budget(work=work))
        assert min(credits.min(), tolls.min()) >= 0
        assert not credits[leaders].any()
        assert (credits + tolls).min() >= 1
        assert ((credits + tolls)[graph.tails()] > credits[graph.heads]).all()
        costs = np.where(np.eye(graph.n), 1, np.inf)
        costs[graph.heads, graph.tails()] = 0
        costs = np.delete(costs, leaders, axis=0)
        covered = graph.n - costs[linear_sum_assignment(costs)].sum()
        assert tolls.sum() == covered if work else covered <= tolls.sum() <= graph.n

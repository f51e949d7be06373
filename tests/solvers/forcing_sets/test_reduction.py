"""Reductions keep the cheapest cost, and every set of what is left lifts to a forcing set."""

import random

import igraph as ig
import numpy as np
import pytest
from forcing_cases import Case, forcing_cases

from igraph_pmi._solvers.forcing_sets import peeling, reduction
from igraph_pmi._solvers.forcing_sets.reduction import Reduction
from igraph_pmi._support.budget import Budget


def unit_case(g):
    arcs = [arc for edge in g.get_edgelist() for arc in (edge, edge[::-1])]
    return Case(arcs, [1] * g.vcount())


def check(case):
    reduced = Reduction(case.instance(), Budget())
    rest, added, draw = Case.of(reduced.rest), set(), random.Random(0)
    priced = [v for v, cost in enumerate(rest.costs) if cost]
    for _ in range(4):
        leaders = draw.sample(priced, len(priced))
        for vertex in leaders[: draw.choice((2, None, None))]:
            if rest.forces_all(set(leaders) - {vertex}):
                leaders.remove(vertex)
        lifted = reduced.lift(np.array(leaders, np.int64)).tolist()
        assert case.forces_all(lifted)
        assert len(set(lifted)) == len(lifted)
        added.add(case.cost_of(lifted) - rest.cost_of(leaders))
    assert added == {case.cheapest() - rest.cheapest()}


def test_the_cheapest_cost_is_kept():
    for case in forcing_cases(400, 9):
        check(case)


@pytest.mark.interpreted
def test_the_rules_may_stop_at_any_step(monkeypatch):
    monkeypatch.setattr(peeling, "_WORK_PER_ARC", 1)
    for case in forcing_cases(30, 8, seed=1):
        check(case)


def test_equal_digests_do_not_make_twins(monkeypatch):
    monkeypatch.setattr(reduction, "_sums", lambda graph, _: np.zeros(graph.n, np.uint64))
    for case in forcing_cases(100, 8, seed=2):
        check(case)


@pytest.mark.parametrize(
    ("g", "fewest"),
    [
        (ig.Graph.Ring(5000, circular=False), 1),
        (ig.Graph.Ring(5000), 2),
        (ig.Graph.Star(5000), 4998),
        (ig.Graph.Tree(2**12 - 1, 2), 1365),
        (ig.Graph.Full(60), 59),
        (ig.Graph.Full_Bipartite(30, 40), 68),
    ],
)
def test_nothing_is_left_of_trees_cycles_and_cliques(g, fewest):
    reduced = Reduction(unit_case(g).instance(), Budget())
    assert reduced.rest.n == 0
    assert len(reduced.lift(np.empty(0, np.int64))) == fewest

"""The search for few leaders, as selection uses it."""

import random

import igraph as ig
import numpy as np
import pytest
from cases import connected
from forcing_cases import Case, Countdown, forcing_cases

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forcing_sets.annealing import anneal
from igraph_pmi._solvers.forcing_sets.bracket import Bracket
from igraph_pmi._solvers.forcing_sets.building import Builder, Goal
from igraph_pmi._solvers.forcing_sets.instance import NOBODY
from igraph_pmi._solvers.forcing_sets.policy import DEFAULT_POLICY
from igraph_pmi._solvers.forcing_sets.search import few_leaders, seeded
from igraph_pmi._support.budget import Budget


def search(case, budget, **goal):
    graph, reverse, _ = case.instance()
    fixed, candidates = ([v for v, c in enumerate(case.costs) if c == kind] for kind in (0, 1))
    vertices = np.array(fixed, np.int64), np.array(candidates, np.int64)
    return few_leaders(graph, reverse, *vertices, budget, **goal)


def test_partial_goals_are_reached_with_none_to_spare():
    draw, over = random.Random(0), 0
    for arcs, costs in forcing_cases(100, 9):
        case = Case(arcs, [cost and draw.choice((1, 1, 1, None)) for cost in costs])
        targets = draw.sample(range(len(costs)), draw.randint(1, len(costs)))
        goal = {"targets": np.array(targets), "target": draw.randint(0, len(targets))}

        def reaches(leaders, case=case, targets=targets, target=goal["target"]):
            return len(case.derived(set(leaders)) & set(targets)) >= target

        fewest, leaders = case.cheapest(reaches), search(case, Budget(), **goal)
        assert (leaders is None) == (fewest == np.inf)
        if leaders is not None:
            assert reaches(leaders)
            assert not any(reaches(set(leaders) - {each}) for each in leaders)
            over += case.cost_of(leaders) - fewest
            hurried = search(case, Countdown(draw.randrange(12)), **goal)
            assert reaches(hurried)
            assert all(case.costs[each] == 1 for each in hurried)
    assert over <= 2


@pytest.mark.interpreted
def test_annealing_keeps_to_costs_and_candidates():
    shares = []
    for case in forcing_cases(25, 8, seed=3):
        everyone = np.flatnonzero([cost or 0 for cost in case.costs])
        bracket = Bracket(case.instance(), everyone)
        anneal(bracket, Budget(work=18_000), seeded(0), DEFAULT_POLICY)
        leaders = bracket.leaders
        assert case.forces_all(leaders)
        shares.append((1 + case.cost_of(leaders)) / (1 + case.cheapest()))
    assert np.median(shares) == 1


def test_a_grid_is_forced_from_one_side():
    ends = np.array(ig.Graph.Lattice([12, 20], circular=False).get_edgelist()).T
    grid = Digraph.from_arcs(240, *ends, both_ways=True)
    assert len(few_leaders(grid, grid, NOBODY, np.arange(240), Budget())) == 12


def test_the_search_is_the_same_each_time():
    edges = connected(80, 60).get_edgelist()
    case = Case(edges + [edge[::-1] for edge in edges], [1] * 80)
    assert search(case, Budget()).tolist() == search(case, Budget()).tolist()


@pytest.mark.parametrize("way", [1, -1])
def test_a_long_path_is_not_walked_from_each_vertex(way):
    n = 5000
    clique = [(n + u, n + v) for u in range(5) for v in range(5)]
    case = Case([(v, v + 1)[::way] for v in range(n - 1)] + clique, [1] * (n + 5))
    builder = Builder(case.instance(), Goal(np.arange(n + 5) >= n, 2))
    budget = Budget()
    assert len(builder.build(NOBODY, budget, 10**10, seeded(0))) == 2
    assert budget.spent < 1200 * n

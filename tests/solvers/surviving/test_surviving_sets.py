"""The parts of the search for surviving sets, each against a brute force."""

import math
import random
from dataclasses import replace
from itertools import combinations

import igraph as ig
import numpy as np
import pytest
from cases import connected
from forcing_cases import Case, Countdown, forcing_cases
from surviving_cases import FAILURES, cheapest_survivor, edges_of, survives

from igraph_pmi._solvers.surviving.formula import FortFormula
from igraph_pmi._solvers.surviving.hitting import hitting_set
from igraph_pmi._solvers.surviving.minimum import cheapest_surviving, obstacle
from igraph_pmi._solvers.surviving.policy import DEFAULT_POLICY
from igraph_pmi._solvers.surviving.pool import Pool, Table
from igraph_pmi._solvers.surviving.problem import Survival
from igraph_pmi._solvers.surviving.separation import Separator
from igraph_pmi._support.budget import Budget

NO_ROUNDS = replace(DEFAULT_POLICY, proof_work=0, search_work=0)


def undirected(g):
    arcs = [arc for edge in edges_of(g) for arc in edge]
    return problem_of(Case(arcs, [1] * g.vcount()), "vertices")[0]


def problem_of(case, failure):
    """Each arc is an edge of its own."""
    tails, heads = np.array(case.arcs, np.int64).reshape(-1, 2).T
    return Survival.of(case.instance(), failure, tails, heads), [[arc] for arc in case.arcs]


@pytest.mark.interpreted
@pytest.mark.parametrize("failure", FAILURES)
def test_forts_are_found_just_if_the_leaders_do_not_survive(failure):
    draw, outcomes = random.Random(0), set()
    for case in forcing_cases(80, 10):
        n, share = len(case.costs), draw.random()
        problem, edges = problem_of(case, failure)
        leads = np.array([draw.random() < share for _ in range(n)])
        forts = list(Separator(problem).forts(leads, Budget()))
        assert survives(n, edges, np.flatnonzero(leads).tolist(), failure) == (not forts)
        for fort in forts[:2]:
            all_others = {*range(n)} - {*fort[~leads[fort]].tolist()}
            assert not survives(n, edges, all_others, failure)
        outcomes.add(not forts)
    assert outcomes == {True, False}


def test_two_cycles_that_nothing_forces_are_found_though_each_seems_to_force_the_other():
    arcs = [(1, 2), (2, 1), (3, 4), (4, 3), (0, 1), (0, 3), (5, 1), (5, 3)]
    problem, _ = problem_of(Case(arcs, [1] * 6), "vertices")
    assert list(Separator(problem).forts(np.isin(range(6), (0, 5)), Budget()))


@pytest.mark.parametrize("failure", FAILURES)
def test_no_floor_passes_the_optimum_however_early_it_stops(failure):
    draw, gaps = random.Random(0), 0
    for case in forcing_cases(25, 8, seed=1):
        problem, edges = problem_of(case, failure)
        best = cheapest_survivor(edges, case.costs, failure)
        assert (obstacle(problem) is None) == (best < math.inf)
        free = [v for v, cost in enumerate(case.costs) if cost == 0]
        for readings in (draw.randrange(20), draw.randrange(150)) if best < math.inf else ():
            found = cheapest_surviving(problem, Countdown(readings), until_proved=True)
            assert found.packing.floor <= found.floor <= best <= found.cost
            assert survives(len(case.costs), edges, free + found.leaders.tolist(), failure)
            gaps += found.floor < found.cost
    assert gaps


def test_the_local_search_alone_finds_the_cheapest_set_of_a_sparse_network():
    problem = undirected(connected(60, 15))
    proved = cheapest_surviving(problem, Budget())
    alone = replace(DEFAULT_POLICY, proof_work=0, search_work=5e6)
    assert cheapest_surviving(problem, Budget(), policy=alone).cost == proved.cost == proved.floor


def test_a_lattice_gets_at_most_twice_its_fewest_leaders_and_their_floor():
    problem = undirected(ig.Graph.Lattice([14, 20], circular=False))
    found = cheapest_surviving(problem, Budget(), policy=NO_ROUNDS)
    assert found.floor == found.unbroken.floor == 14
    assert found.cost <= 28


def test_a_repair_that_runs_out_of_work_still_gives_a_surviving_set():
    problem = undirected(connected(60, 15))
    short = replace(NO_ROUNDS, step_work=300_000, step_work_per_size=0, least_derived_fraction=0)
    found = cheapest_surviving(problem, Budget(), policy=short)
    assert found.cost < 60
    assert not list(Separator(problem).forts(np.isin(range(60), found.leaders), Budget()))


@pytest.mark.interpreted
def test_the_local_search_meets_each_demand_at_the_least_cost():
    draw = random.Random(0)
    for _ in range(10):
        forts = [draw.sample(range(8), draw.randint(2, 4)) for _ in range(10)]
        demand, cost = [draw.randint(1, 2) for _ in forts], [draw.randint(1, 4) for _ in range(8)]
        fort = np.arange(10).repeat(list(map(len, forts)))
        table = Table(fort, np.concatenate(forts), np.array(demand))
        start, budget = np.zeros(8, bool), Budget(work=20_000)
        random_state = np.random.RandomState(0)
        leads = hitting_set(table, np.array(cost), start, random_state, budget, DEFAULT_POLICY)
        prices = {
            chosen: sum(cost[v] for v in chosen)
            for size in range(9)
            for chosen in combinations(range(8), size)
            if all(len({*chosen} & {*f}) >= need for f, need in zip(forts, demand, strict=True))
        }
        assert prices[tuple(np.flatnonzero(leads))] == min(prices.values())


@pytest.mark.parametrize("size", [3, 30])
def test_the_clauses_of_a_fort_ask_for_just_two_leaders(size):
    problem, _ = problem_of(Case([], [1] * size), "leaders")
    pool = Pool(problem)
    pool.add(np.arange(size))
    formula = FortFormula(problem.instance.cost, pool, lambda _: True)
    formula.write_new_forts()
    for count in range(3):
        for chosen in combinations(range(size), count):
            literals = [v + 1 if v in chosen else -v - 1 for v in range(size)]
            assert formula.solver.solve(literals) == (count == 2)


def test_the_floor_is_never_below_that_with_no_failure():
    """Any two of the 30 leaves are a fort, so a packing of forts proves only half of them."""
    arcs = [(hub, leaf) for hub in range(4) for leaf in range(4, 34)]
    problem, _ = problem_of(Case(arcs, [1] * 34), "edges")
    found = cheapest_surviving(problem, Budget(), policy=NO_ROUNDS)
    assert (math.ceil(found.packing.floor), found.floor) == (4 + 15, 4 + 29)

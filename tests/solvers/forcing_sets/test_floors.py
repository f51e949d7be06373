"""No floor passes the cheapest cost, wherever its solver is stopped, and each solver reaches it."""

import math
import random
from fractions import Fraction
from itertools import pairwise

import igraph as ig
import numpy as np
import pytest
from cases import connected
from forcing_cases import Case, Countdown, forcing_cases

from igraph_pmi._solvers.forcing_sets import wavefront
from igraph_pmi._solvers.forcing_sets.bracket import Bracket
from igraph_pmi._solvers.forcing_sets.cores import Cores
from igraph_pmi._solvers.forcing_sets.formula import Elimination, Formula
from igraph_pmi._solvers.forcing_sets.groups import Groups
from igraph_pmi._solvers.forcing_sets.minimum import cheapest, solve
from igraph_pmi._solvers.forcing_sets.policy import DEFAULT_POLICY, ForcingPolicy
from igraph_pmi._solvers.forcing_sets.prices import Prices, Pricing
from igraph_pmi._solvers.forcing_sets.search import seeded
from igraph_pmi._solvers.forcing_sets.wavefront import Wavefront
from igraph_pmi._support.budget import Budget


@pytest.fixture(scope="module")
def solved():
    """Cases that need a leader, with their cheapest cost."""
    return [(case, best) for case in forcing_cases(150, 9, seed=4) if (best := case.cheapest())]


def widest(case):
    return Bracket(case.instance(), np.flatnonzero([cost or 0 for cost in case.costs]))


def holds(bracket, case, best):
    assert case.forces_all(bracket.leaders)
    assert bracket.floor <= best <= bracket.cost == case.cost_of(bracket.leaders)
    return bracket.gap == 0


def test_the_cheapest_start_is_a_floor(solved):
    floors = [(case.instance().cheapest_start(), best) for case, best in solved]
    assert all(floor <= best for floor, best in floors)
    assert sum(floor == best for floor, best in floors) > 5
    assert ig.Graph.K_Regular(300, 40).minimum_forcing_set(time_limit=0).lower_bound >= 40


def random_prices(instance, seed):
    groups, draw = Groups.of(instance, Budget()), seeded(seed)
    amounts = draw.randint(4, size=groups.total) * draw.randint(2, size=groups.total)
    return Prices(groups, amounts, Fraction(1, 3))


def priced(instance, work=math.inf):
    pricing = Pricing(instance, 400, Budget(), DEFAULT_POLICY)
    pricing.run(Budget(work=work))
    return pricing


def cores_for(bracket, prices, policy=DEFAULT_POLICY):
    instance = bracket.instance
    formula = Formula(instance, Elimination.of(instance, Budget(), policy), Budget())
    return Cores(bracket, formula, formula.objective(prices, Budget()), policy)


def test_any_prices_give_a_floor_and_the_suggested_give_a_good_one(solved):
    tight = 0
    for seed, (case, best) in enumerate(solved):
        instance = case.instance()
        assert random_prices(instance, seed).floor(instance) <= best
        floor = priced(instance).best().floor(instance)
        assert 0 <= math.ceil(floor) <= best
        tight += floor > 0.99 * best
    assert tight > len(solved) / 3


@pytest.mark.parametrize(
    "policy",
    [
        pytest.param(ForcingPolicy(most_triangles=0), id="cycles cut when met"),
        pytest.param(ForcingPolicy(most_triangles=20, cheap_event_degree=3), id="some ruled out"),
        pytest.param(DEFAULT_POLICY, id="all ruled out"),
    ],
)
def test_cores_close_the_gap_from_any_prices(solved, policy):
    for seed, (case, best) in enumerate(solved):
        bracket = widest(case)
        suggested = priced(bracket.instance, 12_000).rounded(2)
        prices = suggested if seed % 2 else random_prices(bracket.instance, seed)
        cores = cores_for(bracket, prices, policy)
        for readings in range(1, 100):
            cores.tighten(Countdown(readings))
            if holds(bracket, case, best):
                break
        assert bracket.gap == 0


def test_the_wavefront_closes_the_gap_wherever_it_is_interrupted(solved):
    for seed, (case, best) in enumerate(solved):
        search = Wavefront(bracket := widest(case), DEFAULT_POLICY)
        for turn in range(1, 200):
            search.tighten(Budget(work=turn * 20_000) if seed % 2 else Countdown(2 * turn))
            if holds(bracket, case, best):
                break
        assert bracket.gap == 0


def subdivided(seed, inner):
    """A small graph with `inner` more vertices on each edge, numbered at random."""
    edges = connected(9, 5, seed).get_edgelist()
    n, draw = 9 + inner * len(edges), random.Random(seed)
    paths = [
        [u, *range(9 + inner * at, 9 + inner * (at + 1)), v] for at, (u, v) in enumerate(edges)
    ]
    names = draw.sample(range(n), n)
    arcs = [(names[a], names[b])[::way] for p in paths for a, b in pairwise(p) for way in (1, -1)]
    return Case(arcs, draw.choices((2, 3), k=n))


@pytest.mark.parametrize(("seed", "inner"), [(0, 5), (1, 5), (2, 5), (3, 17)])
def test_cores_and_the_wavefront_agree_beyond_one_word(seed, inner):
    case = subdivided(seed, inner)
    one, other = widest(case), widest(case)
    cores_for(one, priced(one.instance).rounded(2)).tighten(Budget())
    Wavefront(other, DEFAULT_POLICY).tighten(Budget(work=10**10))
    assert holds(one, case, other.cost)
    assert holds(other, case, one.cost)


def test_the_wavefront_does_the_same_on_any_number_of_threads(monkeypatch):
    edges = connected(56, 110).get_edgelist()
    case, outcomes = Case(edges + [edge[::-1] for edge in edges], [1] * 56), []
    for threads in (1, 3):
        monkeypatch.setattr(wavefront, "thread_count", lambda threads=threads: threads)
        Wavefront(bracket := widest(case), DEFAULT_POLICY).tighten(budget := Budget(work=10**9))
        assert case.forces_all(bracket.leaders)
        outcomes.append((bracket.leaders.tolist(), bracket.floor, budget.spent))
    assert outcomes[0] == outcomes[1]


def test_the_wavefront_gives_up_when_memory_runs_out(monkeypatch):
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "1")
    edges = connected(64, 200).get_edgelist()
    bracket = widest(Case(edges + [edge[::-1] for edge in edges], [1] * 64))
    (search := Wavefront(bracket, DEFAULT_POLICY)).tighten(Budget(work=10**10))
    assert not search.fits
    assert bracket.gap


def test_the_whole_search_holds_however_early_it_is_stopped(solved):
    for seed, (case, best) in enumerate(solved):
        for budget in (
            Countdown(0),
            Countdown(seed % 20),
            Countdown(seed),
            Budget(work=seed * 1e4),
        ):
            holds(cheapest(case.instance(), budget, until_proved=True), case, best)
        assert holds(cheapest(case.instance(), Budget(), until_proved=False), case, best)


def test_a_floor_from_elsewhere_stops_the_search_and_is_shared_among_components():
    grids = ig.Graph.Lattice([17, 17], circular=False) * 2 + ig.Graph.Hexagonal_Lattice([12, 12])
    edges, asked = grids.get_edgelist(), []
    case = Case(edges + [edge[::-1] for edge in edges], [1] * grids.vcount())

    def other_floor(leaders, floor):
        asked.append(floor)
        assert case.forces_all(leaders)
        return 17 + 17 + 13

    found = solve(case.instance(), budget := Budget(), until_proved=True, other_floor=other_floor)
    assert (found.cost, found.floor) == (47, 47)
    assert case.forces_all(found.leaders)
    assert len(asked) == 1
    assert budget.spent < DEFAULT_POLICY.proof_work / 10


@pytest.mark.interpreted
def test_a_small_graph_by_each_solver():
    edges = ig.Graph.Famous("House").get_edgelist()
    case = Case(edges + [edge[::-1] for edge in edges], [3, 1, 2, None, 2])
    Wavefront(one := widest(case), DEFAULT_POLICY).tighten(Budget(work=10**8))
    other = widest(case)
    cores_for(other, random_prices(other.instance, 0)).tighten(Budget())
    assert holds(one, case, case.cheapest())
    assert holds(other, case, case.cheapest())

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

from igraph_pmi._solvers.forcing_sets import formula, minimum
from igraph_pmi._solvers.forcing_sets.bracket import Bracket
from igraph_pmi._solvers.forcing_sets.building import Builder, Goal
from igraph_pmi._solvers.forcing_sets.cores import Cores
from igraph_pmi._solvers.forcing_sets.groups import Groups
from igraph_pmi._solvers.forcing_sets.instance import NOBODY
from igraph_pmi._solvers.forcing_sets.prices import Prices, Suggestion
from igraph_pmi._solvers.forcing_sets.search import seeded
from igraph_pmi._solvers.forcing_sets.wavefront import search_wavefront
from igraph_pmi._solvers.forcing_sets.windows import window
from igraph_pmi._support.limits import Clock


@pytest.fixture(scope="module")
def solved():
    """Cases that need a leader, with their cheapest cost."""
    return [(case, best) for case in forcing_cases(150, 9, seed=4) if (best := case.cheapest())]


def widest(case):
    return Bracket(case.instance(), np.flatnonzero([cost or 0 for cost in case.costs]))


def holds(bracket, case, best):
    assert case.forces_all(bracket.leaders)
    assert bracket.floor <= best <= bracket.price == case.price(bracket.leaders)
    return bracket.gap == 0


def test_the_cheapest_start_is_a_floor(solved):
    floors = [(case.instance().cheapest_start(), best) for case, best in solved]
    assert all(floor <= best for floor, best in floors)
    assert sum(floor == best for floor, best in floors) > 5
    assert ig.Graph.K_Regular(300, 40).minimum_forcing_set(time_limit=0).lower_bound >= 40


def random_prices(instance, seed):
    groups, draw = Groups.of(instance, Clock()), seeded(seed)
    amounts = draw.randint(4, size=groups.total) * draw.randint(2, size=groups.total)
    return Prices(groups, amounts, Fraction(1, 3))


def test_any_prices_give_a_floor_and_the_suggested_give_a_good_one(solved):
    tight = 0
    for seed, (case, best) in enumerate(solved):
        instance = case.instance()
        assert random_prices(instance, seed).floor(instance) <= best
        floor = Suggestion.of(instance, math.inf, Clock()).best(instance).floor(instance)
        assert 0 <= math.ceil(floor) <= best
        tight += floor > 0.99 * best
    assert tight > len(solved) / 3


@pytest.mark.parametrize("most_neighbours", [0, 3, 48])
def test_cores_close_the_gap_from_any_prices(solved, monkeypatch, most_neighbours):
    monkeypatch.setattr(formula, "_MOST_NEIGHBOURS", most_neighbours)
    monkeypatch.setattr(formula, "_MOST_PAIRWISE", 4)
    for seed, (case, best) in enumerate(solved):
        bracket = widest(case)
        suggested = Suggestion.of(bracket.instance, 2000, Clock()).rounded(2)
        prices = suggested if seed % 2 else random_prices(bracket.instance, seed)
        cores = Cores(bracket, prices, Clock())
        for readings in range(1, 100):
            cores.tighten(math.inf, math.inf, Countdown(readings))
            if holds(bracket, case, best):
                break
        assert bracket.gap == 0


def test_the_wavefront_closes_the_gap(solved):
    for case, best in solved:
        for work in (1, 100, 400, 10**7):
            search_wavefront(bracket := widest(case), work, Clock())
            closed = holds(bracket, case, best)
        assert closed


def test_cores_and_the_wavefront_agree_beyond_one_word():
    for seed in range(4):
        edges = connected(9, 5, seed).get_edgelist()
        paths = [[u, *range(9 + 5 * at, 14 + 5 * at), v] for at, (u, v) in enumerate(edges)]
        arcs = [(a, b)[::way] for p in paths for a, b in pairwise(p) for way in (1, -1)]
        case = Case(arcs, random.Random(seed).choices((2, 3), k=9 + 5 * len(edges)))
        one, other = widest(case), widest(case)
        prices = Suggestion.of(one.instance, math.inf, Clock()).rounded(2)
        Cores(one, prices, Clock()).tighten(math.inf, math.inf, Clock())
        search_wavefront(other, 10**8, Clock())
        assert holds(one, case, other.price)
        assert holds(other, case, one.price)


def test_a_window_can_be_forced_in_any_way():
    draw, sizes = random.Random(0), set()
    for case in forcing_cases(150, 30, seed=5):
        instance = case.instance()
        leaders = any_forcing_set(instance, 0)
        vertices, piece = window(instance, leaders, draw.randrange(instance.n), 10)
        if piece.n:
            outside = np.setdiff1d(leaders, vertices[piece.cost > 0])
            assert case.forces_all([*outside, *vertices[any_forcing_set(piece, 1)]])
            sizes.add(np.count_nonzero(piece.cost))
    assert max(sizes) == 10


def any_forcing_set(instance, seed):
    builder = Builder(instance, Goal.whole(instance.n), Clock())
    return builder.prune(builder.complete(NOBODY, 0, seeded(seed)), math.inf)


def test_the_whole_search_holds_however_early_it_is_stopped(solved):
    for seed, (case, best) in enumerate(solved):
        for readings in (0, 1 + seed % 9, 10 + seed % 20):
            holds(minimum.cheapest(case.instance(), Countdown(readings), go_on=True), case, best)
        assert holds(minimum.cheapest(case.instance(), Clock(), go_on=False), case, best)


@pytest.mark.interpreted
def test_a_small_graph_by_each_solver():
    edges = ig.Graph.Famous("House").get_edgelist()
    case = Case(edges + [edge[::-1] for edge in edges], [3, 1, 2, None, 2])
    search_wavefront(one := widest(case), 10**5, Clock())
    other = widest(case)
    Cores(other, random_prices(other.instance, 0), Clock()).tighten(10**6, 10**6, Clock())
    assert holds(one, case, case.cheapest())
    assert holds(other, case, case.cheapest())

"""What the default policy achieves on seeded graphs, and how much work it counts on the way."""

import random

import igraph as ig
import pytest
from cases import connected
from forcing_cases import Case

from igraph_pmi._solvers.forcing_sets.minimum import cheapest
from igraph_pmi._solvers.forcing_sets.policy import ForcingPolicy
from igraph_pmi._solvers.forcing_sets.search import good_set
from igraph_pmi._support.budget import Budget


def undirected(g, costs=(1,)):
    edges = g.get_edgelist()
    return Case(
        edges + [edge[::-1] for edge in edges], random.Random(0).choices(costs, k=g.vcount())
    )


def directed(n):
    draw = random.Random(0)
    return Case([tuple(draw.sample(range(n), 2)) for _ in range(2 * n)], [1] * n)


@pytest.mark.parametrize(
    ("case", "optimum", "most_work"),
    [
        pytest.param(undirected(ig.Graph.Famous("Zachary")), 13, 1e7, id="karate club"),
        pytest.param(undirected(connected(50, 150)), 20, 2e8, id="dense"),
        pytest.param(undirected(connected(150, 30), range(1, 30)), 338, 5e7, id="costs"),
        pytest.param(directed(120), 27, 1e8, id="directed"),
        pytest.param(directed(320), 81, 6e8, id="directed, with many long cycles"),
    ],
)
def test_the_default_proves_and_then_stops(case, optimum, most_work):
    found = cheapest(case.instance(), budget := Budget())
    assert case.forces_all(found.leaders)
    assert (found.cost, found.floor) == (optimum, optimum)
    assert budget.spent < most_work


@pytest.mark.parametrize(
    ("case", "most"),
    [
        pytest.param(undirected(connected(500, 500)), 90, id="undirected"),
        pytest.param(undirected(connected(400, 400), range(1, 30)), 490, id="costs"),
    ],
)
def test_annealing_beats_the_greedy_set(case, most):
    """The greedy sets cost 97 and 492, and the annealed ones 87 and 486."""
    leaders = good_set(case.instance(), Budget())
    assert case.forces_all(leaders)
    assert case.cost_of(leaders) <= most


def test_another_floor_is_sought_again_once_the_set_is_far_cheaper():
    """With no work for the greedy set, that of a grid starts far above the 20 of one side."""
    sizes = []

    def other_floor(leaders, floor):
        sizes.append(len(leaders))
        return 20 if len(leaders) < 40 else floor

    grid = undirected(ig.Graph.Lattice([20, 20], circular=False)).instance()
    policy = ForcingPolicy(greedy_work_fraction=0, early_round_fractions=())
    found = cheapest(grid, Budget(), other_floor=other_floor, policy=policy)
    assert sizes[0] > 2 * sizes[-1]
    assert (found.cost, found.floor) == (20, 20)

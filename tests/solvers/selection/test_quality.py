"""Floors on the quality of the defaults. The comments give what less of a heuristic reaches."""

import random

import igraph as ig
from cases import connected
from selection_cases import select_under


def geometric(n, seed):
    draw = random.Random(seed)
    places = [complex(draw.random(), draw.random()) for _ in range(n)]
    pairs = ((u, v) for u in range(n) for v in range(u))
    return ig.Graph(n, [(u, v) for u, v in pairs if abs(places[u] - places[v]) ** 2 < 2.5 / n])


def total_bound(graphs, k, **changes):
    return sum(select_under(changes, g, k, workers=1).bound for g in graphs)


def test_each_scorer_pays():
    graphs = [geometric(250, seed) for seed in range(6)]
    assert total_bound(graphs, 7) >= 531  # 524 without the shell greedy, 512 without the greedy


def test_a_small_sample_finds_good_candidates():
    graphs = [connected(1500, 500, seed) for seed in range(6)]
    assert total_bound(graphs, 4, most_scoring_work=1e7) >= 355  # 335 without the remote candidates


def test_many_leaders_are_chosen_well_by_insertion():
    graphs = [connected(600, 600, seed) for seed in range(2)]
    bound = total_bound(graphs, 100, most_scoring_work=3e7, search_work=1e7)
    assert bound >= 840  # 799 with no choice


def test_a_given_bound_takes_few_leaders():
    less = {"search_work": 2e7, "earlier_bounds_work": 0}
    requests = [(geometric(120, 0), 70), (connected(100, 100), 50), (connected(100, 100, 1), 80)]
    counts = [len(select_under(less, g, target=bound, workers=1).leaders) for g, bound in requests]
    assert sum(counts) <= 40  # 41 if no spare leader is dropped, 42 by zero forcing alone

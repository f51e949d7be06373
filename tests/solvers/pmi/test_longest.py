import random
from math import inf

import igraph as ig
import numpy as np
import oracles
import pytest
from cases import connected, random_cases
from hypothesis import given, settings
from hypothesis import strategies as st

from igraph_pmi import longest_pmi
from igraph_pmi._solvers.pmi import greedy
from igraph_pmi._support.arrays import UNREACHABLE, with_infinity

METHODS = ("auto", "exact", "dp", "greedy")


@pytest.fixture(params=["by table", "by search"])
def either_way(request, default_policy):
    if request.param == "by search":
        default_policy(dynamic_program_work=0)


def check_all_methods(solve, rows, among=None):
    best, greedy_choice = oracles.longest(rows, among), oracles.greedy(rows, among)
    for method in METHODS:
        sequence = solve(method)
        assert sequence.verify()
        assert sequence.vectors.tolist() == [[row[v] for row in rows] for v in sequence.vertices]
        assert len(sequence) <= best <= sequence.upper_bound
        if method == "greedy" or (method != "dp" and len(greedy_choice) == best):
            assert list(sequence.vertices) == greedy_choice
        assert sequence.exact or method == "greedy"


def test_graphs_agree_with_the_definition(either_way):
    draw = random.Random(1)
    for g, leaders, mode in random_cases(400, 12):
        rows = oracles.distances(g.vcount(), oracles.arcs_of(g, mode), leaders)
        targets = [v for v in range(g.vcount()) if draw.random() < 0.7]
        targets = draw.choice([None, None, targets])
        check_all_methods(
            lambda method: g.pmi_sequence(leaders, method=method, mode=mode, targets=targets),  # noqa: B023
            rows,
            targets,
        )


def test_raw_matrices_agree_with_the_definition(either_way):
    draw = random.Random(2)
    for _ in range(300):
        values = [*range(draw.randint(1, 4)), 0.5, inf]
        n = draw.randint(0, 13)
        rows = [draw.choices(values, k=n) for _ in range(draw.randint(1, 6))]
        check_all_methods(lambda method: longest_pmi(rows, method=method), rows)  # noqa: B023


@settings(max_examples=50)
@given(st.integers(1, 5), st.integers(1, 200), st.integers(2, 9), st.integers(0, 2**31))
def test_the_greedy_on_matrices_of_several_words(m, n, values, seed):
    matrix = np.random.RandomState(seed).binomial(values, 0.6, (m, n)).astype(float)
    matrix[matrix == values] = inf
    assert list(longest_pmi(matrix, method="greedy").vertices) == oracles.greedy(matrix.tolist())


def test_the_greedy_resumes_where_it_paused(monkeypatch):
    monkeypatch.setattr(greedy, "SLICE", 10)
    rows = connected(150, 30).distances([70, 100, 149])
    assert list(longest_pmi(rows, method="greedy").vertices) == oracles.greedy(rows)


@pytest.mark.parametrize("seed", range(8))
def test_exact_equals_dp_on_larger_graphs(seed):
    g = (
        connected(250, 100 + 30 * seed, seed)
        if seed % 2
        else ig.Graph.Lattice([9, 11], circular=False)
    )
    leaders = random.Random(seed).sample(range(g.vcount()), 7 if seed % 2 else 5)
    assert g.pmi_bound(leaders, method="exact") == g.pmi_bound(leaders, method="dp")


@pytest.mark.interpreted
@pytest.mark.parametrize("method", METHODS)
def test_the_papers_appendix_gives_five(method):
    assert len(longest_pmi([[0, 1, 1, 2, 2, 3], [3, 2, 3, 1, 2, 0]], method=method)) == 5


@pytest.mark.parametrize("k", [4, 7, 20])
def test_the_papers_trap_catches_the_greedy(k, either_way):
    stairs = [(2 + step // 2, 2 + (step + 1) // 2) for step in range(2 * k + 1)]
    points = np.array(stairs + [(1, y) for y in range(2, k + 3)]).T
    assert points.shape[1] == 3 * k + 2
    assert len(longest_pmi(points, method="exact")) == 2 * k + 2
    assert {len(longest_pmi(p, method="greedy")) for p in (points, points[::-1])} == {k + 4, k + 5}


def test_auto_is_not_below_one_leaders_sweep_even_with_no_time(either_way):
    g = ig.Graph([(0, 6), (3, 6), (2, 3), (2, 4), (4, 5), (0, 1)])
    rows = g.distances([6, 4])
    assert len(longest_pmi(rows, method="greedy")) == 5
    assert len(longest_pmi(rows, time_limit=0)) == 6


@pytest.mark.interpreted
def test_a_candidates_score_is_the_greedys_length_with_that_leader_last():
    rows = np.random.RandomState(0).choice([0, 1, 2, 3, UNREACHABLE], (6, 140)).astype(np.int32)
    lengths = [len(oracles.greedy(with_infinity(rows[[0, 1, j]]).tolist())) for j in range(2, 6)]
    assert greedy.GreedyScorer(rows[:2]).scores(rows[2:]).tolist() == lengths

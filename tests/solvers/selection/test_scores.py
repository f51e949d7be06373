import random
from concurrent.futures import ThreadPoolExecutor

import igraph as ig
import networkx as nx
import oracles
import pytest
from cases import connected, random_cases
from selection_cases import problem_under

from igraph_pmi import LimitExceeded, leader_scores
from igraph_pmi._solvers.selection.scores import score_all
from igraph_pmi._support.budget import Budget


def requests(count):
    """Each with the rows of distances that every vertex would have beside the fixed leaders."""
    draw = random.Random(3)
    for g, fixed, mode in random_cases(count, 11, 3, seed=3):
        n = g.vcount()
        targets = draw.choice([None, draw.sample(range(n), n // 2)])
        rows = oracles.distances(n, oracles.arcs_of(g, mode), range(n))
        beside = {v: [rows[u] for u in dict.fromkeys([*fixed, v])] for v in range(n)}
        yield g, {"fixed": fixed, "mode": mode, "targets": targets}, beside


@pytest.mark.parametrize("method", ["auto", "exact", "dp", "greedy"])
def test_a_score_is_the_bound_with_that_vertex_added(method):
    bound = (lambda *given: len(oracles.greedy(*given))) if method == "greedy" else oracles.longest
    for g, options, beside in requests(60):
        expected = {v: bound(rows, options["targets"]) for v, rows in beside.items()}
        assert g.leader_scores(method=method, **options) == expected


@pytest.mark.parametrize("work", [0, 1_000_000])
def test_scores_on_a_small_budget_are_still_true(work):
    for g, options, beside in requests(100):
        targets = options["targets"]
        _, problem = problem_under({"rescoring_work": work}, g, **options)
        alone, scores, _ = score_all(problem, Budget())
        by_vertex = dict(zip(problem.candidates.tolist(), scores, strict=True))
        for v in beside:  # a fixed leader adds nothing to the fixed ones
            score = alone if v in problem.fixed else by_vertex[v]
            assert score <= oracles.longest(beside[v], targets)
            assert score >= len(oracles.greedy(beside[v], targets))


def test_keys_are_the_users_own_candidates_in_the_graphs_order():
    scores = leader_scores(nx.path_graph("abcde"), fixed="c", candidates=["d", "c", "a"])
    assert list(scores.items()) == [("a", 5), ("c", 3), ("d", 5)]
    assert leader_scores(ig.Graph()) == leader_scores(ig.Graph(3), candidates=[]) == {}


def test_scores_do_not_depend_on_workers():
    g, options = connected(400, 100), {"fixed": [1, 50], "candidates": range(0, 400, 4)}
    alone = g.leader_scores(workers=1, **options)
    with ThreadPoolExecutor(2) as threads:
        assert alone == g.leader_scores(executor=threads, **options)
    assert alone == g.leader_scores(workers=3, **options)


def test_a_limit_leaves_the_scores_so_far():
    with pytest.raises(LimitExceeded, match=r"time limit.*1 of 34 have a score") as caught:
        ig.Graph.Famous("Zachary").leader_scores(fixed=16, time_limit=0)
    assert caught.value.best == {16: 6}

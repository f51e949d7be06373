import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import igraph as ig
import numpy as np
import oracles
import pytest
from cases import connected, random_cases
from selection_cases import select_under

from igraph_pmi import LimitExceeded, PMIError
from igraph_pmi._solvers.selection import leaders as leaders_module

ZACHARY = ig.Graph.Famous("Zachary")


def algorithm_3(g, k, mode, score, fixed, candidates, targets):
    rows = oracles.distances(g.vcount(), oracles.arcs_of(g, mode), range(g.vcount()))
    leaders = list(fixed)
    while len(leaders) < k:
        free = [v for v in sorted(candidates) if v not in leaders]
        leaders.append(max(free, key=lambda v: score([rows[u] for u in [*leaders, v]], targets)))
    return leaders, [score([rows[u] for u in leaders[: i + 1]], targets) for i in range(k)]


def random_requests(count, most_vertices):
    draw = random.Random(7)
    for g, fixed, mode in random_cases(count, most_vertices, 1, seed=7):
        everything = list(range(g.vcount()))
        candidates, targets = (
            draw.choice([everything, draw.sample(everything, 2 * g.vcount() // 3)]) for _ in "ct"
        )
        options = {"mode": mode, "fixed": fixed, "candidates": candidates, "targets": targets}
        yield g, min(4, len({*fixed, *candidates})), options


@pytest.mark.parametrize(
    ("method", "score", "size"),
    [
        ("greedy", lambda rows, among: len(oracles.greedy(rows, among)), 16),
        ("exact", oracles.longest, 11),
        ("dp", oracles.longest, 11),
    ],
)
def test_the_papers_methods_are_algorithm_3(method, score, size):
    for g, k, options in random_requests(70, size):
        selection = g.select_leaders(k, method=method, **options)
        found = list(selection.leaders), list(selection.bounds)
        assert found == algorithm_3(g, k, score=score, **options)
        assert selection.sequence.verify(g)


def test_shared_scoring_equals_one_greedy_run_for_each_candidate():
    g, leaders = connected(300, 60), []
    for leader in g.select_leaders(5, method="greedy").leaders:
        scores = [
            g.pmi_bound([*leaders, v], method="greedy") * (v not in leaders) for v in range(300)
        ]
        assert leader == np.argmax(scores)
        leaders.append(leader)


def test_auto_never_falls_and_proves_its_bound():
    for g, k, options in random_requests(60, 30):
        selection = g.select_leaders(k, **options)
        assert len(set(selection.leaders)) == k
        assert set(selection.leaders) <= {*options["fixed"], *options["candidates"]}
        assert list(selection.bounds) == sorted(selection.bounds)
        assert selection.verify(g)
        assert selection.targets == tuple(sorted(options["targets"]))
        scope = {"mode": options["mode"], "targets": options["targets"]}
        assert selection.bound == len(selection.sequence) == g.pmi_bound(selection.leaders, **scope)


def test_screening_says_how_many_it_scored():
    g = connected(1500, 500)
    full = g.select_leaders(4)
    little_work = {"most_scoring_work": 1e7}
    screened = select_under(little_work, g, 4, workers=1)
    assert full.scored == (1500, 1499, 1498, 1497)
    assert 0 < max(screened.scored) < 150
    assert screened.bound >= 0.95 * full.bound
    assert screened == select_under(little_work, g, 4, workers=3)


def test_the_answer_does_not_depend_on_workers_or_executor():
    """The manual's example does the same on Dask's processes."""
    g = connected(200, 70)
    with ThreadPoolExecutor(2) as threads:
        for options in ({}, {"method": "greedy"}, {"method": "exact", "candidates": range(70)}):
            alone = g.select_leaders(3, workers=1, **options)
            for how in ({"workers": 4}, {"executor": threads}):
                assert select_under({"least_thread_work": 1}, g, 3, **options, **how) == alone
    assert select_under({"cache_memory_fraction": 0}, g, 3, **options) == alone


def test_the_default_can_send_its_work_to_other_processes():
    """Whatever a task holds must survive pickling."""

    class Pickling(ThreadPoolExecutor):
        def submit(self, task, *arguments):
            return super().submit(pickle.loads(pickle.dumps(task)), *arguments)

    g = connected(200, 70)
    with Pickling(2) as executor:
        assert g.select_leaders(3, executor=executor) == g.select_leaders(3)


def test_a_time_limit_buys_swaps_that_keep_each_bound_true():
    gains = []
    for seed in range(8):
        g = connected(60, 8, seed)
        selection = select_under({"idle_swap_passes": 2}, g, 4, fixed=0, time_limit=1e6)
        gains.append(selection.bound - g.select_leaders(4, fixed=0).bound)
        assert selection.leaders[0] == 0
        assert selection.verify(g)
        for count, bound in enumerate(selection.bounds, 1):
            assert bound <= g.pmi_bound(selection.leaders[:count], method="dp")
    assert min(gains) >= 0 < max(gains)


def test_many_fixed_leaders_share_a_few_searches(monkeypatch):
    searches, search = [], leaders_module.longest
    monkeypatch.setattr(
        leaders_module, "longest", lambda *a, **k: searches.append(1) or search(*a, **k)
    )
    g = connected(1000, 900)
    options = {"fixed": range(0, 1000, 5), "candidates": range(1, 200, 5)}
    selection = select_under({"search_work": 2e7}, g, 201, **options)
    assert selection.verify(g)
    assert len(searches) < 20


def test_vertices_that_reach_no_target_are_not_walked():
    """Rating each move along this path from scratch would take an hour."""
    n = 200_000
    g = ig.Graph.Ring(n, circular=False, directed=True) + ig.Graph.Full(5, directed=True)
    selection = g.select_leaders(target=2, targets=range(n, n + 5))
    assert (len(selection.leaders), selection.bound) == (1, 2)


def test_whatever_reaches_the_target_is_returned_when_the_time_is_up():
    g = connected(600, 600)
    selection = g.select_leaders(target=150, time_limit=0)
    assert selection.bound >= 150
    assert selection.verify(g)


def test_an_executor_s_own_error_reaches_the_caller():
    closed = ThreadPoolExecutor(1)
    closed.shutdown()
    with pytest.raises(RuntimeError, match="after shutdown"):
        ZACHARY.select_leaders(2, executor=closed)


@pytest.mark.parametrize(
    ("g", "fewest"),
    [
        (ig.Graph.Ring(30, circular=False), 1),
        (ig.Graph.Ring(30), 2),
        (ig.Graph.Star(9), 7),
        (ig.Graph.Full(7), 6),
        (ig.Graph(3), 3),
        (ig.Graph.Famous("Petersen"), 5),
        (ig.Graph.Lattice([9, 5], circular=False), 5),
        (ZACHARY, 13),
    ],
)
def test_strong_controllability_takes_the_zero_forcing_number(g, fewest):
    selection = g.select_leaders(target=g.vcount())
    assert len(selection.leaders) == fewest
    assert g.controllability(selection.leaders).strongly_controllable


def barrier_bound(g, leaders, mode, targets):
    arcs = oracles.arcs_of(g, mode)
    derived = oracles.derived_set(arcs, leaders)
    barred = [arc for arc in arcs if arc[1] not in derived]
    return oracles.longest(oracles.distances(g.vcount(), barred, derived), targets)


def test_a_target_is_reached_with_no_leader_to_spare():
    draw = random.Random(8)
    for g, _, options in random_requests(150, 10):
        mode, fixed, candidates, targets = options.values()
        most = barrier_bound(g, [*fixed, *candidates], mode, targets)
        with pytest.raises(ValueError, match=f"target {most + 1} is out of reach.* prove {most};"):
            g.select_leaders(target=most + 1, **options)
        target = draw.randint(most // 2, most)
        selection = g.select_leaders(target=target, method=draw.choice(["auto", "dp"]), **options)
        leaders = list(selection.leaders)
        assert leaders[: len(fixed)] == fixed
        assert set(leaders) <= {*fixed, *candidates}
        assert target <= selection.bound == len(selection.sequence)
        assert selection.sequence.verify(g)
        assert selection.bound <= oracles.rank(
            g.vcount(), oracles.arcs_of(g, mode), leaders, None, targets
        )
        for count, bound in enumerate(selection.bounds, 1):
            assert bound == barrier_bound(g, leaders[:count], mode, targets)
        for spared in leaders[len(fixed) :]:
            assert barrier_bound(g, set(leaders) - {spared}, mode, targets) < target


def test_very_many_leaders_are_proved_by_zero_forcing_alone(monkeypatch):
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "1")
    g = connected(800, 100)
    selection = g.select_leaders(target=700)
    assert selection.verify(g)
    assert 700 <= selection.bound == g.zero_forcing_bound(selection.leaders)


def test_leaders_taken_in_a_hurry_have_true_bounds():
    for g, k, options in random_requests(150, 12):
        selection = g.select_leaders(k, time_limit=0, **options)
        assert len(set(selection.leaders)) == len(selection.bounds) == k
        assert list(selection.bounds) == sorted(selection.bounds)
        assert selection.sequence.verify(g)
        rows = g.distances(selection.leaders, mode=options["mode"])
        for count, bound in enumerate(selection.bounds, 1):
            assert bound <= oracles.longest(rows[:count], options["targets"])


def test_with_no_time_auto_still_answers_and_the_others_give_their_best():
    selection = ZACHARY.select_leaders(3, time_limit=0)
    assert (len(selection.leaders), selection.scored) == (3, (0, 0, 0))
    assert selection.sequence.verify(ZACHARY)
    with pytest.raises(LimitExceeded, match="1 of 3 leaders") as caught:
        ZACHARY.select_leaders(3, fixed=5, method="greedy", time_limit=0)
    assert caught.value.best.leaders == (5,)
    grid = ig.Graph.Lattice([15, 15], circular=False)
    request = {"target": 65, "candidates": [10, 66, 98, 107, 194, 216]}
    assert grid.select_leaders(**request).bound >= 65
    with pytest.raises(LimitExceeded, match="time limit"):
        grid.select_leaders(**request, time_limit=0)
    hurried = ZACHARY.select_leaders(target=34, time_limit=0)
    assert hurried.bound == 34
    assert hurried.verify(ZACHARY)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"k": -1}, "k is -1"),
        ({"k": 2.0}, "k is 2.0"),
        ({"k": True}, "k is True"),
        ({"k": 3, "candidates": [1, 2]}, "only 2 candidates"),
        ({"k": 1, "fixed": [1, 2]}, "2 fixed leaders"),
        ({}, "exactly one"),
        ({"k": 1, "target": 5}, "exactly one"),
        ({"target": 35}, "prove 34"),
        ({"k": 1, "workers": 0}, "workers is 0"),
        ({"k": 1, "executor": "dask"}, "executor is 'dask'"),
    ],
)
def test_bad_requests_are_named(options, message):
    with pytest.raises(PMIError, match=message):
        ZACHARY.select_leaders(**options)

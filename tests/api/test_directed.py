"""The upper bound of directed graphs, by bisimulation with stems and cycles."""

import copy
import pickle
import random
from dataclasses import replace

import igraph as ig
import oracles
import pytest

import igraph_pmi
from igraph_pmi._api.controllability import report_under
from igraph_pmi._graphs.network import Network
from igraph_pmi._solvers.forts.policy import UpperPolicy
from igraph_pmi._support.budget import Budget

# Leaders 0 and 1 influence 2, 3 and 4, which lead to 5, 6 and 7. Only two stems can pass.
FAN = [(0, 2), (1, 3), (0, 4), (1, 4), (2, 5), (3, 6), (4, 7)]


def directed_cases(count, most_vertices, seed):
    """Mostly acyclic graphs with unreachable vertices, loops and parallel arcs; leaders; mode."""
    draw = random.Random(seed)
    for _ in range(count):
        n = draw.randint(6, most_vertices)
        arcs = [(draw.randrange(v), v) for v in range(3, n) for _ in range(draw.randint(1, 2))]
        arcs += [(draw.randrange(n), draw.randrange(n)) for _ in range(draw.randint(0, n // 3))]
        arcs += draw.choices([*arcs, (4, 4)], k=2)
        mode = draw.choice(("out", "in"))
        edges = arcs if mode == "out" else [arc[::-1] for arc in arcs]
        yield ig.Graph(n, edges, directed=True), draw.sample(range(4), draw.randint(1, 3)), mode


def by_tolls(report):
    return report.to_dict()["stems_and_cycles"] is not None


def exact_rank(g, report, mode, weights):
    arcs = oracles.arcs_of(g, mode)
    return oracles.rank(g.vcount(), arcs, report.leaders, weights, report.targets)


@pytest.mark.parametrize("share_of_targets", [None, 0.85])
def test_the_exact_rank_at_the_weights_is_within_the_bracket(share_of_targets):
    draw, with_tolls = random.Random(1), 0
    for g, leaders, mode in directed_cases(150, 16, seed=1):
        n, arcs = g.vcount(), oracles.arcs_of(g, mode)
        targets = share_of_targets and [v for v in range(n) if draw.random() < share_of_targets]
        report = g.controllability(leaders, mode=mode, targets=targets)
        assert report.verify(g)
        if by_tolls(report):
            with_tolls += 1
            weights, modes = report.counterexample.weights, report.counterexample.modes
            assert report.lower <= exact_rank(g, report, mode, weights) <= report.upper
            assert modes or targets is not None
            assert not any(oracles.is_moved(n, arcs, leaders, weights, each) for each in modes)
            assert "Not strongly controllable" in str(report)
    assert with_tolls >= 15


def test_the_bound_holds_when_the_budget_stops_the_tolls():
    policy, higher = UpperPolicy(toll_work=0, toll_work_per_size=0), 0
    for g, leaders, mode in directed_cases(30, 30, seed=2):
        report = report_under(policy, Network(g, mode), leaders, None, "greedy", Budget())
        assert report.verify(g)
        assert exact_rank(g, report, mode, report.counterexample.weights) <= report.upper
        higher += report.upper > g.controllability(leaders, mode=mode, method="greedy").upper
    assert higher


@pytest.mark.interpreted
def test_a_loss_with_no_vertices_that_move_as_one_still_has_a_mode():
    g = ig.Graph(FAN, directed=True)
    report = g.controllability([0, 1])
    assert (report.lower, report.upper, report.groups) == (6, 6, ())
    assert report.counterexample.modes == ({2: -1, 3: -1, 4: 2},)
    assert report.counterexample.weights == (2, 2, 1, 1, 2, 2, 2)
    assert "[4] cannot be steered independently of [2, 3]" in str(report)


def test_a_mode_of_targets_may_lie_in_cells_that_hold_other_vertices():
    g = ig.Graph([*FAN, (0, 8), (0, 9), (8, 10), (9, 11)], directed=True)
    report = g.controllability([0, 1], targets=range(8))
    weights, (mode,) = report.counterexample.weights, report.counterexample.modes
    assert by_tolls(report)
    assert not oracles.is_moved(12, oracles.arcs_of(g), [0, 1], weights, mode)
    assert report.verify(g)


def test_targets_at_different_depths_are_not_bounded_by_a_cover():
    # One stem covers one target, yet the leader steers both, by walks of different lengths.
    g = ig.Graph([(0, 1), (0, 2), (2, 3)], directed=True)
    report = g.controllability(0, targets=[1, 3])
    assert report.lower == report.upper == 2


def test_arcs_both_ways_are_bounded_as_the_undirected_graph():
    g = ig.Graph.Famous("Zachary")
    assert g.as_directed().controllability(0).upper == g.controllability(0).upper


def test_the_proof_is_stored_and_follows_the_vertices_by_name():
    g = ig.Graph([*FAN, (7, 8), (7, 9), (10, 9)], directed=True)
    g.vs["name"] = list("abcdefghijk")
    report = g.controllability(["a", "b"])
    assert by_tolls(report)
    other = g.permute_vertices(random.Random(0).sample(range(11), 11))
    stored = report.to_dict()
    for result in (igraph_pmi.load(stored), igraph_pmi.load(stored, other)):
        assert result.verify(other)
    assert pickle.loads(pickle.dumps(report)).verify(g)


def test_a_forged_toll_or_weight_is_rejected():
    draw, forged = random.Random(3), 0
    for g, leaders, mode in directed_cases(60, 20, seed=3):
        report = g.controllability(leaders, mode=mode)
        if not by_tolls(report):
            continue
        # The tolls are the least possible, so no change to the credits can pay for a lower one.
        for cell in report._tolls.tolls.nonzero()[0]:
            proof = copy.deepcopy(report._tolls)
            proof.tolls[cell] -= 1
            proof.credits[cell] += draw.randint(0, 1)
            assert not replace(report, _tolls=proof, upper=report.upper - 1).verify(g)
        assert not replace(report, counterexample=None).verify(g)
        weights = [weight * draw.choice((1, 1, 1, 2)) for weight in report.counterexample.weights]
        if exact_rank(g, report, mode, weights) > report.upper:
            example = replace(report.counterexample, weights=tuple(weights), modes=())
            assert not replace(report, counterexample=example).verify(g)
            forged += 1
    assert forged > 5


def test_tolls_that_hold_for_other_targets_are_rejected():
    g = ig.Graph([*FAN, (7, 8), (8, 9)], directed=True)
    some = g.controllability([0, 1], targets=[2, 3, 4, 5, 6, 7, 0, 1])
    everything = g.controllability([0, 1])
    assert by_tolls(some)
    assert by_tolls(everything)
    proof = some._tolls
    assert not replace(everything, _tolls=proof, upper=int(proof.tolls.sum())).verify(g)

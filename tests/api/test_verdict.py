"""The verdict by signed forts, and the weights that come with a no."""

import random
from fractions import Fraction
from functools import partial

import igraph as ig
import numpy as np
import oracles
import pytest
from cases import MODES, ROOT, connected, python, random_cases

from igraph_pmi._api.controllability import report_under
from igraph_pmi._checking.forts import check_fort
from igraph_pmi._checking.graph import PlainGraph
from igraph_pmi._graphs.network import Network
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forts.policy import DEFAULT_POLICY, UpperPolicy
from igraph_pmi._solvers.forts.satisfying import fort_by_solver
from igraph_pmi._solvers.forts.weights import WorstWeights
from igraph_pmi._support.budget import Budget


def dense_cases(count, most_followers, seed):
    """Many leaders, little forced: where the verdict is hard."""
    draw = random.Random(seed)
    for _ in range(count):
        followers = draw.randint(2, most_followers)
        n, density = followers + draw.randint(2, 7), draw.uniform(0.2, 0.6)
        directed = draw.random() < 0.5
        pairs = [(u, v) for u in range(n) for v in range(n) if u < v or (directed and u > v)]
        edges = [pair for pair in pairs if draw.random() < density]
        edges += draw.choices([*edges, (0, 0)], k=draw.randint(0, 2))
        yield ig.Graph(n, edges, directed), draw.sample(range(n), n - followers), draw.choice(MODES)


def check(g, leaders, mode, targets=None, policy=DEFAULT_POLICY):
    n, arcs = g.vcount(), oracles.arcs_of(g, mode)
    report = report_under(policy, Network(g, mode), leaders, targets, "auto", Budget())
    assert report.verify(g)
    assert (report.counterexample is None) == (report.strongly_controllable is not False)
    weights = [1] * g.ecount()
    if report.counterexample is not None:
        weights, modes = report.counterexample.weights, report.counterexample.modes
        assert len(weights) == g.ecount()
        assert all(isinstance(weight, int | Fraction) and weight > 0 for weight in weights)
        lost = report.typical - report.upper
        if report.to_dict()["stems_and_cycles"] is None:
            assert len(modes) == lost
        else:
            assert (targets is None) <= len(modes) <= lost
        assert not any(oracles.is_moved(n, arcs, leaders, weights, each) for each in modes)
    assert report.lower <= oracles.rank(n, arcs, leaders, weights, targets) <= report.upper
    return report


def check_against_all_signings(cases, policy=DEFAULT_POLICY):
    beyond_forcing = 0
    for g, leaders, mode in cases:
        report = check(g, leaders, mode, policy=policy)
        fort = oracles.has_signed_fort(g.vcount(), oracles.arcs_of(g, mode), leaders)
        assert report.strongly_controllable is not (fort or bool(report.unreachable))
        assert (report.lower == report.typical) is not fort
        beyond_forcing += report.lower > report.barrier
    return beyond_forcing


def test_the_verdict_equals_an_enumeration_of_all_signings():
    assert (
        check_against_all_signings([*random_cases(300, 8, seed=11), *dense_cases(500, 6, 12)]) > 5
    )


def test_the_verdict_is_right_with_no_packing_of_forts():
    policy = UpperPolicy(fort_vertices=())
    assert check_against_all_signings(dense_cases(200, 6, 13), policy)
    for seed in range(10):
        check(connected(30, 25, seed), [3, 20], "out", policy=policy)


def test_the_sat_solver_is_right_alone_and_on_small_windows():
    for g, leaders, _ in dense_cases(150, 6, 18):
        n, arcs = g.vcount(), oracles.arcs_of(g)
        if arcs and np.isfinite(np.min(oracles.distances(n, arcs, leaders), axis=0)).all():
            graph = Digraph.from_arcs(n, *np.array(arcs).T[:2])
            free = ~np.isin(range(n), leaders)
            signs = fort_by_solver(graph, free, Budget(), UpperPolicy(sat_first_size=3))
            assert signs.any() == oracles.has_signed_fort(n, arcs, leaders)
            if signs.any():
                check_fort(PlainGraph(n, graph.tails(), graph.heads), np.array(leaders), signs)


def test_the_default_upper_bound_keeps_its_quality():
    """The ceilings are 1 % above the sums that the default reaches."""
    sparse = [connected(300, extra, seed=extra) for extra in (10, 60, 150, 300)]
    directed = [ig.Graph(300, g.get_edgelist(), directed=True) for g in sparse]
    for graphs, ceiling in ((sparse, 1071), (directed, 244)):
        total = sum(g.controllability(range(8), method="greedy").upper for g in graphs)
        assert total <= ceiling


def test_guessing_makes_weights_smaller_and_they_hold_without_it():
    largest = {0: [], 64: []}
    for seed in range(30):
        g = connected(12, 6, seed)
        outline = g.controllability([0, 5]).counterexample
        if outline is None:
            continue
        cells, marks = outline._content.cells, outline._content.marks
        found = WorstWeights(np.array(g.get_edgelist()), True, np.array([0, 5]), None, cells, marks)
        for size, sizes in largest.items():
            weights, modes = found.build(UpperPolicy(guessed_fort_vertices=size))
            assert oracles.rank(12, oracles.arcs_of(g), [0, 5], weights) <= 12 - len(modes)
            sizes.append(max(weights))
    assert sum(largest[64]) < sum(largest[0]) / 2


@pytest.mark.interpreted
def test_forts_of_cells_lose_more_than_the_partition_alone():
    # Twin leaves, and a pendant path, on one hub.
    g = ig.Graph([(0, 1), (1, 2), (1, 3), (1, 4), (4, 5)])
    report = check(g, [0], "out")
    assert (report.lower, report.upper, report.groups) == (4, 4, ((2, 3),))
    assert max(report.counterexample.weights) < 10


def test_larger_counterexamples_hold():
    draw = random.Random(14)
    for seed in range(20):
        g = connected(24, draw.randint(0, 30), seed)
        check(g, draw.sample(range(24), draw.randint(1, 4)), "out")
        check(ig.Graph(24, g.get_edgelist(), directed=True), [0, 5], "out")


def test_the_upper_bound_does_not_depend_on_how_the_edges_are_listed():
    draw = random.Random(17)
    for seed in range(60):
        g = connected(40, seed, seed)
        shuffled = ig.Graph(40, draw.sample(g.get_edgelist(), g.ecount()))
        both_ways = shuffled.copy()
        both_ways.to_directed()
        assert len({each.controllability([3, 9]).upper for each in (g, shuffled, both_ways)}) == 1


def test_the_bounds_on_targets_hold():
    draw, verdicts = random.Random(15), set()
    for g, leaders, mode in [*random_cases(200, 10, seed=15), *dense_cases(150, 6, 15)]:
        targets = [v for v in range(g.vcount()) if draw.random() < 0.7]
        report = check(g, leaders, mode, targets)
        assert report.targets == tuple(targets)
        verdicts.add(report.strongly_controllable)
    assert verdicts == {True, False, None}


def test_typical_weights_steer_all_that_is_reachable():
    draw = random.Random(16)
    for g, leaders, mode in random_cases(100, 9, seed=16):
        weights = [draw.randint(1, 10**9) for _ in g.es]
        rank = oracles.rank(g.vcount(), oracles.arcs_of(g, mode), leaders, weights)
        assert g.controllability(leaders, mode=mode).typical == rank


@pytest.mark.interpreted
def test_a_ring_led_from_every_other_vertex_is_controllable_though_nothing_is_forced():
    report = check(ig.Graph.Ring(6), [0, 2, 4], "out")
    assert (report.zero_forcing, report.barrier, report.lower) == (3, 5, 6)
    assert report.strongly_controllable


def test_the_summary_names_the_cause():
    pipes = [("Well", "Orchard"), ("Orchard", "Farm"), ("Orchard", "Dairy")]
    g = ig.Graph.TupleList(pipes, directed=True)
    assert "Farm cannot be steered independently of Dairy" in str(g.controllability("Well"))
    assert "all 4 can be steered" in str(g.controllability("Well"))
    assert "reached by no leader: Well\n" in str(g.controllability("Orchard"))


def test_a_fort_of_the_whole_graph_gets_its_weights_only_when_asked():
    g = ig.Graph.Lattice([45, 47], circular=False)
    report = g.controllability([100, 1234], method="greedy")
    assert "cannot be steered independently" in str(report)
    assert "_values" not in vars(report.counterexample)
    assert report.verify(g)


def test_the_verdict_is_open_only_at_a_limit():
    g = ig.Graph.Ring(6)
    ask = partial(report_under, UpperPolicy(sat_work=0), Network(g, "out"), [0, 2, 4], None)
    report = ask("auto", Budget())
    assert (report.strongly_controllable, report.lower, report.upper) == (None, 5, 6)
    assert report.verify(g)
    assert ask("exact", Budget()).strongly_controllable
    assert ask("auto", Budget(1000)).strongly_controllable


def test_the_solver_is_imported_only_where_the_cheap_steps_fail():
    result = python(
        "import sys, igraph, igraph_pmi\n"
        "for leaders in ([0], [0, 1], [0, 2, 4]):\n"
        "    igraph.Graph.Ring(6).controllability(leaders)\n"
        "    print('pysat' in sys.modules)",
        cwd=ROOT / "tests",
    )
    assert result.stdout.split() == ["False", "False", "True"], result.stderr

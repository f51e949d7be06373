import random
from math import inf

import igraph as ig
import oracles
import pytest
from cases import connected, hard_case, random_cases


def test_every_bound_equals_its_definition():
    for g, leaders, mode in random_cases(600, 12, seed=3):
        n, arcs = g.vcount(), oracles.arcs_of(g, mode)
        report = g.controllability(leaders, mode=mode)
        derived = sorted(oracles.derived_set(arcs, leaders))
        rows = oracles.distances(n, arcs, leaders)
        barred = [arc for arc in arcs if arc[1] not in derived]
        assert g.derived_set(leaders, mode=mode) == derived
        assert g.zero_forcing_bound(leaders, mode=mode) == report.zero_forcing == len(derived)
        assert report.pmi == oracles.longest(rows)
        assert report.combined == oracles.longest(oracles.distances(n, arcs, derived))
        assert report.barrier == oracles.longest(oracles.distances(n, barred, derived))
        assert report.unreachable == tuple(v for v in range(n) if all(r[v] == inf for r in rows))
        assert len(report.sequence) == report.barrier
        assert report.verify(g)


def test_the_partition_is_the_coarsest_almost_equitable_one():
    symmetric = [ig.Graph.Lattice([5, 5]), ig.Graph.Tree(40, 3), ig.Graph.Famous("Coxeter")]
    more = [(g, leaders, "out") for g in symmetric for leaders in ([0], [0, 12], [7, 8])]
    for g, leaders, mode in [*random_cases(400, 30, 2, seed=4), *more]:
        report = g.controllability(leaders, mode=mode, method="greedy")
        cells = oracles.almost_equitable_cells(g.vcount(), oracles.arcs_of(g, mode), leaders)
        pairs = {(cells[v], cell) for v, cell in enumerate(report.partition) if cell >= 0}
        assert (
            len(pairs) == len({a for a, _ in pairs}) == len({b for _, b in pairs}) >= report.upper
        )


def test_the_bounds_bracket_the_exact_rank():
    draw = random.Random(5)
    for g, leaders, mode in random_cases(500, 10, seed=5):
        n, arcs = g.vcount(), oracles.arcs_of(g, mode)
        report = g.controllability(leaders, mode=mode)
        assert report.lower <= oracles.rank(n, arcs, leaders) <= len(set(report.partition) - {-1})
        targets = [v for v in range(n) if draw.random() < 0.6]
        on_targets = g.pmi_bound(leaders, mode=mode, targets=targets)
        for weights in (None, *([draw.randint(1, 3) for _ in g.es] for _ in range(2))):
            assert report.lower <= oracles.rank(n, arcs, leaders, weights)
            assert on_targets <= oracles.rank(n, arcs, leaders, weights, targets)


@pytest.mark.parametrize(
    "options", [{"method": "greedy"}, {"time_limit": 0}, {"time_limit": 0.002}]
)
def test_the_chain_holds_where_the_searches_are_not_exact(options):
    cases = [(connected(80, 15, seed), range(60, 70), "out") for seed in range(30)]
    for g, leaders, mode in [*cases, *random_cases(100, 30, 6), (*hard_case(), "out")]:
        r = g.controllability(leaders, mode=mode, **options)
        assert max(r.pmi, r.zero_forcing) <= r.combined <= r.barrier <= r.lower <= r.upper
        assert r.verify(g)


@pytest.mark.parametrize(
    ("g", "leader", "verdict", "words"),
    [
        (ig.Graph.Ring(4, circular=False), 0, True, "Strongly controllable"),
        (ig.Graph.Star(4), 0, False, "Not strongly controllable"),
        (ig.Graph.Ring(4, circular=False), 1, False, "Not strongly controllable"),
    ],
)
def test_the_verdict(g, leader, verdict, words):
    report = g.controllability(leader)
    assert report.strongly_controllable is verdict
    assert str(report).startswith(words)


def test_a_huge_derived_set_needs_no_row_for_each_member():
    n = 200_000
    broom = ig.Graph(n, [(v, v + 1) for v in range(n - 2)] + [(n - 3, n - 1)])
    report = broom.controllability(0)
    assert (report.zero_forcing, report.lower, report.upper) == (n - 2, n - 1, n - 1)
    assert report.sequence.vectors.shape == (n - 1, 1)

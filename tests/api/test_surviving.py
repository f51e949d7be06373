"""minimum_forcing_set(survive=...), its checks and its flag."""

import json
import math
import random
from dataclasses import replace

import igraph as ig
import pytest
from cases import connected, in_every_backend, random_cases
from surviving_cases import FAILURES, cheapest_survivor, edges_of, survives

from igraph_pmi import LimitExceeded, PMIError, load, minimum_forcing_set
from igraph_pmi._cli import main

PATH = ig.Graph.Ring(4, circular=False)


@pytest.mark.parametrize("failure", FAILURES)
def test_it_equals_a_brute_force(failure):
    draw, refused = random.Random(0), 0
    kinds = (None, None, lambda: draw.randrange(5), lambda: draw.randrange(30) / 10)
    for g, fixed, mode in random_cases(50, 8, most_leaders=1, seed=len(failure)):
        n, kind = g.vcount(), draw.choice(kinds)
        costs = kind and [kind() for _ in range(n)]
        candidates = draw.choice((None, [v for v in range(n) if draw.random() < 0.85]))
        prices, edges = costs or [1] * n, edges_of(g, mode)
        allowed = [prices[v] if candidates is None or v in candidates else None for v in range(n)]
        best = cheapest_survivor(
            edges, [0 if v in fixed else allowed[v] for v in range(n)], failure
        )
        options = {"candidates": candidates, "fixed": fixed, "costs": costs, "mode": mode}
        if best == math.inf:
            refused += 1
            with pytest.raises(PMIError, match=r"out of reach|no leaders survive"):
                minimum_forcing_set(g, survive=failure, **options)
            continue
        found = minimum_forcing_set(g, survive=failure, **options)
        hurried = minimum_forcing_set(g, survive=failure, time_limit=0, **options)
        assert found.exact
        assert found.cost == pytest.approx(best + sum(prices[v] for v in fixed))
        assert hurried.lower_bound <= found.cost <= hurried.cost
        for result in (found, hurried):
            assert survives(n, edges, result.leaders, failure)
            assert result.verify(g)
        assert load(json.loads(json.dumps(found.to_dict())), g) == found
    assert 0 < refused < 35


@pytest.mark.parametrize(
    ("g", "fewest"),
    [
        (ig.Graph.Ring(8), (2, 2, 4)),
        (ig.Graph.Famous("Petersen"), (5, 5, 6)),
        (ig.Graph.Lattice([3, 7], circular=False), (6, 6, 5)),
        (ig.Graph.Tree(15, 2), (8, 8, 8)),
    ],
)
def test_known_numbers_are_proved_and_no_failure_loses_control(g, fewest):
    for failure, count in zip(FAILURES, fewest, strict=True):
        found = g.minimum_forcing_set(survive=failure)
        assert (len(found), found.exact, found.survive) == (count, True, failure)
        assert set(g.failure_bounds(found, of=failure).effects.values()) == {"kept"}


def test_a_sparse_network_is_proved_and_most_of_its_floor_is_certified():
    g = connected(150, 25)
    found = minimum_forcing_set(g, survive="edges")
    assert found.exact
    assert found.to_dict()["floors"][0] > 0.9 * len(found)
    assert found.verify(g)


def test_parallel_edges_back_each_other_up():
    doubled = ig.Graph(4, PATH.get_edgelist() * 2)
    assert len(minimum_forcing_set(doubled, survive="edges")) == 1
    assert len(minimum_forcing_set(doubled, survive="vertices")) == 2
    both_ways = PATH.as_directed()
    assert len(minimum_forcing_set(both_ways, survive="edges", mode="all")) == 1
    assert len(minimum_forcing_set(both_ways, survive="edges")) == 2


def test_leaders_that_cost_nothing_are_taken_only_as_needed():
    assert minimum_forcing_set(PATH, survive="edges", costs=[0] * 4).leaders == (0, 3)


def test_every_backend():
    g = connected(12, 4).simplify()
    best = len(minimum_forcing_set(g, survive="edges"))
    for graph, _ in in_every_backend(g):
        found = minimum_forcing_set(graph, survive="edges")
        assert len(found) == best
        assert load(found.to_dict()).verify(graph)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"survive": "links"}, "'edges', 'vertices', 'leaders'"),
        ({"survive": True}, "survive"),
        ({"survive": "edges", "candidates": [0, 1, 2]}, "edge between 2 and 3.* candidates: 3$"),
        ({"survive": "vertices", "candidates": [0, 1, 2]}, "loss of vertex 2.* force vertex 3;"),
        ({"survive": "leaders", "candidates": [0]}, "input at vertex 0.* candidates: "),
    ],
)
def test_what_prevents_it_is_named(options, message):
    with pytest.raises(PMIError, match=message):
        minimum_forcing_set(PATH, **options)


def test_a_vertex_that_nothing_influences_cannot_lose_its_input():
    g = ig.Graph.TupleList([("spring", "well"), ("well", "tap"), ("tap", "well")], directed=True)
    with pytest.raises(PMIError, match=r"input at vertex 'spring'.* no other vertex influences it"):
        minimum_forcing_set(g, survive="leaders")


def test_a_limit_stops_the_exact_method_with_the_best_so_far():
    with pytest.raises(LimitExceeded, match="time limit") as late:
        minimum_forcing_set(PATH, survive="edges", method="exact", time_limit=0)
    assert late.value.best.verify(PATH)


@pytest.mark.parametrize("failure", FAILURES)
def test_verify_accepts_just_the_sets_that_survive(failure):
    verdicts = set()
    for g, fixed, mode in random_cases(60, 9, most_leaders=5, seed=1):
        found = minimum_forcing_set(g, fixed=fixed, mode=mode, time_limit=0)
        claimed = replace(found, _terms=found._terms._replace(survive=failure))
        truth = survives(g.vcount(), edges_of(g, mode), found.leaders, failure)
        assert claimed.verify(g) == truth
        assert truth or "do not survive the loss of" in claimed._fault(g)
        verdicts.add(truth)
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda d: d.update(forts=[[1], *d["forts"][1:]]), "no fort"),
        (lambda d: d.update(forts=[[], *d["forts"][1:]]), "not of a fort"),
        (lambda d: d.update(fort_prices=[-1, *d["fort_prices"][1:]]), "not of a fort"),
        (lambda d: d.update(fort_prices=["1/64"] * len(d["forts"])), "do not prove"),
        (lambda d: d.update(forts=d["forts"][1:]), "for each price"),
        (lambda d: d.update(survive=None), "no failure"),
        (lambda d: d.update(survive="leaders"), "no fort"),
    ],
)
def test_a_changed_certificate_is_found_out(change, fault):
    stored = minimum_forcing_set(PATH, survive="edges").to_dict()
    change(stored)
    try:
        found = load(stored, PATH)._fault(PATH)
    except PMIError as error:
        found = str(error)
    assert fault in found


def test_a_fort_behind_parallel_edges_proves_nothing():
    found = minimum_forcing_set(PATH, survive="edges")
    assert "no fort" in found._fault(ig.Graph(4, PATH.get_edgelist() * 2))


def test_the_command(tmp_path, capsys):
    (path := tmp_path / "line.txt").write_text("a b\nb c\nc d\n")
    assert main(["fewest", str(path), "--survive", "edges"]) == 0
    assert "even if any one edge fails\n  leaders: a, d\n" in capsys.readouterr().out
    assert main(["fewest", str(path), "--survive", "edges", "--candidates", "a"]) == 1
    assert "add one of these to --candidates" in capsys.readouterr().err

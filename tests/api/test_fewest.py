"""minimum_forcing_set, its result and its command."""

import json
import math
import pickle
import random
import signal
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import igraph as ig
import numpy as np
import pandas
import pytest
from cases import connected, in_every_backend, random_cases
from forcing_cases import Case
from oracles import arcs_of

import igraph_pmi
from igraph_pmi import LimitExceeded, PMIError, PMIWarning, load, minimum_forcing_set
from igraph_pmi._cli import main

PATH = ig.Graph.Ring(4, circular=False)


def test_it_equals_a_brute_force():
    draw, refused = random.Random(0), 0
    kinds = (None, lambda: draw.randrange(5), lambda: draw.randrange(30) / 10, draw.random)
    for g, fixed, mode in random_cases(200, 8, most_leaders=2):
        n, kind = g.vcount(), draw.choice(kinds)
        costs = kind and [kind() for _ in range(n)]
        candidates = draw.choice((None, [v for v in range(n) if draw.random() < 0.8]))
        prices = costs or [1] * n
        allowed = [prices[v] if candidates is None or v in candidates else None for v in range(n)]
        arcs = [arc[:2] for arc in arcs_of(g, mode)]
        case = Case(arcs, [0 if v in fixed else allowed[v] for v in range(n)])
        best = case.cheapest() + sum(prices[v] for v in fixed)
        options = {"candidates": candidates, "fixed": fixed, "costs": costs, "mode": mode}
        if best == math.inf:
            refused += 1
            with pytest.raises(PMIError, match="out of reach"):
                minimum_forcing_set(g, **options)
            continue
        found, hurried = (minimum_forcing_set(g, time_limit=t, **options) for t in (None, 0))
        assert found.exact
        assert found.lower_bound == found.cost == pytest.approx(best, rel=1e-12)
        assert hurried.lower_bound <= found.cost <= hurried.cost
        assert hurried.exact == (hurried.lower_bound == hurried.cost)
        for result in (found, hurried):
            assert Case(arcs, [1] * n).forces_all(result.vertices)
            assert result.verify(g)
        assert load(json.loads(json.dumps(found.to_dict())), g) == found
    assert 0 < refused < 100


@pytest.mark.parametrize(
    ("g", "fewest"),
    [
        (ig.Graph(), 0),
        (ig.Graph(3), 3),
        (ig.Graph.Famous("Petersen"), 5),
        (ig.Graph.Lattice([2] * 4, circular=False), 8),
        (ig.Graph.Lattice([6, 9], circular=False), 6),
        (ig.Graph.Famous("Petersen") * 300, 1500),
    ],
)
def test_known_numbers_are_proved_by_default(g, fewest):
    found = g.minimum_forcing_set()
    assert (len(found), found.cost, found.lower_bound, found.exact) == (*[fewest] * 3, True)


def test_a_sparse_network_is_proved_and_selection_uses_the_same_search():
    g = connected(600, 150)
    found = minimum_forcing_set(g)
    assert found.exact
    assert found == minimum_forcing_set(g)
    assert found.to_dict()["floors"][0] > 0.95 * len(found)
    assert len(found) <= len(g.select_leaders(target=600).leaders) <= 1.01 * len(found)


def test_every_way_to_give_costs():
    g = PATH.copy()
    g.vs["name"], g.vs["price"] = list("abcd"), [5, 1, 1, 1.5]
    backwards = dict(zip("dcba", [Fraction(3, 2), Decimal(1), np.int8(1), 5], strict=True))
    for costs in (
        "price",
        np.array(g.vs["price"]),
        iter(g.vs["price"]),
        backwards,
        pandas.Series(backwards),
    ):
        found = minimum_forcing_set(g, costs=costs)
        assert (found.vertices, found.cost, found.exact) == ((3,), 1.5, True)
    assert minimum_forcing_set(g, candidates="a", costs={"a": 2}).cost == 2
    assert minimum_forcing_set(ig.Graph(2), costs=[0.1, 0.2]).cost == 0.3
    assert len(minimum_forcing_set(g, costs=[0] * 4)) == 1


def test_costs_with_too_many_digits_get_a_floor_and_no_proof():
    with pytest.warns(PMIWarning, match="too many digits"):
        found = minimum_forcing_set(ig.Graph(2), costs=[1e-30, 1.0], method="exact")
    assert not found.exact
    assert 1 - 1e-15 < found.lower_bound < found.cost == 1
    assert load(found.to_dict()).verify(ig.Graph(2))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"costs": "price"}, "no vertex has an attribute 'price'"),
        ({"costs": [1, 2]}, "2 costs for 4 vertices"),
        ({"costs": 3}, "costs is 3"),
        ({"costs": {1, 2, 3, 4}}, "a mapping"),
        ({"costs": {0: 1}}, "vertex 1 has no cost"),
        ({"costs": {9: 1}}, "9 is out of range"),
        ({"costs": [1, -1, 1, 1]}, "vertex 1 is -1"),
        ({"costs": [1, 1, math.nan, 1]}, "vertex 2 is nan"),
        ({"costs": [1, 1, math.inf, 1]}, "out of candidates"),
        ({"costs": [1, True, 1, 1]}, "vertex 1 is True"),
        ({"costs": ["1", 1, 1, 1]}, "vertex 0 is '1'"),
        ({"method": "greedy"}, "'auto', 'exact'"),
        ({"candidates": [1]}, "leave 3 vertices out of reach: 0, 2, 3"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(PMIError, match=message):
        minimum_forcing_set(PATH, **options)


def test_limits_stop_the_exact_method_with_the_best_so_far(monkeypatch):
    g = connected(300, 600)
    with pytest.raises(LimitExceeded, match="time limit") as late:
        minimum_forcing_set(g, method="exact", time_limit=0.3)
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "1")
    with pytest.raises(LimitExceeded, match="memory limit") as full:
        minimum_forcing_set(g, method="exact")
    for best in (late.value.best, full.value.best):
        assert best.verify(g)
        assert 1 <= best.lower_bound < len(best)
        assert "may not be the smallest" in repr(best)
        assert "search longer with time_limit" in repr(best)


@pytest.mark.skipif(sys.platform == "win32", reason="sends a signal")
def test_ctrl_c_gets_through_the_sat_solver():
    code = (
        "import igraph, igraph_pmi\n"
        "from igraph_pmi._solvers.forcing_sets.cores import Cores\n"
        "tighten = Cores.tighten\n"
        "Cores.tighten = lambda s, b: print(flush=True) or tighten(s, type(b)())\n"
        "igraph.Graph.K_Regular(300, 3).minimum_forcing_set(method='exact')"
    )
    with subprocess.Popen([sys.executable, "-c", code], stdout=-1, stderr=-1, text=True) as child:
        try:
            child.stdout.readline()
            with pytest.raises(subprocess.TimeoutExpired):
                child.wait(0.3)
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=100)[1].endswith("KeyboardInterrupt\n")
        finally:
            child.kill()


def test_every_backend_and_another_order_of_the_vertices():
    g = connected(12, 6)
    costs = [1 + v % 3 / 2 for v in range(12)]
    best = minimum_forcing_set(g, costs=costs, fixed=4).cost
    for graph, vertex in in_every_backend(g):
        priced = {vertex(v): cost for v, cost in enumerate(costs)}
        found = minimum_forcing_set(graph, costs=priced, fixed=[vertex(4)])
        assert found.cost == best
        assert pickle.loads(pickle.dumps(found)).verify(graph)
        assert load(found.to_dict()).verify(graph)
    g.vs["name"] = [f"v{v}" for v in range(12)]
    stored = minimum_forcing_set(g, costs=costs).to_dict()
    assert load(stored).verify(g.permute_vertices(list(range(12))[::-1]))


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda d: d.update(floors=[13, 13]), "do not prove"),
        (lambda d: d.update(prices=[5] * len(d["prices"])), "do not prove"),
        (lambda d: d.update(prices=[-1, *d["prices"][1:]]), "a price"),
        (lambda d: d.update(floors=[1, 14], lower_bound=14, exact=False), "above the cost"),
        (lambda d: d.update(floors=[1, 12]), "lower_bound"),
        (lambda d: d.update(cost=12), "cost"),
        (lambda d: d.update(groups=[]), "for each price"),
        (lambda d: d.update(candidates=d["vertices"][1:]), "not a candidate"),
        (lambda d: d.update(fixed=[d["forces"][0][1]]), "left out"),
        (lambda d: d.update(costs={"vertices": d["vertices"], "values": [1] * 13}), "one cost"),
        (lambda d: d["control_floor"].update(leaders=8), "driver nodes"),
        (lambda d: d["control_floor"].update(leaders=14), "than there are"),
        (lambda d: d["control_floor"].update(sources=[0]), "too few sources"),
        (lambda d: d["control_floor"].update(sources=list(range(7))), "one strong component"),
        (lambda d: d["forces"].pop(), "not every vertex"),
        (lambda d: d["forces"].reverse(), "before it is black"),
    ],
)
def test_a_changed_result_is_found_out(change, fault):
    g = ig.Graph.Famous("Zachary")
    stored = minimum_forcing_set(g).to_dict()
    change(stored)
    try:
        found = load(stored, g)._fault(g)
    except PMIError as error:
        found = str(error)
    assert fault in found


def test_another_graph_is_found_out():
    found = minimum_forcing_set(PATH)
    assert found.verify(PATH)
    assert not found.verify(ig.Graph.Ring(4))


def test_the_summary_gives_the_higher_floor_on_any_leaders():
    star = ig.Graph.Star(5, "out")
    assert "at least 4 (as many as driver nodes)" in repr(minimum_forcing_set(star))
    rings = ig.Graph.Ring(3, directed=True) * 3
    assert "at least 3 (just to reach every vertex)" in repr(minimum_forcing_set(rings))


def test_the_summary_is_short_and_what_has_no_certificate_is_said():
    assert len(repr(minimum_forcing_set(ig.Graph(3000)))) < 700
    assert minimum_forcing_set(PATH)._unchecked() == []
    (claim,) = minimum_forcing_set(ig.Graph.Famous("Zachary"))._unchecked()
    assert claim.startswith("that no forcing set has fewer than 13 leaders")


def test_the_result_stands_for_its_leaders():
    found = minimum_forcing_set(PATH, fixed=3)
    assert (found.leaders, found.survive) == ((3,), None)
    assert PATH.controllability(found).strongly_controllable


def test_the_table_and_the_picture():
    found = minimum_forcing_set(PATH + ig.Graph(1), fixed=3, costs=[1, 1, 1, 2, 3])
    columns = found.to_frame()[["vertex", "fixed", "cost", "chain"]]
    assert columns.values.tolist() == [[3, True, 2, 4], [4, False, 3, 1]]
    assert "2 leaders at a cost of 5" in " ".join(found.plot().get_title().split())


def test_the_command(tmp_path, capsys):
    g, path = PATH.copy(), str(tmp_path / "path.graphml")
    g.vs["name"], g.vs["price"] = list("abcd"), [5, 1, 1, 1]
    g.write_graphml(path)
    assert main(["fewest", path, "--costs", "price", "--candidates", "a,b,c", "--json"]) == 0
    stored = json.loads(capsys.readouterr().out)
    assert (stored["vertices"], stored["cost"], stored["exact"]) == (["b", "c"], 2, True)
    assert igraph_pmi.load(stored).verify(g)
    assert main(["fewest", path, "--candidates", "b"]) == 1
    assert "out of reach: a, c, d; add some of those to --candidates" in capsys.readouterr().err

"""`failure_bounds`, against deleting each element and computing afresh."""

from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pickle import dumps, loads

import igraph as ig
import oracles
import pytest
from cases import connected, random_cases

from igraph_pmi import LimitExceeded, PMIError, failure_bounds
from igraph_pmi._solvers.links import failures as solver
from igraph_pmi._support.limits import Stop

KINDS = ("edges", "vertices", "leaders")


def without(g, leaders, of, failed):
    h = g.copy()
    if of == "edges":
        h.delete_edges([failed])
        return h, leaders
    if of == "vertices":
        h.delete_vertices(failed)
    return h, [v - (of == "vertices" and v > failed) for v in leaders if v != failed]


def controllable(g, leaders, mode):
    """No signing of any followers leaves each other vertex with both signs in view, or neither."""
    arcs, n = oracles.arcs_of(g, mode), g.vcount()
    rows = oracles.distances(n, arcs, leaders)
    if not all(any(row[v] < n for row in rows) for v in range(n)):
        return False
    black = oracles.derived_set(arcs, leaders)
    for signs in product(*((0,) if v in black else (0, 1, -1) for v in range(n))):
        seen = ({signs[h] for t, h, _ in arcs if t == v} - {0} for v in range(n) if not signs[v])
        if any(signs) and all(len(each) != 1 for each in seen):
            return False
    return True


@pytest.mark.parametrize("of", KINDS)
def test_each_bound_is_that_of_the_graph_without_the_element(of):
    for g, leaders, mode in random_cases(30, 10, seed=6):
        edges = g.get_edgelist()
        found = failure_bounds(g, leaders, of=of, mode=mode, workers=1)
        report, few = g.controllability(leaders, mode=mode), g.backbone(leaders, mode=mode)
        assert (found.bound, g.get_edgelist()) == (report.barrier, edges)
        assert found.strongly_controllable == report.strongly_controllable
        assert list(found.bounds.values()) == sorted(found.bounds.values())
        assert found.verify(g)
        for failed in {"edges": edges, "vertices": range(g.vcount()), "leaders": leaders}[of]:
            h, rest = without(g, leaders, of, failed)
            fresh, bound = h.controllability(rest, mode=mode), found.bounds[failed]
            assert min(found.bound, fresh.barrier) <= bound <= fresh.lower
            if of == "edges" and not {failed, failed[::-1]} & set(few.edges):
                assert found.effects[failed] == "kept"
            goal = min(report.lower, h.vcount())
            if found.effects[failed] == "lost":
                assert fresh.upper < goal
            assert (found.effects[failed] == "kept") == (bound >= goal)


@pytest.mark.parametrize("of", KINDS)
def test_the_verdicts_are_those_of_trying_all_signs(of):
    cases = [(ig.Graph.Ring(6), [0, 2, 4], "out"), (ig.Graph.Ring(6), [0, 1], "out")]
    cases += [(connected(7, 4, seed), [0, 3, 5], "out") for seed in range(8)]
    seen = set()
    for g, leaders, mode in (*cases, *random_cases(30, 6, seed=7)):
        found, before = failure_bounds(g, leaders, of=of, mode=mode), controllable(g, leaders, mode)
        for failed, verdict in found.verdicts.items():
            h, rest = without(g, leaders, of, failed)
            assert verdict is (controllable(h, rest, mode) if before else None)
            assert not verdict or found.bounds[failed] == h.vcount()
            seen.add(verdict)
        assert found.verify(g)
    assert seen == {True, False, None}


@pytest.mark.interpreted
def test_a_parallel_edge_takes_over():
    g = ig.Graph([(0, 1), (1, 0), (1, 2), (2, 2)], directed=True)
    assert g.failure_bounds(0).bounds == {(0, 1): 1, (1, 2): 2, (1, 0): 3, (2, 2): 3}
    both = g.failure_bounds(0, mode="all").bounds
    assert both == {(1, 2): 2, (0, 1): 3, (2, 2): 3}
    assert (both[2, 1], both[1, 0]) == (2, 3)
    assert g.failure_bounds(2, mode="in").bounds == {(1, 2): 1, (0, 1): 2, (1, 0): 3, (2, 2): 3}


def test_a_bound_that_falls_is_no_proof_of_a_loss():
    effects = ig.Graph.Famous("Zachary").failure_bounds([0, 16, 33], of="leaders").effects
    assert set(effects.values()) == {"unproven"}
    star = ig.Graph([(0, 1), (1, 2), (1, 3)]).failure_bounds(0)
    assert star.effects == {(0, 1): "lost", (1, 2): "kept", (1, 3): "kept"}


class Pickling(ThreadPoolExecutor):
    def submit(self, task, *arguments):
        return super().submit(loads(dumps(task)), *loads(dumps(arguments)))


def test_the_answer_does_not_depend_on_who_computes_it(monkeypatch):
    monkeypatch.setattr(solver, "_BATCH_SIZE", 0)
    g, leaders = connected(60, 25), [1, 20, 40, 59]
    with Pickling(2) as executor:
        remote = failure_bounds(g, leaders, executor=executor)
    assert remote == failure_bounds(g, leaders, workers=1) == failure_bounds(g, leaders, workers=3)


def test_only_failures_on_the_backbone_are_searched(monkeypatch):
    g, leaders, tried, settle = connected(80, 200), [0, 40], [], solver._settle
    monkeypatch.setattr(
        solver, "_settle", lambda *given: tried.append(given[1:3]) or settle(*given)
    )
    failure_bounds(g.simplify(), leaders)
    assert sorted(tried) == sorted(g.backbone(leaders).edges)


@pytest.mark.parametrize("of", KINDS)
def test_a_limit_leaves_a_valid_result(of, monkeypatch):
    def stop_at_the_second(*given):
        if tried:
            raise Stop("the time is up")
        tried.append(given)
        return settle(*given)

    g, tried, settle = ig.Graph.Lattice([2, 5], circular=False), [], solver._settle
    monkeypatch.setattr(solver, "_BATCH_SIZE", 0)
    monkeypatch.setattr(solver, "_settle", stop_at_the_second)
    with pytest.raises(LimitExceeded, match=r"time is up. 1 of \d+ searches") as caught:
        failure_bounds(g, [0, 1], of=of, workers=1)
    assert "unproven" in caught.value.best.effects.values()
    assert caught.value.best.verify(g)


def test_a_verdict_beyond_the_budget_is_none(monkeypatch):
    monkeypatch.setattr(solver, "find_fort", lambda *_: None)
    g = ig.Graph.Ring(5)
    found = failure_bounds(g, [0, 1, 3], of="leaders")
    assert found.verdicts == {0: None, 1: None, 3: True}
    assert found.effects == {0: "unproven", 1: "unproven", 3: "kept"}
    assert found.verify(g)


def test_no_time_is_a_limit():
    with pytest.raises(LimitExceeded, match="raise time_limit"):
        failure_bounds(connected(30, 9), [0, 9], time_limit=0)


@pytest.mark.parametrize("options", [{"of": "nodes"}, {"workers": 0}, {"executor": 2}])
def test_bad_arguments_are_named(options):
    with pytest.raises(PMIError, match=next(iter(options))):
        failure_bounds(ig.Graph.Ring(4), 0, **options)

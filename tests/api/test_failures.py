"""`failure_bounds`, against deleting each element and computing afresh."""

import random
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pickle import dumps, loads

import igraph as ig
import oracles
import pytest
from cases import connected, random_cases
from link_cases import failures_under

from igraph_pmi import LimitExceeded, PMIError, failure_bounds, load
from igraph_pmi._solvers.links import failures as solver
from igraph_pmi._support.budget import Budget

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
        assert (found.bound, g.get_edgelist()) == (report.lower, edges)
        assert found.strongly_controllable == report.strongly_controllable
        assert list(found.bounds.values()) == sorted(found.bounds.values())
        assert found.verify(g)
        for failed in {"edges": edges, "vertices": range(g.vcount()), "leaders": leaders}[of]:
            h, rest = without(g, leaders, of, failed)
            fresh, bound = h.controllability(rest, mode=mode), found.bounds[failed]
            assert min(few.bound, fresh.barrier) <= bound <= fresh.upper
            if of == "edges" and not {failed, failed[::-1]} & set(few.edges):
                assert bound >= few.bound
            goal = min(report.lower, h.vcount())
            if found.effects[failed] == "lost":
                assert fresh.upper < goal
            assert (found.effects[failed] == "kept") == (bound >= goal)


def reached(g, leaders, mode):
    return {vertex for leader in leaders for vertex in g.subcomponent(leader, mode)}


@pytest.mark.parametrize("of", KINDS)
def test_the_vertices_cut_off_are_those_that_a_search_no_longer_finds(of):
    draw = random.Random(8)
    for g, leaders, mode in random_cases(40, 22, most_leaders=3, seed=8):
        everyone = range(g.vcount())
        targets = draw.choice([None, draw.sample(everyone, g.vcount() // 2)])
        found = failure_bounds(g, leaders, of=of, mode=mode, targets=targets, method="greedy")
        before = reached(g, leaders, mode).intersection(everyone if targets is None else targets)
        for failed, count in found.cut_off.items():
            h, rest = without(g, leaders, of, failed)
            names = [v for v in everyone if of != "vertices" or v != failed]
            after = {names[vertex] for vertex in reached(h, rest, mode)}
            assert count == len(before.intersection(names) - after)
        assert found.verify(g)


@pytest.mark.parametrize("of", KINDS)
def test_with_targets_each_bound_is_on_those_alone(of):
    draw, effects = random.Random(9), set()
    for g, leaders, mode in random_cases(30, 9, seed=9):
        targets = draw.sample(range(g.vcount()), (2 * g.vcount()) // 3)
        found = failure_bounds(g, leaders, of=of, mode=mode, targets=targets)
        report = g.controllability(leaders, mode=mode, targets=targets)
        assert (found.bound, found.targets) == (report.lower, report.targets)
        assert load(found.to_dict(), g) == found
        assert found.verify(g)
        for failed, bound in found.bounds.items():
            h, rest = without(g, leaders, of, failed)
            left = without(g, targets, of, failed)[1] if of == "vertices" else targets
            fresh = h.controllability(rest, mode=mode, targets=left)
            assert min(report.barrier, fresh.barrier) <= bound <= fresh.lower
            assert found.effects[failed] != "lost" or fresh.upper < min(report.lower, len(left))
        effects |= set(found.effects.values())
    assert effects >= {"kept", "lost"}


def test_a_failure_that_cuts_vertices_off_is_named_though_it_keeps_the_bound():
    g = ig.Graph.TupleList(["ab", "bc", "cd", "de", "bx", "xy", "xz", "ab"])
    g.es["id"] = ["P1", "P2", "P3", "P4", "P5", None, 7.0, "P8"]
    found = failure_bounds(g, "a")
    assert (found.effects[1, 5], found.cut_off[1, 5], found.cut_off[0, 1]) == ("kept", 3, 0)
    kept = found.to_frame().query("effect == 'kept'")
    assert kept["cut_off"].tolist() == [3, 1, 1, 0]
    assert kept["id"].fillna("").tolist() == ["P5", "", "7", "P1 + P8"]
    assert "3 vertices if P5 (b, x) fails" in str(found)
    assert str(load(found.to_dict())) == str(found)
    assert "P2 (b, c)" in str(g.backbone("a"))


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


def test_the_answer_does_not_depend_on_who_computes_it():
    g, leaders = connected(30, 12), [1, 10, 20, 29]
    with Pickling(2) as executor:
        remote = failure_bounds(g, leaders, executor=executor)
    threaded = failures_under({"batch_size": 0}, g, leaders, on=3)
    assert remote == threaded == failure_bounds(g, leaders, workers=1)


def test_only_failures_that_break_a_proof_get_one_of_their_own():
    g, leaders = connected(30, 30).simplify(), [0, 20]
    found = failure_bounds(g, leaders)
    needed = {*g.backbone(leaders).edges, *map(tuple, map(sorted, found.linkage.edges))}
    assert set() < set(found._proofs) <= needed


# The barrier bound is 6, and the paths 6, 4, 5, 0 and 1, 3, 2 prove 7.
DETOUR = ig.Graph(
    [(0, 3), (1, 3), (2, 3), (1, 4), (3, 4), (0, 5), (4, 5), (1, 6), (4, 6), (1, 7), (3, 7)]
)


def test_a_failure_off_the_paths_keeps_the_linkage():
    found = failure_bounds(DETOUR, [1, 6])
    assert (found.bound, len(found.sequence), len(found.linkage)) == (7, 6, 7)
    on_paths = set(map(frozenset, found.linkage.edges))
    for pair, bound in found.bounds.items():
        assert frozenset(pair) in on_paths or (bound, pair in found._proofs) == (7, False)
    assert found.verify(DETOUR)


@pytest.mark.parametrize("of", KINDS)
@pytest.mark.parametrize("mode", ["out", "in"])
def test_no_repaired_linkage_passes_the_exact_rank(of, mode):
    rerouted = 0
    for seed in (5, 20):
        g, leaders = connected(18, 12, seed).simplify(), [17, 9, 4, 12]
        if mode == "in":
            g.to_directed()
            g.delete_edges(range(0, g.ecount(), 7))
        found = failure_bounds(g, leaders, of=of, mode=mode)
        assert load(found.to_dict(), g) == found
        assert found.verify(g)
        for failed, proof in found._proofs.items():
            if proof.linkage is not None:
                h, rest = without(g, leaders, of, failed)
                arcs, weights = oracles.arcs_of(h, mode), [1] * h.ecount()
                assert found.bounds[failed] <= oracles.rank(h.vcount(), arcs, rest, weights)
                rerouted += 1
    assert rerouted


def test_a_repair_regains_most_of_the_linkage():
    """Without its climb, these failures lose 42 dimensions between them."""
    found = failure_bounds(connected(60, 25).simplify(), [1, 20, 40, 59, 33])
    assert sum(max(30 - bound, 0) for bound in found.bounds.values()) <= 30


def test_a_false_repair_never_becomes_a_bound(monkeypatch):
    """Leaders 0 and 1 are each joined to both 2 and 3, so these paths prove nothing."""
    g = ig.Graph([(0, 2), (0, 3), (1, 2), (1, 3), (0, 4), (4, 5), (5, 6), (1, 7), (7, 8), (8, 9)])
    monkeypatch.setattr(solver, "repair", lambda *_, **__: [[0, 2], [1, 3]])
    monkeypatch.setattr(solver, "repaired_sequence", lambda *given: given[2].members[:0])
    with pytest.raises(AssertionError, match="join the leaders to the ends differently"):
        failure_bounds(g, [0, 1])


def test_a_result_as_leaders_brings_its_linkage():
    report = DETOUR.controllability([1, 6])
    assert failure_bounds(DETOUR, report).linkage == report.linkage


class Brief(Budget):
    """Its time is up once the first failure is settled."""

    def show(self, task, done, total):
        self.cancel()


@pytest.mark.parametrize("of", KINDS)
def test_a_limit_leaves_a_valid_result(of):
    g = ig.Graph.Lattice([2, 5], circular=False)
    with pytest.raises(LimitExceeded, match=r"ran out; .* 1 of \d+ searches") as caught:
        failures_under({"batch_size": 0}, g, [0, 1], of=of, budget=Brief())
    assert "unproven" in caught.value.best.effects.values()
    assert caught.value.best.verify(g)


def test_the_threads_share_the_limit_of_memory(monkeypatch):
    """One table of distances fits, and two do not."""
    threads = []
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "1")
    monkeypatch.setattr(
        solver, "run_in_order", lambda *given: threads.append(given[2]) or (yield from ())
    )
    for n in (1000, 6000):
        failures_under({"batch_size": 0}, ig.Graph(n), range(5), on=4)
    assert threads == [4, 1]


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

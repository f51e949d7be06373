"""One claim at a time is made false, as the oracles judge it, and must be rejected."""

import pickle
import random
from collections import Counter
from dataclasses import replace
from math import inf

import igraph as ig
import oracles
import pytest
from cases import random_cases

from igraph_pmi import PMIError, load


def changed(items, at, value):
    return (*items[:at], value, *items[at + 1 :])


def forces_hold(arcs, leaders, forces):
    black = set(leaders)
    for forcer, forced in forces:
        if forcer not in black or {v for u, v, _ in arcs if u == forcer} - black != {forced}:
            return False
        black.add(forced)
    return True


def is_almost_equitable(arcs, leaders, cells):
    pairs = {(u, v) for u, v, _ in arcs if cells[u] != cells[v]}
    rows = [sorted(cells[u] for u, w in pairs if w == v) for v in range(len(cells))]
    alike = all(rows[v] == rows[cells.index(cell)] for v, cell in enumerate(cells) if cell >= 0)
    return alike and all(cells.count(cells[leader]) == 1 for leader in leaders)


def false_sequences(s, n, arcs, draw):
    yield "number", replace(s, upper_bound=len(s) - 1)
    at, column = draw.randrange(len(s)), draw.randrange(len(s.leaders))
    if not s.vectors[at, column] < s.vectors[at + 1 :, column].min(initial=inf):
        yield "witness", replace(s, witnesses=changed(s.witnesses, at, s.leaders[column]))
    vectors = s.vectors.copy()
    vectors[at, column] = vectors[at, column] + 1 if vectors[at, column] < inf else n
    yield "distance", replace(s, vectors=vectors)
    yield "target", replace(s, targets=s.vertices[1:])
    if s.forces:
        at = draw.randrange(len(s.forces))
        forces = changed(s.forces, at, changed(s.forces[at], draw.randrange(2), draw.randrange(n)))
        if not forces_hold(arcs, s.leaders, forces):
            yield "force", replace(s, forces=forces)


def false_reports(r, arcs, draw):
    for what, sequence in false_sequences(r.sequence, r.n, arcs, draw):
        yield what, replace(r, sequence=sequence)
    for name in ("n", "pmi", "zero_forcing", "combined", "barrier"):
        yield "number", replace(r, **{name: getattr(r, name) + 1})
    yield "number", replace(r, upper=r.upper - 1)
    vertex = draw.randrange(r.n)
    cells = changed(r.partition, vertex, draw.choice(r.partition))
    if not is_almost_equitable(arcs, r.leaders, cells):
        yield "cell", replace(r, partition=cells)
    if vertex not in r.unreachable:
        cells = changed(r.partition, vertex, -1)
        yield "unreachable", replace(r, unreachable=(*r.unreachable, vertex), partition=cells)
    if r.counterexample and r.counterexample.modes:
        weights, modes = r.counterexample.weights, r.counterexample.modes
        cells = tuple(v if cell >= 0 else -1 for v, cell in enumerate(r.partition))
        all_steered = {"upper": r.typical, "partition": cells, "counterexample": None}
        yield "verdict", replace(r, _no_fort=True, **all_steered)
        at, (vertex, value) = draw.randrange(len(weights)), next(iter(modes[-1].items()))
        for what, other_weights, mode in (
            ("weight", changed(weights, at, 2 * weights[at]), modes[-1]),
            ("mode", weights, {**modes[-1], vertex: 2 * value}),
        ):
            if oracles.is_moved(r.n, arcs, r.leaders, other_weights, mode):
                other = replace(r.counterexample, weights=other_weights, modes=(*modes[:-1], mode))
                yield what, replace(r, counterexample=other)
        for what, other in (
            ("weight", replace(r.counterexample, weights=changed(weights, at, 0))),
            ("mode", replace(r.counterexample, modes=(*modes, modes[-1]))),
        ):
            yield what, replace(r, counterexample=other, upper=r.typical - len(other.modes))


def is_rejected(result, g):
    try:
        stored_holds = load(result.to_dict(), g).verify(g)
    except PMIError:
        stored_holds = False
    return not (result.verify(g) or stored_holds)


def test_each_false_claim_is_rejected():
    draw, tried = random.Random(23), Counter()
    for g, leaders, mode in random_cases(130, 9, seed=23):
        if not leaders:
            continue
        arcs, report = oracles.arcs_of(g, mode), g.controllability(leaders, mode=mode)
        selection = g.select_leaders(len(leaders), mode=mode, workers=1)
        higher = changed(selection.bounds, len(leaders) - 1, selection.bound + 1)
        for what, result in (
            *false_sequences(g.pmi_sequence(leaders, mode=mode), g.vcount(), arcs, draw),
            *false_reports(report, arcs, draw),
            ("number", replace(selection, bounds=higher)),
            (
                "leader",
                replace(selection, leaders=selection.leaders[1:], bounds=selection.bounds[1:]),
            ),
        ):
            tried[what] += 1
            assert is_rejected(result, g), what
    assert len(tried) == 11
    assert min(tried.values()) >= 10


def test_a_proof_that_passes_on_a_changed_graph_is_true_of_it():
    draw, rejected = random.Random(24), 0
    for g, leaders, mode in random_cases(400, 8, seed=24):
        n, edges = g.vcount(), g.get_edgelist()
        if not edges:
            continue
        moved = changed(edges, draw.randrange(len(edges)), (draw.randrange(n), draw.randrange(n)))
        other = ig.Graph(n, moved, g.is_directed())
        arcs, sequence = oracles.arcs_of(other, mode), g.pmi_sequence(leaders, mode=mode)
        rows = oracles.distances(n, arcs, leaders)
        same = sequence.vectors.tolist() == [[row[v] for row in rows] for v in sequence.vertices]
        assert sequence.verify(other) == same
        report = g.controllability(leaders, mode=mode)
        if report.verify(other):
            true = other.controllability(leaders, mode=mode)
            assert report.strongly_controllable == true.strongly_controllable
            assert (report.unreachable, report.zero_forcing) == (
                true.unreachable,
                true.zero_forcing,
            )
            assert report.lower <= true.lower <= report.upper
        else:
            rejected += 1
    assert rejected > 100


@pytest.mark.parametrize(
    "ask",
    [
        lambda g: g.controllability("a"),
        lambda g: g.controllability("a").linkage,
        lambda g: g.pmi_sequence("a"),
        lambda g: g.minimum_forcing_set(fixed="a"),
        lambda g: g.backbone("a"),
        lambda g: g.failure_bounds("a"),
    ],
)
def test_a_named_graph_in_another_order_is_checked_by_name(ask):
    result = ask(ig.Graph.TupleList([("a", "b"), ("b", "c")]))
    for each in (result, pickle.loads(pickle.dumps(result))):
        assert each.verify(ig.Graph.TupleList([("c", "b"), ("b", "a")]))
        assert each.verify(ig.Graph.TupleList([("b", "c"), ("a", "b")]))
        assert not each.verify(ig.Graph.TupleList([("b", "a"), ("a", "c")]))
        assert each.verify(ig.Graph.TupleList([("x", "y"), ("y", "z")]))

"""The floors by nullity and by crossing paths, and their certificates."""

import random
from dataclasses import replace

import flint
import igraph as ig
import numpy as np
import pytest
from forcing_cases import Case, forcing_cases

from igraph_pmi import load, minimum_forcing_set
from igraph_pmi._checking.graph import Fault, PlainGraph
from igraph_pmi._checking.lattices import CrossingClaim, NullityClaim, lattice_floor
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forcing_sets.instance import BARRED
from igraph_pmi._solvers.lattices.crossing import Crossing
from igraph_pmi._solvers.lattices.minimum import lattice_floors
from igraph_pmi._solvers.lattices.nullity import highest_nullity
from igraph_pmi._solvers.lattices.paths import disjoint_paths
from igraph_pmi._solvers.lattices.policy import DEFAULT_POLICY
from igraph_pmi._support.budget import Budget

ALWAYS = replace(
    DEFAULT_POLICY,
    least_vertices=1,
    least_gap_fraction=0,
    least_floor_fraction=0,
    rival_work_per_size=0,
)


def grid(*sides, circular=False):
    return ig.Graph.Lattice(list(sides), circular=circular)


def shuffled(g):
    return g.permute_vertices(random.Random(0).sample(range(g.vcount()), g.vcount()))


def plain(case):
    return PlainGraph(len(case.costs), *np.array(case.arcs, np.int64).reshape(-1, 2).T)


@pytest.mark.interpreted
def test_the_nullity_is_the_highest_of_the_whole_matrices():
    draw = random.Random(0)
    for case in forcing_cases(30, 9):
        n, prime, instance = len(case.costs), draw.choice((2, 3, 5, 7)), case.instance()
        adjacency = np.zeros((n, n), int)
        adjacency[instance.graph.tails(), instance.graph.heads] = 1
        nullities = {
            (shift, laplacian): n - flint.nmod_mat((adjacency + diagonal).tolist(), prime).rank()
            for shift in range(prime)
            for laplacian in (False, True)
            for diagonal in [np.diag(shift - laplacian * adjacency.sum(axis=1))]
        }
        forcing = instance.forcing()
        for vertex in draw.sample(range(n), n):
            forcing.add(np.array([vertex]))
        found = highest_nullity(forcing, Budget(), replace(DEFAULT_POLICY, primes=(prime,)))
        assert found.leaders == nullities[found.shift, found.laplacian] == max(nullities.values())


@pytest.mark.interpreted
def test_the_disjoint_paths_are_as_many_as_there_can_be():
    draw = random.Random(0)
    for _ in range(60):
        edges = [draw.sample(range(20), 2) for _ in range(draw.randint(20, 40))]
        sources, sinks = draw.sample(range(20), 6), draw.sample(range(20), 6)
        graph = Digraph.from_arcs(20, *np.array(edges).T, both_ways=True)
        paths = disjoint_paths(graph, np.array(sources), np.array(sinks), 6, Budget())
        joined = ig.Graph(22, edges + [(20, v) for v in sources] + [(21, v) for v in sinks])
        assert len(paths) == joined.simplify().vertex_connectivity(20, 21)
        used = [vertex for path in paths for vertex in path.tolist()]
        assert len(used) == len(set(used))
        assert all(path[0] in sources and path[-1] in sinks for path in paths)


def damaged_lattices(count):
    """Small grids with arcs missing and added, and with every kind of cost."""
    draw = random.Random(0)
    while count:
        g = grid(*draw.choice(((2, 5), (3, 3), (3, 4))))
        n, kept = g.vcount(), draw.choice((1, 0.9))
        arcs = [arc for arc in g.as_directed().get_edgelist() if draw.random() < kept]
        arcs += [tuple(draw.sample(range(n), 2)) for _ in range(draw.randrange(3))]
        prices = draw.choice(([1], [1, 1, 1, 1, 0, None], [1, 2, 3]))
        case = Case(arcs, [draw.choice(prices) for _ in range(n)])
        if case.forces_all(v for v in range(n) if case.costs[v]):
            count -= 1
            yield case


def test_no_floor_passes_the_cheapest_set_and_the_checker_adds_up_the_same():
    tight = set()
    for case in [*damaged_lattices(25), *forcing_cases(25, 8)]:
        instance, best = case.instance(), case.cheapest()
        leaders = np.flatnonzero(instance.cost < BARRED)
        costs = {v: cost for v, cost in enumerate(case.costs) if cost is not None}
        for policy in (ALWAYS, replace(ALWAYS, primes=())):
            lattices = lattice_floors(instance, leaders, 0, Budget(), policy)
            nullities, crossings = [], []
            for vertices, proof, floor in lattices:
                if isinstance(proof, Crossing):
                    crossings.append(CrossingClaim(*([vertices[p] for p in way] for way in proof)))
                else:
                    nullities.append(NullityClaim(*proof[:-1], vertices[proof.forcing_set]))
                tight |= {type(proof)} if floor == best > 2 else set()
            checked, _ = lattice_floor(plain(case), costs, set(), nullities, crossings)
            assert checked == sum(each.floor for each in lattices) <= best
    assert len(tight) == 2


def test_paths_that_run_one_way_prove_nothing():
    """One leader forces this snake, though its three rows meet three one-way columns."""
    snake = [(v, v + 1) for v in range(8)]
    case = Case([*snake, (8, 3), (3, 2), (7, 4), (4, 1), (6, 5), (5, 0)], [1] * 9)
    assert case.forces_all([0])
    rows, columns = np.arange(9).reshape(3, 3), np.array([[8, 3, 2], [7, 4, 1], [6, 5, 0]])
    claim = CrossingClaim(list(rows), list(columns))
    with pytest.raises(Fault, match="two-way"):
        lattice_floor(plain(case), dict.fromkeys(range(9), 1), set(), [], [claim])


@pytest.mark.parametrize(
    ("g", "fewest"),
    [
        (grid(9, 10), 9),
        (grid(13, 31), 13),
        (grid(8, 8, 8), 64),
        (grid(10, 10, circular=True), 20),
        (grid(14, 17, circular=[True, False]), 14),
        (grid(4, 5, 22), 20),
        (grid(*[2] * 6), 32),
        (ig.Graph.Triangular_Lattice([20, 20]), 20),
        (ig.Graph.Hexagonal_Lattice([10, 10]), 11),
        (grid(15, 20) + grid(10, 10, circular=True) + ig.Graph(30), 65),
    ],
)
def test_lattices_are_proved_by_default_with_a_certificate(g, fewest):
    g = shuffled(g)
    found = minimum_forcing_set(g)
    assert (len(found), found.exact, found._unchecked()) == (fewest, True, [])
    assert load(found.to_dict()).verify(g)


def test_a_lattice_leaves_the_other_components_to_the_search():
    g = grid(15, 20) + ig.Graph.Famous("Zachary")
    found = minimum_forcing_set(g)
    assert (len(found), found.exact, found.verify(g)) == (15 + 13, True, True)


def test_fixed_leaders_and_costs_count_toward_the_floor():
    g = grid(15, 20)
    found = minimum_forcing_set(g, fixed=[0], costs=[7] + [0.5] * 299)
    assert (found.cost, found.exact, found._unchecked(), found.verify(g)) == (14, True, [], True)


@pytest.fixture(scope="module")
def stored():
    g = grid(15, 20) + grid(10, 10, circular=True)
    return g, minimum_forcing_set(g)


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda nullity, _: nullity.update(nullity=21), "too high"),
        (lambda nullity, _: nullity.update(prime=7, shift=3), "too high"),
        (lambda nullity, _: nullity.update(prime=4), "small prime"),
        (lambda nullity, _: nullity.update(nullity=19), "do not prove"),
        (lambda nullity, _: nullity.update(forcing_set=[]), "no forcing set"),
        (lambda nullity, _: nullity.update(forcing_set=[300, 301]), "does not force"),
        (lambda nullity, _: nullity["forcing_set"].append(0), "does not force"),
        (lambda _, paths: paths["rows"].append(paths["rows"][0]), "side by side"),
        (lambda _, paths: paths.update(rows=[row[:3] for row in paths["rows"]]), "should cross"),
        (lambda _, paths: paths["rows"][5].pop(3), "two-way"),
        (lambda _, paths: paths["rows"].append([]), "empty"),
        (lambda _, paths: paths["columns"].pop(), "do not prove"),
    ],
)
def test_a_changed_certificate_is_found_out(stored, change, fault):
    g, found = stored
    data = found.to_dict()
    change(*data["nullities"], *data["crossings"])
    assert fault in load(data, g)._fault(g)


def test_a_component_counts_once(stored):
    g, found = stored
    data = found.to_dict()
    data.update(nullities=[], crossings=data["crossings"] * 3)
    assert "same component" in load(data, g)._fault(g)

"""`backbone` and `augment`, against ranks, distances and resistances computed afresh."""

import math
import pickle
import random
from itertools import combinations, permutations

import igraph as ig
import numpy as np
import oracles
import pytest
from cases import connected, random_cases
from link_cases import augment_under, by_levels

import igraph_pmi
from igraph_pmi import LimitExceeded, PMIError, PMIWarning, augment, backbone
from igraph_pmi._support.budget import Budget

KEEPS = ("barrier", "pmi")


def with_edges(g, edges):
    return ig.Graph(g.vcount(), list(edges), directed=g.is_directed())


def missing_pairs(g, mode):
    one_way = g.is_directed() and mode != "all"
    pairs = (permutations if one_way else combinations)(range(g.vcount()), 2)
    edges = g.get_edgelist()
    known = {*edges, *(() if one_way else (edge[::-1] for edge in edges))}
    return [pair for pair in pairs if pair not in known]


def holds(sequence, g, radii=None):
    """Whether the forces and the order hold in `g`, with no vertex beyond its radius."""
    arcs = oracles.arcs_of(g, sequence.mode)
    if sequence.forces is not None:
        black = set(sequence.leaders)
        for forcer, forced in sequence.forces:
            if {head for tail, head, _ in arcs if tail == forcer} - black != {forced}:
                return False
            black.add(forced)
        arcs = [arc for arc in arcs if arc[1] not in black or arc[:2] in sequence.forces]
    rows = oracles.distances(g.vcount(), arcs, sequence.leaders)
    for place, (vertex, witness) in enumerate(
        zip(sequence.vertices, sequence.witnesses, strict=True)
    ):
        index = sequence.leaders.index(witness)
        radius = sequence.vectors[place][index]
        later = [rows[index][other] for other in sequence.vertices[place + 1 :]]
        if not rows[index][vertex] <= radius < min(later, default=math.inf):
            return False
    return True


def kirchhoff(g, more=()):
    both = ig.Graph(g.vcount(), [*g.get_edgelist(), *more]).simplify(multiple=False)
    if not both.is_connected():
        return math.inf if g.vcount() else 0.0
    return g.vcount() * (1 / np.linalg.eigvalsh(np.array(both.laplacian(), float))[1:]).sum()


@pytest.mark.parametrize("keep", KEEPS)
def test_every_graph_between_the_backbone_and_the_augmentation_has_the_rank(keep):
    draw = random.Random(0)
    for g, leaders, mode in random_cases(80, 11, seed=1):
        before = g.get_edgelist()
        few, many = (ask(g, leaders, keep=keep, mode=mode) for ask in (backbone, augment))
        report = g.controllability(leaders, mode=mode)
        assert few.bound == many.bound == (report.barrier if keep == "barrier" else report.pmi)
        assert set(few.edges) <= set(before) == set(g.get_edgelist())
        assert set(many.edges) <= set(missing_pairs(g, mode))
        assert many.count == len(set(many.edges))
        assert few.verify(g)
        assert many.verify(g)
        for share in (0, 0.2, 0.7, 1):
            extra = [edge for edge in (*before, *many.edges) if draw.random() < share]
            h = with_edges(g, [*few.edges, *extra])
            assert holds(few.sequence, h)
            weights = [draw.randint(1, 2) for _ in h.es]
            assert oracles.rank(h.vcount(), oracles.arcs_of(h, mode), leaders, weights) >= few.bound


@pytest.mark.parametrize("keep", KEEPS)
def test_no_edge_of_a_backbone_is_spare(keep):
    grids = [(ig.Graph.Lattice([5, 4], circular=False), [seed, 7, 18], "out") for seed in range(4)]
    for g, leaders, mode in (*random_cases(35, 14, seed=2), *grids):
        few = backbone(g, leaders, keep=keep, mode=mode)
        for edge in few.edges:
            assert not holds(few.sequence, with_edges(g, set(few.edges) - {edge}))


@pytest.mark.parametrize("keep", KEEPS)
def test_the_candidates_left_out_would_each_break_the_proof(keep):
    draw = random.Random(3)
    for g, leaders, mode in random_cases(40, 11, seed=3):
        offered = [pair for pair in missing_pairs(g, mode) if draw.random() < 0.3]
        draw.shuffle(offered)
        idle = [*g.get_edgelist(), *offered[:2], *((v, v) for v in leaders)]
        some = augment(g, leaders, candidates=offered + idle, keep=keep, mode=mode)
        assert list(some.edges) == [pair for pair in offered if pair in some.edges]
        assert set(some.edges) >= set(offered) & set(
            augment(g, leaders, keep=keep, mode=mode).edges
        )
        assert some.verify(g)
        grown = [*g.get_edgelist(), *some.edges]
        assert holds(some.sequence, with_edges(g, grown))
        for pair in set(offered) - set(some.edges):
            assert not holds(some.sequence, with_edges(g, [*grown, pair]))


def test_each_of_k_edges_lowers_the_kirchhoff_index_the_most():
    for g, leaders, _ in random_cases(35, 9, seed=4):
        safe, best = (augment(g, leaders, k=k, mode="all") for k in (None, 5))
        assert len(set(best.edges)) == min(5, safe.count)
        assert set(best.edges) <= set(safe.edges)
        assert best.kirchhoff_before == pytest.approx(kirchhoff(g))
        assert best.kirchhoff_after == pytest.approx(kirchhoff(g, best.edges))
        assert best.verify(g)
        for at in range(len(best.edges)):
            taken = best.edges[:at]
            least = min(kirchhoff(g, [*taken, edge]) for edge in set(safe.edges) - set(taken))
            assert kirchhoff(g, best.edges[: at + 1]) == pytest.approx(least)


def test_k_joins_the_largest_pieces_first_at_their_centres():
    g = ig.Graph(8, [(1, 2), (2, 3), (4, 5), (5, 6), (6, 7), (5, 7)])
    best = augment(g, [], k=2)
    assert best.edges == ((2, 5), (0, 5))
    assert best.kirchhoff_before == math.inf > best.kirchhoff_after


def test_k_chooses_among_the_candidates():
    g, offered = ig.Graph.Ring(8, circular=False), [(2, 0), (7, 1), (3, 6)]
    assert augment(g, [], k=1, candidates=offered).edges == ((7, 1),)
    assert augment(g, 0, k=1, candidates=offered).edges == ()


def test_a_forcing_set_allows_the_known_number_of_edges():
    """The largest graphs that k leaders force have kn - k(k + 1) / 2 edges."""
    g = ig.Graph.Lattice([4, 9], circular=False)
    assert augment(g, range(4)).count == 4 * 36 - 10 - g.ecount()
    assert len(backbone(g, range(4)).edges) == 32


def test_many_leaders_need_no_table_of_distances(monkeypatch):
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "1")
    g = ig.Graph.Lattice([3000, 3], circular=False)
    few, many = backbone(g, range(3000)), augment(g, range(3000))
    assert (few.bound, len(few.edges), many.bound) == (9000, 6000, 9000)
    assert many.count == 3000 * 9000 - 3000 * 3001 // 2 - g.ecount()
    assert few.verify(g)
    assert many.verify(g)


@pytest.mark.parametrize("keep", KEEPS)
def test_levels_allow_as_many_edges_as_are_listed(keep):
    for g, leaders, mode in (
        *random_cases(35, 14, seed=5),
        (connected(90, 30), [3, 50, 80], "out"),
    ):
        listed = augment(g, leaders, keep=keep, mode=mode).edges
        held = by_levels(g, leaders, keep=keep, mode=mode)
        assert held.count == len(listed)
        assert held.verify(g)


@pytest.mark.parametrize("directed", [False, True])
def test_a_large_graph_is_counted_but_not_listed(directed):
    g = connected(11_000, 1000)
    g = g.as_directed() if directed else g
    many = augment(g, [5, 500, 9000], method="greedy")
    assert many.count > 10**7
    assert many.verify(g)
    assert "too many to list" in repr(many)
    with pytest.raises(LimitExceeded, match=r"at most 1,000,000 are listed; give candidates"):
        _ = many.edges
    assert not hasattr(many, "edges")


def test_annealing_pays_on_a_small_grid():
    """Without it these allow about 700 edges each, and with it 1,290."""
    g = ig.Graph.Lattice([10, 10], circular=False)
    pairs = [random.Random(seed).sample(range(100), 2) for seed in range(4)]
    assert sum(augment(g, leaders, keep="pmi").count for leaders in pairs) > 4 * 1150


def test_shared_paths_and_tuned_levels_pay_where_there_is_no_annealing():
    """Without shared paths the backbone has 253 edges, and without tuning 4,572 are safe."""
    g = ig.Graph.Lattice([40, 40], circular=False)
    leaders = random.Random(0).sample(range(1600), 8)
    assert len(backbone(g, leaders, method="greedy").edges) <= 230
    assert augment(g, leaders, method="greedy").count >= 12_000


def late(g, leaders, **options):
    """As if the time had run out on a large graph."""
    changes = {"grace_work": -1, "hurried_pairs": 200}
    return augment_under(changes, g, leaders, budget=Budget(0), **options)


def test_once_the_time_is_up_the_edges_are_fewer_and_still_safe():
    g, leaders = connected(40, 15), [3, 20]
    with pytest.warns(PMIWarning, match="only a sample of the safe ones, since the time limit"):
        sample = late(g, leaders)
    assert 0 < sample.count <= 200
    assert sample.verify(g)
    with pytest.warns(PMIWarning, match="left out may be safe"):
        some = late(g, leaders, candidates=missing_pairs(g, "out"))
    assert some.count > 200
    assert some.verify(g)


@pytest.mark.parametrize("isolated", [0, 3])
def test_once_the_time_is_up_k_edges_are_chosen_from_a_sample(isolated):
    g = connected(40, 15) + isolated
    with pytest.warns(PMIWarning, match="8 of the 8 new edges were chosen from a sample"):
        best = late(g, [], k=8, candidates=missing_pairs(g, "out"))
    assert len(set(best.edges)) == 8
    assert best.kirchhoff_after == pytest.approx(kirchhoff(g, best.edges))


def test_a_time_limit_never_spoils_the_edges_of_a_small_graph():
    g = ig.Graph.Famous("Zachary")
    assert augment(g, [0, 33], k=3, time_limit=0) == augment(g, [0, 33], k=3)


def test_lower_is_another_name_for_barrier():
    g = ig.Graph.Ring(7)
    assert backbone(g, [0, 3], keep="lower") == backbone(g, [0, 3], keep="barrier")
    assert "the barrier bound of" in str(augment(g, [0, 3], keep="lower"))


def test_a_pickle_holds_no_solver():
    g = ig.Graph.Famous("Zachary")
    for result in (augment(g, 0), by_levels(g, 0), g.failure_bounds(0)):
        assert b"_solvers" not in pickle.dumps(result)
        assert b"_api" not in pickle.dumps(result)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"keep": "upper"}, "unknown keep 'upper'"),
        ({"method": "fast"}, "unknown method 'fast'"),
        ({"k": -1}, "k is -1"),
        ({"k": 1.5}, "k is 1.5"),
        ({"k": 1}, 'directed graph does not have; leave it out, or give mode="all"'),
        ({"candidates": [(0, 9)]}, "9 is out of range"),
    ],
)
def test_bad_arguments_are_named(options, message):
    with pytest.raises(PMIError, match=message):
        augment(ig.Graph.Ring(4, directed=True), 0, **options)


def test_k_refuses_matrices_beyond_the_memory_limit(monkeypatch):
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "1")
    with pytest.raises(LimitExceeded, match=r"300 vertices would pass .* leave k out"):
        augment(ig.Graph.Ring(300), 0, k=1)


@pytest.mark.interpreted
def test_a_small_network_by_hand():
    g = ig.Graph([(0, 1), (0, 2), (1, 3), (2, 3), (3, 4), (0, 5)])
    few, many = g.backbone(0), g.augment(0)
    assert (few.bound, len(few.edges)) == (4, 3)
    assert many.edges == ((1, 2), (1, 5), (2, 5), (3, 5))
    assert igraph_pmi.augment(g, 0, candidates=[(0, 4), (5, 3), (5, 4)]).edges == ((5, 3),)
    assert g.augment(0, k=1).edges == ((3, 5),)

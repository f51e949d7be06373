import random
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import igraph as ig
import numpy as np
import oracles
import pytest
from cases import connected, random_cases

from igraph_pmi._checking.linkages import check_linkage
from igraph_pmi._solvers.bounds.barrier import Barrier
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.linkage.chains import chains_of_forces
from igraph_pmi._solvers.linkage.policy import DEFAULT_POLICY
from igraph_pmi._solvers.linkage.repair import repair
from igraph_pmi._solvers.linkage.search import enlarge
from igraph_pmi._solvers.linkage.state import Looped, size_of
from igraph_pmi._support.budget import Budget

THOROUGH = replace(DEFAULT_POLICY, fewest_default_rounds=16)


def digraphs(n, arcs):
    graph = Digraph.from_arcs(n, [arc[0] for arc in arcs], [arc[1] for arc in arcs])
    return graph, graph.reversed()


def check(paths, n, arcs):
    neighbours = [[] for _ in range(n)]
    for tail, head, _ in arcs:
        neighbours[tail].append(head)
    check_linkage(paths, neighbours)


def search(n, arcs, leaders, **options):
    start = [[leader] for leader in leaders]
    return enlarge(Looped.of(*digraphs(n, arcs)), start, Budget(), enough=n, **options)


@pytest.mark.interpreted
def test_it_finds_a_proof_and_nearly_always_the_largest():
    missed = 0
    for g, leaders, mode in random_cases(120, 8, most_leaders=3):
        arcs = oracles.arcs_of(g, mode)
        proving = oracles.proving_linkages(arcs, leaders)
        paths = search(g.vcount(), arcs, leaders, policy=THOROUGH)
        assert paths in proving
        missed += size_of(paths) < max(map(size_of, proving))
    assert missed <= 1


def test_the_chains_of_forces_are_a_proof_and_the_largest_for_one_leader():
    for g, leaders, mode in random_cases(150, 8, most_leaders=3, seed=1):
        arcs = oracles.arcs_of(g, mode)
        graphs = digraphs(g.vcount(), arcs)
        barrier = Barrier(*graphs, np.array(leaders, np.int64))
        paths, proving = chains_of_forces(*graphs, barrier), oracles.proving_linkages(arcs, leaders)
        assert paths in proving
        if len(barrier.boundary) <= 1:
            assert size_of(paths) == max(map(size_of, proving))


def test_leaders_move_only_to_candidates_and_fixed_ones_stay():
    for seed, (g, leaders, mode) in enumerate(random_cases(150, 60, most_leaders=8, seed=2)):
        n, arcs, fixed = g.vcount(), oracles.arcs_of(g, mode), len(leaders) // 2
        candidates = np.random.default_rng(seed).random(n) < 0.5
        paths = search(n, arcs, leaders, fixed=fixed, candidates=candidates)
        check(paths, n, arcs)
        chosen = [path[0] for path in paths]
        assert (len(chosen), chosen[:fixed]) == (len(leaders), leaders[:fixed])
        assert all(candidates[leader] or leader in leaders for leader in chosen)


def test_a_repair_is_a_proof_for_the_new_graph_and_leaders():
    draw, before, after = random.Random(3), 0, 0
    for g, leaders, mode in random_cases(300, 40, most_leaders=6, seed=3):
        n, arcs = g.vcount(), oracles.arcs_of(g, mode)
        old = search(n, arcs, leaders)
        failed = draw.sample(range(g.ecount()), min(2, g.ecount()))
        arcs = [arc for arc in arcs if arc[2] not in failed]
        others = list(dict.fromkeys(leaders[1:] + draw.sample(range(n), min(n, 1))))
        paths = repair(Looped.of(*digraphs(n, arcs)), old, others, Budget(), enough=n)
        check(paths, n, arcs)
        assert [path[0] for path in paths] == others
        before, after = before + size_of(search(n, arcs, others)), after + size_of(paths)
    assert after >= 0.97 * before


def test_neither_threads_nor_the_order_of_edges_change_the_answer():
    arcs, leaders = oracles.arcs_of(connected(300, 80)), list(range(0, 300, 25))
    alone = search(300, arcs, leaders, on=1)
    with ThreadPoolExecutor(2) as executor:
        assert search(300, arcs[::-1], leaders, on=executor) == alone
    assert search(300, arcs, leaders, on=2) == alone


def test_a_search_with_no_time_keeps_its_start():
    graphs = Looped.of(*digraphs(34, oracles.arcs_of(ig.Graph.Famous("Zachary"))))
    assert enlarge(graphs, [[0, 1], [33]], Budget(0), enough=34) == [[0, 1], [33]]

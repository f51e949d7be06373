"""Directed graphs: the upper bound and its cost, and driver nodes against scipy and igraph."""

import time
from itertools import chain

import igraph as ig
import numpy as np
from common import Baseline, print_table, ratio, seeded, some_leaders
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching


def forked_path(n):
    """Two long branches, on which a naive refinement takes quadratic time."""
    arcs = [(0, 1), (0, 2), *((v - 2, v) for v in range(3, n - 1)), (n - 4, n - 1), (n - 5, n - 1)]
    return ig.Graph(n, arcs, directed=True)


def reversed_barabasi(n):
    g = ig.Graph.Barabasi(n, 2, directed=True)
    g.reverse_edges()
    return g


FAMILIES = {
    "Erdős–Rényi, 3 arcs a vertex": lambda n: ig.Graph.Erdos_Renyi(n, m=3 * n, directed=True),
    "Barabási–Albert, old to new": reversed_barabasi,
    "grid, one way": lambda n: ig.Graph.Lattice(
        [int(n**0.5)] * 2, directed=True, mutual=False, circular=False
    ),
    "forked path": forked_path,
}


def processor_time(call, *arguments):
    start = time.process_time()
    result = call(*arguments)
    return time.process_time() - start, result


def report_on(name, n):
    """The leaders are vertex 0, which reaches most, and seven at random."""
    for size in (min(n, 50_000), n):  # the first call loads the kernels
        g = seeded(FAMILIES[name], size)
        leaders = [0] if name == "forked path" else [0, *some_leaders(g, 7)]
        seconds, report = processor_time(g.controllability, leaders)
    return seconds, report.upper


def reports(sizes):
    for n in sizes:
        for name in FAMILIES:
            seconds, upper = report_on(name, n)
            before, upper_before = Baseline.call(report_on, name, n) or (None, None)
            yield name, n, upper, upper_before, seconds, ratio(seconds, before)


def arcs_of(g):
    return np.fromiter(chain.from_iterable(g.get_edgelist()), np.int32).reshape(-1, 2).T


def by_scipy(g):
    matrix = csr_array((np.ones(g.ecount(), bool), arcs_of(g)), (g.vcount(),) * 2)
    return np.count_nonzero(maximum_bipartite_matching(matrix) < 0)


def by_igraph(g):
    n = g.vcount()
    sides = ig.Graph(2 * n, [(u, n + v) for u, v in g.get_edgelist()])
    return n - len(sides.maximum_bipartite_matching([False] * n + [True] * n))


def drivers(sizes):
    for n in sizes:
        for name, make in FAMILIES.items():
            g = seeded(make, n)
            seeded(make, min(n, 50_000)).driver_nodes()
            ours, found = processor_time(g.driver_nodes)
            (scipys, count), (igraphs, _) = (processor_time(f, g) for f in (by_scipy, by_igraph))
            assert len(found) == max(count, 1)
            yield name, n, len(found), ours, ratio(ours, scipys), ratio(igraphs, scipys)


def run(_given, quick):
    sizes = [100] if quick else [10**5, 10**6]
    print_table(
        ("graph", "vertices", "`upper`", "in the release", "seconds", "÷ the release's"),
        reports(sizes),
    )
    print_table(
        ("graph", "vertices", "driver nodes", "seconds", "÷ scipy's", "igraph's ÷ scipy's"),
        drivers(sizes),
    )

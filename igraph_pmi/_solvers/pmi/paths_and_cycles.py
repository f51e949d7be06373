"""Paths and cycles, where the paper's theorems give a longest sequence without a search."""

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.pmi.greedy import greedy
from igraph_pmi._solvers.pmi.longest import Found
from igraph_pmi._support.arrays import Array


def left_out(n: int, places: list[int], *, cycle: bool) -> range:
    """The places, modulo n, that a longest sequence leaves out. The leaders' `places` rise."""
    if cycle and len(places) == 1:
        return range(places[0] + 1, places[0] + (n + 1) // 2)
    ends = [*places, places[0] + n] if cycle else [-1, *places, n]
    return min((range(ends[at] + 1, ends[at + 1]) for at in range(len(ends) - 1)), key=len)


def may_be_path_or_cycle(distances: Array) -> bool:
    """A cheap test: the first leader reaches every vertex, and one takes n / 2 hops or more."""
    m, n = distances.shape
    return bool(m and n // 2 <= np.maximum.reduce(distances[0]) < n)


def longest_on_path_or_cycle(graph: Digraph, distances: Array) -> Found | None:
    """A longest sequence, if this connected undirected graph is a path or a cycle."""
    n, degrees = graph.n, graph.degrees()
    if degrees.max() > 2:
        return None
    cycle, first = degrees.min() == 2, int(degrees.argmin())
    # Barring one neighbour opens a cycle into a path that ends at that neighbour.
    barrier = np.zeros(n, bool)
    barrier[graph.neighbours(first)[:1]] = cycle
    place = np.minimum(graph.distances(np.array([first]), barrier)[0], n - 1)
    lost = left_out(n, sorted(place[distances.argmin(axis=1)].tolist()), cycle=cycle)
    kept = np.flatnonzero((place - lost.start) % n >= len(lost))
    # All that is kept forms one sequence, and where such a one exists the greedy finds it.
    sequence = kept[greedy(distances, kept).sequence]
    return Found.checked(distances, sequence, len(kept))

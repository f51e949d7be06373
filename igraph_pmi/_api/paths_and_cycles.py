"""Paths and cycles, where the paper's theorems give δ without a search."""

from typing import TYPE_CHECKING

import numpy as np

from igraph_pmi._graphs.adapter import Adapter
from igraph_pmi._graphs.network import Network
from igraph_pmi._support.arguments import as_count
from igraph_pmi._support.arrays import Array

if TYPE_CHECKING:
    from igraph_pmi._solvers.pmi.longest import Found


def path_bound(n: int, leaders: object) -> int:
    """δ of the path 0, 1, ..., n - 1: n less the shortest run of followers.

    The runs lie between the leaders and at both ends, and may be empty.

    Examples
    --------
    >>> igraph_pmi.path_bound(10, [2, 6]), igraph_pmi.path_bound(10, [0])
    (8, 10)
    """
    return _closed_form(as_count("n", n), leaders, cycle=False)


def cycle_bound(n: int, leaders: object) -> int:
    """δ of the cycle 0, 1, ..., n - 1: n less the shortest run of followers between two leaders.

    One leader alone has `n // 2 + 1` distinct distances.

    Examples
    --------
    >>> igraph_pmi.cycle_bound(10, [0, 3]), igraph_pmi.cycle_bound(10, 0)
    (8, 6)
    """
    return _closed_form(as_count("n", n), leaders, cycle=True)


def _closed_form(n: int, leaders: object, *, cycle: bool) -> int:
    places = sorted(set(Adapter(range(n), directed=False).resolve(leaders)))
    return n - len(_lost(n, places, cycle=cycle)) if places else 0


def _lost(n: int, places: list[int], *, cycle: bool) -> range:
    """The places, modulo n, that a longest sequence leaves out. The leaders' `places` rise."""
    if cycle and len(places) == 1:
        return range(places[0] + 1, places[0] + (n + 1) // 2)
    ends = [*places, places[0] + n] if cycle else [-1, *places, n]
    return min((range(ends[at] + 1, ends[at + 1]) for at in range(len(ends) - 1)), key=len)


def longest_on_line(network: Network, distances: Array) -> "Found | None":
    """A longest sequence if the graph is an undirected path or cycle, however it is numbered."""
    from igraph_pmi._solvers.pmi.greedy import greedy
    from igraph_pmi._solvers.pmi.longest import Found

    n = network.n
    # The first test is cheap, and nearly every other graph fails it.
    if not (len(distances) and n // 2 <= distances[0].max() < n and network.undirected):
        return None
    graph = network.digraph
    degrees = graph.degrees()
    if degrees.max() > 2:
        return None
    cycle, first = degrees.min() == 2, int(degrees.argmin())
    # Barring one neighbour opens a cycle into a path that ends at that neighbour.
    barrier = np.zeros(n, bool)
    barrier[graph.neighbours(first)[:1]] = cycle
    place = np.minimum(graph.distances(np.array([first]), barrier)[0], n - 1)
    lost = _lost(n, sorted(place[distances.argmin(axis=1)].tolist()), cycle=cycle)
    kept = np.flatnonzero((place - lost.start) % n >= len(lost))
    # All that is kept forms one sequence, and where such a one exists the greedy finds it.
    sequence = kept[greedy(distances, kept).sequence]
    return Found.checked(distances, sequence, len(kept))

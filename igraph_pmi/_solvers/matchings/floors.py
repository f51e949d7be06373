"""Two floors on the number of leaders that are strongly controllable."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.jit import kernel
from igraph_pmi._solvers.matchings.maximum import UNMATCHED, Matching, hall_set, maximise
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


class LeaderFloors(NamedTuple):
    """`sources` has one vertex of each strong component that no arc enters.

    `drivers` is the number of driver nodes, or less if the budget ran out. The vertices of
    `hall_set` outnumber their in-neighbours by that many, unless it is 1, which needs no proof.
    """

    sources: Array
    hall_set: Array
    drivers: int


def leader_floors(graph: Digraph, reverse: Digraph, budget: Budget) -> LeaderFloors:
    matching = Matching.empty(graph.n)
    maximise(graph, reverse, matching, budget)
    members = np.flatnonzero(hall_set(graph, matching))
    excess = int(np.count_nonzero(matching.tail_of[members] == UNMATCHED))
    return LeaderFloors(_source_vertices(graph), members, max(excess, min(graph.n, 1)))


def _source_vertices(graph: Digraph) -> Array:
    """The first vertex of each strong component that no arc enters.

    Search from each vertex in turn that no earlier search has met. Every such component then holds
    one of these roots, and any other root is reached from a later one. So searching from the roots
    once more, in reverse order, leaves just those components' roots.
    """
    roots = np.arange(graph.n)
    for _ in range(2):
        count = _keep_unreached(graph, roots, np.zeros(graph.n, bool), np.empty(graph.n, np.int64))
        roots = roots[:count][::-1].copy()
    return roots


@kernel
def _keep_unreached(graph: Digraph, roots: Array, seen: Array, stack: Array) -> int:
    """Move the roots that no earlier one reaches to the front, and return their number."""
    start, heads = graph
    kept = 0
    for index in range(len(roots)):
        root = roots[index]
        if seen[root]:
            continue
        roots[kept], seen[root], stack[0], size = root, True, root, 1
        kept += 1
        while size:
            size -= 1
            tail = stack[size]
            for arc in range(start[tail], start[tail + 1]):
                if not seen[heads[arc]]:
                    seen[heads[arc]], stack[size] = True, heads[arc]
                    size += 1
    return kept

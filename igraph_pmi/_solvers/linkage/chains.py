"""The linkage that needs no search: the chains of forces, and one shortest path beyond them.

Every linkage to the same ends must follow the chains, since a forcer's other out-neighbours are all
taken before its turn. Only one path then leaves the derived set, so there is one pairing.
"""

import numpy as np

from igraph_pmi._solvers.bounds.barrier import Barrier
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.jit import kernel
from igraph_pmi._solvers.linkage.state import Paths
from igraph_pmi._support.arrays import UNREACHABLE, Array


def chains_of_forces(graph: Digraph, reverse: Digraph, barrier: Barrier) -> Paths:
    """With one leader, that is a shortest path to a farthest vertex, and no linkage is larger."""
    paths: Paths = [[] for _ in barrier.leaders]
    chain_of = barrier.chains[0]
    for member, chain in zip(
        barrier.members.tolist(), chain_of[barrier.members].tolist(), strict=True
    ):
        paths[chain].append(member)
    if len(barrier.boundary):
        distances = graph.distances(barrier.boundary[:1], barrier.inside)[0]
        farthest = int(np.where(distances == UNREACHABLE, 0, distances).argmax())
        path = np.full(distances[farthest], farthest, np.int64)
        _walk_back(reverse, distances, path)
        paths[chain_of[barrier.boundary[0]]] += path.tolist()
    return paths


@kernel
def _walk_back(reverse: Digraph, distances: Array, path: Array) -> None:
    """Fill in a shortest path from its last vertex, by the first in-neighbour that is nearer."""
    for step in range(len(path) - 1, 0, -1):
        path[step - 1] = len(distances)
        for arc in range(reverse.start[path[step]], reverse.start[path[step] + 1]):
            if distances[reverse.heads[arc]] == step:
                path[step - 1] = min(path[step - 1], np.int64(reverse.heads[arc]))

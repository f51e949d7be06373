"""Counting what each single failure cuts off from the leaders, by igraph's dominator tree."""

import igraph
import numpy as np

from igraph_pmi._checking.graph import PlainGraph
from igraph_pmi._support.arrays import Array


class OutOfReach:
    """How many of the `counted` vertices the leaders no longer reach after each single failure.

    A new root points at each leader, and each arc gets a new vertex in its middle. Every failure is
    then that of one vertex, and it puts out of reach just the vertices which that one dominates.
    """

    def __init__(self, graph: PlainGraph, leaders: Array, counted: Array) -> None:
        self._graph, root = graph, graph.n
        tails = np.append(graph.tails, np.full(len(leaders), root))
        heads = np.append(graph.heads, leaders)
        middles = root + 1 + np.arange(len(tails))
        ends = np.append(tails, middles).tolist(), np.append(middles, heads).tolist()
        divided = igraph.Graph(root + 1 + len(tails), zip(*ends, strict=True), directed=True)
        dominator = divided.dominator(root, mode="out")
        sizes = np.append(counted, np.zeros(1 + len(tails))).astype(int).tolist()
        # A breadth-first search meets each vertex after its dominator.
        reached = divided.bfs(root, mode="out")[0]
        for vertex in reversed(reached[1:]):
            sizes[int(dominator[vertex])] += sizes[vertex]
        self._sizes = np.zeros(len(sizes), np.int64)
        self._sizes[reached] = np.array(sizes)[reached]
        self._inputs = dict(
            zip(leaders.tolist(), middles[len(graph.tails) :].tolist(), strict=True)
        )
        self.reachable = int(self._sizes[root])

    def without_vertices(self, vertices: Array) -> Array:
        """The failed vertex is among them, if it counts and was reachable."""
        return np.asarray(self._sizes[vertices])

    def without_inputs(self, leaders: Array) -> Array:
        return np.asarray(self._sizes[[self._inputs[leader] for leader in leaders.tolist()]])

    def without_arcs(self, arcs: Array) -> Array:
        """Each must be an arc of the graph."""
        graph = self._graph
        at = np.searchsorted(graph.tails * graph.n + graph.heads, arcs[:, 0] * graph.n + arcs[:, 1])
        return np.asarray(self._sizes[graph.n + 1 + at])

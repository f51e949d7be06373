"""The checkers' own view of a graph, and how they report a claim that does not hold."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import igraph
import numpy as np

from igraph_pmi._graphs.network import Network
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.spelling import vertex as spelled

# igraph makes a Python float of each distance, so they are asked for this many at a time.
_CHUNK = 2_000_000


class Fault(Exception):
    """A claim does not hold. The message says which."""


def require(holds: object, fault: str) -> None:
    if not holds:
        raise Fault(fault)


def all_distinct(numbers: Array) -> bool:
    return len(np.unique(numbers)) == len(numbers)


class PlainGraph:
    """Vertices 0 to n - 1, and the distinct arcs of influence, sorted by tail and then by head.

    Searches are igraph's, so that no fault of our solvers can hide in both.
    """

    def __init__(self, n: int, tails: Array, heads: Array) -> None:
        keys = np.unique((tails.astype(np.int64) * n + heads)[tails != heads])
        self.n = n
        self.tails, self.heads = np.divmod(keys, max(n, 1))

    @cached_property
    def neighbours(self) -> list[list[int]]:
        """The vertices that each vertex influences."""
        heads, cuts = self.heads.tolist(), np.searchsorted(self.tails, np.arange(self.n + 1))
        return [heads[first:last] for first, last in pairwise(cuts.tolist())]

    @cached_property
    def _igraph(self) -> igraph.Graph:
        arcs = zip(self.tails.tolist(), self.heads.tolist(), strict=True)
        return igraph.Graph(self.n, arcs, directed=True)

    def hops(self, sources: Array, targets: Array) -> Iterator[Array]:
        """For each source in turn, its distances to the distinct `targets`; `inf` if none."""
        step = 1 + _CHUNK // (1 + len(targets))
        for first in range(0, len(sources), step):
            some = sources[first : first + step].tolist()
            rows = self._igraph.distances(some, targets.tolist()) if len(targets) else []
            yield from np.array(rows, float).reshape(len(some), len(targets))

    def weak_components(self) -> Array:
        """The number of each vertex's component, whatever the arcs' directions."""
        return np.array(self._igraph.connected_components("weak").membership, np.int64)

    def reached(self, sources: Array) -> Array:
        """Marks the vertices to which a path leads from some source."""
        root = np.full(len(sources), self.n)
        rooted = PlainGraph(self.n + 1, np.append(self.tails, root), np.append(self.heads, sources))
        marks = np.zeros(self.n + 1, bool)
        marks[rooted._igraph.subcomponent(self.n, mode="out")] = True
        return marks[:-1]


class UsersGraph(PlainGraph):
    """A user's graph under one mode. `edges` are as it lists them, loops and repeats included."""

    def __init__(self, network: Network) -> None:
        self._vertices = network.adapter.vertices
        self.edges = network.arcs().astype(np.int64)
        self.mode, self.undirected = network.mode, network.undirected
        super().__init__(network.n, *self.influence(self.edges).T)

    def influence(self, edges: Array) -> Array:
        """The arcs that `edges` make. If undirected, all are listed once and then turned round."""
        if self.undirected:
            return np.concatenate((edges, edges[:, ::-1]))
        return edges[:, ::-1] if self.mode == "in" else edges

    def positions(self, vertices: Iterable[Hashable]) -> Array:
        try:
            return np.array([self._position[vertex] for vertex in vertices], np.int64)
        except KeyError as error:
            raise Fault(f"the graph has no vertex {spelled(error.args[0])}") from None

    @cached_property
    def _position(self) -> dict[Hashable, int]:
        return {vertex: at for at, vertex in enumerate(self._vertices)}


class Numbering:
    """Numbers a result's vertices: by their positions in a graph, or without one as they come."""

    def __init__(self, graph: UsersGraph | None) -> None:
        self._graph = graph
        self._seen: dict[Hashable, int] = {}

    def __call__(self, vertices: Iterable[Hashable]) -> Array:
        if self._graph is not None:
            return self._graph.positions(vertices)
        seen = self._seen
        return np.array([seen.setdefault(vertex, len(seen)) for vertex in vertices], np.int64)

    def pairs(self, pairs: Sequence[tuple[Hashable, Hashable]]) -> Array:
        return self(end for pair in pairs for end in pair).reshape(-1, 2)

"""A linkage in the arrays that the kernels work on, and its way from paths and back."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.linkage.flow import NONE, Dijkstra, Flow, reset_potentials
from igraph_pmi._solvers.linkage.pairing import Tarjan
from igraph_pmi._support.arrays import Array

Paths = list[list[int]]


class Looped(NamedTuple):
    """A graph and its reverse, with a loop at each vertex.

    Neighbours are sorted, so the answer does not depend on the order of the edges.
    """

    graph: Digraph
    reverse: Digraph

    @classmethod
    def of(cls, graph: Digraph, reverse: Digraph) -> "Looped":
        looped = _with_loops(graph)
        return cls(looped, looped if reverse is graph else _with_loops(reverse))


def _with_loops(graph: Digraph) -> Digraph:
    n, vertices = graph.n, np.arange(graph.n + 1)
    arcs = np.repeat(vertices[:-1] * n, graph.degrees()) + graph.heads
    arcs = np.sort(np.concatenate((arcs, vertices[:-1] * (n + 1))))
    return Digraph(graph.start + vertices, (arcs % n).astype(np.uint32))


class State:
    """A shortest linkage as a `Flow` in each direction, with the scratch space of the kernels.

    The flows are views of `arrays`, so one copy of that saves or restores them.
    """

    def __init__(self, graphs: Looped, paths: Paths) -> None:
        n = graphs.graph.n
        self.arrays = np.empty((4, n), np.int32)
        self.forward = Flow(*graphs.graph, *self.arrays)
        self.backward = self.forward.mirrored(graphs.reverse)
        self.search, self.test = Dijkstra.of_size(n), Tarjan.of_size(n)
        successor, predecessor = self.arrays[:2]
        self.arrays[:2] = np.arange(n)
        vertices = np.fromiter(chain.from_iterable(paths), np.int64)
        successor[vertices[:-1]], predecessor[vertices[1:]] = vertices[1:], vertices[:-1]
        predecessor[[path[0] for path in paths]] = NONE
        successor[[path[-1] for path in paths]] = NONE

    def ends(self) -> Array:
        return np.flatnonzero(self.forward.successor == NONE)

    def reset_potentials(self) -> int:
        """Find the potentials of the linkage as it stands, and return the work."""
        return reset_potentials(self.forward, self.search, self.ends())


def paths_of(successor: Array, first_leaders: Sequence[int]) -> Paths:
    """The paths of the given leaders in their order, and then the others."""
    is_leader = np.ones(len(successor), bool)
    is_leader[successor[successor != NONE]] = False
    is_leader[list(first_leaders)] = False
    following, paths = successor.tolist(), []
    for leader in chain(first_leaders, np.flatnonzero(is_leader).tolist()):
        paths.append([leader])
        while (vertex := following[paths[-1][-1]]) != NONE:
            paths[-1].append(vertex)
    return paths


def size_of(paths: Paths) -> int:
    return sum(map(len, paths))

"""Signed forts, by the cheapest means that finds one.

A signed fort is a set of reachable followers, each marked + or -, such that every reachable vertex
outside it that has a neighbour in it has both a + and a - neighbour. There is one just if some
positive weights lose control of the reachable vertices.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.barrier import Barrier
from igraph_pmi._solvers.bounds.forcing import Forcing
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forts.growing import Grower
from igraph_pmi._solvers.forts.satisfying import fort_by_solver
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop

DEFAULT_CONFLICTS = 30_000

# Small forts go first: they leave room for more, and need only small weights.
_SIZES = (4, 10, 24, 64)
_LARGEST_GROWN = 400


class Forts:
    """The search in a graph that the leaders reach all of. No fort holds a vertex of `barred`.

    `marks[v]` is +i or -i in the i-th fort found, and 0 elsewhere.
    """

    def __init__(self, graph: Digraph, reverse: Digraph, barred: Array, apart: bool) -> None:
        # A vertex outside a fort cannot have just one neighbour in it, so nothing that the barred
        # vertices force is in one.
        forcing = Forcing(graph, reverse)
        forcing.add(barred)
        self._graph, self._free, self._white = graph, ~forcing.colours.black, forcing.colours.white
        self._grower = Grower(graph, reverse, self._free, self._white, apart)
        self.marks = self._grower.marks

    def pack(self, enough: int) -> None:
        """Grow small forts, until there are `enough`."""
        for size in _SIZES:
            if self._grower.count < enough:
                self._grower.grow(size, enough)

    def settle(self, clock: Clock, conflicts: float) -> bool:
        """Find a fort if there is none yet. False if a limit left open whether one exists."""
        if self._grower.count or not self._free.any():
            return True
        self._grower.grow(_LARGEST_GROWN, 1)
        if not (self._grower.count or self._colour_all()):
            try:
                self.marks[:] = fort_by_solver(self._graph, self._free, clock, conflicts)
            except Stop:
                return False
        return True

    def _colour_all(self) -> bool:
        """Try all the free vertices as the fort. Only those beside them constrain its signs."""
        outside = np.flatnonzero(~self._free & (self._white > 0))
        signs: dict[int, int] = {}
        for vertex in outside[self._white[outside].argsort(kind="stable")].tolist():
            heads = self._graph.neighbours(vertex)
            heads = heads[self._free[heads]].tolist()
            unsigned = [head for head in heads if head not in signs]
            for sign in sorted({1, -1}.difference(map(signs.get, heads))):
                if not unsigned:
                    return False
                signs[unsigned.pop()] = sign
        self.marks[:] = self._free
        self.marks[list(signs)] = list(signs.values())
        return True


class Quotient(NamedTuple):
    """A graph with one vertex for each cell. `cells` gives each vertex's, or -1 to leave it out."""

    graph: Digraph
    reverse: Digraph
    cells: Array

    @classmethod
    def of(cls, graph: Digraph, reverse: Digraph, cells: Array) -> "Quotient":
        count = int(cells.max(initial=-1)) + 1
        if count == graph.n:
            return cls(graph, reverse, np.arange(count))
        # Cells are numbered by their first vertices, which do not depend on the order of the edges.
        first = np.full(count + 1, graph.n)
        np.minimum.at(first, cells, np.arange(graph.n))
        rank = np.cumsum(np.bincount(first[:-1], minlength=graph.n + 1)) - 1
        cells = np.where(cells >= 0, rank[first[cells]], -1)
        tails, heads = np.repeat(cells, graph.degrees()), cells[graph.heads]
        merged = Digraph.from_arcs(count, tails[tails >= 0], heads[tails >= 0])
        return cls(merged, merged if reverse is graph else merged.reversed(), cells)

    def lifted(self, values: Array) -> Array:
        """Each vertex's value from its cell's, and 0 for those left out."""
        return np.asarray(np.append(values, values.dtype.type(0))[self.cells])


def find_fort(
    graph: Digraph,
    reverse: Digraph,
    leaders: Array,
    clock: Clock,
    budget: float = DEFAULT_CONFLICTS,
) -> Array | None:
    """The signs of a fort: all 0 if there is none, and `None` if a limit left that open."""
    barrier = Barrier(graph, reverse, leaders)
    reachable = barrier.reachable
    part = Quotient.of(graph, reverse, np.where(reachable, np.cumsum(reachable) - 1, -1))
    forts = Forts(part.graph, part.reverse, part.cells[barrier.members], apart=False)
    forts.pack(1)
    return part.lifted(forts.marks).astype(np.int8) if forts.settle(clock, budget) else None

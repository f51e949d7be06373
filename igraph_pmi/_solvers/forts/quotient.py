"""The quotient of a graph by a partition of its vertices."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._support.arrays import Array


class Quotient(NamedTuple):
    """A graph with one vertex for each cell. `cells` gives each vertex's, or -1 to leave it out."""

    graph: Digraph
    reverse: Digraph
    cells: Array

    @classmethod
    def of(cls, graph: Digraph, reverse: Digraph, cells: Array) -> "Quotient":
        """`cells` must use each number from 0 to its largest."""
        count = int(cells.max(initial=-1)) + 1
        if count == graph.n:
            return cls(graph, reverse, np.arange(count))
        # Cells are numbered by their first vertices, which do not depend on the order of the edges.
        first = np.full(count + 1, graph.n)
        np.minimum.at(first, cells, np.arange(graph.n))
        rank = np.cumsum(np.bincount(first[:-1], minlength=graph.n + 1)) - 1
        cells = np.where(cells >= 0, rank[first[cells]], -1)
        tails, heads = np.repeat(cells, graph.degrees()), cells[graph.heads]
        kept = (tails >= 0) & (heads >= 0)
        merged = Digraph.from_arcs(count, tails[kept], heads[kept])
        return cls(merged, merged if reverse is graph else merged.reversed(), cells)

    def lifted(self, values: Array) -> Array:
        """Each vertex's value from its cell's, and 0 for those left out."""
        return np.asarray(np.append(values, values.dtype.type(0))[self.cells])


def numbered(cells: Array, kept: Array) -> Array:
    """The cells of the `kept` vertices with no gaps in their numbers, and -1 for the others."""
    used = np.zeros(len(cells) + 1, bool)
    used[cells[kept]] = True
    return np.where(kept, np.cumsum(used)[cells] - 1, -1)

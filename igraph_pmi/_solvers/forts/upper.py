"""The upper bound: a partition, and forts made of whole cells.

At weights that keep the partition almost equitable, the cells move as the vertices of a smaller
network do. Each of several disjoint forts of that network costs one more dimension, since each sets
the weights of its own edges. In an undirected graph that needs forts with no edge between them.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.barrier import Barrier
from igraph_pmi._solvers.bounds.partition import almost_equitable_cells
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forts.finding import Forts, Quotient, find_fort
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock


class Upper(NamedTuple):
    """For each vertex its cell, or -1 if it is unreachable, and its mark: ±i in the i-th fort.

    `no_fort` says that it took more than zero forcing to prove that there is none.
    """

    cells: Array
    marks: Array
    bound: int
    no_fort: bool = False


def upper_bound(
    graphs: tuple[Digraph, Digraph],
    undirected: bool,
    barrier: Barrier,
    targets: Array | None,
    clock: Clock,
    conflicts: float,
) -> Upper:
    """`graphs` are the graph and its reverse."""
    reachable, n = barrier.reachable, graphs[0].n
    counted = np.flatnonzero(reachable) if targets is None else targets[reachable[targets]]
    if not len(barrier.boundary):
        cells = np.where(reachable, np.cumsum(reachable) - 1, -1)
        return Upper(cells, np.zeros(n, np.int32), len(counted))

    cells = _renumbered(almost_equitable_cells(*graphs, barrier.leaders), reachable)
    quotient = Quotient.of(*graphs, cells)
    # A fort tells nothing of the targets unless each of its cells holds one.
    barred = np.ones(quotient.graph.n, bool)
    barred[quotient.cells[counted]] = False
    held = int(np.count_nonzero(~barred))
    barred[quotient.cells[barrier.leaders]] = True
    forts = Forts(*quotient[:2], np.flatnonzero(barred), apart=undirected or _symmetric(*graphs))
    forts.pack(held)
    no_fort = False
    if held == len(counted) and not barrier.inside[counted].all():
        no_fort = forts.settle(clock, conflicts) and not forts.marks.any()
        if no_fort and len(counted) < np.count_nonzero(reachable):
            anywhere = find_fort(*graphs, barrier.leaders, clock, conflicts)
            no_fort = anywhere is not None and not anywhere.any()
    bound = int(held - abs(forts.marks).max())
    return Upper(cells, quotient.lifted(forts.marks), bound, no_fort)


def _symmetric(graph: Digraph, reverse: Digraph) -> bool:
    """A backend may give an undirected graph as arcs both ways. The bound must hold for it too."""
    if not np.array_equal(graph.start, reverse.start):
        return False
    rows = graph.tails().astype(np.int64) * graph.n
    return np.array_equal(np.sort(rows + graph.heads), np.sort(rows + reverse.heads))


def _renumbered(cells: Array, reachable: Array) -> Array:
    used = np.zeros(len(cells) + 1, bool)
    used[cells[reachable]] = True
    return np.where(reachable, np.cumsum(used)[cells] - 1, -1)

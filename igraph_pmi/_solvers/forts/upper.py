"""The upper bound: the lowest dimension among those of a few kinds of weights.

At weights that keep a partition's cells together, the cells move as the vertices of a smaller
network do, the quotient. Each of several disjoint forts of that network costs one more dimension,
since each sets the weights of its own edges. In an undirected graph that needs forts with no edge
between them.

A directed graph can keep the larger cells of a bisimulation together, and has a second bound on
them, by stems and cycles.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.barrier import Barrier
from igraph_pmi._solvers.bounds.bisimulation import bisimulation_cells
from igraph_pmi._solvers.bounds.partition import almost_equitable_cells
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forts.finding import FortSearch, find_fort
from igraph_pmi._solvers.forts.policy import DEFAULT_POLICY, UpperPolicy
from igraph_pmi._solvers.forts.quotient import Quotient, numbered
from igraph_pmi._solvers.matchings.targets import tolls_for_targets
from igraph_pmi._solvers.matchings.tolls import Tolls
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


class Upper(NamedTuple):
    """An upper bound and its proof.

    Attributes
    ----------
    cells
        Each vertex's cell in the almost equitable partition, or -1 if it is unreachable.
    marks
        +i or -i for each vertex of the i-th fort, and 0 for the others.
    bound
        The number of cells that count less the number of forts, or else the sum of the tolls.
    no_fort
        There is no signed fort, and it took more than zero forcing to prove that.
    bisimulation
        Each vertex's cell in the bisimulation, if the bound rests on that in place of `cells`.
    tolls
        The credit and toll of each of those cells.
    """

    cells: Array
    marks: Array
    bound: int
    no_fort: bool = False
    bisimulation: Array | None = None
    tolls: Tolls | None = None

    @property
    def moving_as_one(self) -> Array:
        """The cells that the weights which attain the bound keep together."""
        return self.cells if self.bisimulation is None else self.bisimulation


def upper_bound(
    graphs: tuple[Digraph, Digraph],
    undirected: bool,
    barrier: Barrier,
    targets: Array | None,
    budget: Budget,
    policy: UpperPolicy = DEFAULT_POLICY,
) -> Upper:
    """`graphs` are the graph and its reverse."""
    reachable, leaders, n = barrier.reachable, barrier.leaders, graphs[0].n
    counted = np.flatnonzero(reachable) if targets is None else targets[reachable[targets]]
    no_marks = np.zeros(n, np.int32)
    if not len(barrier.boundary):
        return Upper(numbered(np.arange(n), reachable), no_marks, len(counted))
    undirected = undirected or _symmetric(*graphs)

    cells = numbered(almost_equitable_cells(*graphs, leaders), reachable)
    counted_cells = int(np.count_nonzero(np.bincount(cells[counted])))
    by_tolls = None
    if not undirected:
        coarser = Quotient.of(*graphs, numbered(bisimulation_cells(*graphs, leaders), reachable))
        work = max(policy.toll_work, policy.toll_work_per_size * graphs[0].size)
        tolls = tolls_for_targets(
            coarser.graph, coarser.cells[leaders], coarser.cells[counted], budget.part(work=work)
        )
        bound = int(tolls.tolls.sum())
        by_tolls = Upper(cells, no_marks, bound, bisimulation=coarser.cells, tolls=tolls)
        # A fort has at least two cells, so no packing can take away more than half of them.
        if 2 * bound < counted_cells:
            return by_tolls

    quotient = Quotient.of(*graphs, cells)
    # A fort tells nothing of the targets unless each of its cells holds one.
    excluded = np.ones(quotient.graph.n, bool)
    excluded[quotient.cells[counted]] = False
    excluded[quotient.cells[leaders]] = True
    search = FortSearch(quotient.graph, quotient.reverse, np.flatnonzero(excluded), policy)
    marks = search.pack(counted_cells, undirected, budget)
    upper = Upper(cells, quotient.lifted(marks), counted_cells - int(abs(marks).max()))
    # Forts win a tie, since they give a mode for each lost dimension.
    if by_tolls is not None and by_tolls.bound < upper.bound:
        return by_tolls
    if upper.bound < len(counted) or barrier.inside[counted].all():
        return upper
    # Nothing is lost so far, and zero forcing does not show that nothing can be.
    signs = search.decide(budget)
    if signs is not None and signs.any():
        return upper._replace(marks=quotient.lifted(signs), bound=upper.bound - 1)
    if signs is not None and len(counted) < np.count_nonzero(reachable):
        # No fort lies within the targets. They are proved safe only if there is none anywhere.
        signs = find_fort(*graphs, leaders, budget, policy)
    return upper._replace(no_fort=signs is not None and not signs.any())


def _symmetric(graph: Digraph, reverse: Digraph) -> bool:
    """A backend may give an undirected graph as arcs both ways. The bound must hold for it too."""
    if not np.array_equal(graph.start, reverse.start):
        return False
    rows = graph.tails().astype(np.int64) * graph.n
    return np.array_equal(np.sort(rows + graph.heads), np.sort(rows + reverse.heads))

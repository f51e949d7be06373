"""Signed forts, by the cheapest means that finds one.

A signed fort is a set of reachable followers, each marked + or -, such that every reachable vertex
outside it that influences one of them influences both a + and a -. There is one if and only if
some positive weights lose control of the reachable vertices.

Small forts are grown greedily. If that finds none, all the vertices that could be in a fort are
tried as one. If that fails too, a SAT solver decides.
"""

import numpy as np

from igraph_pmi._solvers.bounds.barrier import Barrier
from igraph_pmi._solvers.bounds.forcing import Forcing
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forts.growing import pack_forts
from igraph_pmi._solvers.forts.policy import DEFAULT_POLICY, UpperPolicy
from igraph_pmi._solvers.forts.quotient import Quotient, numbered
from igraph_pmi._solvers.forts.satisfying import fort_by_solver
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop


class FortSearch:
    """The search for forts that avoid some `excluded` vertices, in a graph that is all reachable.

    Both methods return *marks*: +i or -i for a vertex of the i-th fort, and 0 for the others.
    """

    def __init__(
        self, graph: Digraph, reverse: Digraph, excluded: Array, policy: UpperPolicy
    ) -> None:
        # A vertex outside a fort cannot have just one neighbour in it, so nothing that the excluded
        # vertices force is in one. The others are *free*.
        forcing = Forcing(graph, reverse)
        forcing.add(excluded)
        self._graph, self._reverse, self._policy = graph, reverse, policy
        self._free, self._free_neighbours = ~forcing.colours.black, forcing.colours.white

    def pack(self, most: int, apart: bool, budget: Budget) -> Array:
        """Up to `most` small disjoint forts. If they must lie `apart`, no arc joins two of them."""
        graphs, free = (self._graph, self._reverse), self._free
        return pack_forts(*graphs, free, self._free_neighbours, most, apart, budget, self._policy)

    def decide(self, budget: Budget) -> Array | None:
        """One fort of any size, or all 0 if there is none. `None` if a limit leaves that open."""
        if (signs := self._sign_all_free_vertices()) is not None:
            return signs
        try:
            limited = budget.part(work=self._policy.sat_work)
            return fort_by_solver(self._graph, self._free, limited, self._policy)
        except Stop:
            return None

    def _sign_all_free_vertices(self) -> Array | None:
        """Try all the free vertices as one fort, or return `None`.

        Signs are chosen greedily, so that each vertex outside that influences it gets both.
        """
        outside = np.flatnonzero(~self._free & (self._free_neighbours > 0))
        signs: dict[int, int] = {}
        for vertex in outside[self._free_neighbours[outside].argsort(kind="stable")].tolist():
            heads = self._graph.neighbours(vertex)
            heads = heads[self._free[heads]].tolist()
            unsigned = [head for head in heads if head not in signs]
            for sign in sorted({1, -1}.difference(map(signs.get, heads))):
                if not unsigned:
                    return None
                signs[unsigned.pop()] = sign
        marks = self._free.astype(np.int32)
        marks[list(signs)] = list(signs.values())
        return marks


def find_fort(
    graph: Digraph,
    reverse: Digraph,
    leaders: Array,
    budget: Budget,
    policy: UpperPolicy = DEFAULT_POLICY,
) -> Array | None:
    """The signs of a fort: all 0 if there is none, and `None` if a limit left that open."""
    barrier = Barrier(graph, reverse, leaders)
    reachable = Quotient.of(graph, reverse, numbered(np.arange(graph.n), barrier.reachable))
    excluded = reachable.cells[barrier.members]
    search = FortSearch(reachable.graph, reachable.reverse, excluded, policy)
    marks = search.pack(1, False, budget)
    signs = marks if marks.any() else search.decide(budget)
    return None if signs is None else reachable.lifted(signs).astype(np.int8)

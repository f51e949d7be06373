"""The weights that attain the bound by stems and cycles, and a mode that they lose.

The weights into each follower from other cells have the same sum, so each cell moves toward an
average of the cells that influence it. The vertices of a cell take the same average.
"""

import math
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.matchings.maximum import UNMATCHED, Matching, maximise
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


class Averaging:
    """Weights for the m × 2 `arcs` that keep the `cells` of a bisimulation together.

    Unreachable vertices have cell -1. Here they are one more cell, the last, which stays at rest.
    """

    def __init__(self, arcs: Array, cells: Array, leaders: Array) -> None:
        self._rest = int(cells.max()) + 1
        self._cells = np.where(cells < 0, self._rest, cells).astype(np.int64)
        self._is_follower = np.ones(self._rest + 1, bool)
        self._is_follower[[*cells[leaders], self._rest]] = False
        tail_cells, head_cells = self._cells[arcs].T
        self._matters = (tail_cells != head_cells) & self._is_follower[head_cells]
        # For each arc that matters, the cell that it comes from and the vertex that it enters.
        self._sources, self._heads = tail_cells[self._matters], arcs[self._matters, 1]

    def fort(self, among: Array) -> dict[int, int]:
        """The signs of a fort of the cells of these vertices, or nothing if Hall's condition holds.

        Take the cells that alternating paths lead to from one that a largest matching misses, with
        alternating signs. Whatever influences one of them then influences both a + and a -.
        """
        allowed = np.zeros(self._rest + 1, bool)
        allowed[self._cells[among]] = True
        heads = self._cells[self._heads]
        kept = allowed[heads] & (self._sources != self._rest)
        graph = Digraph.from_arcs(self._rest + 1, self._sources[kept], heads[kept])
        reverse, matching = graph.reversed(), Matching.empty(graph.n)
        maximise(graph, reverse, matching, Budget())
        missed = np.flatnonzero(allowed & self._is_follower & (matching.tail_of == UNMATCHED))
        queue = missed[:1].tolist()
        signs = dict.fromkeys(queue, 1)
        for cell in queue:
            for other in matching.head_of[reverse.neighbours(cell)].tolist():
                if other not in signs:
                    signs[other] = -signs[cell]
                    queue.append(other)
        return signs

    def weights(
        self, fort: Mapping[int, int], largest_scale: int
    ) -> tuple[list[int | Fraction], dict[int, int]]:
        """A weight for each arc, and the values by cell of the mode that has the fort's signs.

        A follower shares its sum evenly among the cells that influence it, unless it is in the
        fort, and shares a cell's part evenly among its arcs from that cell. The sum is the smallest
        that makes all weights whole, or 1 if that would pass `largest_scale`.
        """
        base = self._rest + 1
        keys = self._heads.astype(np.int64) * base + self._sources
        groups, group_of_arc, arcs_in_group = np.unique(keys, False, True, True)
        heads, sources = np.divmod(groups, base)
        flows, in_fort = np.ones(len(groups), np.int64), np.isin(self._cells[heads], list(fort))
        ends = sources[in_fort].tolist(), self._cells[heads[in_fort]].tolist()
        flows[in_fort] = self._balanced(list(zip(*ends, strict=True)), fort)
        inflow = np.zeros(len(self._cells), np.int64)
        np.add.at(inflow, heads, flows)

        # There are few different weights, so each is made into a fraction only once.
        ratios = np.column_stack((flows, inflow[heads] * arcs_in_group))
        kinds, kind_of_group = np.unique(ratios, return_inverse=True, axis=0)
        values = [Fraction(*ratio) for ratio in kinds.tolist()]
        scale = math.lcm(*(value.denominator for value in values))
        exact = [int(value * scale) for value in values] if scale <= largest_scale else values
        weights = np.ones(len(self._matters), object)
        weights[self._matters] = np.array(exact, object)[kind_of_group.ravel()[group_of_arc]]

        members = np.unique(heads[in_fort])
        totals = zip(self._cells[members].tolist(), inflow[members].tolist(), strict=True)
        return weights.tolist(), {cell: fort[cell] * total for cell, total in totals}

    def _balanced(self, arcs: list[tuple[int, int]], fort: Mapping[int, int]) -> list[int]:
        """Flows on these arcs between cells, so that each source sends as much to + as to -.

        An arc weighs its flow over its head's inflow. Then the sum of sign × inflow × average over
        the fort is zero in every state, so the sum of sign × inflow × state can only decay. An arc
        is listed once for each vertex of its head's cell, but counts once.
        """
        count = Counter((source, fort[cell]) for source, cell in set(arcs))
        total = {source: math.lcm(count[source, 1], count[source, -1]) for source, _ in count}
        return [
            1 if source == self._rest else total[source] // count[source, fort[cell]]
            for source, cell in arcs
        ]

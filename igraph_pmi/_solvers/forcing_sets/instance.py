"""A graph whose vertices have costs: the one form in which every solver here takes its question."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.forcing import Forcing
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.jit import kernel
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# The cost of a vertex that may not lead. All other costs together stay below it.
BARRED = 2**62
NOBODY = np.empty(0, np.int64)


class Instance(NamedTuple):
    """Which cheapest leaders force all of `graph`? Costs are whole, and some set does it.

    A vertex of cost 0 is *free*: it is black from the start, and no list of leaders names it.
    """

    graph: Digraph
    reverse: Digraph
    cost: Array

    @classmethod
    def from_arcs(cls, tails: Array, heads: Array, cost: Array) -> "Instance":
        n = len(cost)
        return cls(Digraph.from_arcs(n, tails, heads), Digraph.from_arcs(n, heads, tails), cost)

    @property
    def n(self) -> int:
        return len(self.cost)

    def cost_of(self, leaders: Array) -> int:
        return int(self.cost[leaders].sum())

    def mean_cost(self) -> int:
        """Of the vertices that are neither free nor barred, rounded down."""
        charged = self.cost[(self.cost > 0) & (self.cost < BARRED)]
        return int(charged.sum()) // len(charged) if len(charged) else 1

    def cheapest_start(self) -> int:
        """A floor: before the first force, a vertex and all but one of its neighbours must lead."""
        cost = np.minimum(self.cost, BARRED // (self.n + 1))  # lower costs give a lower floor
        forcers = np.flatnonzero(self.graph.degrees())
        if not len(forcers):
            return 0
        seen, first = cost[self.graph.heads], self.graph.start[forcers]
        starts = cost[forcers] + np.add.reduceat(seen, first) - np.maximum.reduceat(seen, first)
        return int(starts.min())

    def forcing(self, leaders: Array | None = None) -> Forcing:
        """The derived set of the free vertices and `leaders`."""
        forcing, free = Forcing(self.graph, self.reverse), np.flatnonzero(self.cost == 0)
        forcing.add(free if leaders is None else np.concatenate((free, leaders)))
        return forcing

    def part(self, vertices: Array, arcs: Array) -> "Instance":
        """The `vertices`, numbered in their order, with the marked `arcs`, which join them."""
        place = np.empty(self.n, np.uint32)
        place[vertices] = np.arange(len(vertices))
        tails, heads = self.graph.tails()[arcs], self.graph.heads[arcs]
        return Instance.from_arcs(place[tails], place[heads], self.cost[vertices])

    def components(self, budget: Budget) -> Iterator[tuple["Instance", Array]]:
        """Each kind of weak component, the smallest first, with a row of vertices for each copy.

        Once the budget is exhausted, all that are left come as one.
        """
        order, ends = np.empty((2, self.n), np.int64)
        count = _visit_components(self.graph, self.reverse, np.zeros(self.n, bool), order, ends)
        whole = self.part(order, np.ones(len(self.graph.heads), bool))
        kinds: dict[tuple[bytes, ...], tuple[Instance, list[Array]]] = {}
        for run in map(slice, [0, *ends[: count - 1].tolist()], ends[:count].tolist()):
            if budget.exhausted:
                break
            graph, cost = _run_of(whole.graph, run), whole.cost[run]
            key = tuple(array.tobytes() for array in (*graph, cost))
            if key not in kinds:
                kinds[key] = Instance(graph, _run_of(whole.reverse, run), cost), []
            kinds[key][1].append(order[run])
        left = np.ones(self.n, bool)
        for piece, copies in sorted(kinds.values(), key=lambda kind: kind[0].n):
            if budget.exhausted:
                break
            left[np.array(copies)] = False
            yield piece, np.array(copies)
        if left.any():
            vertices = np.flatnonzero(left)
            yield self.part(vertices, left[self.graph.heads]), vertices[np.newaxis]


def _run_of(graph: Digraph, run: slice) -> Digraph:
    start = graph.start[run.start : run.stop + 1]
    return Digraph(start - start[0], graph.heads[start[0] : start[-1]] - np.uint32(run.start))


@kernel
def _visit_components(
    graph: Digraph, reverse: Digraph, seen: Array, order: Array, ends: Array
) -> int:
    """List the components one after another, breadth first so that neighbours lie close."""
    count = done = size = 0
    for root in range(len(seen)):
        if seen[root]:
            continue
        seen[root], order[size] = True, root
        size += 1
        while done < size:
            vertex = order[done]
            done += 1
            for start, heads in (graph, reverse):
                for arc in range(start[vertex], start[vertex + 1]):
                    if not seen[heads[arc]]:
                        seen[heads[arc]], order[size] = True, heads[arc]
                        size += 1
        ends[count] = size
        count += 1
    return count

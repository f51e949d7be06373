"""Shrink an instance without changing the cost of its cheapest set, and carry sets back."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forcing_sets.instance import NOBODY, Instance
from igraph_pmi._solvers.forcing_sets.peeling import Peeled, peel
from igraph_pmi._solvers.jit import kernel
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

_MOST_ROUNDS = 12


class Reduction:
    """`rest` is what no rule can settle. A cheapest set of it lifts to a cheapest of the whole."""

    def __init__(self, instance: Instance, budget: Budget) -> None:
        self.rest = instance
        self._steps: list[Peeled | _Shortened] = []
        self._take(peel(instance, NOBODY))
        for _ in range(_MOST_ROUNDS):
            before = self.rest.graph.size
            if not budget.exhausted and (shortened := _shorten_paths(self.rest)):
                self._take(shortened)
            if not budget.exhausted:
                self._take(peel(self.rest, _spare_twins(self.rest)))
            if before - self.rest.graph.size <= before // 1000:
                break

    def _take(self, step: "Peeled | _Shortened") -> None:
        self._steps.append(step)
        self.rest = step.rest

    def lift(self, leaders: Array) -> Array:
        """Leaders of the whole from leaders that force the `rest`. The added cost is constant."""
        for step in reversed(self._steps):
            leaders = step.lift(leaders)
        return leaders


def _spare_twins(instance: Instance) -> Array:
    """All but the dearest of each class of vertices with the same neighbours, in and out.

    Two twins are a fort, so one of them leads, and they can change places.
    """
    graph, reverse, cost = instance
    marks = np.random.RandomState(0).randint(2**63, size=(2, instance.n), dtype=np.uint64)
    apart = _sums(graph, marks[0]) + _sums(reverse, marks[1])
    spare, seen = np.zeros(instance.n, bool), np.full(instance.n, -1)
    for digest in (apart, apart + marks[0] + marks[1]):  # the second is for adjacent twins
        order = np.lexsort((cost, digest))
        order = order[(cost[order] > 0) & ~spare[order]]
        alike = np.flatnonzero(digest[order[:-1]] == digest[order[1:]])
        pairs, twins = np.stack((order[alike], order[alike + 1])), np.ones(len(alike), bool)
        if len(alike):
            for side in (graph, reverse):
                seen[:] = -1
                _compare_neighbours(side, pairs, seen, twins)
            spare[pairs[0, twins]] = True
    return np.flatnonzero(spare)


def _sums(graph: Digraph, marks: Array) -> Array:
    running = np.concatenate((np.zeros(1, np.uint64), marks[graph.heads].cumsum()))
    return np.diff(running[graph.start])


@kernel
def _compare_neighbours(graph: Digraph, pairs: Array, seen: Array, twins: Array) -> None:
    """Unmark each pair whose exchange would change its neighbours: equal digests prove nothing."""
    start, heads = graph
    for pair in range(len(twins)):
        one, other = pairs[0, pair], pairs[1, pair]
        twins[pair] &= start[one + 1] - start[one] == start[other + 1] - start[other]
        for arc in range(start[one], start[one + 1]):
            seen[one if heads[arc] == other else np.int64(heads[arc])] = pair
        for arc in range(start[other], start[other + 1]):
            twins[pair] &= seen[heads[arc]] == pair


class _Shortened(NamedTuple):
    """Vertex v of `rest` stands for a path with `ends[:, v]`, next to the vertices `beyond[:, v]`.

    A leader there goes to the end whose outer neighbour turns black first, and forces along it.
    """

    rest: Instance
    ends: Array
    beyond: Array

    def lift(self, leaders: Array) -> Array:
        turn = np.empty(self.rest.n, np.int64)
        turn[self.rest.forcing(leaders).members] = np.arange(self.rest.n)
        return np.asarray(self.ends[turn[self.beyond[:, leaders]].argmin(axis=0), leaders])


def _shorten_paths(instance: Instance) -> _Shortened | None:
    """Make one vertex of each path of vertices with two undirected edges and equal cost.

    The vertices beyond its ends must cost no more. Two leaders on the path can then be traded
    for one on it and one beyond, and with fewer the path acts as a single vertex does.
    """
    graph, reverse, cost = instance
    inner = np.flatnonzero((graph.degrees() == 2) & (reverse.degrees() == 2) & (cost > 0))
    outs, ins = (
        np.sort(side.heads[side.start[inner] + [[0], [1]]], axis=0) for side in (graph, reverse)
    )
    fits = ((outs == ins) & (cost[outs] <= cost[inner])).all(axis=0)
    sides = np.full((2, instance.n), -1)
    sides[:, inner[fits]] = outs[:, fits]
    stands_for, (ends, beyond) = np.arange(instance.n), np.tile(np.arange(instance.n), (2, 2, 1))
    if not fits.any() or not _trace_paths(sides, stands_for, ends, beyond):
        return None
    kept, place = np.unique(stands_for, return_inverse=True)
    rest = Instance.from_arcs(place[graph.tails()], place[graph.heads], cost[kept])
    return _Shortened(rest, ends[:, kept], place[beyond[:, kept]])


@kernel
def _trace_paths(sides: Array, stands_for: Array, ends: Array, beyond: Array) -> int:
    """Grow a path both ways from each vertex with `sides`, and return how many vertices go.

    The two vertices beyond a path stay different, so a cycle ends as a triangle. They lose their
    `sides`, so that no two paths touch.
    """
    gone = 0
    for middle in range(len(stands_for)):
        if sides[0, middle] < 0:
            continue
        beyond[0, middle], beyond[1, middle] = sides[0, middle], sides[1, middle]
        for way in range(2):
            while sides[0, beyond[way, middle]] >= 0:
                vertex = beyond[way, middle]
                after = sides[0, vertex] + sides[1, vertex] - ends[way, middle]
                if after == beyond[1 - way, middle]:
                    break
                ends[way, middle], beyond[way, middle] = vertex, after
                stands_for[vertex], sides[0, vertex] = middle, -1
                gone += 1
        sides[0, middle] = sides[0, beyond[0, middle]] = sides[0, beyond[1, middle]] = -1
    return gone

"""Checking that disjoint paths are a shortest linkage, and that all shortest ones pair alike.

Any other linkage to the same ends differs from the given one by cycles of its *residual graph*,
the graph of minimum-cost flow. There a vertex u stands for "u has no successor now", and it can
mend that in three ways:

- take an out-neighbour v that is on no path, which then has no successor: one vertex more;
- take an out-neighbour v from v's predecessor, which then has no successor: no change in size;
- leave its path, so that its own predecessor has no successor: one vertex fewer.

A smaller linkage is a cycle of negative cost, and an equal one is made of cycles of cost 0.
*Potentials* on the vertices rule out the first and show where the second can be. They need no
trust: whether they were found here or offered by a solver, some arc shows it if they are wrong.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import chain, count, pairwise

import igraph
import numpy as np

from igraph_pmi._checking.graph import require
from igraph_pmi._support.arrays import Array

Paths = Sequence[Sequence[int]]
Neighbours = Sequence[Sequence[int]]

_NO_EDGE = "a path of the linkage takes a step that is no edge of the graph"
_NOT_SHORTEST = "a smaller linkage joins the same leaders to the same ends"


def check_disjoint(paths: Paths) -> None:
    require(all(map(len, paths)), "a path of the linkage is empty")
    vertices = [vertex for path in paths for vertex in path]
    require(len(set(vertices)) == len(vertices), "a vertex is on the linkage twice")


def check_linkage(paths: Paths, neighbours: Neighbours) -> None:
    """The paths prove that their first vertices steer as many dimensions as they have vertices.

    `neighbours[u]` lists the vertices that u influences, without u itself.
    """
    check_disjoint(paths)
    for path in paths:
        is_path = all(head in neighbours[tail] for tail, head in pairwise(path))
        require(is_path, _NO_EDGE)
    labels = _labels(_ResidualGraph(paths, neighbours))
    tails = np.repeat(np.arange(len(neighbours)), list(map(len, neighbours)))
    heads = np.fromiter(chain.from_iterable(neighbours), np.int64, len(tails))
    check_with_potentials(paths, tails, heads, -np.array(labels, np.int64))


def check_with_potentials(paths: Paths, tails: Array, heads: Array, potentials: Array) -> None:
    """The paths prove their size in the graph of these arcs, which has no loops.

    No residual arc may cost less than the potential falls along it, so no cycle is negative. A
    cycle of cost 0 has only arcs that cost just that much, and none of those may meet two paths.
    """
    check_disjoint(paths)
    n = len(potentials)
    followers = np.array([vertex for path in paths for vertex in path[1:]], np.int64)
    loser, price = np.arange(n), np.ones(n, np.int64)
    loser[followers], price[followers] = [vertex for path in paths for vertex in path[:-1]], 0
    is_leader, is_end = np.zeros((2, n), bool)
    is_leader[[path[0] for path in paths]] = is_end[[path[-1] for path in paths]] = True
    has_step = np.zeros(n, bool)
    has_step[heads[loser[heads] == tails]] = True
    require(has_step[followers].all(), _NO_EDGE)

    # A leader is never taken. An end never loses a successor, so it is on no cycle.
    usable = ~is_leader[heads] & ~is_end[tails]
    taken, leaving = heads[usable], followers[~is_end[followers]]
    origins = np.concatenate((tails[usable], leaving))
    targets = np.concatenate((loser[taken], loser[leaving]))
    costs = np.concatenate((price[taken], np.full(len(leaving), -1)))
    slack = costs - potentials[origins].astype(np.int64) + potentials[targets]
    require((slack >= 0).all(), "the potentials do not show that the linkage is shortest")

    tight = zip(origins[slack == 0].tolist(), targets[slack == 0].tolist(), strict=True)
    graph = igraph.GraphBase(n, tight, directed=True)
    component = graph.connected_components("strong")
    met_by_path = [{component[vertex] for vertex in path} for path in paths]
    require(
        sum(map(len, met_by_path)) == len(set().union(*met_by_path)),
        "another linkage of the same size may join the leaders to the ends differently",
    )


class _ResidualGraph:
    """Taking vertex v costs `price[v]`, and leaves `loser[v]` without a successor."""

    def __init__(self, paths: Paths, neighbours: Neighbours) -> None:
        self.paths, self.neighbours, self.n = paths, neighbours, len(neighbours)
        self.loser = list(range(self.n))
        self.price: list[float] = [1] * self.n
        for path in paths:
            self.price[path[0]] = math.inf  # a leader has no predecessor in any linkage
            for tail, head in pairwise(path):
                self.loser[head], self.price[head] = tail, 0


def _labels(residual: _ResidualGraph) -> list[float]:
    """The cost of the cheapest walk into each vertex, from anywhere. Fails at a negative cycle.

    Only going back along a path costs less than nothing. So each pass first lowers the labels along
    the paths, and then spreads them by Dijkstra's algorithm. A few passes are usually enough, and
    they visit only what is near the paths.
    """
    label: list[float] = [0] * residual.n
    parent: dict[int, int] = {}
    for passes in count(1):
        lowered = []
        for path in residual.paths:
            for vertex, before in pairwise(reversed(path)):
                if label[vertex] - 1 < label[before]:
                    label[before], parent[before] = label[vertex] - 1, vertex
                    lowered.append(before)
        if not lowered:
            break
        _spread(residual, lowered, label, parent)
        # A negative cycle lowers labels for ever, and before long the parents go round it.
        if passes % 16 == 0:
            require(igraph.Graph(residual.n, parent.items(), directed=True).is_dag(), _NOT_SHORTEST)
    return label


def _spread(
    residual: _ResidualGraph, lowered: list[int], label: list[float], parent: dict[int, int]
) -> None:
    """Dijkstra's algorithm on the arcs that cost 0 or 1, with a list of vertices for each label."""
    neighbours, loser, price = residual.neighbours, residual.loser, residual.price
    waiting = defaultdict[float, list[int]](list)
    for vertex in lowered:
        waiting[label[vertex]].append(vertex)
    for cost in range(int(min(waiting)), 0):
        for vertex in waiting.get(cost, ()):  # which grows by the arcs that cost 0
            if label[vertex] == cost:
                for taken in neighbours[vertex]:
                    reached = loser[taken]
                    if cost + price[taken] < label[reached]:
                        label[reached], parent[reached] = cost + price[taken], vertex
                        waiting[label[reached]].append(reached)

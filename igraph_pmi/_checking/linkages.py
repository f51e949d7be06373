"""Checking that disjoint paths are a shortest linkage, and that all shortest ones pair alike.

Any other linkage to the same ends differs from the given one by cycles of its *residual graph*,
the graph of minimum-cost flow. There a vertex u stands for "u has no successor now", and it can
mend that in three ways:

- take an out-neighbour v that is on no path, which then has no successor: one vertex more;
- take an out-neighbour v from v's predecessor, which then has no successor: no change in size;
- leave its path, so that its own predecessor has no successor: one vertex fewer.

A smaller linkage is a cycle of negative cost, and an equal one is made of cycles of cost 0.
"""

import heapq
import math
from collections.abc import Sequence
from itertools import pairwise

import igraph

from igraph_pmi._checking.graph import require

Paths = Sequence[Sequence[int]]
Neighbours = Sequence[Sequence[int]]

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
        require(is_path, "a path of the linkage takes a step that is no edge of the graph")
    residual = _ResidualGraph(paths, neighbours)
    _check_one_pairing(residual, _potentials(residual))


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


def _potentials(residual: _ResidualGraph) -> list[float]:
    """The cost of the cheapest walk into each vertex, from anywhere. Fails at a negative cycle.

    This is a label-correcting search that takes the lowest label first. Only leaving a path costs
    less than nothing, so it starts on the paths, and visits only what is near them.
    """
    neighbours, loser, price = residual.neighbours, residual.loser, residual.price
    label: list[float] = [0] * residual.n
    for path in residual.paths:
        for steps, vertex in enumerate(reversed(path)):
            label[vertex] = -steps
    waiting = [(label[vertex], vertex) for path in residual.paths for vertex in path[:-1]]
    heapq.heapify(waiting)
    parent: dict[int, int] = {}
    visits = 0
    while waiting:
        cost, vertex = heapq.heappop(waiting)
        if cost > label[vertex]:
            continue
        for taken in neighbours[vertex]:
            if cost + price[taken] < label[loser[taken]]:
                reached = loser[taken]
                label[reached], parent[reached] = cost + price[taken], vertex
                heapq.heappush(waiting, (label[reached], reached))
        before = loser[vertex]
        if before != vertex and cost - 1 < label[before]:
            label[before], parent[before] = cost - 1, vertex
            heapq.heappush(waiting, (cost - 1, before))
        # A negative cycle lowers labels for ever, and before long the parents go round it.
        visits += 1
        if visits % (4 * residual.n) == 0:
            require(igraph.Graph(residual.n, parent.items(), directed=True).is_dag(), _NOT_SHORTEST)
    return label


def _check_one_pairing(residual: _ResidualGraph, label: list[float]) -> None:
    """A cycle of cost 0 that meets only one path leaves each leader joined to its own end.

    Such cycles use only *tight* arcs, whose cost is the rise of the label. Each meets a path, since
    only leaving one pays back, and no tight arc leads from the label 0 to a path.
    """
    neighbours, loser, price = residual.neighbours, residual.loser, residual.price
    tight = []
    for vertex, cost in enumerate(label):
        if cost < 0:
            for taken in neighbours[vertex]:
                if cost + price[taken] == label[loser[taken]]:
                    tight.append((vertex, loser[taken]))
            if cost - 1 == label[loser[vertex]]:
                tight.append((vertex, loser[vertex]))
    graph = igraph.Graph(residual.n, tight, directed=True)
    component = graph.connected_components("strong").membership
    path_of_component: dict[int, int] = {}
    for index, path in enumerate(residual.paths):
        for vertex in path:
            require(
                path_of_component.setdefault(component[vertex], index) == index,
                "another linkage of the same size may join the leaders to the ends differently",
            )

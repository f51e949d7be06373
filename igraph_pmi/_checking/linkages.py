"""Checking that disjoint paths are a shortest linkage, and that all shortest ones pair alike.

Any other linkage to the same ends differs from the given one by cycles of its *residual graph*,
the graph of minimum-cost flow. There a vertex u stands for "u has no successor now", and it can
mend that in three ways:

- take an out-neighbour v that is on no path, which then has no successor: one vertex more;
- take an out-neighbour v from v's predecessor, which then has no successor: no change in size;
- leave its path, so that its own predecessor has no successor: one vertex fewer.

A smaller linkage is a cycle of negative cost, and an equal one is made of cycles of cost 0.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import count, pairwise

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

"""The floor by crossing paths: r disjoint paths that each meet c others need min(r, c) leaders.

Call them rows and columns, and let all their arcs run both ways. When the first of them is wholly
black, each path across it holds a black vertex that has not forced: one that has just turned black,
or one next to a white vertex. There are only as many such vertices as leaders.

In a flat lattice, largest sets of disjoint paths between its opposite sides cross in this way.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.intrinsics import wide
from igraph_pmi._solvers.jit import kernel
from igraph_pmi._solvers.lattices.policy import LatticePolicy
from igraph_pmi._support.arrays import UNREACHABLE, Array
from igraph_pmi._support.budget import Budget

# The work of looking at one arc in a search.
_ARC_WORK = 3
_NONE, _SIDE = -1, -2


class Crossing(NamedTuple):
    """Each of the disjoint `rows` meets each of the disjoint `columns`."""

    rows: list[Array]
    columns: list[Array]

    @property
    def leaders(self) -> int:
        return min(len(self.rows), len(self.columns))


def crossing_paths(
    graph: Digraph, least: float, budget: Budget, policy: LatticePolicy
) -> Crossing | None:
    """Paths that cross, unless the sides of the graph are too short for `least` each way."""
    graph = _two_way_part(graph)
    sides = _sides(graph, policy.corner_radius_in_arcs)
    most = min(map(len, sides), default=0)
    if most < max(least, 1) or 2 * most * graph.size * _ARC_WORK > budget.work_left:
        return None
    rows = _disjoint_paths(graph, sides[0], sides[2], most, budget)
    columns = _disjoint_paths(graph, sides[1], sides[3], most, budget)
    return _all_meeting(graph.n, rows, columns)


def _two_way_part(graph: Digraph) -> Digraph:
    tails, heads = graph.tails().astype(np.int64), graph.heads.astype(np.int64)
    mutual = np.isin(tails * graph.n + heads, heads * graph.n + tails, assume_unique=True)
    return graph if mutual.all() else Digraph.from_arcs(graph.n, tails[mutual], heads[mutual])


def _sides(graph: Digraph, radius: int) -> list[Array]:
    """Shortest paths that join four corners in a ring, or none if there are no four corners."""
    tails = graph.tails()
    walks = np.ones(graph.n)
    for _ in range(radius):
        walks += np.bincount(tails, walks[graph.heads], graph.n)
    eligible = graph.distances(np.array([walks.argmax()]))[0] != UNREACHABLE
    area = np.count_nonzero(eligible)
    corners: list[int] = []
    hops: list[Array] = []
    while len(corners) < 4:
        if not eligible.any():
            return []
        corners.append(int(np.where(eligible, walks, np.inf).argmin()))
        hops.append(graph.distances(np.array(corners[-1:]))[0])
        # Area over length is the width or less, and corners are at least half that far apart.
        length = 1 + int(hops[0].max(initial=0, where=hops[0] != UNREACHABLE))
        eligible &= hops[-1] > area / length / 2

    def diagonals(ring: tuple[int, ...]) -> int:
        return int(hops[ring[0]][corners[ring[2]]]) + int(hops[ring[1]][corners[ring[3]]])

    ring = max((0, 1, 2, 3), (0, 1, 3, 2), (0, 2, 1, 3), key=diagonals)
    return [_side(graph, corners[ring[at - 1]], hops[ring[at]], walks) for at in range(4)]


def _side(graph: Digraph, corner: int, hops: Array, walks: Array) -> Array:
    """A shortest path from the corner to where `hops` is 0. Few `walks` keep it on the border."""
    path = [corner]
    while hops[path[-1]]:
        near = graph.neighbours(path[-1])
        nearer = near[hops[near] < hops[path[-1]]]
        path.append(int(nearer[walks[nearer].argmin()]))
    return np.array(path)


class _Flow(NamedTuple):
    """Disjoint paths. `before[v]` comes before v on its path, or is `_SIDE` or `_NONE`.

    The rest is room for `_augment`. It opens u when the open end `parent[u]` takes `taken[u]`.
    """

    start: Array
    heads: Array
    sources: Array
    is_sink: Array
    before: Array
    parent: Array
    taken: Array
    queue: Array


def _disjoint_paths(
    graph: Digraph, sources: Array, sinks: Array, most: int, budget: Budget
) -> list[Array]:
    """A maximum flow with unit capacities on the vertices, by shortest augmenting paths."""
    is_sink, before = np.zeros(graph.n, bool), np.full(graph.n, _NONE)
    is_sink[sinks] = True
    flow = _Flow(*graph, sources, is_sink, before, *np.empty((3, graph.n + 1), np.int64))
    paths: list[Array] = []
    ends: list[int] = []
    while len(ends) < most and budget.seconds_left and (end := _augment(flow)) >= 0:
        budget.charge(_ARC_WORK * graph.size)
        is_sink[end] = False
        ends.append(end)
    earlier = before.tolist()
    for end in ends:
        path = [end]
        while earlier[path[-1]] >= 0:
            path.append(earlier[path[-1]])
        paths.append(np.array(path[::-1]))
    return paths


@kernel
def _augment(flow: _Flow) -> int:
    """Add one path and return the sink at which it ends, or return -1.

    The search moves the *open end* of an unfinished path. It takes a neighbour that is on no path,
    or takes over a neighbour and the rest of its path, which opens the vertex before. Or it gives
    up its own last vertex. Node n stands for the side, from which any source can be taken.
    """
    before, parent, taken, queue = flow.before, flow.parent, flow.taken, flow.queue
    side = len(before)
    for vertex in range(side):
        parent[vertex] = _NONE
    queue[0], done, size = side, 0, 1
    while done < size:
        end = queue[done]
        done += 1
        if end != side and flow.is_sink[end]:
            sink = end
            while end != side:
                if taken[end] == parent[end]:
                    before[taken[end]] = _NONE
                else:
                    before[taken[end]] = _SIDE if parent[end] == side else parent[end]
                end = parent[end]
            return wide(sink)
        first = 0 if end == side else flow.start[end] - 1
        for arc in range(first, len(flow.sources) if end == side else flow.start[end + 1]):
            if end == side:
                vertex = flow.sources[arc]
            else:
                vertex = end if arc == first else wide(flow.heads[arc])
            opened = vertex if before[vertex] == _NONE else before[vertex]
            if opened >= 0 and parent[opened] == _NONE:
                parent[opened], taken[opened], queue[size] = end, vertex, opened
                size += 1
    return -1


def _all_meeting(n: int, rows: list[Array], columns: list[Array]) -> Crossing:
    """Drop the path that misses most of the others, until each row meets each column."""
    row_of = np.full(n, len(rows))
    for index, row in enumerate(rows):
        row_of[row] = index
    misses = np.ones((len(rows) + 1, len(columns)), bool)
    for index, column in enumerate(columns):
        misses[row_of[column], index] = False
    misses = misses[:-1]
    while misses.any():
        by_row, by_column = misses.sum(axis=1), misses.sum(axis=0)
        if (by_row.max(), len(rows)) >= (by_column.max(), len(columns)):
            del rows[by_row.argmax()]
            misses = np.delete(misses, by_row.argmax(), axis=0)
        else:
            del columns[by_column.argmax()]
            misses = np.delete(misses, by_column.argmax(), axis=1)
    count = min(len(rows), len(columns))
    return Crossing(rows[:count], columns[:count])

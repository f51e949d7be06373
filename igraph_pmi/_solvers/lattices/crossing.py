"""The floor by crossing paths: r disjoint paths that each meet c others need min(r, c) leaders.

Call them rows and columns, and let all their arcs run both ways. When the first of them is wholly
black, each one across it holds a black vertex that has not forced: one that has just turned black,
or one next to a white vertex. There are only as many such vertices as leaders. The argument needs
no paths, but only connected sets.

In a flat lattice, largest sets of disjoint paths between its opposite sides cross in this way. In a
long tube or bar, the paths from end to end cross its slices.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.lattices.paths import disjoint_paths
from igraph_pmi._solvers.lattices.policy import LatticePolicy
from igraph_pmi._support.arrays import UNREACHABLE, Array
from igraph_pmi._support.budget import Budget


class Crossing(NamedTuple):
    """Each of the disjoint `rows` meets each of the disjoint `columns`.

    In a row or a column, each vertex but the first has a two-way edge to an earlier one.
    """

    rows: list[Array]
    columns: list[Array]

    @property
    def leaders(self) -> int:
        return min(len(self.rows), len(self.columns))


def crossing_paths(graph: Digraph, goal: int, budget: Budget, policy: LatticePolicy) -> Crossing:
    """Rows and columns that cross. None are sought where there is no room for much of `goal`."""
    graph, least = _two_way_part(graph), max(policy.least_floor_fraction * goal, 1)
    tails, walks = graph.tails(), np.ones(graph.n)
    for _ in range(policy.corner_radius_in_arcs):
        walks += np.bincount(tails, walks[graph.heads], graph.n)
    best, sides = Crossing([], []), _sides(graph, walks)
    if (most := min(map(len, sides), default=0)) >= least:
        rows = disjoint_paths(graph, sides[0], sides[2], most, budget)
        best = _all_meeting(graph.n, rows, disjoint_paths(graph, sides[1], sides[3], most, budget))
    if best.leaders < goal and budget.seconds_left:
        slices = _slices(graph, int(walks.argmin()))
        most = min(len(slices), len(slices[0]), len(slices[-1]))
        if most >= least and most > best.leaders:
            rows = disjoint_paths(graph, slices[0], slices[-1], most, budget)
            best = max(best, _all_meeting(graph.n, rows, slices), key=lambda each: each.leaders)
    return best


def _two_way_part(graph: Digraph) -> Digraph:
    tails, heads = graph.tails().astype(np.int64), graph.heads.astype(np.int64)
    mutual = np.isin(tails * graph.n + heads, heads * graph.n + tails, assume_unique=True)
    return graph if mutual.all() else Digraph.from_arcs(graph.n, tails[mutual], heads[mutual])


def _sides(graph: Digraph, walks: Array) -> list[Array]:
    """Shortest paths that join four corners in a ring, or none if there are no four corners.

    Corners are vertices that lie far apart, and at which fewest short `walks` start.
    """
    eligible = _hops(graph, int(walks.argmax())) != UNREACHABLE
    area = np.count_nonzero(eligible)
    corners: list[int] = []
    hops: list[Array] = []
    while len(corners) < 4:
        if not eligible.any():
            return []
        corners.append(int(np.where(eligible, walks, np.inf).argmin()))
        hops.append(_hops(graph, corners[-1]))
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


def _slices(graph: Digraph, corner: int) -> list[Array]:
    """The slices across the longest straight line from the corner, each in a connected order.

    In a product of graphs, only vertices that differ in one factor have a single shortest path
    between them. If that factor is a path, the distances to its two ends tell a vertex's slice.
    """
    tails, heads = graph.tails(), graph.heads
    near = _hops(graph, corner)
    onward = near[heads] == near[tails] + 1
    single = onward & (np.bincount(heads[onward], minlength=graph.n)[heads] == 1)
    straight = _hops(Digraph.from_arcs(graph.n, tails[single], heads[single]), corner)
    far = _hops(graph, int(np.where(straight == UNREACHABLE, -1, straight).argmax()))
    level = np.where(near == UNREACHABLE, UNREACHABLE, near - far)
    # One search goes through all the slices, from a further vertex with an arc into each.
    levels, roots = np.unique(level, return_index=True)
    roots, within = roots[levels != UNREACHABLE], level[tails] == level[heads]
    arcs = np.append(tails[within], np.full(len(roots), graph.n)), np.append(heads[within], roots)
    depth = _hops(Digraph.from_arcs(graph.n + 1, *arcs), graph.n)[:-1]
    order = np.lexsort((depth, level))
    order = order[depth[order] != UNREACHABLE]
    return np.split(order, 1 + np.flatnonzero(np.diff(level[order])))


def _hops(graph: Digraph, source: int) -> Array:
    return np.asarray(graph.distances(np.array([source]))[0], np.int64)


def _all_meeting(n: int, rows: list[Array], columns: list[Array]) -> Crossing:
    """Drop the one that misses most of the others, until each row meets each column."""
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

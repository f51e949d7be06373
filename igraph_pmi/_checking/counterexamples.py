"""Checking, in exact arithmetic, that weights keep some modes from every input.

If the vertices of a cell take equal total weights from each other cell, their states stay equal.
Then a mode whose values cancel within each cell stays at zero. So does one whose sums over the
cells are a left eigenvector of the cells' Laplacian, and are zero at the leaders.
"""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import igraph
import numpy as np

from igraph_pmi._checking.graph import UsersGraph, all_distinct, require
from igraph_pmi._support.arrays import Array

Exact = int | Fraction
Vector = dict[int, Exact]


class Weighing(NamedTuple):
    """One weight for each of `edges`, and modes by vertex."""

    edges: Array
    weights: Sequence[Exact]
    modes: Sequence[Vector]


def check_modes(weighing: Weighing, leaders: Array, cells: Array, counted: Array) -> list[Vector]:
    """All that needs no graph. Returns the sums over the cells, of the modes that have any."""
    edges, weights, modes = weighing
    require(len(weights) == len(edges), "there is not one weight for each edge")
    require(all(_is_exact(w) and w > 0 for w in set(weights)), "a weight is not exact and positive")
    cell_of, allowed = cells.tolist(), set(counted.tolist()).difference(leaders.tolist())
    forts, pairs = [], []
    for mode in modes:
        require(allowed.issuperset(mode), "a mode holds a leader, or a vertex that does not count")
        require(all(_is_exact(v) and v for v in mode.values()), "a mode has an inexact value or 0")
        sums: Vector = defaultdict(int)
        for vertex, value in mode.items():
            sums[cell_of[vertex]] += value
        fort = {cell: value for cell, value in sums.items() if value}
        if fort:
            forts.append(fort)
        else:
            require(len(mode) == 2, "a mode that cancels within cells is no pair")
            pairs.append(list(mode))
    # Disjoint forts are independent, and so are pairs that close no cycle.
    parts = igraph.Graph(len(cells), pairs).connected_components() if pairs else cells
    in_forts = np.array([cell for fort in forts for cell in fort])
    independent = all_distinct(in_forts) and len(parts) + len(pairs) == len(cells)
    require(independent, "the modes are not seen to be independent")
    return forts


def check_weights(
    graph: UsersGraph,
    weighing: Weighing,
    cells: Array,
    forts: list[Vector],
    equal_sums: Array | None = None,
) -> None:
    """The cells stay together at these weights, and each fort is a left eigenvector.

    The vertices in `equal_sums` all take the same total weight from other cells.
    """
    ours, theirs = (sorted_edges(e, graph.undirected)[0] for e in (weighing.edges, graph.edges))
    require(np.array_equal(ours, theirs), "the weights are for the edges of another graph")
    matters = np.bincount(cells + 1)[cells + 1] > 1
    matters |= np.isin(cells, [cell for fort in forts for cell in fort])
    if equal_sums is not None:
        matters[equal_sums] = True
    tails, heads = graph.influence(weighing.edges).T
    arcs = np.flatnonzero((matters & (cells >= 0))[heads] & (cells[tails] != cells[heads]))
    taken: dict[int, Vector] = defaultdict(lambda: defaultdict(int))
    for arc, source, head in np.column_stack((arcs, cells[tails[arcs]], heads[arcs])).tolist():
        taken[head][source] += weighing.weights[arc % len(weighing.edges)]
    rows: dict[int, Vector] = {}
    for vertex in np.flatnonzero(matters & (cells >= 0)).tolist():
        row = rows.setdefault(int(cells[vertex]), taken[vertex])
        require(row == taken[vertex], "the weights part the vertices of a cell")
    if equal_sums is not None:
        sums = {sum(rows[cell].values()) for cell in np.unique(cells[equal_sums]).tolist()}
        require(len(sums) <= 1, "the weights into the followers have different sums")

    for fort in forts:
        image: Vector = defaultdict(int)
        for cell, value in fort.items():
            image[cell] += value * sum(rows[cell].values())
            for source, weight in rows[cell].items():
                image[source] -= value * weight
        image.pop(-1, None)  # the states of unreachable vertices stay 0
        first = next(iter(fort))
        eigenvalue = Fraction(image[first], fort[first])
        require(
            all(value == eigenvalue * fort.get(cell, 0) for cell, value in image.items()),
            "an input moves one of the modes",
        )


def sorted_edges(edges: Array, undirected: bool) -> tuple[Array, Array]:
    """The edges in an order that does not depend on how they were listed, and whence each came."""
    ends = np.sort(edges, axis=1) if undirected else edges
    order = np.lexsort(ends.T)
    return ends[order], order


def _is_exact(number: object) -> bool:
    return isinstance(number, int | Fraction)

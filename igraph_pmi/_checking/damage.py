"""The checkers' view of a graph after one failure, made without building the graph again."""

from functools import cached_property

import igraph
import numpy as np

from igraph_pmi._checking.graph import PlainGraph
from igraph_pmi._support.arrays import Array


class Subgraph(PlainGraph):
    """All the vertices of a graph, and its arcs but for those that `lost` marks."""

    def __init__(self, whole: PlainGraph, lost: Array) -> None:
        self._whole, self._lost = whole, lost
        self.n, self.tails, self.heads = whole.n, whole.tails[~lost], whole.heads[~lost]

    @cached_property
    def _igraph(self) -> igraph.Graph:
        graph = self._whole._igraph.copy()
        graph.delete_edges(np.flatnonzero(self._lost).tolist())
        return graph


class Forcing:
    """Zero forcing after a failure, from `forces` that are known to be valid in the whole graph."""

    def __init__(self, whole: PlainGraph, forces: Array) -> None:
        self._whole, self._forces = whole, forces
        self._in_neighbours = PlainGraph(whole.n, whole.heads, whole.tails).neighbours

    def forces_before(self, vertices: Array) -> Array:
        """The forces before the first one that has one of `vertices` at either end.

        They stay valid if edges at those vertices are removed, or the vertices themselves: each
        still runs along an arc, and its forcer has gained no white neighbour.
        """
        touched = (self._forces[:, :, None] == vertices).any(axis=(1, 2))
        return self._forces[: np.append(touched, True).argmax()]

    def derived_set(self, lost: Array, leaders: Array, valid_forces: Array) -> Array:
        """Marks the derived set once the arcs that `lost` marks are gone."""
        whole, marks = self._whole, np.zeros(self._whole.n, bool)
        marks[leaders] = marks[valid_forces[:, 1]] = True
        counts = np.bincount(whole.tails[~lost & ~marks[whole.heads]], minlength=whole.n)
        waiting = np.flatnonzero(marks & (counts == 1)).tolist()
        if not waiting:
            return marks
        gone = set(zip(whole.tails[lost].tolist(), whole.heads[lost].tolist(), strict=True))
        # Python's loop is quicker on these views than on the arrays, and they write through.
        black, white_neighbours = marks.data, counts.data
        while waiting:
            forcer = waiting.pop()
            if not black[forcer] or white_neighbours[forcer] != 1:
                continue
            for head in whole.neighbours[forcer]:
                if not black[head] and (forcer, head) not in gone:
                    black[head] = True
                    waiting.append(head)
                    for tail in self._in_neighbours[head]:
                        if (tail, head) not in gone:
                            white_neighbours[tail] -= 1
                            waiting.append(tail)
        return marks

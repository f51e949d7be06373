"""The checkers' view of a graph after one failure, made without building the graph again."""

from functools import cached_property
from itertools import pairwise

import igraph
import numpy as np

from igraph_pmi._checking.graph import PlainGraph, UsersGraph
from igraph_pmi._checking.linkages import Paths, check_linkage
from igraph_pmi._support.arrays import Array


class Subgraph(PlainGraph):
    """All the vertices of a graph, and its arcs but for those that `lost` marks."""

    def __init__(self, whole: PlainGraph, lost: Array) -> None:
        self._whole, self._lost = whole, lost
        self.n, self.tails, self.heads = whole.n, whole.tails[~lost], whole.heads[~lost]

    @cached_property
    def neighbours(self) -> list[list[int]]:
        whole = self._whole
        neighbours = list(whole.neighbours)
        for tail in np.unique(whole.tails[self._lost]).tolist():
            first, end = np.searchsorted(self.tails, (tail, tail + 1))
            neighbours[tail] = self.heads[first:end].tolist()
        return neighbours

    @cached_property
    def _igraph(self) -> igraph.Graph:
        graph = self._whole._igraph.copy()
        graph.delete_edges(np.flatnonzero(self._lost).tolist())
        return graph


class Damage:
    """One failure: that of the edge with these `ends`, or of a vertex that is given twice.

    `lost` marks the arcs that are gone, and `leaders` are those that are left. A failed vertex
    keeps its number and loses its arcs, so that it is simply unreachable.
    """

    def __init__(self, whole: UsersGraph, leaders: Array, of: str, ends: Array) -> None:
        self.whole, self.of, self.ends = whole, of, ends
        self.leaders = leaders if of == "edges" else leaders[leaders != ends[0]]
        self.lost = np.zeros(len(whole.tails), bool)
        if of == "edges":
            for tail, head in whole.influence(ends[None]):
                self.lost |= (whole.tails == tail) & (whole.heads == head)
        elif of == "vertices":
            self.lost = (whole.tails == ends[0]) | (whole.heads == ends[0])

    @cached_property
    def graph(self) -> PlainGraph:
        return Subgraph(self.whole, self.lost)

    def linkage_size(self, old: Paths, new_arcs: Array, new_ends: Array) -> int:
        """The size of a rerouted linkage, which must be a proof in the damaged graph.

        From each leader, its paths follow the new arcs where there are any and else the old ones.
        They stop at a new end, or where there is no arc.
        """
        successor = {tail: head for path in old for tail, head in pairwise(path)}
        successor.update(new_arcs.tolist())
        for end in new_ends.tolist():
            successor.pop(end, None)
        paths = [[leader] for leader in self.leaders.tolist()]
        for path in paths:
            # No arc is taken twice, so this ends. A path that loops is refused below.
            while path[-1] in successor:
                path.append(successor.pop(path[-1]))
        check_linkage(paths, self.graph.neighbours)
        return sum(map(len, paths))


class Forcing:
    """Zero forcing after a failure, from `forces` that are known to be valid in the whole graph."""

    def __init__(self, whole: PlainGraph, forces: Array) -> None:
        self._forces = forces
        self._in_neighbours = PlainGraph(whole.n, whole.heads, whole.tails).neighbours

    def derived_set(self, damage: Damage) -> Array:
        """Marks the derived set of the leaders that are left."""
        whole, lost = damage.whole, damage.lost
        marks = np.zeros(whole.n, bool)
        marks[damage.leaders] = marks[self._still_valid(damage)[:, 1]] = True
        counts = np.bincount(whole.tails[~lost & ~marks[whole.heads]], minlength=whole.n)
        waiting = np.flatnonzero(marks & (counts == 1)).tolist()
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

    def _still_valid(self, damage: Damage) -> Array:
        """The forces before the first one that touches the failed edge or vertex.

        Each still runs along an arc, and its forcer has gained no white neighbour. That is not so
        where a leader loses its input and stays in the graph.
        """
        if damage.of == "leaders":
            return self._forces[:0]
        touched = ((self._forces == damage.ends[0]) | (self._forces == damage.ends[1])).any(axis=1)
        return self._forces[: np.append(touched, True).argmax()]

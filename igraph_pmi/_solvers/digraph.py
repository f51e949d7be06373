"""A graph as arrays of out-neighbours, and breadth-first search on it."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import prefetch
from igraph_pmi._solvers.jit import SLICE, kernel
from igraph_pmi._support.arrays import UNREACHABLE, Array


class Digraph(NamedTuple):
    """Vertex v influences `heads[start[v]:start[v + 1]]`. There are no loops and no repeats."""

    start: Array
    heads: Array

    @classmethod
    def from_arcs(cls, n: int, tails: Array, heads: Array, *, both_ways: bool = False) -> "Digraph":
        start = np.zeros(n + 2, np.int64)
        out = np.empty(len(tails) * (1 + both_ways), np.uint32)
        _group_by_tail(
            np.array(tails, np.uint32), np.array(heads, np.uint32), both_ways, start, out
        )
        size = _simplify(start, out, np.full(n, -1, np.int32))
        return cls(start[:-1], out[:size])

    @property
    def n(self) -> int:
        return len(self.start) - 1

    @property
    def size(self) -> int:
        """Vertices plus arcs: the cost of one traversal."""
        return len(self.start) + len(self.heads)

    def degrees(self) -> Array:
        return np.diff(self.start)

    def neighbours(self, vertex: int) -> Array:
        return self.heads[self.start[vertex] : self.start[vertex + 1]]

    def tails(self) -> Array:
        return np.repeat(np.arange(self.n, dtype=np.uint32), self.degrees())

    def reversed(self) -> "Digraph":
        return Digraph.from_arcs(self.n, self.heads, self.tails())

    def distances(self, sources: Array, barrier: Array | None = None) -> Array:
        """Hops from each source, along paths that never enter a vertex marked in `barrier`."""
        out = np.full((len(sources), self.n), UNREACHABLE, np.int32)
        if barrier is not None:
            out[:, barrier] = 0  # looks visited
        sources, queue = np.array(sources, np.int64), np.empty(self.n, np.uint32)
        step = 1 + SLICE // self.size
        for first in range(0, len(sources), step):
            rows = slice(first, first + step)
            _search_from_each(self.start, self.heads, sources[rows], out[rows], queue)
        if barrier is not None:
            out[:, barrier] = UNREACHABLE
            out[np.arange(len(sources)), sources] = 0
        return out


@kernel
def _group_by_tail(tails: Array, heads: Array, both_ways: bool, start: Array, out: Array) -> None:
    """Counting sort of the arcs; `start` comes zeroed, with a spare place at its end."""
    for arc in range(len(tails)):
        start[tails[arc] + 2] += 1
        if both_ways:
            start[heads[arc] + 2] += 1
    for vertex in range(2, len(start)):
        start[vertex] += start[vertex - 1]
    for arc in range(len(tails)):
        out[start[tails[arc] + 1]] = heads[arc]
        start[tails[arc] + 1] += 1
        if both_ways:
            out[start[heads[arc] + 1]] = tails[arc]
            start[heads[arc] + 1] += 1


@kernel
def _simplify(start: Array, heads: Array, last_tail: Array) -> int:
    """Drop loops and repeats in place, and return the number of arcs left."""
    kept = 0
    for tail in range(len(last_tail)):
        first = start[tail]
        start[tail] = kept
        for arc in range(first, start[tail + 1]):
            head = heads[arc]
            if head != tail and last_tail[head] != tail:
                last_tail[head] = tail
                heads[kept] = head
                kept += 1
    start[len(last_tail)] = kept
    return kept


@kernel
def _search_from_each(start: Array, heads: Array, sources: Array, out: Array, queue: Array) -> None:
    """One breadth-first search a row, through the vertices that the row marks UNREACHABLE."""
    for row in range(len(sources)):
        distance = out[row]
        distance[sources[row]] = 0
        queue[0] = sources[row]
        done, queued = 0, 1
        while done < queued:
            tail = queue[done]
            done += 1
            further = distance[tail] + 1
            if done + 16 < queued:  # a large graph's search mostly waits for memory
                prefetch(start, queue[done + 16])
                prefetch(heads, start[queue[done + 8]])
            for arc in range(np.uint64(start[tail]), np.uint64(start[tail + 1])):
                if distance[heads[arc]] == UNREACHABLE:
                    distance[heads[arc]], queue[queued] = further, heads[arc]
                    queued += 1

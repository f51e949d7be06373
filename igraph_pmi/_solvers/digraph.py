"""A graph as arrays of out-neighbours, and breadth-first search on it."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import lowest_bit, prefetch
from igraph_pmi._solvers.jit import SLICE, kernel
from igraph_pmi._support.arrays import UNREACHABLE, Array
from igraph_pmi._support.budget import Budget

# Searches share their traversals only where that saves more than a kernel takes to load.
_SHARED_WORK = 1_000_000
_FEWEST_TOGETHER = 16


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

    def distances(
        self, sources: Array, barrier: Array | None = None, budget: Budget | None = None
    ) -> Array:
        """Hops from each source, along paths that never enter a vertex marked in `barrier`.

        With a `budget` it raises `Stop` once the time is up.
        """
        n, size = self.n, self.size
        sources, queue = np.array(sources, np.int64), np.empty(n, np.uint32)
        out = np.empty((len(sources), n), np.int32)
        done = 0
        if len(sources) >= _FEWEST_TOGETHER and len(sources) * size > _SHARED_WORK:
            done = self._search_together(sources, barrier, out, budget)
        step = 1 + SLICE // size
        for first in range(done, len(sources), step):
            if budget is not None:
                budget.check()
            rows = _blank(out[first : first + step], barrier)
            _search_from_each(self, sources[first : first + step], rows, queue)
        if barrier is not None:
            out[:, barrier] = UNREACHABLE
            out[np.arange(len(sources)), sources] = 0
        return out

    def _search_together(
        self, sources: Array, barrier: Array | None, out: Array, budget: Budget | None
    ) -> int:
        """Fill rows 64 at a time while the searches are shallow, and return how many are full.

        A step of all 64 costs about one traversal, so it pays if there are fewer steps than rows.
        """
        sample = self.distances(sources[:1], barrier)
        depth = sample.max(initial=0, where=sample != UNREACHABLE)
        for first in range(0, len(sources), 64):
            some = sources[first : first + 64]
            if len(some) < 4 + 1.5 * depth:
                return first
            rows = _blank(out[first : first + 64], barrier)
            rows[np.arange(len(some)), some] = 0
            wave = _Wave(*np.zeros((3, self.n), np.int64))
            np.bitwise_or.at(wave.fresh, some, 1 << np.arange(len(some)))
            wave.seen[:] = wave.fresh if barrier is None else np.where(barrier, -1, wave.fresh)
            for distance in range(1, len(some)):
                if budget is not None:
                    budget.check()
                if not _step_together(self, wave, distance, rows):
                    break
            else:
                return first
        return len(sources)


class _Wave(NamedTuple):
    """For each vertex, the searches that have met it, that just did, and that have an arc to it."""

    seen: Array
    fresh: Array
    coming: Array


def _blank(rows: Array, barrier: Array | None) -> Array:
    rows.fill(UNREACHABLE)
    if barrier is not None:
        rows[:, barrier] = 0  # looks visited
    return rows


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
def _search_from_each(graph: Digraph, sources: Array, out: Array, queue: Array) -> None:
    """One breadth-first search a row, through the vertices that the row marks UNREACHABLE."""
    start, heads = graph.start, graph.heads
    for row in range(len(sources)):
        distance = out[row]
        distance[sources[row]] = 0
        queue[0] = sources[row]
        done, queued = 0, 1
        while done < queued < len(queue):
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


@kernel
def _step_together(graph: Digraph, wave: _Wave, distance: int, out: Array) -> int:
    """Take every search one arc further. Returns 0 if none has met a new vertex."""
    start, heads, seen, fresh, coming = graph.start, graph.heads, wave.seen, wave.fresh, wave.coming
    for tail in range(len(fresh)):
        searches = fresh[tail]
        if searches:
            for arc in range(np.uint64(start[tail]), np.uint64(start[tail + 1])):
                coming[heads[arc]] |= searches
    moved = 0
    for vertex in range(len(fresh)):
        searches = fresh[vertex] = coming[vertex] & ~seen[vertex]
        seen[vertex] |= searches
        moved |= searches
        while searches:
            out[lowest_bit(searches), vertex] = distance
            searches &= searches - 1
    return moved

"""Small signed forts, each grown from a seed.

A vertex outside the fort is *unbalanced* if its neighbours in the fort all have one sign. It is
mended by adding a neighbour of the other sign, or the vertex itself. A set that leaves no vertex
unbalanced is a signed fort. Ties go to the first vertex, so the order of the edges has no effect.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.intrinsics import wide
from igraph_pmi._solvers.jit import inline, kernel, subroutine
from igraph_pmi._support.arrays import Array

_WORK_FOR_EACH_ARC = 200
_MOST_WORK = 6_000_000
_DEAD_END = 1 << 30


class _Ground(NamedTuple):
    """`marks[v]` is +i or -i in the i-th fort. `seen[v]` has bit 1 for a + neighbour, 2 for a -.

    Only `free` vertices may join a fort, and `ways[v]` counts those among v and its neighbours.
    """

    marks: Array
    free: Array
    ways: Array
    seen: Array
    members: Array
    unbalanced: Array


class Grower:
    """Grows disjoint forts. If they must lie `apart`, no arc joins two of them."""

    def __init__(self, graph: Digraph, reverse: Digraph, free: Array, white: Array, apart: bool):
        """`white` counts each vertex's `free` neighbours."""
        self._graphs, self._apart, self.count = (graph, reverse), apart, 0
        marks, seen, members, unbalanced = np.zeros((4, graph.n), np.int32)
        self._ground = _Ground(marks, free.copy(), white + free, seen, members, unbalanced)
        self.marks, self._most_work = marks, _MOST_WORK
        seeds = np.flatnonzero(free)
        fewest_first = np.minimum(reverse.degrees()[seeds], 255).astype(np.uint8)
        self._seeds = seeds[fewest_first.argsort(kind="stable")]

    def grow(self, size: int, enough: int) -> None:
        """Try each seed for a fort of up to `size` vertices, within a fixed budget of work."""
        usual, before = _WORK_FOR_EACH_ARC * self._graphs[0].size, self.count
        limits = size, min(usual, self._most_work), before, enough
        self.count = _grow(*self._graphs, self._ground, self._seeds, limits, self._apart)
        if usual > _MOST_WORK and self.count == before:
            self._most_work //= 4  # a large graph with no small forts seldom has middling ones


@inline
def _harm(reverse: Digraph, ground: _Ground, vertex: int, side: int) -> int:
    """What adding `vertex` does to the unbalanced, of which those with few ways weigh more."""
    harm = -8 if 0 < ground.seen[vertex] < 3 else 0
    for arc in range(reverse.start[vertex], reverse.start[vertex + 1]):
        tail = reverse.heads[arc]
        if ground.marks[tail] == 0 and ground.seen[tail] == 3 - side:
            harm -= 8
        elif ground.marks[tail] == 0 and ground.seen[tail] == 0:
            harm += _DEAD_END if ground.ways[tail] == 1 else 8
    return harm


@subroutine
def _mend(graph: Digraph, reverse: Digraph, ground: _Ground, tail: int) -> tuple[int, int, int]:
    """The vertex and side that mend `tail` with least harm, or -1; and the work that it took."""
    best, best_side, least, work = -1, 0, _DEAD_END // 2, 0
    for arc in range(graph.start[tail] - 2, graph.start[tail + 1]):
        vertex, side = tail, graph.start[tail] - arc  # first the vertex itself, on either side
        if arc >= graph.start[tail]:
            vertex, side = wide(graph.heads[arc]), 3 - wide(ground.seen[tail])
        work += 1
        if ground.free[vertex] and ground.marks[vertex] == 0:
            work += reverse.start[vertex + 1] - reverse.start[vertex]
            harm = _harm(reverse, ground, vertex, side)
            if harm < least or (harm == least and vertex < best):
                best, best_side, least = vertex, side, harm
    return best, best_side, work


@kernel
def _grow(
    graph: Digraph,
    reverse: Digraph,
    ground: _Ground,
    seeds: Array,
    limits: tuple[int, int, int, int],
    apart: bool,
) -> int:
    """Mend the vertex with the fewest ways first. Returns the number of forts so far."""
    most, work, count, enough = limits
    marks, free, ways, seen, members, unbalanced = ground
    start, tails = reverse
    for index in range(len(seeds)):
        vertex, side, size, waiting = seeds[index], 1, 0, 0
        if work < 0 or count >= enough:
            break
        while vertex >= 0 and free[vertex] and size < most and work >= 0:
            members[size], marks[vertex] = vertex, (count + 1) * (3 - 2 * side)
            size += 1
            for arc in range(start[vertex], start[vertex + 1]):
                if seen[tails[arc]] == 0:
                    unbalanced[waiting] = tails[arc]
                    waiting += 1
                seen[tails[arc]] |= side
            work -= waiting + 2 * (start[vertex + 1] - start[vertex])
            left, hardest = 0, -1
            for place in range(waiting):
                tail = wide(unbalanced[place])
                if seen[tail] != 3 and abs(marks[tail]) != count + 1:
                    unbalanced[left] = tail
                    left += 1
                    if hardest < 0 or wide(ways[tail] - ways[hardest]) * len(ways) + tail < hardest:
                        hardest = tail
            waiting, vertex = left, -1
            if waiting:
                vertex, side, spent = _mend(graph, reverse, ground, hardest)
                work -= spent
        found = size > 0 and waiting == 0
        count += found
        for place in range(size):
            member = wide(members[place])
            marks[member] *= found
            for arc in range(start[member] - 1, start[member + 1]):
                vertex = member if arc < start[member] else wide(tails[arc])
                seen[vertex] = 0
                if found and free[vertex] and (apart or vertex == member):
                    free[vertex] = False
                    ways[vertex] -= 1
                    for other in range(start[vertex], start[vertex + 1]):
                        ways[tails[other]] -= 1
    return count

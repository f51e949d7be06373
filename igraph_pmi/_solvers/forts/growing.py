"""A greedy packing of small signed forts, each grown from a seed vertex.

A vertex outside the fort is *unbalanced* if its neighbours in the fort all have one sign. It is
repaired by adding a neighbour of the other sign, or the vertex itself. A set that leaves no vertex
unbalanced is a signed fort. Ties go to the first vertex, so the order of the edges has no effect.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forts.policy import UpperPolicy
from igraph_pmi._solvers.intrinsics import wide
from igraph_pmi._solvers.jit import inline, kernel, subroutine
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# The nanoseconds that the kernel takes for one of its steps, which is a look at one arc.
_WORK_PER_STEP = 5
# A sign is a bit, 1 for + and 2 for -, so that a set of signs is a number too.
_PLUS, _BOTH = 1, 3
# The cost of unbalancing a vertex that nothing could repair.
_IMPOSSIBLE = 1 << 30


class _Packing(NamedTuple):
    """`marks[v]` is +i or -i in the i-th fort. Only `free` vertices may join a fort.

    `repairs[v]` counts the free vertices among v and its neighbours. The last three arrays are
    about the fort that is growing: the signs that each vertex's neighbours have in it, its members,
    and the vertices that may be unbalanced.
    """

    marks: Array
    free: Array
    repairs: Array
    seen: Array
    members: Array
    unbalanced: Array


def pack_forts(
    graph: Digraph,
    reverse: Digraph,
    free: Array,
    free_neighbours: Array,
    most: int,
    apart: bool,
    budget: Budget,
    policy: UpperPolicy,
) -> Array:
    """The marks of up to `most` disjoint forts of `free` vertices. See `FortSearch.pack`."""
    marks, seen, members, unbalanced = np.zeros((4, graph.n), np.int32)
    packing = _Packing(marks, free.copy(), free_neighbours + free, seen, members, unbalanced)
    # A seed with few in-neighbours unbalances few vertices. Bytes are sorted in linear time.
    seeds = np.flatnonzero(free)
    in_degrees = np.minimum(reverse.degrees()[seeds], 255).astype(np.uint8)
    seeds = seeds[in_degrees.argsort(kind="stable")]
    count, work = 0, policy.packing_work
    for size in policy.fort_vertices:
        before, steps = count, int(min(work, budget.work_left) / _WORK_PER_STEP)
        count, left = _grow(graph, reverse, packing, seeds, (size, steps, count, most), apart)
        budget.charge(_WORK_PER_STEP * (steps - left))
        if count == before and left < 0:
            work *= policy.packing_work_kept
    return marks


@inline
def _cost(reverse: Digraph, packing: _Packing, vertex: int, sign: int) -> int:
    """By how many the unbalanced vertices grow if `vertex` joins the fort with that sign."""
    cost = -1 if 0 < packing.seen[vertex] < _BOTH else 0
    for arc in range(reverse.start[vertex], reverse.start[vertex + 1]):
        tail = reverse.heads[arc]
        if packing.marks[tail] == 0 and packing.seen[tail] == _BOTH - sign:
            cost -= 1
        elif packing.marks[tail] == 0 and packing.seen[tail] == 0:
            cost += _IMPOSSIBLE if packing.repairs[tail] == 1 else 1
    return cost


@subroutine
def _best_repair(
    graph: Digraph, reverse: Digraph, packing: _Packing, tail: int
) -> tuple[int, int, int]:
    """The vertex, or -1, and the sign that repair `tail` at least cost; and the steps taken."""
    best, best_sign, least, steps = -1, 0, _IMPOSSIBLE // 2, 0
    # The two indices before the arcs stand for `tail` itself, as - and as +.
    for arc in range(graph.start[tail] - 2, graph.start[tail + 1]):
        vertex, sign = tail, graph.start[tail] - arc
        if arc >= graph.start[tail]:
            vertex, sign = wide(graph.heads[arc]), _BOTH - wide(packing.seen[tail])
        steps += 1
        if packing.free[vertex] and packing.marks[vertex] == 0:
            steps += reverse.start[vertex + 1] - reverse.start[vertex]
            cost = _cost(reverse, packing, vertex, sign)
            if cost < least or (cost == least and vertex < best):
                best, best_sign, least = vertex, sign, cost
    return best, best_sign, steps


@inline
def _hardest_unbalanced(packing: _Packing, listed: int, number: int) -> tuple[int, int]:
    """Keep those of the `listed` vertices that fort `number` still leaves unbalanced.

    Returns how many they are, and the one with the fewest repairs.
    """
    repairs, unbalanced = packing.repairs, packing.unbalanced
    left, hardest = 0, -1
    for place in range(listed):
        tail = wide(unbalanced[place])
        if packing.seen[tail] != _BOTH and abs(packing.marks[tail]) != number:
            unbalanced[left] = tail
            left += 1
            if hardest < 0 or (repairs[tail], tail) < (repairs[hardest], hardest):
                hardest = tail
    return left, hardest


@inline
def _finish(reverse: Digraph, packing: _Packing, size: int, found: bool, apart: bool) -> None:
    """Clear what growing left behind. If a fort was `found`, close its vertices to later ones."""
    (start, tails), free, repairs = reverse, packing.free, packing.repairs
    for place in range(size):
        member = wide(packing.members[place])
        if not found:
            packing.marks[member] = 0
        # The index before the arcs stands for the member itself.
        for arc in range(start[member] - 1, start[member + 1]):
            vertex = member if arc < start[member] else wide(tails[arc])
            packing.seen[vertex] = 0
            if found and free[vertex] and (apart or vertex == member):
                free[vertex] = False
                repairs[vertex] -= 1
                for other in range(start[vertex], start[vertex + 1]):
                    repairs[tails[other]] -= 1


@kernel
def _grow(
    graph: Digraph,
    reverse: Digraph,
    packing: _Packing,
    seeds: Array,
    limits: tuple[int, int, int, int],
    apart: bool,
) -> tuple[int, int]:
    """Try each seed in turn. Returns the number of forts so far, and the steps that are left."""
    most_vertices, steps, count, most_forts = limits
    marks, free, _, seen, members, unbalanced = packing
    start, tails = reverse
    for index in range(len(seeds)):
        vertex, sign, size, waiting = seeds[index], _PLUS, 0, 0
        if steps < 0 or count >= most_forts:
            break
        while vertex >= 0 and free[vertex] and size < most_vertices and steps >= 0:
            members[size], marks[vertex] = vertex, count + 1 if sign == _PLUS else -count - 1
            size += 1
            for arc in range(start[vertex], start[vertex + 1]):
                if seen[tails[arc]] == 0:
                    unbalanced[waiting] = tails[arc]
                    waiting += 1
                seen[tails[arc]] |= sign
            steps -= waiting + 2 * (start[vertex + 1] - start[vertex])
            waiting, hardest = _hardest_unbalanced(packing, waiting, count + 1)
            if not waiting:
                count += 1
                break
            vertex, sign, taken = _best_repair(graph, reverse, packing, hardest)
            steps -= taken
        _finish(reverse, packing, size, waiting == 0, apart)
    return count, steps

"""The test that all shortest linkages join each leader to the same end.

Another shortest linkage differs from ours by cycles of tight arcs, where a tight arc u→v leads
from u to the predecessor of v. A cycle that meets only one path keeps the pairing. So it is enough
that no strong component of the tight arcs meets two paths, and Tarjan's algorithm finds them.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import wide
from igraph_pmi._solvers.jit import kernel, subroutine
from igraph_pmi._solvers.linkage.flow import Flow
from igraph_pmi._support.arrays import Array

_CLOSED = 2**30


class Tarjan(NamedTuple):
    """The state of a depth-first search for strong components.

    `low[v]` is 0 before v is visited, and _CLOSED once its component is complete. In between, v is
    on `stack`, and `low[v]` is the lowest place there, counted from 1, that v is known to reach.
    `trail` holds the places of the vertices being visited, and `next_arc` where each goes on.
    """

    low: Array
    stack: Array
    trail: Array
    next_arc: Array
    visited: Array

    @classmethod
    def of_size(cls, n: int) -> "Tarjan":
        low, stack, trail, visited = np.zeros((4, n), np.int32)
        return cls(low, stack, trail, np.zeros(n, np.int64), visited)


@kernel
def has_one_pairing(flow: Flow, state: Tarjan, roots: Array) -> tuple[bool, int]:
    """Whether no strong component that the `roots` reach meets two paths; and the work.

    With all the paths' vertices as roots, True proves that there is one pairing. False does not
    prove that there is a second.
    """
    start, heads, _, predecessor, tail_potential, head_potential = flow
    low, stack, trail, next_arc, visited = state
    count, work, holds = 0, 0, True
    for index in range(len(roots)):
        height = depth = 0
        entering = wide(roots[index]) if low[roots[index]] == 0 else -1
        while holds and (depth or entering >= 0):
            if entering >= 0:
                low[entering], stack[height], visited[count] = height + 1, entering, entering
                trail[depth], next_arc[depth] = height, start[entering]
                work += 20 + 3 * (start[entering + 1] - start[entering])
                count, height, depth, entering = count + 1, height + 1, depth + 1, -1
            place = wide(trail[depth - 1])
            vertex, arc = stack[place], next_arc[depth - 1]
            while arc < start[vertex + 1]:
                taken = heads[arc]
                if tail_potential[vertex] + head_potential[taken] == (taken != vertex):
                    if low[predecessor[taken]] == 0:
                        entering = wide(predecessor[taken])
                        break  # the same arc is looked at again on the way back
                    low[vertex] = min(low[vertex], low[predecessor[taken]])
                arc += 1
            next_arc[depth - 1] = arc
            if entering < 0:
                depth -= 1
                if low[vertex] == place + 1:
                    holds = _close(flow, state, place, height) <= 1
                    height = place
    for index in range(count):
        low[visited[index]] = 0
    return holds, work


@subroutine
def _close(flow: Flow, state: Tarjan, first: int, height: int) -> int:
    """Close the component on top of the stack, and count the paths that it meets.

    Each of those paths has a last vertex in the component, whose successor is outside, so counting
    such vertices misses no path. The component's vertices are those with first < low <= height.
    """
    paths = 0
    for place in range(first, height):
        vertex = state.stack[place]
        following = flow.successor[vertex]
        if following != vertex and not first < state.low[following] <= height:
            paths += 1
    for place in range(first, height):
        state.low[state.stack[place]] = _CLOSED
    return paths

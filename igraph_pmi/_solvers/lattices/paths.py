"""As many disjoint paths as there can be between two sets of vertices."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.intrinsics import wide
from igraph_pmi._solvers.jit import kernel
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# The work of looking at one arc in a search.
_ARC_WORK = 3
_NONE, _SIDE = -1, -2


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


def disjoint_paths(
    graph: Digraph, sources: Array, sinks: Array, most: int, budget: Budget
) -> list[Array]:
    """A maximum flow with unit capacities on the vertices, by shortest augmenting paths.

    It ends at `most` paths. If the budget has no work for that many, it finds none.
    """
    if most * graph.size * _ARC_WORK > budget.work_left:
        return []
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

"""How many vertices each single failure cuts off from all the leaders.

Add a root with an arc to each leader. A vertex *dominates* another if every path from the root to
that other passes it. So the failure of a vertex cuts off its subtree in the dominator tree. An arc
cuts off the subtree of its head if every path to that head ends with it. The algorithm is Lengauer
and Tarjan's, with path compression, and takes O(m log n) time.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.jit import kernel, subroutine
from igraph_pmi._support.arrays import Array

# What `Dominators.only_way_in` holds where it is no vertex.
OWN_INPUT, NO_SINGLE_WAY = -1, -2


class Dominators(NamedTuple):
    """`dominated[v]` counts the vertices that the leaders reach only through v, with v itself.

    `only_way_in[v]` is the tail of the arc with which every path to v ends, or `OWN_INPUT` for a
    leader that no other leader reaches. An unreachable vertex dominates nothing.
    """

    dominated: Array
    only_way_in: Array


class _Search(NamedTuple):
    """A depth-first search. `order` lists the vertices as they were met, and `number` inverts it.

    The other arrays are indexed by those numbers, and hold such numbers. `ancestor` is the forest
    of the vertices that are done, and `least` the one of least semidominator on the way up it.
    `first` and `following` link the vertices that share a semidominator.
    """

    order: Array
    number: Array
    parent: Array
    semidominator: Array
    dominator: Array
    ancestor: Array
    least: Array
    first: Array
    following: Array
    stack: Array


def dominators(graph: Digraph, leaders: Array, counted: Array) -> Dominators:
    """Only the vertices that `counted` marks add to the counts."""
    n = graph.n
    rooted = Digraph(
        np.append(graph.start, len(graph.heads) + len(leaders)),
        np.append(graph.heads, leaders.astype(graph.heads.dtype)),
    )
    search = _Search(*np.full((len(_Search._fields), n + 1), -1, np.int64))
    reached = _depth_first(rooted, search, rooted.start.copy())
    order = search.order[:reached]
    sizes, only_by_parent = (
        np.append(counted, False)[order].astype(np.int64),
        np.zeros(reached, bool),
    )
    _dominate(rooted.reversed(), search, sizes, only_by_parent)

    dominated, only_way_in = np.zeros(n + 1, np.int64), np.full(n + 1, NO_SINGLE_WAY)
    dominated[order] = sizes
    parents = order[search.parent[:reached][only_by_parent]]
    only_way_in[order[only_by_parent]] = np.where(parents == n, OWN_INPUT, parents)
    return Dominators(dominated[:n], only_way_in[:n])


@kernel
def _depth_first(graph: Digraph, search: _Search, next_arc: Array) -> int:
    """Number the vertices from the root, which is the last one. Returns how many it reaches."""
    root = len(search.order) - 1
    search.order[0], search.number[root] = root, 0
    at, reached = 0, 1
    while at >= 0:
        vertex = search.order[at]
        if next_arc[vertex] == graph.start[vertex + 1]:
            at = search.parent[at]
            continue
        head = graph.heads[next_arc[vertex]]
        next_arc[vertex] += 1
        if search.number[head] < 0:
            search.order[reached], search.number[head], search.parent[reached] = head, reached, at
            at, reached = reached, reached + 1
    return reached


@subroutine
def _least_on_path(search: _Search, vertex: int) -> int:
    """The vertex of least semidominator on the way up from `vertex`, short of its tree's root."""
    ancestor, least, semidominator = search.ancestor, search.least, search.semidominator
    depth, at = 0, vertex
    while ancestor[at] >= 0 and ancestor[ancestor[at]] >= 0:
        search.stack[depth], depth, at = at, depth + 1, ancestor[at]
    for place in range(depth - 1, -1, -1):
        at = search.stack[place]
        if semidominator[least[ancestor[at]]] < semidominator[least[at]]:
            least[at] = least[ancestor[at]]
        ancestor[at] = ancestor[ancestor[at]]
    return least[vertex]  # type: ignore[no-any-return]


@kernel
def _dominate(reverse: Digraph, search: _Search, sizes: Array, only_by_parent: Array) -> None:
    """Find each vertex's immediate dominator, and sum `sizes` over the subtrees.

    The arc from a vertex's parent is the only way in just if no other arc gives it a
    semidominator. Every other arc then comes from a vertex that it dominates.
    """
    semidominator, dominator, reached = search.semidominator, search.dominator, len(sizes)
    for vertex in range(reached):
        semidominator[vertex] = search.least[vertex] = vertex
    for vertex in range(reached - 1, 0, -1):
        head, parent, lowest = search.order[vertex], search.parent[vertex], vertex
        for arc in range(reverse.start[head], reverse.start[head + 1]):
            tail = search.number[reverse.heads[arc]]
            if tail >= 0 and tail != parent:
                lowest = min(lowest, semidominator[_least_on_path(search, tail)])
        only_by_parent[vertex] = lowest == vertex
        semidominator[vertex] = lowest = min(lowest, parent)
        search.following[vertex], search.first[lowest] = search.first[lowest], vertex
        search.ancestor[vertex] = parent
        waiting, search.first[parent] = search.first[parent], -1
        while waiting >= 0:
            least = _least_on_path(search, waiting)
            dominator[waiting] = least if semidominator[least] < parent else parent
            waiting = search.following[waiting]
    for vertex in range(1, reached):
        if dominator[vertex] != semidominator[vertex]:
            dominator[vertex] = dominator[dominator[vertex]]
    for vertex in range(reached - 1, 0, -1):
        sizes[dominator[vertex]] += sizes[vertex]

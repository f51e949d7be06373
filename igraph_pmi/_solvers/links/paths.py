"""The backbone: a shortest path from each witness to its vertex, shared, with no edge to spare."""

from typing import Any, NamedTuple

import numpy as np

from igraph_pmi._solvers.jit import inline, kernel, subroutine
from igraph_pmi._solvers.links.proof import Proof
from igraph_pmi._support.arrays import Array


class _Paths(NamedTuple):
    """`parent[v]` precedes v on a path of the last row that passed v, which is `owner[v]`."""

    owner: Array
    parent: Array
    tails: Array
    heads: Array


class _Row(NamedTuple):
    """One witness's `steps`, the farthest first.

    At radius r a path heads for the vertex of step `aims[r]`, the next that is no farther.
    `swappable[r]` is the step of that radius while its vertex may be swapped for one on a path.
    """

    number: int
    steps: Array
    aims: Array
    swappable: Array


class _Web(NamedTuple):
    """The laid edges, over their own vertices. Those at v are `edges[start[v]:start[v + 1]]`.

    `support[j, v]` counts the living edges by which a shortest path from source j reaches v. A
    vertex is `vital` to a row if a vertex of the sequence is known to fall with it.
    """

    start: Array
    edges: Array
    tails: Array
    heads: Array
    undirected: bool
    distances: Array
    support: Array
    vital: Array
    alive: Array


def straightened(proof: Proof) -> Proof:
    """The same witnesses and radii, with vertices that lie on each other's paths where they can."""
    vertices = proof.vertices.copy()
    _lay(proof._replace(vertices=vertices), may_swap=True)
    return proof._replace(vertices=vertices)


def needed_arcs(proof: Proof) -> tuple[Array, Array]:
    """Tails and heads that keep each vertex at its radius, and no longer do without any one."""
    tails, heads = _lay(proof, may_swap=False)
    if not len(tails):
        return tails, heads
    n = proof.graph.n
    swap = proof.undirected & (tails > heads)
    keys = np.where(swap, heads * n + tails, tails * n + heads)
    first = np.sort(np.unique(keys, return_index=True)[1])
    tails, heads = tails[first], heads[first]
    alive = _without_spares(proof, tails, heads)
    return tails[alive], heads[alive]


def _lay(proof: Proof, *, may_swap: bool) -> tuple[Array, Array]:
    n, needs, radii = proof.graph.n, proof.needs(), proof.radii()
    paths = _Paths(np.full(n, -1), *np.empty((3, n), np.int64))
    tails, heads = [np.empty(0, np.int64)], [np.empty(0, np.int64)]
    for number in np.flatnonzero(np.bincount(proof.rows)).tolist():
        steps = np.flatnonzero(proof.rows == number)
        swappable = np.full(radii[steps[-1]] + 1, -1)
        swappable[radii[steps]] = steps
        aims = np.maximum.accumulate(np.maximum(swappable, steps[0]))
        if not may_swap:
            swappable[:] = -1
        count = _walk_back(proof, needs, _Row(number, steps[::-1].copy(), aims, swappable), paths)
        tails.append(paths.tails[:count].copy())
        heads.append(paths.heads[:count].copy())
    return np.concatenate(tails), np.concatenate(heads)


@inline
def _may_take(distances: Array, needs: Array, vertex: int, step: int) -> bool:
    """A vertex at a step's radius can stand for it if no earlier step's ball holds it."""
    may = step >= 0
    for row in range(len(distances) if may else 0):
        may &= distances[row, vertex] >= needs[row, step]
    return may


@inline
def _apart(distances: Array, one: int, other: int) -> int:
    """How far two vertices seem from each other, as the sources see them."""
    total = 0
    for row in range(len(distances)):
        total += abs(np.int64(distances[row, one]) - distances[row, other])
    return total


@kernel
def _walk_back(proof: Proof, needs: Array, row: _Row, paths: _Paths) -> int:
    """Lay one row's paths from their far ends until they meet, and return the number of arcs.

    The best step back is to a vertex that can join the sequence, then to this row's paths, then
    along an edge that is laid, then to any path.
    """
    distance, reverse, count = proof.distances[row.number], proof.reverse, 0
    for step in row.steps:
        vertex = proof.vertices[step]
        row.swappable[distance[vertex]] = -1
        while distance[vertex] > 0 and paths.owner[vertex] != row.number:
            nearer, best, most = distance[vertex] - 1, -1, -1
            for arc in range(reverse.start[vertex], reverse.start[vertex + 1]):
                tail: Any = np.int64(reverse.heads[arc])
                if distance[tail] == nearer:
                    merit = 16 * _may_take(proof.distances, needs, tail, row.swappable[nearer])
                    if paths.owner[tail] >= 0:
                        merit += 8 if paths.owner[tail] == row.number else 1
                        merit += 2 * (paths.parent[tail] == vertex)
                        merit += 2 * (paths.owner[vertex] >= 0 and paths.parent[vertex] == tail)
                    gap = _apart(proof.distances, tail, proof.vertices[row.aims[nearer]])
                    score = ((merit + 1) << 56) - 1 - gap
                    if score > most:
                        best, most = tail, score
            if most >> 56 >= 16:
                proof.vertices[row.swappable[nearer]], row.swappable[nearer] = best, -1
            paths.owner[vertex], paths.parent[vertex] = row.number, best
            paths.tails[count], paths.heads[count] = best, vertex
            vertex, count = best, count + 1
    return count


def _without_spares(proof: Proof, tails: Array, heads: Array) -> Array:
    """Marks a subset of the arcs from which none can be dropped."""
    kept = np.zeros(proof.graph.n, bool)
    kept[tails] = kept[heads] = kept[proof.vertices] = kept[proof.sources] = True
    number = np.cumsum(kept) - 1
    ends = number[np.concatenate((tails, heads))]
    distances = np.ascontiguousarray(proof.distances[:, kept])
    start = np.append(0, np.cumsum(np.bincount(ends, minlength=distances.shape[1])))
    web = _Web(
        start,
        np.argsort(ends, kind="stable") % len(tails),
        number[tails],
        number[heads],
        proof.undirected,
        distances,
        np.zeros(distances.shape, np.int32),
        np.zeros(distances.shape, bool),
        np.ones(len(tails), bool),
    )
    web.vital[proof.rows, number[proof.vertices]] = True
    queue, lost = np.empty(len(tails) + 1, np.int64), np.empty(len(distances), np.int64)
    _drop_spares(web, number[proof.sources], queue, lost)
    return web.alive


@inline
def _far_end(web: _Web, row: int, edge: int) -> int:
    """The vertex that a living edge leads to on the shortest paths of a row, or -1."""
    tail, head = web.tails[edge], web.heads[edge]
    rise = np.int64(web.distances[row, head]) - web.distances[row, tail]
    return head if rise == 1 else tail if rise == -1 and web.undirected else -1


@subroutine
def _shift(web: _Web, row: int, vertex: int, change: int, queue: Array) -> bool:
    """Add `change`, 1 or -1, to a vertex's support, and pass on each birth or death that follows.

    Returns False, with all as it was, if a vital vertex would die.
    """
    support, queued, done = web.support[row], 1, 0
    queue[0] = vertex
    while done < queued:
        vertex = queue[done]
        if change < 0 and support[vertex] == 1 and web.vital[row, vertex]:
            for index in range(done):
                support[queue[index]] += 1
            web.vital[row, queue[0]] = True
            return False
        support[vertex] += change
        done += 1
        if support[vertex] == (change > 0):
            for index in range(web.start[vertex], web.start[vertex + 1]):
                head = _far_end(web, row, web.edges[index])
                if web.alive[web.edges[index]] and head >= 0 and head != vertex:
                    queue[queued] = head
                    queued += 1
    return True


@kernel
def _drop_spares(web: _Web, sources: Array, queue: Array, lost: Array) -> None:
    """Try to do without each edge. Far edges come first, so a failure shows within a step or two.

    Support only falls, so an edge that was needed once stays needed.
    """
    up = len(sources) * 0 + 1  # a literal would compile `_shift` once more
    for row in range(len(sources)):
        _shift(web, row, sources[row], up, queue)
    for edge in range(len(web.alive)):
        web.alive[edge], row = False, 0
        while row < len(sources):
            head = _far_end(web, row, edge)
            used = head >= 0 and web.support[row, web.tails[edge] + web.heads[edge] - head] > 0
            lost[row] = head if used else -1
            if used and not _shift(web, row, head, -up, queue):
                break
            row += 1
        if row < len(sources):
            web.alive[edge] = True
            for earlier in range(row):
                if lost[earlier] >= 0:
                    _shift(web, earlier, lost[earlier], up, queue)

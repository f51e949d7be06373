"""Dropping the edges of a backbone that its proof can do without.

The method is reverse deletion: try to remove each edge in turn, and put it back if some vertex of
the sequence loses its last shortest path. Reference counts make each try local.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.jit import inline, kernel, subroutine
from igraph_pmi._solvers.links.sequence_proof import SequenceProof
from igraph_pmi._support.arrays import Array


class _Subgraph(NamedTuple):
    """The backbone, with its own vertices numbered. Those at v are `edges[start[v]:start[v + 1]]`.

    `references[j, v]` counts the `kept` edges by which a shortest path from source j reaches v.
    `required[j, v]` says that some vertex of the sequence is known to need such a path to v.
    """

    start: Array
    edges: Array
    tails: Array
    heads: Array
    undirected: bool
    distances: Array
    references: Array
    required: Array
    kept: Array


def without_spares(proof: SequenceProof, tails: Array, heads: Array) -> Array:
    """Marks some of the arcs, such that they carry the proof and none of them can be dropped."""
    used = np.zeros(proof.graph.n, bool)
    used[tails] = used[heads] = used[proof.vertices] = used[proof.sources] = True
    number = np.cumsum(used) - 1
    ends = number[np.concatenate((tails, heads))]
    distances = np.ascontiguousarray(proof.distances[:, used])
    subgraph = _Subgraph(
        np.append(0, np.cumsum(np.bincount(ends, minlength=distances.shape[1]))),
        np.argsort(ends, kind="stable") % len(tails),
        number[tails],
        number[heads],
        proof.undirected,
        distances,
        np.zeros(distances.shape, np.int32),
        np.zeros(distances.shape, bool),
        np.ones(len(tails), bool),
    )
    subgraph.required[proof.rows, number[proof.vertices]] = True
    queue, lost = np.empty(len(tails) + 1, np.int64), np.empty(len(distances), np.int64)
    _drop_spares(subgraph, number[proof.sources], queue, lost)
    return subgraph.kept


@inline
def _far_end(subgraph: _Subgraph, row: int, edge: int) -> int:
    """The vertex that an edge leads to on the shortest paths of a row, or -1 if it is on none."""
    tail, head = subgraph.tails[edge], subgraph.heads[edge]
    rise = np.int64(subgraph.distances[row, head]) - subgraph.distances[row, tail]
    if rise == 1:
        return head  # type: ignore[no-any-return]
    return tail if rise == -1 and subgraph.undirected else -1


@subroutine
def _change_count(subgraph: _Subgraph, row: int, vertex: int, change: int, queue: Array) -> bool:
    """Add `change`, which is 1 or -1, to the references of a vertex.

    A vertex that gains its first reference or loses its last passes that on to the vertices behind
    it. Returns False, with the counts as they were, if a required vertex would lose its last.
    """
    references, queued, done = subgraph.references[row], 1, 0
    queue[0] = vertex
    while done < queued:
        vertex = queue[done]
        if change < 0 and references[vertex] == 1 and subgraph.required[row, vertex]:
            for index in range(done):
                references[queue[index]] += 1
            subgraph.required[row, queue[0]] = True
            return False
        references[vertex] += change
        done += 1
        if references[vertex] == (1 if change > 0 else 0):
            for index in range(subgraph.start[vertex], subgraph.start[vertex + 1]):
                head = _far_end(subgraph, row, subgraph.edges[index])
                if subgraph.kept[subgraph.edges[index]] and head >= 0 and head != vertex:
                    queue[queued] = head
                    queued += 1
    return True


@kernel
def _drop_spares(subgraph: _Subgraph, sources: Array, queue: Array, lost: Array) -> None:
    """Try to do without each edge. Far edges come first, so a need shows within a step or two.

    The counts only fall, so an edge that was needed once stays needed.
    """
    for row in range(len(sources)):
        _change_count(subgraph, row, sources[row], 1, queue)
    for edge in range(len(subgraph.kept)):
        subgraph.kept[edge], row = False, 0
        while row < len(sources):
            head = _far_end(subgraph, row, edge)
            tail = subgraph.tails[edge] + subgraph.heads[edge] - head
            used = head >= 0 and subgraph.references[row, tail] > 0
            lost[row] = head if used else -1
            if used and not _change_count(subgraph, row, head, -1, queue):
                break
            row += 1
        if row < len(sources):
            subgraph.kept[edge] = True
            for earlier in range(row):
                if lost[earlier] >= 0:
                    _change_count(subgraph, earlier, lost[earlier], 1, queue)

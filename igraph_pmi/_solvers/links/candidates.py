"""The safe ones among given arcs, such that no other of them can be added.

The arcs that the levels allow are taken first. Each of the others is then tested against the exact
distances of the graph so far, which an incremental breadth-first search keeps up to date.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.jit import SLICE, kernel, subroutine
from igraph_pmi._solvers.links.levels import level_ranges
from igraph_pmi._solvers.links.policy import LinksPolicy
from igraph_pmi._solvers.links.safe_arcs import SafeArcs
from igraph_pmi._solvers.links.sequence_proof import SequenceProof
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


class _GrowingGraph(NamedTuple):
    """A graph that gains some of the `arcs`, as linked lists of them.

    Side 0 runs along the arcs and side 1 against them. `values[0]` holds the distances from each
    source, and `values[1]` the least levels, negated. So on either side, a value exceeds the one
    before it by at most 1, and one search updates both.
    """

    arcs: Array
    first: Array
    following: Array
    values: Array
    inside: Array
    queue: Array


def safe_candidates(
    proof: SequenceProof, safe: SafeArcs, offered: Array, budget: Budget, policy: LinksPolicy
) -> tuple[Array, bool]:
    """Marks the `offered` arcs that are taken, and tells whether there was time to try them all."""
    possible, certain = safe.forces_allow(*offered.T), safe.levels_allow(*offered.T)
    taken = possible & certain
    doubtful = np.flatnonzero(possible & ~certain)
    if not len(doubtful):
        return taken, True
    order, graph = np.concatenate((np.flatnonzero(taken), doubtful)), proof.graph
    new, ways = offered[order], 2 if proof.undirected else 1
    if proof.undirected:
        new = np.column_stack((new, new[:, ::-1])).reshape(-1, 2)
    # The graph's own arcs go first. They pass, and change no value.
    arcs = np.concatenate((np.column_stack((graph.tails(), graph.heads)), new)).astype(np.int64)
    growing = _GrowingGraph(
        arcs,
        np.full((2, graph.n), -1),
        np.empty((2, len(arcs)), np.int64),
        np.stack((proof.distances, -level_ranges(proof)[0])),
        proof.inside,
        np.empty(graph.n, np.int64),
    )
    arc_work = 16 * len(proof.sources)
    # Batches are even, so that both arcs of an edge are in the same one.
    added, batch, done = np.zeros(len(arcs), bool), 2 + 2 * (SLICE // arc_work), 0
    while done < len(arcs) and not policy.is_late(budget):
        budget.show("testing candidates", done, len(arcs))
        end = min(done + batch, len(arcs))
        _add_safe_arcs(growing, done, end, ways, added)
        budget.charge(arc_work * (end - done))
        done = end
    taken[order] |= added[len(graph.heads) :: ways]
    return taken, done == len(arcs)


@kernel
def _add_safe_arcs(growing: _GrowingGraph, first: int, end: int, ways: int, added: Array) -> None:
    """An arc is safe if it brings its head no nearer to any source than the head's least level.

    An undirected edge is safe if each of its arcs is, since no shortest path takes both.
    """
    arcs, values = growing.arcs, growing.values
    for arc in range(first, end):
        safe = True
        for way in range(ways):
            tail, head = arcs[arc, way], arcs[arc, 1 - way]
            if not growing.inside[head]:
                for row in range(values.shape[1]):
                    safe &= np.int64(values[0, row, tail]) + 1 >= -values[1, row, head]
        added[arc] = safe
        if safe:
            for side in range(2):
                _link(growing, arc, side)


@subroutine
def _link(growing: _GrowingGraph, arc: int, side: int) -> None:
    """Add an arc to the lists of one side, and lower the values that it shortens."""
    arcs, inside, queue = growing.arcs, growing.inside, growing.queue
    origin = arcs[arc, side]
    growing.following[side, arc], growing.first[side, origin] = growing.first[side, origin], arc
    if inside[arcs[arc, 1]]:
        return
    for row in range(growing.values.shape[1]):
        values = growing.values[side, row]
        if values[arcs[arc, 1 - side]] - 1 <= values[origin]:
            continue
        queue[0], done, queued = origin, 0, 1
        while done < queued:
            vertex = queue[done]
            done += 1
            link = growing.first[side, vertex]
            while link >= 0:
                other = arcs[link, 1 - side]
                if not inside[other] and values[other] - 1 > values[vertex]:
                    values[other], queue[queued] = values[vertex] + 1, other
                    queued += 1
                link = growing.following[side, link]

"""The backbone: a shortest path from each witness to each vertex that it witnesses.

Each witness grows a tree of shortest paths, walking back from its farthest vertex first. A path
ends where it meets an earlier one. `spares` then drops the edges that other trees make needless.
"""

from typing import Any, NamedTuple

import numpy as np

from igraph_pmi._solvers.jit import inline, kernel
from igraph_pmi._solvers.links.sequence_proof import SequenceProof
from igraph_pmi._solvers.links.spares import without_spares
from igraph_pmi._support.arrays import Array


class _Trees(NamedTuple):
    """`last_row[v]` is the last row whose tree holds v. The arcs are those of the present tree."""

    last_row: Array
    tails: Array
    heads: Array


class _Witness(NamedTuple):
    """One row of the distances, and the `steps` that it witnesses, the farthest first.

    `next_step[r]` is the farthest of those with a radius of at most r. `swappable[r]` is the step
    of radius r as long as its vertex may be swapped for one on a path, and else -1.
    """

    row: int
    steps: Array
    next_step: Array
    swappable: Array


def with_shared_paths(proof: SequenceProof) -> SequenceProof:
    """The same witnesses and radii, with vertices that lie on the paths to farther vertices.

    Such a vertex costs the backbone no edge of its own.
    """
    proof = proof._replace(vertices=proof.vertices.copy())
    _grow_trees(proof, may_swap=True)
    return proof


def needed_arcs(proof: SequenceProof) -> tuple[Array, Array]:
    """The tails and heads of arcs that keep each vertex at its radius. None of them is spare."""
    tails, heads = _grow_trees(proof, may_swap=False)
    if not len(tails):
        return tails, heads
    n = proof.graph.n
    turned = proof.undirected & (tails > heads)
    keys = np.where(turned, heads * n + tails, tails * n + heads)
    first = np.sort(np.unique(keys, return_index=True)[1])
    tails, heads = tails[first], heads[first]
    kept = without_spares(proof, tails, heads)
    return tails[kept], heads[kept]


def _grow_trees(proof: SequenceProof, *, may_swap: bool) -> tuple[Array, Array]:
    n, least_distances, radii = proof.graph.n, proof.least_distances(), proof.radii()
    trees = _Trees(np.full(n, -1), *np.empty((2, n), np.int64))
    tails, heads = [np.empty(0, np.int64)], [np.empty(0, np.int64)]
    for row in np.flatnonzero(np.bincount(proof.rows)).tolist():
        steps = np.flatnonzero(proof.rows == row)
        swappable = np.full(radii[steps[-1]] + 1, -1)
        swappable[radii[steps]] = steps
        next_step = np.maximum.accumulate(np.maximum(swappable, steps[0]))
        if not may_swap:
            swappable[:] = -1
        witness = _Witness(row, steps[::-1].copy(), next_step, swappable)
        count = _grow_tree(proof, least_distances, witness, trees)
        tails.append(trees.tails[:count].copy())
        heads.append(trees.heads[:count].copy())
    return np.concatenate(tails), np.concatenate(heads)


@inline
def _may_stand_for(distances: Array, least_distances: Array, vertex: int, step: int) -> bool:
    """A vertex at a step's radius can replace its vertex if it is far enough from every source."""
    may = step >= 0
    for row in range(len(distances) if may else 0):
        may &= distances[row, vertex] >= least_distances[row, step]
    return may


@inline
def _difference(distances: Array, one: int, other: int) -> int:
    """How much two vertices differ in their distances from the sources. Near ones differ little."""
    total = 0
    for row in range(len(distances)):
        total += abs(np.int64(distances[row, one]) - distances[row, other])
    return total


@kernel
def _grow_tree(
    proof: SequenceProof, least_distances: Array, witness: _Witness, trees: _Trees
) -> int:
    """Walk back from each step until the path meets the tree, and return the number of arcs.

    Of the in-neighbours that are nearer to the witness, the walk prefers one that can be swapped
    into the sequence. Among equals it heads for the witness's next vertex, so that paths meet soon.
    """
    distances, reverse, count = proof.distances, proof.reverse, 0
    distance = distances[witness.row]
    for step in witness.steps:
        vertex = proof.vertices[step]
        witness.swappable[distance[vertex]] = -1
        while distance[vertex] > 0 and trees.last_row[vertex] != witness.row:
            nearer = distance[vertex] - 1
            swappable, aim = witness.swappable[nearer], proof.vertices[witness.next_step[nearer]]
            best, best_swaps, least = -1, False, 0
            for arc in range(reverse.start[vertex], reverse.start[vertex + 1]):
                tail: Any = np.int64(reverse.heads[arc])
                if distance[tail] == nearer:
                    swaps = _may_stand_for(distances, least_distances, tail, swappable)
                    difference = _difference(distances, tail, aim)
                    is_better = difference < least if swaps == best_swaps else swaps
                    if best < 0 or is_better:
                        best, best_swaps, least = tail, swaps, difference
            if best_swaps:
                proof.vertices[swappable], witness.swappable[nearer] = best, -1
            trees.last_row[vertex] = witness.row
            trees.tails[count], trees.heads[count] = best, vertex
            vertex, count = best, count + 1
    return count

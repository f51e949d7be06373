"""Levels: for each witness, a lower bound on its distances that new edges must respect.

A row of levels is a potential. It is 0 at its source and rises by at most 1 along each arc, so no
vertex is nearer to the source than its level. If each vertex of the sequence is at least at the
level that the proof asks for, then any new arc that rises by at most 1 in each row is safe.

Vertices at nearly equal levels can all be joined, so the levels should be as flat as possible. Each
row has a preferred level, and each vertex starts as near to it as its own range allows. That is a
valid row, since the median of two potentials and a constant is a potential. A local search then
moves single vertices.
"""

from typing import Any, NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import popcount
from igraph_pmi._solvers.jit import SLICE, inline, kernel
from igraph_pmi._solvers.links.level_index import LevelIndex, fill_index, move_in_index
from igraph_pmi._solvers.links.policy import LinksPolicy
from igraph_pmi._solvers.links.sampling import next_random, stratified_sample
from igraph_pmi._solvers.links.sequence_proof import SequenceProof
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# Long paths have many levels. A smaller sample then keeps the index within 32 MB.
_MOST_INDEX_WORDS = 2**22


class _Tuning(NamedTuple):
    """`levels` stay between `lowest` and `highest`. `place[v]` is v's place in the index, or -1.

    A source inside the derived set may be joined to each vertex at level 1 of its row. Such an edge
    scores `source_edge`. `allowed` is working space.
    """

    levels: Array
    lowest: Array
    highest: Array
    place: Array
    source_edge: int
    allowed: Array


def level_ranges(proof: SequenceProof) -> tuple[Array, Array]:
    """The least valid levels, and the greatest that are of any use, as sources × vertices.

    The columns of the derived set mean nothing.
    """
    # Only a source is at level 0. If there is a derived set, the sources are in it.
    lowest = np.full(proof.distances.shape, int(proof.inside.any()), np.int32)
    queue = np.empty(proof.graph.n, np.int64)
    for row, least_distances in zip(lowest, proof.least_distances(), strict=True):
        _raise_levels(proof, least_distances, row, queue)
    return lowest, np.minimum(proof.distances, lowest.max(axis=1, keepdims=True, initial=0))


@kernel
def _raise_levels(proof: SequenceProof, least: Array, levels: Array, queue: Array) -> None:
    """Raise each step to its `least` distance, and all else as little as makes a potential.

    This is a breadth-first search against the arcs, from the highest level down. `least` rises
    along the sequence, so the steps join the search from the last to the first.
    """
    reverse, step, done, queued = proof.reverse, len(least) - 1, 0, 0
    for level in range(least[step], 0, -1):
        while least[step] == level:
            if levels[proof.vertices[step]] < level:
                levels[proof.vertices[step]], queue[queued] = level, proof.vertices[step]
                queued += 1
            step -= 1  # `least` is 0 for the first step, so this ends
        first, done = done, queued
        for head in queue[first:done]:
            for arc in range(reverse.start[head], reverse.start[head + 1]):
                tail = reverse.heads[arc]
                if levels[tail] < level - 1 and not proof.inside[tail]:
                    levels[tail], queue[queued] = level - 1, tail
                    queued += 1


def commonest_levels(lowest: Array, highest: Array) -> Array:
    """For each row, the level that lies in the range of the most columns."""
    commonest = np.zeros(len(lowest), np.int64)
    for row, (starts, ends) in enumerate(zip(lowest, highest + 1, strict=True)):
        size = int(ends.max()) + 1
        change = np.bincount(starts, minlength=size) - np.bincount(ends, minlength=size)
        commonest[row] = np.cumsum(change).argmax()
    return commonest


def source_edge_score(proof: SequenceProof, sampled: Array) -> int:
    """What a new edge at a source in the derived set counts for.

    It is 0 beside the pairs of a mere sample, which it would outweigh.
    """
    return int(proof.inside.any() and len(sampled) == np.count_nonzero(~proof.inside))


def tuned_levels(
    proof: SequenceProof, preferred: Array | None, budget: Budget, policy: LinksPolicy
) -> Array:
    """Sources × vertices levels that allow many arcs. They are valid whenever the search stops."""
    lowest, highest = level_ranges(proof)
    if not len(lowest):
        return lowest
    outside, tops = np.flatnonzero(~proof.inside), lowest.max(axis=1)
    affordable = 64 * (1 + _MOST_INDEX_WORDS // int((tops + 5).sum()))
    sampled = stratified_sample(outside, min(policy.tuning_sample_vertices, affordable))
    if preferred is None:
        voters = stratified_sample(outside, policy.preferred_level_sample_vertices)
        preferred = commonest_levels(lowest.take(voters, axis=1), highest.take(voters, axis=1))
    levels = np.maximum(lowest, preferred[:, None].astype(np.int32))
    np.minimum(levels, highest, out=levels)

    index = LevelIndex.empty(len(sampled), np.zeros_like(tops), tops, proof.undirected)
    fill_index(index, levels.take(sampled, axis=1))
    place = np.full(proof.graph.n, -1)
    place[sampled] = np.arange(len(sampled))
    words = index.table.shape[1]
    allowed = np.empty((len(levels) + 1, words), np.int64)
    tuning = _Tuning(levels, lowest, highest, place, source_edge_score(proof, sampled), allowed)

    vertex_work = len(levels) * (4 * words + 8 + len(proof.graph.heads) // proof.graph.n)
    sweeps = min(policy.tuning_work // (vertex_work * len(outside)), policy.most_tuning_sweeps)
    random, batch, last_gain = 1, 1 + SLICE // vertex_work, 0
    for sweep in range(max(sweeps, 1)):
        if sweep - last_gain > policy.tuning_patience_sweeps:
            break
        for first in range(0, len(outside), batch):
            if policy.is_late(budget):
                return levels
            vertices = outside[first : first + batch]
            random, gain = _sweep(proof, index, tuning, vertices, random)
            if gain:
                last_gain = sweep
            budget.charge(vertex_work * len(vertices))
    return levels


@inline
def _may_move(proof: SequenceProof, levels: Array, vertex: int, level: int) -> bool:
    """Whether the graph's own arcs at a vertex still rise by at most 1 if it moves to `level`.

    The arcs from the derived set need no test, since `highest` allows for them.
    """
    way = level - levels[vertex]
    graph = proof.reverse if way > 0 else proof.graph
    for arc in range(graph.start[vertex], graph.start[vertex + 1]):
        other = graph.heads[arc]
        if (level - levels[other]) * way > 1 and not proof.inside[other]:
            return False
    return True


@kernel
def _sweep(
    proof: SequenceProof, index: LevelIndex, tuning: _Tuning, vertices: Array, random: int
) -> tuple[int, int]:
    """Move each vertex up or down by one level in each row, unless that loses safe partners.

    A move that gains nothing is made too, since it may open the way for another. Returns the state
    of the random numbers, and the gain. At row j, `allowed[0]` holds the partners that the earlier
    rows allow, and `allowed[j + 1]` those that the later rows do.
    """
    table, levels, allowed = index.table, tuning.levels, tuning.allowed
    rows, words, total_gain = len(levels), table.shape[1], 0
    for vertex in vertices:
        for word in range(words):
            allowed[rows, word] = allowed[0, word] = -1
        for row in range(rows - 1, 0, -1):
            line = index.zero[row] + levels[row, vertex]
            for word in range(words):
                allowed[row, word] = allowed[row + 1, word] & table[line, word]
        for row in range(rows):
            now, zero, random = int(levels[row, vertex]), index.zero[row], next_random(random)
            best, way = now, -1 if random & 1 else 1
            best_gain: Any = -1
            for level in (now + way, now - way):
                in_range = tuning.lowest[row, vertex] <= level <= tuning.highest[row, vertex]
                if in_range and _may_move(proof, levels[row], vertex, level):
                    gain = tuning.source_edge * (np.int64(level == 1) - np.int64(now == 1))
                    for word in range(words):
                        others = allowed[0, word] & allowed[row + 1, word]
                        gain += popcount(others & table[zero + level, word])
                        gain -= popcount(others & table[zero + now, word])
                    if gain > best_gain:
                        best, best_gain = level, gain
            if best != now and tuning.place[vertex] >= 0:
                move_in_index(index, row, tuning.place[vertex], min(best, now))
            levels[row, vertex] = best
            total_gain += max(best_gain, 0)
            for word in range(words):
                allowed[0, word] &= table[zero + best, word]
    return random, total_gain

"""The safe ones among given arcs, such that no other can be added to them."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.jit import SLICE, kernel
from igraph_pmi._solvers.links.levels import extremes
from igraph_pmi._solvers.links.proof import Proof
from igraph_pmi._solvers.links.room import Room
from igraph_pmi._support.arrays import Array


class _Growing(NamedTuple):
    """A graph that gains arcs, as linked lists: side 0 runs along them, and side 1 against them.

    `limits[0]` holds its distances, and `limits[1]` the negated least levels. So on either side a
    value exceeds the one before it by at most 1.
    """

    first: Array
    following: Array
    limits: Array
    inside: Array
    queue: Array


def admitted(proof: Proof, room: Room, tails: Array, heads: Array) -> Array:
    """Marks the arcs that `room` allows, and then in turn each that the proof can still bear."""
    possible, sure = room.forces_allow(tails, heads), room.levels_allow(tails, heads)
    if (sure | ~possible).all():
        return possible
    order = np.concatenate((np.flatnonzero(possible & sure), np.flatnonzero(possible & ~sure)))
    graph, n = proof.graph, proof.graph.n
    new = np.column_stack((tails[order], heads[order]))
    ways = 1 + proof.undirected
    if proof.undirected:
        new = np.column_stack((new, new[:, ::-1])).reshape(-1, 2)
    arcs = np.concatenate((np.column_stack((graph.tails(), graph.heads)), new)).astype(np.int64)
    growing = _Growing(
        np.full((2, n), -1),
        np.empty((2, len(arcs)), np.int64),
        np.stack((proof.distances, -extremes(proof)[0])),
        proof.inside,
        np.empty(n, np.int64),
    )
    # The graph's own arcs go first. They pass, and change no limit.
    taken, step = np.zeros(len(arcs), bool), 2 + 2 * (SLICE // (16 * len(proof.sources)))
    for first in range(0, len(arcs), step):
        _admit(growing, arcs, first, min(first + step, len(arcs)), ways, taken)
    marks = np.zeros(len(tails), bool)
    marks[order] = taken[len(graph.heads) :: ways]
    return marks


@kernel
def _admit(growing: _Growing, arcs: Array, first: int, end: int, ways: int, taken: Array) -> None:
    """An arc is safe if it leaves its head no nearer than the head's least level.

    An undirected edge is safe if each way is, since no shortest path runs both.
    """
    limits, inside = growing.limits, growing.inside
    for arc in range(first, end):
        safe = True
        for way in range(ways):
            tail, head = arcs[arc, way], arcs[arc, 1 - way]
            for row in range(0 if inside[head] else limits.shape[1]):
                safe &= np.int64(limits[0, row, tail]) + 1 >= -limits[1, row, head]
        taken[arc] = safe
        for side in range(2 if safe else 0):
            origin = arcs[arc, side]
            growing.following[side, arc] = growing.first[side, origin]
            growing.first[side, origin] = arc
            for row in range(limits.shape[1]):
                limit, target, done, queued = limits[side, row], arcs[arc, 1 - side], 0, 1
                if inside[arcs[arc, 1]] or limit[target] - 1 <= limit[origin]:
                    continue
                growing.queue[0] = origin
                while done < queued:
                    vertex = growing.queue[done]
                    done += 1
                    link = growing.first[side, vertex]
                    while link >= 0:
                        target = arcs[link, 1 - side]
                        if not inside[target] and limit[target] - 1 > limit[vertex]:
                            limit[target], growing.queue[queued] = limit[vertex] + 1, target
                            queued += 1
                        link = growing.following[side, link]

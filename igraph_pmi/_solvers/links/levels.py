"""Levels: for each witness, a floor under the distances in every graph of the augmentation.

A row is 0 at its source, rises by at most 1 along each arc, and meets the proof's needs. The least
such row and the distances themselves are the two extremes, and the median of two rows and a
constant is a row again. So every vertex starts as near to one `home` level as it can be.
"""

from typing import Any, NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import popcount
from igraph_pmi._solvers.jit import SLICE, inline, kernel
from igraph_pmi._solvers.links.panel import Panel, draw, move, seat, spread_evenly
from igraph_pmi._solvers.links.proof import Proof
from igraph_pmi._support.arrays import Array

_SEATS = 1024
_MOST_TABLE_WORDS = 2**22
_WORK = 20_000_000
_MOST_SWEEPS = 60


class _Tuning(NamedTuple):
    """`levels` stay between `low` and `high`. `place[v]` is v's seat on the panel, or -1.

    A witness inside the derived set may be joined to the vertices at level 1, for `reward` each.
    """

    levels: Array
    low: Array
    high: Array
    place: Array
    reward: int
    after: Array


def extremes(proof: Proof) -> tuple[Array, Array]:
    """The least levels, and the greatest that are of any use. Those of members mean nothing."""
    needs = proof.needs()
    floor = int(proof.inside.any())  # only a witness itself is at 0, and it is a member
    low = np.full(proof.distances.shape, floor, np.int32)
    queue = np.empty(proof.graph.n, np.int64)
    for row, need in zip(low, needs, strict=True):
        _raise_to_needs(proof, need, row, queue)
    return low, np.minimum(proof.distances, low.max(axis=1, keepdims=True, initial=0))


@kernel
def _raise_to_needs(proof: Proof, needs: Array, low: Array, queue: Array) -> None:
    """Search backwards from the highest need, one level at a time. Needs rise along the steps."""
    reverse, step, done, queued = proof.reverse, len(needs) - 1, 0, 0
    for level in range(needs[step], 0, -1):
        while needs[step] == level:
            if low[proof.vertices[step]] < level:
                low[proof.vertices[step]], queue[queued] = level, proof.vertices[step]
                queued += 1
            step -= 1  # the first step needs nothing, so this ends
        first, done = done, queued
        for head in queue[first:done]:
            for arc in range(reverse.start[head], reverse.start[head + 1]):
                tail = reverse.heads[arc]
                if low[tail] < level - 1 and not proof.inside[tail]:
                    low[tail], queue[queued] = level - 1, tail
                    queued += 1


def likely_homes(low: Array, high: Array) -> Array:
    """For each row, the level that the most columns can take."""
    homes = np.zeros(len(low), np.int64)
    for row, (least, most) in enumerate(zip(low, high, strict=True)):
        size = int(most.max()) + 2
        change = np.bincount(least, minlength=size) - np.bincount(most + 1, minlength=size)
        homes[row] = np.cumsum(change).argmax()
    return homes


def tuned_levels(proof: Proof, homes: Array | None) -> Array:
    """Sources × vertices levels that allow many arcs, found within a fixed amount of work."""
    low, high = extremes(proof)
    if not len(low):
        return low
    outside = np.flatnonzero(~proof.inside)
    if homes is None:
        homes = likely_homes(low[:, outside], high[:, outside])
    levels = np.minimum(np.maximum(low, homes[:, None].astype(np.int32)), high)
    tops = high[:, outside].max(axis=1)
    seats = min(_SEATS, 64 * (1 + _MOST_TABLE_WORDS // int((tops + 5).sum())))
    seated = spread_evenly(outside, seats)
    panel = Panel.empty(len(seated), np.zeros_like(tops), tops, proof.undirected)
    seat(panel, levels.take(seated, axis=1))
    place = np.full(proof.graph.n, -1)
    place[seated] = np.arange(len(seated))
    everyone, words = len(seated) == len(outside), panel.table.shape[1]
    after = np.empty((len(low) + 1, words), np.int64)
    tuning = _Tuning(levels, low, high, place, int(everyone and proof.inside.any()), after)

    each = len(low) * (4 * words + 8 + len(proof.graph.heads) // proof.graph.n)
    state, batch = 1, 1 + SLICE // each
    for _ in range(max(1, min(_WORK // (each * len(outside)), _MOST_SWEEPS))):
        for first in range(0, len(outside), batch):
            state = _sweep(proof, panel, tuning, outside[first : first + batch], state)
    return levels


@inline
def _may_move(proof: Proof, levels: Array, vertex: int, level: int) -> bool:
    """Whether the arcs at a vertex still rise by at most 1. `high` speaks for the members."""
    graph = proof.reverse if level > levels[vertex] else proof.graph
    for arc in range(graph.start[vertex], graph.start[vertex + 1]):
        other = graph.heads[arc]
        gap = (level - levels[other]) * (level - levels[vertex])
        if gap > 1 and not proof.inside[other]:
            return False
    return True


@kernel
def _sweep(proof: Proof, panel: Panel, tuning: _Tuning, vertices: Array, state: int) -> int:
    """Move each vertex by a level in each row, unless that loses partners. A move that gains
    nothing may open the way for another. Returns the state of the generator that breaks ties.

    At row j, `after[j + 1]` holds the seats that the later rows allow, and `after[0]` the earlier.
    """
    table, levels, after = panel.table, tuning.levels, tuning.after
    rows, words = len(levels), table.shape[1]
    for vertex in vertices:
        for word in range(words):
            after[rows, word] = after[0, word] = -1
        for row in range(rows - 1, 0, -1):
            line = panel.zero[row] + levels[row, vertex]
            for word in range(words):
                after[row, word] = after[row + 1, word] & table[line, word]
        for row in range(rows):
            now, zero, state = int(levels[row, vertex]), panel.zero[row], draw(state)
            best, side = now, 1 - 2 * (state & 1)
            most: Any = -((state >> 1) & 1)
            for level in (now + side, now - side):
                within = tuning.low[row, vertex] <= level <= tuning.high[row, vertex]
                if within and _may_move(proof, levels[row], vertex, level):
                    gain = tuning.reward * (np.int64(level == 1) - np.int64(now == 1))
                    for word in range(words):
                        others = after[0, word] & after[row + 1, word]
                        gain += popcount(others & table[zero + level, word])
                        gain -= popcount(others & table[zero + now, word])
                    if gain > most:
                        best, most = level, gain
            if best != now and tuning.place[vertex] >= 0:
                move(panel, row, tuning.place[vertex], min(best, now))
            levels[row, vertex] = best
            for word in range(words):
                after[0, word] &= table[zero + best, word]
    return state

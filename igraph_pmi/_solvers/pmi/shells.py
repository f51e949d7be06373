"""A beam search that needs no table, for graphs too large for one. It proves no upper bound.

A state gives each leader the number of its balls that are still uncovered. Only points on the
outermost *shell* of such a ball are looked at, and of each shell the one that covers the fewest
balls. At width 1 this is the shell greedy.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import EXCESS_STEP, excess, prefetch
from igraph_pmi._solvers.jit import SLICE, inline, kernel
from igraph_pmi._solvers.pmi.points import farthest
from igraph_pmi._support.arrays import UNREACHABLE, Array


class Shells(NamedTuple):
    """Leader j has `counts[j]` shells, and shell r is `members[j, first[j, r]:first[j, r + 1]]`.

    `levels[i, j]` is the shell that point i lies on, or `counts[j]` if j does not reach it.
    """

    levels: Array
    members: Array
    first: Array
    counts: Array

    @classmethod
    def of(cls, points: Array, spare: int = 0, reach: int = 0) -> "Shells":
        """The shells of a leaders × points matrix, with room for `spare` leaders of that reach."""
        m, n = len(points) + spare, points.shape[1]
        padded = -(-m // EXCESS_STEP) * EXCESS_STEP
        shells = cls(
            np.zeros((n, padded), np.int32),
            np.empty((m, n), np.uint32),
            np.empty((m, max(reach, farthest(points)) + 3), np.int32),
            np.zeros(padded, np.int32),
        )
        for leader, row in enumerate(points):
            shells.place(leader, row)
        return shells

    @staticmethod
    def bytes_for(leaders: int, points: int) -> int:
        return 4 * points * (2 * leaders + EXCESS_STEP)

    @property
    def pass_work(self) -> int:
        return pass_work(*self.members.shape)

    def place(self, leader: int, row: Array) -> None:
        """Make `row` the distances of that leader."""
        _sort_into_shells(self, leader, np.ascontiguousarray(row), np.empty_like(self.first[0]))


def pass_work(leaders: int, points: int) -> int:
    """About the work of looking at each point once from each leader's shells."""
    return leaders * points * (16 + leaders // 4)


class _Front(NamedTuple):
    """Two layers of states, in the two halves of each array, and the trail that led to them.

    No point on the outermost shell of leader j covers fewer than `least[s, j]` balls of state s,
    and `cheapest[j]` is the best of that shell for the state in hand. `sizes` counts the balls
    left, and is -1 in an empty slot. The last row of `radii` holds the child in hand.
    """

    radii: Array
    least: Array
    sizes: Array
    cheapest: Array
    parents: Array
    points: Array


def shell_beam(shells: Shells, width: int, spend: Callable[[int], None] | None = None) -> Array:
    """A sequence of points. `spend` is told of the work as it is done, and may raise to stop it."""
    radii, least = np.zeros((2, 2 * width + 1, len(shells.counts)), np.int32)
    sizes = np.full(2 * width, -1, np.int64)
    radii[0], sizes[0] = shells.counts, shells.counts.sum()
    parents, points = np.empty((2, min(sizes[0], len(shells.levels)) + 1, width), np.int32)
    front = _Front(radii, least, sizes, np.empty(len(shells.members), np.int64), parents, points)
    turn, ended = 0, False
    while not ended:
        turn, work, ended = _advance(shells, front, turn)
        if spend is not None:
            spend(work)
    depth = turn // width
    state, sequence = int(sizes.reshape(2, width)[depth % 2].argmax()), np.empty(depth, np.int64)
    if width == 1:
        sequence[::-1] = points[:depth, 0]
        return sequence
    for layer in range(depth):
        sequence[layer], state = points[depth - 1 - layer, state], parents[depth - 1 - layer, state]
    return sequence


@kernel
def _sort_into_shells(shells: Shells, leader: int, row: Array, level_at: Array) -> None:
    """A counting sort that skips the distances which no point has."""
    first, beyond = shells.first[leader], len(level_at) - 1
    for distance in range(len(level_at)):
        level_at[distance] = 0
    for point in range(len(row)):
        level_at[row[point] if row[point] < beyond else beyond] += 1
    count = placed = first[0] = 0
    for distance in range(len(level_at)):
        first[count + 1] = placed  # the shell's start, which filling it moves to its end
        placed += level_at[distance]
        level_at[distance], count = count, count + (level_at[distance] > 0)
    shells.counts[leader] = level_at[beyond]
    for point in range(len(row)):
        level = level_at[row[point] if row[point] < beyond else beyond]
        shells.levels[point, leader] = level
        shells.members[leader, first[level + 1]] = point
        first[level + 1] += 1


@inline
def _scan_shells(shells: Shells, front: _Front, state: int, too_dear: int) -> int:
    """Find the cheapest point of each shell that may have one below `too_dear`, or else -1.

    A point that covers one ball is as good as any, so it ends the scan and stands alone.
    """
    levels, members, first = shells.levels, shells.members, shells.first
    radii, least, cheapest = front.radii, front.least, front.cheapest
    seen = 0
    for leader in range(len(members)):
        cheapest[leader] = -1
    for leader in range(len(members)):
        radius = radii[state, leader]
        if radius == 0 or least[state, leader] >= too_dear:
            continue
        lowest, end = UNREACHABLE, first[leader, radius]
        for place in range(first[leader, radius - 1], end):
            if place + 16 < end:
                prefetch(levels, members[leader, place + 16] * levels.shape[1])
            cost = excess(radii, state, levels, members[leader, place])
            seen += 1
            if cost < lowest:
                lowest, cheapest[leader] = cost, members[leader, place]
                if cost == 1:
                    break
        least[state, leader] = lowest
        if lowest == 1:
            for other in range(leader):
                cheapest[other] = -1
            break
        if len(front.sizes) == 2 and lowest < too_dear:
            too_dear = lowest
    return seen


@inline
def _smallest(sizes: Array, begin: int, end: int) -> int:
    smallest = begin
    for slot in range(begin, end):
        smallest = slot if sizes[slot] < sizes[smallest] else smallest
    return smallest


@inline
def _place_for_child(front: _Front, begin: int, end: int) -> int:
    """Empty the slots that the child contains, and find it one; -1 if another contains it."""
    radii, sizes, child = front.radii, front.sizes, len(front.sizes)
    for slot in range(begin, end):
        if sizes[slot] >= 0:
            if excess(radii, child, radii, slot) == 0:
                return -1
            if excess(radii, slot, radii, child) == 0:
                sizes[slot] = -1
    return _smallest(sizes, begin, end)


@kernel
def _advance(shells: Shells, front: _Front, turn: int) -> tuple[int, int, bool]:
    """Expand state `turn % width` of layer `turn // width`, and those after it.

    Returns the next turn, the work done, and whether no layer follows that turn's.
    """
    levels, radii, least, sizes = shells.levels, front.radii, front.least, front.sizes
    width, child, padded, work = len(sizes) // 2, len(sizes), radii.shape[1], 0
    while work < SLICE:
        depth, parent = turn // width, turn % width
        state, begin = depth % 2 * width + parent, (depth + 1) % 2 * width
        if parent == 0:
            any_left = False
            for slot in range(width):
                any_left |= sizes[state + slot] > 0
                sizes[begin + slot] = -1
            if not any_left:
                return turn, work, True
        turn, work = turn + 1, work + 2
        if sizes[state] <= 0:
            continue
        too_dear = sizes[state] - sizes[_smallest(sizes, begin, begin + width)]
        work += width + _scan_shells(shells, front, state, too_dear) * (8 + padded // 4)
        for leader in range(len(front.cheapest)):
            point, cost = front.cheapest[leader], least[state, leader]
            if point < 0 or cost >= too_dear:
                continue
            work += width * (4 + padded // 4) + 2 * padded
            for chain in range(padded):
                radius, level = radii[state, chain], levels[point, chain]
                radii[child, chain] = level if level < radius else radius
            slot = _place_for_child(front, begin, begin + width)
            if slot >= 0:
                for chain in range(padded):
                    moved = radii[child, chain] != radii[state, chain]
                    least[slot, chain] = 0 if moved else least[state, chain] - cost
                    radii[slot, chain] = radii[child, chain]
                sizes[slot] = sizes[state] - cost
                front.parents[depth, slot - begin] = parent
                front.points[depth, slot - begin] = point
                too_dear = sizes[state] - sizes[_smallest(sizes, begin, begin + width)]
    return turn, work, False

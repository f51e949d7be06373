"""Shrinking the table without changing the length of its longest sequence.

A ball that is a union of other balls is never needed: a point that is the first to cover it is
also the first to cover one of those. Likewise a point is never needed if each ball that it covers
is covered by another point that covers nothing more.
"""

import math
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import excess, prefetch
from igraph_pmi._solvers.jit import SLICE, kernel
from igraph_pmi._solvers.pmi.greedy import greedy
from igraph_pmi._solvers.pmi.policy import SearchPolicy
from igraph_pmi._solvers.pmi.shells import Shells
from igraph_pmi._support.arrays import UNREACHABLE, Array
from igraph_pmi._support.budget import Budget

# What the interpreter spends on a round, in the kernels' units.
_ROUND_WORK = 150_000


class Reduced(NamedTuple):
    """A longest sequence is `front`, followed by a longest one of the distinct `points`.

    Those stand for the points `rest`, and their distances need not be the graph's.
    """

    front: Array
    rest: Array
    points: Array

    def sequence(self, found: Array) -> Array:
        """The whole sequence, from one of the `points`."""
        return np.concatenate((self.front, self.rest[found]))

    def without(self, front: Array) -> "Reduced":
        """Move points that can go first to the front."""
        kept = np.ones(len(self.rest), bool)
        kept[front] = False
        return Reduced(self.sequence(front), self.rest[kept], self.points.compress(kept, axis=1))


def reduce(problem: Reduced, budget: Budget, policy: SearchPolicy) -> Reduced:
    """Drop needless balls and points, and move what that leaves alone in a ball to the front."""
    while problem.points.size:
        m, before = problem.points.shape
        shells = Shells.of(problem.points)
        budget.spend(_ROUND_WORK + shells.pass_work)
        needed = _needed_points(shells, budget, policy)
        leader = 0
        while leader < m:
            leader, work = _drop_unions(shells, leader, _Sweep.of(shells))
            budget.spend(work)
        counts, points = shells.counts[:m], np.ascontiguousarray(shells.levels[needed, :m].T)
        del shells
        points[points == counts[:, None]] = UNREACHABLE
        problem = Reduced(problem.front, problem.rest[needed], points[counts > 0])
        if len(problem.rest) == before:
            break
        front = greedy(problem.points).safe_start()
        problem = problem.without(front)
        if not len(front) or len(problem.rest) > (1 - policy.least_removed_fraction) * before:
            break
    return problem


def _needed_points(shells: Shells, budget: Budget, policy: SearchPolicy) -> Array | slice:
    """Marks the points that are needed. If that would take too long, it gives all the points."""
    m, n = shells.members.shape
    most = max(shells.pass_work, min(policy.comparing_work, budget.work_left / 8))
    needed, room = np.zeros(n, bool), np.empty(n, np.uint32)
    step, leader, shell, spent = int(min(SLICE, most / 16)) + 1, 0, 0, 0
    while leader < m:
        leader, shell, work = _mark_needed(shells, leader, shell, step, needed, room)
        budget.spend(work)
        spent += work
        done = (leader + shells.first[leader, shell] / n) / m if leader < m else math.inf
        if shell < 0 or spent > 2 * step + most * done:
            return slice(None)
    return needed


@kernel
def _mark_needed(
    shells: Shells, leader: int, shell: int, step: int, needed: Array, best: Array
) -> tuple[int, int, int]:
    """Mark the points of each shell that no other of it equals or passes in every distance.

    Returns where to go on after `step` of work, and the work; -1 for a shell that takes far more.
    """
    levels, work, each = shells.levels, 0, 4 + shells.levels.shape[1] // 8
    while leader < len(shells.members) and work < step:
        if shell == shells.counts[leader]:
            leader, shell = leader + 1, 0
            continue
        count = 0
        for place in range(shells.first[leader, shell], shells.first[leader, shell + 1]):
            point, passed, kept = shells.members[leader, place], count, 0
            while passed and excess(levels, point, levels, best[passed - 1]):
                passed -= 1
            work += each * (4 + count - passed)
            if not passed:
                for other in range(count):
                    best[kept] = best[other]
                    kept += excess(levels, best[other], levels, point) > 0
                best[kept], count, work = point, kept + 1, work + each * count
            if work > 8 * step:
                return leader, -1, work
        for other in range(count):
            needed[best[other]] = True
        shell += 1
    return leader, shell, work


class _Sweep(NamedTuple):
    """The largest ball of each leader that avoids all points swept, and which shells must stay."""

    inside: Array
    stays: Array

    @classmethod
    def of(cls, shells: Shells) -> "_Sweep":
        return cls(np.empty((1, len(shells.counts)), np.int32), np.empty_like(shells.first[0]))


@kernel
def _drop_unions(shells: Shells, leader: int, sweep: _Sweep) -> tuple[int, int]:
    """Renumber a leader's levels without the balls that are unions of those still there.

    It sweeps inwards. A ball stays if a point of its shell lies in no other ball inside it.
    Returns the next leader, and the work. A leader's `first` is of no use afterwards.
    """
    levels, members, inside, work = shells.levels, shells.members, sweep.inside, 0
    n, padded = levels.shape
    while leader < len(members) and work < SLICE:
        count = shells.counts[leader]
        for chain in range(padded):
            inside[0, chain] = shells.counts[chain]
        for shell in range(count, -1, -1):
            begin = shells.first[leader, shell]
            end = shells.first[leader, shell + 1] if shell < count else n
            sweep.stays[shell] = 0
            for place in range(begin, end):
                if excess(inside, 0, levels, members[leader, place]) == 1:
                    sweep.stays[shell] = 1
                    break
            for place in range(end - 1, begin - 1, -1):
                point = members[leader, place]
                prefetch(levels, members[leader, place - 16 if place > 16 else 0] * padded)
                if excess(inside, 0, levels, point):
                    for chain in range(padded):
                        level = levels[point, chain]
                        inside[0, chain] = level if level < inside[0, chain] else inside[0, chain]
        kept = 0
        for shell in range(count + 1):
            sweep.stays[shell], kept = kept, kept + sweep.stays[shell]
        for point in range(n):
            levels[point, leader] = sweep.stays[levels[point, leader]]
        shells.counts[leader] = sweep.stays[count]
        leader, work = leader + 1, work + n * (12 + padded // 4)
    return leader, work

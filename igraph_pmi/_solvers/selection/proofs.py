"""The barrier bound of a set of leaders, as far as the limits allow."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.barrier import Barrier
from igraph_pmi._solvers.pmi.longest import Found, longest
from igraph_pmi._solvers.pmi.points import witnesses
from igraph_pmi._solvers.pmi.search import Effort
from igraph_pmi._solvers.selection.costs import can_afford, solving_work, traversal_work
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, distances_fit


class Proof(NamedTuple):
    """The barrier bound of `barrier.leaders`: the targets in their derived set, and the `rest`.

    The rest is empty unless it was `searched`.
    """

    barrier: Barrier
    rest: Found
    bound: int
    searched: bool

    @property
    def sequence(self) -> Array:
        return np.concatenate((self.barrier.members, self.rest.sequence))


def proving_work(problem: Problem, leaders: int) -> int:
    """What `prove` costs apart from its search, for leaders that force little."""
    return leaders * traversal_work(problem.graph) // 3 + solving_work(leaders, problem.points)


def prove(
    problem: Problem, leaders: Array, clock: Clock, effort: Effort, hint: Array | None = None
) -> Proof:
    """`effort` speaks of the whole bound. It starts from those steps of `hint` that still hold."""
    barrier = Barrier(problem.graph, problem.reverse, leaders)
    derived, outside = len(barrier.members_among(problem.targets)), barrier.outside(problem.targets)
    needless = not len(outside) or derived >= effort.enough
    fits = distances_fit(len(leaders), problem.graph.n)
    if needless or not fits or not can_afford(clock, proving_work(problem, len(barrier.boundary))):
        return Proof(barrier, Found(outside[:0], outside[:0], len(outside)), derived, needless)
    distances, start = barrier.distances, None
    if hint is not None:
        start = hint[np.isin(hint, outside)]
        start = start[witnesses(distances, start) >= 0]
    effort = effort.after(derived)
    rest = longest(distances, problem.method, clock, start=start, among=outside, effort=effort)
    return Proof(barrier, rest, derived + len(rest.sequence), True)

"""The barrier bound of a set of leaders, as far as the limits allow."""

import math
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.barrier import Barrier
from igraph_pmi._solvers.bounds.forcing import Forcing
from igraph_pmi._solvers.pmi.longest import Found, longest
from igraph_pmi._solvers.pmi.points import witnesses
from igraph_pmi._solvers.pmi.policy import DEFAULT_POLICY
from igraph_pmi._solvers.selection.leaders import Leaders
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget
from igraph_pmi._support.limits import distances_fit


class BarrierBound(NamedTuple):
    """The `bound` of `barrier.leaders`: the targets in their derived set, and the `rest`.

    The rest is empty if the search was `skipped` for want of time or memory.
    """

    barrier: Barrier
    rest: Found
    bound: int
    skipped: bool = False

    @property
    def sequence(self) -> Array:
        return np.concatenate((self.barrier.members, self.rest.sequence))


def proving_work(problem: Problem, leaders: int) -> int:
    """What `barrier_bound` costs apart from its search, for leaders that force little."""
    return leaders * problem.graph.size + problem.setup_work(leaders)


def barrier_bound(
    problem: Problem,
    leaders: Array,
    budget: Budget,
    work: float,
    *,
    hint: Array | None = None,
    floor: int = 0,
    enough: float = math.inf,
) -> BarrierBound:
    """The search starts from those steps of `hint` that still hold, and "auto" spends `work`.

    `floor` and `enough` are as for `longest`, and count the derived set too.
    """
    barrier = Barrier(problem.graph, problem.reverse, leaders)
    derived, outside = len(barrier.members_among(problem.targets)), barrier.outside(problem.targets)
    nothing = Found(outside[:0], outside[:0], len(outside))
    if not len(outside) or derived >= enough:
        return BarrierBound(barrier, nothing, derived)
    affordable = problem.can_afford(proving_work(problem, len(barrier.boundary)), budget)
    if not (affordable and distances_fit(len(leaders), problem.graph.n)):
        return BarrierBound(barrier, nothing, derived, skipped=True)
    distances, start = barrier.distances, None
    if hint is not None:
        start = hint[np.isin(hint, outside)]
        start = start[witnesses(distances, start) >= 0]
    if problem.method == "auto":
        budget = budget.part(work=DEFAULT_POLICY.scaled(work, distances.size))
    floor, enough = floor - derived, enough - derived
    rest = longest(
        distances, problem.method, budget, start=start, among=outside, floor=floor, enough=enough
    )
    return BarrierBound(barrier, rest, derived + len(rest.sequence))


def bounds_after_each(problem: Problem, leaders: Array, last: int, budget: Budget) -> list[int]:
    """A lower bound for the first leader, the first two, and so on, rising to the `last`.

    Each is the best of zero forcing and, while the work lasts, the distance and barrier bounds.
    """
    forcing, sizes = Forcing(problem.graph, problem.reverse), np.zeros(len(leaders), np.int64)
    for done in range(len(leaders)):
        forcing.add(leaders[done : done + 1])
        sizes[done] = forcing.size
    bounds = problem.target_marks()[forcing.members].cumsum()[sizes - 1]

    work = problem.policy.earlier_bounds_work
    count = min(int(min(work, budget.affordable_work / 2) // problem.placing_work), len(leaders))
    if distances_fit(2 * count, problem.graph.n):
        placed = Leaders(problem, count)
        placed.add_all(leaders[:count], budget, work / 2)
        bounds[:count] = np.maximum(bounds[:count], placed.bounds())

    proving = budget.part(work=work)
    for count in range(1, len(leaders)):
        proving.charge(proving_work(problem, count))
        if proving.exhausted:
            break
        found = barrier_bound(problem, leaders[:count], budget, work / len(leaders))
        bounds[count - 1] = max(bounds[count - 1], found.bound)
    bounds[-1:] = last
    return list(np.minimum(np.maximum.accumulate(bounds), last).tolist())

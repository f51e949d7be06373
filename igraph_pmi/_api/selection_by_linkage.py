"""The objective "lower": improving a selection by the best of all the lower bounds."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from igraph_pmi._api.linkage import best_paths
from igraph_pmi._api.lower_bounds import lower_bounds
from igraph_pmi._api.wrapping import barrier_sequence
from igraph_pmi._graphs.network import Network
from igraph_pmi._results import Linkage, PMISequence
from igraph_pmi._results.linkage import checked_linkage
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

if TYPE_CHECKING:
    from igraph_pmi._solvers.selection.problem import Problem


class Chosen(NamedTuple):
    """Leaders as positions, with the bound after each. The longer proof gives the last bound."""

    leaders: Array
    bounds: list[int]
    sequence: PMISequence
    linkage: Linkage | None = None


def improved(
    network: Network, problem: "Problem", chosen: Chosen, target: int | None, budget: Budget
) -> Chosen:
    """As many leaders that prove more or, given a `target`, fewer leaders that reach it.

    If it finds none, it keeps the leaders, with all that `controllability` proves of them.
    """
    from igraph_pmi._solvers.bounds.barrier import Barrier
    from igraph_pmi._solvers.linkage.state import size_of
    from igraph_pmi._solvers.selection.barrier_bound import barrier_bound, bounds_after_each
    from igraph_pmi._solvers.selection.linkages import LinkageSelection

    problem, policy, targets = problem._replace(method="auto"), problem.policy, problem.targets
    leaders, earlier = chosen.leaders, chosen.bounds
    barrier = Barrier(problem.graph, problem.reverse, leaders)
    part = budget.untimed_part(time=policy.preparing_time)
    rest = lower_bounds(
        network, barrier, "auto", part, targets, past_memory=True, given=chosen.sequence
    ).last
    sequence = barrier_sequence(network, barrier, rest, "auto", targets=targets)
    search, linkage = LinkageSelection(problem), None
    paths: list[list[int]] = []

    if targets is None:  # a linkage says nothing of targets
        reached = int(barrier.reachable.sum())
        paths = best_paths(network, barrier, None, part, lower=len(sequence), upper=reached)
        proved, part = max(len(sequence), size_of(paths)), budget.part(time=policy.linkage_time)
        if target is None:
            better = search.larger(paths, proved, part)
        else:
            better = search.fewer(paths, target, part)
        if better is not None:
            paths, leaders, earlier = better, np.array([path[0] for path in better]), []
            found = barrier_bound(problem, leaders, budget.part(time=0.5), policy.search_work)
            sequence = barrier_sequence(network, found.barrier, found.rest, "auto")
        linkage = checked_linkage(network, paths)

    last = max(len(sequence), size_of(paths))
    bounds = np.array(bounds_after_each(problem, leaders, last, budget.part(time=0.5)), np.int64)
    bounds[: len(earlier)] = np.maximum(bounds[: len(earlier)], earlier)
    for fewer in search.with_fewer_leaders(paths, budget):
        if size_of(fewer) > bounds[len(fewer) - 1]:
            bounds[len(fewer) - 1] = len(checked_linkage(network, fewer))
    # A bound holds for more leaders too.
    bounds = np.minimum(np.maximum.accumulate(bounds), last)
    return Chosen(leaders, bounds.tolist(), sequence, linkage)

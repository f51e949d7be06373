"""The three searches of a report: for the distance, the combined and the barrier bound.

Outside the derived set, a sequence for one of these bounds is also a sequence for the next. So each
search starts from what the one before found, and the three bounds never fall.
"""

import math
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.barrier import Barrier
from igraph_pmi._solvers.distances import rows_that_fit
from igraph_pmi._solvers.pmi.graphs import Graph, has_few_followers, leaders_first, longest_in
from igraph_pmi._solvers.pmi.longest import Found, longest
from igraph_pmi._solvers.pmi.points import witnesses
from igraph_pmi._solvers.pmi.policy import DEFAULT_POLICY, SearchPolicy
from igraph_pmi._solvers.pmi.shells import pass_work
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget
from igraph_pmi._support.limits import distances_fit


class Lower(NamedTuple):
    """The sequence for the distance bound, and outside the derived set those for the other two.

    `last` is a sequence for distances that avoid the derived set; its witnesses may be left out.
    """

    pmi: Array
    combined: Array
    last: Found

    def with_known(self, known: Array, barrier: Barrier, targets: Array | None) -> "Lower":
        """`last` becomes those steps of `known` that hold, if they are more. Nothing is trusted."""
        rest = known[np.isin(known, barrier.outside(targets))]
        rest = rest[witnesses(barrier.distances, rest) >= 0]
        if len(rest) <= len(self.last.sequence):
            return self
        return self._replace(last=Found.checked(barrier.distances, rest, self.last.upper))

    def cut_to(self, most: int, barrier: Barrier) -> "Lower":
        """The sequences with only their first `most` vertices outside the derived set."""
        inside, last = barrier.inside[self.pmi], self.last
        return Lower(
            self.pmi[inside | ((~inside).cumsum() <= most)],
            self.combined[:most],
            last._replace(sequence=last.sequence[:most], witnesses=last.witnesses[:most]),
        )


class DistanceBoundStopped(Exception):
    """The first search met a limit. It had `found` this, for those `distances`."""

    def __init__(self, distances: Array, found: Found) -> None:
        self.distances, self.found = distances, found


def three_bounds(
    graph: Graph,
    barrier: Barrier,
    method: str,
    budget: Budget,
    targets: Array | None,
    policy: SearchPolicy = DEFAULT_POLICY,
) -> tuple[Lower, int]:
    """The sequences, and the least number of leaders that memory allowed a search to start from.

    Unless the method is "auto", the leaders' distances must fit in memory.
    """

    def share(searches_left: int, work: float = math.inf) -> Budget:
        # Only "auto" can settle for what a share of the time gives.
        return budget.part(work=work, time=1 / searches_left) if method == "auto" else budget

    n, leaders, boundary = graph.n, barrier.leaders, barrier.boundary
    forced = len(barrier.members) > len(leaders)
    first = share(3 if forced else 2)
    pmi, searched_from = _distance_bound(graph, leaders, method, first, targets, policy)
    combined, outside = barrier.outside(pmi), barrier.outside(targets)
    if not len(boundary):
        return Lower(pmi, combined, Found(combined, combined, 0)), searched_from

    work = math.inf
    if n > policy.later_search_vertices and not budget.timed:
        work = policy.later_search_passes * pass_work(len(boundary), len(outside))

    def search(distances: Array, budget: Budget, start: Array | None) -> Found:
        return longest(distances, method, budget, start=start, among=outside, policy=policy)

    if distances_fit(len(boundary), n):
        stopped = None
        if forced:
            found = search(graph.digraph.distances(boundary), share(2, work), combined)
            combined, stopped = found.sequence, found.stopped
        last = search(barrier.distances, share(1, work), combined)
        last = last._replace(stopped=stopped or last.stopped)
    else:
        # These sources may not witness the earlier sequence, so the search starts afresh.
        sources = boundary[: rows_that_fit(len(boundary), n)]
        found = search(graph.digraph.distances(sources, barrier.inside), share(1, work), None)
        last = Found(max(found.sequence, combined, key=len), combined[:0], len(outside))
        searched_from = len(sources)
    return Lower(pmi, combined, last), searched_from


def _distance_bound(
    graph: Graph,
    leaders: Array,
    method: str,
    budget: Budget,
    targets: Array | None,
    policy: SearchPolicy,
) -> tuple[Array, int]:
    """A sequence, and the number of leaders that it was searched from."""
    large = len(leaders) * graph.n > policy.reversed_search_distances
    backwards = large and has_few_followers(graph.n, leaders, targets)
    if method == "auto" and (backwards or not distances_fit(len(leaders), graph.n)):
        result = leaders_first(graph, leaders, budget, targets, policy)
        return result.sequence, result.searched_from
    distances = graph.digraph.distances(leaders)
    found = longest_in(graph, distances, method, budget, targets, policy)
    if found.stopped:
        raise DistanceBoundStopped(distances, found)
    return found.sequence, len(leaders)

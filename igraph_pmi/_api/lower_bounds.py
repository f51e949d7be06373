"""The chain of searches from the distance bound to the barrier bound."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from igraph_pmi._api.pmi import longest_in
from igraph_pmi._api.wrapping import barrier_sequence, plain_sequence, stopped_at
from igraph_pmi._graphs.network import Network
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, distances_fit, require_distances_fit

if TYPE_CHECKING:
    from igraph_pmi._solvers.bounds.barrier import Barrier
    from igraph_pmi._solvers.pmi.longest import Found

# Beyond this many distances, a few followers are searched from instead of very many leaders.
_MANY_DISTANCES = 10_000_000
# Beyond this many vertices the default's later searches, which start from what the first found,
# get only the work of a pass on shells.
_MANY_VERTICES = 30_000


class Lower(NamedTuple):
    """The sequence for the distance bound, and outside the derived set those for the other two.

    `last` is a sequence of `Barrier.distances`.
    """

    pmi: Array
    combined: Array
    last: "Found"


def lower_bounds(
    network: Network, barrier: "Barrier", method: str, clock: Clock, targets: Array | None = None
) -> Lower:
    """Up to three searches, each from what the one before found outside the derived set."""
    from igraph_pmi._solvers.pmi.longest import Found, longest
    from igraph_pmi._solvers.pmi.search import Effort
    from igraph_pmi._solvers.pmi.shells import pass_work

    def turn(searches_left: int) -> Clock:
        # Only "auto" can settle for what a share of the time gives.
        return clock.share(searches_left if method == "auto" else 1)

    forced = len(barrier.members) > len(barrier.leaders)
    pmi = _distance_bound(network, barrier.leaders, method, turn(2 + forced), targets)
    rest, outside, limit = barrier.outside(pmi), barrier.outside(targets), None
    if not len(barrier.boundary):
        return Lower(pmi, rest, Found(rest, rest, 0))
    searchable = distances_fit(len(barrier.boundary), network.n)
    if not (searchable and distances_fit(len(barrier.leaders), len(outside))):
        return Lower(pmi, rest, Found(rest, rest, len(outside)))
    brief = method == "auto" and clock.time_limit is None and network.n > _MANY_VERTICES
    effort = Effort(3 * pass_work(len(barrier.boundary), len(outside)), width=1) if brief else None
    if forced:
        distances = network.digraph.distances(barrier.boundary)
        found = longest(distances, method, turn(2), start=rest, among=outside, effort=effort)
        rest, limit = found.sequence, found.stopped
        del distances
    last = longest(barrier.distances, method, turn(1), start=rest, among=outside, effort=effort)
    if limit := limit or last.stopped:
        raise stopped_at(limit, barrier_sequence(network, barrier, last, method, targets=targets))
    return Lower(pmi, rest, last)


def _distance_bound(
    network: Network, leaders: Array, method: str, clock: Clock, targets: Array | None
) -> Array:
    if method == "auto" and len(leaders) * network.n > _MANY_DISTANCES:
        sequence = _among_many_leaders(network, leaders, clock, targets)
        if sequence is not None:
            return sequence
    require_distances_fit(len(leaders), network.n)
    distances = network.digraph.distances(leaders)
    found = longest_in(network, distances, method, clock, targets)
    if found.stopped:
        best = plain_sequence(network, leaders, distances, found, method, targets=targets)
        raise stopped_at(found.stopped, best)
    return found.sequence


def _among_many_leaders(
    network: Network, leaders: Array, clock: Clock, targets: Array | None
) -> Array | None:
    """The leaders can go first in any sequence, so only the followers' distances are needed."""
    from igraph_pmi._solvers.pmi.longest import longest

    counted = np.arange(network.n) if targets is None else targets
    first, followers = np.intersect1d(counted, leaders), np.setdiff1d(counted, leaders)
    if 2 * len(followers) < len(leaders) and distances_fit(len(followers), network.n):
        distances = network.reverse_digraph.distances(followers).T[leaders]
        return np.concatenate((first, followers[longest(distances, "auto", clock).sequence]))
    return None if distances_fit(len(leaders), network.n) else first

"""The lower bounds that rest on distances, with the errors and warnings that users get."""

from typing import TYPE_CHECKING

import numpy as np

from igraph_pmi._api.pmi import warn_of_memory
from igraph_pmi._api.wrapping import barrier_sequence, plain_sequence, stopped_at
from igraph_pmi._graphs.network import Network
from igraph_pmi._results import PMISequence
from igraph_pmi._results.stored import Mismatch, Names
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget
from igraph_pmi._support.limits import distances_fit, require_distances_fit

if TYPE_CHECKING:
    from igraph_pmi._solvers.bounds.barrier import Barrier
    from igraph_pmi._solvers.pmi.lower_bounds import Lower


def lower_bounds(
    network: Network,
    barrier: "Barrier",
    method: str,
    budget: Budget,
    targets: Array | None = None,
    *,
    past_memory: bool = False,
    given: object = None,
) -> "Lower":
    """The sequences for the distance, the combined and the barrier bound.

    A caller that never needs `barrier.distances` says `past_memory`. Other callers get no vertex
    outside the derived set where those distances do not fit in memory. `given` is what the
    user gave as leaders. If that is a result whose sequence holds here, "auto" proves no less.
    """
    from igraph_pmi._solvers.pmi.graphs import most_vectors
    from igraph_pmi._solvers.pmi.lower_bounds import DistanceBoundStopped, three_bounds

    leaders = barrier.leaders
    if method != "auto":
        require_distances_fit(len(leaders), network.n)
    most = 0
    if past_memory or distances_fit(len(barrier.boundary), network.n):
        most = most_vectors(network.digraph, len(leaders), budget)
    try:
        lower, searched_from = three_bounds(network, barrier, method, budget, targets)
    except DistanceBoundStopped as stop:
        best = plain_sequence(network, leaders, stop.distances, stop.found, method, targets=targets)
        raise stopped_at(str(stop.found.stopped), best) from None
    if lower.last.stopped:
        best = barrier_sequence(network, barrier, lower.last, method, targets=targets)
        raise stopped_at(lower.last.stopped, best)
    if method == "auto" and distances_fit(len(barrier.boundary), network.n):
        proved = len(barrier.members_among(targets)) + len(lower.last.sequence)
        if (known := _longer_sequence(network, given, proved)) is not None:
            lower = lower.with_known(known, barrier, targets)
    if cut := len(lower.last.sequence) > most:
        lower = lower.cut_to(most, barrier)
    if len(lower.last.sequence) < lower.last.upper:
        warn_of_memory(network.n, len(leaders), searched_from, cut=cut)
    return lower


def _longer_sequence(network: Network, given: object, length: int) -> Array | None:
    """The vertices of a result's sequence as positions in this graph, if they are more."""
    sequence = getattr(given, "sequence", given)
    if not isinstance(sequence, PMISequence) or len(sequence) <= length:
        return None
    try:
        own = Names(network).resolve(sequence._origin.plain(sequence.vertices))
    except Mismatch:
        return None
    return np.array(list(network.adapter.resolve(list(own))), np.int64)

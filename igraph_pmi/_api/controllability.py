"""Zero forcing, and the report that brackets the steerable dimension from both sides."""

from collections.abc import Hashable
from typing import TYPE_CHECKING

import numpy as np

from igraph_pmi._api.pmi import longest_in
from igraph_pmi._api.wrapping import barrier_sequence, plain_sequence, stopped_at
from igraph_pmi._graphs.network import Network
from igraph_pmi._results import Controllability
from igraph_pmi._support.arguments import METHODS, require_choice
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, require_distances_fit

if TYPE_CHECKING:
    from igraph_pmi._solvers.bounds.barrier import Barrier


def derived_set(g: object, leaders: object, *, mode: str = "out") -> list[Hashable]:
    """The vertices that zero forcing reaches from the leaders, in the graph's order.

    The leaders start black, and a black vertex with exactly one white out-neighbour turns it
    black. Each member can be steered on its own, whatever the weights. Takes linear time.

    Examples
    --------
    >>> ig.Graph([(0, 1), (1, 2), (2, 3), (2, 4)]).derived_set(0)
    [0, 1, 2]
    """
    network = Network(g, mode)
    return list(network.vertices(np.flatnonzero(_derive(network, leaders)[1].inside)))


def zero_forcing_bound(g: object, leaders: object, *, mode: str = "out") -> int:
    """The size of `derived_set`: a lower bound on the dimension that the leaders can steer.

    Examples
    --------
    >>> ig.Graph.Ring(8).zero_forcing_bound([0, 1])
    8
    """
    return len(_derive(Network(g, mode), leaders)[1].members)


def _derive(network: Network, leaders: object) -> tuple[Array, "Barrier"]:
    from igraph_pmi._solvers.bounds.barrier import Barrier

    chosen = network.resolve(leaders)
    network.warn_of_weights()
    return chosen, Barrier(network.digraph, network.reverse_digraph, chosen)


def controllability(
    g: object,
    leaders: object,
    *,
    mode: str = "out",
    method: str = "auto",
    time_limit: float | None = None,
) -> Controllability:
    """Proven lower and upper bounds on the dimension that can be steered whatever the weights.

    The arguments are those of `pmi_sequence`. Up to three searches share `time_limit`.

    Raises
    ------
    LimitExceeded
        If "exact" or "dp" meets the limit of time or memory. Its `best` is a valid sequence.

    Examples
    --------
    >>> report = ig.Graph.Famous("Zachary").controllability([0, 33])
    >>> report.lower, report.upper, report.strongly_controllable
    (7, 27, False)
    """
    from igraph_pmi._solvers.pmi.longest import longest
    from igraph_pmi._solvers.pmi.points import reached

    require_choice("method", method, METHODS)
    with Clock.for_call(time_limit) as clock:

        def turn(searches_left: int) -> Clock:
            # Only "auto" can settle for what a share of the time gives.
            return clock.share(searches_left if method == "auto" else 1)

        network = Network(g, mode)
        chosen, barrier = _derive(network, leaders)
        graph, derived = network.digraph, len(barrier.members)
        require_distances_fit(len(chosen), network.n)
        distances = graph.distances(chosen)
        reachable = reached(distances)
        found = longest_in(network, distances, method, turn(3 if derived > len(chosen) else 2))
        if found.stopped:
            raise stopped_at(
                found.stopped, plain_sequence(network, chosen, distances, found, method)
            )

        # What each search finds outside the derived set is a sequence for the next one too.
        pmi, rest = len(found.sequence), barrier.outside(found.sequence)
        outside = barrier.outside(None)
        if derived > len(chosen):
            distances = graph.distances(barrier.boundary)
            found = longest(distances, method, turn(2), start=rest, among=outside)
            rest = found.sequence
        del distances
        last = longest(barrier.distances, method, turn(1), start=rest, among=outside)

    unreachable = np.flatnonzero(~reachable)
    sequence = barrier_sequence(network, barrier, last, method, others=unreachable)
    if limit := found.stopped or last.stopped:
        raise stopped_at(limit, sequence)
    partition = _partition(network, chosen, reachable, len(sequence))
    return Controllability(
        n=network.n,
        leaders=sequence.leaders,
        pmi=pmi,
        zero_forcing=derived,
        combined=derived + len(rest),
        barrier=len(sequence),
        upper=int(partition.max(initial=-1)) + 1,
        unreachable=network.vertices(unreachable),
        sequence=sequence,
        partition=tuple(partition.tolist()),
    )


def _partition(network: Network, leaders: Array, reachable: Array, lower: int) -> Array:
    """The cell of each reachable vertex, numbered from 0, and -1 for the others."""
    from igraph_pmi._solvers.bounds.partition import almost_equitable_cells

    if lower == np.count_nonzero(reachable):  # there cannot be fewer cells than that
        cells = np.arange(network.n)
    else:
        cells = almost_equitable_cells(network.digraph, network.reverse_digraph, leaders)
    used = np.zeros(network.n + 1, bool)
    used[cells[reachable]] = True
    return np.where(reachable, np.cumsum(used)[cells] - 1, -1)

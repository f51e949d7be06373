"""Driver nodes, from a largest matching."""

import numpy as np

from igraph_pmi._graphs.network import Network
from igraph_pmi._results.drivers import DriverNodes
from igraph_pmi._results.origin import Origin
from igraph_pmi._support.arguments import Mode
from igraph_pmi._support.budget import Budget


def driver_nodes(g: object, *, mode: Mode = "out") -> DriverNodes:
    """The vertices that a largest matching of arcs leaves without an in-arc, and at least one.

    Their number is that of Liu, Slotine and Barabási (2011): the fewest input signals that control
    the network at almost all weights, if vertices have no dynamics of their own. Loops are ignored,
    and an undirected edge is an arc each way.

    No fewer leaders are strongly controllable, but the driver nodes themselves need not be. For
    leaders that are, see `minimum_forcing_set`.

    Examples
    --------
    >>> drivers = ig.Graph([(0, 1), (1, 2), (1, 3)], directed=True).driver_nodes()
    >>> drivers.vertices, drivers.matching
    ((0, 3), ((0, 1), (1, 2)))
    """
    from igraph_pmi._solvers.matchings.maximum import UNMATCHED, Matching, hall_set, maximise

    network = Network(g, mode)
    network.warn_of_weights()
    graph, matching = network.digraph, Matching.empty(network.n)
    with Budget.for_call(None) as budget:
        maximise(graph, network.reverse_digraph, matching, budget)
    tails = np.flatnonzero(matching.head_of != UNMATCHED)
    unmatched = np.flatnonzero(matching.tail_of == UNMATCHED)
    return DriverNodes(
        n=network.n,
        vertices=network.vertices(unmatched if len(unmatched) else tails[:1]),
        mode=mode,
        _arcs=np.column_stack((tails, matching.head_of[tails])),
        _hall_set=np.flatnonzero(hall_set(graph, matching)),
        _origin=Origin(network),
    )

"""The zero forcing bound."""

from typing import TYPE_CHECKING

import numpy as np

from igraph_pmi._graphs.network import Network
from igraph_pmi._support.arguments import Mode, Vertex

if TYPE_CHECKING:
    from igraph_pmi._solvers.bounds.barrier import Barrier


def derived_set(g: object, leaders: object, *, mode: Mode = "out") -> list[Vertex]:
    """The vertices that zero forcing reaches from the leaders, in the graph's order.

    The leaders start black, and a black vertex with exactly one white out-neighbour turns it
    black. Each member can be steered on its own, whatever the weights. Takes linear time.

    Examples
    --------
    >>> ig.Graph([(0, 1), (1, 2), (2, 3), (2, 4)]).derived_set(0)
    [0, 1, 2]
    """
    network = Network(g, mode)
    return list(network.vertices(np.flatnonzero(derive(network, leaders).inside)))


def zero_forcing_bound(g: object, leaders: object, *, mode: Mode = "out") -> int:
    """The size of `derived_set`: a lower bound on the dimension that the leaders can steer.

    Examples
    --------
    >>> ig.Graph.Ring(8).zero_forcing_bound([0, 1])
    8
    """
    return len(derive(Network(g, mode), leaders).members)


def derive(network: Network, leaders: object) -> "Barrier":
    """The derived set of the leaders as the user gave them."""
    from igraph_pmi._solvers.bounds.barrier import Barrier

    chosen = network.resolve(leaders)
    network.warn_of_weights()
    return Barrier(network.digraph, network.reverse_digraph, chosen)

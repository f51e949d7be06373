"""Which edges must hold."""

from igraph_pmi._api.links import Keep, as_vertices, basis, own_edges
from igraph_pmi._graphs.network import Network
from igraph_pmi._results.backbone import Backbone
from igraph_pmi._support.arguments import Method, Mode
from igraph_pmi._support.limits import Clock


def backbone(
    g: object,
    leaders: object,
    *,
    keep: Keep = "lower",
    mode: Mode = "out",
    method: Method = "auto",
    time_limit: float | None = None,
) -> Backbone:
    """Few edges that carry the bound, so that any number of the others may fail.

    They are the forces, and a shortest path from each witness to its vertex. None is spare for
    that proof, though another proof may do with fewer.

    Parameters
    ----------
    g, leaders, mode, method, time_limit
        As for `pmi_sequence`.
    keep
        "lower" keeps the barrier bound of `controllability`, and "pmi" the `pmi_bound`.

    Raises
    ------
    LimitExceeded
        If "exact" or "dp" meets the limit of time or memory. Its `best` is a valid sequence.

    See Also
    --------
    augment : The edges that may be added under the same proof.

    Examples
    --------
    >>> backbone = ig.Graph.Ring(5).backbone([0, 1])
    >>> backbone.bound, backbone.edges
    (5, ((1, 2), (2, 3), (0, 4)))
    """
    with Clock.for_call(time_limit) as clock:
        network = Network(g, mode)
        found = basis(network, leaders, keep, method, clock)
    edges = as_vertices(network, own_edges(network, found.backbone_arcs()))
    return Backbone(edges, len(found.sequence), found.sequence)

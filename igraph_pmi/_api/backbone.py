"""Which edges must hold."""

from igraph_pmi._api.links import Keep, as_vertices, edge_ids, first_edges, kept_bound
from igraph_pmi._graphs.network import Network
from igraph_pmi._results.backbone import Backbone
from igraph_pmi._support.arguments import Method, Mode
from igraph_pmi._support.budget import Budget


def backbone(
    g: object,
    leaders: object,
    *,
    keep: Keep = "barrier",
    mode: Mode = "out",
    method: Method = "auto",
    time_limit: float | None = None,
) -> Backbone:
    """Few edges that carry the barrier bound, so that any number of the others may fail.

    They are the forces, and a shortest path from each witness to its vertex. None is spare for
    that proof, though another proof may do with fewer.

    Parameters
    ----------
    g, leaders, mode, method, time_limit
        As for `pmi_sequence`.
    keep
        The bound to keep: the `barrier` of `controllability`, or the `pmi_bound`. "lower" is
        another name for "barrier". The report's `lower` can be higher than either.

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
    from igraph_pmi._solvers.links.policy import DEFAULT_POLICY

    with Budget.for_call(time_limit) as budget:
        network = Network(g, mode)
        kept = kept_bound(network, leaders, keep, method, budget, DEFAULT_POLICY)
    edges = first_edges(network, kept.backbone_arcs())
    pairs = as_vertices(network, network.arcs()[edges])
    return Backbone(pairs, len(kept.sequence), kept.sequence, edge_ids(network, edges))

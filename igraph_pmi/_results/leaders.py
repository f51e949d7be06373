"""Finding a result's leaders in the graph of a later question, which may have changed."""

from collections.abc import Hashable, Sequence

from igraph_pmi._graphs.naming import Ids
from igraph_pmi._graphs.network import Network
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.stored import Names
from igraph_pmi._support.errors import warn


def leaders_in(network: Network, leaders: Sequence[Hashable], origin: Origin) -> Sequence[Hashable]:
    """By name wherever both graphs have names, and otherwise as the result holds them."""
    if origin.unbound:
        return Names(network).resolve(origin.plain(leaders))
    if origin.has_names and (network.names is not None or not network.has_ids):
        found = Names(network).resolve(origin.plain(leaders))
        if network.has_ids and found != tuple(leaders):
            warn(
                "the graph has changed since this result, and its leaders have other ids now; "
                "they were found by name"
            )
        return found
    if isinstance(origin.vertices, range) and not isinstance(leaders, Ids):  # it was pickled
        return Ids.of_graph(leaders, len(origin.vertices), None)
    return leaders

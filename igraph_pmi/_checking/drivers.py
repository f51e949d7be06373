"""Checking a largest matching, and two floors on the leaders that are strongly controllable."""

import igraph
import numpy as np

from igraph_pmi._checking.graph import PlainGraph, all_distinct, require
from igraph_pmi._support.arrays import Array


def check_driver_nodes(
    n: int, drivers: Array, arcs: Array, hall_set: Array, graph: PlainGraph | None
) -> None:
    """The m × 2 `arcs` are a largest matching, and the `drivers` are no arc's head."""
    tails, heads = arcs.T
    require(all_distinct(tails), "two matched arcs have the same tail")
    require(all_distinct(heads), "two matched arcs have the same head")
    require((tails != heads).all(), "a matched arc is a loop")
    unmatched = np.setdiff1d(np.arange(n), heads)
    if len(unmatched):
        require(np.array_equal(np.sort(drivers), unmatched), "the unmatched vertices are others")
    else:
        require(len(drivers) == min(n, 1), "a perfect matching needs just one driver node")
    require(np.isin(unmatched, hall_set).all(), "an unmatched vertex is not in the Hall set")
    if graph is not None:
        present = np.isin(tails * graph.n + heads, graph.tails * graph.n + graph.heads)
        require(present.all(), "a matched arc is not in this graph")
        is_largest = _hall_excess(graph, hall_set) == len(unmatched)
        require(is_largest, "the Hall set does not prove that no matching is larger")


def _hall_excess(graph: PlainGraph, hall_set: Array) -> int:
    """By how many the set outnumbers its in-neighbours. Every matching misses that many of it."""
    members = np.zeros(graph.n, bool)
    members[hall_set] = True
    return int(np.count_nonzero(members)) - len(np.unique(graph.tails[members[graph.heads]]))


def check_driver_floor(graph: PlainGraph, floor: int, hall_set: Array) -> None:
    """There are at least `floor` driver nodes. Any graph with a vertex has one."""
    proved = max(_hall_excess(graph, hall_set), min(graph.n, 1))
    require(floor <= proved, "the Hall set does not prove that many driver nodes")


def check_source_floor(graph: PlainGraph, sources: Array) -> None:
    """The `sources` lie in different strong components, and no arc enters those."""
    arcs = zip(graph.tails.tolist(), graph.heads.tolist(), strict=True)
    components = igraph.Graph(graph.n, arcs, directed=True).connected_components("strong")
    component = np.array(components.membership, np.int64)
    tails, heads = component[graph.tails], component[graph.heads]
    require(all_distinct(component[sources]), "two sources are in one strong component")
    entered = np.isin(component[sources], heads[tails != heads])
    require(not entered.any(), "an arc enters the strong component of a source")

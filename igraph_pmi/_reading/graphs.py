"""Building the `igraph.Graph` that every reader returns."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import compress
from typing import Any, NamedTuple

import igraph

from igraph_pmi._support.errors import PMIValueError

# A header costs nothing to write, and each vertex that it claims costs memory.
MOST_CLAIMED_VERTICES = 10_000_000


class Reading(NamedTuple):
    """`assumed` is true if nothing said whether the edges have a direction.

    `reversed_pairs` then counts the pairs that the file lists in both orders.
    """

    graph: igraph.Graph
    assumed: bool = False
    reversed_pairs: int = 0


def claimed_vertices(count: str | int, claimant: str) -> int:
    """The number of vertices that a header states, perhaps in decimal digits."""
    text = str(count)
    if len(text) > 20 or int(text) > MOST_CLAIMED_VERTICES:
        raise PMIValueError(
            f"{claimant} claims {text[:30]} vertices, more than the limit of "
            f"{MOST_CLAIMED_VERTICES:,}; correct the header"
        )
    return int(text)


def numbered(n: int, first: int) -> list[str]:
    return list(map(str, range(first, first + n)))


def build(
    names: Sequence[str],
    tails: Sequence[int],
    heads: Sequence[int],
    attributes: Mapping[str, Sequence[Any]],
    directed: bool,
    both_ways: Iterable[bool] = (),
) -> igraph.Graph:
    """In a directed graph, the edges marked in `both_ways` get a second arc."""
    graph = igraph.Graph(len(names), zip(tails, heads, strict=True), directed=directed)
    again = list(compress(range(len(tails)), both_ways)) if directed else []
    if again:
        graph.add_edges([(heads[edge], tails[edge]) for edge in again])
    graph.vs["name"] = list(names)
    for name, values in attributes.items():
        if len(values):
            graph.es[name] = [*values, *(values[edge] for edge in again)]
    return graph


def overridden(graph: igraph.Graph, directed: bool | None) -> Reading:
    """The graph of a file that states its direction, unless the user wants the other."""
    if directed is not None and directed != graph.is_directed():
        graph.to_directed("mutual") if directed else graph.to_undirected("each")
    return Reading(graph)


def name_vertices(graph: igraph.Graph, labels: Iterable[str], ids: list[str]) -> None:
    """Name the vertices by the first attribute of `labels` that tells them apart, or by `ids`."""
    for attribute in (label for label in labels if label in graph.vertex_attributes()):
        own = list(map(as_label, graph.vs[attribute]))
        names = [label or other for label, other in zip(own, ids, strict=True)]
        if any(own) and len(set(names)) == len(names):
            break
        if attribute == "name":
            graph.vs["given_name"] = graph.vs["name"]
    else:
        names = ids
    if len(set(names)) < len(names):
        raise PMIValueError("two of its vertices have the same id; give each its own")
    graph.vs["name"] = names


def as_label(value: Any) -> str:
    if isinstance(value, float):
        return "" if value != value else str(int(value) if value.is_integer() else value)
    return "" if value is None else str(value).strip()

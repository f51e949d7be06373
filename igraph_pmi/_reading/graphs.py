"""Building the `igraph.Graph` that every reader returns."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import igraph
import numpy as np
from numpy.typing import ArrayLike

from igraph_pmi._support.errors import PMIValueError

# A header costs nothing to write, and each vertex that it claims costs memory.
MOST_CLAIMED_VERTICES = 10_000_000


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
    tails: ArrayLike,
    heads: ArrayLike,
    attributes: Mapping[str, Sequence[Any]],
    directed: bool,
) -> igraph.Graph:
    # igraph takes pairs from an iterator more quickly than from an array.
    ends = (np.ascontiguousarray(column, np.intc).data for column in (tails, heads))
    graph = igraph.Graph(len(names), zip(*ends, strict=True), directed=directed)
    graph.vs["name"] = list(names)
    for name, values in attributes.items():
        if len(values):
            graph.es[name] = values
    return graph


def add_reverse_arcs(graph: igraph.Graph, edges: Iterable[int]) -> None:
    """In a directed graph, give each of these edges a second arc with the same attributes."""
    chosen = graph.es.select(list(edges) if graph.is_directed() else [])
    if len(chosen):
        attributes = {name: chosen[name] for name in graph.edge_attributes()}
        graph.add_edges([(edge.target, edge.source) for edge in chosen], attributes)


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

"""Building the `igraph.Graph` that every reader returns."""

from collections.abc import Iterable, Sequence
from itertools import compress

import igraph

from igraph_pmi._support.errors import PMIValueError

# A header costs nothing to write, and each vertex that it claims costs memory.
MOST_CLAIMED_VERTICES = 10_000_000


def claimed_vertices(text: str, line: int) -> int:
    """The number of vertices that a header states in decimal digits."""
    if len(text) > 20 or int(text) > MOST_CLAIMED_VERTICES:
        raise PMIValueError(
            f"line {line} claims {text[:30]} vertices, more than the limit of "
            f"{MOST_CLAIMED_VERTICES:,}; correct the header"
        )
    return int(text)


def build(
    names: Sequence[str],
    tails: Sequence[int],
    heads: Sequence[int],
    weights: Sequence[float | None] | None,
    directed: bool,
    both_ways: Iterable[bool] = (),
) -> igraph.Graph:
    """In a directed graph, the edges marked in `both_ways` get a second arc."""
    graph = igraph.Graph(len(names), zip(tails, heads, strict=True), directed=directed)
    again = list(compress(range(len(tails)), both_ways)) if directed else []
    if again:
        graph.add_edges([(heads[edge], tails[edge]) for edge in again])
    graph.vs["name"] = list(names)
    if weights is not None and len(tails):
        graph.es["weight"] = [*weights, *(weights[edge] for edge in again)]
    return graph


def from_entries(
    names: Sequence[str], entries: list[tuple[int, int, float]], directed: bool | None
) -> igraph.Graph:
    """The graph of a matrix's non-zero (row, column, value) entries; undirected if symmetric."""
    if not directed:
        symmetric = sorted(entries) == sorted((head, tail, value) for tail, head, value in entries)
        directed = directed is None and not symmetric
        if symmetric:
            entries = [entry for entry in entries if entry[0] <= entry[1]]
    tails, heads, weights = zip(*entries, strict=True) if entries else ((), (), ())
    return build(names, tails, heads, weights, directed)

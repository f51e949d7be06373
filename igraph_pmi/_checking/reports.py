"""Checking the parts of a report's lower bound."""

import numpy as np

from igraph_pmi._checking.forces import white_neighbours
from igraph_pmi._checking.graph import PlainGraph, all_distinct, require
from igraph_pmi._checking.sequences import Claim, check_unwitnessed
from igraph_pmi._support.arrays import Array


def among(vertices: Array, targets: Array | None) -> Array:
    return vertices if targets is None else vertices[np.isin(vertices, targets)]


def members_of(claim: Claim) -> Array:
    """The leaders, and all that the forces turn black."""
    require(claim.forces is not None, "the sequence lists no forces")
    assert claim.forces is not None
    return np.concatenate((claim.leaders, claim.forces[:, 1]))


def check_complete(graph: PlainGraph, members: Array) -> None:
    black = np.isin(np.arange(graph.n), members)
    require(1 not in white_neighbours(graph, black), "the derived set is larger in this graph")


def check_from(graph: PlainGraph, sources: Array, sequence: Array, what: str) -> None:
    """`sequence` can be put in order as a PMI sequence for distances from `sources`.

    The sources go first, each as its own witness. For the others, the last source on a shortest
    path from a witness is a witness too, so only sources with a neighbour outside count.
    """
    require(all_distinct(sequence), f"the sequence for {what} lists a vertex twice")
    inside = np.isin(np.arange(graph.n), sources)
    boundary = np.flatnonzero(white_neighbours(graph, inside))
    check_unwitnessed(graph, boundary, sequence[~inside[sequence]], what)

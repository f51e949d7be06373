"""Checking that one proof holds in every graph between two.

Edges only shorten distances. So it is enough that each force is valid in the largest graph and
present in the smallest, that each vertex is near enough to its witness in the smallest, and that
the later ones are far enough in the largest.
"""

from collections.abc import Iterator

import numpy as np

from igraph_pmi._checking.forces import check_forces
from igraph_pmi._checking.graph import PlainGraph, UsersGraph, all_distinct, require
from igraph_pmi._checking.sequences import Claim
from igraph_pmi._support.arrays import Array


def edge_keys(graph: UsersGraph, edges: Array) -> Array:
    """One number for each edge, the same for all that make the same arcs."""
    tails, heads = (np.sort(edges, axis=1) if graph.undirected else edges).T
    return np.asarray(tails * graph.n + heads)


def steps_of(claim: Claim) -> Iterator[tuple[int, Array, Array, Array]]:
    """For each witness: itself, the steps that it witnesses, and its distances to all the steps and
    the least that it needs. The steps are the vertices whose vectors are written out."""
    witnesses = claim.witnesses[claim.implied :]
    for index in np.flatnonzero(np.isin(claim.leaders, witnesses)):
        own, row = witnesses == claim.leaders[index], claim.rows[index]
        needs = np.maximum.accumulate(np.append(0, np.where(own, row + 1, 0)))[:-1]
        yield int(claim.leaders[index]), own, row, needs


def _hops(claim: Claim, graph: PlainGraph) -> Iterator[Array]:
    """Each witness's distances to the steps, in a graph in which the forces must be valid."""
    if claim.forces is not None:
        kept = ~check_forces(graph, claim.leaders, claim.forces)[graph.heads]
        tails, heads = np.hstack(((graph.tails[kept], graph.heads[kept]), claim.forces.T))
        graph = PlainGraph(graph.n, tails, heads)
    used = np.isin(claim.leaders, claim.witnesses[claim.implied :])
    return graph.hops(claim.leaders[used], claim.vertices[claim.implied :])


def check_backbone(claim: Claim, edges: Array, graph: UsersGraph) -> None:
    """A sequence that holds in `graph` does so in each part of it that has these edges."""
    require(all_distinct(edge_keys(graph, edges)), "the backbone lists an edge twice")
    present = np.isin(edge_keys(graph, edges), edge_keys(graph, graph.edges))
    require(present.all(), "an edge of the backbone is not in the graph")
    smallest = PlainGraph(graph.n, *graph.influence(edges).T)
    for hops, (_, own, row, _) in zip(_hops(claim, smallest), steps_of(claim), strict=True):
        require((hops <= row)[own].all(), "the backbone leaves a vertex too far from its witness")


def check_additions(claim: Claim, edges: Array, graph: UsersGraph) -> None:
    """A sequence that holds in `graph` does so with any of these new edges."""
    keys = edge_keys(graph, edges)
    require(all_distinct(keys), "a new edge is listed twice")
    known = np.isin(keys, edge_keys(graph, graph.edges)) | (edges[:, 0] == edges[:, 1])
    require(not known.any(), "a new edge is a loop, or in the graph already")
    largest = PlainGraph(graph.n, *graph.influence(np.concatenate((graph.edges, edges))).T)
    for hops, (*_, needs) in zip(_hops(claim, largest), steps_of(claim), strict=True):
        require((hops >= needs).all(), "the new edges bring a vertex too near to a witness")

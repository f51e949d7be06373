"""Checking a PMI sequence against the definition, and its distances against a graph."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from igraph_pmi._checking.forces import chains, check_forces
from igraph_pmi._checking.graph import PlainGraph, all_distinct, require
from igraph_pmi._support.arrays import Array


class Claim(NamedTuple):
    """A sequence in numbered vertices. `rows` are the leaders' distances to its last vertices.

    Any vertices before those must be members of the derived set, whose vectors the `forces` imply:
    the steps along the member's own chain, and infinity from every other leader.
    """

    leaders: Array
    vertices: Array
    witnesses: Array
    rows: Array
    forces: Array | None
    targets: Array | None

    @property
    def implied(self) -> int:
        return len(self.vertices) - int(self.rows.shape[1])


def check_sequence(claim: Claim, graph: PlainGraph | None) -> None:
    """The vectors make a PMI sequence and, if there is a graph, are its distances."""
    _check_order(claim)
    if graph is None:
        return
    if claim.forces is not None:
        kept = ~check_forces(graph, claim.leaders, claim.forces)[graph.heads]
        tails, heads = np.hstack(((graph.tails[kept], graph.heads[kept]), claim.forces.T))
        graph = PlainGraph(graph.n, tails, heads)
    true_rows = graph.hops(claim.leaders, claim.vertices[claim.implied :])
    for row, true in zip(claim.rows, true_rows, strict=True):
        require((row == true).all(), "the sequence's vectors are not the distances in this graph")


def check_unwitnessed(graph: PlainGraph, sources: Array, vertices: Array, what: str) -> None:
    """`vertices` are a PMI sequence for distances from `sources`, with whichever witnesses."""
    require(all_distinct(vertices), f"the sequence for {what} lists a vertex twice")
    require(
        _witnessed(graph.hops(sources, vertices), len(vertices)).all(),
        f"the sequence for {what} is no PMI sequence in this graph",
    )


def _witnessed(rows: Iterable[Array], length: int) -> Array:
    """Marks the places at which some row is finite, and less than at every later place."""
    marks = np.zeros(length, bool)
    for row in rows:
        marks |= row < np.minimum.accumulate(np.append(row, math.inf)[::-1])[-2::-1][:length]
    return marks


def _check_order(claim: Claim) -> None:
    leaders, vertices, witnesses, rows, forces, targets = claim
    members = chains(leaders, np.empty((0, 2), int) if forces is None else forces)
    require(all_distinct(vertices), "the sequence lists a vertex twice")
    require(len(witnesses) == len(vertices), "the sequence has not one witness for each vertex")
    require(np.isin(witnesses, leaders).all(), "a witness is no leader")
    require(targets is None or all_distinct(targets), "a target is listed twice")
    require(targets is None or np.isin(vertices, targets).all(), "a vertex of it is no target")
    fits = len(rows) == len(leaders) and claim.implied >= 0
    require(fits and (forces is not None or not claim.implied), "the vectors have the wrong shape")
    require((rows >= 0).all(), "a distance is negative, or no number")

    unwitnessed = "a vertex is not nearer to its witness than every later one is"
    written = witnesses[claim.implied :]
    for leader, row in zip(leaders if len(written) else (), rows, strict=False):
        require(_witnessed([row], len(row))[written == leader].all(), unwitnessed)
    nearest_later = rows.min(axis=1, initial=math.inf).tolist()
    pairs = np.column_stack((vertices, witnesses))[: claim.implied]
    for vertex, witness in pairs[::-1].tolist():
        require(vertex in members, "a vertex outside the derived set has no vector")
        index, steps = members[vertex]
        require(index == members[witness][0] and steps < nearest_later[index], unwitnessed)
        nearest_later[index] = steps

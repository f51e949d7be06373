"""Checking the upper bound by stems and cycles.

At the counterexample's weights the cells stay together, and the weights into each follower from
other cells have the same sum. The cells then have the dimension of a system in discrete time, in
which a follower's state is an average of its in-neighbours' states one step earlier.

For each cell, record its state at `toll` successive times, the latest being `credit` steps before
the end. Where the inequalities below hold, these records determine the final states of the cells
that count. So those have no more dimensions than the sum of the tolls.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._checking.counterexamples import Weighing, check_modes, check_weights
from igraph_pmi._checking.graph import Fault, PlainGraph, UsersGraph, require
from igraph_pmi._support.arrays import Array


class TollClaim(NamedTuple):
    """`cells` gives each vertex's cell, or -1 if it is unreachable. The others are by cell."""

    cells: Array
    credits: Array
    tolls: Array


def check_stems_and_cycles(
    upper: int,
    claim: TollClaim,
    weighing: Weighing | None,
    leaders: Array,
    counted: Array,
    graph: UsersGraph | None,
) -> None:
    """`counted` are the reachable vertices whose dimensions count."""
    _check_tolls(claim, leaders, counted, graph)
    require(upper == claim.tolls.sum(), "upper is not the sum of the tolls")
    if weighing is None:
        raise Fault("the tolls come without weights")
    forts = check_modes(weighing, leaders, claim.cells, counted)
    require(
        len(weighing.modes) <= len(counted) - upper, "there are more modes than lost dimensions"
    )
    if graph is not None:
        followers = np.setdiff1d(np.flatnonzero(claim.cells >= 0), leaders)
        check_weights(graph, weighing, claim.cells, forts, equal_sums=followers)


def _check_tolls(
    claim: TollClaim, leaders: Array, counted: Array, graph: PlainGraph | None
) -> None:
    cells, credits, tolls = claim
    require(cells.min(initial=0) >= -1, "a cell is out of range")
    require(len(credits) == len(tolls) > cells.max(initial=0), "a cell has no credit or no toll")
    for numbers in (credits, tolls):
        require(
            ((numbers >= 0) & (numbers <= len(cells))).all(), "a toll or credit is out of range"
        )
    sizes = np.bincount(cells + 1)
    require((sizes[cells[leaders] + 1] == 1).all(), "a leader is not alone in its cell")
    require(not credits[cells[leaders]].any(), "a leader has credit")
    covered = credits + tolls
    require((covered[cells[counted]] >= 1).all(), "a cell that counts has neither credit nor toll")
    if graph is not None:
        tails, heads = cells[graph.tails], cells[graph.heads]
        matters = (tails >= 0) & (tails != heads) & (credits[heads] > 0)
        require(
            (covered[tails] > credits[heads])[matters].all(),
            "a cell's credit is more than the credit and toll of an in-neighbour allow",
        )

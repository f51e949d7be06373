"""Checking every number of a report against its proof."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._checking.counterexamples import Weighing, check_modes, check_weights
from igraph_pmi._checking.forces import white_neighbours
from igraph_pmi._checking.graph import PlainGraph, UsersGraph, all_distinct, require
from igraph_pmi._checking.partitions import check_partition
from igraph_pmi._checking.sequences import Claim, check_sequence, check_unwitnessed
from igraph_pmi._checking.tolls import TollClaim, check_stems_and_cycles
from igraph_pmi._support.arrays import Array


class LowerClaims(NamedTuple):
    """`parts` are the sequence for `pmi`, and that for `combined` outside the derived set."""

    sequence: Claim
    pmi: int
    zero_forcing: int
    combined: int
    parts: list[Array] | None


def check_lower(claims: LowerClaims, graph: PlainGraph | None) -> None:
    leaders, forces, targets = (
        claims.sequence.leaders,
        claims.sequence.forces,
        claims.sequence.targets,
    )
    check_sequence(claims.sequence, graph)
    require(forces is not None, "the sequence lists no forces")
    members = np.concatenate((leaders, np.asarray(forces)[:, 1]))
    derived = _among(members, targets)
    require(claims.zero_forcing == len(derived), "zero_forcing is not the derived set's size")
    if graph is not None:
        black = np.isin(np.arange(graph.n), members)
        require(1 not in white_neighbours(graph, black), "the derived set is larger in this graph")
    if claims.parts is not None:
        pmi, rest = (_among(part, targets) for part in claims.parts)
        _check_part("pmi", claims.pmi, pmi, leaders, graph)
        _check_part("combined", claims.combined, np.concatenate((derived, rest)), members, graph)


def _check_part(
    name: str, bound: int, sequence: Array, sources: Array, graph: PlainGraph | None
) -> None:
    """With the sources moved to its front, `sequence` is a PMI sequence for distances from them.

    Each source is its own witness. For the others, the last source on a shortest path from a
    witness is a witness too, so only sources with a neighbour outside count.
    """
    require(bound == len(sequence) and all_distinct(sequence), f"{name} is not its proof's length")
    if graph is not None:
        inside = np.isin(np.arange(graph.n), sources)
        boundary = np.flatnonzero(white_neighbours(graph, inside))
        check_unwitnessed(graph, boundary, sequence[~inside[sequence]], name)


def check_upper(
    upper: int,
    cells: Array,
    tolls: TollClaim | None,
    weighing: Weighing | None,
    sequence: Claim,
    graph: UsersGraph | None,
) -> None:
    """The bound rests on the `tolls` if there are any, and else on the `cells` and the modes.

    `sequence` gives the leaders and the targets.
    """
    counted, forts = _among(np.flatnonzero(cells >= 0), sequence.targets), []
    if graph is not None:
        check_partition(graph, sequence.leaders, cells)
    if tolls is not None:
        same_reach = np.array_equal(tolls.cells < 0, cells < 0)
        require(same_reach, "the tolls leave out other vertices than the unreachable ones")
        check_stems_and_cycles(upper, tolls, weighing, sequence.leaders, counted, graph)
        return
    if weighing is not None:
        forts = check_modes(weighing, sequence.leaders, cells, counted)
        lost = len(counted) - upper
        require(len(weighing.modes) == lost, "there is not one mode for each lost dimension")
        if graph is not None:
            check_weights(graph, weighing, cells, forts)
    held = len(np.unique(cells[counted]))
    require(upper == held - len(forts), "upper is not the number of cells less that of forts")


def check_components(leaderless: int, leaders: Array, graph: PlainGraph) -> None:
    component = graph.weak_components()
    count = len(np.setdiff1d(component, component[leaders]))
    require(leaderless == count, "another number of components has no leader in this graph")


def _among(vertices: Array, targets: Array | None) -> Array:
    return vertices if targets is None else vertices[np.isin(vertices, targets)]

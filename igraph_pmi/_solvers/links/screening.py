"""What is known of every single failure at once, in near-linear time and with no search."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.linkage.state import size_of
from igraph_pmi._solvers.links.dominators import OWN_INPUT, dominators
from igraph_pmi._solvers.links.failures import Intact
from igraph_pmi._support.arrays import Array


class Screened(NamedTuple):
    """One number for each failure, in which only the counted vertices count.

    The failure leaves `left` of them in the graph. It puts `cut_off` of those out of reach, and
    `reachable` are still within it. The proofs that it leaves whole give the bound `proved`.
    """

    left: Array
    cut_off: Array
    reachable: Array
    proved: Array


def screen(
    intact: Intact, failed: Array, harmless: Array, backbone: Array, reachable: int
) -> Screened:
    """Each row of `failed` is an arc, or a vertex twice. A `harmless` one changes nothing.

    `backbone` holds the arcs that the sequence needs, and `reachable` counts with no failure.
    """
    leaders, counted, (tails, heads) = intact.leaders, intact.counted, failed.T
    dominated, only_way_in = dominators(intact.graph, leaders, counted)
    removed = np.zeros(len(failed), bool)
    if intact.of == "edges":
        out_of_reach = np.where(only_way_in[heads] == tails, dominated[heads], 0)
        if intact.undirected:
            out_of_reach += np.where(only_way_in[tails] == heads, dominated[tails], 0)
        out_of_reach[harmless] = 0
    elif intact.of == "leaders":
        out_of_reach = np.where(only_way_in[heads] == OWN_INPUT, dominated[heads], 0)
    else:
        out_of_reach, removed = dominated[heads], counted[heads]

    # The leaders that are left are a proof by themselves.
    proved = np.full(len(failed), np.count_nonzero(counted[leaders]))
    if intact.of != "edges":
        proved -= np.isin(heads, leaders) & counted[heads]
    path_arcs = np.array([arc for path in intact.paths for arc in pairwise(path)], np.int64)
    proofs = (len(intact.steps.vertices), backbone), (size_of(intact.paths), path_arcs)
    for size, arcs in proofs:
        is_whole = ~_breaks(intact, failed, arcs.reshape(-1, 2))
        proved[is_whole] = np.maximum(proved[is_whole], size)
    proved[harmless] = intact.bound
    return Screened(
        left=np.count_nonzero(counted) - removed,
        cut_off=np.maximum(out_of_reach - removed, 0),  # a vertex that is gone is not cut off
        reachable=reachable - out_of_reach,
        proved=proved,
    )


def _breaks(intact: Intact, failed: Array, needed: Array) -> Array:
    """Marks the failures that break a proof which needs the leaders and these arcs."""
    if intact.of != "edges":
        return np.isin(failed[:, 0], np.append(intact.leaders, needed))
    if intact.undirected:
        failed, needed = np.sort(failed, axis=1), np.sort(needed, axis=1)
    as_number = np.array([intact.graph.n, 1], np.int64)
    return np.isin(failed @ as_number, needed @ as_number)

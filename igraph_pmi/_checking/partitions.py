"""Checking that a partition is almost equitable."""

import numpy as np

from igraph_pmi._checking.graph import PlainGraph, require
from igraph_pmi._support.arrays import Array


def check_partition(graph: PlainGraph, leaders: Array, cells: Array) -> None:
    """Each leader is alone, and a cell's vertices have equally many in-neighbours in each other.

    Just the unreachable vertices have cell -1. Their states stay 0, so they count as one cell.
    """
    require(
        ((cells >= 0) == graph.reached(leaders)).all(),
        "the vertices that no leader reaches are others in this graph",
    )
    sizes = np.bincount(cells + 1)
    require((sizes[cells[leaders] + 1] == 1).all(), "a leader is not alone in its cell")
    source, own = cells[graph.tails] + 1, cells[graph.heads] + 1
    counted = (source != own) & (own > 0) & (sizes[own] > 1)
    keys, counts = np.unique((graph.heads * len(sizes) + source)[counted], return_counts=True)
    vertices, source = np.divmod(keys, len(sizes))
    kinds, alike = np.unique((cells[vertices] + 1, source, counts), axis=1, return_counts=True)
    require((alike == sizes[kinds[0]]).all(), "the partition is not almost equitable in this graph")

"""Distances where a table of all the leaders against all the vertices would not fit in memory."""

from bisect import bisect_left

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import distances_fit


def rows_that_fit(wanted: int, n: int) -> int:
    """How many of the `wanted` rows of `n` distances fit in the memory limit."""
    if distances_fit(wanted, n):
        return wanted
    return bisect_left(range(1, wanted + 1), True, key=lambda rows: not distances_fit(rows, n))


def distances_between(graph: Digraph, sources: Array, ends: Array) -> Array:
    """The sources × ends table, by searches from whichever side has fewer, a few at a time."""
    table = np.empty((len(sources), len(ends)), np.int32)
    rows = table
    if len(ends) < len(sources):
        graph, sources, ends, rows = graph.reversed(), ends, sources, table.T
    step = max(rows_that_fit(64, graph.n), 1)
    for first in range(0, len(sources), step):
        rows[first : first + step] = graph.distances(sources[first : first + step])[:, ends]
    return table

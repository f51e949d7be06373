"""Distances from a set of vertices as a whole."""

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._support.arrays import Array


def steps_from_outside(graph: Digraph, sources: Array) -> Array:
    """The hops from a new vertex that leads to each of the distinct sources: so 1 at those."""
    start, heads = graph
    rooted = Digraph(
        np.append(start, len(heads) + len(sources)), np.append(heads, sources.astype(heads.dtype))
    )
    return np.asarray(rooted.distances(np.array([graph.n]))[0, :-1])

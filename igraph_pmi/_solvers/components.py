"""Counting the components of a graph that hold no leader."""

import numpy as np

from igraph_pmi._support.arrays import Array


def leaderless_components(edges: Array, reachable: Array) -> int:
    """How many weak components have no vertex that `reachable` marks.

    This is the hooking and pointer jumping of Shiloach and Vishkin, on whole arrays. The reachable
    vertices count as the one vertex 0, so the work is on the rest of the graph alone.
    """
    number = np.where(reachable, 0, np.cumsum(~reachable))
    root = np.arange(np.count_nonzero(~reachable) + 1)
    one, other = number[edges[:, 0]], number[edges[:, 1]]
    while (apart := one != other).any():
        one, other = one[apart], other[apart]
        np.minimum.at(root, np.maximum(one, other), np.minimum(one, other))
        while not np.array_equal(jumped := root[root], root):
            root = jumped
        one, other = root[one], root[other]
    return int(np.count_nonzero(root == np.arange(len(root)))) - 1

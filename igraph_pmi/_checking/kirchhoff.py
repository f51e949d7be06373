"""Checking a Kirchhoff index by computing it afresh."""

import math

import numpy as np

from igraph_pmi._checking.graph import PlainGraph, require
from igraph_pmi._support.arrays import Array


def check_kirchhoff(n: int, edges: Array, index: float) -> None:
    """With G the inverse of the Laplacian less one vertex, the index is n tr G less G's sum."""
    graph = PlainGraph(n, edges.ravel(), edges[:, ::-1].ravel())
    true = 0.0 if n < 2 else math.inf
    if n > 1 and graph.reached(np.array([0])).all():
        laplacian = np.zeros((n, n))
        np.subtract.at(laplacian, (edges.ravel(), edges[:, ::-1].ravel()), 1)
        laplacian[np.diag_indices(n)] -= laplacian.sum(axis=1)
        inverse = np.linalg.inv(laplacian[1:, 1:])
        true = float(n * inverse.trace() - inverse.sum())
    require(math.isclose(index, true, rel_tol=1e-6), f"the Kirchhoff index is {true:g}")

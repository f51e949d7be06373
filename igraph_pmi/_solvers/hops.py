"""Turning a backend's distances into integers, in one pass that also checks them.

On a small graph, the same in numpy would take longer than finding the distances.
"""

import math

from igraph_pmi._solvers.jit import kernel
from igraph_pmi._support.arrays import UNREACHABLE, Array

SOURCE_NOT_ZERO, NOT_POSITIVE, NOT_HOPS = 1, 2, 3


@kernel
def to_hops(matrix: Array, sources: Array, hops: Array) -> int:
    """Fill `hops` from the floats of `matrix`. Returns 0, or the first fault that it meets."""
    n = matrix.shape[1]
    for row in range(len(sources)):
        if matrix[row, sources[row]] != 0:
            return SOURCE_NOT_ZERO
        for vertex in range(n):
            distance = matrix[row, vertex]
            if not distance > 0 and vertex != sources[row]:
                return NOT_POSITIVE
            if distance == math.inf:
                hops[row, vertex] = UNREACHABLE
            elif distance < n and distance == int(distance):
                hops[row, vertex] = int(distance)
            else:
                return NOT_HOPS
    return 0

"""The paper's Algorithm 1: a table with one cell for each choice of a least distance per leader."""

import math

import numpy as np

from igraph_pmi._solvers.jit import SLICE, kernel
from igraph_pmi._solvers.pmi.points import to_levels
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop, memory_limit, over_memory
from igraph_pmi._support.spelling import setting


def dynamic_program(points: Array, clock: Clock) -> Array:
    """A longest sequence of the distinct `points` (leaders × points)."""
    levels, tops = to_levels(points)
    levels, tops = levels[tops > 0], tops[tops > 0]
    m, cells = len(tops), math.prod(int(top) + 1 for top in tops)
    narrow = m <= 16 and tops.sum() < 2**16
    kind = np.dtype(np.uint16 if narrow else np.int64)
    if 2 * cells * kind.itemsize > memory_limit():
        dp, exact = setting("method", "dp"), setting("method", "exact")
        table = f"the table of {dp}, with about 10^{math.log10(cells):.0f} cells,"
        raise Stop(f"{over_memory(table)}; {exact} gives the same answer without it")

    stride = np.cumprod([1, *(tops[:-1] + 1)], dtype=np.int64)
    length, touched = np.empty(cells, kind), np.zeros(cells, kind)
    finite = levels < tops[:, None]
    touched[stride @ levels] = (1 << np.arange(m)) @ finite
    corner = tops.copy()
    for end in range(cells, 0, -(SLICE // m)):
        clock.check()
        clock.show("dp", cells - end, cells)
        _fill(length, touched, tops, stride, corner, max(end - SLICE // m, 0), end)
    return _read_back(levels, tops, stride, length, touched)


def _read_back(levels: Array, tops: Array, stride: Array, length: Array, touched: Array) -> Array:
    """Walk from the origin along optimal steps, taking a point at each step that gains one."""
    layers = [np.argsort(row, kind="stable") for row in levels]
    starts = [np.cumsum([0, *np.bincount(row)]) for row in levels]
    corner, cell, sequence = np.zeros_like(tops), 0, []
    while length[cell]:
        for leader in np.flatnonzero(corner < tops).tolist():
            gain = int(touched[cell]) >> leader & 1
            if length[cell + stride[leader]] + gain == length[cell]:
                break
        if gain:
            layer = layers[leader][slice(*starts[leader][corner[leader] : corner[leader] + 2])]
            sequence.append(layer[(levels[:, layer] >= corner[:, None]).all(axis=0).argmax()])
        corner[leader] += 1
        cell += stride[leader]
    return np.array(sequence, np.int64)


@kernel
def _fill(
    length: Array, touched: Array, tops: Array, stride: Array, corner: Array, first: int, end: int
) -> None:
    """Fill cells `end - 1` down to `first`; `corner` counts down with them.

    Among the points no nearer than a cell's corner, `length` is the longest sequence, and bit j
    of `touched` is the paper's indicator: one of them lies at exactly the corner's distance j.
    """
    m = len(tops)
    for cell in range(end - 1, first - 1, -1):
        faces = np.int64(touched[cell])
        for leader in range(m):
            if corner[leader] < tops[leader]:
                faces |= touched[np.uint64(cell + stride[leader])] & ~(1 << leader)
        best = 0
        for leader in range(m):
            if corner[leader] < tops[leader]:
                through = length[np.uint64(cell + stride[leader])] + (faces >> leader & 1)
                best = through if through > best else best
        touched[cell], length[cell] = faces, best
        for leader in range(m):
            corner[leader] -= 1
            if corner[leader] >= 0:
                break
            corner[leader] = tops[leader]

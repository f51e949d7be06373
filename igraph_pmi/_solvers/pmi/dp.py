"""The paper's Algorithm 1: a table with one cell for each choice of a least distance per leader."""

import math
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.intrinsics import wide
from igraph_pmi._solvers.jit import SLICE, kernel
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop
from igraph_pmi._support.limits import memory_limit, over_memory
from igraph_pmi._support.spelling import setting


class _Grid(NamedTuple):
    """A corner has a level from 0 to `tops[j]` for leader j, and its cell is `stride @ corner`.

    Among the points no nearer than that corner, `length` is the longest sequence, and bit j of
    `touched` is the paper's indicator: one of them lies at exactly the corner's level j.
    `steps[j]` leads from the present `corner` to leader j's next level, and is 0 at its top.
    """

    length: Array
    touched: Array
    tops: Array
    stride: Array
    corner: Array
    steps: Array


class _Walk(NamedTuple):
    """Each leader's points, nearest first; the place of its first that is left; the points gone."""

    members: Array
    place: Array
    gone: Array
    sequence: Array


def table_work(counts: list[int]) -> int:
    """The steps that filling the table takes, for leaders with these numbers of levels."""
    return len(counts) * math.prod([count + 1 for count in counts])


def dynamic_program(levels: Array, tops: Array, budget: Budget, *, greedily: bool = False) -> Array:
    """A longest sequence of distinct points, from their levels (leaders × points) and counts.

    Of the layers that start one it takes the first leader's, or `greedily` the smallest. The
    latter gives the greedy's sequence wherever that is a longest one.
    """
    counts = tops.tolist()
    if 0 in counts:
        return dynamic_program(levels[tops > 0], tops[tops > 0], budget, greedily=greedily)
    (m, n), strides = levels.shape, [1]
    for count in counts:
        strides.append(strides[-1] * (count + 1))
    cells = strides.pop()
    kind = np.dtype(np.uint16 if m <= 16 and sum(counts) < 2**16 else np.int64)
    if 2 * cells * kind.itemsize > memory_limit():
        dp, exact = setting("method", "dp"), setting("method", "exact")
        table = f"the table of {dp}, with about 10^{math.log10(cells):.0f} cells,"
        raise Stop(f"{over_memory(table)}; {exact} gives the same answer without it")

    length, touched = np.zeros(cells, kind), np.zeros(cells, kind)
    grid = _Grid(length, touched, tops, np.array(strides), tops.copy(), np.zeros(m, np.int64))
    for end in range(cells, 0, -(SLICE // m)):
        if end < cells:
            budget.check()
            budget.show("dp", cells - end, cells)
        _fill(levels, grid, max(end - SLICE // m, 0), end)
    members, sequence = levels.argsort(kind="stable"), np.empty(grid.length[0], np.int64)
    walk = _Walk(members, np.zeros(m, np.int64), np.zeros(n, bool), sequence)
    _read_back(levels, grid, walk, greedily)
    return sequence


@kernel
def _fill(levels: Array, grid: _Grid, first: int, end: int) -> None:
    """Fill cells `end - 1` down to `first`; `corner` counts down with them."""
    length, touched, tops, stride, corner, steps = grid
    m = len(tops)
    for point in range(levels.shape[1] if end == len(length) else 0):
        cell = faces = 0
        for leader in range(m):
            cell += stride[leader] * levels[leader, point]
            faces |= (levels[leader, point] < tops[leader]) << leader
        touched[cell] = faces
    for cell in range(end - 1, first - 1, -1):
        # A step of 0 reads this cell itself, which adds nothing and saves a branch.
        faces, best = wide(touched[cell]), 0
        for leader in range(m):
            faces |= wide(touched[np.uint64(cell + steps[leader])]) & ~(1 << leader)
        for leader in range(m):
            through = length[np.uint64(cell + steps[leader])] + (faces >> leader & 1)
            best = through if through > best else best
        touched[cell], length[cell] = faces, best
        for leader in range(m):
            if corner[leader] > 0:
                corner[leader], steps[leader] = corner[leader] - 1, stride[leader]
                break
            corner[leader], steps[leader] = tops[leader], 0


@kernel
def _read_back(levels: Array, grid: _Grid, walk: _Walk, greedily: bool) -> None:
    """Discard one nearest layer after another, each such that the rest is shorter by just one."""
    members, place, gone, sequence = walk
    cell, n = 0, len(gone)
    for step in range(len(sequence)):
        best, best_end, best_cell, smallest = -1, 0, 0, n + 1
        for leader in range(len(levels)):
            while gone[members[leader, place[leader]]]:
                place[leader] += 1
            level, end, size = levels[leader, members[leader, place[leader]]], place[leader], 0
            if level == grid.tops[leader] or (best >= 0 and not greedily):
                continue
            stride = grid.stride[leader]
            beyond = cell + stride * (level + 1 - cell // stride % (grid.tops[leader] + 1))
            if grid.length[beyond] + step + 1 == len(sequence):
                while end < n and levels[leader, members[leader, end]] == level:
                    size, end = size + (not gone[members[leader, end]]), end + 1
                if size < smallest:
                    best, best_end, best_cell, smallest = leader, end, beyond, size
        sequence[step], cell = members[best, place[best]], best_cell
        for at in range(place[best], best_end):
            gone[members[best, at]] = True

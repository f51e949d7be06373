"""The coarsest almost equitable partition, by Hopcroft's refinement in O(arcs × log n).

Vertices of a cell have equally many in-neighbours in each other cell exactly if their rows of
the Laplacian have equal sums over every cell. Those sums are additive, so when a cell splits
only its smaller part has to be used for splitting others.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.jit import SLICE, inline, kernel
from igraph_pmi._support.arrays import Array


def almost_equitable_cells(graph: Digraph, reverse: Digraph, leaders: Array) -> Array:
    """The cell of each vertex, with each leader alone in its cell."""
    n, m = graph.n, len(leaders)
    # Rows of the Laplacian sum to zero, so cell 0, the followers, is never needed for splitting.
    order = np.concatenate((leaders, np.delete(np.arange(n), leaders))).astype(np.int32)
    vertices, cells = np.zeros((n, 4), np.int32), np.zeros((n + 1, 3), np.int32)
    vertices[order, _PLACE] = np.arange(n)
    vertices[leaders, _CELL] = np.arange(1, m + 1)
    cells[0, :2] = m, n
    cells[1 : m + 1, :2] = np.arange(m)[:, None] + [0, 1]
    pending, touched, split = np.empty((3, n + 1), np.int32)
    pending[:m] = np.arange(1, m + 1)
    state, waiting, count = _Partition(order, vertices, cells, pending, touched, split), m, m + 1
    degrees = reverse.degrees()
    while waiting:
        waiting, count = _refine(graph, degrees, state, waiting, count)
    return vertices[:, _CELL]


class _Partition(NamedTuple):
    """A cell is a run of `order`, with its marked vertices first.

    `pending` lists the cells still to split by; `touched` and `split`, what one of them meets.
    """

    order: Array
    vertices: Array
    cells: Array
    pending: Array
    touched: Array
    split: Array


# Columns of `vertices` and of `cells`; what is read together lies together.
_CELL, _PLACE, _SUM, _ALONE = 0, 1, 2, 3
_FIRST, _END, _MARKED = 0, 1, 2


@inline
def _split_off(state: _Partition, marked: int, count: int) -> int:
    """Part the first `marked` touched vertices from the rest of their cells. Returns the cells."""
    order, vertices, cells, _, touched, split = state
    splits = 0
    for index in range(marked):
        vertex = touched[index]
        cell, place = vertices[vertex, _CELL], vertices[vertex, _PLACE]
        split[splits] = cell
        splits += cells[cell, _MARKED] == 0
        front = cells[cell, _FIRST] + cells[cell, _MARKED]
        cells[cell, _MARKED] += 1
        order[place], vertices[order[front], _PLACE] = order[front], place
        order[front], vertices[vertex, _PLACE] = vertex, front
    for index in range(splits):
        cell = split[index]
        first, end = cells[cell, _FIRST], cells[cell, _END]
        middle = first + cells[cell, _MARKED]
        cells[cell, _MARKED] = 0
        if middle == end:
            continue
        if middle - first <= end - middle:
            cells[count, _FIRST], cells[count, _END], cells[cell, _FIRST] = first, middle, middle
        else:
            cells[count, _FIRST], cells[count, _END], cells[cell, _END] = middle, end, middle
        for place in range(cells[count, _FIRST], cells[count, _END]):
            vertices[order[place], _CELL] = count
        vertices[order[first], _ALONE] = middle - first == 1
        vertices[order[middle], _ALONE] = end - middle == 1
        count += 1
    return count


@kernel
def _refine(
    graph: Digraph, in_degrees: Array, state: _Partition, waiting: int, count: int
) -> tuple[int, int]:
    """Split by the pending cells, newest first. Returns how many still wait, and all cells."""
    (start, heads), work = graph, 0
    order, vertices, cells, pending, touched, _ = state
    while waiting and work < SLICE:
        waiting -= 1
        splitter, marked = pending[waiting], 0
        # _SUM becomes the size of each row's sum over the splitter: the in-neighbours that a
        # vertex has there or, for one of its own, elsewhere.
        for place in range(cells[splitter, _FIRST], cells[splitter, _END]):
            vertex = order[place]
            if in_degrees[vertex] and not vertices[vertex, _ALONE]:
                vertices[vertex, _SUM], touched[marked] = in_degrees[vertex], vertex
                marked += 1
        for place in range(cells[splitter, _FIRST], cells[splitter, _END]):
            tail = order[place]
            work += 4 * (1 + start[tail + 1] - start[tail])
            for arc in range(start[tail], start[tail + 1]):
                head = heads[arc]
                if vertices[head, _ALONE]:
                    continue
                if vertices[head, _CELL] == splitter:
                    vertices[head, _SUM] -= 1
                else:
                    touched[marked] = head
                    marked += vertices[head, _SUM] == 0
                    vertices[head, _SUM] += 1
        # Split by "at least 1", "at least 2" and so on. That costs the total of the sums.
        while marked:
            left = 0
            for index in range(marked):
                vertex = touched[index]
                if vertices[vertex, _SUM]:
                    vertices[vertex, _SUM] -= 1
                    touched[left] = vertex
                    left += 1
            marked, before = left, count
            count = _split_off(state, marked, count)
            for cell in range(before, count):
                pending[waiting] = cell
                waiting += 1
    return waiting, count

"""Partition refinement: the cells of vertices, and how they split.

When a cell splits, its smaller part gets the new number and waits for its turn to split others.
So a vertex takes part in O(log n) turns, which is Hopcroft's argument.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.jit import inline
from igraph_pmi._support.arrays import Array

# Columns of `vertices`. `ARCS` counts arcs during one turn, and `ALONE` marks a cell's only vertex.
CELL, PLACE, ARCS, ALONE = 0, 1, 2, 3
# Columns of `cells`: its run of `order`, and how many vertices have been moved to the run's front.
FIRST, END, MOVED = 0, 1, 2


class Partition(NamedTuple):
    """Each cell is a run of `order`. What is read together lies in one row, for speed.

    `pending` is the stack of cells that wait for their turn. `touched` lists the vertices that the
    current turn has met, and `split` their cells.
    """

    order: Array
    vertices: Array
    cells: Array
    pending: Array
    touched: Array
    split: Array

    @classmethod
    def of_leaders(cls, n: int, leaders: Array) -> "Partition":
        """Cell 0 holds the followers. Each leader has a cell of its own, and these are pending."""
        m = len(leaders)
        order = np.concatenate((leaders, np.delete(np.arange(n), leaders))).astype(np.int32)
        vertices, cells = np.zeros((n, 4), np.int32), np.zeros((n + 1, 3), np.int32)
        vertices[order, PLACE] = np.arange(n)
        vertices[leaders, CELL] = np.arange(1, m + 1)
        cells[0, :2] = m, n
        cells[1 : m + 1, :2] = np.arange(m)[:, None] + [0, 1]
        pending, touched, split = np.empty((3, n + 1), np.int32)
        pending[:m] = np.arange(1, m + 1)
        return cls(order, vertices, cells, pending, touched, split)


@inline
def split_off(partition: Partition, marked: int, waiting: int, count: int) -> tuple[int, int]:
    """Part the first `marked` touched vertices from the rest of their cells.

    Takes and returns the number of cells that are pending, and the number of all cells.
    """
    order, vertices, cells, pending, touched, split = partition
    splits = 0
    for index in range(marked):
        vertex = touched[index]
        cell, place = vertices[vertex, CELL], vertices[vertex, PLACE]
        if cells[cell, MOVED] == 0:
            split[splits] = cell
            splits += 1
        front = cells[cell, FIRST] + cells[cell, MOVED]
        cells[cell, MOVED] += 1
        order[place], vertices[order[front], PLACE] = order[front], place
        order[front], vertices[vertex, PLACE] = vertex, front
    for index in range(splits):
        cell = split[index]
        first, end = cells[cell, FIRST], cells[cell, END]
        middle = first + cells[cell, MOVED]
        cells[cell, MOVED] = 0
        if middle == end:
            continue
        if middle - first <= end - middle:
            cells[count, FIRST], cells[count, END], cells[cell, FIRST] = first, middle, middle
        else:
            cells[count, FIRST], cells[count, END], cells[cell, END] = middle, end, middle
        for place in range(cells[count, FIRST], cells[count, END]):
            vertices[order[place], CELL] = count
        vertices[order[first], ALONE] = middle - first == 1
        vertices[order[middle], ALONE] = end - middle == 1
        pending[waiting] = count
        waiting += 1
        count += 1
    return waiting, count

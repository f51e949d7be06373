"""The coarsest bisimulation, by Paige and Tarjan's refinement in O(arcs × log n).

The vertices of a cell have in-neighbours in the same set of other cells. Arcs within a cell do not
matter, so each vertex is given a loop: then all have an in-neighbour in their own cell.

A *block* is a union of cells by which the partition has been split already. A cell's turn takes it
out of its block, and splits the vertices three ways: by whether they have arcs from the cell, from
the rest of the block, or from both. A counter of the arcs from each block into each vertex tells
these apart without looking at the rest of the block.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.refinement import (
    ALONE,
    ARCS,
    CELL,
    END,
    FIRST,
    Partition,
    split_off,
)
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.intrinsics import wide
from igraph_pmi._solvers.jit import SLICE, inline, kernel
from igraph_pmi._support.arrays import Array


class _Counters(NamedTuple):
    """`counts[of_arc[a]]` is the number of arcs into a's head from the block of a's tail.

    The loop at v is arc `len(heads) + v`. During a turn, `current[v]` is v's counter for that cell.
    """

    of_arc: Array
    counts: Array
    current: Array


def bisimulation_cells(graph: Digraph, reverse: Digraph, leaders: Array) -> Array:
    """The cell of each vertex, with each leader alone in its cell."""
    n = graph.n
    # At first all the vertices are one block, and counter v belongs to vertex v.
    of_arc = np.concatenate((graph.heads, np.arange(n, dtype=np.uint32)))
    counters = _Counters(of_arc, np.empty(len(of_arc), np.int32), np.empty(n, np.uint32))
    counters.counts[:n] = reverse.degrees() + 1
    partition = Partition.of_leaders(n, leaders)
    waiting, count, used = len(leaders), len(leaders) + 1, n
    while waiting:
        waiting, count, used = _refine(graph, partition, counters, waiting, count, used)
    return partition.vertices[:, CELL]


@inline
def _arc_and_head(graph: Digraph, tail: int, index: int) -> tuple[int, int]:
    """The index just past the arcs of `tail` stands for its loop."""
    if index == graph.start[tail + 1]:
        return len(graph.heads) + tail, tail
    return index, wide(graph.heads[index])


@kernel
def _refine(
    graph: Digraph, partition: Partition, counters: _Counters, waiting: int, count: int, used: int
) -> tuple[int, int, int]:
    """Give pending cells their turns. Returns the pending cells, all cells and used counters."""
    start, work = graph.start, 0
    order, vertices, cells, pending, touched, _ = partition
    of_arc, counts, current = counters
    while waiting and work < SLICE:
        waiting -= 1
        first, end, marked = cells[pending[waiting], FIRST], cells[pending[waiting], END], 0
        # Count each vertex's arcs from the cell. One that is alone cannot be split off any more.
        for place in range(first, end):
            tail = wide(order[place])
            work += 8 * (1 + start[tail + 1] - start[tail])
            for index in range(start[tail], start[tail + 1] + 1):
                arc, head = _arc_and_head(graph, tail, index)
                if not vertices[head, ALONE]:
                    if vertices[head, ARCS] == 0:
                        touched[marked], current[head] = head, of_arc[arc]
                        marked += 1
                    vertices[head, ARCS] += 1
        # A vertex with arcs from the rest of the block too needs a new counter, and goes first.
        both = 0
        for index in range(marked):
            head = wide(touched[index])
            arcs, vertices[head, ARCS] = vertices[head, ARCS], 0
            if arcs < counts[current[head]]:
                counts[current[head]] -= arcs
                current[head], counts[used] = used, arcs
                touched[index], touched[both] = touched[both], head
                used += 1
                both += 1
        for place in range(first, end):
            tail = wide(order[place])
            for index in range(start[tail], start[tail + 1] + 1):
                arc, head = _arc_and_head(graph, tail, index)
                if not vertices[head, ALONE]:
                    of_arc[arc] = current[head]
        for size in (marked, both):
            waiting, count = split_off(partition, size, waiting, count)
    return waiting, count, used

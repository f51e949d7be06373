"""The coarsest almost equitable partition, by Hopcroft's refinement in O(arcs × log n).

Vertices of a cell have equally many in-neighbours in each other cell exactly if their rows of
the Laplacian have equal sums over every cell. Those sums are additive, so when a cell splits
only its smaller part has to be used for splitting others.
"""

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
from igraph_pmi._solvers.jit import SLICE, kernel
from igraph_pmi._support.arrays import Array


def almost_equitable_cells(graph: Digraph, reverse: Digraph, leaders: Array) -> Array:
    """The cell of each vertex, with each leader alone in its cell."""
    # Rows of the Laplacian sum to zero, so cell 0, the followers, is never needed for splitting.
    partition, in_degrees = Partition.of_leaders(graph.n, leaders), reverse.degrees()
    waiting, count = len(leaders), len(leaders) + 1
    while waiting:
        waiting, count = _refine(graph, in_degrees, partition, waiting, count)
    return partition.vertices[:, CELL]


@kernel
def _refine(
    graph: Digraph, in_degrees: Array, partition: Partition, waiting: int, count: int
) -> tuple[int, int]:
    """Split by the pending cells, newest first. Returns how many still wait, and all cells."""
    (start, heads), work = graph, 0
    order, vertices, cells, pending, touched, _ = partition
    while waiting and work < SLICE:
        waiting -= 1
        splitter, marked = pending[waiting], 0
        # ARCS becomes the size of each row's sum over the splitter: the in-neighbours that a
        # vertex has there or, for one of its own, elsewhere.
        for place in range(cells[splitter, FIRST], cells[splitter, END]):
            vertex = order[place]
            if in_degrees[vertex] and not vertices[vertex, ALONE]:
                vertices[vertex, ARCS], touched[marked] = in_degrees[vertex], vertex
                marked += 1
        for place in range(cells[splitter, FIRST], cells[splitter, END]):
            tail = order[place]
            work += 4 * (1 + start[tail + 1] - start[tail])
            for arc in range(start[tail], start[tail + 1]):
                head = heads[arc]
                if vertices[head, ALONE]:
                    continue
                if vertices[head, CELL] == splitter:
                    vertices[head, ARCS] -= 1
                else:
                    if vertices[head, ARCS] == 0:
                        touched[marked] = head
                        marked += 1
                    vertices[head, ARCS] += 1
        # Split by "at least 1", "at least 2" and so on. That costs the total of the sums.
        while marked:
            left = 0
            for index in range(marked):
                vertex = touched[index]
                if vertices[vertex, ARCS]:
                    vertices[vertex, ARCS] -= 1
                    touched[left] = vertex
                    left += 1
            marked = left
            waiting, count = split_off(partition, marked, waiting, count)
    return waiting, count

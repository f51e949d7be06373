"""Zero forcing: a black vertex with exactly one white out-neighbour turns it black."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.jit import kernel
from igraph_pmi._support.arrays import Array


class Colours(NamedTuple):
    """`trail` lists the black vertices in order. `white[v]` counts v's white out-neighbours.

    The arcs, out and in, are held flat: a kernel takes much longer to unpack a nested tuple.
    """

    start: Array
    heads: Array
    in_start: Array
    tails: Array
    black: Array
    white: Array
    trail: Array
    forcer: Array


class Forcing:
    """The derived set of leaders that come a few at a time, and can be taken back."""

    def __init__(self, graph: Digraph, reverse: Digraph) -> None:
        self.graph, self.reverse, self.size = graph, reverse, 0
        n = graph.n
        self.colours = Colours(
            *graph,
            *reverse,
            black=np.zeros(n, bool),
            white=graph.degrees().astype(np.int32),
            trail=np.empty(n, np.int64),
            forcer=np.empty(n, np.int64),
        )

    @property
    def members(self) -> Array:
        """The derived set, in the order in which it turned black."""
        return self.colours.trail[: self.size]

    def add(self, leaders: Array) -> None:
        self.size = spread(self.colours, self.size, np.ascontiguousarray(leaders, np.int64))

    def undo(self, size: int) -> None:
        """Go back to when the derived set had `size` members."""
        whiten(self.colours, size, self.size)
        self.size = size


@kernel
def spread(colours: Colours, size: int, leaders: Array) -> int:
    """Blacken the leaders and all that they force, and return the new size of the trail.

    The counts lag behind the colours and so are never too low. A vertex looks for its white
    neighbour at most twice, when its count falls to 1 and when its own turn comes: linear time.
    """
    start, heads, in_start, tails, black, white, trail, forcer = colours
    done = size
    for index in range(len(leaders)):
        if not black[leaders[index]]:
            black[leaders[index]], forcer[leaders[index]], trail[size] = True, -1, leaders[index]
            size += 1
    while done < size:
        vertex = trail[done]
        done += 1
        # The index before the arcs stands for the vertex itself, which may now force too.
        for arc in range(in_start[vertex] - 1, in_start[vertex + 1]):
            tail = vertex
            if arc >= in_start[vertex]:
                tail = tails[arc]
                white[tail] -= 1
            if white[tail] == 1 and black[tail]:
                for out in range(start[tail], start[tail + 1]):
                    if not black[heads[out]]:
                        black[heads[out]], forcer[heads[out]], trail[size] = True, tail, heads[out]
                        size += 1
    return size


@kernel
def whiten(colours: Colours, first: int, size: int) -> int:
    """Take back the trail from `first` on, and return the work that it took."""
    in_start, work = colours.in_start, 0
    for index in range(first, size):
        vertex = colours.trail[index]
        colours.black[vertex] = False
        for arc in range(in_start[vertex], in_start[vertex + 1]):
            colours.white[colours.tails[arc]] += 1
        work += 1 + in_start[vertex + 1] - in_start[vertex]
    return work

"""A linkage as an assignment of successors, and shortest augmenting paths in it.

Every vertex but an end has a successor: the next vertex on its path, at a cost of 1, or itself if
it is on no path, at no cost. Every vertex but a leader is the successor of just one. A shortest
linkage is a cheapest such assignment, and the Hungarian method keeps it cheapest: an end takes a
successor, the vertex that loses it takes another, and so on until one is left as the new end.
Dijkstra's algorithm finds the cheapest such chain for every new end at once.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.intrinsics import wide
from igraph_pmi._solvers.jit import kernel, subroutine
from igraph_pmi._support.arrays import Array

NONE = -1
_NOT_MET = 2**30
# The potential of a leader as a head, and of an end as a tail. It keeps them out of the queue, and
# no arc at them is tight.
_UNASSIGNED = -(2**29)
_TIED = -1


class Flow(NamedTuple):
    """A shortest linkage in a graph with a loop at each vertex, and the proof that it is shortest.

    `tail_potential[u] + head_potential[v]` is at most the cost of the arc u→v. The arc is *tight*
    if the two are equal, as they are wherever v is the successor of u.
    """

    start: Array
    heads: Array
    successor: Array
    predecessor: Array
    tail_potential: Array
    head_potential: Array

    def mirrored(self, reverse: Digraph) -> "Flow":
        """The same arrays, seen in the reversed graph. There the leaders are the ends."""
        return Flow(
            *reverse, self.predecessor, self.successor, self.head_potential, self.tail_potential
        )


class Dijkstra(NamedTuple):
    """The state of a search for the cheapest chains from one end.

    `cost[v]` is the least change in size at which v is taken as a successor, by `taker[v]`.
    `met` lists the vertices that have a cost.

    A chain *cuts* a path where a vertex takes a successor away from a vertex on that path.
    `signature[v]` is 0 if the chain to v has no cut. Otherwise it is 2 × (1 + the vertex taken at
    the last cut), plus 1 if the number of cuts is odd. Two cheapest chains that differ in that 1
    pair differently. Two that meet off the paths after different cuts seldom pass the test of
    pairings. In both cases v and all beyond it are _TIED. That only saves tries: the test decides.

    The queue has a bucket for each value of cost less potential. A bucket is a circular list,
    linked by `after` and `before`, whose anchor is numbered after the n vertices. A vertex that is
    in no bucket is linked to itself.
    """

    cost: Array
    taker: Array
    signature: Array
    met: Array
    after: Array
    before: Array

    @classmethod
    def of_size(cls, n: int) -> "Dijkstra":
        links = np.arange(3 * n + 4, dtype=np.uint32)  # n vertices, and 2n + 4 buckets
        return cls(
            cost=np.full(n, _NOT_MET, np.int32),
            taker=np.empty(n, np.int32),
            signature=np.zeros(n, np.int32),
            met=np.empty(n + 1, np.uint32),
            after=links,
            before=links.copy(),
        )


@subroutine
def _search(flow: Flow, state: Dijkstra, end: int, offset: int) -> tuple[int, int, int]:
    """Lower the costs from `end`, always going on from the lowest bucket.

    A vertex goes in bucket `offset` + cost - potential. With true potentials no vertex goes below
    the present bucket, so each is visited once. Returns the number of vertices met, the last
    bucket, and the number of arcs scanned.
    """
    start, heads, _, predecessor, _, potential = flow
    cost, taker, signature, met, after, before = state
    vertex, so_far, carried = np.uint32(end), 0, 0
    bucket, queued, count, arcs = len(after), 0, 0, 0
    while True:
        arcs += start[vertex + 1] - start[vertex]
        for arc in range(np.uint64(start[vertex]), np.uint64(start[vertex + 1])):
            taken = heads[arc]
            offer = so_far + (taken != vertex)
            if offer < cost[taken]:
                met[count] = taken
                count += int(cost[taken] == _NOT_MET)
                cost[taken], taker[taken], signature[taken] = offer, vertex, carried
                place = offset + offer - wide(potential[taken])
                if len(cost) <= place < len(after):
                    # Move the vertex from its old bucket, if any, to the end of the new one.
                    queued += int(after[taken] == taken)
                    after[before[taken]], before[after[taken]] = after[taken], before[taken]
                    anchor = np.uint32(place)
                    after[taken], before[taken] = anchor, before[anchor]
                    after[before[anchor]] = taken
                    before[anchor] = taken
                    bucket = min(bucket, place)
            elif offer == cost[taken] and signature[taken] != carried and after[taken] != taken:
                is_off_paths = predecessor[taken] == taken
                if is_off_paths or carried == _TIED or (signature[taken] ^ carried) & 1:
                    signature[taken] = _TIED
        if queued == 0:
            break
        while after[np.uint32(bucket)] == bucket:
            bucket += 1
        taken = after[np.uint32(bucket)]
        after[np.uint32(bucket)], before[after[taken]] = after[taken], bucket
        after[taken] = before[taken] = taken
        queued -= 1
        vertex = np.uint32(predecessor[taken])
        so_far = wide(cost[taken]) - (vertex != taken)
        carried = wide(signature[taken])
        if vertex != taken and taker[taken] != taken and carried != _TIED:
            # A new cut: record its vertex, and change the parity.
            carried = 2 * wide(taken) + 3 - (carried & 1)
    return count, bucket, arcs


@kernel
def explore(flow: Flow, state: Dijkstra, end: int) -> tuple[int, int, int]:
    """Find the cheapest chains from `end`, and change the potentials so that they are tight.

    Returns `count`, `level` and the work. `level` is the highest cost less potential that it met.
    `met[:count]` is overwritten with the vertices that can be the new end, but for the tied ones.
    To choose one, pass its successor to `flip`. The size then grows by `level` less the
    `tail_potential` that the new end had.
    """
    start, heads, _, predecessor, tail_potential, potential = flow
    cost, _, signature, met, _, _ = state
    # The cheapest first step goes in the first bucket.
    offset = -_NOT_MET
    for arc in range(start[end], start[end + 1]):
        if predecessor[heads[arc]] != NONE:
            offset = max(offset, len(cost) + wide(potential[heads[arc]]) - (heads[arc] != end))
    count, bucket, arcs = _search(flow, state, end, offset)
    level, new_ends = bucket - offset, 0
    for index in range(count):
        taken = met[index]
        lowered = wide(cost[taken]) - level
        cost[taken] = _NOT_MET
        if lowered <= potential[taken] and predecessor[taken] != NONE:
            loser = np.uint32(predecessor[taken])
            potential[taken], tail_potential[loser] = lowered, (loser != taken) - lowered
            met[new_ends] = loser
            new_ends += int(signature[taken] != _TIED)
    return new_ends, level, 100 + 3 * arcs + 20 * count


@kernel
def flip(flow: Flow, state: Dijkstra, taken: int) -> int:
    """Let each vertex of the chain that takes `taken` have the successor that it asks for.

    Returns the successor of the old end. Flipping from that one undoes it all.
    """
    _, _, successor, predecessor, tail_potential, potential = flow
    if predecessor[taken] != NONE:
        successor[predecessor[taken]], tail_potential[predecessor[taken]] = NONE, _UNASSIGNED
    while True:
        vertex = wide(state.taker[taken])
        given_up = wide(successor[vertex])
        state.taker[taken] = predecessor[taken]  # the way back, for a second flip
        successor[vertex], predecessor[taken] = taken, vertex
        tail_potential[vertex] = (vertex != taken) - wide(potential[taken])
        if given_up == NONE:
            return taken
        taken = given_up


@kernel
def reset_potentials(flow: Flow, state: Dijkstra, ends: Array) -> int:
    """Find the potentials afresh, as near 0 as they can be, and return the work.

    The linkage must be a shortest one. With all potentials at 0 the search corrects its labels
    until they hold, so it visits only the vertices that are near the paths.
    """
    _, _, _, predecessor, tail_potential, potential = flow
    cost, n, arcs = state.cost, len(predecessor), 0
    for vertex in range(n):
        cost[vertex] = predecessor[vertex] != vertex
        potential[vertex] = _UNASSIGNED if predecessor[vertex] == NONE else 0
        tail_potential[vertex] = _UNASSIGNED
    for index in range(len(ends)):
        arcs += _search(flow, state, wide(ends[index]), 2 * n + 1)[2]
    for vertex in range(n):
        if predecessor[vertex] != NONE:
            potential[vertex] = cost[vertex]
            tail_potential[predecessor[vertex]] = (predecessor[vertex] != vertex) - cost[vertex]
        cost[vertex] = _NOT_MET
    return 4 * n + 6 * arcs

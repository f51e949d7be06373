"""The bounds that start from the derived set: the combined bound and the barrier bound."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from igraph_pmi._solvers.bounds.forcing import Forcing
from igraph_pmi._solvers.bounds.reach import steps_from_outside
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.distances import distances_between
from igraph_pmi._solvers.jit import kernel
from igraph_pmi._support.arrays import UNREACHABLE, Array
from igraph_pmi._support.limits import distances_fit


class Barrier:
    """The derived set of some leaders, and the distances from it to the other vertices.

    The members go first in any sequence, each as its own witness. For the rest, the last member
    on a witness's shortest path is a witness too, so only the `boundary` needs rows: the members
    with a neighbour outside. A member that has forced has none, which leaves at most one for each
    leader, at the end of its chain of forces.
    """

    def __init__(self, graph: Digraph, reverse: Digraph, leaders: Array) -> None:
        forcing = Forcing(graph, reverse)
        forcing.add(leaders)
        self._graph, self._colours, self.leaders = graph, forcing.colours, leaders
        self.members, self.inside = forcing.members, forcing.colours.black
        self.boundary = self.members[forcing.colours.white[self.members] > 0]

    @cached_property
    def distances(self) -> Array:
        """From the boundary, along paths that never enter the derived set again."""
        return self._graph.distances(self.boundary, self.inside)

    @cached_property
    def reachable(self) -> Array:
        """Marks the vertices that some leader reaches."""
        if not len(self.boundary):
            return self.inside
        return np.asarray(steps_from_outside(self._graph, self.leaders) != UNREACHABLE)

    def outside(self, vertices: Array | None) -> Array:
        """Those of `vertices`, or of all, that are not members."""
        return (
            np.flatnonzero(~self.inside) if vertices is None else vertices[~self.inside[vertices]]
        )

    def members_among(self, targets: Array | None) -> Array:
        return self.members if targets is None else self.members[np.isin(self.members, targets)]

    def forces(self) -> tuple[Array, Array]:
        forced = self.members[len(self.leaders) :]
        return self._colours.forcer[forced], forced

    @cached_property
    def chains(self) -> Array:
        """For each member, the index of the leader whose chain holds it, and how far along."""
        chains = np.empty((2, self._graph.n), np.int64)
        _follow_chains(self.members, self._colours.forcer, *chains)
        return chains

    def vectors(self, vertices: Array) -> Array:
        """The leaders' distances to non-members, along paths that enter the set only by forces.

        Such a path follows a leader's chain to its end, so these distances make the members and a
        sequence on `distances` one ordinary PMI sequence of the leaders.
        """
        out = np.full((len(self.leaders), len(vertices)), UNREACHABLE, np.int32)
        if len(vertices):
            ends = self.chains[:, self.boundary].T.tolist()
            for row, (chain, depth) in zip(self._distances_to(vertices), ends, strict=True):
                out[chain] = np.minimum(row, UNREACHABLE - depth) + depth
        return out

    def _distances_to(self, vertices: Array) -> Iterable[Array]:
        """Those columns of `distances`, row by row, even if the whole table would not fit."""
        graph = self._graph
        if distances_fit(len(self.boundary), graph.n):
            return (row[vertices] for row in self.distances)
        allowed = ~self.inside[graph.heads]
        barred = Digraph.from_arcs(graph.n, graph.tails()[allowed], graph.heads[allowed])
        return distances_between(barred, self.boundary, vertices)


@kernel
def _follow_chains(members: Array, forcer: Array, chain: Array, depth: Array) -> None:
    """Members come in the order in which they turned black, the leaders first."""
    for index in range(len(members)):
        member = members[index]
        if forcer[member] < 0:
            chain[member], depth[member] = index, 0
        else:
            chain[member], depth[member] = chain[forcer[member]], depth[forcer[member]] + 1

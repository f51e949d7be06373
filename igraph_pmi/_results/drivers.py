"""Driver nodes, with a largest matching."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import Any, Self

import numpy as np

from igraph_pmi._checking.drivers import check_driver_nodes
from igraph_pmi._checking.graph import UsersGraph, require
from igraph_pmi._display.pictures import Highlight, Picture
from igraph_pmi._display.summaries import MOST_IN_ANSWER, Summary
from igraph_pmi._display.tables import Positions, Table
from igraph_pmi._results.base import Result
from igraph_pmi._results.keys import COUNT, PAIRS, VERTICES, Key, one_of
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.stored import Stored
from igraph_pmi._support.arguments import MODES, Mode, Vertex
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.spelling import call, counted


@dataclass(frozen=True, repr=False)
class DriverNodes(Result):
    """The vertices that a largest matching leaves without an in-arc. `len()` is their number.

    Other largest matchings may leave other vertices, but always as many. `verify` checks the
    matching, and the proof that none is larger: a set of vertices that outnumbers its in-neighbours
    by as many as are unmatched.

    Attributes
    ----------
    n
        The number of vertices.
    vertices
        The driver nodes, in the graph's order. If every vertex is matched, it is the first vertex.
    mode
        As it was given.
    """

    _KIND = "driver_nodes"
    _KEYS = (
        Key("n", COUNT),
        Key("size", COUNT, "_size", derived=True),
        Key("mode", one_of(MODES)),
        Key("vertices", VERTICES),
        Key("matching", PAIRS),
        Key("hall_set", VERTICES, "_hall_vertices"),
    )

    n: int
    vertices: tuple[Vertex, ...]
    mode: Mode
    # As positions: the m × 2 matched arcs, and the set that proves the matching largest.
    _arcs: Array = field(compare=False)
    _hall_set: Array = field(compare=False)
    _origin: Origin = field(default_factory=Origin, compare=False)

    def __len__(self) -> int:
        return len(self.vertices)

    @cached_property
    def matching(self) -> tuple[tuple[Vertex, Vertex], ...]:
        """Pairs (u, v) in which u influences v. No two have the same u, or the same v."""
        tails, heads = map(self._origin.at, self._arcs.T)
        return tuple(zip(tails, heads, strict=True))

    @property
    def _size(self) -> int:
        return len(self)

    @property
    def _hall_vertices(self) -> tuple[Hashable, ...]:
        return self._origin.at(self._hall_set)

    @property
    def _mode(self) -> str:
        return self.mode

    @classmethod
    def _assemble(cls, values: dict[str, Any], stored: Stored) -> Self:
        origin, ends = stored.origin, list(chain.from_iterable(values.pop("matching")))
        if origin.unbound:  # every vertex is a driver node or is matched
            origin.vertices = tuple(dict.fromkeys([*values["vertices"], *ends]))
        hall_set = origin.positions(values.pop("_hall_vertices"))
        arcs = origin.positions(ends).reshape(-1, 2)
        return cls(**values, _arcs=arcs, _hall_set=hall_set, _origin=origin)

    def _check(self, graph: UsersGraph | None) -> None:
        order = self._origin.all_vertices()
        require(len(order) == self.n, "n is not the number of vertices")
        require(graph is None or graph.n == self.n, f"the graph has not {self.n} vertices")
        # From the result's own order of vertices to the numbers that the checker sees.
        moved = np.arange(self.n) if graph is None else graph.positions(order)
        drivers = moved[self._origin.positions(self.vertices)]
        check_driver_nodes(self.n, drivers, moved[self._arcs], moved[self._hall_set], graph)

    def _title(self) -> str:
        return f"Driver nodes: {len(self)} of {counted(self.n, 'vertex', 'vertices')}"

    def _summary(self) -> Summary:
        matching = f"{counted(len(self._arcs), 'arc')}, and no matching has more"
        if self.n and len(self._arcs) == self.n:
            matching += "; every vertex is matched, so any one can be the driver node"
        lines = [("driver nodes", self._origin.listed(self.vertices, MOST_IN_ANSWER))]
        if self.mode != "out":
            lines.append(("mode", self.mode))
        lines += [
            ("matching", matching),
            ("as leaders", "these may not steer everything whatever the weights, and fewer cannot"),
            ("to steer all", f"choose leaders with {call('minimum_forcing_set')}"),
        ]
        return Summary(self._title(), lines)

    def _table(self) -> Table:
        vertices, drivers = self._origin.at(np.arange(self.n)), set(self.vertices)
        tail_of = {head: tail for tail, head in self.matching}
        tails = list(map(tail_of.get, vertices))
        return {
            **self._origin.vertex_columns(vertices),
            "driver": [vertex in drivers for vertex in vertices],
            "matched_from": Positions(tails),
            "matched_from_name": self._origin.names(tails),
        }

    def _picture(self) -> Picture:
        edges = [pair[::-1] for pair in self.matching] if self.mode == "in" else self.matching
        return self._bare_picture(self._title(), self.vertices)._replace(
            highlights=[Highlight("matched arcs", "kept", edges=edges)],
            leader_word="driver node",
        )

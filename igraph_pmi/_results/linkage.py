"""The proof of the linkage bound."""

from dataclasses import dataclass, field
from itertools import chain, islice, pairwise
from typing import cast

import numpy as np

from igraph_pmi._checking.graph import Fault, Numbering, UsersGraph
from igraph_pmi._checking.linkages import Paths, check_disjoint, check_linkage
from igraph_pmi._display.pictures import Picture
from igraph_pmi._display.summaries import MOST_ROWS, Excerpt, Summary, joined
from igraph_pmi._display.tables import Positions, Table
from igraph_pmi._graphs.network import Network
from igraph_pmi._results.base import Result
from igraph_pmi._results.keys import COUNT, VERTICES, Key, list_of, one_of
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.stored import Mismatch, Names, Stored
from igraph_pmi._support.arguments import MODES, Mode, Vertex
from igraph_pmi._support.spelling import counted


@dataclass(frozen=True, repr=False)
class Linkage(Result):
    """Disjoint paths, one from each leader, that prove a lower bound: their number of vertices.

    No such paths to the same ends have fewer vertices, and all that have as many join each leader
    to the same end. `verify(g)` checks both from the paths alone. `len()` is the bound, and a
    larger linkage may exist.

    Attributes
    ----------
    paths
        The vertices of each path, from its leader to its end. A path may be the leader alone.
    mode
        As it was given.
    """

    _KIND = "linkage"
    _KEYS = (
        Key("size", COUNT, "_size", derived=True),
        Key("mode", one_of(MODES)),
        Key("paths", list_of(VERTICES)),
        Key("leaders", VERTICES, derived=True),
    )

    paths: tuple[tuple[Vertex, ...], ...]
    mode: Mode
    _origin: Origin = field(default_factory=Origin, compare=False)

    def __len__(self) -> int:
        return sum(map(len, self.paths))

    @property
    def leaders(self) -> tuple[Vertex, ...]:
        """The first vertex of each path."""
        return tuple(path[0] for path in self.paths if path)

    @property
    def edges(self) -> tuple[tuple[Vertex, Vertex], ...]:
        """The edges of the paths, as pairs in the graph's own direction.

        The bound holds as long as these do: any number of the other edges may fail.
        """
        steps = (step for path in self.paths for step in pairwise(path))
        return tuple((head, tail) for tail, head in steps) if self.mode == "in" else tuple(steps)

    @property
    def _size(self) -> int:
        return len(self)

    @property
    def _mode(self) -> str:
        return self.mode

    def _check(self, graph: UsersGraph | None) -> None:
        number = Numbering(graph)
        paths = [number(path).tolist() for path in self.paths]
        if graph is None:
            check_disjoint(paths)
        else:
            check_linkage(paths, graph.neighbours)

    def _title(self) -> str:
        return (
            f"Linkage of {counted(len(self), 'vertex', 'vertices')} on "
            f"{counted(len(self.paths), 'path')}: that many can be steered whatever the weights"
        )

    def _summary(self) -> Summary:
        origin = self._origin
        lines = [
            ("leaders", origin.listed(self.leaders)),
            ("ends", origin.listed([path[-1] for path in self.paths])),
            ("vertices on each", joined((str(len(path)) for path in self.paths), len(self.paths))),
        ]
        if self.mode != "out":
            lines.append(("mode", self.mode))
        rows = [(origin.label(path[0]), origin.listed(path)) for path in self.paths[:MOST_ROWS]]
        return Summary(self._title(), lines, Excerpt(("leader", "path"), rows, len(self.paths)))

    def _table(self) -> Table:
        vertices = [vertex for path in self.paths for vertex in path]
        leaders = [path[0] for path in self.paths for _ in path]
        return {
            **self._origin.vertex_columns(vertices),
            "leader": Positions(leaders),
            "leader_name": self._origin.names(leaders),
            "step": [step for path in self.paths for step in range(len(path))],
        }

    def _picture(self) -> Picture:
        title = f"Linkage of {counted(len(self), 'vertex', 'vertices')}"
        return self._bare_picture(title, self.leaders)._replace(paths=self.paths)


def checked_linkage(network: Network, paths: Paths, *, proved: int = 0) -> Linkage:
    """A solver's paths as a result. Unless as much is `proved` already, the checker must pass them.

    So no fault of the search can raise a bound.
    """
    if sum(map(len, paths)) > proved:
        try:
            check_linkage(paths, UsersGraph(network).neighbours)
        except Fault as fault:
            raise AssertionError(f"{fault}; please report this input") from None
    vertices = iter(network.vertices(np.fromiter(chain.from_iterable(paths), np.int64)))
    own_paths = tuple(tuple(islice(vertices, len(path))) for path in paths)
    return Linkage(own_paths, cast(Mode, network.mode), Origin(network))


def paths_in(network: Network, linkage: Linkage) -> list[list[int]] | None:
    """The paths as positions in this graph, found by name, if they are a proof there too."""
    graph = UsersGraph(network)
    try:
        found = Linkage._from_stored(Stored(linkage.to_dict(), Names(network)))
        paths = [graph.positions(path).tolist() for path in found.paths]
        check_linkage(paths, graph.neighbours)
    except (Fault, Mismatch):
        return None
    return paths

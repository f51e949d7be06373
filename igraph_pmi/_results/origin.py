"""What a result remembers of its graph: the order of its vertices, their names, and a sketch."""

import math
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from igraph_pmi._display.pictures import MOST_VERTICES_DRAWN, Pair, Sketch
from igraph_pmi._display.summaries import MOST_LISTED, joined
from igraph_pmi._display.tables import Positions, Table
from igraph_pmi._graphs.adapter import Adapter
from igraph_pmi._graphs.naming import Id
from igraph_pmi._graphs.network import Network
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import in_r, on_command_line, shown_id


class Origin:
    """Refers to the user's graph until it is pickled, and to a sketch of it from then on.

    `vertices` is `None` where their order is not known. A result that was loaded without a graph
    is `unbound`: its vertices are the stored names, which have yet to be looked up.
    """

    vertices: Sequence[Hashable] | None = None
    unbound = False
    _graph: object = None
    _sketch: tuple[Any, ...] | None = None
    _all_names: list[str] | None = None
    _numbered = _marks_ids = False

    def __init__(self, network: Network | None = None) -> None:
        if network is not None:
            self._graph, self.vertices = network.graph, network.adapter.vertices
            self._all_names = network.names
            self._numbered = self._all_names is not None and network.names_resemble_ids
            self._marks_ids = network.marks_ids

    def __getstate__(self) -> dict[str, Any]:
        try:
            sketch = tuple(self.sketch())
        except PMIValueError:
            sketch = None
        kept = {"vertices": self.vertices, "unbound": self.unbound, "_numbered": self._numbered}
        return {**kept, "_sketch": sketch, "_names": self._names}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        if self.vertices is None and self._sketch is not None:  # as version 0.1 pickled it
            self.vertices = self._sketch[0]

    @cached_property
    def _names(self) -> dict[Hashable, str]:
        return dict(zip(self.vertices or (), self._all_names or (), strict=False))

    @cached_property
    def _positions(self) -> dict[Hashable, int]:
        return {vertex: at for at, vertex in enumerate(self.all_vertices())}

    def all_vertices(self) -> Sequence[Hashable]:
        if self.vertices is None:
            raise PMIValueError(
                "this result does not list the graph's vertices; give the graph to load()"
            )
        return self.vertices

    def at(self, positions: Array) -> tuple[Hashable, ...]:
        own = map(self.all_vertices().__getitem__, positions.tolist())
        return tuple(map(Id, own) if self._marks_ids else own)  # type: ignore[arg-type]

    def positions(self, vertices: Iterable[Hashable]) -> Array:
        try:
            return np.array([self._positions[vertex] for vertex in vertices], np.int64)
        except KeyError as error:
            raise PMIValueError(f"{brief(error.args[0])} is not among its vertices") from None

    def resolve(self, given: object) -> tuple[Hashable, ...]:
        """The vertices that a user means. Without the graph, only its own vertices are known."""
        if self._graph is None:
            adapter = Adapter(self.all_vertices(), directed=False)
        else:
            adapter = Network(self._graph, "out").adapter
        return self.at(np.array(adapter.resolve(given), np.int64))

    @property
    def drawable(self) -> bool:
        live = self._graph is not None and len(self.all_vertices()) <= MOST_VERTICES_DRAWN
        return live or self._sketch is not None

    def sketch(self) -> Sketch:
        if self._sketch is not None:
            return Sketch(*self._sketch)
        if self.unbound:
            raise PMIValueError("this result has no graph to draw; give the graph to load()")
        if not self.drawable:
            raise PMIValueError(
                f"this result has no graph of up to {MOST_VERTICES_DRAWN:,} vertices to draw; "
                "only the plane of two leaders, or a selection's curve, can be drawn without one"
            )
        network, vertices = Network(self._graph, "out"), list(self.all_vertices())
        if list(network.adapter.vertices) != vertices:
            raise PMIValueError("the graph has changed since this result; compute it again")
        directed = bool(network.adapter.directed)
        return Sketch(vertices, network.arcs(), directed, _coordinates(network))

    @property
    def has_names(self) -> bool:
        return bool(self._names)

    def must_be_looked_up_in(self, network: Network) -> bool:
        """Whether the result's vertices mean others in that graph, unless they go by name.

        A graph that shares no name with this one was renamed, and there they go by id.
        """
        if self.unbound:
            return True
        ours, theirs = self._names, network.names
        if not ours or theirs is None:
            return False
        is_alike = ours == dict(zip(network.adapter.vertices, theirs, strict=True))
        return not is_alike and not set(theirs).isdisjoint(ours.values())

    @property
    def quotes_names(self) -> bool:
        """Whether names could be taken for ids. The command line and R show only names."""
        return self._numbered and not (on_command_line() or in_r())

    def name(self, vertex: Hashable) -> str:
        """The vertex as one line of text, with no control characters."""
        text = self._names.get(vertex, str(shown_id(vertex)))
        return "".join(char if char.isprintable() else repr(char)[1:-1] for char in text)

    def label(self, vertex: Hashable) -> str:
        """The vertex as a summary prints it."""
        return repr(self._names[vertex]) if self.quotes_names else self.name(vertex)

    def edge_label(self, pair: Pair) -> str:
        return f"({', '.join(map(self.label, pair))})"

    def listed(self, vertices: Sequence[Hashable], most: int = MOST_LISTED) -> str:
        return joined(map(self.label, vertices), len(vertices), most)

    def plain(self, vertices: Iterable[Hashable]) -> list[Any]:
        """The vertices as JSON values: by name, where the graph names them."""
        return [plain_vertex(self._names.get(vertex, vertex)) for vertex in vertices]

    def plain_pairs(self, pairs: Iterable[Pair]) -> list[list[Any]]:
        return list(map(self.plain, pairs))

    def names(self, vertices: Iterable[Hashable]) -> list[str | None]:
        """A table's column of names. `None` stands for an empty cell."""
        return [None if v is None else self._names.get(v, str(shown_id(v))) for v in vertices]

    def vertex_columns(self, vertices: Sequence[Hashable]) -> Table:
        return {"vertex": Positions(vertices), "name": self.names(vertices)}

    def edge_columns(self, pairs: Sequence[Pair]) -> Table:
        sources, targets = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
        names = {"source_name": self.names(sources), "target_name": self.names(targets)}
        return {"source": Positions(sources), "target": Positions(targets), **names}


def plain_vertex(vertex: object) -> Any:
    if isinstance(vertex, np.generic):
        vertex = vertex.item()
    if isinstance(vertex, tuple):
        return [plain_vertex(part) for part in vertex]
    if type(vertex) in (str, int, bool) or (type(vertex) is float and math.isfinite(vertex)):
        return vertex
    return int(vertex) if isinstance(vertex, int) and str(vertex).isdecimal() else str(vertex)


def _coordinates(network: Network) -> Array | None:
    axes = [network.vertex_attribute(name) for name in "xy"]
    if None in axes:
        return None
    try:
        return np.array(axes, float).T
    except (TypeError, ValueError):
        return None

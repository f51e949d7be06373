"""What a result remembers of its graph: names to print, and enough to draw it."""

import math
from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

import numpy as np

from igraph_pmi._graphs.network import Network
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import PMIValueError

MOST_VERTICES_DRAWN = 50_000


class Sketch(NamedTuple):
    """A graph without its library: `arcs` are pairs of positions in `vertices`."""

    vertices: list[Hashable]
    arcs: Array
    directed: bool


class Origin:
    """Refers to the user's graph until it is pickled, and to a sketch of it from then on."""

    def __init__(self, network: Network | None = None, mentioned: Iterable[Array] = ()) -> None:
        self._graph: object = None
        self._sketch: tuple[Any, ...] | None = None
        self._names: dict[Hashable, str] = {}
        if network is not None:
            self._graph, self._vertices = network.graph, network.adapter.vertices
            if names := network.names:
                for positions in mentioned:
                    self._names.update((self._vertices[at], names[at]) for at in positions.tolist())

    def __getstate__(self) -> dict[str, Any]:
        try:
            sketch = tuple(self.sketch())
        except PMIValueError:
            sketch = None
        return {"_graph": None, "_sketch": sketch, "_names": self._names}

    @property
    def drawable(self) -> bool:
        live = self._graph is not None and len(self._vertices) <= MOST_VERTICES_DRAWN
        return live or self._sketch is not None

    def sketch(self) -> Sketch:
        if self._sketch is not None:
            return Sketch(*self._sketch)
        if not self.drawable:
            raise PMIValueError(
                f"this result has no graph of up to {MOST_VERTICES_DRAWN:,} vertices to draw; "
                "only the plane of two leaders can be drawn without one"
            )
        network = Network(self._graph, "out")
        if list(network.adapter.vertices) != list(self._vertices):
            raise PMIValueError("the graph has changed since this result; compute it again")
        return Sketch(list(self._vertices), network.arcs(), bool(network.adapter.directed))

    def label(self, vertex: Hashable) -> str:
        """The vertex as one line of text, with no control characters."""
        text = self._names.get(vertex, str(vertex))
        return "".join(char if char.isprintable() else repr(char)[1:-1] for char in text)

    def listed(self, vertices: tuple[Hashable, ...], most: int = 12) -> str:
        more = f", ... ({len(vertices):,} in all)" if len(vertices) > most else ""
        return ", ".join(map(self.label, vertices[:most])) + more or "none"

    def plain(self, vertices: Iterable[Hashable]) -> list[Any]:
        """The vertices as JSON values: by name, where the graph names them."""
        return [_plain(self._names.get(vertex, vertex)) for vertex in vertices]


def _plain(vertex: object) -> Any:
    if isinstance(vertex, np.generic):
        vertex = vertex.item()
    if isinstance(vertex, tuple):
        return [_plain(part) for part in vertex]
    if type(vertex) in (str, int, bool) or (type(vertex) is float and math.isfinite(vertex)):
        return vertex
    return str(vertex)

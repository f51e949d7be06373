"""The backend for igraph. Vertices are ids; leaders may also be names or `Vertex` objects."""

import sys
from collections.abc import Sequence
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from igraph_pmi import Adapter, hookimpl
from igraph_pmi._graphs.adapter import unknown_vertex
from igraph_pmi._support.errors import PMIValueError, brief, warn

_SHARED = -1


@hookimpl
def pmi_adapter(graph: object) -> Adapter | None:
    igraph = sys.modules.get("igraph")
    if not (igraph and isinstance(graph, igraph.Graph)):
        return None
    # igraph makes a Python object of each edge or of each distance. For the usual handful of
    # leaders, a sparse graph is quicker to search from its edges.
    sparse = graph.ecount() <= 6 * graph.vcount()
    return (_IgraphAdapter if sparse else _DenseIgraphAdapter)(graph, igraph)


class _IgraphAdapter(Adapter):
    def __init__(self, graph: Any, igraph: Any) -> None:
        super().__init__(range(graph.vcount()), graph.is_directed())
        self._graph, self._igraph = graph, igraph
        self._ids_given: list[int] = []

    def arcs(self) -> ArrayLike:
        ends = chain.from_iterable(self._graph.get_edgelist())
        return np.fromiter(ends, np.int32, 2 * self._graph.ecount()).reshape(-1, 2)

    def weights(self, name: str) -> Sequence[Any] | None:
        return self._graph.es[name] if name in self._graph.edge_attributes() else None

    def vertex_attribute(self, name: str) -> Sequence[Any] | None:
        return self._graph.vs[name] if name in self._graph.vertex_attributes() else None

    def names(self) -> Sequence[Any] | None:
        return self.vertex_attribute("name") or self.vertex_attribute("label")

    def resolve(self, given: object) -> list[int]:
        if isinstance(given, self._igraph.Vertex):
            return [self.position(given)]
        if isinstance(given, self._igraph.VertexSeq):
            self._require_own(given)
            return list(given.indices)
        self._ids_given = []
        positions = super().resolve(given)
        if positions and len(self._ids_given) == len(positions):
            self._warn_if_names(self._ids_given)
        return positions

    def position(self, vertex: Any) -> int:
        if isinstance(vertex, self._igraph.Vertex):
            self._require_own(vertex)
            return super().position(vertex.index)
        if isinstance(vertex, str):
            return self._position_of_name(str(vertex))
        try:
            self._ids_given.append(super().position(vertex))
        except PMIValueError as error:
            named = [name for name in (int(vertex), str(vertex)) if name in self._ids_by_name]
            hint = "".join(
                f". For the vertex named so, give g.vs.select(name={n!r})" for n in named
            )
            raise PMIValueError(f"{error}{hint}") from None
        return self._ids_given[-1]

    def _require_own(self, vertices: Any) -> None:
        if vertices.graph is not self._graph:
            which = (
                vertices.index if isinstance(vertices, self._igraph.Vertex) else vertices.indices
            )
            raise PMIValueError(
                f"the {type(vertices).__name__} {brief(which)} belongs to another graph; "
                "take vertices from this one, or give their ids or names"
            )

    @cached_property
    def _ids_by_name(self) -> dict[Any, int]:
        ids: dict[Any, int] = {}
        for vertex, name in enumerate(self.names() or ()):
            if isinstance(name, str | int | np.integer):
                ids[name] = _SHARED if name in ids else vertex
        return ids

    def _position_of_name(self, name: str) -> int:
        vertex, names = self._ids_by_name.get(name), self.names
        if vertex is None and names() is None:
            raise PMIValueError(f"the graph has no vertex {name!r}, and no names at all; give ids")
        if vertex is None:
            raise unknown_vertex(name, names() or ())
        if vertex == _SHARED:
            sharing = [at for at, other in enumerate(names() or ()) if other == name]
            raise PMIValueError(f"vertices {brief(sharing)} share the name {name!r}; give an id")
        return vertex

    def _warn_if_names(self, ids: list[int]) -> None:
        """igraph reads integers as ids even where the names are integers too."""
        if "name" not in self._graph.vertex_attributes():
            return
        own_names = {str(name) for name in self._graph.vs[ids]["name"]}
        typed = set(map(str, ids))
        if own_names != typed and typed <= set(map(str, self._graph.vs["name"])):
            warn(
                f"{brief(ids)} are read as vertex ids, but they are also the names of other "
                "vertices; give g.vs[ids] or g.vs.select(name_in=names) to say which is meant"
            )


class _DenseIgraphAdapter(_IgraphAdapter):
    def distances(self, sources: Sequence[int], mode: str) -> ArrayLike:
        return np.array(self._graph.distances(sources, mode=mode), float)

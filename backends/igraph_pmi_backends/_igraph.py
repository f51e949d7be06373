"""The backend for igraph. Vertices are ids; leaders may also be names or `Vertex` objects."""

import reprlib
import sys
from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from igraph_pmi import Adapter, hookimpl
from igraph_pmi_backends._refusals import InputValueError

_SMALL = 100


@hookimpl
def pmi_adapter(graph: object) -> Adapter | None:
    igraph = sys.modules.get("igraph")
    if not (igraph and isinstance(graph, igraph.Graph)):
        return None
    # igraph makes a Python object of each edge or of each distance. For the usual handful of
    # leaders, a graph that is neither small nor dense is quicker to search from its edges.
    n = graph.vcount()
    by_edges = n > _SMALL and graph.ecount() <= 6 * n
    return (_IgraphAdapter if by_edges else _SearchingIgraphAdapter)(graph, igraph)


class _IgraphAdapter(Adapter):
    explicit_id = "g.vs[{}]"

    def __init__(self, graph: Any, igraph: Any) -> None:
        super().__init__(range(graph.vcount()), graph.is_directed())
        self._graph, self._igraph = graph, igraph

    def arcs(self) -> ArrayLike:
        ends = chain.from_iterable(self._graph.get_edgelist())
        return np.fromiter(ends, np.int32, 2 * self._graph.ecount()).reshape(-1, 2)

    def weights(self, name: str) -> Sequence[Any] | None:
        return self._graph.es[name] if name in self._graph.edge_attributes() else None

    def vertex_attribute(self, name: str) -> Sequence[Any] | None:
        return self._graph.vs[name] if name in self._graph.vertex_attributes() else None

    def names(self) -> Sequence[Any] | None:
        return self.vertex_attribute("name") or self.vertex_attribute("label")

    def other_names(self) -> Sequence[Any] | None:
        """The nodes of a graph that `Graph.from_networkx` made."""
        return self.vertex_attribute("_nx_name")

    def resolve(self, given: object) -> list[int]:
        if isinstance(given, self._igraph.Vertex):
            return [self.position(given)]
        if isinstance(given, self._igraph.VertexSeq):
            self._require_own(given, given.indices)
            return list(given.indices)
        return super().resolve(given)

    def position(self, vertex: Any) -> int:
        if isinstance(vertex, self._igraph.Vertex):
            self._require_own(vertex, vertex.index)
            vertex = vertex.index
        return super().position(vertex)

    def _require_own(self, vertices: Any, which: object) -> None:
        if vertices.graph is not self._graph:
            raise InputValueError(
                f"the {type(vertices).__name__} {reprlib.repr(which)} belongs to another graph; "
                "take vertices from this one, or give their ids or names"
            )


class _SearchingIgraphAdapter(_IgraphAdapter):
    def distances(self, sources: Sequence[int], mode: str) -> ArrayLike:
        hops = chain.from_iterable(self._graph.distances(sources, mode=mode))
        shape = len(sources), len(self.vertices)
        return np.fromiter(hops, float, shape[0] * shape[1]).reshape(shape)

"""The backend for graph-tool, filtered and reversed views included. Vertices are indices."""

import sys
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from igraph_pmi import Adapter, hookimpl
from igraph_pmi_backends._indices import as_vertices, to_positions
from igraph_pmi_backends._refusals import InputTypeError, InputValueError


@hookimpl
def pmi_adapter(graph: object) -> Adapter | None:
    # Never import it to look: under the wrong numpy that crashes the interpreter.
    graph_tool = sys.modules.get("graph_tool")
    if graph_tool and isinstance(graph, graph_tool.Graph):
        return _GraphToolAdapter(graph, graph_tool)
    return None


class _GraphToolAdapter(Adapter):
    explicit_id = "g.vertex({})"

    def __init__(self, graph: Any, graph_tool: Any) -> None:
        self._graph, self._graph_tool = graph, graph_tool
        self._indices = np.asarray(graph.get_vertices(), np.int64)
        super().__init__(as_vertices(self._indices), graph.is_directed())

    def arcs(self) -> ArrayLike:
        return to_positions(self._indices, self._graph.get_edges())

    def weights(self, name: str) -> Sequence[Any] | None:
        if name not in self._graph.edge_properties:
            return None
        values = self._graph.edge_properties[name]
        if values.a is None:  # not of a scalar type
            return [values[edge] for edge in self._graph.edges()]
        return values.a[self._graph.get_edges([self._graph.edge_index])[:, 2]]  # type: ignore[no-any-return]

    def vertex_attribute(self, name: str) -> Sequence[Any] | None:
        if name not in self._graph.vertex_properties:
            return None
        values = self._graph.vertex_properties[name]
        if values.value_type() == "string":  # twice as quick as through Vertex objects
            return [text for _, text in self._graph.iter_vertices([values])]
        if values.a is None:  # not of a scalar type
            return [values[vertex] for vertex in self._graph.vertices()]
        return values.a[self._indices].tolist()  # type: ignore[no-any-return]

    def names(self) -> Sequence[Any] | None:
        return self.vertex_attribute("name") or self.vertex_attribute("label")

    def resolve(self, given: Any) -> list[int]:
        """A boolean property map is a mask."""
        if not isinstance(given, self._graph_tool.PropertyMap):
            return super().resolve(given)
        if (given.key_type(), given.value_type()) != ("v", "bool"):
            raise InputTypeError(
                f"this {type(given).__name__} of {given.value_type()} is not a set of vertices; "
                'give the vertices, or a vertex property of type "bool" that marks them'
            )
        owner = given.get_graph()
        if owner is None or owner.base is not self._graph.base:
            raise InputValueError(
                "the mask belongs to another graph; give one that g.new_vertex_property made"
            )
        return np.flatnonzero(given.a[self._indices]).tolist()

    def position(self, vertex: Any) -> int:
        if isinstance(vertex, self._graph_tool.VertexBase):
            if not vertex.is_valid():
                raise InputValueError(f"{vertex!r} no longer exists; give a vertex of this graph")
            position = super().position(int(vertex))
            # A view is an owner of its own, so only plain graphs' vertices can be told apart.
            pair = (vertex, self._graph.vertex(int(vertex)))
            plain = all(each.graph_type().startswith("boost::adj_list") for each in pair)
            if plain and pair[0].graph_ptr() != pair[1].graph_ptr():
                raise InputValueError(f"vertex {vertex} belongs to another graph; give its index")
            return position
        return super().position(vertex)

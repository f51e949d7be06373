"""The backend for rustworkx. Vertices are node indices, which have holes after a removal."""

import numbers
import sys
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from igraph_pmi import Adapter, hookimpl
from igraph_pmi_backends._indices import as_vertices, to_positions


@hookimpl
def pmi_adapter(graph: object) -> Adapter | None:
    rustworkx = sys.modules.get("rustworkx")
    if rustworkx and isinstance(graph, rustworkx.PyGraph | rustworkx.PyDiGraph):
        return _RustworkxAdapter(graph, isinstance(graph, rustworkx.PyDiGraph))
    return None


class _RustworkxAdapter(Adapter):
    def __init__(self, graph: Any, directed: bool) -> None:
        self._graph, self._indices = graph, np.asarray(graph.node_indices(), np.int64)
        super().__init__(as_vertices(self._indices), directed)

    def arcs(self) -> ArrayLike:
        return to_positions(self._indices, np.asarray(self._graph.edge_list()))

    def weights(self, name: str) -> Sequence[Any] | None:
        """An edge's payload is its "weight" if it is a number, and its attributes if a dict."""
        payloads = self._graph.edges()
        kinds = set(map(type, payloads))
        if any(issubclass(kind, dict) for kind in kinds):
            weights = [_weight(payload, name) for payload in payloads]
            return weights if any(weight is not None for weight in weights) else None
        numeric = [issubclass(kind, numbers.Real) for kind in kinds]
        if name != "weight" or not any(numeric):
            return None
        return payloads if all(numeric) else [_weight(payload, name) for payload in payloads]

    def vertex_attribute(self, name: str) -> Sequence[Any] | None:
        """A node's payload is its attributes if it is a dict."""
        values = [
            node.get(name) if isinstance(node, dict) else None for node in self._graph.nodes()
        ]
        return values if any(value is not None for value in values) else None


def _weight(payload: object, name: str) -> object:
    if isinstance(payload, dict):
        return payload.get(name)
    return payload if name == "weight" and isinstance(payload, numbers.Real) else None

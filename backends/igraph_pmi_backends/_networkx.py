"""The backend for networkx: graphs, digraphs, multigraphs and views, with any hashable nodes."""

import sys
from collections.abc import Iterator, Sequence
from itertools import chain, count
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from igraph_pmi import Adapter, hookimpl

_WNTR_NODES = ("Junction", "Reservoir", "Tank")


@hookimpl
def pmi_adapter(graph: object) -> Adapter | None:
    networkx = sys.modules.get("networkx")
    return _NetworkxAdapter(graph) if networkx and isinstance(graph, networkx.Graph) else None


class _NetworkxAdapter(Adapter):
    def __init__(self, graph: Any) -> None:
        super().__init__(list(graph), graph.is_directed())
        self._graph = graph

    def arcs(self) -> ArrayLike:
        ends = chain.from_iterable(self._graph.edges())  # called, it gives no multigraph keys
        position = dict(zip(self.vertices, count()))
        return np.fromiter(map(position.__getitem__, ends), np.int32).reshape(-1, 2)

    def weights(self, name: str) -> Sequence[Any] | None:
        weights = [weight for _, _, weight in self._graph.edges(data=name)]
        return weights if any(weight is not None for weight in weights) else None

    def vertex_attribute(self, name: str) -> Sequence[Any] | None:
        values = [self._graph.nodes[node].get(name) for node in self.vertices]
        return values if any(value is not None for value in values) else None

    def graph_caveats(self, mode: str) -> Iterator[str]:
        """WNTR's `to_graph()` is known by the "type" that it gives to each node."""
        kinds = (kind for _, kind in self._graph.nodes(data="type"))
        is_wntr = all(isinstance(kind, str) and kind in _WNTR_NODES for kind in kinds)
        if is_wntr and self.vertices and self.directed and mode != "all":
            yield (
                "this looks like a water network from WNTR, whose edges point the way that the "
                'pipes were drawn; give mode="all" if a pipe couples its two ends both ways'
            )

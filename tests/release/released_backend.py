"""A backend for dicts that map each vertex to the vertices it influences."""

from collections.abc import Hashable, Iterable
from itertools import chain

import igraph_pmi


class DictAdapter(igraph_pmi.Adapter):
    def __init__(self, graph: dict[Hashable, Iterable[Hashable]]) -> None:
        vertices = dict.fromkeys(chain(graph, *graph.values()))
        super().__init__(list(vertices), directed=True)
        self.graph = graph

    def arcs(self) -> list[tuple[int, int]]:
        at = self.position
        return [(at(tail), at(head)) for tail, heads in self.graph.items() for head in heads]


@igraph_pmi.hookimpl
def pmi_adapter(graph: object) -> DictAdapter | None:
    return DictAdapter(graph) if isinstance(graph, dict) else None

"""Nodes and edges with attributes, as GraphML, GEXF and JSON list them one by one."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import count
from typing import Any

import igraph

from igraph_pmi._reading.attributes import retyped
from igraph_pmi._reading.direction import choose_direction, offer
from igraph_pmi._reading.graphs import add_reverse_arcs, build, name_vertices
from igraph_pmi._reading.offers import Trust
from igraph_pmi._reading.values import screen

OVER_TIME = "its vertices or edges come and go over time, and all are read as if present at once"


class Records:
    """A graph being collected. `nodes` and `edges` hold each attribute's values by position."""

    def __init__(self) -> None:
        self.ids: dict[str, int] = defaultdict(count().__next__)
        self.tails: list[int] = []
        self.heads: list[int] = []
        self._one_way: list[bool | None] = []
        self.nodes: dict[str, dict[int, Any]] = defaultdict(dict)
        self.edges: dict[str, dict[int, Any]] = defaultdict(dict)

    def add_edge(self, tail: str, head: str, one_way: bool | None) -> int:
        self.tails.append(self.ids[tail])
        self.heads.append(self.ids[head])
        self._one_way.append(one_way)
        return len(self.tails) - 1

    def finish(
        self, labels: Iterable[str], default: bool | None, directed: bool | None
    ) -> igraph.Graph:
        """The graph, with its vertices named by the first attribute of `labels` that can do so.

        `directed` is the user's option. The file's `default` counts only if it has no edges.
        """
        attributes = {name: _filled(given, len(self.tails)) for name, given in self.edges.items()}
        attributes = retyped(attributes)
        said = set(self._one_way) or {default}
        is_stated = True in said or None not in said
        offers = [offer(True in said, Trust.STATED, "the file says so")] if is_stated else []
        weights = attributes.get("weight", ())
        directed = choose_direction(directed, offers, self.tails, self.heads, weights)
        graph = build(list(self.ids), self.tails, self.heads, attributes, directed)
        add_reverse_arcs(graph, (at for at, flag in enumerate(self._one_way) if flag is False))
        del graph.vs["name"]
        for name, given in self.nodes.items():
            graph.vs[name] = _filled(given, len(self.ids))
        graph.vs["id"] = list(self.ids)
        name_vertices(graph, labels, [id.strip() or str(at) for at, id in enumerate(self.ids)])
        return screen(graph)


def _filled(given: dict[int, Any], size: int) -> list[Any]:
    return list(map(given.get, range(size)))

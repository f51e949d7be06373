"""Nodes and edges with attributes, as GraphML, GEXF and JSON list them one by one."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import count
from typing import Any

from igraph_pmi._reading.direction import unstated
from igraph_pmi._reading.graphs import Reading, build, name_vertices
from igraph_pmi._reading.values import screen, value


class Records:
    """`nodes` and `edges` map each attribute to its values by position, with gaps."""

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

    def finish(self, labels: Iterable[str], default: bool | None, directed: bool | None) -> Reading:
        """`default` is the file's direction, which counts only where there are no edges."""
        stated = set(self._one_way) or {default}
        attributes = {name: _filled(given, len(self.tails)) for name, given in self.edges.items()}
        weights = [_weight(weight) for weight in attributes.get("weight", ())]
        graph = build(
            list(self.ids),
            self.tails,
            self.heads,
            attributes | {"weight": weights},
            True in stated if directed is None else directed,
            (one_way is False for one_way in self._one_way),
        )
        del graph.vs["name"]
        for name, given in self.nodes.items():
            graph.vs[name] = _filled(given, len(self.ids))
        graph.vs["id"] = list(self.ids)
        name_vertices(graph, labels, [id.strip() or str(at) for at, id in enumerate(self.ids)])
        screen(graph)
        if directed is None and None in stated and True not in stated:
            numbers = [weight if isinstance(weight, float) else None for weight in weights]
            return unstated(graph, self.tails, self.heads, numbers)
        return Reading(graph)


def _filled(given: dict[int, Any], size: int) -> list[Any]:
    return list(map(given.get, range(size)))


def _weight(weight: Any) -> Any:
    """A number, also where the file types it as text."""
    if weight is None or isinstance(weight, float):
        return weight
    number = value(str(int(weight) if isinstance(weight, bool) else weight))
    return weight or None if number is None else number

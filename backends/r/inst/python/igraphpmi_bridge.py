"""The Python half of the R package's bridge. It takes and gives built-in types only."""

import json
import warnings
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import igraph
import numpy as np

import igraph_pmi


def make_graph(n: int, ends: list[int], directed: bool, names: list[str] | None) -> igraph.Graph:
    graph = igraph.Graph(n, zip(ends[::2], ends[1::2], strict=True), directed)
    if names:
        graph.vs["name"] = names
    return graph


def ask(name: str, *arguments: Any, **options: Any) -> dict[str, Any]:
    """Call a public function, and hand back its warnings with its value or its error."""
    function = _ADAPTED.get(name) or getattr(igraph_pmi, name)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", igraph_pmi.PMIWarning)
        try:
            reply = {"value": _plain(function(*arguments, **options))}
        except igraph_pmi.LimitExceeded as error:
            reply = {"error": str(error), "limit": True, "value": _plain(error.best)}
        except igraph_pmi.PMIError as error:
            reply = {"error": str(error), "limit": False}
    return {**reply, "warnings": [str(warning.message) for warning in caught]}


def _plain(value: Any) -> Any:
    if isinstance(value, igraph.Graph):
        return json.dumps(_graph_as_dict(value))
    if isinstance(value, np.ndarray):
        return value.ravel().tolist()
    if isinstance(value, Mapping):
        return {"keys": list(value), "values": list(value.values())}
    return json.dumps(value.to_dict()) if hasattr(value, "to_dict") else value


def _graph_as_dict(graph: igraph.Graph) -> dict[str, Any]:
    return {
        "n": graph.vcount(),
        "directed": graph.is_directed(),
        "ends": [end for edge in graph.get_edgelist() for end in edge],
        "graph": {name: _column([graph[name]]) for name in graph.attributes()},
        "vertex": {name: _column(graph.vs[name]) for name in graph.vertex_attributes()},
        "edge": {name: _column(graph.es[name]) for name in graph.edge_attributes()},
    }


def _column(values: Sequence[Any]) -> dict[str, Any]:
    """Values of one R type, as text. Hexadecimal keeps every bit of a float, and inf and NaN."""
    kinds = set(map(type, values)) - {type(None)}
    mode, write = "character", _as_text
    if kinds <= {bool}:
        mode = "logical"
    elif all(issubclass(kind, int | float) for kind in kinds) and all(map(_fits_a_float, values)):
        mode, write = "double", _as_hexadecimal
    return {"mode": mode, "values": [None if value is None else write(value) for value in values]}


def _fits_a_float(value: object) -> bool:
    return not isinstance(value, int) or abs(value) <= 2**53


def _as_text(value: Any) -> str:
    return json.dumps(value, default=str) if isinstance(value, list | dict) else str(value)


def _as_hexadecimal(value: Any) -> str:
    return float(value).hex()


def _rank(graph: igraph.Graph, leaders: list[int], weights: Any, **options: Any) -> int:
    """Weights that are text are fractions."""
    exact = weights and [Fraction(w) if isinstance(w, str) else w for w in weights]
    return igraph_pmi.controllable_rank(graph, leaders, weights=exact, **options)


def _verify(text: str, graph: igraph.Graph | None) -> bool:
    try:
        result = igraph_pmi.load(json.loads(text), graph)
    except ValueError:  # it contradicts itself, or has vertices that the graph lacks
        return False
    return bool(result.verify(graph))


_ADAPTED: dict[str, Callable[..., Any]] = {"controllable_rank": _rank, "verify": _verify}

"""The Python half of the R package's bridge. It takes and gives built-in types only.

Messages, summaries and tables are all Python's, which spells them for R while a call runs.
"""

import json
import warnings
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import igraph
import numpy as np

import igraph_pmi
from igraph_pmi._display.tables import Positions
from igraph_pmi._support.spelling import index, spelled_for, vertices_called

# A longer table does not come with its result, and is asked for only if it is wanted.
_MOST_ROWS_KEPT = 100_000


def make_graph(
    n: int, ends: list[int], directed: bool, names: list[str] | None, ids: list[str | None] | None
) -> igraph.Graph:
    graph = igraph.Graph(n, zip(ends[::2], ends[1::2], strict=True), directed)
    if names:
        graph.vs["name"] = names
    if ids:
        graph.es["id"] = ids
    return graph


def ask(name: str, *arguments: Any, names: Any = None, **options: Any) -> dict[str, Any]:
    """Call a public function, and hand back its warnings with its value or its error.

    Summaries and tables call the vertices by R's `names`, which need not be distinct.
    """
    function = _ADAPTED.get(name) or getattr(igraph_pmi, name)
    with spelled_for("r"), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", igraph_pmi.PMIWarning)
        try:
            reply = {"value": _plain(function(*arguments, **options), names)}
        except igraph_pmi.LimitExceeded as error:
            reply = {"error": str(error), "limit": True, "value": _plain(error.best, names)}
        except igraph_pmi.PMIError as error:
            reply = {"error": str(error), "limit": False}
    return {**reply, "warnings": [str(warning.message) for warning in caught]}


def proof_or_leaders(text: str, leaders: list[int]) -> Any:
    """The linkage or sequence in this JSON if it is of these leaders, and else the leaders."""
    try:
        proof: Any = igraph_pmi.load(json.loads(text))
    except ValueError:  # it was edited, or the graph has lost one of its vertices
        return leaders
    return proof if list(proof.leaders) == leaders else leaders


def _plain(value: Any, names: list[str] | None) -> Any:
    if isinstance(value, igraph.Graph):
        return json.dumps(_graph_as_dict(value))
    if isinstance(value, np.ndarray):
        return value.ravel().tolist()
    if isinstance(value, Mapping):
        return {"keys": list(value), "values": list(value.values())}
    if not hasattr(value, "to_dict"):
        return value
    stored = value.to_dict()
    with vertices_called(names):
        stored["shown"] = _shown(value)
        for inner in filter(stored.get, ("sequence", "linkage")):
            stored[inner]["shown"] = _shown(getattr(value, inner))
    return json.dumps(stored)


def _shown(result: Any) -> dict[str, Any]:
    """The summary and the table that R keeps with a result, so as to show it without Python."""
    is_long = max(getattr(result, size, 0) for size in ("n", "count")) > _MOST_ROWS_KEPT
    try:
        table = None if is_long else _table(result)
    except igraph_pmi.PMIError:  # R says why when the table is asked for
        table = None
    return {"summary": _summary(result), "table": table}


def _summary(result: Any) -> dict[str, Any]:
    title, lines, _ = result._summary()
    return {"title": title, "names": [x[0] for x in lines], "texts": [x[1] for x in lines]}


def _table(result: Any) -> dict[str, Any]:
    return {name: _table_column(column) for name, column in result._table().items()}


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


def _sniff(path: str, **options: Any) -> str:
    reading = igraph_pmi.sniff(path, **options)
    return json.dumps({**reading.to_dict(), "text": str(reading)})


def _verify(text: str, graph: igraph.Graph | None) -> bool:
    try:
        result = igraph_pmi.load(json.loads(text), graph)
    except ValueError:  # it contradicts itself, or has vertices that the graph lacks
        return False
    return bool(result.verify(graph))


def _describe(what: str, text: str, graph: igraph.Graph | None, names: list[str] | None) -> str:
    """The "summary" or the "table" of a result that R does not keep them for, as JSON."""
    result = igraph_pmi.load(json.loads(text), graph)
    with vertices_called(names):
        return json.dumps(_table(result) if what == "table" else _summary(result))


def _table_column(values: Sequence[Any]) -> dict[str, Any]:
    """Whole numbers are R's integers where they fit, and positions count from 1."""
    if isinstance(values, Positions):
        values = [index(value) if isinstance(value, int) else value for value in values]
    known = [value for value in values if value is not None]
    if known and all(_is_an_r_integer(value) for value in known):
        return {"mode": "integer", "values": list(values)}
    return _column(values)


def _is_an_r_integer(value: object) -> bool:
    return isinstance(value, int) and not isinstance(value, bool) and abs(value) < 2**31


_ADAPTED: dict[str, Callable[..., Any]] = {
    "controllable_rank": _rank,
    "describe": _describe,
    "sniff": _sniff,
    "verify": _verify,
}

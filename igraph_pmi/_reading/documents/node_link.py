"""Node-link JSON, as networkx, D3, Cytoscape.js, graphology and the JSON Graph Format have it."""

import json
from typing import Any

from igraph_pmi._reading.documents.records import Records
from igraph_pmi._reading.graphs import Reading, as_label
from igraph_pmi._reading.libraries import parsing
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.values import NO, YES
from igraph_pmi._support.errors import PMIValueError, brief

_IDS = ("id", "key", "name", "label")
_ENDS = (("source", "target"), ("from", "to"))
_OTHERS = {
    "_module": "pandapower's JSON",
    "features": "GeoJSON",
    "adjacency": "networkx's adjacency JSON",
}


def shows(source: Source) -> bool:
    if source.suffix == ".json" and source.shows('"(nodes|links|edges)" ?:'):
        return True
    return source.shows(r'\A\s*(\{\s*"[^"\n]*"\s*:|\[\s*[\[{])')


def read(source: Source) -> Reading:
    with parsing("JSON"):
        if source.shows(r"\A\s*\{.*\}[ \t]*\n\{"):  # JSON Lines
            document = [json.loads(line) for line in source.text.split("\n") if line.strip()]
        else:
            document = json.loads(source.text)
    top = _chosen_graph(document, source)
    # Cytoscape.js numbers its nodes itself, and keeps the user's labels as their names.
    labels = ("name", "label") if "elements" in top else ()
    content = top["elements"] if labels else top
    nodes, edges = _listed(content, "nodes"), _listed(content, "links", "edges")
    id_key = next((key for key in _IDS if all(key in node for node in nodes)), None)
    ids = [_label(node[id_key]) if id_key else str(at) for at, node in enumerate(nodes)]
    pairs = [_ends(edge, id_key) for edge in edges]
    if _are_positions(pairs, ids, id_key):
        ids = ids if len(set(ids)) == len(ids) else list(map(str, range(len(ids))))
        pairs = [(ids[tail], ids[head]) for tail, head in pairs]
    if len(set(ids)) < len(ids):
        raise PMIValueError(f"two of its JSON nodes have the same {id_key}; give each its own")

    records, default = Records(), _direction(top, None)
    for id, node in zip(ids, nodes, strict=True):
        _keep(node, records.nodes, records.ids[id])
    for (tail, head), edge in zip(pairs, edges, strict=True):
        at = records.add_edge(_label(tail), _label(head), _direction(edge, default))
        _keep(edge, records.edges, at)
    if nodes and len(records.ids) > len(nodes):
        stranger = list(records.ids)[len(nodes)]
        raise PMIValueError(f"a JSON edge ends at {brief(stranger)}, which is no node; add it")
    if "name" in records.nodes and id_key != "name" and not labels:
        records.nodes["given_name"] = records.nodes.pop("name")
    return records.finish(labels, default, source.directed)


def _chosen_graph(document: Any, source: Source) -> dict[str, Any]:
    if isinstance(document, dict) and not _is_graph(document):
        for key in document.keys() & _OTHERS.keys():
            raise _not_node_link(_OTHERS[key])
        document = document.get("graphs", document)
    if isinstance(document, list) and document and all(map(_is_edge, document)):
        document = {"edges": document}  # the records of a table
    if _is_graph(document):
        found = [("", document)]
    elif isinstance(document, dict):
        found = list(document.items())
    else:
        found = [("", graph) for graph in document] if isinstance(document, list) else []
    graphs = [(name, graph) for name, graph in found if _is_graph(graph)]
    if not graphs:
        raise _not_node_link("JSON")
    names = [name or as_label(graph.get("id", graph.get("label"))) for name, graph in graphs]
    chosen: dict[str, Any] = graphs[source.choose(names, "graphs")][1]
    return chosen


def _not_node_link(kind: str) -> PMIValueError:
    return PMIValueError(
        f'it is {kind}, with no list of "links" or "edges"; save it as node-link JSON, or the '
        "edges as a table"
    )


def _is_graph(item: Any) -> bool:
    content = item.get("elements", item) if isinstance(item, dict) else None
    return isinstance(content, dict) and any(
        isinstance(content.get(key), list) for key in ("links", "edges")
    )


def _is_edge(item: Any) -> bool:
    return isinstance(item, dict) and any(item.keys() >= {*ends} for ends in _ENDS)


def _listed(content: dict[str, Any], *keys: str) -> list[dict[str, Any]]:
    """Nodes or edges as flat dictionaries, however they are wrapped."""
    if content.get("hyperedges") or (content.get("links") and content.get("edges")):
        raise PMIValueError('its JSON has further links beside "edges"; put them all in one list')
    items: Any = next((content[key] for key in keys if content.get(key)), [])
    if isinstance(items, dict) and all(isinstance(item, dict) for item in items.values()):
        items = [item | {"id": id} for id, item in items.items()]
    if not isinstance(items, list):
        raise PMIValueError(f"its JSON has {brief(items)} for the {keys[-1]}; give a list")
    flat = []
    for item in items:
        if not isinstance(item, dict):
            is_edge = keys != ("nodes",) and isinstance(item, list) and len(item) in (2, 3)
            fields = ("source", "target", "weight")
            item = dict(zip(fields, item, strict=False)) if is_edge else {"id": item}
        for key in ("data", "attributes", "metadata", "position"):
            item = item[key] | item if isinstance(item.get(key), dict) else item
        flat.append(item)
    return flat


def _ends(edge: dict[str, Any], id_key: str | None) -> tuple[Any, Any]:
    for keys in _ENDS:
        # A running D3 simulation replaces the ends by the nodes themselves.
        tail, head = (
            end.get(id_key or "index") if isinstance(end := edge.get(key), dict) else end
            for key in keys
        )
        if tail is not None and head is not None:
            return tail, head
    raise PMIValueError(f"the JSON edge {brief(edge)} lacks a source or a target; give it both")


def _are_positions(pairs: list[tuple[Any, Any]], ids: list[str], id_key: str | None) -> bool:
    """D3 counts the nodes from 0, unless they have ids. Names that are numbers are no ids."""
    ends = [end for pair in pairs for end in pair]
    if not all(type(end) is int and 0 <= end < len(ids) for end in ends):
        return False
    return id_key not in ("id", "key") or set(ids).isdisjoint(map(str, ends))


def _label(id: Any) -> str:
    """networkx writes a tuple as a list."""
    return str(tuple(id)) if isinstance(id, list) else as_label(id)


def _direction(item: dict[str, Any], default: bool | None) -> bool | None:
    options = item.get("options")
    if isinstance(options, dict) and options.get("type") in ("directed", "undirected", "mixed"):
        return bool(options["type"] != "undirected")
    if item.get("undirected") is True:
        return False
    flag = str(item.get("directed")).lower()
    if flag not in {"none"} | YES | NO:
        raise PMIValueError(f'its JSON has "directed": {brief(flag)}; make it true or false')
    return default if flag == "none" else flag in YES


def _keep(item: dict[str, Any], values: dict[str, dict[int, Any]], at: int) -> None:
    for name, value in item.items():
        if name == "pos" and isinstance(value, list) and len(value) == 2:
            values["x"][at], values["y"][at] = value
        elif not isinstance(value, dict | list) and not any(name in ends for ends in _ENDS):
            values[name][at] = value

"""Node-link JSON, as networkx, D3, Cytoscape.js, graphology and the JSON Graph Format have it."""

import json
from itertools import chain
from typing import Any

import igraph

from igraph_pmi._reading.documents.records import Records
from igraph_pmi._reading.graphs import as_label
from igraph_pmi._reading.headings import (
    VAGUE,
    further_ends,
    implies_direction,
    is_convention,
    named_pairs,
)
from igraph_pmi._reading.libraries import parsing
from igraph_pmi._reading.notes import listed, warn
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.values import NO, YES
from igraph_pmi._support.errors import PMIValueError, brief

_EndKeys = tuple[tuple[str, str], ...]

_IDS = ("id", "key", "name", "label")
_ENDS = (("source", "target"), ("from", "to"))
_WRAPPERS = ("data", "attributes", "metadata", "position")
_OTHERS = {
    "_module": "pandapower's JSON",
    "features": "GeoJSON",
    "adjacency": "networkx's adjacency JSON",
}


def shows(source: Source) -> bool:
    if source.suffix == ".json" and source.shows('"(nodes|links|edges)" ?:'):
        return True
    return source.shows(r'\A\s*(\{\s*"[^"\n]*"\s*:|\[\s*[\[{])')


def read(source: Source) -> igraph.Graph:
    with parsing("JSON"):
        if source.shows(r"\A\s*\{.*\}[ \t]*\n\{"):  # JSON Lines
            document = [json.loads(line) for line in source.text.split("\n") if line.strip()]
        else:
            document = json.loads(source.text)
    top, is_wrapped = _chosen_graph(document, source)
    # Cytoscape.js numbers its nodes itself, and keeps the user's labels as their names.
    labels = ("name", "label") if "elements" in top else ()
    content = _by_group(top["elements"]) if labels else top
    nodes, edges = _listed(content, "nodes"), _listed(content, "links", "edges")
    id_key = _id_key(content.get("nodes"), nodes)
    ids = [_label(node[id_key]) if id_key else str(at) for at, node in enumerate(nodes)]
    end_keys = _end_keys(edges)
    pairs = [_ends(edge, end_keys, id_key) for edge in edges]
    if not nodes and (several := [end for end in chain(*pairs) if isinstance(end, list)]):
        raise PMIValueError(
            f"a JSON edge has a list ({listed(several[0])}) for an end; give each edge one source "
            "and one target"
        )
    if _are_positions(pairs, ids, id_key):
        ends = {*chain(*pairs)}
        if {*map(str, ends)} <= {*ids} and any(ids[end] != str(end) for end in ends):
            warn(
                "the ends of the JSON edges are read as positions in the list of nodes, although "
                f"each is also a node's {id_key}; if that is meant, give the nodes an id"
            )
        ids = ids if len(set(ids)) == len(ids) else list(map(str, range(len(ids))))
        pairs = [(ids[tail], ids[head]) for tail, head in pairs]
    if len(set(ids)) < len(ids):
        raise PMIValueError(f"two of its JSON nodes have the same {id_key}; give each its own")

    # The JSON Graph Format wraps its graphs, and they are directed unless they say otherwise.
    is_jgf = is_wrapped and "edges" in top and "multigraph" not in top
    is_graphology = id_key == "key" and (
        "options" in top or "attributes" in top or any("undirected" in edge for edge in edges)
    )
    is_one_way = is_jgf or is_graphology or implies_direction(*end_keys[0])
    records, default = Records(), _direction(top, True if is_one_way else None)
    for id, node in zip(ids, nodes, strict=True):
        _keep(node, _ENDS, records.nodes, records.ids[id])
    # An edge's "directed" is the user's own data in networkx, and among attributes or metadata.
    is_uniform = "multigraph" in top and default is not None
    outer = _listed(content, "links", "edges", wrappers=("data",)) if not is_uniform else edges
    for (tail, head), edge, own in zip(pairs, edges, outer, strict=True):
        one_way = default if is_uniform else _direction(own, default)
        at = records.add_edge(_label(tail), _label(head), one_way)
        _keep(edge, end_keys, records.edges, at)
    if nodes and len(records.ids) > len(nodes):
        stranger = list(records.ids)[len(nodes)]
        remedy = "add it"
        if _could_be_positions(pairs, len(nodes)):
            remedy = "if the edges give positions in the list of nodes, put the ids in their place"
        raise PMIValueError(f"a JSON edge ends at {brief(stranger)}, which is no node; {remedy}")
    if "name" in records.nodes and id_key != "name" and not labels:
        records.nodes["given_name"] = records.nodes.pop("name")
    return records.finish(labels, default, source.directed)


def _chosen_graph(document: Any, source: Source) -> tuple[dict[str, Any], bool]:
    """The graph, and whether it stood under "graph" or "graphs"."""
    is_wrapped = False
    if isinstance(document, dict) and not _is_graph(document):
        for key in document.keys() & _OTHERS.keys():
            raise _not_node_link(_OTHERS[key])
        is_wrapped = "graph" in document or "graphs" in document
        document = document.get("graphs", document)
    if isinstance(document, list) and document and _are_records(document):
        document = {"edges": document}
    elif isinstance(document, list) and document and all(map(_is_element, document)):
        document = {"elements": document}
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
    return graphs[source.choose_part(names, "graphs")][1], is_wrapped


def _not_node_link(kind: str) -> PMIValueError:
    return PMIValueError(
        f'it is {kind}, with no list of "links" or "edges"; save it as node-link JSON, or the '
        "edges as a table"
    )


def _is_graph(item: Any) -> bool:
    content = _by_group(item.get("elements", item)) if isinstance(item, dict) else None
    return isinstance(content, dict) and any(
        isinstance(content.get(key), list) for key in ("links", "edges", "hyperedges")
    )


def _is_edge(item: Any) -> bool:
    return isinstance(item, dict) and any(item.keys() >= {*ends} for ends in _ENDS)


def _are_records(items: list[Any]) -> bool:
    """Whether the items are the rows of a table of edges."""
    first = items[0]
    names_ends = isinstance(first, dict) and not _is_graph(first) and named_pairs(list(first))
    return bool(names_ends) or all(map(_is_edge, items))


def _is_element(item: Any) -> bool:
    return isinstance(item, dict) and isinstance(item.get("data"), dict)


def _by_group(elements: Any) -> Any:
    """Cytoscape.js may have its nodes and edges in one list, where an edge is what has ends."""
    if not isinstance(elements, list) or not all(map(_is_element, elements)):
        return elements
    groups: dict[str, list[Any]] = {"nodes": [], "edges": []}
    for item in elements:
        is_edge = item.get("group") != "nodes" and _is_edge(item["data"])
        groups["edges" if is_edge else "nodes"].append(item)
    return groups


def _id_key(given: Any, nodes: list[dict[str, Any]]) -> str | None:
    """The key that identifies the nodes.

    An "id" or "key" of the nodes as `given` outranks one from their nested attributes, which the
    flattened `nodes` include.
    """
    outer = given if isinstance(given, list) and all(isinstance(n, dict) for n in given) else nodes
    places = [(key, outer) for key in _IDS[:2]] + [(key, nodes) for key in _IDS]
    return next((key for key, items in places if all(key in item for item in items)), None)


def _listed(
    content: dict[str, Any], *keys: str, wrappers: tuple[str, ...] = _WRAPPERS
) -> list[dict[str, Any]]:
    """Nodes or edges as flat dictionaries, however they are wrapped."""
    if content.get("hyperedges"):
        raise PMIValueError("its JSON has hyperedges; write them out as plain edges")
    if content.get("links") and content.get("edges"):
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
        for key in wrappers:
            if isinstance(item.get(key), dict):
                item = item[key] | {name: value for name, value in item.items() if name != key}
        flat.append(item)
    return flat


def _end_keys(edges: list[dict[str, Any]]) -> _EndKeys:
    """The pairs of keys under which an edge may have its ends.

    If the first edge lacks the usual ones, its keys are read as a table's header is. No option
    chooses among keys, so they must leave no doubt.
    """
    keys = list(edges[0]) if edges and not _is_edge(edges[0]) else []
    named = named_pairs(keys)
    if not named:
        return _ENDS
    ends, *others = named
    source, target = (keys[at] for at in ends)
    has_rival = any(named[other] < VAGUE for other in others) or further_ends(keys, ends)
    if named[ends] == VAGUE or has_rival or is_convention(source, target):
        raise PMIValueError(
            f"its JSON edges have the keys {listed(keys)}, which leave their source and target in "
            'doubt; name those two "source" and "target", or save the edges as a table'
        )
    return ((source, target),)


def _ends(edge: dict[str, Any], end_keys: _EndKeys, id_key: str | None) -> tuple[Any, Any]:
    for keys in end_keys:
        # A running D3 simulation replaces the ends by the nodes themselves.
        tail, head = (
            end.get(id_key or "index") if isinstance(end := edge.get(key), dict) else end
            for key in keys
        )
        if tail is not None and head is not None:
            return tail, head
    raise PMIValueError(f"the JSON edge {brief(edge)} lacks a source or a target; give it both")


def _are_positions(pairs: list[tuple[Any, Any]], ids: list[str], id_key: str | None) -> bool:
    """Whether the ends are positions in the list of nodes, as in D3 where nodes have no ids."""
    has_ids = id_key in ("id", "key") and not set(ids).isdisjoint(map(str, chain(*pairs)))
    return _could_be_positions(pairs, len(ids)) and not has_ids


def _could_be_positions(pairs: list[tuple[Any, Any]], n: int) -> bool:
    return all(type(end) is int and 0 <= end < n for end in chain(*pairs))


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


def _keep(
    item: dict[str, Any], end_keys: _EndKeys, values: dict[str, dict[int, Any]], at: int
) -> None:
    """Keep all that a node or an edge has, apart from its ends, as the attributes at `at`."""
    ends = next((keys for keys in end_keys if item.keys() >= {*keys}), ())
    for name, value in item.items():
        if name == "pos" and isinstance(value, list) and len(value) == 2:
            values["x"][at], values["y"][at] = value
        elif name not in ends:
            values[name][at] = value

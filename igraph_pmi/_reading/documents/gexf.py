"""GEXF, Gephi's format. networkx's reader refuses mixed directions and unknown versions."""

from collections.abc import Callable, Iterator
from typing import Any
from xml.etree.ElementTree import Element

import igraph

from igraph_pmi._reading.documents.markup import (
    children,
    converter,
    descendants,
    lacking,
    number,
    parse_xml,
    tag,
)
from igraph_pmi._reading.documents.records import OVER_TIME, Records
from igraph_pmi._reading.notes import warn
from igraph_pmi._reading.source import Source
from igraph_pmi._support.errors import PMIValueError, brief

_TYPES = {"directed": True, "undirected": False, "mutual": False}
_TIMES = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}


def shows(source: Source) -> bool:
    return source.shows(r"\A\s*<") and source.shows(r"<(\w+:)?gexf\b")


def read(source: Source) -> igraph.Graph:
    graph = next(children(parse_xml(source.text, "gexf", "GEXF"), "graph"), None)
    if graph is None:
        raise PMIValueError("it is GEXF with no <graph>; is it the right file?")
    records, default = Records(), _one_way(graph.get("defaultedgetype"), None)
    if default is None and any("type" in edge.attrib for edge in descendants(graph, "edge")):
        default = False  # GEXF's own default, on which a writer that types some edges relies
    node_attributes, edge_attributes = _Attributes(graph, "node"), _Attributes(graph, "edge")
    timed, element = False, graph
    try:
        for element in descendants(graph, "node"):  # at any depth of a hierarchy
            at = records.ids[element.attrib["id"]]
            for name, value in node_attributes.of(element):
                records.nodes[name][at] = value
            timed = timed or _is_timed(element)
        for element in descendants(graph, "edge"):
            given = element.attrib
            one_way = _one_way(given.get("type"), default)
            at = records.add_edge(given["source"], given["target"], one_way)
            for name, value in edge_attributes.of(element):
                records.edges[name][at] = value
            timed = timed or _is_timed(element)
    except KeyError as error:
        raise lacking(element, error) from None
    if timed:
        warn(OVER_TIME)
    return records.finish(("label", "name"), default, source.directed)


def _is_timed(element: Element) -> bool:
    """Whether a node or an edge exists only at some times, or an edge's weight changes."""
    weights = (
        given
        for group in children(element, "attvalues")
        for given in group
        if given.get("for") == "weight"
    )
    has_spells = any(tag(child) in ("spells", "slices") for child in element)
    return has_spells or any(_TIMES & {*item.attrib} for item in (element, *weights))


def _one_way(kind: str | None, default: bool | None) -> bool | None:
    if kind is not None and kind.strip().lower() not in _TYPES:
        raise PMIValueError(f"an edge type is {brief(kind)}; make it one of {', '.join(_TYPES)}")
    return default if kind is None else _TYPES[kind.strip().lower()]


class _Attributes:
    """The attributes that the file declares for its nodes, or for its edges."""

    def __init__(self, graph: Element, domain: str) -> None:
        self._declared: dict[str, tuple[str, Callable[[str], Any]]] = {}
        self._defaults: dict[str, Any] = {}
        for group in children(graph, "attributes"):
            for attribute in children(group, "attribute") if group.get("class") == domain else ():
                id, convert = attribute.get("id", ""), converter(attribute.get("type", ""))
                name = "weight" if id == "weight" else attribute.get("title", id)
                self._declared[id] = name, convert
                for default in children(attribute, "default"):
                    self._defaults[name] = convert(default.text or "")

    def of(self, element: Element) -> Iterator[tuple[str, Any]]:
        """The names and values of an element's attributes. A later value replaces an earlier."""
        yield from self._defaults.items()
        for name, text in element.attrib.items():
            if name == "weight" or name in _TIMES:
                yield name, number(text)
            elif name == "label" or (tag(element) == "edge" and name in ("id", "kind")):
                yield name, text
        for child in element:
            if tag(child) == "position":
                yield from ((axis, number(child.get(axis, ""))) for axis in "xy")
            for given in child if tag(child) == "attvalues" else ():
                id = given.get("for") or given.get("id", "")
                name, convert = self._declared.get(id, (id, str))
                yield name, convert(given.get("value", ""))

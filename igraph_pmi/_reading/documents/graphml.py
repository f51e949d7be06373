"""GraphML. igraph's reader drops nested graphs, shared keys and the edges' own directions."""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple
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
from igraph_pmi._reading.documents.records import Records
from igraph_pmi._reading.notes import listed, warn
from igraph_pmi._reading.source import Source
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import setting

_DEFAULTS = {"directed": True, "undirected": False}
_FLAGS = {"true": True, "1": True, "false": False, "0": False}
_DOMAINS = ("node", "edge", "graph")


class _Key(NamedTuple):
    """`name` is empty for yEd's drawings. `blank` stands in for a value that is not given."""

    name: str
    convert: Callable[[str], Any]
    default: Any
    blank: Any


def shows(source: Source) -> bool:
    return source.shows(r"\A\s*<(\?xml|!--|!DOCTYPE(?! html)|(\w+:)?graphml|(graph|gxl|sbml|osm) )")


def read(source: Source) -> igraph.Graph:
    root = parse_xml(source.text, "graphml", "GraphML")
    graphs = list(children(root, "graph"))
    if not graphs:
        raise PMIValueError("it is GraphML with no <graph>; is it the right file?")
    names = [graph.get("id", "") for graph in graphs]
    top = graphs[source.choose_part(names, "graphs", or_first=True)]
    content = _Content(root)
    for element, default in _walk(top):
        try:
            content.add(element, default)
        except KeyError as error:
            raise lacking(element, error) from None
    return content.finish(top, source.directed)


def _walk(top: Element) -> Iterator[tuple[Element, bool | None]]:
    """What a graph and those nested in it hold, in the file's order, with their direction."""
    tags = {element.tag for element in top.iter()}
    names = {name for name in tags if name.endswith(("graph", "locator"))}
    is_flat = not any(element is not top for name in names for element in top.iter(name))
    stack = [(iter(top), _direction(top, "edgedefault", _DEFAULTS, None))]
    while stack:
        elements, default = stack[-1]
        for element in elements:
            yield element, default
            if not is_flat and (nested := [child for child in element if child.tag in names]):
                for graph in reversed(nested):
                    inner = iter(graph if tag(graph) == "graph" else [graph])
                    stack.append((inner, _direction(graph, "edgedefault", _DEFAULTS, default)))
                break
        else:
            stack.pop()


def _direction(
    element: Element, attribute: str, words: dict[str, bool], default: bool | None
) -> bool | None:
    word = element.get(attribute)
    if word is None:
        return default
    if word.strip().lower() not in words:
        raise PMIValueError(f"{attribute} is {brief(word)}; make it one of {', '.join(words)}")
    return words[word.strip().lower()]


class _Content:
    def __init__(self, root: Element) -> None:
        self._records = Records()
        self._keys: dict[str, dict[str, _Key]] = {domain: {} for domain in _DOMAINS}
        self._shared: set[str] = set()
        self._unknown: set[str] = set()
        self._arrowless = 0
        for element in children(root, "key"):
            id, domain = element.get("id", ""), element.get("for", "all")
            if domain == "all":
                self._shared.add(id)
            for name in (name for name in _DOMAINS if domain in (name, "all")):
                self._keys[name].setdefault(id, _key(element, name))

    def add(self, element: Element, default: bool | None) -> None:
        kind, given, records = tag(element), element.attrib, self._records
        if kind == "node":
            self._add_data(element, "node", records.nodes, records.ids[given["id"]])
        elif kind == "edge":
            one_way = _direction(element, "directed", _FLAGS, default)
            edge = records.add_edge(given["source"], given["target"], one_way)
            if "id" in given:
                records.edges["id"][edge] = given["id"]
            self._add_data(element, "edge", records.edges, edge)
        elif kind in ("hyperedge", "locator"):
            raise PMIValueError(
                f"it has a <{kind}>, whose links would be lost; write them out as plain edges"
            )

    def _add_data(
        self, element: Element, domain: str, values: dict[str, dict[int, Any]], at: int
    ) -> None:
        for data in element:
            if not data.tag.endswith("data"):
                continue
            key = self._keys[domain].get(data.get("key", ""))
            if key is None:
                self._unknown.add(data.get("key", ""))
            elif len(data):
                self._add_drawing(data, domain, values, at)
            elif key.name:
                values[key.name][at] = key.convert(data.text or "")

    def _add_drawing(
        self, data: Element, domain: str, values: dict[str, dict[int, Any]], at: int
    ) -> None:
        """yEd keeps labels, places and arrows in XML of its own."""
        for arrows in descendants(data, "Arrows"):
            self._arrowless += arrows.get("target") == "none" or arrows.get("source") != "none"
        if domain == "node":
            for label in data.iter():
                text = " ".join((label.text or label.get("Text") or "").split())
                if text and tag(label) in ("NodeLabel", "Label", "Label.Text"):
                    values["label"].setdefault(at, text)
            for place in descendants(data, "Geometry"):
                for axis in "xy":
                    values[axis].setdefault(at, number(place.get(axis, "")))

    def finish(self, top: Element, directed: bool | None) -> igraph.Graph:
        records = self._records
        own: dict[str, dict[int, Any]] = {key.name: {} for key in self._keys["graph"].values()}
        for data in children(top, "data"):
            if (key := self._keys["graph"].get(data.get("key", ""))) and key.name:
                own[key.name][0] = key.convert(data.text or "")
        sizes = (len(records.ids), len(records.tails), 1)
        for domain, values, size in zip(
            _DOMAINS, (records.nodes, records.edges, own), sizes, strict=True
        ):
            for id, key in self._keys[domain].items():
                if key.name and key.default is not None:
                    values[key.name] = dict.fromkeys(range(size), key.default) | values[key.name]
                elif key.name and id not in self._shared:
                    values.setdefault(key.name, {})
        default = _direction(top, "edgedefault", _DEFAULTS, None)
        graph = records.finish(("name", "label", "Label"), default, directed)
        self._fill_blanks(graph, own)
        self._warn(graph.is_directed() and directed is None)
        return graph

    def _fill_blanks(self, graph: igraph.Graph, own: dict[str, dict[int, Any]]) -> None:
        """Fill in missing values as igraph does, but last, lest a blank mean "out of service"."""
        for domain, items in (("node", graph.vs), ("edge", graph.es)):
            for key in self._keys[domain].values():
                is_weight = (domain, key.name) == ("edge", "weight")
                if key.name in items.attributes() and not is_weight:
                    values = items[key.name]
                    if key.blank != "" or all(v is None or isinstance(v, str) for v in values):
                        items[key.name] = [key.blank if v is None else v for v in values]
        for id, key in self._keys["graph"].items():
            if key.name and (own[key.name] or id not in self._shared):
                graph[key.name] = own[key.name].get(0, key.blank)

    def _warn(self, directed_by_file: bool) -> None:
        if self._unknown:
            warn(f"data under the undeclared keys {listed(sorted(self._unknown))} is skipped")
        if self._arrowless and directed_by_file:
            warn(
                f"the file says that it is directed, but {self._arrowless:,} of its edges are not "
                f"drawn as one arrow to the target; give {setting('directed', False)} if they run "
                "both ways"
            )


def _key(element: Element, domain: str) -> _Key:
    drawing = "yfiles.type" in element.attrib
    name = element.get("attr.name", "" if drawing else element.get("id", ""))
    convert = converter(element.get("attr.type", "string"))
    default = next((convert(given.text or "") for given in children(element, "default")), None)
    blank = "" if convert is str else math.nan if convert is number else False
    # A node's own id is what its edges refer to, but an edge's is mostly a writer's serial number.
    return _Key("id_" if (domain, name) == ("node", "id") else name, convert, default, blank)

"""Pajek networks and projects. igraph parses the sections, each apart from the others."""

import bisect
import re
from typing import NamedTuple

import igraph

from igraph_pmi._reading.documents.parsers import clear_missing_weights, parse
from igraph_pmi._reading.graphs import (
    Reading,
    claimed_vertices,
    name_vertices,
    numbered,
    overridden,
)
from igraph_pmi._reading.source import Source
from igraph_pmi._support.errors import PMIValueError, brief, warn

_ONE_WAY, _BOTH_WAYS = ("*arcs", "*arcslist", "*matrix"), ("*edges", "*edgeslist")
# What else a project file holds. Each has a *Vertices line of its own.
_VALUES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_RELATION = re.compile(r"(\d+)\s*:\s*")


class _Section(NamedTuple):
    """`texts[0]` is the heading. `lines` has the numbers of the `texts`."""

    kind: str
    lines: list[int]
    texts: list[str]


class _Network(NamedTuple):
    title: str
    vertices: _Section
    links: dict[str, _Section]
    relations: dict[str, str]


def shows(source: Source) -> bool:
    return source.shows(r"^[ \t]*\*(vertices[ \t]+\d|network\b)")


def read(source: Source) -> Reading:
    networks = _networks(source.text)
    if not networks:
        raise PMIValueError("it has no *Vertices line of a network; is it a Pajek file?")
    titles = [network.title for network in networks]
    network = networks[source.choose(titles, "networks", or_first=True)]
    if len(network.relations) > 1:
        names = [name or number for number, name in network.relations.items()]
        warn(f"the file has {len(names)} relations, {brief(names)}; their union is read")

    vertices = _parse("", network.vertices)
    sizes = network.vertices.texts[0]
    # igraph would take the direction of all edges from the last section.
    parts = [_parse(f"{sizes}\n", section) for section in network.links.values()]
    filled = [part for part in parts if part.ecount()] or parts
    directed = any(part.is_directed() for part in filled)
    graph = igraph.Graph(vertices.vcount(), directed=directed)
    for part in sorted(filled, key=lambda part: not part.is_directed()):
        if directed:
            part.to_directed("mutual")
        graph.add_edges(part.get_edgelist(), {name: part.es[name] for name in part.es.attributes()})
    for name in vertices.vertex_attributes():
        graph.vs[name] = vertices.vs[name]
    name_vertices(graph, ("name",), numbered(graph.vcount(), 1))
    clear_missing_weights(graph)
    return overridden(graph, source.directed)


def _networks(text: str) -> list[_Network]:
    networks: list[_Network] = []
    section, kind, title = None, "", ""
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line.startswith("*"):
            previous, kind = kind, re.split(r"[\s:]", line.lower())[0]
            rest, section = line[len(kind) :].strip(), None
            if kind == "*network":
                title = rest.strip('"')
            elif kind == "*vertices" and previous not in _VALUES:
                section = _vertices(number, rest)
                networks.append(_Network(title, section, {}, {}))
                title = ""
            elif kind in _ONE_WAY + _BOTH_WAYS and networks:
                section = _links(networks[-1], kind, number, rest)
            elif kind not in ("*vertices", *_VALUES):
                raise PMIValueError(f"line {number} starts the unexpected section {brief(kind)}")
        elif section and line and line[0] != "%":
            if ":" in line and kind != "*vertices" and (relation := _RELATION.match(line)):
                networks[-1].relations.setdefault(relation[1], "")
                line = line[relation.end() :]
            section.lines.append(number)
            section.texts.append(line)
    return networks


def _vertices(number: int, rest: str) -> _Section:
    counts = rest.split()
    if not counts or not all(count.isdecimal() for count in counts):
        raise PMIValueError(f"line {number} should give the number of vertices")
    claimed_vertices(counts[0], f"line {number}")
    return _Section("*vertices", [number], [f"*Vertices {rest}"])


def _links(network: _Network, kind: str, number: int, rest: str) -> _Section:
    """The section that the next lines go to. Those of one kind are joined, but for matrices."""
    if relation := re.match(r":\s*(\d+)\s*(.*)", rest):
        network.relations[relation[1]] = relation[2].strip('"')
    key = f"{kind} {number}" if kind == "*matrix" else kind
    return network.links.setdefault(key, _Section(kind, [number], [kind]))


def _parse(before: str, section: _Section) -> igraph.Graph:
    def attempt(end: int, *, quiet: bool) -> igraph.Graph:
        text = before + "\n".join(section.texts[:end]) + "\n"
        return parse(igraph.Graph.Read_Pajek, text, quiet=quiet)

    def fails(end: int) -> bool:
        try:
            attempt(end + 1, quiet=True)
        except PMIValueError:
            return True
        return False

    if section.kind == "*matrix":
        _check_matrix(before, section)
    try:
        return attempt(len(section.texts), quiet=False)
    except PMIValueError as error:  # igraph names no line, or the next one
        at = bisect.bisect(range(len(section.texts) - 1), False, key=fails)
        reason = re.sub(r",? line \d+", "", str(error))
        raise PMIValueError(
            f"line {section.lines[at]} ({brief(section.texts[at])}): {reason}"
        ) from None


def _check_matrix(sizes: str, section: _Section) -> None:
    """igraph takes a matrix that is cut short."""
    n, *first_mode = (claimed_vertices(count, "a *Vertices line") for count in sizes.split()[1:])
    rows, width = (first_mode[0], n - first_mode[0]) if any(first_mode) else (n, n)
    if [len(text.split()) for text in section.texts[1:]] != [width] * rows:
        raise PMIValueError(
            f"the matrix after line {section.lines[0]} should have {rows} rows of {width} numbers"
        )

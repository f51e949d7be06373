"""GML, GraphML and Pajek. igraph parses them; this keeps from it what it would misread."""

import bisect
import html
import re
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import igraph

from igraph_pmi._reading.graphs import claimed_vertices
from igraph_pmi._support.errors import PMIValueError, brief, warn
from igraph_pmi._support.spelling import setting

_ONE_WAY, _BOTH_WAYS = ("*arcs", "*arcslist", "*matrix"), ("*edges", "*edgeslist")
_PAJEK_SECTIONS = ("*network", "*vertices", *_ONE_WAY, *_BOTH_WAYS)
# What else a project file holds. Each has a *Vertices line of its own.
_PAJEK_VALUES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def read_gml(text: str, directed: bool | None) -> igraph.Graph:
    # igraph leaves entities such as &#233; as they are.
    text = re.sub(r"&#?\w{1,10};", lambda entity: _as_gml(html.unescape(entity[0])), text)
    _warn_of_further_graphs(len(re.findall(r"(?m)^[ \t]*graph\s{0,200}\[", text)))
    graph = _parse(igraph.Graph.Read_GML, text)
    return _finish(graph, ("label", "name", "id"), directed)


def _as_gml(text: str) -> str:
    return text.replace("&", "&amp;").replace('"', "&quot;").replace("\0", "")


def read_graphml(text: str, directed: bool | None) -> igraph.Graph:
    if "<!ENTITY" in text or not re.search(r"<(\w+:)?graphml\b", text):
        raise PMIValueError("it is XML, but not plain GraphML; export it as GraphML")
    # The text is UTF-8 by now, and an attribute named "id" would hide the nodes' own ids.
    text = re.sub(r"\A\s*<\?xml[^>]*>", "", text)
    text = re.sub(r"""attr\.name=(["'])id\1""", 'attr.name="id_"', text)
    _warn_of_further_graphs(len(re.findall(r"<graph[\s>]", text)))
    # igraph goes by the default alone, whatever the edges say.
    stated = set(re.findall(r"""\sdirected=["'](true|false)""", text))
    if stated:
        default = "true" if re.search(r"""edgedefault=["']directed""", text) else "false"
        if stated != {default}:
            raise PMIValueError(
                "some edges differ in direction from the graph's edgedefault; "
                "save it as a directed graph, with two arcs for each undirected edge"
            )
    return _finish(
        _parse(igraph.Graph.Read_GraphML, text), ("name", "label", "Label", "id"), directed
    )


def read_pajek(text: str, directed: bool | None) -> igraph.Graph:
    lines = [line.strip() for line in text.split("\n")]
    sections = _pajek_sections(lines)
    # igraph takes the direction of all edges from the last section, so each kind is read apart.
    arcs, edges = (_parse_pajek(lines, sections, kinds) for kinds in (_ONE_WAY, _BOTH_WAYS))
    if arcs.ecount() or (arcs.is_directed() and not edges.ecount()):
        edges.to_directed("mutual")
        arcs.add_edges(
            edges.get_edgelist(), {name: edges.es[name] for name in edges.edge_attributes()}
        )
        edges = arcs
    return _finish(edges, ("name",), directed, first_id=1)


def _pajek_sections(lines: list[str]) -> list[str]:
    """The section of each line of the first network, and "" for every other line."""
    sections, section, networks = [], "", 0
    for number, line in enumerate(lines, 1):
        if line.startswith("*"):
            previous, (section, *counts) = section, line.lower().split()
            if section not in _PAJEK_SECTIONS + _PAJEK_VALUES:
                raise PMIValueError(f"line {number} starts the unknown section {brief(section)}")
            if section == "*vertices" and previous in _PAJEK_VALUES:
                section = "values"
            elif section == "*vertices":
                networks += 1
                if not counts or not all(count.isdecimal() for count in counts):
                    raise PMIValueError(f"line {number} should give the number of vertices")
                claimed_vertices(counts[0], number)
        sections.append(section if networks == 1 and line and line[0] != "%" else "")
    _warn_of_further_graphs(networks)
    return sections


def _parse_pajek(lines: list[str], sections: list[str], kinds: tuple[str, ...]) -> igraph.Graph:
    # igraph stops at a blank line. Comments in place of the lines left out keep the numbering.
    wanted = ("*vertices", *kinds)
    kept = [
        f"{line}\n" if at in wanted else "%\n" for line, at in zip(lines, sections, strict=True)
    ]

    def fails(end: int) -> bool:
        try:
            _parse(igraph.Graph.Read_Pajek, "".join(kept[:end]))
        except PMIValueError:
            return True
        return False

    try:
        return _parse(igraph.Graph.Read_Pajek, "".join(kept))
    except PMIValueError as error:
        if "line" in str(error) or "*vertices" not in sections:
            raise
        line = bisect.bisect(range(len(kept)), False, sections.index("*vertices") + 1, key=fails)
        raise PMIValueError(f"line {line}: {error}") from None


def _warn_of_further_graphs(count: int) -> None:
    if count > 1:
        warn(f"the file holds {count} graphs, and only the first is read")


def _parse(reader: Callable[[str], igraph.Graph], text: str) -> igraph.Graph:
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # of attributes, such as colours
        path = Path(folder, "graph")
        path.write_bytes(text.encode())
        try:
            return reader(str(path))
        except (
            igraph.InternalError,
            ValueError,
            NotImplementedError,
            OverflowError,
            MemoryError,
        ) as error:
            reason = re.sub(r"^Error at \S+ | -- [^-]*$", "", " ".join(str(error).split()))
            raise PMIValueError(
                f"{reason.rstrip('.')}; mend the file, or name its {setting('format')}"
            ) from None


def _finish(
    graph: igraph.Graph, labels: tuple[str, ...], directed: bool | None, first_id: int = 0
) -> igraph.Graph:
    """Name the vertices by the first of `labels` that tells them apart, and set the direction."""
    ids = [str(first_id + vertex) for vertex in range(graph.vcount())]
    if "id" in labels and "id" in graph.vertex_attributes():
        ids = [_as_label(own) or other for own, other in zip(graph.vs["id"], ids, strict=True)]
    for attribute in (label for label in labels if label in graph.vertex_attributes()):
        own = list(map(_as_label, graph.vs[attribute]))
        names = [label or other for label, other in zip(own, ids, strict=True)]
        if any(own) and len(set(names)) == len(names):
            break
        if attribute == "name":
            graph.vs["given_name"] = graph.vs["name"]
    else:
        names = ids
    graph.vs["name"] = names
    if "weight" in graph.edge_attributes():  # igraph fills in NaN for a missing one
        graph.es["weight"] = [weight if weight == weight else None for weight in graph.es["weight"]]
    if directed is not None and directed != graph.is_directed():
        graph.to_directed("mutual") if directed else graph.to_undirected("each")
    return graph


def _as_label(value: Any) -> str:
    if isinstance(value, float):
        return "" if value != value else str(int(value) if value.is_integer() else value)
    return "" if value is None else str(value).strip()

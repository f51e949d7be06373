"""LGL: a line "# name" for each vertex, and below it a line for each neighbour."""

import re
from functools import partial

import igraph

from igraph_pmi._reading.direction import unstated
from igraph_pmi._reading.documents.parsers import parse
from igraph_pmi._reading.graphs import Reading
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.table import is_number


def shows(source: Source) -> bool:
    """With weights, it looks like an edge list among comments. But those would name no vertex."""
    if not source.shows(r"\A\s*#[ \t]*\S+[ \t]*$"):
        return False
    lines = [line.strip() for line in source.text[:100_000].split("\n")[:2000] if line.strip()]
    owners, neighbours, weighted = [], set(), False
    for line in lines:
        name, *rest = line.removeprefix("#").split() or ["", "", ""]
        if line[0] == "#" and not rest:
            owners.append(name)
        elif (
            line[0] == "#"
            or rest[1:]
            or not all(map(is_number, rest))
            or (re.search("[,;|]", name) and source.suffix != ".lgl")
        ):
            return False
        else:
            neighbours.add(name)
            weighted |= bool(rest)
            if rest and name == owners[-1] and source.suffix != ".lgl":
                return False
    if source.suffix == ".lgl" or (neighbours and not weighted):
        return True
    return len(owners) > 1 and 2 * len(neighbours.intersection(owners)) >= len(owners)


def read(source: Source) -> Reading:
    text = "".join(f"{line}\n" for line in source.text.split("\n") if line.strip())
    graph = parse(partial(igraph.Graph.Read_Lgl, weights="if_present", directed=True), text)
    edges = graph.get_edgelist()
    if not source.directed:
        graph.to_undirected("each")
    if source.directed is not None:
        return Reading(graph)
    weights = graph.es["weight"] if "weight" in graph.edge_attributes() else ()
    return unstated(graph, [edge[0] for edge in edges], [edge[1] for edge in edges], weights)

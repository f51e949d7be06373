"""LGL: a line "# name" for each vertex, and below it a line for each neighbour."""

import re
from functools import partial

import igraph

from igraph_pmi._reading.direction import choose_direction
from igraph_pmi._reading.documents.parsers import parse
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.table import is_number


def shows(source: Source) -> bool:
    """With weights it looks like an edge list among comments, but its "# name" lines recur."""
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


def read(source: Source) -> igraph.Graph:
    text = "".join(f"{line}\n" for line in source.text.split("\n") if line.strip())
    graph = parse(partial(igraph.Graph.Read_Lgl, weights="if_present", directed=True), text)
    edges = graph.get_edgelist()
    tails, heads = ([edge[end] for edge in edges] for end in (0, 1))
    weights = graph.es["weight"] if "weight" in graph.edge_attributes() else ()
    if not choose_direction(source.directed, (), tails, heads, weights):
        graph.to_undirected("each")
    return graph

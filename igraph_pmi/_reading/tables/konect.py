"""KONECT's edge lists, whose first comment gives their kind and whose second has their counts."""

import re
from itertools import count
from typing import Any

import igraph
import numpy as np

from igraph_pmi._reading.attributes import typed_columns
from igraph_pmi._reading.graphs import build, claimed_vertices, numbered
from igraph_pmi._reading.notes import leave_out, warn
from igraph_pmi._reading.offers import stated
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.edge_list import named_columns
from igraph_pmi._reading.tables.rows import Edges, Layout, read_edges
from igraph_pmi._reading.tables.statements import missing_numbers, warn_if_cut_short
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import PMIValueError

_KIND = r"%[ \t]*(sym|asym|bip)\b[ \t,]*(\w*)"
_FURTHER_COLUMNS = {2: "weight", 3: "time"}


def shows(source: Source) -> bool:
    return source.shows(rf"\A\s*{_KIND}")


def read(source: Source, layout: Layout) -> igraph.Graph:
    above = source.table.comments_above()
    first = re.match(_KIND, above[0].lower()) if above else None
    if not first:
        raise PMIValueError("it lacks KONECT's first line, such as '% sym unweighted'; add it")
    kind, edges = first[1], read_edges(source.table, layout)
    values = typed_columns(named_columns(source, layout._replace(implied=_FURTHER_COLUMNS), edges))

    sizes = [0, 0]
    if counts := re.fullmatch(r"%\s*(\d+)[\s,]+(\d+)(?:[\s,]+(\d+))?", "".join(above[1:2])):
        sizes = [claimed_vertices(n or counts[2], "its second line") for n in counts.groups()[1:]]
        warn_if_cut_short(counts[1], len(edges.lines))
    names, pairs = _two_sides(edges, sizes) if kind == "bip" else _one_side(edges, max(sizes))
    directed = stated("directed", source.directed, kind == "asym", f"its first line says {kind!r}")
    graph = build(names, pairs[:, 0], pairs[:, 1], values, directed)
    if first[2] == "dynamic":
        graph.delete_edges(_outdated_rows(pairs if kind == "asym" else np.sort(pairs), values))
    return graph


def _one_side(edges: Edges, n: int) -> tuple[list[str], Array]:
    isolated = missing_numbers(n, edges.labels) if edges.labels else numbered(n, 1)
    if n > len(edges.labels) and not isolated:
        raise PMIValueError(
            f"its second line counts {n:,} vertices, but its ids are not 1 to {n:,}"
        )
    return [*edges.labels, *isolated], edges.pairs


def _two_sides(edges: Edges, sizes: list[int]) -> tuple[list[str], Array]:
    """The names and edges of a bipartite file. If its sides share an id, all ids get L or R."""
    claimed_vertices(sum(sizes), "its second line")
    left, right = ([edges.labels[at] for at in ends] for ends in edges.pairs.T.tolist())
    idle = [missing_numbers(n, {*side}) for n, side in zip(sizes, (left, right), strict=True)]
    if {*left, *idle[0]}.isdisjoint([*right, *idle[1]]):
        return [*edges.labels, *idle[0], *idle[1]], edges.pairs
    warn(
        "the file is bipartite, so the ids of its two columns are named L1, L2, ... and R1, R2, ..."
    )
    ends = [end for tail, head in zip(left, right, strict=True) for end in (f"L{tail}", f"R{head}")]
    ids = dict(zip(dict.fromkeys(ends), count()))
    names = [*ids, *(f"L{id}" for id in idle[0]), *(f"R{id}" for id in idle[1])]
    return names, np.array([ids[end] for end in ends], np.int64).reshape(-1, 2)


def _outdated_rows(pairs: Array, values: dict[str, list[Any]]) -> list[int]:
    """All but the rows of the last state. A row adds its edge with +1 and removes it with -1."""
    changes, times = values.get("weight", []), values.get("time", [0] * len(pairs))
    if not changes or not set(changes) <= {1, -1} or any(isinstance(t, str) for t in times):
        raise PMIValueError(
            "it is a dynamic KONECT network, so each row needs +1 or -1 before its time; mend it"
        )
    ends = list(map(tuple, pairs.tolist()))
    last = {ends[row]: row for row in sorted(range(len(ends)), key=lambda row: times[row] or 0)}
    present = {row for row in last.values() if changes[row] == 1}
    if removed := len(last) - len(present):
        leave_out(f"the {removed:,} of its edges that were removed")
        warn(
            "the network is dynamic, and is read in its last state, without the "
            f"{removed:,} of its edges that were removed"
        )
    return [row for row in range(len(ends)) if row not in present]

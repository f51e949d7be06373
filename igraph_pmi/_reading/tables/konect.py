"""KONECT's edge lists, whose first comment gives their kind and whose second has their counts."""

import re
from dataclasses import replace

from igraph_pmi._reading.graphs import Reading, build, claimed_vertices, numbered
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables import comments
from igraph_pmi._reading.tables.counts import missing_numbers
from igraph_pmi._reading.tables.edge_list import layout_of
from igraph_pmi._reading.tables.rows import Edges
from igraph_pmi._reading.tables.samples import usual_width
from igraph_pmi._reading.tables.table import number
from igraph_pmi._support.errors import PMIValueError, warn

_KIND = r"%[ \t]*(sym|asym|bip)\b[ \t,]*(\w*)"
_WEIGHT, _TIME = 2, 3


def shows(source: Source) -> bool:
    return source.shows(rf"\A\s*{_KIND}")


def read(source: Source) -> Reading:
    above = comments.above(source.table, source.sample)
    stated = re.match(_KIND, above[0].lower()) if above else None
    if not stated:
        raise PMIValueError("it lacks KONECT's first line, such as '% sym unweighted'; add it")
    kind, dynamic = stated[1], stated[2] == "dynamic"
    layout, _ = layout_of(replace(source, format="edgelist"), source.sample)
    body = [row for row in source.sample if row.line > layout.after]
    width = usual_width(body)
    if width > _WEIGHT and not layout.named:
        layout = layout._replace(weight=_WEIGHT)
    timed = [_TIME] if dynamic and width > _TIME else []
    edges = Edges(layout, body, source.table.delimiter is None, timed)
    edges.read(source.table, layout.after)

    counts = re.fullmatch(r"%\s*(\d+)[\s,]+(\d+)(?:[\s,]+(\d+))?", "".join(above[1:2]))
    sizes = (
        [claimed_vertices(n or counts[2], "its second line") for n in counts.groups()[1:]]
        if counts
        else [0, 0]
    )
    if counts:
        comments.warn_if_cut_short(counts[1], len(edges.tails))
    names = _two_sides(edges, sizes) if kind == "bip" else _one_side(edges, max(sizes))
    if dynamic:
        _keep_the_last_state(edges, directed=kind == "asym")
    directed = kind == "asym" if source.directed is None else source.directed
    return Reading(build(names, edges.tails, edges.heads, {"weight": edges.weights}, directed))


def _one_side(edges: Edges, n: int) -> list[str]:
    isolated = missing_numbers(n, edges.ids) if n > len(edges.ids) else []
    if n > len(edges.ids) and not isolated and edges.ids:
        raise PMIValueError(
            f"its second line counts {n:,} vertices, but its ids are not 1 to {n:,}"
        )
    return [*edges.ids, *(isolated if edges.ids else numbered(n, 1))]


def _two_sides(edges: Edges, sizes: list[int]) -> list[str]:
    """Each column has ids of its own, which get a letter if the two have any in common."""
    claimed_vertices(sum(sizes), "its second line")
    labels = list(edges.ids)
    left, right = (dict.fromkeys(labels[at] for at in ends) for ends in (edges.tails, edges.heads))
    idle = [
        missing_numbers(n, side) if n > len(side) else []
        for n, side in zip(sizes, (left, right), strict=True)
    ]
    if {*left, *idle[0]}.isdisjoint([*right, *idle[1]]):
        return [*labels, *idle[0], *idle[1]]
    warn(
        "the file is bipartite, so the ids of its two columns are named L1, L2, ... and R1, R2, ..."
    )
    ids: dict[str, int] = {}
    for at, (tail, head) in enumerate(zip(edges.tails, edges.heads, strict=True)):
        edges.tails[at] = ids.setdefault(f"L{labels[tail]}", len(ids))
        edges.heads[at] = ids.setdefault(f"R{labels[head]}", len(ids))
    return [*ids, *(f"L{id}" for id in idle[0]), *(f"R{id}" for id in idle[1])]


def _keep_the_last_state(edges: Edges, *, directed: bool) -> None:
    """A row adds its edge with +1 and removes it with -1, in the order of the times."""
    if not edges.weights or not set(edges.weights) <= {1, -1}:
        raise PMIValueError("it is a dynamic KONECT network, so each row needs +1 or -1; mend it")
    times = [number(cell) or 0.0 for cell in edges.marks.get(_TIME, [""] * len(edges.tails))]
    last = {}
    for row in sorted(range(len(times)), key=times.__getitem__):
        ends = (edges.tails[row], edges.heads[row])
        last[ends if directed else (min(ends), max(ends))] = row
    present = {row for row in last.values() if edges.weights[row] == 1}
    if len(present) < len(last):
        warn(
            "the network is dynamic, and is read in its last state, without the "
            f"{len(last) - len(present):,} of its edges that were removed"
        )
    edges.keep([row in present for row in range(len(times))])

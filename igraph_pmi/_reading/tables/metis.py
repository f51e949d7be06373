"""METIS: a line of counts, and then the neighbours of vertex 1, of vertex 2 and so on."""

import re
from array import array

import igraph

from igraph_pmi._reading.direction import overridden
from igraph_pmi._reading.graphs import build, claimed_vertices, numbered
from igraph_pmi._reading.source import Source
from igraph_pmi._support.errors import PMIValueError

_COUNTS = re.compile(
    r"\s*(?:%.*\n\s*)*(\d{1,12})[ \t]+(\d{1,12})(?:[ \t]+([01]{1,3})(?:[ \t]+(\d{1,3}))?)?[ \t]*\n",
    re.ASCII,
)


def fits(source: Source) -> bool:
    """Whether the file keeps all of METIS's rules, as an edge list under its counts hardly can."""
    counts = _COUNTS.match(source.text)
    if not counts or source.header is False or source.delimiter:
        return False
    n, lines = int(counts[1]), source.text.count("\n") + 2
    if not (int(counts[2]) and n <= lines <= 2 * n + 100):
        return False
    try:
        _parse(source)
    except PMIValueError:
        return False
    return True


def read(source: Source) -> igraph.Graph:
    return overridden(_parse(source), source.directed, "METIS has no directions")


def _parse(source: Source) -> igraph.Graph:
    counts = _COUNTS.match(source.text)
    if not counts:
        raise PMIValueError(
            "it does not start with METIS's numbers of vertices and edges; add them"
        )
    n, m = claimed_vertices(counts[1], "its first line"), int(counts[2])
    sized, loaded, weighted = map(int, (counts[3] or "").zfill(3))
    skipped = sized + loaded * max(int(counts[4] or 1), 1)  # 0 weights stands for 1
    lines = (line for line in source.text[counts.end() :].split("\n") if not line.startswith("%"))
    tails, heads = array("i"), array("i")
    weights: list[float] = []
    unmatched: set[tuple[int, int]] = set()
    for vertex, line in enumerate(lines):
        cells = line.split()[skipped:]
        if len(cells) % (1 + weighted) or not all(c.isdecimal() and len(c) < 20 for c in cells):
            raise _fault(vertex)
        for at in range(0, len(cells), 1 + weighted):
            other = int(cells[at]) - 1
            if vertex < other < n and (vertex, other) not in unmatched:
                unmatched.add((vertex, other))
                tails.append(vertex)
                heads.append(other)
                weights += map(float, cells[at + 1 : at + 1 + weighted])
            elif (other, vertex) in unmatched:
                unmatched.remove((other, vertex))
            else:
                raise _fault(vertex)
    if unmatched:
        raise _fault(min(unmatched)[1])
    if len(tails) != m:
        raise PMIValueError(f"it promises {m:,} edges, but METIS's lists hold {len(tails):,}")
    return build(numbered(n, 1), tails, heads, {"weight": weights}, False)


def _fault(vertex: int) -> PMIValueError:
    return PMIValueError(
        f"the METIS line of vertex {vertex + 1} should list, once each, the vertices that list it"
    )

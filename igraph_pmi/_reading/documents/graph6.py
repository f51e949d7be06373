"""graph6 and sparse6, with one graph a line. networkx decodes them."""

import re

import igraph

from igraph_pmi._reading.direction import overridden
from igraph_pmi._reading.graphs import build, claimed_vertices, numbered
from igraph_pmi._reading.libraries import optional, parsing
from igraph_pmi._reading.source import Source
from igraph_pmi._support.errors import PMIValueError, brief

_HEADER = r">>(?:graph|sparse)6<<"
# The number of vertices takes one, three or six letters of six bits each.
_LINE = re.compile(r"(:?)(?:~~([?-~]{6})|~([?-~]{3})|([?-}]))([?-~]*)")


def shows(source: Source) -> bool:
    if source.shows(rf"\A{_HEADER}"):
        return True
    if not source.shows(r"\A\s*:?[?-~]+$"):
        return False
    lines = source.text.split(maxsplit=20)[:20]
    barred = all(re.fullmatch(r"\w+\|\w+", line) for line in lines)  # edges such as "D|x"
    named = source.suffix in (".g6", ".s6", ".graph6", ".sparse6")
    return named or (not barred and all(_vertices(line) is not None for line in lines))


def read(source: Source) -> igraph.Graph:
    lines = re.sub(_HEADER, "", source.text).split() or [""]
    line = lines[source.choose_part([""] * len(lines), "graphs")]
    n = _vertices(line)
    if n is None:
        raise PMIValueError(f"{brief(line)} is not graph6 or sparse6, or is cut short; mend it")
    claimed_vertices(n, "the line")
    networkx = optional("networkx", "networkx", "graph6")
    with parsing("graph6"):
        decode = networkx.from_sparse6_bytes if line[0] == ":" else networkx.from_graph6_bytes
        edges = list(decode(line.encode()).edges())
    tails, heads = zip(*edges, strict=True) if edges else ((), ())
    graph = build(numbered(n, 0), tails, heads, {}, False)
    return overridden(graph, source.directed, "graph6 has no directions")


def _vertices(line: str) -> int | None:
    """How many the line has, if it is well formed."""
    match = _LINE.fullmatch(line)
    if not match:
        return None
    digits = match[2] or match[3] or match[4]
    n = sum(ord(digit) - 63 << 6 * at for at, digit in enumerate(reversed(digits)))
    return n if match[1] or len(match[5]) == (n * (n - 1) // 2 + 5) // 6 else None

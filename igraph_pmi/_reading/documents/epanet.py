"""EPANET input files: junctions, reservoirs and tanks, joined by pipes, pumps and valves."""

import re
from collections import defaultdict

from igraph_pmi._reading.graphs import Reading, build, overridden
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.table import Row, number
from igraph_pmi._reading.values import warn_of_left_out
from igraph_pmi._support.errors import PMIValueError, brief, warn

_NODES = {"JUNC": "junction", "RESE": "reservoir", "TANK": "tank"}
_LINKS = {"PIPE": "pipe", "PUMP": "pump", "VALV": "valve"}
_OTHERS = ("STAT", "CONT", "RULE", "COOR")

_Sections = dict[str, list[Row]]


def shows(source: Source) -> bool:
    # The sections may come in any order, and so far from the start.
    return (
        source.shows(r"^[ \t]*\[[a-z]+\][ \t]*(;|$)")
        and bool(re.search(r"(?i)\[(junctions|pipes|reservoirs|tanks)\]", source.text))
        and not re.search(r"(?i)\[(conduits|subcatchments|outfalls)\]", source.text)
    )


def read(source: Source) -> Reading:
    sections = _sections(source.text)
    nodes, links = _rows(sections, _NODES), _rows(sections, _LINKS)
    ids: dict[str, int] = {}
    for row, _ in nodes:
        if row.cells[0] in ids:
            raise PMIValueError(f"{row} repeats an EPANET node; give each its own id")
        ids[row.cells[0]] = len(ids)
    for row, kind in links:
        if len(row.cells) < 3 or not {*row.cells[1:3]} <= ids.keys():
            raise PMIValueError(
                f"{row} is an EPANET {kind} that does not join two declared nodes; list them "
                "under [JUNCTIONS], [RESERVOIRS] or [TANKS]"
            )
    links = _in_service(links, sections)
    tails, heads = ([ids[row.cells[end]] for row, _ in links] for end in (1, 2))
    attributes = {"id": [row.cells[0] for row, _ in links], "kind": [kind for _, kind in links]}
    graph = build(list(ids), tails, heads, attributes, False)
    graph.vs["kind"] = [kind for _, kind in nodes]
    places = {row.cells[0]: row.cells for row in sections["COOR"] if len(row.cells) > 2}
    for column, axis in enumerate("xy" if places else "", 1):
        graph.vs[axis] = [number(places[id][column]) if id in places else None for id in ids]
    return overridden(graph, source.directed)


def _sections(text: str) -> _Sections:
    """The rows of the sections that matter, by the first four letters of their names."""
    sections: _Sections = defaultdict(list)
    name = ""
    for line, content in enumerate(text.split("\n"), 1):
        content = content.partition(";")[0].strip()
        if content.startswith("["):
            name = content[1:5].upper()
            if name == "END]":
                break
        elif content and (name in _NODES or name in _LINKS or name in _OTHERS):
            cells = re.findall(r'"([^"]+)"|(\S+)', content)
            sections[name].append(Row(line, [quoted or plain for quoted, plain in cells]))
    return sections


def _rows(sections: _Sections, kinds: dict[str, str]) -> list[tuple[Row, str]]:
    rows = [(row, kind) for name, kind in kinds.items() for row in sections[name]]
    return sorted(rows, key=lambda item: item[0].line)


def _in_service(links: list[tuple[Row, str]], sections: _Sections) -> list[tuple[Row, str]]:
    """A pipe or valve that starts closed, and that nothing opens, is out. A pump is on standby."""
    status = {
        row.cells[0]: row.cells[-1] for row, kind in links if kind == "pipe" and row.cells[3:]
    }
    for row in sections["STAT"]:
        status.update(dict.fromkeys(_named(row, links), row.cells[-1]))
    closed = {id for id, word in status.items() if word.upper() == "CLOSED"}
    opened = {row.cells[1] for row in sections["CONT"] if _opens(row.cells[2:3])}
    acting = False
    for row in sections["RULE"]:
        keyword = row.cells[0].upper()
        acting = keyword in ("THEN", "ELSE") or (acting and keyword == "AND")
        if acting and _opens(row.cells[3:][-1:]):
            opened.add(row.cells[2])
    kept = [
        (row, kind)
        for row, kind in links
        if row.cells[0] not in closed or row.cells[0] in opened or kind == "pump"
    ]
    warn_of_left_out(len(links) - len(kept), "the file has closed, and so out of service,")
    if idle := [row.cells[0] for row, _ in kept if row.cells[0] in closed]:
        warn(
            f"the links {brief(idle)} start closed, and are kept since they are pumps or a "
            "control opens them; the bounds hold while they are open"
        )
    return kept


def _opens(action: list[str]) -> bool:
    return bool(action) and action[0].upper() != "CLOSED"


def _named(row: Row, links: list[tuple[Row, str]]) -> list[str]:
    """The links of a status line, which gives one, or the first and last of a range."""
    if len(row.cells) != 3:
        return row.cells[:1]
    first, last, _ = row.cells
    ids = [link.cells[0] for link, _ in links]
    low, high = number(first), number(last)
    if low is None or high is None:
        return [id for id in ids if first <= id <= last]
    return [id for id in ids if (at := number(id)) is not None and low <= at <= high]

"""EPANET input files: junctions, reservoirs and tanks, joined by pipes, pumps and valves."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import igraph

from igraph_pmi._reading.direction import overridden
from igraph_pmi._reading.graphs import build
from igraph_pmi._reading.notes import listed, warn
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.table import Row, number
from igraph_pmi._reading.values import warn_of_left_out
from igraph_pmi._support.errors import PMIValueError

_NODES = {"JUNC": "junction", "RESE": "reservoir", "TANK": "tank"}
_LINKS = {"PIPE": "pipe", "PUMP": "pump", "VALV": "valve"}
# The numbers that follow a link's id and ends.
_VALUES = {"pipe": ("length", "diameter", "roughness"), "valve": ("diameter",), "pump": ()}
_OTHERS = ("STAT", "CONT", "RULE", "COOR")
_STATUSES = ("OPEN", "CLOSED", "CV", "ACTIVE")

_Sections = dict[str, list[Row]]


def shows(source: Source) -> bool:
    # The sections may come in any order, and so far from the start.
    return (
        source.shows(r"^[ \t]*\[[a-z]+\][ \t]*(;|$)")
        and bool(re.search(r"(?i)\[(junctions|pipes|reservoirs|tanks)\]", source.text))
        and not re.search(r"(?i)\[(conduits|subcatchments|outfalls)\]", source.text)
    )


def read(source: Source) -> igraph.Graph:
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
    attributes: dict[str, list[Any]] = {
        "id": [row.cells[0] for row, _ in links],
        "kind": [kind for _, kind in links],
    }
    given = [dict(zip(_VALUES[kind], row.cells[3:], strict=False)) for row, kind in links]
    for name in _VALUES["pipe"]:
        attributes[name] = [number(values.get(name, "")) for values in given]
    graph = build(list(ids), tails, heads, attributes, False)
    graph.vs["kind"] = [kind for _, kind in nodes]
    places = {row.cells[0]: row.cells for row in sections["COOR"] if len(row.cells) > 2}
    for column, axis in enumerate("xy" if places else "", 1):
        graph.vs[axis] = [number(places[id][column]) if id in places else None for id in ids]
    return overridden(graph, source.directed, "a pipe couples its ends both ways")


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
            cells = re.findall(r'"([^"]+)"|([^ \t]+)', content)  # as EPANET parts them
            sections[name].append(Row(line, [quoted or plain for quoted, plain in cells]))
    return sections


def _rows(sections: _Sections, kinds: dict[str, str]) -> list[tuple[Row, str]]:
    rows = [(row, kind) for name, kind in kinds.items() for row in sections[name]]
    return sorted(rows, key=lambda item: item[0].line)


def _in_service(links: list[tuple[Row, str]], sections: _Sections) -> list[tuple[Row, str]]:
    """The links, without the pipes and valves that start closed and that nothing opens."""
    kinds = {row.cells[0]: kind for row, kind in links}
    status = {row.cells[0]: _pipe_status(row) for row, kind in links if kind == "pipe"}
    closed = {row.cells[0] for row, kind in links if _starts_closed(row, kind)}
    unknown = [row for row, kind in links if kind == "pipe" and _pipe_status(row) not in _STATUSES]
    for row in sections["STAT"]:
        named, word = _named(row, links), row.cells[-1].upper()
        if kinds.keys().isdisjoint(named) or (word not in _STATUSES and number(word) is None):
            unknown.append(row)
            continue
        for id in named:
            if kinds.get(id) == "pipe" and number(row.cells[-1]) is not None:
                continue  # EPANET ignores a number for a pipe here, though not in a control
            closed = closed | {id} if _closes(row.cells[-1], kinds.get(id)) else closed - {id}
    actions = [(id, _closes(action, kinds.get(id))) for id, action in _actions(sections)]
    opened, shut = ({id for id, closes in actions if closes == side} for side in (False, True))
    out = {id for id in closed - opened if kinds.get(id) != "pump"}
    if sum(row.cells[0] in out for row, _ in links) > len(out):
        raise PMIValueError("a closed EPANET link has the id of another; give each its own")
    kept = [(row, kind) for row, kind in links if row.cells[0] not in out]

    if unknown:
        warn(f"{unknown[0]} names a status or a link that is not known, so it closes nothing")
    warn_of_left_out(len(links) - len(kept), "the file has closed, and so out of service,")
    ids = [row.cells[0] for row, _ in kept]
    if idle := [id for id in ids if id in closed]:
        warn(
            f"some links start closed ({listed(idle)}), and are kept since they are pumps or a "
            "control opens them; the bounds hold while they are open"
        )
    if switched := [id for id in ids if id in shut and id not in closed]:
        warn(
            f"a control or a rule closes some links ({listed(switched)}), which are kept; the "
            "bounds hold while they are open"
        )
    if one_way := [id for id in ids if status.get(id) == "CV"]:
        warn(
            f"some pipes have a check valve, or CV ({listed(one_way)}), and are kept as plain "
            "pipes; the bounds hold while the water flows their way"
        )
    return kept


def _pipe_status(row: Row) -> str:
    """It is the eighth cell, or the seventh where the minor loss is left out."""
    return next((cell.upper() for cell in row.cells[6:8] if number(cell) is None), "OPEN")


def _starts_closed(link: Row, kind: str) -> bool:
    if kind == "pipe":
        return _pipe_status(link) == "CLOSED"
    words = pairwise(link.cells[3:])  # only a pump has a speed
    return any(word.upper() == "SPEED" and number(speed) == 0 for word, speed in words)


def _closes(action: str, kind: str | None) -> bool:
    """A setting of 0 closes a pipe and stops a pump, but a valve is active at any setting."""
    return action.upper() == "CLOSED" or (number(action) == 0 and kind != "valve")


def _actions(sections: _Sections) -> Iterator[tuple[str, str]]:
    """A link with the status or setting that it gets, for each control and rule in force."""
    for _, cells in sections["CONT"]:
        if len(cells) > 2 and cells[-1].upper() != "DISABLED":
            yield cells[1], cells[2]
    rules: list[list[tuple[str, str]]] = [[]]
    is_action = False
    for _, cells in sections["RULE"]:
        keyword = cells[0].upper()
        is_action = keyword in ("THEN", "ELSE") or (is_action and keyword == "AND")
        if keyword == "RULE":
            rules.append([])
        elif keyword == "DISABLED":
            rules[-1] = []
        elif is_action and len(cells) > 3:
            rules[-1].append((cells[2], cells[-1]))
    for rule in rules:
        yield from rule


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

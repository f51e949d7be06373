"""MATPOWER cases. They are MATLAB programs, of which only the literal tables are read."""

import re
from collections.abc import Iterable, Sequence

import igraph

from igraph_pmi._reading.direction import overridden
from igraph_pmi._reading.documents import matlab_code
from igraph_pmi._reading.graphs import as_label, build
from igraph_pmi._reading.notes import leave_out, warn
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.table import number
from igraph_pmi._reading.values import warn_of_left_out, warn_of_no_link
from igraph_pmi._support.errors import PMIValueError, brief

# Columns, from 0, and the type of a bus that is out of service.
_BUS_TYPE, _REACTANCE, _STATUS, _ISOLATED = 1, 3, 10, 4
# The edge attributes by their columns, named as in the heading that a case has above its branches.
_HEADING = "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax"
_ATTRIBUTES = dict(list(enumerate(_HEADING.split()))[2:])
_OTHER_LINKS = ("dcline", "line3p", "xfmr3p", "buslink", "switch", "branchdc")


def shows(source: Source) -> bool:
    return source.shows(r"^[ \t]*((\w+\.)?(bus|branch)[ \t]*=[ \t]*\[|function[ \t].{0,200}=)")


def read(source: Source) -> igraph.Graph:
    code = list(matlab_code.statements(source.text))
    buses, branches = _table(code, "bus"), _table(code, "branch")
    computed = matlab_code.changed_branch_columns(code)
    filled = (re.match(r"\w+\.(\w+)\s*=\s*\[\s*\d", statement) for statement in code)
    others = other_links(field[1] for field in filled if field)
    graph = from_case(buses, branches, others, source.directed)
    for at, name in _ATTRIBUTES.items():
        if at + 1 in computed and name in graph.edge_attributes():
            leave_out(f"the branches' {name}, which the file's code changes")
            del graph.es[name]
    return graph


def other_links(fields: Iterable[str]) -> list[str]:
    return [name for name in fields if name in _OTHER_LINKS]


def _table(statements: list[str], name: str) -> list[list[float | None]]:
    """The rows of the bus or branch table. A formula such as 12/sqrt(3) gives `None`."""
    assignment = re.compile(rf"(?:\w+\.)?{name}\s*=\s*(?:\[([^\[\]]*)\]$)?")
    assigned = list(filter(None, map(assignment.match, statements)))
    if len(assigned) != 1 or assigned[0][1] is None:
        raise PMIValueError(
            f"it is no MATPOWER case with one plain {name} table; {matlab_code.SAVE}"
        )
    # In MATLAB "1 - 2" and "1 / 2" are one cell each, but "1 -2" is two.
    cells = re.sub(r"[ \t]+(?=[*/^)]|[-+][ \t])|(?<=[-+*/^(])[ \t]+", "", assigned[0][1])
    rows = [row.replace(",", " ").split() for row in re.split(r"[;\n]", cells)]
    rows = [row for row in rows if row]
    for row in rows:
        if len(row) != len(rows[0]):
            raise PMIValueError(
                f"the MATPOWER {name} {brief(' '.join(row))} does not have {len(rows[0])} cells "
                "like the first; mend it"
            )
    return [list(map(number, row[: max(_ATTRIBUTES) + 1])) for row in rows]


def from_case(
    buses: Sequence[Sequence[float | None]],
    branches: Sequence[Sequence[float | None]],
    others: list[str],
    directed: bool | None,
) -> igraph.Graph:
    """Buses are named by their numbers. `others` lists further tables of links."""
    ids = {bus[0]: at for at, bus in enumerate(buses) if len(bus) and as_label(bus[0])}
    if len(ids) < len(buses):
        raise PMIValueError("a MATPOWER bus has no number, or that of another; give each its own")
    if any(_has(bus, _BUS_TYPE, None) for bus in buses):
        raise PMIValueError("the type of a MATPOWER bus is no number; mend it")
    for branch in branches:
        if len(branch) < 2 or not {*branch[:2]} <= ids.keys() or _has(branch, _STATUS, None):
            ends = "-".join(map(as_label, branch[:2]))
            raise PMIValueError(
                f"the MATPOWER branch {ends} does not join two buses, or its status is no number; "
                "mend it"
            )
    off = {bus[0] for bus in buses if _has(bus, _BUS_TYPE, _ISOLATED)}
    kept = [row for row in branches if not _has(row, _STATUS, 0) and off.isdisjoint(row[:2])]
    warn_of_left_out(len(branches) - len(kept), "the case marks as out of service")
    if others:
        leave_out(f"the links in {' and '.join(others)}")
        warn(f"the links in the case's {' and '.join(others)} are no branches, and are left out")
    for row in kept:
        if len(row) > _REACTANCE and (row[_REACTANCE] or 0) < 0:
            warn_of_no_link("the reactance", str(row[_REACTANCE]), *map(as_label, row[:2]))
            break
    tails, heads = ([ids[row[end]] for row in kept] for end in (0, 1))
    values = {name: [row[at] for row in kept if at < len(row)] for at, name in _ATTRIBUTES.items()}
    graph = build(list(map(as_label, ids)), tails, heads, values, False)
    return overridden(graph, directed, "a branch couples its ends both ways")


def _has(row: Sequence[float | None], column: int, value: float | None) -> bool:
    """Whether the row reaches this column, and has this value there."""
    return column < len(row) and row[column] == value

"""MATPOWER cases. They are MATLAB programs, of which only the literal tables are read."""

import re
from collections.abc import Iterable, Iterator, Sequence

import igraph

from igraph_pmi._reading.direction import overridden
from igraph_pmi._reading.graphs import as_label, build
from igraph_pmi._reading.notes import leave_out, warn
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.table import number
from igraph_pmi._reading.values import warn_of_left_out, warn_of_no_link
from igraph_pmi._support.errors import PMIValueError, brief

# Columns, from 0, and the type of a bus that is out of service.
_BUS_TYPE, _REACTANCE, _STATUS, _ISOLATED = 1, 3, 10, 4
# The names that MATPOWER's idx_bus and idx_brch give to the columns, in order.
_COLUMNS = {
    "bus": [
        "BUS_I",
        "BUS_TYPE",
        "PD",
        "QD",
        "GS",
        "BS",
        "BUS_AREA",
        "VM",
        "VA",
        "BASE_KV",
        "ZONE",
        "VMAX",
        "VMIN",
    ],
    "branch": (
        [
            "F_BUS",
            "T_BUS",
            "BR_R",
            "BR_X",
            "BR_B",
            "RATE_A",
            "RATE_B",
            "RATE_C",
            "TAP",
            "SHIFT",
            "BR_STATUS",
            "ANGMIN",
            "ANGMAX",
        ]
    ),
}
_STRUCTURE = {"bus": {0, _BUS_TYPE}, "branch": {0, 1, _STATUS}}
# The edge attributes, named as in the heading that a case has above its branches.
_ATTRIBUTES = dict(
    enumerate(
        ["r", "x", "b", "rateA", "rateB", "rateC", "ratio", "angle", "status", "angmin", "angmax"],
        2,
    )
)
_OTHER_LINKS = ("dcline", "line3p", "xfmr3p", "buslink", "branchdc")
_SAVE = "the file is never run, so save the case with MATPOWER's savecase"

_COMMENT_OR_STRING = re.compile(r"""[%#].*|\.\.\..*\n|(?<![\w)\]}.'])'(?:[^'\n]|'')*'|"[^"\n]*\"""")
_ASSIGNMENT = re.compile(r"(?:(\w+)\.)?(\w+)([.({].*?)?\s*(?<![<>~=])=(?!=)\s*(.*)", re.DOTALL)
_HARMLESS = re.compile(
    r"function\b.*|((else)?if\b|for\s+\w+\s*=)(?>[<>~=]=|[^=])*|else|end\w*|return"
    r"|define_constants|\[[\w\s,]*\]\s*=\s*idx_\w+|(fprintf|disp|warning|error)\s*\(.*",
    re.DOTALL,
)
_RUNS_CODE = re.compile(r"\b(eval\w*|assignin|load|run)\b")


def shows(source: Source) -> bool:
    return source.shows(r"^[ \t]*((\w+\.)?(bus|branch)[ \t]*=[ \t]*\[|function[ \t].{0,200}=)")


def read(source: Source) -> igraph.Graph:
    code = re.sub(r"(?ms)^[ \t]*%\{[ \t]*$.*?(^[ \t]*%\}[ \t]*$|\Z)", "", source.text)
    code = _COMMENT_OR_STRING.sub(lambda found: "''" if found[0][0] in "'\"" else " ", code)
    statements = list(_statements(code))
    buses, branches = _table(statements, "bus"), _table(statements, "branch")
    computed = {at for statement in statements for at in _changed_branch_columns(statement)}
    others = [name for name in _OTHER_LINKS if re.search(rf"\.{name}\s*=\s*\[\s*\d", code)]
    graph = from_case(buses, branches, others, source.directed)
    for name in (_ATTRIBUTES[at] for at in sorted(computed)):
        if name in graph.edge_attributes():
            leave_out(f"the branches' {name}, which the file's code changes")
            del graph.es[name]
    return graph


def other_links(fields: Iterable[str]) -> list[str]:
    return [name for name in fields if name in _OTHER_LINKS]


def _statements(code: str) -> Iterator[str]:
    """The code, cut at each semicolon, comma and line end that stands outside all brackets."""
    start = depth = 0
    for mark in re.finditer(r"\[[^\[\]]*\]|[\[\](){};,\n]", code + "\n"):
        if mark[0] in ("[", "(", "{"):
            depth += 1
        elif mark[0] in ("]", ")", "}"):
            depth = max(depth - 1, 0)
        elif not depth and len(mark[0]) == 1:
            yield code[start : mark.start()].strip()
            start = mark.end()
    yield code[start:].strip()


def _changed_branch_columns(statement: str) -> set[int]:
    """Raises unless the statement is known to leave the buses, ends and statuses as they are."""
    assigned = _ASSIGNMENT.fullmatch(statement)
    case, name, index, given = assigned.groups() if assigned else (None, "", None, "")
    if _RUNS_CODE.search(statement):
        pass
    elif not statement or _HARMLESS.fullmatch(statement):
        return set()
    elif name in _COLUMNS:
        if not index:
            return set()  # the table itself
        listed = re.fullmatch(r"\(.*,\s*(\[[\w\s,]+\]|\w+)\s*\)", index, re.DOTALL)
        known = {str(at + 1): at for at in range(len(_COLUMNS[name]))}
        known |= {column: at for at, column in enumerate(_COLUMNS[name])}
        changed = {known.get(word, 0) for word in re.findall(r"\w+", listed[1])} if listed else {0}
        if changed.isdisjoint(_STRUCTURE[name]) and not re.match(r"\[\s*\]", given):
            return changed if name == "branch" else set()
    # Another field of the case, or a variable that is neither the case nor the name of a column.
    elif case or (assigned and name not in ("mpc", *_COLUMNS["bus"], *_COLUMNS["branch"])):
        return set()
    raise PMIValueError(f"the code {brief(statement)} may change the case's tables; {_SAVE}")


def _table(statements: list[str], name: str) -> list[list[float | None]]:
    """A cell that is a formula, such as 12/sqrt(3), has no value."""
    assignment = re.compile(rf"(?:\w+\.)?{name}\s*=\s*(?:\[([^\[\]]*)\]$)?")
    assigned = list(filter(None, map(assignment.match, statements)))
    if len(assigned) != 1 or assigned[0][1] is None:
        raise PMIValueError(f"it is no MATPOWER case with one plain {name} table; {_SAVE}")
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
    return [list(map(number, row[: len(_COLUMNS[name])])) for row in rows]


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
    if any(None in bus[_BUS_TYPE:][:1] for bus in buses):
        raise PMIValueError("the type of a MATPOWER bus is no number; mend it")
    for branch in branches:
        if len(branch) < 2 or not {*branch[:2]} <= ids.keys() or None in branch[_STATUS:][:1]:
            raise PMIValueError(
                f"the MATPOWER branch {brief(branch[:2])} does not join two buses, or its status "
                "is no number; mend it"
            )
    off = {bus[0] for bus in buses if _ISOLATED in bus[_BUS_TYPE:][:1]}
    kept = [row for row in branches if 0 not in row[_STATUS:][:1] and off.isdisjoint(row[:2])]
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

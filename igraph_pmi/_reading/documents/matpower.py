"""MATPOWER cases. They are MATLAB programs, of which only the literal tables are read."""

import re
from collections.abc import Iterable, Sequence

from igraph_pmi._reading.graphs import Reading, as_label, build, overridden
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.table import number
from igraph_pmi._reading.values import warn_of_left_out, warn_of_no_link
from igraph_pmi._support.errors import PMIValueError, brief, warn

# Columns, from 0, and the type of a bus that is out of service.
_BUS_TYPE, _REACTANCE, _STATUS, _ISOLATED = 1, 3, 10, 4
_STRUCTURE = {
    "bus": {"1", "2", "BUS_I", "BUS_TYPE"},
    "branch": {"1", "2", "11", "F_BUS", "T_BUS", "BR_STATUS"},
}
_OTHER_LINKS = ("dcline", "line3p", "xfmr3p", "buslink", "branchdc")
_STATEMENT = r"(?:^|[;,])[ \t]*(?:\w+\.)?"
_SAVE = "the file is never run, so save the case with MATPOWER's savecase"


def shows(source: Source) -> bool:
    return source.shows(r"^[ \t]*((\w+\.)?(bus|branch)[ \t]*=[ \t]*\[|function[ \t].{0,200}=)")


def read(source: Source) -> Reading:
    code = re.sub(r"(?ms)^[ \t]*%\{[ \t]*$.*?(^[ \t]*%\}[ \t]*$|\Z)", "", source.text)
    code = re.sub(r"\.\.\..*\n", " ", re.sub(r"[%#].*", "", code))
    others = [name for name in _OTHER_LINKS if re.search(rf"\.{name}\s*=\s*\[\s*\d", code)]
    return from_case(_table(code, "bus"), _table(code, "branch"), others, source.directed)


def other_links(fields: Iterable[str]) -> list[str]:
    return [name for name in fields if name in _OTHER_LINKS]


def _table(code: str, name: str) -> list[list[float | None]]:
    """A cell that is a formula, such as 12/sqrt(3), has no value."""
    assigned = list(re.finditer(rf"(?m){_STATEMENT}{name}[ \t]*=\s*(\[([^\[\]]*)\]'?)?", code))
    if len(assigned) != 1 or not (assigned[0][1] or "").endswith("]"):
        raise PMIValueError(f"it is no MATPOWER case with one plain {name} table; {_SAVE}")
    for change in re.finditer(rf"(?m){_STATEMENT}{name}[ \t]*\(([^=\n]*)\)[ \t]*=(?!=)(.*)", code):
        columns = re.search(r",\s*(\[[\w\s,]*\]|\w+)\s*$", change[1])
        words = set(re.findall(r"\w+", columns[1] if columns else ""))
        named = all(word.isdecimal() or word.isupper() for word in words)
        if not (words and named) or words & _STRUCTURE[name] or re.match(r"\s*\[\s*\]", change[2]):
            raise PMIValueError(
                f"{brief(change[0].strip())} may change the MATPOWER case's {name} table; {_SAVE}"
            )
    rows = [row.replace(",", " ").split() for row in re.split(r"[;\n]", assigned[0][2])]
    rows = [row for row in rows if row]
    for row in rows:
        if len(row) != len(rows[0]):
            raise PMIValueError(
                f"the MATPOWER {name} {brief(' '.join(row))} does not have {len(rows[0])} cells "
                "like the first; mend it"
            )
    return [list(map(number, row[: _STATUS + 1])) for row in rows]


def from_case(
    buses: Sequence[Sequence[float | None]],
    branches: Sequence[Sequence[float | None]],
    others: list[str],
    directed: bool | None,
) -> Reading:
    """Buses are named by their numbers. `others` lists further tables of links."""
    ids = {bus[0]: at for at, bus in enumerate(buses) if len(bus) and as_label(bus[0])}
    if len(ids) < len(buses):
        raise PMIValueError("a MATPOWER bus has no number, or that of another; give each its own")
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
        warn(f"the links in the case's {' and '.join(others)} are no branches, and are left out")
    for row in kept:
        if len(row) > _REACTANCE and (row[_REACTANCE] or 0) < 0:
            warn_of_no_link("the reactance", str(row[_REACTANCE]), *map(as_label, row[:2]))
            break
    tails, heads = ([ids[row[end]] for row in kept] for end in (0, 1))
    return overridden(build(list(map(as_label, ids)), tails, heads, {}, False), directed)

"""Values beside an edge that say that it is no link: a status, a zero or a minus sign."""

import math
import re
from collections.abc import Collection, Iterable, Sequence

import igraph

from igraph_pmi._reading.tables.columns import word
from igraph_pmi._reading.tables.table import is_number
from igraph_pmi._support.errors import brief, warn

MISSING = {"", "na", "n/a", "nan", "null", "none", "-"}
YES, NO = {"true", "t", "yes", "y", "1", "1.0"}, {"false", "f", "no", "n", "0", "0.0"}

_IN_SERVICE = re.compile(r"(is)?(inservice|active|enabled|connected|operational)")
_OUT_OF_SERVICE = re.compile(r"(is)?(outofservice|inactive|disabled|outaged?|underconstruction)")
_STATUS = re.compile(r"(br|branch|line|link|pipe|edge|initial)?status")
_OFF = {"off", "out", "outofservice", "inactive", "disabled", "decommissioned", "abandoned"}
_ON = {"on", "in", "inservice", "active", "enabled", "cv"}
_WATER = re.compile(r"pipe|valve|diameter|roughness")

# Numbers that identify, date, place or draw an edge, and so may be zero or negative.
_NO_STRENGTH = re.compile(
    r"(edge|link|line|branch|osm|su)?id|index|unnamed\d*|(\w*edge)?key|layer|time(stamp)?|date|year|start|end"
    r"|\w*(latitude|longitude)\d?|(lat|lon|lng)\d?|[xy][012]|(is)?directed|oneway"
)
_INHIBITS = r"negative|inhibit(?:s|ion|ory)|repress(?:es|ion)"
_NO_LINK = re.compile(
    rf"\n *([-\u2212][.,]?\d.*|\+?[.,]?0[0.,]*(?:e[-+]?\d+)?|[-+]?inf(?:inity)?|nan|{_INHIBITS})"
    r" *(?=\n)",
    re.IGNORECASE,
)


def value(cell: str) -> float | None:
    """As `number`, but infinity and NaN are values too."""
    try:
        return None if "_" in cell else float(cell.replace(",", ".").replace("\u2212", "-"))
    except ValueError:
        return None


def tells_service(heading: str) -> bool:
    return any(name.fullmatch(word(heading)) for name in (_IN_SERVICE, _OUT_OF_SERVICE, _STATUS))


def out_of_service(heading: str, cells: Sequence[object], headings: Iterable[str]) -> list[int]:
    """The edges that a column for which `tells_service` holds marks as out. Warns of them."""
    marks = {cell: str(cell).strip().lower() for cell in set(cells)}
    marks = {cell: mark if is_number(mark) else word(mark) for cell, mark in marks.items()}
    off = YES if _OUT_OF_SERVICE.fullmatch(word(heading)) else NO | _OFF
    seen = set(marks.values()) - MISSING
    if _STATUS.fullmatch(word(heading)):
        # A closed pipe is out, and a closed switch is in. Among other codes, 0 may mean anything.
        if _WATER.search(" ".join(headings).lower()):
            off = off | {"closed"}
        elif seen & {"open", "closed"} and not seen <= {"open"} | _ON:
            _warn_of_status(heading, seen)
        if seen & NO and any(is_number(mark) for mark in seen - YES - NO):
            _warn_of_status(heading, seen)
            off = off - NO
    out = [edge for edge, cell in enumerate(cells) if marks[cell] in off]
    warn_of_left_out(len(out), f"{brief(heading)} marks as out of service")
    return out


def _warn_of_status(heading: str, seen: set[str]) -> None:
    warn(
        f"it is not clear which of {brief(sorted(seen))} in {brief(heading)} means out of service, "
        "so these edges are kept; delete those that are no links"
    )


def warn_of_left_out(count: int, reason: str) -> None:
    if count:
        edges, verb = ("1 edge", "is") if count == 1 else (f"{count:,} edges", "are")
        warn(f"{edges} that {reason} {verb} left out; the vertices stay")


def may_be_strength(heading: str, cells: Collection[str]) -> bool:
    """Whether a further column, of which these are some cells, holds numbers or signs."""
    if _NO_STRENGTH.fullmatch(word(heading)) or re.search(r"(?i)[ _.]id$", heading):
        return False
    if tells_service(heading):
        return False
    given = {cell.strip().lower() for cell in cells}
    if "+" in given or word(heading) == "sign" or any(re.fullmatch(_INHIBITS, c) for c in given):
        return True
    given -= MISSING
    return 2 * sum(value(cell) is not None for cell in given) >= len(given)


def no_links(cells: Collection[str], *, zeros: bool = True) -> set[str]:
    """Those of the cells that are negative, not finite or, if asked, zero."""
    found = set(_NO_LINK.findall("\n" + "\n".join(cells) + "\n"))
    if "-" in cells and "+" in cells:
        found.add("-")
    if zeros:
        return {cell for cell in found if not 0 < (value(cell) or 0) < math.inf}
    return {cell for cell in found if value(cell) != 0 and cell.lower() != "nan"}


def warn_of_no_link(column: str, cell: str, tail: str, head: str) -> None:
    warn(
        f"{column} has {cell[:40]} on the edge ({brief(tail)}, {brief(head)}); if these are "
        "weights, the bounds are guaranteed for positive weights only, so delete the edges that "
        "are zero, negative or otherwise no links"
    )


def screen(graph: igraph.Graph) -> None:
    """Leave out the edges that an attribute puts out of service, and warn of odd numbers.

    The attribute "weight" is looked at with the first bound, as in any other graph.
    """
    names = graph.edge_attributes()
    for name in filter(tells_service, names):
        graph.delete_edges(out_of_service(name, graph.es[name], names))
    colour = {"r", "g", "b"} if {"r", "g", "b"} <= {*names} else set()
    for name in (name for name in names if name not in {"weight", "label", "name", *colour}):
        values = graph.es[name]
        distinct = {str(item) for item in set(values) if item == item and item is not None}
        if not may_be_strength(name, distinct):
            continue
        odd = no_links(distinct, zeros="weight" not in names)
        for edge, item in zip(graph.es, values, strict=True) if odd else ():
            if str(item).strip() in odd and edge.source != edge.target:
                warn_of_no_link(brief(name), str(item), *graph.vs[edge.tuple]["name"])
                return

"""Edge attributes that say that a link is not what its row suggests.

It may be out of service, act both ways, or have a strength that is not positive.
"""

import re
from collections.abc import Iterable, Sequence
from typing import Any

import igraph
import numpy as np

from igraph_pmi._reading.attributes import MISSING
from igraph_pmi._reading.graphs import add_reverse_arcs
from igraph_pmi._reading.headings import ROW_ID, word
from igraph_pmi._reading.notes import leave_out, listed, warn
from igraph_pmi._reading.tables.table import is_number
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import brief
from igraph_pmi._support.spelling import counted

YES, NO = {"true", "t", "yes", "y", "1", "1.0"}, {"false", "f", "no", "n", "0", "0.0"}

# Headings that tell of service, and the marks below them.
_IN_SERVICE = re.compile(r"(is)?(inservice|active|enabled|connected|operational)")
_OUT_OF_SERVICE = re.compile(r"(is)?(outofservice|inactive|disabled|outaged?|underconstruction)")
_STATUS = re.compile(r"(br|branch|line|link|pipe|edge|initial|switch|breaker)?(status)|switchstate")
_SWITCH = re.compile(r"(?:is|switch|breaker|normally)?(closed|open)")
_OFF = {"off", "out", "outofservice", "inactive", "disabled", "decommissioned", "abandoned"}
_ON = {"on", "in", "inservice", "active", "enabled", "cv"}
# A closed pipe is no link, but a closed switch is one. The other headings tell which is meant.
_WATER = re.compile(r"pipe|valve|diameter|roughness")
_POWER = re.compile(r"(?<![a-z])[ft]?bus(?![a-z])|(from|to)bus|switch|breaker|feeder|ohm")

# Numbers that identify, date, place or draw an edge, and so may be zero or negative.
_NO_STRENGTH = re.compile(
    r"(osm|su)id|unnamed\d*|column0|\w*key|layer|time(stamp)?|date|label"
    r"|year|start|end|\w*(latitude|longitude)\d?|(lat|lon|lng)\d?|[xy][012]|(is)?directed|oneway"
)
# Numbers that are the strength of a link, and numbers that may be zero on a sound link.
_STRENGTH = re.compile(r"w|\w*weights?|value|strength|count|synapses|flow|coupling|gain")
_MAY_BE_ZERO = re.compile(
    r"[rxbg](pu)?|\w*(ohm|resistance|reactance|impedance|length|distance|cost|delay|score"
    r"|evidence|confidence|pvalue)\w*|km"
)
_NEGATIVE = re.compile(
    r"[-\u2212][.,]?\d[\d.,]*|negative|(inhibit|repress|suppress|down.?regulat|decreas)\w*|-+\|"
)
_SIGN = re.compile(r"sign|effect|mode|mor|regulation|(interaction|regulation)?type")
_GAP_JUNCTION = re.compile(r"gapjunctions?|electric(al)?synapses?")
_SAMPLE = 200
_MOST_KINDS = 5000  # a column of text with more values than this holds no signs or kinds


def screen(graph: igraph.Graph, headings: Iterable[str] = ()) -> igraph.Graph:
    """Act on what the edge attributes say. `headings` are further words that the file uses.

    The attribute "weight" is looked at with the first bound, as in any other graph.
    """
    names = graph.edge_attributes()
    context = " ".join([*headings, *names]).lower()
    for name in names:
        is_status = _tells_service(name) or _is_open_or_closed(graph.es[:_SAMPLE][name])
        if is_status and (out := _out_of_service(name, graph.es[name], context)):
            warn_of_left_out(len(out), f"{brief(name)} marks as out of service")
            graph.delete_edges(out)
    colour = {"r", "g", "b"} if {"r", "g", "b"} <= {*names} and "x" not in names else set()
    numbers, kinds = {}, {}
    for name in names:
        is_id = _NO_STRENGTH.fullmatch(word(name)) or ROW_ID.fullmatch(word(name))
        is_id = is_id or re.search(r"(?i)[ _.]id$", name)
        if is_id or word(name) == "weight" or name in colour or _tells_service(name):
            continue
        values = graph.es[name]
        types = set(map(type, values)) - {type(None)}
        if types and types <= {int, float}:
            numbers[name] = values
        elif types <= {str, int, float} and len(distinct := set(values)) <= _MOST_KINDS:
            kinds[name] = {kind for kind in distinct if kind is not None}
    _warn_of_strengths(graph, numbers, kinds)
    if graph.is_directed():
        _complete_gap_junctions(graph, kinds, context)
    return graph


def _tells_service(heading: str) -> bool:
    patterns = (_IN_SERVICE, _OUT_OF_SERVICE, _STATUS, _SWITCH)
    return any(pattern.fullmatch(word(heading)) for pattern in patterns)


def _is_open_or_closed(values: Sequence[object]) -> bool:
    """Whether a column holds a status, whatever its heading."""
    marks = {str(mark).lower() for mark in values} - MISSING
    return bool(marks) and marks <= {"open", "closed"}


def _out_of_service(heading: str, values: Sequence[object], context: str) -> list[int]:
    """The edges that a column marks as out. Warns where it is not clear which those are."""
    cells = list(map(str, values))
    marks = {cell: cell.strip() if is_number(cell) else word(cell) for cell in set(cells)}
    seen = set(marks.values()) - MISSING - {"nan"}
    cutting = "closed" if _WATER.search(context) else "open" if _POWER.search(context) else None
    off, unclear = NO | _OFF, False
    if _OUT_OF_SERVICE.fullmatch(word(heading)):
        off = YES
    elif switch := _SWITCH.fullmatch(word(heading)):
        off = set() if cutting is None else YES if switch[1] == cutting else NO
        unclear = cutting is None and bool(seen & (YES | NO))
    elif not _IN_SERVICE.fullmatch(word(heading)):
        # With no closed one beside it, an open line may as well be one that is open for use.
        if cutting == "closed" or (cutting and "closed" in seen):
            off = off | {cutting}
        else:
            unclear = bool(seen & {"open", "closed"}) and not seen <= {"open"} | _ON
        if seen & NO and any(map(is_number, seen - YES - NO)):  # among codes, 0 may mean anything
            off, unclear = off - NO, True
    if unclear:
        warn(
            f"it is not clear which of {listed(sorted(seen))} in {brief(heading)} means out of "
            "service, so these edges are kept; delete those that are no links"
        )
    return [edge for edge, cell in enumerate(cells) if marks[cell] in off]


def warn_of_left_out(count: int, reason: str) -> None:
    if count:
        edges = f"{counted(count, 'edge')} that {reason}"
        leave_out(edges)
        warn(f"{edges} {'is' if count == 1 else 'are'} left out; the vertices stay")


def _warn_of_strengths(
    graph: igraph.Graph, numbers: dict[str, list[Any]], kinds: dict[str, set[Any]]
) -> None:
    """Warn of the first value that is no positive strength. A loop has no effect anyway."""
    suspects = {name: _not_positive(values) for name, values in numbers.items()}
    for name, distinct in kinds.items():
        # A dash may also stand for a missing value, and "down" for a way.
        is_signed = bool(_SIGN.fullmatch(word(name))) and distinct <= {"-", "\u2212", "up", "down"}
        minus = (
            {"-", "\u2212", "down"} if is_signed or "+" in distinct or word(name) == "sign" else ()
        )
        odd = {kind for kind in distinct if kind in minus or _NEGATIVE.fullmatch(str(kind).lower())}
        if odd:
            suspects[name] = [edge for edge, kind in enumerate(graph.es[name]) if kind in odd]
    # A zero is hardly the strength of a link beside a weight, or beside another positive number.
    candidates = [name for name in numbers if not _MAY_BE_ZERO.fullmatch(word(name))]
    candidates = [name for name in candidates if _STRENGTH.fullmatch(word(name))] or candidates
    is_weighted = "weight" in graph.edge_attributes()
    for name, edges in suspects.items():
        values = numbers.get(name) or graph.es[name]
        for edge in edges:
            if values[edge] == 0 and (
                is_weighted or name not in candidates or any(numbers[c][edge] for c in candidates)
            ):
                continue
            if not graph.is_loop(edge):
                ends = graph.vs[graph.es[edge].tuple]["name"]
                warn_of_no_link(f"the attribute {brief(name)}", str(values[edge]), *ends)
                return


def _not_positive(values: list[Any]) -> list[int]:
    """The edges with a number that is zero, negative or infinite. NaN is one that is missing."""
    try:
        floats: Array = np.array(values, np.float64)
    except OverflowError:
        return []
    return np.flatnonzero((floats <= 0) | (floats == np.inf)).tolist()


def warn_of_no_link(column: str, cell: str, tail: str, head: str) -> None:
    warn(
        f"{column} has {cell[:40]} on the edge ({brief(tail)}, {brief(head)}); the bounds are "
        "guaranteed for positive weights only, so they do not hold if that is the strength or the "
        "sign of the link"
    )


def _complete_gap_junctions(graph: igraph.Graph, kinds: dict[str, set[Any]], context: str) -> None:
    """An electrical synapse acts both ways, but connectomes often list it once."""
    for name, distinct in kinds.items():
        plain = {kind: word(str(kind)) for kind in distinct}
        of_neurons = re.search(r"synap|neuron|\bpre|chemical", " ".join([context, *plain.values()]))
        electrical = {
            kind
            for kind, text in plain.items()
            if (of_neurons and text in ("electrical", "electric", "elec", "ej", "gap", "gj"))
            or _GAP_JUNCTION.fullmatch(text)
        }
        if not electrical:
            continue
        edges = graph.es.select(lambda edge: edge[name] in electrical)  # noqa: B023
        present = {edge.tuple for edge in edges}
        once = [edge.index for edge in edges if (edge.target, edge.source) not in present]
        if once:
            warn(
                f"{counted(len(once), 'edge')} with {brief(graph.es[once[0]][name])} for "
                f"{brief(name)} had only one direction; a gap junction acts both ways, so the "
                "reverse arcs are added"
            )
            add_reverse_arcs(graph, once)

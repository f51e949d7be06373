"""Edge attributes that say that a link is not what its row suggests.

It may be out of service, act both ways, or have a strength that is not positive.
"""

import re
from collections.abc import Iterable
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
_POSITIONS = dict.fromkeys(("open", "opened", "normallyopen"), "open")
_POSITIONS |= dict.fromkeys(("closed", "close", "shut", "normallyclosed", "nc"), "closed")
# Headings that may tell of service too, but as well of something else.
_HINT = re.compile(r"stat(us|e|$)|service|outserv|switch|connected|available|exist|energi[sz]ed")
# A closed pipe is no link, but a closed switch is one. The other headings tell which is meant.
_WATER = re.compile(r"pipe|valve|diameter|roughness")
_POWER = re.compile(r"(?<![a-z])[ft]?bus(?![a-z])|(from|to)bus|switch|breaker|feeder|circuit|ohm")

# Numbers that identify, date, place or draw an edge, and so may be zero or negative.
_NO_STRENGTH = re.compile(
    r"(osm|su)id|unnamed\d*|column0|\w*key|layer|time(stamp)?|date"
    r"|year|start|end|\w*(latitude|longitude)\d?|(lat|lon|lng)\d?|[xy][012]|(is)?directed|oneway"
)
# Numbers that are the strength of a link, and numbers that may be zero on a sound link.
_STRENGTH = re.compile(
    r"w|\w*weights?|value|strength|count|synapses|flow|coupling|gain|sign|trips|volume|amount"
    r"|conductance|admittance"
)
_MAY_BE_ZERO = re.compile(
    r"[rxbg](pu)?|\w*(ohm|resistance|reactance|impedance|length|distance|cost|delay|score"
    r"|evidence|confidence|pvalue)\w*|km"
)
_AGAINST = r"neg(ative\w*)?|(inhibit|repress|suppress|down.?regulat|decreas)\w*"
_NEGATIVE = re.compile(rf"[-\u2212\u2013][.,]?\d[\d.,]*|{_AGAINST}|-+\||\+/?-|-/?\+")
_NEGATIVE_PHRASE = re.compile(rf"(?<![a-z])({_AGAINST})(?![a-z])")
_NEGATIVE_FLAG = re.compile(rf"(is)?({_AGAINST})")
_MINUS = {"-", "\u2212", "\u2013", "down"}
_SIGN = re.compile(r"sign|effect|mode|mor|regulation|relation|interaction|action|\w*type")

# Kinds of link, and headings of flags, that say that a link acts both ways.
_TWO_WAY = re.compile(r"bidirect(ional|ed)|(two|2|both)ways?|mutual|reciprocal|reversible")
_GAP_JUNCTION = re.compile(r"(electric(al)?)?gapjunctions?|electric(al)?synapses?")
_IN_NEURONS = re.compile(r"electric(al)?|elec|ej|gap|gj")
_DIRECTION = re.compile(r"\w*direction(ality)?|dir|arrows?|oneway")
# Kinds that may not act the way that their row points, but are not sure enough to be changed.
_UNSURE_DIRECTIONS = {"reverse", "reversed", "backward", "backwards", "-1", "from"}
_UNSURE_KINDS = {"pp", "ppi", "protein-protein", "in-complex-with"}
_SAMPLE = 200
_MOST_KINDS = 5000  # a column of text with more values than this holds no signs or kinds


def screen(graph: igraph.Graph, headings: Iterable[str] = ()) -> igraph.Graph:
    """Act on what the edge attributes say. `headings` are further words that the file uses.

    The attribute "weight" is looked at with the first bound, as in any other graph.
    """
    names = graph.edge_attributes()
    context = " ".join([*headings, *names]).lower()
    for name in names:
        if out := _out_of_service(graph, name, context):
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
            if name != "label" and not _is_flag(name):
                numbers[name] = values
        elif types <= {str, int, float} and len(distinct := set(values)) <= _MOST_KINDS:
            kinds[name] = {kind for kind in distinct if kind is not None}
    _warn_of_strengths(graph, numbers, kinds)
    if graph.is_directed():
        _check_directions(graph, kinds, context)
    return graph


def _tells_service(heading: str) -> bool:
    patterns = (_IN_SERVICE, _OUT_OF_SERVICE, _STATUS, _SWITCH)
    return any(pattern.fullmatch(word(heading)) for pattern in patterns)


def _is_flag(heading: str) -> bool:
    """Whether a heading names a kind of link, so that a zero below it means another kind."""
    patterns = (_NEGATIVE_FLAG, _TWO_WAY, _GAP_JUNCTION, _IN_NEURONS)
    return any(pattern.fullmatch(word(heading).removeprefix("is")) for pattern in patterns)


def _marks(values: Iterable[object]) -> dict[str, str]:
    """Each cell in its plain form. Beside "NC", a switch that is "NO" is normally open."""
    marks = {cell: cell.strip() if is_number(cell) else word(cell) for cell in {*map(str, values)}}
    positions = _POSITIONS | ({"no": "open"} if "nc" in marks.values() else {})
    return {cell: positions.get(mark, mark) for cell, mark in marks.items()}


def _out_of_service(graph: igraph.Graph, heading: str, context: str) -> list[int]:
    """The edges that a column marks as out. Warns where it is not clear which those are."""
    name, blank = word(heading), MISSING | {"nan"}
    sample = {*_marks(graph.es[:_SAMPLE][heading]).values()} - blank
    is_sure = _tells_service(heading) or (bool(sample) and sample <= {"open", "closed"})
    is_hinted = _HINT.search(name) or "inservice" in sample or "outofservice" in sample
    if not (is_sure or (is_hinted and sample <= YES | NO | _ON | _OFF)):
        return []
    cells = list(map(str, graph.es[heading]))
    marks = _marks(cells)
    seen = set(marks.values()) - blank
    cutting = "closed" if _WATER.search(context) else "open" if _POWER.search(context) else None
    off, unclear = NO | _OFF, False
    if not is_sure:
        off, unclear = {"outofservice"}, bool(seen & off - {"outofservice"}) and len(seen) > 1
    elif _OUT_OF_SERVICE.fullmatch(name):
        off = YES
    elif switch := _SWITCH.fullmatch(name):
        off = set() if cutting is None else YES if switch[1] == cutting else NO
        unclear = cutting is None and bool(seen & (YES | NO))
    else:
        # With no closed one beside it, an open line may as well be one that is open for use.
        if cutting == "closed" or (cutting and "closed" in seen):
            off = off | {cutting}
        else:
            unclear = "closed" in seen
        if seen & NO and any(map(is_number, seen - YES - NO)):  # among codes, 0 may mean anything
            off = off - NO
        # Edges that stay are in one state, or in states that are known to be in service.
        kept = seen - off
        unclear |= len(kept) > 1 and not kept <= YES | _ON | {"open", "closed"}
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
        if odd := _negative_kinds(name, distinct):
            suspects[name] = [edge for edge, kind in enumerate(graph.es[name]) if kind in odd]
    for name in graph.edge_attributes():
        if _NEGATIVE_FLAG.fullmatch(word(name)):
            suspects[name] = _flagged(graph.es[name])
    has_zeros = any(values[at] == 0 for name, values in numbers.items() for at in suspects[name])
    strengths = _strengths(graph, [*numbers]) if has_zeros else []
    for name, edges in suspects.items():
        values = numbers.get(name) or graph.es[name]
        for edge in edges:
            # A zero is hardly the strength of a link beside another that is positive.
            if values[edge] == 0 and (
                name not in strengths or any(numbers[other][edge] for other in strengths)
            ):
                continue
            if not graph.is_loop(edge):
                ends = graph.vs[graph.es[edge].tuple]["name"]
                warn_of_no_link(f"the attribute {brief(name)}", str(values[edge]), *ends)
                return


def _negative_kinds(heading: str, distinct: set[Any]) -> set[Any]:
    """The values of a column that mean a negative link.

    A dash may also be a missing value, and "inhibitor" a part of a protein's name. So these count
    only where the heading or the other values show that the column holds signs.
    """
    is_sign = _SIGN.fullmatch(word(heading))
    is_signed = "+" in distinct or word(heading) == "sign"
    minus = _MINUS if is_signed or (is_sign and distinct <= _MINUS | {"up"}) else ()
    return {
        kind
        for kind, text in ((kind, str(kind).lower()) for kind in distinct)
        if kind in minus or _NEGATIVE.fullmatch(text) or (is_sign and _NEGATIVE_PHRASE.search(text))
    }


def _strengths(graph: igraph.Graph, names: list[str]) -> list[str]:
    """The attributes in which a zero may mean that there is no link.

    Those with other headings count only where they stand alone, or where most pairs have a row:
    a list of just a few of the pairs has no reason to name those that are not linked.
    """
    if "weight" in graph.edge_attributes():
        return []
    names = [name for name in names if not _MAY_BE_ZERO.fullmatch(word(name))]
    if named := [name for name in names if _STRENGTH.fullmatch(word(name))]:
        return named
    tails, heads = (np.count_nonzero(graph.degree(mode=mode)) for mode in ("out", "in"))
    pairs = tails * heads if graph.is_directed() else tails * (tails - 1) // 2
    is_dense = 2 * graph.ecount() > pairs
    return names if is_dense or len(graph.edge_attributes()) == 1 else []


def _flagged(values: list[Any]) -> list[int]:
    """The edges that a column of flags or counts marks."""
    return [
        edge
        for edge, value in enumerate(values)
        if (value > 0 if isinstance(value, int | float) else str(value).lower() in YES)
    ]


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


def _check_directions(graph: igraph.Graph, kinds: dict[str, set[Any]], context: str) -> None:
    """Give both arcs to a link that acts both ways, as a gap junction does, and is listed once."""
    texts = [context, *(str(kind) for distinct in kinds.values() for kind in distinct)]
    of_neurons = re.search(
        r"(?i)synap|neuron|\bpre(id|cell|name)?(?![a-z])|chemical", " ".join(texts)
    )

    def is_two_way(text: str) -> bool:
        patterns = (_TWO_WAY, _GAP_JUNCTION, *([_IN_NEURONS] if of_neurons else []))
        return any(pattern.fullmatch(word(text)) for pattern in patterns)

    for name in graph.edge_attributes():
        is_direction = _DIRECTION.fullmatch(word(name))
        distinct = {*map(str, graph.es[name])} if is_direction else {*map(str, kinds.get(name, ()))}
        words = {"undirected", "<->", *(["both"] if is_direction else [])}
        two_way = {kind for kind in distinct if kind.lower() in words or is_two_way(kind)}
        if is_two_way(heading := word(name).removeprefix("is")):
            # Gap junctions may be counted, but a number under "mutual" counts mutual friends.
            marks = {*_marks(graph.es[name]).values()} - MISSING - {"nan"}
            if marks <= YES | NO or not _TWO_WAY.fullmatch(heading):
                _add_missing_arcs(graph, name, _flagged(graph.es[name]))
        elif two_way:
            cells = enumerate(map(str, graph.es[name]))
            _add_missing_arcs(graph, name, [edge for edge, cell in cells if cell in two_way])
        unsure = _UNSURE_DIRECTIONS if is_direction else _UNSURE_KINDS
        if odd := sorted(kind for kind in distinct if kind.lower() in unsure):
            warn(
                f"edges with {listed(odd)} for {brief(name)} get only the arc from their source "
                "to their target; if they act the other way, or both ways, list those arcs"
            )


def _add_missing_arcs(graph: igraph.Graph, name: str, edges: list[int]) -> None:
    arcs = {edge: graph.es[edge].tuple for edge in edges}
    present = set(arcs.values())
    if once := [edge for edge, arc in arcs.items() if arc[::-1] not in present]:
        warn(
            f"{counted(len(once), 'edge')} with {brief(graph.es[once[0]][name])} for "
            f"{brief(name)} had only one direction; such a link acts both ways, so the reverse "
            "arcs are added"
        )
        add_reverse_arcs(graph, once)

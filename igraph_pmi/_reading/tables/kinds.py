"""The direction that an edge list gives in its header, or row by row."""

import re

from igraph_pmi._reading.tables.columns import implies_direction, is_convention, word
from igraph_pmi._reading.tables.headers import Layout
from igraph_pmi._reading.tables.rows import Edges
from igraph_pmi._reading.values import NO, YES
from igraph_pmi._support.errors import PMIValueError, brief, warn
from igraph_pmi._support.spelling import setting

_BACKWARD = ("<-", "<--")
_ONE_WAY = dict.fromkeys(("directed", "->", "-->", "unidirectional", *_BACKWARD), True)
_ONE_WAY |= dict.fromkeys(("undirected", "mutual", "bidirectional", "--", "<->", "<-->"), False)
_FLAGS = dict.fromkeys(YES, True) | dict.fromkeys(NO, False)
_IN_ANY_LANGUAGE = re.compile(r"directed|orient[eéa]|dirig|dirett|direcion|gericht|both")


def row_directions(layout: Layout, edges: Edges, directed: bool | None) -> list[bool | None]:
    """Whether each edge runs one way, or nothing if no column says. Turns "a <- b" round."""
    if layout.kind is None:
        return []
    cells, heading = edges.marks[layout.kind], edges.heading(layout.kind)
    is_flag = word(heading) in ("directed", "isdirected", "oneway")
    known = _ONE_WAY | _FLAGS if is_flag else _ONE_WAY
    meanings = {cell: known.get(cell.strip().lower()) for cell in set(cells)}
    strange = sorted(cell.strip() for cell in meanings if meanings[cell] is None and cell.strip())
    if strange and directed is None:
        # Elsewhere than in Gephi's tables, a type is as often a make of cable or of synapse.
        ends = {word(edges.heading(at)) for at in layout[:2]}
        is_gephi = heading.strip() == "Type" and ends == {"source", "target"}
        mixed = set(meanings.values()) != {None}
        if is_gephi or is_flag or mixed or _IN_ANY_LANGUAGE.search(" ".join(strange).lower()):
            raise PMIValueError(
                f"{brief(strange[0])} in the column {brief(heading or layout.kind)} is not "
                f"understood as a direction; write Directed or Undirected, or give "
                f"{setting('directed', True)} or {setting('directed', False)}"
            )
    if any(cell.strip() in _BACKWARD for cell in meanings):
        for at in (at for at, cell in enumerate(cells) if cell.strip() in _BACKWARD):
            edges.tails[at], edges.heads[at] = edges.heads[at], edges.tails[at]
    return list(map(meanings.__getitem__, cells))


def header_direction(layout: Layout, edges: Edges, *, announce: bool) -> bool:
    source, target = map(edges.heading, layout[:2])
    if announce and is_convention(source, target):
        warn(
            f"the edges are read as directed from {brief(source)} to {brief(target)}; give "
            f"{setting('columns', (target, source))} for the other way, or "
            f"{setting('directed', False)} for both"
        )
    return implies_direction(source, target)

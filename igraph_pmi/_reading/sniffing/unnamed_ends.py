"""Recognising the ends of the edges from the data, where no header names them.

The first two columns are the usual reading. A bipartite list, a star and a table of parents each
show some of the signs against it, so no sign counts alone.
"""

import re
from collections.abc import Iterator
from itertools import combinations

from igraph_pmi._reading.headings import PARENT, QUANTITY, RELATION, Ends, word, words
from igraph_pmi._reading.offers import Offer, Trust
from igraph_pmi._reading.sniffing.ids import trust_in_ids
from igraph_pmi._reading.sniffing.pairs import MANY_ROWS, Pair, offer, serial_prefix
from igraph_pmi._reading.tables.table import (
    Row,
    column,
    has_fractions,
    is_number,
    number,
    usual_width,
)
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import index, setting

_MOST_COLUMNS = 24
_NOT_VERTICES = ("", "id", "index", "edge", "edgeid", "weight", "type")
_OF_VERTICES = {"label", "lat", "latitude", "lon", "longitude"}


def offers(headings: list[str], rows: list[Row], usual: Ends) -> Iterator[Offer]:
    """Offer the `usual` columns and any rivals. Raises if the table seems to be no edge list."""
    width, names = usual_width(rows), words(headings)
    usual = _under_headings(names, rows) if names else usual
    if seeming := _other_kind_of_table(names, rows, usual):
        raise PMIValueError(
            f"it seems to be {seeming}; if two of its columns are edges, choose them with "
            f"{setting('columns')}"
        )
    if width > max(2, usual[1]) and len(rows) > 1:
        table = [column(rows, at) for at in range(min(width, max(_MOST_COLUMNS, usual[1] + 1)))]
        names += ["?"] * len(table)
        yield from _with_other_shared_labels(table, names, usual, rows[0].line)
        yield from _after_ids(table, names, usual)
        yield from _around_a_relation_or_quantity(table, names, usual)
    yield offer(usual, Trust.USUAL)


def _under_headings(names: list[str], rows: list[Row]) -> Ends:
    """The first two columns whose headings could be those of vertices."""
    likely = [at for at, name in enumerate(names) if name not in _NOT_VERTICES]
    if len(likely) < 2:
        return 0, 1
    if names[0] == "id":  # it is a vertex if it has a parent, or if it repeats as no edge's id does
        repeats = len({*column(rows, 0)}) < len(rows)
        if parents := [at for at in likely if PARENT.fullmatch(names[at])]:
            return 0, parents[0]
        if repeats and not Pair.of(rows, (likely[0], likely[1])).sharing:
            return 0, likely[0]
    return likely[0], likely[1]


def _other_kind_of_table(names: list[str], rows: list[Row], usual: Ends) -> str | None:
    """What the table seems to be, if it is no edge list whichever columns are taken."""
    width, taken = usual_width(rows), Pair.of(rows, usual)
    if "weight" in (name for at, name in enumerate(names) if at in usual):
        return "a table with no two columns of vertices, so add Source and Target"
    if {"suid", "sharedname"} & {*names}:
        return "a Cytoscape table with no source and target, so export it as SIF"
    if len(rows) == 1 and width > 3 and not (names or any(map(is_number, rows[0].cells))):
        return "a header with no rows below it"
    if rows and re.fullmatch(r"[(\[][^)\]]*", rows[0].cells[0]) and rows[0].cells[-1][-1] in ")],":
        return "a list of pairs in brackets, which should be deleted"
    values = (number(cell) if cell else 0.0 for row in rows for cell in row.cells)
    if len(rows) > 2 and width > 2 and all(value in (0, 1, -1) for value in values):
        return f"an incidence matrix, or another matrix of {width} columns"
    if not names and _has_an_edge_a_column(rows):
        return "a table with one edge a column, which should be transposed"
    if len(rows) >= (MANY_ROWS if width > 2 else 20) and len(taken.labels) <= 2:
        return f"no edge list, since {len(rows):,} rows would join only two vertices"
    is_spread = len(taken.labels) > (1.5 if width > 2 else 1.8) * len(rows) > 4
    if is_spread and all(map(has_fractions, taken)):
        return "a table of measurements or coordinates"
    if _OF_VERTICES & {*names[1:3]} and len(taken.labels) == 2 * len(rows) > 2:
        return "a table of vertices, not of edges"
    return None


def _has_an_edge_a_column(rows: list[Row]) -> bool:
    """A row of sources, a row of targets and perhaps one of weights, as PyTorch Geometric has."""
    if len(rows) not in (2, 3) or len(rows[0].cells) != len(rows[1].cells):
        return False
    across = Pair(rows[0].cells, rows[1].cells)
    if len(rows) == 2 and len(across.tails) > 3 and all(map(str.isdecimal, across.labels)):
        is_star = len({*across.tails}) == 1 or len({*across.heads}) == 1
        return across.alike and not across.loops and (is_star or across.sound)
    return len(across.tails) > 5 and across.like_edges and across.sound


def _after_ids(table: list[list[str]], names: list[str], usual: Ends) -> Iterator[Offer]:
    """A first column of distinct cells may name the edges, whose ends are then the next two."""
    first, second = usual
    third, taken = second + 1, Pair(table[first], table[second])
    if len({*taken.tails}) < len(taken.tails) or third >= len(table):
        return
    if QUANTITY.fullmatch(names[third]):
        return
    if trust := trust_in_ids(taken, Pair(taken.heads, table[third]), names[first]):
        reason = "the first column has distinct cells, as one does that names the edges"
        yield Offer((second, third), trust, reason, "the first column is read as ids")


def _with_other_shared_labels(
    table: list[list[str]], names: list[str], usual: Ends, line: int
) -> Iterator[Offer]:
    """Where the usual columns share no labels, two others that do may be the ends."""
    taken = Pair(*(table[at] for at in usual))
    if taken.sharing and has_fractions(taken.tails) == has_fractions(taken.heads):
        return
    # Whole weights beside a star or a bipartite list share values with its vertices by chance.
    hubs, rows = len({*taken.tails}), len(taken.tails)
    counts_rows = len({*taken.heads}) == rows and serial_prefix(taken.heads) is not None
    is_sound = taken.numeric and not (taken.repeats or any(map(has_fractions, taken)))
    is_sound = is_sound and (hubs == 1 or (hubs < rows and not counts_rows))
    # A few words in the second column are more likely a relation than vertices.
    has_relations = 3 * len({*taken.heads}) <= rows and not is_number(taken.heads[0])
    for ends in combinations(_columns_of_labels(table, names), 2):
        pair = Pair(*(table[at] for at in ends))
        if ends == usual or not pair.like_edges:
            continue
        is_long = rows >= MANY_ROWS and 5 * pair.repeats <= rows
        if not pair.numeric or (
            (is_long or (has_relations and ends[0] == 0))
            and (pair.sound and pair.alike and pair.connected)
        ):
            reason = (
                f"from line {line} on, columns {index(ends[0])} and {index(ends[1])} share their "
                "labels (unless labels that hold the delimiter lack their quotes)"
            )
            yield offer(ends, Trust.POSSIBLE if is_sound and pair.numeric else Trust.USUAL, reason)
            return


def _columns_of_labels(table: list[list[str]], names: list[str]) -> list[int]:
    return [
        at
        for at, cells in enumerate(table)
        if any(cells) and not (has_fractions(cells) or QUANTITY.fullmatch(names[at]))
    ]


def _around_a_relation_or_quantity(
    table: list[list[str]], names: list[str], usual: Ends
) -> Iterator[Offer]:
    """One of the usual columns holds relations or quantities, and another could take its place."""
    taken = Pair(*(table[at] for at in usual))
    third = table[usual[1] + 1] if usual[1] + 1 < len(table) else []
    are_known = all(RELATION.fullmatch(word(cell)) for cell in {*taken.heads})
    # The same two cells in every row, and a new word after them, are a hub, a relation and a leaf.
    is_star = len(taken.labels) == 2 and len({*third}) == len(third) > 2 and not is_number(third[0])
    if third and (are_known or is_star):
        reason = f"column {index(usual[1])} seems to hold relations such as {brief(taken.heads[0])}"
        yield offer((usual[0], usual[1] + 1), Trust.USUAL, reason)
    is_named = any(QUANTITY.fullmatch(names[at]) for at in usual)
    is_measured = has_fractions(taken.tails) != has_fractions(taken.heads)
    if is_named or (is_measured and not {*taken.heads} <= {*taken.tails, "0"}):
        labels = _columns_of_labels(table, names)
        if len(labels) > 1:
            yield offer((labels[0], labels[1]), Trust.USUAL, "a quantity stands before its labels")

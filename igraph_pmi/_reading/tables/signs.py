"""Signs that the first two columns of a table are not the ends of its edges.

A bipartite list, a star and a parent-child table share some of these signs, so none counts alone.
"""

import re
from itertools import combinations

from igraph_pmi._reading.tables.columns import QUANTITY, word, words
from igraph_pmi._reading.tables.headers import Layout
from igraph_pmi._reading.tables.ids import Ids, holds_ids, is_one_short
from igraph_pmi._reading.tables.pairs import MANY_ROWS, Pair, serial_prefix
from igraph_pmi._reading.tables.samples import column, has_fractions, usual_width
from igraph_pmi._reading.tables.table import Row, is_number, number
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import setting

JUDGED_ROWS = 3000
RELATION = re.compile(
    r"p[pdrm]|rc|cr|gl|mp|interacts(with)?|interaction|binds(to)?|(activat|regulat)(es|ion)"
    r"|inhibit(s|ion)|repress(es|ion)|controls\w*|incomplexwith|(connects|connected|links|linked)to"
)

_MOST_COLUMNS = 24
_OF_VERTICES = {"label", "lat", "latitude", "lon", "longitude"}


def settled(layout: Layout, rows: list[Row]) -> tuple[Layout, str]:
    """The layout for unnamed columns, and a warning if it is a guess. Raises if in more doubt."""
    width = usual_width(rows)
    _check_whole(layout, rows, width)
    if width < 3 or len(rows) < 2 or layout.target >= width:
        return layout, ""
    table = [column(rows, at) for at in range(min(width, max(_MOST_COLUMNS, layout.target + 1)))]
    taken = Pair(table[layout.source], table[layout.target])
    ends = (layout.target, layout.target + 1)
    ids = Ids.NO
    if (
        len(set(taken.tails)) == len(rows)
        and ends[1] < len(table)
        and not QUANTITY.fullmatch(_heading(layout, ends[1]))
    ):
        following = Pair(taken.heads, table[ends[1]])
        ids = holds_ids(taken, following, _heading(layout, layout.source))
    if ids is Ids.LIKELY:
        raise _refusal("a table whose first column names the edges", ends)
    if ids is Ids.SURELY:
        weight = None if layout.weight in ends else layout.weight
        return layout._replace(source=ends[0], target=ends[1], weight=weight), (
            "the first column is read as ids, and the next two as the edges; give "
            f"{setting('columns', ends)} to confirm that, or the right two"
        )
    doubt = _doubt_of_ids(layout) if ids is Ids.POSSIBLY else ""
    if not taken.sharing or has_fractions(taken.tails) != has_fractions(taken.heads):
        doubt = _doubt_of_other_pairs(layout, taken, table, rows[0].line) or doubt
    _check_meaning(layout, taken, table)
    return layout, doubt


def _doubt_of_ids(layout: Layout) -> str:
    taken, following = layout[:2], (layout.source + 1, layout.target + 1)
    return (
        f"the edges are read as with {setting('columns', taken)}; give that to confirm it, or "
        f"{setting('columns', following)} if the first column holds ids"
    )


def doubt_of_short_header(layout: Layout, rows: list[Row]) -> str:
    """A header that is one cell short may lack its first or its last."""
    taken, following = (Pair(*(column(rows, at + by) for at in layout[:2])) for by in (0, 1))
    if layout.shifted and taken.numeric:
        earlier = (layout.source - 1, layout.target - 1)
        return (
            "the header is one cell short, so the first column is read as the rows' numbers; give "
            f"{setting('columns', layout[:2])} to confirm that, or {setting('columns', earlier)}"
        )
    short = layout.header and len(rows) > 1 and is_one_short(layout.header.cells, rows)
    return _doubt_of_ids(layout) if short and following.alike else ""


def _heading(layout: Layout, at: int) -> str:
    return word(column([layout.header], at)[0]) if layout.header else "?"


def _check_whole(layout: Layout, rows: list[Row], width: int) -> None:
    """Tables that are no edge lists, whichever columns are taken."""
    headings = words(layout.header.cells) if layout.header else []
    if "weight" in (_heading(layout, at) for at in layout[:2]):
        raise PMIValueError(
            f"{layout.header} names no two columns of vertices; add Source and Target"
        )
    if {"suid", "sharedname"} & {*headings}:
        raise _refusal("a Cytoscape table with no source and target, so export it as SIF")
    if len(rows) == 1 and width > 3 and not (headings or any(map(is_number, rows[0].cells))):
        raise _refusal("a header with no rows below it")
    if rows and re.fullmatch(r"[(\[][^)\]]*", rows[0].cells[0]) and rows[0].cells[-1][-1] in ")],":
        raise _refusal("a list of pairs in brackets, which should be deleted")
    if len(rows) > 2 and width > 2:
        values = (number(cell) if cell else 0.0 for row in rows for cell in row.cells)
        if all(value in (0, 1, -1) for value in values):
            raise _refusal(f"an incidence matrix, or another matrix of {width} columns")
    if len(rows) in (2, 3) and width > 5 and not headings:
        across = Pair(rows[0].cells, rows[1].cells)
        if len(across.tails) == len(across.heads) and across.like_edges and across.sound:
            raise _refusal("a table with one edge a column, which should be transposed")
    taken = Pair(column(rows, layout.source), column(rows, layout.target))
    if len(rows) >= (MANY_ROWS if width > 2 else 20) and len(taken.labels) <= 2:
        raise _refusal(f"no edge list, since {len(rows):,} rows would join only two vertices")
    spread = len(taken.labels) > (1.5 if width > 2 else 1.8) * len(rows) > 4
    if spread and all(map(has_fractions, taken)):
        raise _refusal("a table of measurements or coordinates")
    if _OF_VERTICES & {*headings[1:3]} and len(taken.labels) == 2 * len(rows) > 2:
        raise _refusal("a table of vertices, not of edges")


def _doubt_of_other_pairs(layout: Layout, taken: Pair, table: list[list[str]], line: int) -> str:
    """The columns taken share no labels. Two others that do are more likely the ends.

    Raises, unless those are numbers beside a sound star or bipartite list, as whole weights are.
    """
    hubs = len({*taken.tails})
    counts_rows = len({*taken.heads}) == len(taken.heads) and serial_prefix(taken.heads) is not None
    sound = taken.numeric and not (taken.repeats or any(map(has_fractions, taken)))
    sound = sound and (hubs == 1 or (hubs < len(taken.tails) and not counts_rows))
    # A few words in the second column are more likely a relation than vertices.
    categorical = 3 * len(set(taken.heads)) <= len(taken.heads) and not is_number(taken.heads[0])
    measured = [has_fractions(cells) for cells in table]
    for ends in combinations(range(len(table)), 2):
        pair = Pair(*(table[at] for at in ends))
        named = any(measured[at] or QUANTITY.fullmatch(_heading(layout, at)) for at in ends)
        if ends == layout[:2] or named or not pair.like_edges:
            continue
        many = len(pair.tails) >= MANY_ROWS and 5 * pair.repeats <= len(pair.tails)
        if not pair.numeric or (
            (many or (categorical and ends[0] == 0))
            and (pair.sound and pair.alike and pair.connected)
        ):
            sign = (
                f"from line {line} on, columns {ends[0]} and {ends[1]} (counted from 0) share "
                "their labels, unlike the first two"
            )
            if sound and pair.numeric:
                return (
                    f"{sign}, which are read as the edges; give {setting('columns', layout[:2])} "
                    f"to confirm that, or {setting('columns', ends)}"
                )
            raise PMIValueError(
                f"{sign}; choose the ends, as with {setting('columns', ends)}, or put labels that "
                "hold the delimiter in quotes"
            )
    return ""


def _check_meaning(layout: Layout, taken: Pair, table: list[list[str]]) -> None:
    """A column that is taken holds relations or quantities, and another could take its place."""
    third = table[layout.target + 1] if layout.target + 1 < len(table) else []
    known = all(RELATION.fullmatch(word(cell)) for cell in {*taken.heads})
    # One pair again and again, with another word beside it each time, is a star's triples.
    star = len(taken.labels) == 2 and len({*third}) == len(third) > 2 and not is_number(third[0])
    if third and (known or star):
        hub = brief(taken.heads[0])
        raise _refusal(f"a table of relations such as {hub}", (layout.source, layout.target + 1))
    labels = [
        at
        for at, cells in enumerate(table)
        if any(cells) and not (has_fractions(cells) or QUANTITY.fullmatch(_heading(layout, at)))
    ]
    quantity = any(QUANTITY.fullmatch(_heading(layout, at)) for at in layout[:2])
    measured = has_fractions(taken.tails) != has_fractions(taken.heads)
    if len(labels) > 1 and (quantity or (measured and not {*taken.heads} <= {*taken.tails, "0"})):
        raise _refusal("a table with a quantity before its labels", (labels[0], labels[1]))


def _refusal(seeming: str, ends: tuple[int, int] | None = None) -> PMIValueError:
    remedy = (
        f"choose the ends of the edges, as with {setting('columns', ends)}"
        if ends
        else f"if two of its columns are edges, choose them with {setting('columns')}"
    )
    return PMIValueError(f"it seems to be {seeming}; {remedy}")

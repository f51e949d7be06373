"""Signs that the first two columns of a table are not the ends of its edges.

A bipartite list, a star and a parent-child table share some of these signs, so none counts alone.
"""

import re
from itertools import combinations

from igraph_pmi._reading.tables.columns import LINK_ID, QUANTITY, ROW_ID, word, words
from igraph_pmi._reading.tables.headers import Layout, column, has_fractions, usual_width
from igraph_pmi._reading.tables.pairs import MANY_ROWS, Pair, serial_prefix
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
    is_id: bool | None = False
    if (
        len(set(taken.tails)) == len(rows)
        and ends[1] < len(table)
        and not QUANTITY.fullmatch(_heading(layout, ends[1]))
    ):
        following = Pair(taken.heads, table[ends[1]])
        is_id = _is_id(taken, following, _heading(layout, layout.source), ends)
    if is_id:
        weight = None if layout.weight in ends else layout.weight
        return layout._replace(source=ends[0], target=ends[1], weight=weight), (
            "the first column is read as ids, and the next two as the edges; give "
            f"{setting('columns', ends)} to confirm that, or the right two"
        )
    if not taken.sharing or has_fractions(taken.tails) != has_fractions(taken.heads):
        _check_other_pairs(layout, taken, table, rows[0].line)
    _check_meaning(layout, taken, table)
    doubt = "the first two columns are read as the edges; if the first holds ids, give"
    return layout, f"{doubt} {setting('columns', ends)}" if is_id is None else ""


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
    taken = Pair(column(rows, layout.source), column(rows, layout.target))
    if len(rows) >= (MANY_ROWS if width > 2 else 20) and len(taken.labels) <= 2:
        raise _refusal(f"no edge list, since {len(rows):,} rows would join only two vertices")
    spread = len(taken.labels) > (1.5 if width > 2 else 1.8) * len(rows) > 4
    if spread and all(map(has_fractions, taken)):
        raise _refusal("a table of measurements or coordinates")
    if _OF_VERTICES & {*headings[1:3]} and len(taken.labels) == 2 * len(rows) > 2:
        raise _refusal("a table of vertices, not of edges")


def _is_id(taken: Pair, following: Pair, heading: str, ends: tuple[int, int]) -> bool | None:
    """Whether the first column, whose cells are distinct, names the edges; `None` if it may."""
    prefix, rows = serial_prefix(taken.tails), len(taken.tails)
    serial = prefix is not None or bool(ROW_ID.fullmatch(heading))
    of_links = any(map(LINK_ID.fullmatch, (heading, word(prefix or "")))) or prefix in ("e", "E")
    refusal = _refusal("a table whose first column names the edges", ends)
    if not following.like_edges:  # but a star or a bipartite list would share no labels either
        apart = not taken.sharing and serial_prefix(taken.tails + taken.heads) is None
        stem = serial_prefix([*following.labels])
        whole = "" not in following.labels and not has_fractions(following.heads)
        if whole and (LINK_ID.fullmatch(heading) or (apart and (of_links or (serial and stem)))):
            raise refusal
        return None if serial and apart and following.alike and not following.repeats else False
    if LINK_ID.fullmatch(heading) or not following.numeric:
        return bool(serial or not taken.sharing)
    likely = following.sound and (following.connected or rows >= MANY_ROWS)
    if not taken.sharing:
        if of_links or (likely and serial):
            return True
        if rows >= MANY_ROWS and following.sound and following.alike and following.connected:
            raise refusal
        return None if serial or (likely and following.alike) else False
    if not (serial and likely and following.alike):
        return False
    if taken.loops or taken.repeats or following.whole_network:
        raise refusal
    return None if rows > 3 else False


def _check_other_pairs(layout: Layout, taken: Pair, table: list[list[str]], line: int) -> None:
    """The columns taken share no labels. Two others that do are more likely the ends."""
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
            raise PMIValueError(
                f"from line {line} on, columns {ends[0]} and {ends[1]} (counted from 0) share "
                "their labels, unlike the first two; choose the ends, as with "
                f"{setting('columns', ends)}, or put labels that hold the delimiter in quotes"
            )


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

"""Signs that the first two columns of a table are not the ends of its edges.

A bipartite list, a star and a parent-child table share some of these signs, so none counts alone.
"""

import re
from itertools import combinations
from typing import NamedTuple

import igraph

from igraph_pmi._reading.tables.columns import LINK_ID, QUANTITY, ROW_ID, word, words
from igraph_pmi._reading.tables.headers import Layout, column, has_fractions, usual_width
from igraph_pmi._reading.tables.table import Row, is_number, number
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import setting

JUDGED_ROWS = 3000
RELATION = re.compile(
    r"p[pdrm]|rc|cr|gl|mp|interacts(with)?|interaction|binds(to)?|(activat|regulat)(es|ion)"
    r"|inhibit(s|ion)|repress(es|ion)|controls\w*|incomplexwith|(connects|connected|links|linked)to"
)

_MOST_COLUMNS = 24
_MANY_ROWS = 8
_OF_VERTICES = {"label", "lat", "latitude", "lon", "longitude"}


class Pair(NamedTuple):
    """Two columns, taken as the ends of edges."""

    tails: list[str]
    heads: list[str]

    @property
    def sharing(self) -> float:
        """The share of the smaller column's labels that are in the other too."""
        one, other = set(self.tails) - {""}, set(self.heads) - {""}
        return len(one & other) / max(min(len(one), len(other)), 1)

    @property
    def loops(self) -> int:
        return sum(map(str.__eq__, *self))

    @property
    def repeats(self) -> int:
        return len(self.tails) - len(set(map(frozenset, zip(*self, strict=True))))

    @property
    def labels(self) -> set[str]:
        return {*self.tails, *self.heads}

    @property
    def connected(self) -> bool:
        return bool(igraph.Graph.TupleList(zip(*self, strict=True)).is_connected())

    @property
    def numeric(self) -> bool:
        return all(map(is_number, self.labels))

    @property
    def like_edges(self) -> bool:
        """Unlike two columns of flags, counts or measurements."""
        rows = len(self.tails)
        return (
            self.sharing >= 0.01
            and "" not in self.labels
            and 10 * self.loops <= rows
            and 3 * self.repeats <= 2 * rows
            and not has_fractions([*self.labels])
        )


def settled(layout: Layout, rows: list[Row]) -> tuple[Layout, str]:
    """The layout for unnamed columns, and a warning if it is a guess. Raises if in more doubt."""
    width = usual_width(rows)
    _check_whole(layout, rows, width)
    if width < 3 or len(rows) < 2 or max(layout.source, layout.target) >= width:
        return layout, ""
    table = [column(rows, at) for at in range(min(width, max(_MOST_COLUMNS, layout.target + 1)))]
    taken, ends = (
        Pair(table[layout.source], table[layout.target]),
        (layout.target, layout.target + 1),
    )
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
    doubt = "the first two columns are read as the edges; if the first holds ids, give"
    return layout, f"{doubt} {setting('columns', ends)}" if is_id is None else ""


def _heading(layout: Layout, at: int) -> str:
    return word(column([layout.header], at)[0]) if layout.header else "?"


def _check_whole(layout: Layout, rows: list[Row], width: int) -> None:
    """Tables that are no edge lists, whichever columns are taken."""
    headings = words(layout.header.cells) if layout.header else []
    if layout.header and "weight" in (
        _heading(layout, layout.source),
        _heading(layout, layout.target),
    ):
        raise PMIValueError(
            f"{layout.header} names no two columns of vertices; add Source and Target"
        )
    if {"suid", "sharedname"} & {*headings}:
        raise _refusal("a Cytoscape table with no source and target columns; export it as SIF")
    if len(rows) == 1 and width > 3 and not (headings or any(map(is_number, rows[0].cells))):
        raise _refusal("a header with no rows below it")
    if rows and re.fullmatch(r"[(\[][^)\]]*", rows[0].cells[0]) and rows[0].cells[-1][-1] in ")],":
        raise _refusal("a list of pairs in brackets; delete the brackets")
    if len(rows) > 2 and width > 2:
        values = {number(cell) if cell else 0.0 for row in rows for cell in row.cells}
        if values <= {0, 1, -1} and all(len(row.cells) == width for row in rows):
            raise _refusal(f"an incidence matrix, or another matrix of {width} columns")
    taken = Pair(column(rows, layout.source), column(rows, layout.target))
    if len(rows) >= (_MANY_ROWS if width > 2 else 20) and len(taken.labels) <= 2:
        raise _refusal(f"no edge list, since {len(rows):,} rows would join only two vertices")
    if len(rows) > 2 and all(map(has_fractions, taken)) and len(taken.labels) > 1.8 * len(rows):
        raise _refusal("a table of measurements or coordinates")
    if _OF_VERTICES & {*headings[1:3]} and len(taken.labels) == 2 * len(rows) > 2:
        raise _refusal("a table of vertices, not of edges")


def _is_id(taken: Pair, following: Pair, heading: str, ends: tuple[int, int]) -> bool | None:
    """Whether the first column, whose cells are distinct, names the edges; `None` if it may."""
    of_links = bool(LINK_ID.fullmatch(heading))
    if not following.like_edges:
        alike = len({all(map(is_number, cells)) for cells in following}) == 1
        if of_links and alike and "" not in following.labels and not has_fractions(following.heads):
            raise _refusal("a table whose first column names the edges", ends)
        return False
    if of_links:
        return True
    if not following.numeric:
        return not taken.sharing or _are_serial(taken.tails)
    # Small whole numbers share values by chance.
    rows = len(taken.tails)
    sound = not following.loops and following.sharing >= 1 / 3
    likely = sound and (following.connected or rows >= _MANY_ROWS)
    serial = _are_serial(taken.tails) or bool(ROW_ID.fullmatch(heading))
    if not taken.sharing:
        if likely and serial:
            return True
        if rows >= _MANY_ROWS and sound and following.connected:
            raise _refusal("a table whose first column names the edges", ends)
    elif not (serial and likely):
        return False
    elif taken.loops or taken.repeats or _is_whole_network(following):
        raise _refusal("a table whose first column numbers the edges", ends)
    return None if serial or likely else False


def _are_serial(cells: list[str]) -> bool:
    """Such as 1, 2, 3 or L7, L8, L10."""
    parts = [re.fullmatch(r"(\D*)(\d{1,18})", cell) for cell in cells]
    if len({part and part[1] for part in parts}) > 1 or None in parts:
        return False
    numbers = [int(part[2]) for part in parts if part]
    return not cells[0].isdecimal() or max(numbers) - min(numbers) < 1.1 * len(numbers)


def _is_whole_network(pair: Pair) -> bool:
    """Connected, with cycles, no repeats and no gaps in its numbers: weights hardly do that."""
    rows, labels = len(pair.tails), pair.labels
    return (
        rows >= max(_MANY_ROWS, len(labels))
        and not pair.repeats
        and 2 * len(set(pair.heads)) >= len(labels)
        and _are_serial([*labels])
        and pair.connected
    )


def _check_other_pairs(layout: Layout, taken: Pair, table: list[list[str]], line: int) -> None:
    """The columns taken share no labels. Two others that do are more likely the ends."""
    measured = any(map(has_fractions, taken))
    relation = all(RELATION.fullmatch(word(cell)) for cell in set(taken.heads))
    # A column of a few words beside one of numbers is more likely a category than a vertex.
    categorical = any(
        4 * len(set(cells)) <= len(cells) and not is_number(cells[0]) for cells in taken
    )
    for ends in combinations(range(len(table)), 2):
        pair = Pair(*(table[at] for at in ends))
        named = any(QUANTITY.fullmatch(_heading(layout, at)) for at in ends)
        if ends == layout[:2] or named or not pair.like_edges:
            continue
        sound = not pair.loops and pair.sharing >= 1 / 3 and pair.connected
        many = len(pair.tails) >= _MANY_ROWS and 5 * pair.repeats <= len(pair.tails)
        if not pair.numeric or measured or (sound and (many or (categorical and ends[0] == 0))):
            raise PMIValueError(
                f"from line {line} on, columns {ends[0]} and {ends[1]} (counted from 0) share "
                "their labels, unlike the first two; choose the ends, as with "
                f"{setting('columns', ends)}, or put labels that hold the delimiter in quotes"
            )
    if relation and layout.target + 1 < len(table):
        hub = brief(taken.heads[0])
        raise _refusal(f"a table of relations such as {hub}", (layout.source, layout.target + 1))


def _refusal(seeming: str, ends: tuple[int, int] | None = None) -> PMIValueError:
    remedy = (
        f"choose the ends of the edges, as with {setting('columns', ends)}"
        if ends
        else f"if two of its columns are edges, choose them with {setting('columns')}"
    )
    return PMIValueError(f"it seems to be {seeming}; {remedy}")

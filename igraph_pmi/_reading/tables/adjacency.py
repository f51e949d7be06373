"""Adjacency matrices in tables, with labels or without, and telling them from edge lists."""

from functools import lru_cache
from typing import NamedTuple

import igraph

from igraph_pmi._reading.graphs import from_entries
from igraph_pmi._reading.tables.columns import named_ends, spaced_headings
from igraph_pmi._reading.tables.headers import MOST_TITLE_ROWS, usual_width
from igraph_pmi._reading.tables.labels import spelling
from igraph_pmi._reading.tables.table import Row, Table, is_number, number
from igraph_pmi._support.errors import PMIValueError, brief, warn
from igraph_pmi._support.spelling import setting

_TRUTHS = {"": 0.0, "false": 0.0, "true": 1.0}


class _Square(NamedTuple):
    """The cells of a matrix without its labels; `columns[j]` is the vertex of column j."""

    names: list[str]
    columns: list[int]
    rows: list[Row]
    labelled_sides: int


def read_adjacency(table: Table, directed: bool | None, *, certain: bool) -> igraph.Graph | None:
    """The graph, or `None` if the table is no matrix and the user has not said that it is."""
    start = table.sample(MOST_TITLE_ROWS + 2)
    width = max((len(row.cells) for row in start), default=0)
    rows = table.sample(2 * width + MOST_TITLE_ROWS + 2)
    for titles in range(min(len(rows), MOST_TITLE_ROWS + 1)):
        square = _square(rows[titles:], padded=table.delimiter is not None)
        if square and (certain or _is_matrix(square, rows[titles])):
            graph = from_entries(square.names, _entries(square), directed)
            for row in rows[:titles]:
                warn(f"{row} is skipped as a heading")
            return graph
        if not _could_be_title(rows[titles], rows[titles + 1 :]):
            break
    if certain or _is_damaged_matrix(rows):
        raise PMIValueError(
            f"it seems to be a matrix, but {_fault(rows)}; make it square, with the same labels on "
            f"rows and columns, or give {setting('format', 'edgelist')}"
        )
    return None


def _fault(rows: list[Row]) -> str:
    width = usual_width(rows)
    for row in rows[1:] + rows[:1]:
        if len(row.cells) != width:
            return f"{row} does not have {width} cells"
    if rows and len(rows) == width:
        columns = set(map(spelling, rows[0].cells[1:]))
        for line, (label, *_) in rows[1:]:
            if spelling(label) not in columns:
                return f"line {line} has the label {brief(label)}, which no column has"
    return f"it has {len(rows)} rows of {width} cells"


@lru_cache(maxsize=1024)
def _value(cell: str) -> float | None:
    return _TRUTHS.get(cell.lower(), number(cell))


def _could_be_title(row: Row, below: list[Row]) -> bool:
    """Prose, or the number of vertices."""
    if row.cells == [str(len(below))]:
        return True
    if named_ends(spaced_headings(row.cells)):
        return False
    others = {cell for other in below for cell in other.cells[:2]}
    return not is_number(row.cells[0]) and others.isdisjoint(row.cells[:2])


def _square(rows: list[Row], padded: bool) -> _Square | None:
    """The rows as a matrix, if they have the shape of one."""
    return _with_both_labels(rows[0].cells, rows[1:], padded) or _with_fewer_labels(rows)


def _with_both_labels(head: list[str], body: list[Row], padded: bool) -> _Square | None:
    k, names = len(body), [row.cells[0] for row in body]
    inner = [Row(row.line, row.cells[1:]) for row in body]
    padded &= len(head) > k
    fits = all(len(row.cells) == k or (padded and len(row.cells) < k) for row in inner)
    if not (k and fits and len(head) in (k, k + 1) and len(set(names) - {""}) == k):
        return None
    # A number in the corner, or two above two rows, are as likely the first edge or counts.
    if len(head) > k and is_number(head[0]):
        return None
    if any(head[-k:] == [prefix + name for name in names] for prefix in "VX"):  # as R writes it
        return _Square(names, list(range(k)), inner, 1)
    numeric = is_number(body[-1].cells[-1]) or not inner[-1].cells
    plain = k > 2 or (numeric and (head[0] == "" or (k == 2 and not is_number(head[-1]))))
    place = {spelling(name): at for at, name in enumerate(names)}
    columns = [place.get(spelling(name), -1) for name in head[-k:]]
    return _Square(names, columns, inner, 2) if plain and set(columns) == set(range(k)) else None


def _with_fewer_labels(rows: list[Row]) -> _Square | None:
    head, body, widths = rows[0].cells, rows[1:], {len(row.cells) for row in rows}
    k = len(body)
    # pandas numbers the columns. Above three rows, that could as well be a weighted edge.
    counting = head in ([str(first + at) for at in range(k)] for first in (0, 1))
    counting &= k > 3 or (k == 3 and _has_loop_or_repeat(body))
    wordy = all(_value(cell) is None for cell in head)
    if widths == {k} and len(set(head)) == k and (wordy or counting):
        return _Square(head, list(range(k)), body, 1)
    names, columns = [row.cells[0] for row in rows], list(range(k + 1))
    if k and widths == {k + 2} and len({name for name in names if _value(name) is None}) > k:
        return _Square(names, columns, [Row(row.line, row.cells[1:]) for row in rows], 1)
    return _Square(list(map(str, columns)), columns, rows, 0) if widths == {k + 1} else None


def _is_matrix(square: _Square, first: Row) -> bool:
    """Whether a table of the right shape is a matrix. Raises where it could as well be edges."""
    k, cells = len(square.rows), [row.cells for row in square.rows]
    if square.labelled_sides == 2:
        return True
    if k < 2 or named_ends(spaced_headings(first.cells)):
        return False
    values = [list(map(_value, row)) for row in cells]
    if any(None in row for row in values):
        return k > 3 and sum(row.count(None) for row in values) < k // 2  # a slip in a matrix
    diagonal = [values[at][at] for at in range(k)]
    typical = not any(diagonal) or all(value in (0, 1) for row in values for value in row)
    if not all(
        value is not None and value.is_integer() and value >= 0
        for row in values
        for value in row[:2]
    ):
        return typical or k > 3
    if typical and square.labelled_sides:
        return True
    symmetric = values == [list(column) for column in zip(*values, strict=False)]
    if k > 3 and (typical or symmetric or (k > 5 and _has_loop_or_repeat(square.rows))):
        return True
    if not typical and (k == 2 or not all(value.is_integer() for value in diagonal if value)):
        return False
    raise PMIValueError(
        f"its {k} rows of {k} numbers could be edges or a matrix; "
        f"give {setting('format', 'edgelist')} or {setting('format', 'adjacency')}"
    )


def _has_loop_or_repeat(rows: list[Row]) -> bool:
    pairs = [tuple(row.cells[:2]) for row in rows]
    return len(set(pairs)) < len(pairs) or any(len(set(pair)) < 2 for pair in pairs)


def _is_damaged_matrix(rows: list[Row]) -> bool:
    """Whether the table is wide and nearly square, and would make a senseless edge list."""
    width = usual_width(rows)
    if (
        width < 4
        or not width // 2 < len(rows) <= width + 2
        or any(named_ends(row.cells) for row in rows[:2])
    ):
        return False
    cells = [cell for row in rows[1:] for cell in row.cells]
    words = [cell for cell in cells if _value(cell) is None]
    if 2 * len(words) >= len(cells):
        return False
    hollow = sum(_value(cell) == 0 for cell in cells) >= len(rows) - 1
    labelled = 2 * len({*words} & {*rows[0].cells[2:]}) >= width - 2
    return labelled or (
        len(words) < len(rows) + 2 and (width >= 8 or (hollow and _has_loop_or_repeat(rows)))
    )


def _entries(square: _Square) -> list[tuple[int, int, float]]:
    entries = []
    for tail, row in enumerate(square.rows):
        for head, cell in zip(square.columns, row.cells, strict=False):
            value = _value(cell)
            if value is None and not (head == tail and cell.lower() in ("-", "x", "na", "nan")):
                raise PMIValueError(
                    f"line {row.line} has {brief(cell)} in the matrix; give a number"
                )
            if value:
                entries.append((tail, head, value))
    return entries

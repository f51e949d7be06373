"""Adjacency matrices in tables, with labels or without, and telling them from edge lists."""

import math

from igraph_pmi._reading.graphs import Reading
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables import edge_list
from igraph_pmi._reading.tables.cells import Matrix, entry, matrix_graph
from igraph_pmi._reading.tables.columns import is_heading, named_ends, paired_ends, spaced_headings
from igraph_pmi._reading.tables.dialects import SAMPLE_ROWS
from igraph_pmi._reading.tables.headers import MOST_TITLE_ROWS
from igraph_pmi._reading.tables.labels import spelling
from igraph_pmi._reading.tables.rectangles import is_rectangle, rectangle
from igraph_pmi._reading.tables.samples import usual_width
from igraph_pmi._reading.tables.table import Row, is_number
from igraph_pmi._support.errors import PMIValueError
from igraph_pmi._support.spelling import setting


def read(source: Source) -> Reading:
    """A table that is no matrix is an edge list, unless the user has called it a matrix."""
    matrix = _find(source, certain=source.format == "adjacency")
    return matrix_graph(matrix, source.directed) if matrix else edge_list.read(source)


def _find(source: Source, *, certain: bool) -> Matrix | None:
    table, padded = source.table, source.table.delimiter is not None
    width = max((len(row.cells) for row in source.sample[: MOST_TITLE_ROWS + 2]), default=0)
    size = 2 * width + MOST_TITLE_ROWS + 2
    rows = source.sample[:size] if size <= SAMPLE_ROWS else table.sample(size)
    for titles in range(min(len(rows), MOST_TITLE_ROWS + 1)):
        head, above = rows[titles], tuple(rows[:titles])
        square = _square(rows[titles:], padded)
        if square and (certain or _is_matrix(square, head)):
            return square._replace(titles=above)
        body = source.sample[titles + 1 :]
        if source.header is not False and is_rectangle(head.cells, body, certain=certain):
            body = table.sample(None)[titles + 1 :]
            return rectangle(head.cells, body, certain=certain, padded=padded)._replace(
                titles=above
            )
        if not _could_be_title(head, rows[titles + 1 :]):
            break
    if certain or _is_damaged_matrix(rows):
        raise PMIValueError(
            f"it seems to be a matrix, but {_fault(rows)}; make it square, or label its rows and "
            f"columns, or give {setting('format', 'edgelist')}"
        )
    return None


def _fault(rows: list[Row]) -> str:
    width = usual_width(rows)
    for row in rows[1:] + rows[:1]:
        if len(row.cells) != width:
            return f"{row} does not have {width} cells"
    return f"it has {len(rows)} rows of {width} cells"


def _could_be_title(row: Row, below: list[Row]) -> bool:
    """Prose, or the number of vertices."""
    if row.cells == [str(len(below))]:
        return True
    if named_ends(spaced_headings(row.cells)) or paired_ends(row.cells):
        return False
    if len(row.cells) == usual_width(below) > 2 and is_number(row.cells[-1]):
        return False
    others = {cell for other in below for cell in other.cells[:2]}
    return entry(row.cells[0] or "?") is None and others.isdisjoint(row.cells[:2])


def _square(rows: list[Row], padded: bool) -> Matrix | None:
    """The rows as a matrix, if they have the shape of one."""
    return _with_both_labels(rows[0].cells, rows[1:], padded) or _with_fewer_labels(rows)


def _with_both_labels(head: list[str], body: list[Row], padded: bool) -> Matrix | None:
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
        return Matrix(names, list(range(k)), inner, 1)
    numeric = is_number(body[-1].cells[-1]) or not inner[-1].cells
    plain = k > 2 or (numeric and (head[0] == "" or (k == 2 and not is_number(head[-1]))))
    place = {spelling(name): at for at, name in enumerate(names)}
    columns = [place.get(spelling(name), -1) for name in head[-k:]]
    return Matrix(names, columns, inner, 2) if plain and set(columns) == set(range(k)) else None


def _with_fewer_labels(rows: list[Row]) -> Matrix | None:
    head, body, widths = rows[0].cells, rows[1:], {len(row.cells) for row in rows}
    k = len(body)
    # pandas numbers the columns. Above three rows, that could as well be a weighted edge.
    counting = head in ([str(first + at) for at in range(k)] for first in (0, 1))
    counting &= k > 3 or (k == 3 and _has_loop_or_repeat(body))
    wordy = all(entry(cell) is None for cell in head)
    if widths == {k} and len(set(head)) == k and (wordy or counting):
        return Matrix(head, list(range(k)), body, 1)
    names, columns = [row.cells[0] for row in rows], list(range(k + 1))
    if k and widths == {k + 2} and len({name for name in names if entry(name) is None}) > k:
        return Matrix(names, columns, [Row(row.line, row.cells[1:]) for row in rows], 1)
    return Matrix(list(map(str, columns)), columns, rows, 0) if widths == {k + 1} else None


def _is_matrix(square: Matrix, first: Row) -> bool:
    """Whether a table of the right shape is a matrix. Raises where it could as well be edges."""
    k, cells = len(square.rows), [row.cells for row in square.rows]
    if square.labelled_sides == 2:
        return True
    if k < 2 or named_ends(spaced_headings(first.cells)) or _heads_edges(first, k):
        return False
    values = [list(map(entry, row)) for row in cells]
    for at, row in enumerate(values):
        row[at] = 0.0 if math.isnan(row[at] or 0) else row[at]
    if k < 4 and any(math.isnan(value or 0) for row in values for value in row):
        return False  # as likely an edge that lacks its weight
    if any(None in row for row in values):
        return k > 3 and sum(row.count(None) for row in values) < k // 2  # a slip in a matrix
    diagonal = [values[at][at] for at in range(k)]
    typical = not any(diagonal) or all(value in (0, 1) for row in values for value in row)
    symmetric = values == [list(column) for column in zip(*values, strict=False)]
    if not all(
        value is not None and value.is_integer() and value >= 0
        for row in values
        for value in row[:2]
    ):
        balanced = any(
            all(abs(sum(filter(None, line))) < 1e-6 for line in lines)  # a Laplacian
            for lines in (values, zip(*values, strict=False))
        )
        return typical or balanced or k > 3 or (symmetric and k == 3)
    if typical and square.labelled_sides:
        return True
    if k > 3 and (typical or symmetric or (k > 5 and _has_loop_or_repeat(square.rows))):
        return True
    if not typical and (k == 2 or not all(value.is_integer() for value in diagonal if value)):
        return False
    raise PMIValueError(
        f"its {k} rows of {k} numbers could be edges or a matrix; "
        f"give {setting('format', 'edgelist')} or {setting('format', 'adjacency')}"
    )


def _heads_edges(first: Row, k: int) -> bool:
    """Headings such as "name,bus0,bus1", unlike a label such as bus2 for each column."""
    ends = paired_ends(first.cells)
    return bool(ends) and k > 2 and any(map(is_heading, first.cells))


def _has_loop_or_repeat(rows: list[Row]) -> bool:
    pairs = [tuple(row.cells[:2]) for row in rows]
    return len(set(pairs)) < len(pairs) or any(len(set(pair)) < 2 for pair in pairs)


def _is_damaged_matrix(rows: list[Row]) -> bool:
    """Whether the table is wide and nearly square, and would make a senseless edge list."""
    width = usual_width(rows)
    if (
        width < 4
        or not width // 2 < len(rows) <= width + 2
        or any(named_ends(row.cells) or _heads_edges(row, width) for row in rows[:2])
    ):
        return False
    cells = [cell for row in rows[1:] for cell in row.cells]
    words = [cell for cell in cells if entry(cell) is None]
    if 2 * len(words) >= len(cells):
        return False
    hollow = sum(entry(cell) == 0 for cell in cells) >= len(rows) - 1
    labelled = 2 * len({*words} & {*rows[0].cells[2:]}) >= width - 2
    return labelled or (
        len(words) < len(rows) + 2 and (width >= 8 or (hollow and _has_loop_or_repeat(rows)))
    )

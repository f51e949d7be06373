"""The cells of a table that is a matrix, and its graph."""

import math
from functools import lru_cache
from typing import NamedTuple

from igraph_pmi._reading.graphs import Reading
from igraph_pmi._reading.matrices import from_entries
from igraph_pmi._reading.tables.table import Row
from igraph_pmi._reading.values import value
from igraph_pmi._support.errors import PMIValueError, brief, warn
from igraph_pmi._support.spelling import setting

_WORDS = {"": 0.0, "false": 0.0, "true": 1.0, "na": math.nan, "n/a": math.nan}


class Matrix(NamedTuple):
    """The cells without labels. Row i is vertex i, and column j is vertex `columns[j]`."""

    names: list[str]
    columns: list[int]
    rows: list[Row]
    labelled_sides: int
    titles: tuple[Row, ...] = ()


@lru_cache(maxsize=1024)
def entry(cell: str) -> float | None:
    return _WORDS.get(cell.lower(), value(cell))


def matrix_graph(matrix: Matrix, directed: bool | None) -> Reading:
    tails, heads, values = [], [], []
    for tail, row in enumerate(matrix.rows):
        for head, cell in zip(matrix.columns, row.cells, strict=False):
            value = entry(cell)
            if value is None and not (head == tail and cell.lower() in ("-", "x")):
                raise PMIValueError(
                    f"line {row.line} has {brief(cell)} in the matrix; give a number"
                )
            if value:
                tails.append(tail)
                heads.append(head)
                values.append(value)
    reading = from_entries(matrix.names, tails, heads, values, directed)
    for row in matrix.titles:
        warn(f"{row} is skipped as a heading")
    n, k = len(matrix.names), len(matrix.rows)
    if directed is None and min(k, len(matrix.columns)) < n:
        lone = matrix.names[k] if k < n else matrix.names[min({*range(n)} - {*matrix.columns})]
        way = "an entry is an edge from its row to its column"
        warn(
            f"its rows and columns have different labels, such as {brief(lone)}, so the graph is "
            f"on all {n:,} of them, and {way}; give {setting('directed', True)} to confirm that, "
            f"or {setting('directed', False)} if the links run both ways"
        )
    return reading

"""Matrix Market files, in coordinate or array form."""

import math
from collections.abc import Iterator

import igraph

from igraph_pmi._reading.graphs import claimed_vertices, from_entries
from igraph_pmi._reading.tables.table import Row, Table, number
from igraph_pmi._support.errors import PMIValueError

_Entry = tuple[int, int, float]


def read_matrix_market(text: str, directed: bool | None) -> igraph.Graph:
    banner = text.lstrip()[:200].partition("\n")[0].lower().split()
    dense, skew = "array" in banner, "skew-symmetric" in banner
    mirrored = skew or "symmetric" in banner or "hermitian" in banner
    rows = map(Row._make, Table(text, " ").rows())
    size = next(rows, Row(1, banner))
    if len(size.cells) != 3 - dense or not all(c.isdecimal() and len(c) < 40 for c in size.cells):
        raise PMIValueError(f"{size} should give the numbers of rows, columns and entries")
    n = claimed_vertices(size.cells[0], size.line)
    if n != int(size.cells[1]):
        raise PMIValueError(f"{size} is not the size of a square matrix; give an adjacency matrix")

    if dense:
        stated = n * (n + 1) // 2 - n * skew if mirrored else n * n
        places = ((i, j) for j in range(n) for i in range(mirrored * (j + skew), n))
        entries = [(*next(places, (0, 0)), _value(row, row.cells)) for row in rows]
    else:
        stated, entries = int(size.cells[2]), list(_coordinates(rows, n))
    if len(entries) != stated:
        raise PMIValueError(
            f"{size} promises {stated:,} entries, but {len(entries):,} follow; mend the file"
        )
    entries = [entry for entry in entries if entry[2]]
    if mirrored:
        entries += [(j, i, -value if skew else value) for i, j, value in entries if i != j]
    return from_entries([str(vertex + 1) for vertex in range(n)], entries, directed)


def _coordinates(rows: Iterator[Row], n: int) -> Iterator[_Entry]:
    for row in rows:
        try:
            i, j = map(int, row.cells[:2])
        except ValueError:
            i = j = 0
        if not (1 <= i <= n and 1 <= j <= n):
            raise PMIValueError(f"{row} should start with a row and a column from 1 to {n}")
        yield i - 1, j - 1, _value(row, row.cells[2:] or ["1"])


def _value(row: Row, cells: list[str]) -> float:
    """A real value, or the size of a complex one."""
    parts = [number(cell) for cell in cells[:2]]
    if None in parts:
        raise PMIValueError(f"{row} has a value that is not a finite number; mend it")
    real, imaginary, *_ = (part or 0.0 for part in (*parts, 0.0))
    return math.hypot(real, imaginary) if imaginary else real

"""Matrix Market files, in coordinate or array form."""

from collections.abc import Sequence

import igraph
import numpy as np

from igraph_pmi._reading.attributes import any_number
from igraph_pmi._reading.graphs import claimed_vertices, numbered
from igraph_pmi._reading.matrices import from_entries
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.orientation import columns_are_sources
from igraph_pmi._reading.tables.table import Block, Row, Table
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import PMIValueError
from igraph_pmi._support.spelling import setting

_FORTRAN = str.maketrans("dDqQ", "eeee")


def shows(source: Source) -> bool:
    return source.shows(r"\A\s*%+MatrixMarket")


def read(source: Source) -> igraph.Graph:
    banner = source.text.lstrip()[:200].partition("\n")[0].lower().split()
    dense, skew = "array" in banner, "skew-symmetric" in banner
    mirrored = skew or "symmetric" in banner or "hermitian" in banner
    table = Table(source.text, " ")
    size, *body = table.sample(2) or [Row(1, banner)]
    # Some collections put the banner above a plain list of edges.
    or_edges = "" if dense else f", or give {setting('format', 'edgelist')} if each line is an edge"
    if len(size.cells) != 3 - dense or not all(c.isdecimal() and len(c) < 40 for c in size.cells):
        raise PMIValueError(
            f"{size} should give the numbers of rows, columns and entries; add them{or_edges}"
        )
    n = claimed_vertices(size.cells[0], f"line {size.line}")
    if n != int(size.cells[1]):
        raise PMIValueError(
            f"{size} is not the size of a square matrix; give an adjacency matrix{or_edges}"
        )

    first = 0 if dense else 2
    width = max(first + ("pattern" not in banner) + ("complex" in banner), 1)
    parts = [
        (_places(block, n, first), _values(block, first, "complex" in banner))
        for block in table.blocks(size.line, max([width, *(len(row.cells) for row in body)]))
    ]
    values = np.concatenate([part[1] for part in parts] or [np.empty(0)])
    triangle = n * (n + 1) // 2 - n * skew
    stated = int(size.cells[2]) if not dense else triangle if mirrored else n * n
    if len(values) != stated:
        raise PMIValueError(
            f"{size} promises {stated:,} entries, but {len(values):,} follow; mend the file"
        )
    if dense:  # column by column
        columns, rows = (
            np.triu_indices(n, skew) if mirrored else np.divmod(np.arange(n * n), n or 1)
        )
    else:
        rows, columns = np.hstack([part[0] for part in parts] or [np.empty((2, 0), np.int64)])
    if mirrored:
        off = rows != columns
        rows, columns = np.append(rows, columns[off]), np.append(columns, rows[off])
        values = np.append(values, -values[off] if skew else values[off])
    elif source.directed is not False and columns_are_sources("", table.comments_above()):
        rows, columns = columns, rows
    return from_entries(numbered(n, 1), rows, columns, values, source.directed)


def _places(block: Block, n: int, count: int) -> Array:
    """The first `count` columns, as positions from 0."""
    try:
        places = np.array([list(map(int, cells)) for cells in block.columns[:count]], np.int64) - 1
        if ((places >= 0) & (places < n)).all():
            return places
    except (ValueError, OverflowError):
        pass
    row = next(row for row in block.rows() if not all(_is_within(c, n) for c in row.cells[:count]))
    raise PMIValueError(f"{row} should start with a row and a column from 1 to {n}")


def _is_within(cell: str, n: int) -> bool:
    return cell.isdecimal() and len(cell) < 20 and 1 <= int(cell) <= n


def _values(block: Block, first: int, is_complex: bool) -> Array:
    if len(block.columns) <= first:
        return np.ones(len(block.lines))
    values = _numbers(block, block.columns[first], 1.0)
    if is_complex:
        values = values.astype(np.complex128)
        values.imag = _numbers(block, block.columns[first + 1], 0.0)
    return values


def _numbers(block: Block, cells: Sequence[str], blank: float) -> Array:
    try:
        return np.array(list(map(float, cells)))
    except ValueError:
        numbers = [any_number(cell.translate(_FORTRAN)) if cell else blank for cell in cells]
    if None in numbers:
        row = list(block.rows())[numbers.index(None)]
        raise PMIValueError(f"{row} has a value that is not a number; mend it")
    return np.array(numbers)

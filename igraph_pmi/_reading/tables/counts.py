"""Telling a first line of vertex and edge counts from a first edge."""

from collections.abc import Collection

from igraph_pmi._reading.graphs import MOST_CLAIMED_VERTICES, claimed_vertices, numbered
from igraph_pmi._reading.tables.table import Row
from igraph_pmi._support.errors import PMIValueError, warn
from igraph_pmi._support.spelling import setting


def _if_an_edge() -> str:
    return f"{setting('header', False)} if it is an edge"


def _settle() -> str:
    return f"give {setting('header', True)} if it holds counts, or {_if_an_edge()}"


def could_be_counts(row: Row) -> bool:
    """Whether the row reads "n", "n m" or "n n m"."""
    cells = row.cells
    shaped = len(cells) < 3 or (len(cells) == 3 and cells[0] == cells[1])
    return shaped and all(map(_is_digits, cells))


def holds_counts(row: Row, labels: Collection[str], edges: int) -> bool:
    """Judge by the labels and the number of edges in the rows below."""
    n, m = int(row.cells[0]), int(row.cells[-1])
    if not all(map(_is_count, row.cells)) and not all(map(_is_count, labels)):
        return False  # the labels have leading zeros too
    if len(row.cells) == 1:
        return n >= len(labels) > 0 and (n == len(labels) or _numbered_within(n, labels))
    strangers = sum(cell not in labels for cell in row.cells)
    wordy = n > len(labels) and not any(map(_is_count, labels))
    if edges and edges in (m, 2 * m) and (n == len(labels) or _numbered_within(n, labels) or wordy):
        if n > 2 * len(labels):
            claimed_vertices(row.cells[0], f"line {row.line}")
            raise PMIValueError(f"{row} could be counts, with most vertices isolated; {_settle()}")
        if edges != m and strangers < len(row.cells):
            return False
        if strangers < len(row.cells):
            warn(f"{row} is read as counts, which fit the rest; give {_if_an_edge()}")
        return True
    if strangers == len(row.cells) and (
        n == len(labels) > 4 or (n > MOST_CLAIMED_VERTICES and _numbered_within(n // 1000, labels))
    ):
        raise PMIValueError(
            f"{row} looks like counts, but {len(labels):,} vertices and {edges:,} edges follow; "
            f"mend the file, or {_settle()}"
        )
    if min(len(labels), edges) > 4 and (
        (n == len(labels) and row.cells[0] not in labels and abs(m - edges) <= 2 + edges // 10)
        or (m == edges and row.cells[-1] not in labels and abs(n - len(labels)) <= 2)
    ):
        warn(
            f"{row} is read as an edge, but could be counts with a slip, since {len(labels):,} "
            f"vertices and {edges:,} edges follow; {_settle()}"
        )
    return False


def isolated_vertices(row: Row, labels: Collection[str]) -> list[str]:
    """The vertices that a line of counts declares and no edge names."""
    n = claimed_vertices(row.cells[0], f"line {row.line}")
    if n <= len(labels):
        return []
    missing = missing_numbers(n, labels)
    if not missing:
        warn(f"{row} counts {n:,} vertices, but only the {len(labels):,} with edges have labels")
        return []
    first = 0 if "0" in labels else 1
    warn(
        f"{row} is read as counts, so {n - len(labels):,} of the vertices {first} to "
        f"{first + n - 1} have no edge; give {_if_an_edge()}"
    )
    return missing


def missing_numbers(n: int, labels: Collection[str]) -> list[str]:
    """The rest of n vertices, if the labels are numbered from 0 or from 1."""
    if not _numbered_within(n, labels):
        return []
    return [name for name in numbered(n, 0 if "0" in labels else 1) if name not in labels]


def _is_digits(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 40


def _is_count(cell: str) -> bool:
    return _is_digits(cell) and cell == str(int(cell))


def _numbered_within(n: int, labels: Collection[str]) -> bool:
    """Whether the labels are among 0 to n - 1, or among 1 to n."""
    return bool(labels) and all(
        _is_count(label) and int(label) <= n - ("0" in labels) for label in labels
    )

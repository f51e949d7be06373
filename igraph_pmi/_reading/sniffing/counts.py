"""Telling a first line of vertex and edge counts from a first edge."""

from collections.abc import Iterator

from igraph_pmi._reading.graphs import MOST_CLAIMED_VERTICES, claimed_vertices
from igraph_pmi._reading.headings import Ends
from igraph_pmi._reading.offers import Offer, Trust
from igraph_pmi._reading.tables.rows import gather
from igraph_pmi._reading.tables.statements import is_count, numbered_within
from igraph_pmi._reading.tables.table import Row, Table
from igraph_pmi._support.errors import PMIValueError


def offers(table: Table, row: Row, ends: Ends) -> Iterator[Offer]:
    """Offer `header=True` if the row seems to count the vertices and edges below it."""
    try:
        edges = gather(table, ends, row.line)
    except PMIValueError:  # the parser reports it, if these columns are chosen
        return
    labels, size = set(edges.labels), len(edges.lines)
    if trust := _trust(row, labels, size):
        follow = f"{len(labels):,} vertices and {size:,} edges follow"
        reasons = {
            Trust.POSSIBLE: f"it could be counts with a slip: {follow}",
            Trust.USUAL: f"{row} looks like counts, but {follow}",
        }
        yield Offer(True, trust, reasons.get(trust, follow), f"line {row.line} is read as counts")


def _trust(row: Row, labels: set[str], edges: int) -> Trust | None:
    """How far to trust that the row counts the vertices and edges, `n m`, and is no edge itself.

    It is CLEAR if both counts fit the rows below and neither is a label, and PROBABLE if one is a
    label too. It is USUAL if only n fits, or if most vertices would be isolated. It is POSSIBLE if
    one count fits and the other nearly does.
    """
    n, m, found = int(row.cells[0]), int(row.cells[-1]), len(labels)
    if not all(map(is_count, row.cells)) and not all(map(is_count, labels)):
        return None  # the labels have leading zeros too
    if len(row.cells) == 1:
        return Trust.CLEAR if n == found > 0 or numbered_within(n, labels) else None
    are_new = labels.isdisjoint(row.cells)
    n_is_likely = n == found or numbered_within(n, labels)
    n_is_likely |= n > found and not any(map(is_count, labels))
    # Some files list each edge in both directions and count it once.
    if n_is_likely and edges and edges in (m, 2 * m):
        if n > 2 * found:  # most vertices would be isolated
            claimed_vertices(row.cells[0], f"line {row.line}")
            return Trust.USUAL
        return Trust.CLEAR if are_new else Trust.PROBABLE if edges == m else None
    # A number a thousand times the largest label is no label, even where it is no true count.
    is_huge = n > MOST_CLAIMED_VERTICES and numbered_within(n // 1000, labels)
    if are_new and (n == found > 4 or is_huge):
        return Trust.USUAL
    n_fits = n == found and row.cells[0] not in labels and abs(m - edges) <= 2 + edges // 10
    m_fits = m == edges and row.cells[-1] not in labels and abs(n - found) <= 2
    return Trust.POSSIBLE if min(found, edges) > 4 and (n_fits or m_fits) else None

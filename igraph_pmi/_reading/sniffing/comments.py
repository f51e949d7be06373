"""Telling comments from edges whose first label starts with # or %."""

from collections.abc import Iterator
from contextlib import suppress

from igraph_pmi._reading.headings import named_pairs
from igraph_pmi._reading.notes import leave_out, warn
from igraph_pmi._reading.tables.table import Row, Table, is_number, usual_width
from igraph_pmi._support.errors import PMIValueError
from igraph_pmi._support.spelling import counted

_MOST_ROUNDS = 4  # each row that is kept may show that others are edges too


def keep_edges(table: Table) -> None:
    """Keep a line such as "#1,#2" where the other rows have such labels, and warn of the rest."""
    sample = table.sample()
    rows = list(_shaped_like_edges(table, usual_width(sample)))
    is_numeric = bool(sample) and all(map(is_number, sample[-1].cells[:2]))
    if is_numeric:
        rows = [row for row in rows if is_number(row.cells[1].lstrip("#%"))]
    labels = {cell.strip() for _, cells in table.rows() for cell in cells[:2]} if rows else set()
    for _ in range(_MOST_ROUNDS):
        marks = {label[:1] for label in labels}
        kept = [row for row in rows if _is_edge(row, labels, marks)]
        table.not_comments.update(row.line for row in kept)
        labels.update(cell for row in kept for cell in row.cells[:2])
        rows = [row for row in rows if row.line not in table.not_comments]
    first = sample[0].line if sample else 0
    doubtful = [
        row
        for row in rows
        if row.cells[1] in labels or (not is_numeric and (table.delimiter or row.line > first))
    ]
    if doubtful:
        more = f", and so are {len(doubtful) - 1} like it" if len(doubtful) > 1 else ""
        warn(f"{doubtful[0]} is skipped as a comment{more}; quote its first label if it is an edge")
    if comments := len(table.comments) - len(table.not_comments):
        leave_out(counted(comments, "comment"))


def _shaped_like_edges(table: Table, width: int) -> Iterator[Row]:
    for line, text in table.comments.items():
        if text[1:2].strip("#% \t"):
            with suppress(PMIValueError):
                cells = [cell.strip() for cell in table.split(text, line)]
                if len(cells) > 1 and width in (0, len(cells)) and not named_pairs(cells):
                    yield Row(line, cells)


def _is_edge(row: Row, labels: set[str], marks: set[str]) -> bool:
    """Whether a row that starts like a comment is an edge. `marks` are the labels' first letters.

    Where "a" is a label, "#a b" is more likely an edge that someone has commented out.
    """
    tail, head = row.cells[:2]
    both_marked = tail[0] == head[:1] and len(head) > 1
    return (
        tail in labels
        or both_marked
        or (tail[0] in marks and head in labels and tail[1:] not in labels)
    )

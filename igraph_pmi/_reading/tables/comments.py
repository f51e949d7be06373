"""What the comments of an edge list say, as SNAP writes them, and comments that are edges."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress

from igraph_pmi._reading.graphs import claimed_vertices
from igraph_pmi._reading.tables.columns import named_ends, paired_ends
from igraph_pmi._reading.tables.counts import missing_numbers
from igraph_pmi._reading.tables.table import Row, Table, is_number
from igraph_pmi._support.errors import PMIValueError, warn

_DIRECTION = re.compile(
    r"\bundirected\W+(?P<also>false|no|0)\b"
    r"|(?P<no>\b(un|un-|non-?|not (a )?)directed\b|\bdirected\W+(false|no|0)\b)"
    r"|^\W*directed\b(?! by| to|\W+(false|no|0)\b)|\bdirected\W*$"
    r"|\bdirected\W+(\w+\W+)?(true|yes|1|(multi)?graph|network|edge|link|arc)",
    re.IGNORECASE,
)


def above(table: Table, sample: list[Row]) -> list[str]:
    """The comments before the first row."""
    return [text for line, text in table.comments.items() if not sample or line < sample[0].line]


def stated_direction(comments: list[str]) -> bool | None:
    """What the first comment to speak of it says."""
    match = next(filter(None, map(_DIRECTION.search, comments)), None)
    return None if match is None else match["no"] is None


def declared_vertices(comments: list[str], labels: Collection[str], rows: int) -> list[str]:
    """Those that "# Nodes: n Edges: m" counts, and that no edge names."""
    counts = re.search(
        r"(?im)^[#% \t]*nodes: *(\d+),?(?:\s+\W*edges: *(\d+))?\s*$", "\n".join(comments)
    )
    if not counts:
        return []
    warn_if_cut_short(counts[2] or "0", rows)
    n = claimed_vertices(counts[1], "a comment")
    if n <= len(labels):
        return []
    names = missing_numbers(n, labels)
    if not names:
        fresh = (f"unnamed {at}" for at in range(1, n + 1))
        names = [name for name in fresh if name not in labels][: n - len(labels)]
    warn(
        f"a comment counts {n:,} vertices, so the {len(names):,} that no edge names are added, "
        f"from {names[0]!r} on"
    )
    return names


def warn_if_cut_short(stated: str, rows: int) -> None:
    """Some files count an edge in both directions and list it once."""
    if len(stated) < 20 and rows < int(stated) != 2 * rows:
        warn(f"a comment counts {int(stated):,} edges, but {rows:,} follow; is the file cut short?")


def _comments_shaped_like_edges(table: Table, width: int) -> Iterator[Row]:
    for line, text in table.comments.items():
        if line not in table.not_comments and text[1:2].strip("#% \t"):
            with suppress(PMIValueError):
                cells = [cell.strip() for cell in table.split(text, line)]
                if (
                    len(cells) > 1
                    and width in (0, len(cells))
                    and not (named_ends(cells) or paired_ends(cells))
                ):
                    yield Row(line, cells)


def uncomment_labels(table: Table, labels: dict[str, int], width: int) -> bool:
    """Find the lines that start with a label such as "#1", and say if there are any."""
    rows = list(_comments_shaped_like_edges(table, width))
    marks = {label[0] for label in labels} if rows else set()
    found = {
        line
        for line, (tail, head, *_) in rows
        if tail in labels
        or (tail[0] == head[:1] and len(head) > 1)
        or (tail[0] in marks and head in labels and tail[1:] not in labels)
    }
    table.not_comments |= found
    return bool(found)


def warn_of_skipped_edges(table: Table, labels: dict[str, int], width: int, first: int) -> None:
    rows = [
        row
        for row in _comments_shaped_like_edges(table, width)
        if row.cells[1] in labels
        or (not is_number(next(iter(labels), "")) and (table.delimiter or row.line > first))
    ]
    if rows:
        more = f", and so are {len(rows) - 1} like it" if len(rows) > 1 else ""
        warn(f"{rows[0]} is skipped as a comment{more}; quote its first label if it is an edge")

"""What stands above the edges of an edge list: titles, and a header that names the columns."""

from collections import Counter
from typing import NamedTuple

from igraph_pmi._reading.tables.columns import (
    likely_ends,
    named_ends,
    numbered_stem,
    spaced_headings,
    words,
)
from igraph_pmi._reading.tables.counts import could_be_counts
from igraph_pmi._reading.tables.table import Row, is_number
from igraph_pmi._support.errors import PMIValueError

MOST_TITLE_ROWS = 5

ARROWS = {"->": "directed", "--": "undirected", "<->": "undirected"}


class Layout(NamedTuple):
    """Which cells hold what. The edges start after line `after`."""

    source: int = 0
    target: int = 1
    weight: int | None = None
    kind: int | None = None
    after: int = 0
    header: Row | None = None
    titles: tuple[Row, ...] = ()


def usual_width(rows: list[Row]) -> int:
    return Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0] if rows else 0


def find_layout(rows: list[Row], header: bool | None, spaced: bool, comment: list[str]) -> Layout:
    """Judge from the first rows, and from the cells of the last `comment` above them."""
    for at, row in enumerate(rows[: MOST_TITLE_ROWS + 1] if header is not False else ()):
        named, body = Row(row.line, spaced_headings(row.cells)) if spaced else row, rows[at + 1 :]
        if _is_named_header(named, body):
            return _under(named, body, rows[:at])
        if _is_numeric_edge(row) and (at or not could_be_counts(row)):
            break
    titles = 0
    while header is not False and _is_title(rows[titles:], spaced) and titles < MOST_TITLE_ROWS:
        titles += 1
    above, rows = rows[:titles], rows[titles:]
    if rows and (header or (header is None and _is_unnamed_header(rows[0], rows[1:]))):
        layout = _under(rows[0], rows[1:], above)
        return layout if header else layout._replace(titles=(*above, rows[0]))
    after = above[-1].line if above else 0
    # A comment may be prose, so it is trusted only for the order of the first two columns.
    comment = spaced_headings(comment) if spaced else comment
    if named_ends(comment) in ((0, 1), (1, 0)) and len(comment) == usual_width(rows):
        return _under(Row(after, comment), rows, above)
    return _bare(rows)._replace(after=after, titles=tuple(above))


def _bare(rows: list[Row]) -> Layout:
    if rows and all(len(row.cells) > 2 and row.cells[1] in ARROWS for row in rows):
        return Layout(0, 2, kind=1)
    # A table may stand some columns in from the left.
    first = min((next(at for at, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    third = [row.cells[first + 2] for row in rows if len(row.cells) == first + 3]
    weighted = usual_width(rows) == first + 3 and all(map(is_number, third))
    return Layout(first, first + 1, first + 2 if weighted else None)


def _under(header: Row, body: list[Row], titles: list[Row]) -> Layout:
    cells = header.cells
    # R writes no heading for its column of row numbers.
    numbered = [row.cells[0] for row in body] == [str(at + 1) for at in range(len(body))]
    if numbered and named_ends(cells) and usual_width(body) == len(cells) + 1:
        cells = ["", *cells]
    names, others = words(cells), likely_ends(cells)
    if "weight" in names[:2] and len(others) < 2:
        raise PMIValueError(f"{header} names no two columns of vertices; add Source and Target")
    source, target = named_ends(cells) or (others[:2] if len(others) > 1 else (0, 1))
    weight, kind = (names.index(name) if name in names else None for name in ("weight", "type"))
    return Layout(source, target, weight, kind, header.line, Row(header.line, cells), tuple(titles))


def _is_numeric_edge(row: Row) -> bool:
    return len(row.cells) > 1 and is_number(row.cells[0]) and is_number(row.cells[1])


def _mostly_numeric(rows: list[Row]) -> bool:
    return 4 * sum(map(_is_numeric_edge, rows)) >= 3 * len(rows) > 0


def _is_named_header(row: Row, body: list[Row]) -> bool:
    """The usual words make a header, unless they are labels among the rows below."""
    below = {cell for other in body if other.cells != row.cells for cell in other.cells[:2]}
    ends = named_ends(row.cells)
    if ends:
        is_sentence = max(ends) >= usual_width(body) > 0  # "Flows from wells to tanks"
        return not is_sentence and not all(row.cells[end] in below for end in ends)
    stem = numbered_stem(row.cells)
    return bool(stem and not any(word.startswith(stem) for word in words([*below])))


def _is_title(rows: list[Row], spaced: bool) -> bool:
    """Whether the first row is prose that does not fit the rows below it."""
    if len(rows) < 2 or _is_numeric_edge(rows[0]) or all(map(is_number, rows[0].cells)):
        return False
    cells, width = rows[0].cells, usual_width(rows[1:])
    if len(cells) == 1:
        return width > 1
    labels = cells if len(cells) == width + 1 and not is_number(cells[-1]) else cells[:2]
    if any(cell in other.cells[:2] for cell in labels for other in rows[1:]):
        return False
    if _mostly_numeric(rows[2:] or rows[1:]):
        return len(cells) != width or not _is_numeric_edge(rows[1])
    if len(rows) > 3 and rows[1].line - rows[0].line > 1 == rows[2].line - rows[1].line:
        return not is_number(cells[-1]) or len(cells) != width  # set apart by a blank line
    return spaced and len(cells) > width and not all(map(is_number, cells[2:]))


def _is_unnamed_header(row: Row, body: list[Row]) -> bool:
    """Whether the row has words above columns of numbers, or an empty corner."""
    if not body or any(
        cell in other.cells[:2] for cell in row.cells[:2] if not is_number(cell) for other in body
    ):
        return False
    if not row.cells[0] and body[0].cells[0]:
        return len(row.cells) > 2
    wordy = [
        not is_number(cell)
        and cell.lower() not in ("", "na", "n/a", "nan", "null", "-")
        and all(is_number(other.cells[at]) for other in body if at < len(other.cells))
        and any(at < len(other.cells) for other in body)
        for at, cell in enumerate(row.cells)
    ]
    return len(wordy) > 1 and any(wordy) and not any(map(is_number, row.cells[:2]))

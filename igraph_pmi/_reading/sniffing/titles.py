"""Recognising rows that are no part of the network: titles, a row of units, and totals."""

import re
from collections.abc import Iterator

from igraph_pmi._reading.headings import TOTALS, plainest_pair, word
from igraph_pmi._reading.notes import warn
from igraph_pmi._reading.offers import Offer, Trust
from igraph_pmi._reading.options import spelled
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.table import Row, Table, column, is_number, usual_width
from igraph_pmi._support.spelling import setting

MOST_TITLE_ROWS = 5
ABOVE_MATRIX = "stands above the matrix"

_NO_FIT, _TOTALS = "does not fit the rows below", "holds totals"
_TYPE_OR_UNIT = re.compile(
    r"|-|[(\[<].*[)\]>]|str(ing)?|text|u?int(eger)?\d*|long|float\d*|double|number|numeric|object"
    r"|char(acter)?|varchar.*|factor|category|id|:?-{2,}:?|={2,}",
    re.IGNORECASE,
)


def offers(rows: list[tuple[Row, str]], width: int) -> Iterator[Offer]:
    """Offer to skip the rows, and also to keep them if they could be edges in a table so wide."""
    # A quoted cell may run over several lines.
    lines = [row.line + at for row, _ in rows for at in range("".join(row.cells).count("\n") + 1)]
    (first, why), *others = rows
    skipped, kept = f"{first} is skipped", "no line is skipped"
    if why == _NO_FIT:
        kept += f", with {setting('header', False)} if it is an edge"
    if why != _TOTALS:
        skipped += " as a heading"
    if others:
        skipped += f", with {' and '.join(f'line {row.line}' for row, _ in others)}"
    yield Offer(lines, Trust.PROBABLE, f"it {why}", skipped)
    if all(why != ABOVE_MATRIX and _could_be_edge(row, width) for row, why in rows):
        yield Offer([], Trust.USUAL, effect=kept)
    else:
        warn(f"{skipped}, since it {why}; give {spelled('skip_lines', lines)} to confirm that")


def _could_be_edge(row: Row, width: int) -> bool:
    return row.starts_with_two_cells() and all(map(is_number, row.cells[width:]))


def of_edge_list(source: Source, named: Row | None) -> list[tuple[Row, str]]:
    """The rows to skip, each with its reason. `named` is the row that names the ends, if any."""
    if source.skip_lines is not None:
        return []
    rows, found = source.table.sample(), []
    if named:
        at = [row.line for row in rows].index(named.line)
        found += [(row, "stands above the header") for row in rows[:at]]
        if _holds_types(named, rows[at + 1 :]):
            found.append((rows[at + 1], "holds types or units"))
    elif source.header is not False:
        while len(found) < MOST_TITLE_ROWS and _is_title(rows[len(found) :], source.table):
            found.append((rows[len(found)], _NO_FIT))
    if totals := _totals(source.table, rows[len(found) + 1 : -1]):
        found.append((totals, _TOTALS))
    return found


def is_numeric_edge(row: Row) -> bool:
    return len(row.cells) > 1 and is_number(row.cells[0]) and is_number(row.cells[1])


def _is_title(rows: list[Row], table: Table) -> bool:
    """Whether the first row is prose that does not fit the rows below it."""
    if len(rows) < 2 or is_numeric_edge(rows[0]) or all(map(is_number, rows[0].cells)):
        return False
    cells, width = rows[0].cells, usual_width(rows[1:])
    labels = cells if len(cells) == width + 1 and not is_number(cells[-1]) else cells[:2]
    if any(cell in other.cells[:2] for cell in filter(None, labels) for other in rows[1:]):
        return False
    if len([*filter(None, cells)]) == 1:
        return width > 1
    later = rows[2:] or rows[1:]
    if 4 * sum(map(is_numeric_edge, later)) >= 3 * len(later):
        return len(cells) != width or not is_numeric_edge(rows[1])
    if len(rows) > 3 and rows[1].line - rows[0].line > 1 == rows[2].line - rows[1].line:
        return not is_number(cells[-1]) or len(cells) != width  # set apart by a blank line
    return table.delimiter is None and len(cells) > width and not all(map(is_number, cells[2:]))


def _holds_types(header: Row, body: list[Row]) -> bool:
    """Whether the first row of the body is a second header, such as "int,int,km"."""
    if len(body) < 2 or any(map(is_number, body[0].cells)):
        return False
    ends = [column(body, end) for end in plainest_pair(header.cells) or (0, 1)]
    if any(first in rest for first, *_ in ends for _, *rest in ends):
        return False
    if len(body) > 2 and all(all(map(is_number, rest)) for _, *rest in ends):
        return True
    # A row with no ends is a row of units only if it has words where the others have numbers.
    has_units = any(
        cell and all(map(is_number, column(body[1:], at))) for at, cell in enumerate(body[0].cells)
    )
    is_typed = all(_TYPE_OR_UNIT.fullmatch(first) for first, *_ in ends)
    return is_typed and (has_units or all(first for first, *_ in ends))


def _totals(table: Table, body: list[Row]) -> Row | None:
    """The last row, if it is a word such as "Total" with nothing but numbers beside it."""
    line, text = table.last_line()
    cells = [cell.strip('" ') for cell in text.split(table.delimiter)]
    words = [cell for cell in cells if cell and not is_number(cell)]
    if len(words) != 1 or word(words[0]) not in TOTALS or text.startswith(("#", "%")):
        return None
    above = column(body, cells.index(words[0]))
    is_no_edge = "" in cells or len(cells) < usual_width(body) or all(map(is_number, above))
    return Row(line, cells) if is_no_edge and line > 1 and words[0] not in above else None

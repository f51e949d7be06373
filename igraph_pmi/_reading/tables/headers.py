"""What stands above the edges of an edge list: titles, and a header that names the columns."""

from typing import NamedTuple

from igraph_pmi._reading.tables.columns import (
    PARENT,
    ROW_ID,
    implies_direction,
    is_heading,
    likely_ends,
    named_ends,
    numbered_stem,
    paired_ends,
    spaced_headings,
    word,
    words,
)
from igraph_pmi._reading.tables.counts import could_be_counts
from igraph_pmi._reading.tables.ids import lacks_first_heading
from igraph_pmi._reading.tables.samples import column, has_fractions, usual_width
from igraph_pmi._reading.tables.table import Row, is_number
from igraph_pmi._reading.values import value

MOST_TITLE_ROWS = 5

ARROWS = ("->", "-->", "<-", "<--", "--", "<->", "<-->")
# The headings of a column that may give each edge's direction.
KINDS = ("type", "edgetype", "direction", "directed", "isdirected", "oneway")


class Layout(NamedTuple):
    """Which cells hold what. The edges start after line `after`.

    `named` is true if the file or the user says which columns are the ends, and `shifted` if the
    header is taken to start above the second column.
    """

    source: int = 0
    target: int = 1
    weight: int | None = None
    kind: int | None = None
    after: int = 0
    header: Row | None = None
    titles: tuple[Row, ...] = ()
    named: bool = False
    shifted: bool = False


def find_layout(rows: list[Row], header: bool | None, spaced: bool, comment: list[str]) -> Layout:
    """Judge from the first rows, and from the cells of the last `comment` above them."""
    for at, row in enumerate(rows[: MOST_TITLE_ROWS + 1] if header is not False else ()):
        named, body = Row(row.line, spaced_headings(row.cells)) if spaced else row, rows[at + 1 :]
        if _is_named_header(named, body, rows[:at]):
            return under(named, body, rows[:at])
        if _is_numeric_edge(row) and (at or not could_be_counts(row)):
            break
    titles = 0
    while header is not False and _is_title(rows[titles:], spaced) and titles < MOST_TITLE_ROWS:
        titles += 1
    above, rows = rows[:titles], rows[titles:]
    if rows and (header or (header is None and _is_unnamed_header(rows[0], rows[1:]))):
        layout = under(rows[0], rows[1:], above)
        return layout if header else layout._replace(titles=(*above, rows[0]))
    after = above[-1].line if above else 0
    comment = spaced_headings(comment) if spaced else comment
    if _is_header_comment(comment, rows, spaced):
        return under(Row(after, comment), rows, above)
    return _bare(rows)._replace(after=after, titles=tuple(above))


def _is_header_comment(cells: list[str], rows: list[Row], spaced: bool) -> bool:
    """It may be prose, so beyond the first two columns its other words must be headings too."""
    ends = named_ends(cells) or paired_ends(cells)
    if not ends or len(cells) != usual_width(rows):
        return False
    others = (cell for at, cell in enumerate(cells) if at not in ends)
    return max(ends) < 2 or not spaced or all(map(is_heading, others))


def _bare(rows: list[Row]) -> Layout:
    if rows and all(len(row.cells) > 2 and row.cells[1] in ARROWS for row in rows):
        return Layout(0, 2, kind=1, named=True)
    # A table may stand some columns in from the left.
    first = min((next(at for at, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    third = [row.cells[first + 2] for row in rows if len(row.cells) == first + 3]
    weighted = usual_width(rows) == first + 3 and None not in map(value, third)
    return Layout(first, first + 1, first + 2 if weighted else None)


def under(header: Row, body: list[Row], titles: list[Row]) -> Layout:
    shifted = lacks_first_heading(header.cells, body, _ends(header.cells, []))
    cells = [""] * shifted + header.cells
    names, others, ends = words(cells), likely_ends(cells), _ends(cells, body)
    if names[0] == "id" and len(others) > 1:
        parents = [at for at in others if PARENT.fullmatch(names[at])]
        if parents or _is_a_vertex(body, *others[:2]):
            others = [0, *parents, *others]
    source, target = ends or (others[:2] if len(others) > 1 else (0, 1))
    weight, kind = (
        next((at for at, name in enumerate(names) if name in wanted), None)
        for wanted in (("weight",), KINDS)
    )
    header, named = Row(header.line, cells), bool(ends)
    return Layout(source, target, weight, kind, header.line, header, tuple(titles), named, shifted)


def _is_a_vertex(body: list[Row], one: int, other: int) -> bool:
    """Whether the first column repeats, as no id of an edge does, and two others are unrelated."""
    repeats = len({*column(body, 0)}) < len(body)
    return repeats and {*column(body, one)}.isdisjoint(column(body, other))


def _ends(cells: list[str], body: list[Row]) -> tuple[int, int] | None:
    """Words such as "pre" and "post" may also head two later columns of measurements."""
    first, second, *_ = [at for at, cell in enumerate(cells) if cell] + [0, 1]
    numbered = (first, second) if numbered_stem(cells) else None
    ends = named_ends(cells) or numbered or paired_ends(cells)
    if ends and min(ends) > 1 and all(has_fractions(column(body, end)) for end in ends):
        return ends if has_fractions(column(body, 0) + column(body, 1)) else numbered
    return ends


def _is_numeric_edge(row: Row) -> bool:
    return len(row.cells) > 1 and is_number(row.cells[0]) and is_number(row.cells[1])


def _mostly_numeric(rows: list[Row]) -> bool:
    return 4 * sum(map(_is_numeric_edge, rows)) >= 3 * len(rows) > 0


def _is_named_header(row: Row, body: list[Row], above: list[Row]) -> bool:
    """The usual words make a header, unless they are labels among the other rows."""
    ends = named_ends(row.cells)
    stem = None if ends else numbered_stem(row.cells)
    ends = ends or (None if stem else paired_ends(row.cells))
    others = [other for other in body if other.cells != row.cells]
    below = {cell for at in {0, 1, *(ends or ())} for cell in column(others, at)}
    if not ends:
        return bool(stem and not any(word.startswith(stem) for word in words([*below])))
    source, target = (row.cells[end] for end in ends)
    if max(ends) >= usual_width(body) > 0:  # a sentence: "Flows from wells to tanks"
        return False
    if not named_ends(row.cells):  # the labels may be node1, node2 and so on, or letters
        stem = word(source)[:-1]
        alike = (word.startswith(stem) if stem else len(word) == 1 for word in words([*below]))
        numeric = all(is_number(cell) for end in ends for cell in column(others, end))
        if not numeric and any(alike) and not any(map(is_heading, filter(None, row.cells))):
            return False
    elif not implies_direction(source, target):
        return not (source in below and target in below)
    return not {source, target} & (below | {c for other in above for c in other.cells[:2]})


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
    usual = len(row.cells) > 2 and row.cells[0] and ROW_ID.fullmatch(word(row.cells[0]))
    if usual and not any(map(is_number, row.cells)):
        return True
    wordy = [
        not is_number(cell)
        and cell.lower() not in ("", "na", "n/a", "nan", "null", "-", "inf", "-inf")
        and all(is_number(other.cells[at]) for other in body if at < len(other.cells))
        and any(at < len(other.cells) for other in body)
        for at, cell in enumerate(row.cells)
    ]
    return len(wordy) > 1 and any(wordy) and not any(map(is_number, row.cells[:2]))

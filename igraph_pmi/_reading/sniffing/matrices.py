"""Telling an adjacency matrix from an edge list of the same shape."""

import math
from typing import NamedTuple

from igraph_pmi._reading.headings import LINK_ID, QUANTITY, is_heading, is_series, named_pairs, word
from igraph_pmi._reading.offers import Offer, Trust
from igraph_pmi._reading.sniffing.pairs import Pair, serial_prefix
from igraph_pmi._reading.sniffing.titles import MOST_TITLE_ROWS
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.adjacency import as_in_r, column_labels, entry, labels_first, misfit
from igraph_pmi._reading.tables.dialects import SAMPLE_ROWS
from igraph_pmi._reading.tables.table import Row, column, has_fractions, is_number, usual_width
from igraph_pmi._support.errors import PMIValueError
from igraph_pmi._support.spelling import setting

Evidence = tuple[Trust, str]


class Found(NamedTuple):
    """A matrix: the offer of that format, whether it has a header, and the rows above it."""

    offer: Offer
    header: bool
    titles: list[Row]


def find(source: Source) -> Found | None:
    """The matrix that starts in one of the first rows. A given format needs only the shape."""
    rows, is_given = _first_rows(source), source.format == "adjacency"
    for start in range(min(len(rows), MOST_TITLE_ROWS + 1 if source.skip_lines is None else 1)):
        head, *body = labels_first(rows[start:])
        # A square comes before a rectangle, since its shape is evidence too.
        tests = ((True, _labelled_square), (False, _bare_square), (True, _labelled_rectangle))
        for header, test in tests:
            evidence = source.header in (None, header) and test(head, body, is_given)
            if evidence:
                offer = Offer("adjacency", *evidence, "it is read as a matrix")
                return Found(offer, header, rows[:start])
        if not _could_be_title(head, body):
            break
    return None


def _first_rows(source: Source) -> list[Row]:
    """The usual sample, or as many more rows as a square matrix of this width would have."""
    rows = source.table.sample()
    width = max((len(row.cells) for row in rows[: MOST_TITLE_ROWS + 2]), default=0)
    size = 2 * width + MOST_TITLE_ROWS + 2
    return rows if size <= SAMPLE_ROWS else source.table.sample(size)


def _could_be_title(row: Row, below: list[Row]) -> bool:
    """Whether the row is prose, or the number of vertices."""
    if row.cells == [str(len(below))]:
        return True
    if len(row.cells) == usual_width(below) > 2 and is_number(row.cells[-1]):
        return False
    labels = {cell for other in below for cell in other.cells[:2] if cell}
    return entry(row.cells[0] or "?") is None and labels.isdisjoint(row.cells[:2])


def _labelled_square(head: Row, body: list[Row], is_given: bool) -> Evidence | None:
    """A header of k labels above k rows, which may start with the same labels."""
    k, labels, names = len(body), head.cells, column(body, 0)
    if k and _has_labels_on_both_sides(labels, body):
        return Trust.STATED, "its rows and columns have the same labels"
    if {len(row.cells) for row in body} != {k} or not len(labels) == len({*labels}) == k:
        return None
    are_words = all(entry(label) is None for label in labels)
    # pandas numbers the columns. Above three rows, that could as well be a weighted edge.
    is_counting = labels in ([str(first + at) for at in range(k)] for first in (0, 1))
    is_counting &= k > 3 or (k == 3 and _has_loop_or_repeat(body))
    is_hollow = k > 2 and all(entry(row.cells[at]) == 0 for at, row in enumerate(body))
    are_codes = all(map(str.isdecimal, labels)) and (is_hollow or is_given)
    if not (are_words or is_counting or (are_codes and (k > 3 or is_given or _is_symmetric(body)))):
        return None
    if 2 * sum(entry(name) is None for name in names) > k:
        return None  # the first column holds labels
    return (Trust.CLEAR, "") if is_given else _judge_entries(body, is_labelled=True)


def _has_labels_on_both_sides(head: list[str], body: list[Row]) -> bool:
    k, names = len(body), column(body, 0)
    widths, has_corner = {len(row.cells) for row in body}, len(head) == k + 1
    if len(head) not in (k, k + 1) or len({*names} - {""}) < k:
        return False
    # A number in the corner is as likely a first edge, or a count.
    if (max(widths) > k + 1 or is_number(head[0])) if has_corner else widths != {k + 1}:
        return False
    lasts = [row.cells[-1] for row in body if len(row.cells) > 1]
    if not lasts or 2 * [*map(entry, lasts)].count(None) > len(lasts):
        return False  # no numbers, as in the lists of a hub and its neighbours
    if any(head[-k:] == [prefix + name for name in names] for prefix in "VX"):  # as R writes it
        return True
    if k < 3:  # two or three short rows are more often edges
        has_numbers = is_number(body[-1].cells[-1]) or len(body[-1].cells) == 1
        if not (has_numbers and (head[0] == "" or (k == 2 and not is_number(head[-1])))):
            return False
    return {*map(as_in_r, head[-k:])} == {*map(as_in_r, names)}


def _bare_square(first: Row, others: list[Row], is_given: bool) -> Evidence | None:
    """k rows of k entries, perhaps each after a label."""
    rows = [first, *others]
    k, widths = len(rows), {len(row.cells) for row in rows}
    is_labelled = k > 1 and len({name for name in column(rows, 0) if entry(name) is None}) == k
    if widths == {k + 1} and is_labelled:
        rows = [Row(row.line, row.cells[1:]) for row in rows]
    elif widths != {k}:
        return None
    if all(entry(cell) is None for cell in rows[0].cells[1:]) and k > 1:
        return None  # the first row holds labels
    return (Trust.CLEAR, "") if is_given else _judge_entries(rows, is_labelled=widths != {k})


def _judge_entries(rows: list[Row], *, is_labelled: bool) -> Evidence | None:
    """Whether k rows of k cells are a matrix rather than k edges with further numbers."""
    k, values = len(rows), [list(map(entry, row.cells)) for row in rows]
    clear = Trust.CLEAR, f"it has {k} rows of {k} numbers that would make no likely edge list"
    either = Trust.USUAL, f"its {k} rows of {k} numbers could be edges or a matrix"
    for at, row in enumerate(values):
        row[at] = 0.0 if math.isnan(row[at] or 0) else row[at]
    if k < 2 or (k < 4 and any(math.isnan(value or 0) for row in values for value in row)):
        return None  # as likely an edge that lacks its weight
    if slips := sum(row.count(None) for row in values):
        return clear if k > 3 and slips < k // 2 else None  # the parser names the slip
    diagonal = [values[at][at] or 0.0 for at in range(k)]
    is_typical = not any(diagonal) or all(value in (0, 1) for row in values for value in row)
    is_symmetric = _is_symmetric(rows)
    if not all(
        value is not None and value.is_integer() and value >= 0
        for row in values
        for value in row[:2]
    ):
        # The first two columns are no ids. A Laplacian or a state matrix has a sign of its own.
        is_balanced = any(
            all(abs(sum(filter(None, line))) < 1e-6 for line in lines)
            for lines in (values, zip(*values, strict=True))
        )
        is_state = min(diagonal) < 0 and max(diagonal) <= 0
        fits = is_typical or is_balanced or is_state or k > 3 or (is_symmetric and k == 3)
        return clear if fits else either if min(diagonal) < 0 else None
    if is_typical and is_labelled:
        return clear
    if k > 3 and (is_typical or is_symmetric or (k > 5 and _has_loop_or_repeat(rows))):
        return clear
    if not is_typical and (k == 2 or not all(value.is_integer() for value in diagonal)):
        return None
    return either


def _is_symmetric(rows: list[Row]) -> bool:
    pairs = ((row.cells[j], rows[j].cells[i]) for i, row in enumerate(rows) for j in range(i))
    return all(entry(one) == entry(other) for one, other in pairs)


def _has_loop_or_repeat(rows: list[Row]) -> bool:
    pairs = [tuple(row.cells[:2]) for row in rows]
    return len(set(pairs)) < len(pairs) or any(len(set(pair)) < 2 for pair in pairs)


def _labelled_rectangle(first: Row, body: list[Row], is_given: bool) -> Evidence | None:
    """Rows and columns with different labels, as a food web has."""
    head, body = first.cells, body[:SAMPLE_ROWS]
    labels, names = column_labels(head, body), column(body, 0)
    if not (body and labels and all(labels) and all(names)) or is_number(head[0]):
        return None
    if not 1 < max(len(row.cells) for row in body) <= len(labels) + 1:
        return None
    clear = Trust.CLEAR, "it has labels above and beside a block of numbers"
    are_numbered = any(map(is_number, names))
    lacks_corner = len(labels) == len(head) or head[0] == ""
    # Numbered rows and columns, with a word such as "source" in the corner.
    is_pivot = (
        all(map(str.isdecimal, head[1:] + names)) and len(head) > 3 and len({*names}) == len(names)
    )
    if is_given:
        return clear if not are_numbered or lacks_corner or is_pivot else None

    values = [entry(cell) for row in body for cell in row.cells[1:]]
    are_shared = not {*map(as_in_r, names)}.isdisjoint(map(as_in_r, labels))
    if any(QUANTITY.fullmatch(word(label)) for label in labels):
        is_wide = len(labels) > 3 and 10 * values.count(None) <= len(values)
        return clear if are_shared and lacks_corner and is_wide else None
    if are_shared and not are_numbered and len(labels) > 1 and None in values:
        # A slip in a matrix. The second ends of edges would be a whole column of words.
        has_numbers = 2 * [*map(entry, column(body, 1))].count(None) < len(body)
        has_numbers &= 2 * values.count(None) < len(values)
        is_slip = head[0] == "" or (has_numbers and not any(map(is_number, labels)))
        return clear if is_slip else None
    if 10 * values.count(None) > len(values) or (len(labels) < 2 and head[0]):
        return None
    is_binary, size = set(values) <= {0, 1}, len(body) * len(labels)
    is_sparse = 4 * (size - len(values) + values.count(0)) >= size
    if named_pairs(head):
        if are_shared and not are_numbered and (lacks_corner or len({*names}) == len(names)):
            return Trust.STATED, "its rows and columns share labels"
        is_plain = lacks_corner and not are_numbered and is_series(head)
        if not (are_shared or is_plain or (is_binary and len(labels) > 2)):
            return None

    if are_numbered:  # an index, or the first ends of edges; pandas numbers its columns from 0
        are_ids = all(map(is_number, labels)) and labels[0] != "0"
        is_wide = (len(labels) > 2 and is_binary) or (len(labels) > 3 and is_sparse)
        fits = (is_pivot and (is_sparse or is_binary)) or (lacks_corner and (are_ids or is_wide))
    elif lacks_corner and len(labels) > 1:  # unless e1, e2 and so on index a table of edges
        ends = Pair.of(body, (1, 2))
        fits = is_binary or serial_prefix(names) is None or not (ends.like_edges and ends.sound)
    elif lacks_corner:
        fits = not is_number(labels[0])
    elif len({*names}) < len(names) or any(map(is_number, labels)):  # edges, or the first of them
        fits = False
    elif are_shared or (is_binary and not any(map(is_heading, labels))):
        fits = True
    else:
        return _judge_numbers_after_words(head, body, clear if is_sparse else None)
    return clear if fits else None


def _judge_numbers_after_words(
    head: list[str], body: list[Row], if_sparse: Evidence | None
) -> Evidence | None:
    """Judge rows of a word and then numbers, whose first two cells could also be an edge."""
    if len(body) < 2 or word(head[0]) == "id" or LINK_ID.fullmatch(word(head[0])):
        return None
    doubt = Trust.USUAL, "it is a table of numbers with labelled rows"
    if len(head) > 4 or has_fractions(column(body, 1)):
        return if_sparse or doubt
    has_zero = [0 in map(entry, column(body, at)) for at in range(1, len(head))]
    return doubt if if_sparse and has_zero[0] and sum(has_zero) > 1 else None


def refuse_if_damaged(source: Source) -> None:
    """Refuse a table that is wide and nearly square, and would make a senseless edge list."""
    rows = _first_rows(source)
    width = usual_width(rows)
    if width < 4 or not width // 2 < len(rows) <= width + 2:
        return
    if named_pairs(rows[0].cells) and any(map(is_heading, rows[0].cells)):
        return
    cells = [cell for row in rows[1:] for cell in row.cells]
    words = [cell for cell in cells if entry(cell) is None]
    if 2 * len(words) >= len(cells):
        return
    is_labelled = 2 * len({*words} & {*rows[0].cells[2:]}) >= width - 2
    has_zeros = sum(entry(cell) == 0 for cell in cells) >= len(rows) - 1
    is_senseless = width >= 8 or (has_zeros and _has_loop_or_repeat(rows))
    if is_labelled or (len(words) < len(rows) + 2 and is_senseless):
        remedy = "make it square, or label its rows and columns"
        if all(map(Row.starts_with_two_cells, rows)):
            remedy += f", or give {setting('format', 'edgelist')}"
        raise PMIValueError(f"it seems to be a matrix, but {misfit(rows)}; {remedy}")

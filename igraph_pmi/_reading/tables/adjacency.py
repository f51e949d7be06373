"""Adjacency matrices in tables, with labels on both sides, on one or on none."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import igraph

from igraph_pmi._reading.attributes import any_number, weights
from igraph_pmi._reading.direction import offer
from igraph_pmi._reading.graphs import numbered
from igraph_pmi._reading.headings import TOTALS, word
from igraph_pmi._reading.matrices import ONE_TRIANGLE, arcs_in_one_triangle, from_entries
from igraph_pmi._reading.offers import Offer, Trust
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables.labels import spelling
from igraph_pmi._reading.tables.orientation import columns_are_sources, is_oriented
from igraph_pmi._reading.tables.statements import directions_in_comments
from igraph_pmi._reading.tables.table import Row, column, usual_width
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import setting

_WORDS = {"": 0.0, "false": 0.0, "true": 1.0, "na": math.nan, "n/a": math.nan}


class Matrix(NamedTuple):
    """The cells without labels. Row i is vertex i, and column j is vertex `columns[j]`."""

    names: list[str]
    columns: list[int]
    rows: list[Row]
    corner: str = ""


def read(source: Source, has_header: bool) -> igraph.Graph:
    rows = source.table.sample(None)
    matrix = _under_header(source, *labels_first(rows)) if has_header and rows else _bare(rows)
    tails, heads, values, cells = [], [], [], []
    for tail, row in enumerate(matrix.rows):
        for head, cell in zip(matrix.columns, row.cells, strict=False):
            number = entry(cell)
            if number is None and not (head == tail and cell.lower() in ("-", "x")):
                raise PMIValueError(
                    f"line {row.line} has {brief(cell)} in the matrix; give a number"
                )
            if number:
                tails.append(tail)
                heads.append(head)
                values.append(number)
                cells.append(cell)
    if any("," in cell for cell in cells):  # the other entries tell what "1,200" means
        values = weights([str(_WORDS.get(cell.lower(), cell)) for cell in cells])
    arcs = {*zip(tails, heads, values, strict=True)}
    is_symmetric = all((head, tail, number) in arcs for tail, head, number in arcs)
    if is_symmetric or source.directed is False:
        return from_entries(matrix.names, tails, heads, values, source.directed)
    offers = list(_directions(source, matrix, arcs_in_one_triangle(tails, heads), min(values)))
    if columns_are_sources(matrix.corner, source.table.comments_above()):
        tails, heads = heads, tails
        offers = [offer(True, Trust.STATED, "the file says which way they run")]
    return from_entries(matrix.names, tails, heads, values, source.directed, offers)


def _directions(source: Source, matrix: Matrix, in_triangle: int, least: float) -> Iterator[Offer]:
    """Offers for the direction of an unsymmetric matrix, from its comments, labels and shape.

    `in_triangle` counts its arcs if all lie in one triangle, and `least` is its smallest entry.
    """
    n, k = len(matrix.names), len(matrix.rows)
    is_square = min(k, len(matrix.columns)) == n
    comments = source.table.comments_above()
    if said := list(directions_in_comments(comments)):
        if is_square and not in_triangle:
            yield offer(True, Trust.STATED, "the matrix is not symmetric")
        yield from said
    elif not is_square:  # between two sets, as of plants and bees, a link may well run both ways
        lone = matrix.names[k] if k < n else matrix.names[min({*range(n)} - {*matrix.columns})]
        reason = (
            f"its rows and columns have different labels, such as {brief(lone)}, so the graph is "
            f"on all {n:,} of them, and an entry is an edge from its row to its column"
        )
        yield from (offer(True, Trust.USUAL, reason), offer(False, Trust.POSSIBLE))
    # A directed graph seldom joins most of its pairs and yet has its vertices sorted along them.
    elif 4 * in_triangle > n * (n - 1) and least > 0 and not is_oriented(matrix.corner, comments):
        yield from (offer(False, Trust.USUAL, ONE_TRIANGLE), offer(True, Trust.POSSIBLE))


@lru_cache(maxsize=1024)
def entry(cell: str) -> float | None:
    return _WORDS.get(cell.lower(), any_number(cell))


def labels_first(rows: list[Row]) -> list[Row]:
    """The rows with their labels in front, where those stand last or after a column of groups."""
    head, body = rows[0].cells, rows[1:]
    blanks = next(at for at, cell in enumerate(head) if cell)
    for at in (blanks - 1, len(head) - 1, len(head)):
        names = {name for name in column(body, at) if entry(name) is None}
        if at > 0 and len(names) == len(body) > 1 and 2 * len(names & {*head}) > len(body):
            if at < blanks:
                return [Row(row.line, row.cells[at:] or [""]) for row in rows]
            if all(entry(cell) is not None for cell in column(body, 0)[1:]):
                return [Row(row.line, [row.cell(at), *row.cells[:at]]) for row in rows]
    return rows


def _bare(rows: list[Row]) -> Matrix:
    """A square with no header, in which each row may start with its label."""
    k, widths, names = len(rows), {len(row.cells) for row in rows}, column(rows, 0)
    if widths == {k + 1} and len({*names}) == k:
        return Matrix(names, list(range(k)), [Row(row.line, row.cells[1:]) for row in rows])
    if widths - {k}:
        raise _fault(misfit(rows), "make it square, or label its rows and columns")
    return Matrix(numbered(k, 0), list(range(k)), rows)


def misfit(rows: list[Row]) -> str:
    """Why these rows are no square."""
    width = usual_width(rows)
    for row in rows[1:] + rows[:1]:
        if len(row.cells) != width:
            return f"{row} does not have {width} cells"
    return f"it has {len(rows)} rows of {width} cells"


def column_labels(head: list[str], body: list[Row]) -> list[str]:
    """The header without its corner, which R leaves out."""
    return head if head[0] and usual_width(body) == len(head) + 1 else head[1:]


def as_in_r(label: str) -> str:
    """R turns a column's label into a name such as X1 or Esox.lucius."""
    name = re.sub(r"[^\w.]", ".", spelling(label))
    return name if name[:1].isalpha() else f"X{name}"


def _under_header(source: Source, first: Row, *rest: Row) -> Matrix:
    head, body = first.cells, list(rest)
    k, names = len(body), column(body, 0)
    is_square = {len(row.cells) for row in body} == {k} == {len(head), len({*head})}
    is_uniform = all(head) and len({entry(label) is None for label in head}) == 1
    if is_square and is_uniform and 2 * sum(entry(name) is None for name in names) <= k:
        return Matrix(head, list(range(k)), body)  # the rows have no labels of their own

    labels = column_labels(head, body)
    _check_labels(labels, body, is_padded=source.table.delimiter is not None)
    place = {as_in_r(name): at for at, name in enumerate(names)}
    place |= {spelling(name): at for at, name in enumerate(names)}
    new = [label for label in labels if spelling(label) not in place]
    place |= {spelling(label): at for at, label in enumerate(new, k)}
    matrix = Matrix(
        [*names, *new],
        [place[spelling(label)] for label in labels],
        [Row(row.line, row.cells[1:]) for row in body],
        head[0] if len(labels) < len(head) else "",
    )
    is_disjoint_square = k == len(labels) == len(new)
    if is_disjoint_square and (kept := _side_with_names(names, labels)):
        return matrix._replace(names=kept, columns=list(range(k)))
    if source.format != "adjacency":
        _refuse_near_labels(matrix)
        if is_disjoint_square and k > 2 and _is_symmetric_and_hollow(matrix.rows):
            fault = "it is symmetric, and its columns have other labels than its rows"
            raise _fault(fault, f"label them alike, {_if_different()}")
    return matrix


def _check_labels(labels: list[str], body: list[Row], *, is_padded: bool) -> None:
    """Refuse missing or repeated labels, and totals. With `is_padded`, rows may end early."""
    if not (labels and body and all(labels)):
        raise _fault("its header lacks a label, or its rows are missing")
    spells_zeros = "0" in body[0].cells[1:]
    for line, (name, *cells) in body:
        if "\n" in name:
            raise _fault(f"the label {brief(name)} runs over lines")
        is_note = spells_zeros and not cells and name not in labels
        fits = len(cells) <= len(labels) if is_padded else len(cells) == len(labels)
        if not name or is_note or not fits:
            raise _fault(f"line {line} does not have a label and {len(labels)} cells")
    for side in (labels, column(body, 0)):
        seen: set[str] = set()
        for label in map(spelling, side):
            if label in seen:
                raise _fault(f"the label {brief(label)} stands twice on one side")
            seen.add(label)
        if word(side[-1]) in TOTALS:
            raise _fault(f"{brief(side[-1])} is no vertex", "delete the totals")


def _side_with_names(names: list[str], labels: list[str]) -> list[str] | None:
    """The vertices' names, where the rows and the columns of a square share no label.

    One side may merely number the other, as V1, V2, V3 do, or repeat it after a prefix. The other
    side then has the names. Otherwise the two sides are different vertices, and this is `None`.
    """
    prefix = labels[0].removesuffix(names[0])
    if labels == [prefix + name for name in names]:
        return names
    for kept, other, prefixes in ((names, labels, ("", "V", "X")), (labels, names, ("",))):
        if any(
            other == [p + number for number in numbered(len(names), first)]
            for p in prefixes
            for first in (0, 1)
        ):
            return kept
    return None


def _is_symmetric_and_hollow(rows: list[Row]) -> bool:
    values = [list(map(entry, column(rows, at))) for at in range(len(rows))]
    is_hollow = not any(values[at][at] for at in range(len(rows)))
    return is_hollow and values == [list(cells) for cells in zip(*values, strict=True)]


def _refuse_near_labels(matrix: Matrix) -> None:
    """A row and a column whose labels differ only in case or punctuation are likely one vertex."""
    k, matched = len(matrix.rows), set(matrix.columns)
    lone = {word(label): label for label in matrix.names[k:] if word(label)}
    for at, row in enumerate(matrix.rows):
        if at not in matched and (twin := lone.get(word(matrix.names[at]))):
            raise _fault(
                f"line {row.line} has the label {brief(matrix.names[at])}, and a column has "
                f"{brief(twin)}",
                f"spell them alike, {_if_different()}",
            )


def _if_different() -> str:
    return f"or give {setting('format', 'adjacency')} if they are different vertices"


def _fault(fault: str, remedy: str = "mend or delete it") -> PMIValueError:
    return PMIValueError(f"it seems to be a matrix, but {fault}; {remedy}")

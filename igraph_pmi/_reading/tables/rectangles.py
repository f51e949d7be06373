"""Labelled matrices whose rows and columns have different labels, as food webs have."""

import re

from igraph_pmi._reading.tables.cells import Matrix, entry
from igraph_pmi._reading.tables.columns import (
    LINK_ID,
    QUANTITY,
    is_heading,
    named_ends,
    numbered_stem,
    paired_ends,
    word,
)
from igraph_pmi._reading.tables.labels import spelling
from igraph_pmi._reading.tables.pairs import Pair, serial_prefix
from igraph_pmi._reading.tables.samples import column, has_fractions, usual_width
from igraph_pmi._reading.tables.table import Row, is_number
from igraph_pmi._support.errors import PMIValueError, brief
from igraph_pmi._support.spelling import setting

_TOTALS = ("total", "totals", "sum", "grandtotal", "rowsum", "colsum", "abundance")


def is_rectangle(head: list[str], body: list[Row], *, certain: bool) -> bool:
    """Whether these first rows are a matrix with labels. Raises where they may as well be edges."""
    labels, names = _column_labels(head, body), column(body, 0)
    values = [entry(cell) for row in body for cell in row.cells[1:]]
    if not (body and labels and all(labels) and all(names)):
        return False
    if max(len(row.cells) for row in body) > len(labels) + 1:
        return False
    if certain:
        return not any(map(is_number, [head[0], *names])) or head[0] == "" or _is_pivot(head, names)
    if is_number(head[0]):
        return False
    cornerless = len(labels) == len(head) or head[0] == ""
    shared = not {*map(as_in_r, names)}.isdisjoint(map(as_in_r, labels))
    numbered = any(map(is_number, names))
    if named_ends(head) or any(QUANTITY.fullmatch(word(label)) for label in labels):
        return shared and cornerless and len(labels) > 3
    # The second ends of edges would be a whole column of words.
    mostly_numbers = 2 * [*map(entry, column(body, 1))].count(None) < len(body)
    if shared and not numbered and len(labels) > 1 and None in values:  # a slip in a matrix
        return head[0] == "" or (mostly_numbers and not any(map(is_number, labels)))
    if 10 * values.count(None) > len(values) or (len(labels) < 2 and head[0]):
        return False
    binary = set(values) <= {0, 1}
    if (numbered_stem(head) or paired_ends(head)) and not (shared or (binary and len(labels) > 2)):
        return False
    size = len(body) * len(labels)
    sparse = 4 * (size - len(values) + values.count(0)) >= size
    if numbered:  # an index, or the first ends of edges; pandas numbers its columns from 0
        ids = all(map(is_number, labels)) and labels[0] != "0"
        if _is_pivot(head, names) and (sparse or binary):
            return True
        return cornerless and (ids or (len(labels) > 2 and binary) or (len(labels) > 3 and sparse))
    if cornerless and len(labels) > 1:  # unless e1, e2 and so on index a table of edges
        ends = Pair(column(body, 1), column(body, 2))
        return binary or serial_prefix(names) is None or not (ends.like_edges and ends.sound)
    if cornerless:
        return not is_number(labels[0])
    if len(set(names)) < len(names) or any(map(is_number, labels)):  # edges, or the first of them
        return False
    return shared or _has_values_of_a_matrix(head, body, binary=binary, sparse=sparse)


def _is_pivot(head: list[str], names: list[str]) -> bool:
    """Numbered rows and columns, with a word such as "source" in the corner."""
    numbered = all(map(str.isdecimal, [*head[1:], *names])) and not is_number(head[0])
    return numbered and len(head) > 3 and len({*names}) == len(names)


def _has_values_of_a_matrix(
    head: list[str], body: list[Row], *, binary: bool, sparse: bool
) -> bool:
    """Words, then numbers, under a full header: the first numbers could be vertices instead."""
    if binary and not any(map(is_heading, head[1:])):
        return True
    if len(body) < 2 or word(head[0]) == "id" or LINK_ID.fullmatch(word(head[0])):
        return False
    unlike_vertices = len(head) > 4 or has_fractions(column(body, 1))
    if unlike_vertices and sparse:
        return True
    zeros = [0 in map(entry, column(body, at)) for at in range(1, len(head))]
    if unlike_vertices or (zeros[0] and sum(zeros) > 1 and sparse):
        raise PMIValueError(
            "it seems to be a table of numbers with labelled rows; give "
            f"{setting('format', 'adjacency')} if it is a matrix of links from rows to columns, or "
            f"{setting('columns')} if two of its columns are edges"
        )
    return False


def _column_labels(head: list[str], body: list[Row]) -> list[str]:
    """R leaves out the corner."""
    return head if head[0] and usual_width(body) == len(head) + 1 else head[1:]


def as_in_r(label: str) -> str:
    """R turns a column's label into a name such as X1 or Esox.lucius."""
    name = re.sub(r"[^\w.]", ".", spelling(label))
    return name if name[:1].isalpha() else f"X{name}"


def rectangle(head: list[str], body: list[Row], *, certain: bool, padded: bool) -> Matrix:
    labels, names = _column_labels(head, body), column(body, 0)
    inner = [Row(row.line, row.cells[1:]) for row in body]
    # Where the others spell out their zeros, a row with no cells is a note.
    padded &= "0" not in body[0].cells[1:] or all(row.cells for row in inner)
    for row, name in zip(inner, names, strict=True):
        if "\n" in name:
            raise _fault(f"the label {brief(name)} runs over lines")
        if (
            not name
            or len(row.cells) > len(labels)
            or (len(row.cells) < len(labels) and not padded)
        ):
            raise _fault(f"line {row.line} does not have a label and {len(labels)} cells")
    for side in (labels, names):
        seen: set[str] = set()
        for label in map(spelling, side):
            if label in seen:
                raise _fault(f"the label {brief(label)} stands twice on one side")
            seen.add(label)
        if word(side[-1]) in _TOTALS:
            raise _fault(f"{brief(side[-1])} is no vertex")
    place = {as_in_r(name): at for at, name in enumerate(names)}
    place |= {spelling(name): at for at, name in enumerate(names)}
    new = [label for label in labels if spelling(label) not in place]
    place |= {spelling(label): at for at, label in enumerate(new, len(names))}
    matrix = Matrix([*names, *new], [place[spelling(label)] for label in labels], inner, 2)
    if len(names) == len(labels) == len(new):
        return _with_one_side_numbered(matrix, certain=certain)
    if not certain:
        _check_near_labels(matrix)
    return matrix


def _with_one_side_numbered(matrix: Matrix, *, certain: bool) -> Matrix:
    """In a square with no label on both sides, one side may merely count the other."""
    k = len(matrix.rows)
    names, labels = matrix.names[:k], matrix.names[k:]
    prefix = labels[0].removesuffix(names[0])
    prefixed = labels == [prefix + name for name in names]
    for kept, other, prefixes in ((names, labels, ("", "V", "X")), (labels, names, ("",))):
        counted = ([f"{p}{at + first}" for at in range(k)] for p in prefixes for first in (0, 1))
        if prefixed or other in counted:
            return Matrix(kept, list(range(k)), matrix.rows, 1)
    if not certain:
        _check_near_labels(matrix)
        values = [[entry(cell) for cell in (*row.cells, *[""] * k)][:k] for row in matrix.rows]
        hollow = not any(values[at][at] for at in range(k))
        if k > 2 and hollow and values == [list(cells) for cells in zip(*values, strict=True)]:
            raise _fault(
                "it is symmetric, and its columns have other labels than its rows",
                "label them alike",
            )
    return matrix


def _check_near_labels(matrix: Matrix) -> None:
    """A row and a column whose labels differ only in case or punctuation are likely one vertex."""
    k, matched = len(matrix.rows), set(matrix.columns)
    lone = {word(label): label for label in matrix.names[k:] if word(label)}
    for at, row in enumerate(matrix.rows):
        if at not in matched and (twin := lone.get(word(matrix.names[at]))):
            raise _fault(
                f"line {row.line} has the label {brief(matrix.names[at])}, and a column has "
                f"{brief(twin)}",
                "spell them alike",
            )


def _fault(fault: str, remedy: str = "") -> PMIValueError:
    if remedy:
        remedy += f", or give {setting('format', 'adjacency')} if they are different vertices"
    return PMIValueError(f"it seems to be a matrix, but {fault}; {remedy or 'mend or delete it'}")

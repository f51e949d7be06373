"""Results as tables, for pandas and for spreadsheets."""

import csv
import io
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from igraph_pmi._support.errors import PMIImportError

if TYPE_CHECKING:
    import pandas

# Columns by name, with `None` for an empty cell. Rows are told apart by a column "vertex", or by
# "source" and "target".
Table = dict[str, Sequence[Any]]

_FORMULA_STARTS = ("=", "+", "-", "@")


class Positions(list[Any]):
    """A column of vertices, or of other numbers that count from 0 in Python and from 1 in R."""


def to_frame(table: Table) -> "pandas.DataFrame":
    try:
        import pandas
    except ImportError as error:
        raise PMIImportError(
            'tables need pandas; run "pip install pandas", or install the extra [pandas]'
        ) from error
    return pandas.DataFrame(
        {name: pandas.Series(column, dtype=_dtype(column)) for name, column in table.items()}
    )


def _dtype(column: Sequence[Any]) -> str | None:
    """Integers with gaps must not become floats, which can index nothing."""
    kinds = set(map(type, column))
    if type(None) not in kinds:
        return None if kinds else "object"
    kinds.discard(type(None))
    if kinds == {bool}:
        return "boolean"
    if not kinds or not all(issubclass(kind, int) for kind in kinds):
        return None if kinds in ({float}, {str}) else "object"
    return "Int64" if all(abs(cell or 0) < 2**63 for cell in column) else "object"


def to_csv(table: Table) -> bytes:
    out = io.StringIO()
    writer = csv.writer(out, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(table)
    writer.writerows(map(_inert, row) for row in zip(*table.values(), strict=True))
    text = out.getvalue()
    # Excel takes a file for UTF-8 only if it starts with a byte-order mark.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "backslashreplace")


def _inert(cell: object) -> object:
    """An apostrophe keeps a spreadsheet from running a label as a formula."""
    is_formula = isinstance(cell, str) and cell.lstrip().startswith(_FORMULA_STARTS)
    return f"'{cell}" if is_formula else cell

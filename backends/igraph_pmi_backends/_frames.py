"""A pandas DataFrame as an adjacency matrix on its labels."""

import reprlib
from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_pmi_backends._refusals import InputTypeError, InputValueError

_IF_EDGES = (
    "if it lists edges, convert it with "
    "igraph.Graph.TupleList(df[[source, target]].values.tolist(), directed=...)"
)


def labelled_matrix(frame: Any) -> tuple[NDArray[Any], list[Hashable]]:
    """A square matrix, and its vertices: the rows' labels, then those that only columns have."""
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    for label, dtype in frame.dtypes.items():
        if dtype.kind not in "biuf":
            raise InputTypeError(
                f"a DataFrame is read as an adjacency matrix, but its column {label!r} holds "
                f"{dtype}; {_IF_EDGES}, and if that column labels the rows, use df.set_index"
            )
    if set(rows).isdisjoint(columns):  # read_csv makes numbers of the index, but not of the header
        by_text = {str(label): label for label in rows}
        columns = [by_text.get(str(label), label) for label in columns]
    _require_vertices(rows, columns)
    plain = all(isinstance(dtype, np.dtype) for dtype in frame.dtypes)
    values = frame.to_numpy() if plain else frame.to_numpy(float, na_value=np.nan)
    values = values.astype(float) if values.dtype == object else values
    if rows == columns:
        return values, rows
    position = {label: at for at, label in enumerate(dict.fromkeys(rows + columns))}
    matrix = np.zeros((len(position),) * 2, values.dtype)
    matrix[: len(rows), [position[label] for label in columns]] = values
    return matrix, list(position)


def _require_vertices(rows: list[Hashable], columns: list[Hashable]) -> None:
    """Refuse labels that give no evidence of being vertices. Any table has some."""
    counted = any(labels == list(range(len(labels))) for labels in (rows, columns))
    if set(rows) != set(columns) and (counted or set(rows).isdisjoint(columns)):
        raise InputValueError(
            f"a DataFrame is read as an adjacency matrix, but its rows are {reprlib.repr(rows)} "
            f"and its columns {reprlib.repr(columns)}; {_IF_EDGES}, and if it is a matrix, "
            "label both with the same vertices"
        )
    for side, labels in (("rows", rows), ("columns", columns)):
        if len(set(labels)) < len(labels):
            last = {label: at for at, label in enumerate(labels)}
            repeated = next(label for at, label in enumerate(labels) if last[label] != at)
            raise InputValueError(
                f"several {side} of the adjacency matrix are labelled {repeated!r}; "
                "give each vertex a label of its own"
            )

"""Finding the network among the arrays of a numpy or MATLAB file."""

import re
from typing import Any

import igraph
import numpy as np

from igraph_pmi._reading.graphs import as_label, claimed_vertices, numbered
from igraph_pmi._reading.libraries import parsing
from igraph_pmi._reading.matrices import from_entries
from igraph_pmi._reading.options import spelled
from igraph_pmi._reading.sniffing.ends import chosen_ends, implied_headings
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.tables import edge_list
from igraph_pmi._reading.tables.rows import Layout
from igraph_pmi._support.errors import PMIValueError, brief

_MOST_LAYERS = 100_000
_LABELS = re.compile(r"(?i)(.*[._])?(node|vertex)?(names?|labels?|nodes)")
_PLACES = re.compile(r"(?i)(.*[._])?(xyz?|pos|positions|coords?|coordinates|coor)")


def read_arrays(source: Source, arrays: dict[str, Any], first: int) -> igraph.Graph:
    """Arrays are dense or scipy's. Vertices without labels are numbered from `first`."""
    numeric = {name: array for name, array in arrays.items() if array.dtype.kind in "biufc"}
    squares = {
        label: matrix for name, array in numeric.items() for label, matrix in _squares(name, array)
    }
    tables = {
        name: array
        for name, array in numeric.items()
        if isinstance(array, np.ndarray) and array.ndim == 2 and min(array.shape) > 1
    }
    as_edges = source.columns is not None or source.format == "edgelist"
    if not (as_edges or source.part in tables or len(tables) == 1):
        tables = {name: array for name, array in tables.items() if 2 in array.shape}
    is_table = as_edges or not squares or (source.part in tables and source.part not in squares)
    offered = tables if is_table else squares
    if not offered:
        held = ", ".join(f"{name} {array.shape}".strip() for name, array in arrays.items())
        raise PMIValueError(
            f"it holds no square matrix of numbers, only {brief(held or 'other objects')}; save "
            "the adjacency matrix, or two columns of edges"
        )
    chosen = list(offered.values())[source.choose_part(list(offered), "matrices")]
    if is_table:
        return _edge_table(source, chosen, as_edges)
    return _square(source, chosen, arrays, first)


def _squares(name: str, array: Any) -> list[tuple[str, Any]]:
    """The array if it is square, or the layers of a stack of squares."""
    shape = array.shape
    if len(shape) == 2 and shape[0] == shape[1] > 1:
        return [(name, array)]
    if len(shape) != 3 or shape[1] < 2 or shape[1] not in (shape[0], shape[2]):
        return []
    layers = array if shape[1] == shape[2] else np.moveaxis(array, 2, 0)
    if len(layers) > _MOST_LAYERS:
        return []
    return [(f"{name}[{at}]" if name else str(at), layer) for at, layer in enumerate(layers)]


def _square(source: Source, matrix: Any, arrays: dict[str, Any], first: int) -> igraph.Graph:
    n = claimed_vertices(matrix.shape[0], "the matrix")
    if isinstance(matrix, np.ndarray):
        rows, columns = np.nonzero(matrix)
        values = matrix[rows, columns]
    else:
        with parsing("a sparse matrix"):
            if hasattr(matrix, "check_format"):  # scipy's own loops trust the indices
                matrix.check_format(full_check=True)
                if (matrix.indptr[1:] < matrix.indptr[:-1]).any():  # unchecked if it ends in 0
                    raise ValueError("its index pointers fall")
            entries = matrix.tocoo()
        rows, columns, values = entries.row, entries.col, entries.data
    dense = {name: array for name, array in arrays.items() if isinstance(array, np.ndarray)}
    names = numbered(n, first)
    for name, array in dense.items():
        if _LABELS.fullmatch(name) and array.dtype.kind == "U" and array.size == n:
            with parsing("an array of labels"):
                labels = list(map(as_label, array.ravel().tolist()))
            names = labels if len(set(labels) - {""}) == n else names
    graph = from_entries(names, rows, columns, values, source.directed)
    for name, array in dense.items():
        has_points = array.shape in ((n, 2), (n, 3)) and array.dtype.kind in "iuf"
        if has_points and _PLACES.fullmatch(name):
            graph.vs["x"], graph.vs["y"] = array.T[:2].astype(float).tolist()
    return graph


def _edge_table(source: Source, array: Any, certain: bool) -> igraph.Graph:
    """Two columns of whole numbers are edges, and so are two rows, as in PyTorch Geometric."""
    pairs = array.T if len(array) == 2 and array.shape[1] > 3 and not source.columns else array
    whole = array.dtype.kind in "iuf" and (array == np.floor(array)).all() and (array >= 0).all()
    if not (certain or (whole and pairs.shape[1] == 2 and pairs.max() > 1)):
        raise PMIValueError(
            f"its array has {len(array):,} rows of {array.shape[1]:,} numbers, and so is no "
            f"adjacency matrix; if each row is an edge, give {spelled('columns', (0, 1))}"
        )
    text = "".join("\t".join(map(as_label, row)) + "\n" for row in pairs.tolist())
    table = source.holding(text)
    ends, _ = chosen_ends(table, [], False, trust_usual=True) if source.columns else ((0, 1), [])
    return edge_list.read(
        table, Layout(ends, [], False, implied_headings(table.table.sample(), ends))
    )

"""The backend for adjacency matrices: numpy arrays, and scipy's sparse arrays and matrices.

A non-zero A[i, j] off the diagonal is an edge i→j, and a symmetric matrix is undirected.
"""

import sys
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from igraph_pmi import Adapter, hookimpl
from igraph_pmi._support.errors import PMITypeError, PMIValueError


@hookimpl
def pmi_adapter(graph: Any) -> Adapter | None:
    sparse = sys.modules.get("scipy.sparse")
    if not (isinstance(graph, np.ndarray) or (sparse and sparse.issparse(graph))):
        return None
    if graph.ndim != 2 or graph.shape[0] != graph.shape[1]:
        raise PMIValueError(
            f"an adjacency matrix must be square, but this has shape {graph.shape}; "
            "longest_pmi takes a matrix of distances"
        )
    if graph.dtype.kind not in "biuf":
        raise PMITypeError(f"an adjacency matrix must hold real numbers, not {graph.dtype}")
    return _MatrixAdapter(graph)


class _MatrixAdapter(Adapter):
    """Edges are listed row by row; those of a symmetric matrix from its upper triangle.

    Testing for symmetry costs as much as several searches, and distances do without it.
    """

    def __init__(self, matrix: Any) -> None:
        self.vertices = range(matrix.shape[0])
        if isinstance(matrix, np.ndarray):
            self._matrix: Any = np.asarray(np.ma.filled(matrix, 0))
            self._tails, self._heads = np.nonzero(self._matrix)
            self._values = self._matrix[self._tails, self._heads]
        else:
            self._matrix = matrix = matrix.tocsr(copy=True)
            matrix.sum_duplicates()
            matrix.eliminate_zeros()
            rows = np.arange(matrix.shape[0], dtype=np.int32)
            self._tails, self._heads = np.repeat(rows, np.diff(matrix.indptr)), matrix.indices
            self._values = matrix.data

    @cached_property
    def directed(self) -> bool:  # type: ignore[override]
        return bool((self._matrix != self._matrix.T).sum())

    @cached_property
    def _is_edge(self) -> NDArray[Any]:
        return (np.not_equal if self.directed else np.less)(self._tails, self._heads)

    def arcs(self) -> ArrayLike:
        return np.column_stack((self._tails[self._is_edge], self._heads[self._is_edge]))

    def weights(self, name: str) -> NDArray[Any] | None:
        return self._values[self._is_edge] if name == "weight" else None

    def _surely_positive(self) -> bool:
        return bool((self._values > 0).all())

    def _influences(self) -> tuple[NDArray[Any], NDArray[Any], bool]:
        return self._tails, self._heads, False

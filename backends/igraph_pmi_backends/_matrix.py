"""The backend for adjacency matrices and Laplacians, of numpy, scipy.sparse and pandas.

A non-zero A[i, j] off the diagonal is an edge i→j, and a symmetric matrix is undirected.
"""

import sys
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from igraph_pmi import Adapter, hookimpl
from igraph_pmi_backends._frames import labelled_matrix
from igraph_pmi_backends._refusals import InputTypeError, InputValueError

# How far a Laplacian's sums may be from zero, as a share of the degree. It allows for float32.
_ROUNDING = 1e-5


@hookimpl
def pmi_adapter(graph: Any) -> Adapter | None:
    sparse, pandas = sys.modules.get("scipy.sparse"), sys.modules.get("pandas")
    if not (isinstance(graph, np.ndarray) or (sparse and sparse.issparse(graph))):
        is_frame = pandas and isinstance(graph, pandas.DataFrame)
        return _MatrixAdapter(*labelled_matrix(graph)) if is_frame else None
    if graph.ndim != 2 or graph.shape[0] != graph.shape[1]:
        remedy = "longest_pmi takes a matrix of distances"
        if graph.ndim == 2 and (2 in graph.shape or graph.shape[1] == 3):
            edges = "a[:, :2]" if graph.shape[1] in (2, 3) else "a.T"
            remedy = (
                f"convert a list of edges with igraph.Graph.TupleList({edges}.tolist(), "
                f"directed=...); {remedy}"
            )
        raise InputValueError(
            f"an adjacency matrix must be square, but this has shape {graph.shape}; {remedy}"
        )
    if graph.dtype.kind not in "biuf":
        raise InputTypeError(f"an adjacency matrix must hold real numbers, not {graph.dtype}")
    return _MatrixAdapter(graph, range(graph.shape[0]))


class _MatrixAdapter(Adapter):
    """Edges are listed row by row; those of a symmetric matrix from its upper triangle.

    Testing for symmetry costs as much as several searches, and distances do without it.
    """

    def __init__(self, matrix: Any, vertices: Sequence[Hashable]) -> None:
        self.vertices = vertices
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
        self._zero_sums = self._laplacian_sums()
        if self._zero_sums:
            self._values = abs(self._values)

    def _laplacian_sums(self) -> set[str]:
        """Whether "rows" or "columns" sum to zero, if all entries off the diagonal are negative."""
        negative = self._values < 0
        if not negative.any() or (negative == (self._tails == self._heads)).any():
            return set()
        if not np.isfinite(self._values).all():
            return set()
        values = self._values.astype(float)
        return {
            side
            for side, ends in (("rows", self._tails), ("columns", self._heads))
            if (abs(np.bincount(ends, values)) <= _ROUNDING * np.bincount(ends, abs(values))).all()
        }

    @cached_property
    def directed(self) -> bool:  # type: ignore[override]
        differences = (self._matrix != self._matrix.T).sum()
        # NaN differs from itself, but is no sign of direction on the diagonal or facing another.
        nan = np.isnan(self._values)
        ends = self._tails[nan].tolist(), self._heads[nan].tolist()
        facing = set(zip(*ends, strict=True)).intersection(zip(*ends[::-1], strict=True))
        return bool(differences > len(facing))

    @cached_property
    def _is_edge(self) -> NDArray[Any]:
        return (np.not_equal if self.directed else np.less)(self._tails, self._heads)

    def arcs(self) -> ArrayLike:
        return np.column_stack((self._tails[self._is_edge], self._heads[self._is_edge]))

    def weights(self, name: str) -> NDArray[Any] | None:
        return self._values[self._is_edge] if name == "weight" else None

    def matrix_entries(self) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
        return self._tails, self._heads, self._values

    def graph_caveats(self, mode: str) -> Iterator[str]:
        """In x' = Ax and in x' = -Lx, the entry [i, j] says that j influences i."""
        if mode != "out":
            return
        if "rows" in self._zero_sums and self.directed:
            yield (
                "this matrix is a directed Laplacian, and L[i, j] < 0 is read as i influencing j; "
                'give mode="in" if it is the L of x\' = -Lx, where j influences i, '
                'and otherwise give L.T with mode="in"'
            )
        elif (self._tails == self._heads)[self._values < 0].any() and self.directed:
            yield (
                "this matrix has negative entries on its diagonal, as a state matrix has, but "
                'A[i, j] is read as i influencing j; give mode="in" if it is the A of x\' = Ax, '
                'where j influences i, and otherwise give A.T with mode="in"'
            )

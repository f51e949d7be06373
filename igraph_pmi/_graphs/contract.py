"""Holding a backend to its contract. The kernels do not look whether an index is in range."""

from typing import Any

import numpy as np

from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import BackendError, PMIError, brief


class Blame:
    """Names the backend in what goes wrong within. Only its code, and checks of that, go within."""

    def __init__(self, backend: str) -> None:
        self.backend = backend

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if error is None:
            return
        if isinstance(error, BackendError):
            raise BackendError(f"backend {self.backend!r}: {error}") from None
        if isinstance(error, Exception) and not isinstance(error, PMIError | MemoryError | Warning):
            raise BackendError(f"backend {self.backend!r} failed: {error!r}") from error


def checked_arcs(given: Any, n: int) -> Array:
    arcs = np.asarray(given if isinstance(given, np.ndarray) else list(given))
    if not arcs.size:
        return np.empty((0, 2), np.int64)
    if arcs.shape[1:] != (2,) or arcs.dtype.kind not in "iu":
        raise BackendError(f"arcs() must give pairs of integers, not {brief(given)}")
    _require_positions("arcs", arcs, n)
    return arcs


def checked_entries(given: Any, n: int) -> tuple[Array, Array, Array]:
    rows, columns, values = map(np.asarray, given)
    if not (rows.ndim == 1 and rows.shape == columns.shape == values.shape):
        raise BackendError("matrix_entries() must give three flat arrays of one length")
    for ends in (rows, columns) if len(rows) else ():
        _require_positions("matrix_entries", ends, n)
    return rows, columns, values


def _require_positions(method: str, positions: Array, n: int) -> None:
    if positions.dtype.kind not in "iu" or positions.min() < 0 or positions.max() >= n:
        raise BackendError(f"{method}() must give positions from 0 to {n - 1}")


def checked_hops(given: Any, sources: list[int], n: int) -> Array:
    """A backend's distances as the solvers take them."""
    import igraph_pmi._solvers.hops as solver

    matrix = np.asarray(given, np.float64, order="C")
    if matrix.shape != (len(sources), n):
        raise BackendError(f"distances() has shape {matrix.shape}, not {(len(sources), n)}")
    hops = np.empty(matrix.shape, np.int32)
    if fault := solver.to_hops(matrix, np.array(sources, np.int64), hops):
        rule = {
            solver.SOURCE_NOT_ZERO: "put each leader at distance 0 from itself",
            solver.NOT_POSITIVE: "be positive for other vertices, inf if unreachable",
            solver.NOT_HOPS: "count hops, and be inf where there is no path",
        }[fault]
        raise BackendError(f"distances() must {rule}")
    return hops

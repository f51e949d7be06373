"""From the entries of a square matrix to its graph."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from igraph_pmi._reading.graphs import Reading, build
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import brief, warn
from igraph_pmi._support.spelling import setting

# How far a diagonal that was rounded for printing may fall short of the rest of its row.
_ROUNDING = 1e-3


def from_entries(
    names: Sequence[str], rows: Any, columns: Any, values: Any, directed: bool | None
) -> Reading:
    """An entry is an edge from its row to its column. A symmetric matrix is undirected."""
    n, values = len(names), np.asarray(values)
    values = values.astype(np.complex128 if values.dtype.kind == "c" else np.float64)
    places = np.asarray(rows, np.int64) * n + np.asarray(columns, np.int64)
    places, values = _added_up(places, values)
    tails, heads = np.divmod(places, max(n, 1))
    _warn_of_gaps(names, tails, heads, values)
    kept = np.isfinite(values) & (values != 0)
    tails, heads, values = tails[kept], heads[kept], values[kept]

    symmetric = _is_symmetric(tails * n + heads, heads * n + tails, values)
    if values.dtype.kind == "c":  # NaN is no positive weight either, and igraph can hold it
        values = np.where(values.imag == 0, values.real, np.nan)
    if _is_laplacian(n, tails, heads, values):
        values = np.abs(values)
        way = f", from its row to its column (if the column acts on the row, give {_reverse()})"
        warn(
            "the matrix is read as a Laplacian: each negative entry is an edge with that weight "
            f"made positive{'' if symmetric or directed is False else way}"
        )
    if symmetric and not directed:
        tails, heads, values = (column[tails <= heads] for column in (tails, heads, values))
    one_way = not symmetric if directed is None else directed
    weights = {"weight": values.tolist()}
    return Reading(build(names, tails.tolist(), heads.tolist(), weights, one_way))


def _reverse() -> str:
    return f"the bounds {setting('mode', 'in')}"


def _added_up(places: Array, values: Array) -> tuple[Array, Array]:
    """Each place once, where it first stands."""
    if np.diff(np.sort(places)).all():
        return places, values
    distinct, first, which = np.unique(places, return_index=True, return_inverse=True)
    sums = np.zeros(len(distinct), values.dtype)
    with np.errstate(all="ignore"):
        np.add.at(sums, which, values)
    return distinct[np.argsort(first)], sums[np.argsort(first)]


def _warn_of_gaps(names: Sequence[str], tails: Array, heads: Array, values: Array) -> None:
    gaps = np.flatnonzero(~np.isfinite(values) & (tails != heads))
    if len(gaps):
        at = gaps[0]
        warn(
            f"{len(gaps):,} of the matrix's entries are infinite or NaN, such as {values[at]} at "
            f"({brief(names[tails[at]])}, {brief(names[heads[at]])}); they are no positive "
            "weights, and are read as no edge"
        )


def _is_symmetric(places: Array, mirrored: Array, values: Array) -> bool:
    one, other = np.argsort(places), np.argsort(mirrored)
    return np.array_equal(places[one], mirrored[other]) and any(
        np.array_equal(values[one], image) for image in (values[other], values[other].conj())
    )


def _is_laplacian(n: int, tails: Array, heads: Array, values: Array) -> bool:
    """Negative off the diagonal, which outweighs the rest of each row, or of each column."""
    off = tails != heads
    if not off.any() or not (values[off] < 0).all() or not (values[~off] > 0).all():
        return False
    with np.errstate(all="ignore"):
        lenient = np.where(off, values * (1 - _ROUNDING), values)
    return any((np.bincount(ends, lenient, n) >= 0).all() for ends in (tails, heads))

"""From the entries of a square matrix to its graph."""

from collections.abc import Iterator, Sequence
from typing import Any

import igraph
import numpy as np
from numpy.typing import ArrayLike

from igraph_pmi._reading.direction import offer
from igraph_pmi._reading.graphs import build
from igraph_pmi._reading.notes import leave_out, warn
from igraph_pmi._reading.offers import Offer, Trust, choose
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import brief
from igraph_pmi._support.spelling import setting

ONE_TRIANGLE = "only one triangle is filled, as is often done for an undirected graph"
# One or two arcs lie in one triangle of a matrix as often as not.
_FEWEST_ARCS_OF_A_TRIANGLE = 3
# How far a diagonal that was rounded for printing may fall short of the rest of its row.
_ROUNDING = 1e-3


def from_entries(
    names: Sequence[str],
    rows: Any,
    columns: Any,
    values: Any,
    directed: bool | None,
    offers: Sequence[Offer] = (),
) -> igraph.Graph:
    """An entry is an edge from its row to its column.

    `offers` are what the file shows of the direction apart from its entries, if anything.
    """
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
    is_state = bool((values[tails == heads] < 0).any())
    one_way = choose("directed", directed, offers or _directions(tails, heads, symmetric, is_state))
    way = (
        "from its row to its column (if the column acts on the row, give the bounds "
        f"{setting('mode', 'in')})"
    )
    if _is_laplacian(n, tails, heads, values):
        values = np.abs(values)
        warn(
            "the matrix is read as a Laplacian: each negative entry is an edge with that weight "
            "made positive" + (f", {way}" if one_way and not symmetric else "")
        )
    elif one_way and not symmetric and is_state:
        warn(
            "the matrix has negative entries on its diagonal, as the A of x' = Ax has, but each "
            f"entry is read as an edge {way}"
        )
    if symmetric and not one_way:
        tails, heads, values = (column[tails <= heads] for column in (tails, heads, values))
    return build(names, tails, heads, {"weight": values.tolist()}, one_way)


def _directions(tails: Array, heads: Array, symmetric: bool, is_state: bool) -> Iterator[Offer]:
    if symmetric:
        yield offer(False, Trust.STATED, "the matrix is symmetric")
    elif arcs_in_one_triangle(tails, heads) and not is_state:
        yield offer(True, Trust.USUAL, "the matrix is not symmetric")
        yield offer(False, Trust.POSSIBLE, ONE_TRIANGLE)
    else:
        yield offer(True, Trust.STATED, "the matrix is not symmetric")


def arcs_in_one_triangle(tails: ArrayLike, heads: ArrayLike) -> int:
    """How many arcs there are, if they all lie on one side of the diagonal; otherwise 0."""
    fewer, more = sorted(int(side(tails, heads).sum()) for side in (np.less, np.greater))
    return more if not fewer and more >= _FEWEST_ARCS_OF_A_TRIANGLE else 0


def _added_up(places: Array, values: Array) -> tuple[Array, Array]:
    """Add up the values that share a place. The places keep the order of their first mention."""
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
        leave_out(f"the entries that are infinite or NaN, {len(gaps):,} in all")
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
    """Whether all is negative off the diagonal, and no row's (or no column's) sum is negative."""
    off = tails != heads
    if not off.any() or not (values[off] < 0).all() or not (values[~off] > 0).all():
        return False
    with np.errstate(all="ignore"):
        lenient = np.where(off, values * (1 - _ROUNDING), values)
    return any((np.bincount(ends, lenient, n) >= 0).all() for ends in (tails, heads))

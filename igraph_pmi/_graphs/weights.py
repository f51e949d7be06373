"""Finding the edge weights that the bounds do not cover."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import warn


def are_links(values: Array) -> Array:
    """Which of the values are positive and finite."""
    return (values > 0) & (values < np.inf)


def as_floats(weights: Sequence[Any] | Array) -> Array:
    """One number an edge. What is no number at all, such as a text, counts as positive."""
    try:
        values = np.asarray(weights, np.float64)
        if values.ndim == 1:
            return values
    except (TypeError, ValueError, OverflowError):
        pass
    return np.array([_sign(weight) for weight in weights])


def _sign(weight: Any) -> float:
    if isinstance(weight, complex):
        return math.nan if weight.imag else weight.real
    try:
        return float(weight)
    except (TypeError, ValueError):
        return 1.0
    except OverflowError:
        return float(weight > 0)


def odd_edges(weights: Sequence[Any] | Array, values: Array) -> list[int]:
    """The edges whose weight is no positive link. `None` is no weight at all."""
    odd = (~are_links(values)).nonzero()[0].tolist()
    return [edge for edge in odd if weights[edge] is not None]


def complain(
    weights: Sequence[Any] | Array,
    values: Array,
    odd: list[int],
    arcs: Array,
    describe: Callable[[int], str],
) -> None:
    """Warn of the `odd` edges, but for loops, which have no effect whatever they weigh."""
    joins_two = arcs[:, 0] != arcs[:, 1]
    odd = np.compress(joins_two[odd], odd).tolist()
    if not odd:
        return
    infinite = "infinite, " if (values[odd] == np.inf).any() else ""
    remedy = "delete the edges that are no links (in a matrix, set them to 0)"
    if not values[odd].any():  # pandapower's weights are lengths, and a transformer has none
        remedy = (
            "each of these counts as a link of some positive strength. That is right if the "
            "weights are lengths, resistances or scores, and wrong if a zero means no link"
        )
    elif (values[joins_two] < 0).all():
        remedy = "negate them if they are all links, as those of a Laplacian are"
    warn(
        f"{len(odd)} edge weights are {infinite}zero, negative or NaN, such as {weights[odd[0]]} "
        f"on {describe(odd[0])}; the bounds are guaranteed for positive weights only, so {remedy}"
    )

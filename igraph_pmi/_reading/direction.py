"""Settling whether the edges have a direction."""

from collections.abc import Iterable, Iterator, Sequence

import igraph
import numpy as np
from numpy.typing import ArrayLike

from igraph_pmi._reading.notes import NOT_SAID, current, warn
from igraph_pmi._reading.offers import Offer, Trust, choose, stated
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.spelling import counted, setting


def offer(directed: bool, trust: Trust, reason: str = "") -> Offer:
    effect = f"the edges are read as {'directed' if directed else 'undirected'}"
    return Offer(directed, trust, reason, effect)


def choose_direction(
    given: bool | None,
    offers: Iterable[Offer],
    tails: ArrayLike,
    heads: ArrayLike,
    weights: Sequence[object] = (),
) -> bool:
    """Choose among the `offers` of what the file says. If there are none, look at the edges."""
    if given is not None:
        return given
    return bool(choose("directed", None, list(offers) or _shown_by_edges(tails, heads, weights)))


def overridden(graph: igraph.Graph, given: bool | None, reason: str) -> igraph.Graph:
    """The graph of a file that states its direction, changed if the user wants the other."""
    if stated("directed", given, graph.is_directed(), reason) != graph.is_directed():
        if given:
            graph.to_directed("mutual")
        else:
            graph.to_undirected("each")
    return graph


def _shown_by_edges(
    tails: ArrayLike, heads: ArrayLike, weights: Sequence[object]
) -> Iterator[Offer]:
    pairs, mirrored = reversed_pairs(tails, heads, weights)
    if mirrored:
        yield offer(False, Trust.CLEAR, "every edge is listed both ways")
        return
    hint = ""
    if pairs:
        hint = (
            f", but it looks directed: it lists {counted(pairs, 'pair')} in both orders, and the "
            "rest in only one or with unequal weights"
        )
    warn(
        f"{current().file} {NOT_SAID}, so it is read as undirected{hint}; the wrong choice gives "
        "false bounds, so give "
        f"{setting('directed', True)} or {setting('directed', False)}"
    )
    yield offer(False, Trust.USUAL, f"it {NOT_SAID}{hint}")


def reversed_pairs(
    tails: ArrayLike, heads: ArrayLike, weights: Sequence[object] = ()
) -> tuple[int, bool]:
    """How many pairs appear in both orders, and whether all do, with the same weights."""
    u, v = np.asarray(tails, np.int64), np.asarray(heads, np.int64)
    forward, backward = _distinct((u << 32 | v)[u < v]), _distinct((v << 32 | u)[u > v])
    both = len(forward) + len(backward) - len(_distinct(np.concatenate([forward, backward])))
    mirrored = both == len(forward) == len(backward)
    if mirrored and len(weights):
        values = np.nan_to_num(np.array(weights, np.float64))
        one, other = np.lexsort((values, u << 32 | v)), np.lexsort((values, v << 32 | u))
        rows, mirror = (_distinct_rows(u, v, values, one), _distinct_rows(v, u, values, other))
        mirrored = np.array_equal(rows, mirror)
    return both, mirrored


def _distinct(keys: Array) -> Array:
    keys = np.sort(keys)  # several times quicker than np.unique
    return np.compress(np.diff(keys, prepend=-1), keys)


def _distinct_rows(tails: Array, heads: Array, values: Array, order: Array) -> Array:
    rows = np.column_stack([tails, heads, values])[order]
    return np.compress(np.append(True, (rows[1:] != rows[:-1]).any(axis=1)), rows, axis=0)

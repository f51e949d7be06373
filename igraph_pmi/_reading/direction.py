"""What edges show of their direction, where the file does not state it."""

from collections.abc import Sequence

import igraph
import numpy as np

from igraph_pmi._reading.graphs import Reading
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.spelling import counted, setting


def reversed_pairs(
    tails: Sequence[int], heads: Sequence[int], weights: Sequence[object] = ()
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


def unstated(
    graph: igraph.Graph, tails: Sequence[int], heads: Sequence[int], weights: Sequence[object] = ()
) -> Reading:
    """An undirected graph whose file does not say so, but may show it by listing both ways."""
    both, mirrored = reversed_pairs(tails, heads, weights)
    return Reading(graph) if mirrored else Reading(graph, True, both)


def assumption(reading: Reading) -> str:
    """The warning for a direction that was assumed."""
    hint = ""
    if pairs := reading.reversed_pairs:
        hint = (
            f", but it looks directed: it lists {counted(pairs, 'pair')} in both orders, and the "
            "rest in only one or with unequal weights"
        )
    return (
        f"does not say whether its edges have a direction, so it is read as undirected{hint}; "
        f"the wrong choice gives false bounds, so give {setting('directed', True)} or "
        f"{setting('directed', False)}"
    )

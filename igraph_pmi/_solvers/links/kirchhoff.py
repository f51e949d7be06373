"""Greedy descent of the Kirchhoff index, the sum of the effective resistances between all pairs.

With P the pseudoinverse of the Laplacian, the index of a connected graph is n tr P. An edge of
incidence vector b lowers it by n |Pb|² / (1 + b'Pb), and changes P by a term of rank one.
"""

import math
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.links.laplacian import Laplacian
from igraph_pmi._support.arrays import UNREACHABLE, Array
from igraph_pmi._support.limits import Clock

# Gains this close are a tie, which the first pair wins, so that rounding decides nothing.
_TIE = 1e-7
_CHUNK = 1 << 16


class Descent(NamedTuple):
    """The pairs taken, in order, and the index before the first and after each."""

    taken: list[int]
    indices: list[float]


def bytes_needed(n: int, pairs: int) -> int:
    """A dense graph takes five matrices at once."""
    return 40 * n * n + 48 * pairs


def descend(graph: Digraph, edges: Array, pairs: Array, k: int, clock: Clock) -> Descent:
    """Take `k` of the `pairs`, or all. Each of the graph's `edges` is a unit resistor.

    The index is infinite while there are several components, so joining those comes first.
    """
    parts = _components(graph)
    laplacian = Laplacian(edges, parts)
    inverse = laplacian.solve(np.eye(graph.n))
    descent, k = Descent([], [_index(float(inverse.trace()), parts)]), min(k, len(pairs))
    while len(descent.taken) < k and (best := _best_join(inverse, parts, pairs)) is not None:
        _join(inverse, parts, *pairs[best])
        descent.taken.append(best)
        descent.indices.append(_index(float(inverse.trace()), parts))
    if len(descent.taken) < k:
        if descent.taken:
            laplacian = Laplacian(np.concatenate((edges, pairs[descent.taken])), parts)
        square = _across(laplacian.solve(inverse.copy()), *pairs.T)
        _lower(inverse, square, parts, pairs, k, descent, clock)
    return descent


def _index(trace: float, parts: Array) -> float:
    return math.inf if parts.any() else float(f"{len(parts) * trace:.12g}")


def _first_best(gains: Array) -> int:
    best = gains.max()
    return int(np.argmax(gains >= best - _TIE * abs(best)))


def _components(graph: Digraph) -> Array:
    """The first vertex of each vertex's component."""
    parts = np.full(graph.n, -1)
    for vertex in range(graph.n):
        if parts[vertex] < 0:
            parts[graph.distances(np.array([vertex]))[0] < UNREACHABLE] = vertex
    return parts


def _best_join(inverse: Array, parts: Array, pairs: Array) -> int | None:
    """The pair that connects the most pairs of vertices, and those by the least resistance."""
    across = np.flatnonzero(parts[pairs[:, 0]] != parts[pairs[:, 1]]) if parts.any() else ()
    if not len(across):
        return None
    size, diagonal = np.bincount(parts)[parts], inverse.diagonal()
    to_own_part = size * diagonal + np.bincount(parts, diagonal)[parts]
    tails, heads = pairs[across].T
    connected = size[tails] * size[heads]
    cost = connected + size[heads] * to_own_part[tails] + size[tails] * to_own_part[heads]
    return int(across[_first_best(np.where(connected == connected.max(), -cost, -np.inf))])


def _join(inverse: Array, parts: Array, tail: int, head: int) -> None:
    """Ground both components at `tail`, to which the other adds one resistor, and centre again."""
    for end, resistor in ((tail, 0), (head, 1)):
        own = np.flatnonzero(parts == parts[end])
        column = inverse[own, end]
        inverse[np.ix_(own, own)] += inverse[end, end] + resistor - column - column[:, None]
    own = np.flatnonzero((parts == parts[tail]) | (parts == parts[head]))
    means = inverse[np.ix_(own, own)].mean(axis=0)
    inverse[np.ix_(own, own)] += means.mean() - means - means[:, None]
    parts[own] = own[0]


def _across(matrix: Array, tails: Array, heads: Array) -> Array:
    """b'Mb for each pair."""
    diagonal = matrix.diagonal().copy()
    return np.asarray(diagonal[tails] + diagonal[heads] - 2 * matrix[tails, heads])


def _lower(
    inverse: Array,
    square: Array,
    parts: Array,
    pairs: Array,
    k: int,
    descent: Descent,
    clock: Clock,
) -> None:
    """Go on within the components. `square` holds |Pb|² for each pair.

    P is `inverse` less the outer products of the rows of `past`.
    """
    n, (tails, heads) = len(parts), pairs.T
    resistance, size = _across(inverse, tails, heads), np.bincount(parts)[parts]
    gains = size[tails] * square / (1 + resistance)
    trace, past = float(inverse.trace()), np.empty((0, n))
    while len(descent.taken) < k:
        clock.show("choosing edges", len(descent.taken), k)
        gains[descent.taken] = -np.inf
        descent.taken.append(best := _first_best(gains))
        tail, head = pairs[best]
        change = inverse[tail] - inverse[head] - (past[:, tail] - past[:, head]) @ past
        change /= math.sqrt(1 + change[tail] - change[head])
        fall = float(change @ change)
        image = 2 * (inverse @ change - (past @ change) @ past) - fall * change
        trace, past = trace - fall, np.vstack((past, change))
        descent.indices.append(_index(trace, parts))
        if 8 * len(past) > n:
            inverse, past = inverse - past.T @ past, past[:0]
        for first in range(0, len(pairs), _CHUNK):
            some = slice(first, first + _CHUNK)
            drop = change[tails[some]] - change[heads[some]]
            resistance[some] -= drop * drop
            square[some] -= drop * (image[tails[some]] - image[heads[some]])
            gains[some] = size[tails[some]] * square[some] / (1 + resistance[some])

"""Lays out a connected graph so that distances on the page follow hop counts.

Pivot multidimensional scaling gives a start. Kamada and Kawai's method refines it for a small
graph, and sparse stress minimisation for a large one.
"""

import igraph
import numpy as np

from igraph_pmi._support.arrays import Array

_MOST_FOR_ALL_PAIRS = 400
_SIBLINGS = 4
_ROUNDS = 120
_MOMENTUM = 0.8


def connected_places(graph: igraph.Graph) -> Array:
    """Places as complex numbers x + iy, with edges about 1 long. `graph` is simple."""
    n = graph.vcount()
    if n < 3:
        return np.arange(n, dtype=complex)
    edges = np.array(graph.get_edgelist())
    pivots, hops = _pivots(graph, min(n, int(np.clip(600_000 // n, 20, 150))))
    # The jitter parts vertices with equal distances. igraph's own would use up the user's seed.
    jitter = np.random.RandomState(0).normal(0, 0.2, (n, 2)) @ (1, 1j)
    z = _unit_edges(_classical_scaling(hops), edges) + jitter
    if n <= _MOST_FOR_ALL_PAIRS:
        seed = z * np.sqrt(n) / np.abs(z).max() / 2
        layout = graph.layout_kamada_kawai(seed=np.column_stack((seed.real, seed.imag)).tolist())
        z = np.array(layout.coords) @ (1, 1j)
    else:
        z = _relaxed(z, pivots, hops, edges)
    return _turned(_unit_edges(z, edges))


def _turned(z: Array) -> Array:
    """The layout, rotated to fit best on a page that is wider than it is high."""
    turns = z * np.exp(1j * np.radians(np.arange(0, 180, 2)))[:, None]
    across, down = np.ptp(turns.real, axis=1), np.ptp(turns.imag, axis=1)
    return np.asarray(turns[np.argmin(down + across / 3)])


def _pivots(graph: igraph.Graph, count: int) -> tuple[Array, Array]:
    """Vertices that lie apart, in the middle as well as at the rim, and their distances to all."""
    n, draw = graph.vcount(), np.random.RandomState(0)
    pivots, rows, nearest = [], [], np.full(n, float(n))
    for _ in range(count):
        pivots.append(int(draw.choice(n, p=nearest**2 / np.sum(nearest**2))))
        rows.append(np.array(graph.distances(pivots[-1])[0], np.float32))
        nearest = np.minimum(nearest, rows[-1])
    return np.array(pivots), np.array(rows)


def _classical_scaling(hops: Array) -> Array:
    # A power below 2 bends long chains, which would otherwise be drawn on one line.
    spread = hops.T.astype(float) ** 1.5
    spread += spread.mean() - spread.mean(axis=0) - spread.mean(axis=1, keepdims=True)
    values, vectors = np.linalg.eigh(spread.T @ spread)
    axes = spread @ vectors[:, [-1, -2]] / np.maximum(values[[-1, -2]], 1e-9) ** 0.25
    return np.asarray(axes @ (1, 1j))


def _unit_edges(z: Array, edges: Array) -> Array:
    return np.asarray(z / (np.abs(z[edges[:, 0]] - z[edges[:, 1]]).mean() or 1))


def _relaxed(z: Array, pivots: Array, hops: Array, edges: Array) -> Array:
    """Sparse stress: each vertex moves to the weighted mean of where the others would have it.

    Those others are its neighbours, a few of their neighbours, and the pivots.
    """
    n, z = len(z), z.astype(np.complex64)
    siblings = _siblings(n, edges)
    near, other = np.vstack((edges, edges[:, ::-1], siblings, siblings[:, ::-1])).T
    length = np.repeat(np.array([1, 2], np.float32), (2 * len(edges), 2 * len(siblings)))
    near_weight, far_weight = length**-2, _pivot_weights(hops)
    total = np.bincount(near, near_weight, n) + far_weight.sum(axis=0)
    step = np.zeros_like(z)
    for _ in range(_ROUNDS if len(near) < 500_000 else _ROUNDS // 4):
        pulls = _pull(z[near] - z[other], length, near_weight)
        force = np.bincount(near, pulls.real, n) + 1j * np.bincount(near, pulls.imag, n)
        force += _pull(z - z[pivots, None], hops, far_weight).sum(axis=0)
        step = (_MOMENTUM * step + force / total).astype(np.complex64)
        z += step
    return z.astype(complex)


def _pull(apart: Array, length: Array, weight: Array) -> Array:
    return np.asarray(apart * (weight * (length / (np.abs(apart) + np.float32(1e-4)) - 1)))


def _pivot_weights(hops: Array) -> Array:
    """A pivot stands for those of its nearest vertices that lie within half the distance."""
    region, weights = hops.argmin(axis=0), np.zeros_like(hops)
    for pivot, row in enumerate(hops):
        stands_for = np.searchsorted(np.sort(row[region == pivot]), row / 2, side="right")
        weights[pivot] = np.where(row > 1, stands_for / np.maximum(row, 1) ** 2, 0)
    return weights


def _siblings(n: int, edges: Array) -> Array:
    """Some pairs that share a neighbour and no edge. They spread the branches."""
    arcs = np.vstack((edges, edges[:, ::-1]))
    hub, end = arcs[np.argsort(arcs[:, 0], kind="stable")].T
    pairs = [
        np.column_stack((end[:-gap], end[gap:]))[hub[:-gap] == hub[gap:]]
        for gap in range(1, _SIBLINGS + 1)
    ]
    codes = np.setdiff1d(np.sort(np.vstack(pairs)) @ (n, 1), np.sort(edges) @ (n, 1))
    return np.column_stack(np.divmod(codes, n))

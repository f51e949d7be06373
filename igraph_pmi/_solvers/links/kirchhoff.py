"""Greedy descent of the Kirchhoff index, the sum of the effective resistances between all pairs.

With P the pseudoinverse of the Laplacian, the index of a connected graph is n tr P. An edge with
the incidence vector b lowers it by n |Pb|² / (1 + b'Pb). By the Sherman-Morrison formula it changes
P by a term of rank one, from which the gain of every other pair is updated in constant time.
"""

import math
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.jit import kernel
from igraph_pmi._solvers.links.laplacian import Laplacian
from igraph_pmi._solvers.links.policy import LinksPolicy
from igraph_pmi._solvers.links.sampling import stratified_sample
from igraph_pmi._support.arrays import UNREACHABLE, Array
from igraph_pmi._support.budget import Budget

# Gains this close are a tie, which the first pair wins, so that rounding decides nothing.
_TIE = 1e-7


class BestEdges(NamedTuple):
    """The pairs that were taken, in order, and the index without and with them.

    `unhurried` of them were the best of all the pairs. The others were the best of a sample, since
    the time had run out.
    """

    pairs: Array
    before: float
    after: float
    unhurried: int


def bytes_needed(n: int, pairs: int) -> int:
    """A dense graph takes five matrices at once."""
    return 40 * n * n + 48 * pairs


def best_edges(
    graph: Digraph, edges: Array, pairs: Array, k: int, budget: Budget, policy: LinksPolicy
) -> BestEdges:
    """Take `k` of the `pairs`, or all. Each of the graph's `edges` is a unit resistor.

    The index is infinite while there are several components, so joining those comes first.
    """
    choice, components = _Choice(pairs, k, budget, policy), _components(graph)
    laplacian = Laplacian(edges, components, policy)
    inverse = laplacian.solve(np.eye(graph.n))
    budget.charge(16 * inverse.size)
    before = _index(float(inverse.trace()), components)
    if components.any():
        _join_components(inverse, components, choice)
        del inverse
        laplacian = Laplacian(np.concatenate((edges, choice.taken_pairs())), components, policy)
        inverse = laplacian.solve(np.eye(graph.n))
    trace = float(inverse.trace())
    if not choice.is_complete:
        updated = _UpdatedInverse(inverse, laplacian.solve(inverse.copy()))
        trace -= _descend(updated, components, choice)
    return BestEdges(choice.taken_pairs(), before, _index(trace, components), choice.unhurried)


class _Choice:
    """The pairs that are taken so far, and those that are still in the running."""

    def __init__(self, pairs: Array, k: int, budget: Budget, policy: LinksPolicy) -> None:
        self._pairs, self._budget, self._policy = pairs, budget, policy
        self._k = self.unhurried = min(k, len(pairs))
        self.taken: list[int] = []
        self.running = np.arange(len(pairs))

    @property
    def is_complete(self) -> bool:
        return len(self.taken) == self._k

    def taken_pairs(self) -> Array:
        return np.asarray(self._pairs[self.taken])

    def ends(self, places: Array) -> Array:
        """The tails and the heads of some pairs, as two rows."""
        return np.array([self._pairs[:, 0][places], self._pairs[:, 1][places]], np.int64)

    def take(self, place: int, work: int) -> None:
        self.taken.append(int(place))
        self._budget.charge(work)
        self._budget.show("choosing edges", len(self.taken), self._k)

    def narrow_if_late(self) -> Array | None:
        """Once the time is up, keep a sample of the pairs, and return their places in `running`.

        That is the stochastic greedy method. Each later step is then quick.
        """
        size = self._policy.hurried_pairs + self._k
        if len(self.running) <= size or not self._policy.is_late(self._budget):
            return None
        kept = stratified_sample(np.arange(len(self.running)), size)
        self.running, self.unhurried = self.running[kept], len(self.taken)
        return kept


def _index(trace: float, components: Array) -> float:
    return math.inf if components.any() else float(f"{len(components) * trace:.12g}")


def _first_best(gains: Array) -> int:
    best = gains.max()
    return int(np.argmax(gains >= best - _TIE * abs(best)))


def _components(graph: Digraph) -> Array:
    """The first vertex of each vertex's component."""
    components = np.full(graph.n, -1)
    for vertex in range(graph.n):
        if components[vertex] < 0:
            components[graph.distances(np.array([vertex]))[0] < UNREACHABLE] = vertex
    return components


def _join_components(inverse: Array, components: Array, choice: _Choice) -> None:
    """Take the pair that connects the most pairs of vertices, and those by the least resistance.

    A new edge between two components is in series with both, and changes no resistance within
    them. `components` is updated, and `inverse` is overwritten by the resistances.
    """
    resistances, diagonal = inverse, inverse.diagonal().copy()
    to_component = np.bincount(components)[components] * diagonal
    to_component += np.bincount(components, diagonal)[components]
    resistances *= -2
    resistances += diagonal
    resistances += diagonal[:, None]
    joining = choice.running
    while not choice.is_complete:
        if choice.narrow_if_late() is not None:
            joining = choice.running
        ends = choice.ends(joining)
        across = components[ends[0]] != components[ends[1]]
        if not across.any():
            return
        joining, (tails, heads) = joining[across], ends[:, across]
        size = np.bincount(components)[components]
        connected = size[tails] * size[heads]
        cost = connected + size[heads] * to_component[tails] + size[tails] * to_component[heads]
        best = _first_best(np.where(connected == connected.max(), -cost, -np.inf))
        choice.take(joining[best], 32 * len(joining))

        tail, head = tails[best], heads[best]
        one, other = (np.flatnonzero(components == components[end]) for end in (tail, head))
        between = resistances[one, tail][:, None] + 1 + resistances[head, other]
        resistances[np.ix_(one, other)], resistances[np.ix_(other, one)] = between, between.T
        to_component[one] += between.sum(axis=1)
        to_component[other] += between.sum(axis=0)
        components[one] = components[other] = min(one[0], other[0])


class _UpdatedInverse:
    """The pseudoinverse P as edges are added, held as P₀ - C'C with one row of C for each edge.

    With P₀² and CP₀ at hand, a step reads only a few rows of the large matrices.
    """

    def __init__(self, inverse: Array, square: Array) -> None:
        self.inverse, self.square = inverse, square
        n = len(inverse)
        self._changes, self._images = np.empty((2, 1 + n // 8, n))
        self._count = 0

    def add_edge(self, tail: int, head: int) -> tuple[Array, Array]:
        """Returns the c for which P becomes P - cc', and Pc for the P of before."""
        if self._count == len(self._changes):
            self.inverse -= self._changes.T @ self._changes
            np.matmul(self.inverse, self.inverse, out=self.square)
            self._count = 0
        changes, images = self._changes[: self._count], self._images[: self._count]
        drops = changes[:, tail] - changes[:, head]
        potentials = self.inverse[tail] - self.inverse[head] - drops @ changes
        scale = math.sqrt(1 + potentials[tail] - potentials[head])
        change = potentials / scale
        image = (self.square[tail] - self.square[head] - drops @ images) / scale
        self._changes[self._count], self._images[self._count] = change, image
        self._count += 1
        return change, image - (changes @ change) @ changes


def _descend(updated: _UpdatedInverse, components: Array, choice: _Choice) -> float:
    """Take the remaining pairs, each within a component, and return how far tr P fell."""
    choice.narrow_if_late()
    ends, size = choice.ends(choice.running), np.bincount(components)[components]
    # For each pair: b'Pb, |Pb|² and the gain.
    scores = np.empty((3, ends.shape[1]))
    scores[0], scores[1] = _across(updated.inverse, *ends), _across(updated.square, *ends)
    scores[1, np.isin(choice.running, choice.taken)] = -np.inf
    change = image = np.zeros(len(components))
    fall = 0.0
    while not choice.is_complete:
        if (kept := choice.narrow_if_late()) is not None:
            ends, scores = ends.take(kept, axis=1), scores.take(kept, axis=1)
        _update_gains(ends, change, image, size, scores)
        best = _first_best(scores[2])
        choice.take(choice.running[best], 4 * ends.shape[1])
        scores[1, best] = -np.inf
        change, image = updated.add_edge(*ends[:, best])
        length = float(change @ change)
        image = 2 * image - length * change
        fall += length
    return fall


def _across(matrix: Array, tails: Array, heads: Array) -> Array:
    """b'Mb for each pair."""
    diagonal = matrix.diagonal().copy()
    return np.asarray(diagonal[tails] + diagonal[heads] - 2 * matrix[tails, heads])


@kernel
def _update_gains(ends: Array, change: Array, image: Array, size: Array, scores: Array) -> None:
    """As P becomes P - cc', b'Pb falls by (b'c)², and |Pb|² by (b'c)(b'`image`)."""
    for pair in range(ends.shape[1]):
        tail, head = np.uint64(ends[0, pair]), np.uint64(ends[1, pair])
        drop = change[tail] - change[head]
        scores[0, pair] -= drop * drop
        scores[1, pair] -= drop * (image[tail] - image[head])
        scores[2, pair] = size[tail] * scores[1, pair] / (1 + scores[0, pair])

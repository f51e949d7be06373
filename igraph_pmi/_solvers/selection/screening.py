"""Choosing which candidates to score, where there are too many to score them all."""

from functools import cached_property

import numpy as np

from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._support.arrays import UNREACHABLE, Array

_LANDMARKS = 32


class Screen:
    """Ranks candidates by signs that are cheap to see. Nothing here depends on chance or timing.

    A good leader has many thin layers of its own: it lies on the rim of the network, and away
    from the other leaders. One that scored well before, or its neighbour, is likely to again.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._gain = np.full(problem.graph.n, -np.inf)

    def record(self, scored: Array, scores: Array) -> None:
        if len(scored):
            self._gain[scored] = scores - scores.max()

    def pool(self, free: Array, distances: Array, size: int) -> Array:
        """`size` of the `free` candidates, the likeliest first."""
        gain = self._gain[free]
        fresh = free[gain == -np.inf]
        nearest = distances.min(axis=0, initial=UNREACHABLE).astype(float)
        nearest[nearest == UNREACHABLE] = 0
        rankings = [
            _best(fresh, self._remoteness, size),
            _best(free[gain > -np.inf], self._gain, size),
            _best(fresh, self._remoteness + nearest, size),
            _best(fresh, self._scattered, size),
        ]
        places = np.concatenate([np.arange(len(ranking)) for ranking in rankings])
        return _first_distinct(np.concatenate(rankings)[places.argsort(kind="stable")], size)

    def around(self, scored: Array, scores: Array, free: Array, size: int) -> Array:
        """Up to `size` unscored neighbours of the best scored candidates."""
        best = scored[(-scores).argsort(kind="stable")[:size]]
        near = np.concatenate([self._problem.reverse.neighbours(vertex)[:size] for vertex in best])
        return _first_distinct(near[np.isin(near, free) & ~np.isin(near, scored)], size)

    @cached_property
    def _scattered(self) -> Array:
        """A fixed shuffle, by multiples of the golden ratio."""
        return np.arange(self._problem.graph.n) * 0x9E3779B1 % 2**32

    @cached_property
    def _remoteness(self) -> Array:
        """Each vertex's mean distance to some landmarks, counting 0 for one it cannot reach."""
        graph, targets = self._problem.reverse, self._problem.targets
        total = np.zeros(graph.n)
        landmarks = _best(
            np.arange(graph.n) if targets is None else targets, self._scattered, _LANDMARKS
        )
        for landmark in landmarks:
            row = graph.distances(np.array([landmark]))[0]
            total += np.where(row == UNREACHABLE, 0, row)
        return total / max(len(landmarks), 1)


def _best(vertices: Array, merit: Array, size: int) -> Array:
    return np.asarray(vertices[(-merit[vertices]).argsort(kind="stable")[:size]])


def _first_distinct(vertices: Array, size: int) -> Array:
    return np.array(list(dict.fromkeys(vertices.tolist()))[:size], np.int64)

"""Choosing which candidates to score, where there are too many to score them all."""

from functools import cached_property

import numpy as np

from igraph_pmi._solvers.selection.costs import traversal_work
from igraph_pmi._solvers.selection.lineup import Lineup
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._support.arrays import UNREACHABLE, Array

_MOST_LANDMARKS = 32
_LANDMARK_WORK = 300_000_000


class Screen:
    """Ranks candidates by signs that are cheap to see. Nothing here depends on chance or timing.

    A good leader has many thin layers of its own: it lies on the rim of the network, away from
    the other leaders, or where their steps come late. One that scored well before, or its
    neighbour, is likely to again.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._gain = np.full(problem.graph.n, -np.inf)

    def record(self, scored: Array, scores: Array) -> None:
        if len(scored):
            self._gain[scored] = scores - scores.max()

    def pool(self, free: Array, lineup: Lineup, size: int) -> Array:
        """`size` of the `free` candidates, the likeliest first."""
        known = self._gain[free] > -np.inf
        fresh, nearest = free[~known], np.where(lineup.nearest == UNREACHABLE, 0, lineup.nearest)
        rankings = [
            _best(fresh, self._remoteness, size),
            _best(free[known], self._gain, size),
            _best(fresh, self._remoteness + nearest, size),
            _best(fresh, self._scattered, size),
        ]
        if lineup.leaders:
            rankings.append(_best(free, lineup.turns.keys() + self._scattered / 2**32, size))
        places = np.concatenate([np.arange(len(ranking)) for ranking in rankings])
        return _first_distinct(np.concatenate(rankings)[places.argsort(kind="stable")], size)

    def around(self, ranked: Array, free: Array, size: int) -> Array:
        """Up to `size` free neighbours of the first of the `ranked`, which are not among those."""
        open_ = np.zeros(self._problem.graph.n, bool)
        open_[free] = True
        open_[ranked] = False
        lists = [self._problem.reverse.neighbours(vertex)[:size] for vertex in ranked[:size]]
        near = np.concatenate([free[:0], *lists])
        return _first_distinct(near[open_[near]], size)

    @cached_property
    def _scattered(self) -> Array:
        """A fixed shuffle, by multiples of the golden ratio."""
        return np.arange(self._problem.graph.n) * 0x9E3779B1 % 2**32

    @cached_property
    def _remoteness(self) -> Array:
        """Each vertex's mean distance to some landmarks, counting 0 for one it cannot reach."""
        graph, total = self._problem.reverse, np.zeros(self._problem.graph.n)
        count = min(4 + _LANDMARK_WORK // traversal_work(graph), _MOST_LANDMARKS)
        landmarks = _best(np.flatnonzero(self._problem.target_marks()), self._scattered, count)
        for landmark in landmarks:
            row = graph.distances(np.array([landmark]))[0]
            total += np.where(row == UNREACHABLE, 0, row)
        return total / max(len(landmarks), 1)


def _best(vertices: Array, merit: Array, size: int) -> Array:
    """The `size` vertices of most merit, in that order. Ties go to the first."""
    merits = merit[vertices]
    if 0 < size < len(vertices):
        least = np.partition(merits, -size)[-size]
        kept = np.append(np.flatnonzero(merits > least), np.flatnonzero(merits == least))[:size]
        vertices, merits = vertices[kept], merits[kept]
    return np.asarray(vertices[(-merits).argsort(kind="stable")[:size]])


def _first_distinct(vertices: Array, size: int) -> Array:
    return np.array(list(dict.fromkeys(vertices.tolist()))[:size], np.int64)

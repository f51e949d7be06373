"""Choosing which candidates to score, where there are too many to score them all."""

from functools import cached_property

import numpy as np

from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._support.arrays import UNREACHABLE, Array


class Screen:
    """Samples three kinds of candidate in equal parts. Nothing depends on chance or timing.

    Those that came near the best in an earlier round are likely to again. Remote ones have many
    thin layers, each of which can add a step. Others in a shuffled order keep the sample broad.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        # How far each vertex was behind the best when it was last scored.
        self._shortfall = np.full(problem.graph.n, np.inf)

    def record(self, scored: Array, scores: Array) -> None:
        self._shortfall[scored] = scores.max() - scores

    def sample(self, free: Array, size: int) -> Array:
        """`size` of the `free` candidates, with the kinds in turn."""
        is_new = np.zeros(len(self._shortfall), bool)
        is_new[free] = self._shortfall[free] == np.inf
        old = free[~is_new[free]]
        kinds = [order[is_new[order]][:size] for order in (self._most_remote, self._shuffled)]
        kinds.append(old[self._shortfall[old].argsort(kind="stable")[:size]])
        places = np.concatenate([np.arange(len(kind)) for kind in kinds])
        in_turn = np.concatenate(kinds)[places.argsort(kind="stable")]
        return _first_distinct(in_turn, size)

    def neighbours(self, ranked: Array, free: Array, size: int) -> Array:
        """Up to `size` more of the `free` candidates, which are next to the first of `ranked`."""
        is_new = np.zeros(len(self._shortfall), bool)
        is_new[free], is_new[ranked] = True, False
        lists = [self._problem.reverse.neighbours(vertex)[:size] for vertex in ranked[:size]]
        near = np.concatenate([free[:0], *lists])
        return _first_distinct(near[is_new[near]], size)

    @cached_property
    def _shuffled(self) -> Array:
        """The vertices in the order of a multiplicative hash."""
        return np.argsort(-(np.arange(len(self._shortfall)) * 0x9E3779B1 % 2**32))

    @cached_property
    def _most_remote(self) -> Array:
        """The vertices by their total distance to the landmarks that they reach, largest first."""
        problem, total = self._problem, np.zeros(self._problem.graph.n, np.int64)
        targets = self._shuffled[problem.target_marks()[self._shuffled]]
        for landmark in targets[: problem.policy.landmarks]:
            row = problem.reverse.distances(np.array([landmark]))[0]
            total += np.where(row == UNREACHABLE, 0, row)
        return np.argsort(-total, kind="stable")


def _first_distinct(vertices: Array, size: int) -> Array:
    return np.array(list(dict.fromkeys(vertices.tolist()))[:size], np.int64)

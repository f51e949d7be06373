"""Scoring candidates in batches, on threads or on the user's executor."""

import math
from collections.abc import Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.dispatch import run_in_order
from igraph_pmi._solvers.selection.leaders import Leaders
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._solvers.selection.scorers import Score, Scorer
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop
from igraph_pmi._support.limits import memory_limit

# The bytes that a thread needs for each distance from a leader, and from a candidate of its batch.
_LEADER_BYTES, _CANDIDATE_BYTES = 40, 12


class Candidates:
    """Scores the candidates beside at most `most` leaders.

    It keeps their distances if they fit, unless each will be scored only `once`.
    """

    def __init__(self, problem: Problem, most: int, *, once: bool = False) -> None:
        self._problem, self._room = problem, memory_limit()
        count, n = len(problem.candidates), problem.graph.n
        fits = 4 * count * n <= problem.policy.cache_memory_fraction * self._room
        self.cached = fits and not once and 2 * _LEADER_BYTES * most * n <= self._room
        self._cache = np.empty((count if self.cached else 0, n), np.int32)
        self._in_cache = np.zeros(count, bool)
        self._room -= self._cache.nbytes

    def distances(self, candidates: Array) -> Array:
        if not self.cached:
            return self._problem.graph.distances(candidates)
        slots = np.searchsorted(self._problem.candidates, candidates)
        new = ~self._in_cache[slots]
        if new.any():
            self._cache[slots[new]] = self._problem.graph.distances(candidates[new])
            self._in_cache[slots] = True
        return np.asarray(self._cache[slots])

    def score(
        self, pool: Array, scorers: Sequence[Scorer], leaders: Leaders, budget: Budget
    ) -> tuple[Array, str | None]:
        """A row of scores from each scorer, and the limit that was met, if any.

        At a limit the rows cover only the first of the `pool`.
        """
        problem, quiet = self._problem, budget.part(quiet=True)
        graph, policy, on = problem.graph, problem.policy, problem.workers
        work = problem.traversal_work + sum(scorer.work for scorer in scorers)
        size = _batch_size(graph.n, min(policy.batch_work, budget.affordable_work / 4) / work)
        if isinstance(on, Executor):
            given = np.array(leaders.vertices, np.int64), problem.targets, scorers
            task = partial(_score_remotely, graph, *given, size, quiet)
            size = max(size, math.ceil(len(pool) / policy.most_executor_tasks))
        else:
            held = _LEADER_BYTES * len(leaders) + _CANDIDATE_BYTES * min(size, len(pool))
            worthwhile = int(len(pool) * work / policy.least_thread_work)
            on = max(min(on, self._room // (1 + held * graph.n), worthwhile), 1)
            size = min(size, 1 + len(pool) // on)
            score = _prepare(scorers, leaders.distances, problem.targets, quiet)
            task = partial(self._score_here, score)
        batches = [pool[at : at + size] for at in range(0, len(pool), size)]
        tables, stopped = [np.empty((len(scorers), 0), np.int64)], None
        title = f"scoring for leader {len(leaders) + 1}"
        try:
            with closing(run_in_order(task, batches, on, quiet)) as results:
                for done, table in enumerate(results, 1):
                    tables.append(table)
                    budget.show(title, min(done * size, len(pool)), len(pool))
        except Stop as limit:
            stopped = str(limit)
        return np.hstack(tables), stopped

    def _score_here(self, score: Score, batch: Array) -> Array:
        return score(self.distances(batch))


def _batch_size(n: int, most: float) -> int:
    """About a million distances, in whole blocks of 64 rows, which are the cheapest to find."""
    n = max(n, 1)
    size = max(int(min(most, max(1_000_000 // n, 64), memory_limit() // (64 * n))), 1)
    return size if size < 64 else size - size % 64


def _score_remotely(
    graph: Digraph,
    leaders: Array,
    targets: Array | None,
    scorers: Sequence[Scorer],
    size: int,
    budget: Budget,
    batch: Array,
) -> Array:
    """One task for an executor. It needs nothing but its arguments."""
    score = _prepare(scorers, graph.distances(leaders, budget=budget), targets, budget)
    parts = (batch[at : at + size] for at in range(0, len(batch), size))
    return np.hstack([score(graph.distances(part)) for part in parts])


def _prepare(
    scorers: Sequence[Scorer], distances: Array, targets: Array | None, budget: Budget
) -> Score:
    """A function from candidates' rows of distances to the table of their scores."""

    def among_targets(rows: Array) -> Array:
        return rows if targets is None else rows.take(targets, axis=1)

    shared = among_targets(distances)
    scores = [scorer.prepare(shared, budget) for scorer in scorers]

    def score(rows: Array) -> Array:
        budget.check()
        rows = among_targets(rows)
        return np.vstack([each(rows) for each in scores])

    return score

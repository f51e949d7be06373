"""Scoring candidates in batches, on threads or on the user's executor."""

import math
from collections.abc import Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.dispatch import run_in_order
from igraph_pmi._solvers.selection.costs import affordable, traversal_work
from igraph_pmi._solvers.selection.judges import Judge, Score
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop, memory_limit

_BATCH_WORK = 200_000_000
_BATCH_DISTANCES = 1_000_000
# Less work than this is not worth handing to a thread.
_LEAST_SHARED_WORK = 4_000_000
_MOST_REMOTE_BATCHES = 64
# Candidates' distances are kept from round to round if they fit in this part of the memory limit.
_CACHE_SHARE = 6
# What a thread needs for each distance from a leader, with its part of what the threads share.
_THREAD_BYTES = 40


class Scores(NamedTuple):
    """A row for each judge, and a column for each candidate until a limit `stopped` the work."""

    table: Array
    stopped: str | None


class Scorer:
    """Applies judges to candidates. There will be at most `most` leaders.

    To `keep` the candidates' distances pays where they are scored more than once.
    """

    def __init__(self, problem: Problem, most: int, *, keep: bool = True) -> None:
        self._problem = problem
        shape, room = (len(problem.candidates), problem.graph.n), memory_limit()
        self._cache = None
        needed = max(4 * math.prod(shape) * _CACHE_SHARE, 2 * _THREAD_BYTES * most * shape[1])
        if keep and needed <= room:
            self._cache = np.empty(shape, np.int32)
        self._room = room if self._cache is None else room - self._cache.nbytes
        self._in_cache = np.zeros(shape[0], bool)

    def score(
        self, judges: Sequence[Judge], distances: Array, pool: Array, clock: Clock, task: str
    ) -> Scores:
        """The scores of `pool` beside leaders with those `distances`. `task` names the progress."""
        problem, own_clock = self._problem, clock.share(1, quiet=True)
        graph, on = problem.graph, problem.workers
        size = _batch_size(graph, judges, clock)
        if isinstance(on, Executor):
            size = max(size, math.ceil(len(pool) / _MOST_REMOTE_BATCHES))
            shared = (graph, distances.argmin(axis=1), problem.targets, judges)
            score = partial(_score_remotely, *shared, clock.remaining)
        else:
            each = _THREAD_BYTES * distances.size + 12 * min(size, len(pool)) * graph.n
            worth = len(pool) * _work(graph, judges) // _LEAST_SHARED_WORK
            on = max(min(on, self._room // (1 + each), int(worth)), 1)
            size = min(size, 1 + len(pool) // on)
            score = partial(self._score_here, _panel(judges, distances, problem.targets, own_clock))
        batches = [pool[at : at + size] for at in range(0, len(pool), size)]
        tables, stopped = [], None
        try:
            with closing(run_in_order(score, batches, on, own_clock)) as results:
                for table in results:
                    tables.append(table)
                    clock.show(task, min(len(tables) * size, len(pool)), len(pool))
        except Stop as limit:
            stopped = str(limit)
        return Scores(np.hstack(tables or [np.empty((len(judges), 0), np.int64)]), stopped)

    def rows(self, candidates: Array) -> Array:
        """The distances from `candidates`."""
        if self._cache is None:
            return self._problem.graph.distances(candidates)
        slots = np.searchsorted(self._problem.candidates, candidates)
        new = ~self._in_cache[slots]
        if new.any():
            self._cache[slots[new]] = self._problem.graph.distances(candidates[new])
            self._in_cache[slots] = True
        return np.asarray(self._cache[slots])

    def _score_here(self, score: Score, batch: Array) -> Array:
        return score(self.rows(batch))


def _work(graph: Digraph, judges: Sequence[Judge]) -> float:
    return traversal_work(graph) + sum(judge.work for judge in judges)


def _batch_size(graph: Digraph, judges: Sequence[Judge], clock: Clock) -> int:
    """Short enough to heed the clock. Distances come cheapest 64 rows at a time."""
    work = min(_BATCH_WORK, affordable(clock) / 4)
    n = max(graph.n, 1)
    rows = min(max(_BATCH_DISTANCES // n, 64), memory_limit() // (64 * n))
    size = max(int(min(work / _work(graph, judges), rows)), 1)
    return size if size < 64 else size - size % 64


def _score_remotely(
    graph: Digraph,
    leaders: Array,
    targets: Array | None,
    judges: Sequence[Judge],
    seconds: float,
    batch: Array,
) -> Array:
    """One task for an executor. It needs nothing but its arguments."""
    clock = Clock(seconds)
    score = _panel(judges, graph.distances(leaders, clock=clock), targets, clock)
    size = _batch_size(graph, judges, clock)
    parts = (batch[at : at + size] for at in range(0, len(batch), size))
    return np.hstack([score(graph.distances(part)) for part in parts])


def _panel(judges: Sequence[Judge], distances: Array, targets: Array | None, clock: Clock) -> Score:
    """A function from candidates' rows of distances to the table of their scores."""

    def among_targets(rows: Array) -> Array:
        return rows if targets is None else rows.take(targets, axis=1)

    shared = among_targets(distances)
    scores = [judge.prepare(shared, clock) for judge in judges]

    def score(rows: Array) -> Array:
        clock.check()
        rows = among_targets(rows)
        return np.vstack([each(rows) for each in scores])

    return score

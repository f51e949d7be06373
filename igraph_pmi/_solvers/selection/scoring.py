"""Scoring candidates in batches, on threads or on the user's executor."""

import math
from collections.abc import Callable, Generator
from functools import partial

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.dispatch import run_in_order
from igraph_pmi._solvers.pmi.greedy import Scanner
from igraph_pmi._solvers.pmi.longest import longest
from igraph_pmi._solvers.pmi.search import Effort
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop, memory_limit

_BATCH_WORK = 8_000_000
_MOST_REMOTE_BATCHES = 64
# Candidates' distances are kept from round to round if they fit in this part of the memory limit.
_CACHE_SHARE = 6


def candidate_work(graph: Digraph, leaders: int) -> int:
    """Roughly what scoring one candidate with the greedy costs."""
    return graph.size + graph.n * (2 + leaders // 4)


class Scorer:
    """Gives each candidate the length of the sequence with it as the last leader."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        shape = (len(problem.candidates), problem.graph.n)
        cached = (
            isinstance(problem.workers, int)
            and _CACHE_SHARE * 4 * math.prod(shape) <= memory_limit()
        )
        self._cache = np.empty(shape, np.int32) if cached else None
        self._in_cache = np.zeros(shape[0], bool)

    def batches(self, distances: Array, pool: Array, clock: Clock) -> Generator[Array, None, None]:
        """The scores of `pool`, in order. Raises `Stop` at a limit; close it to end the work."""
        problem = self._problem
        size = _batch_size(problem.graph, len(distances), problem.method)
        own_clock = clock.share(1, quiet=True)
        if isinstance(problem.workers, int):
            score = _row_scorer(distances, problem.targets, problem.method, own_clock)
            task = partial(self._score_here, score)
        else:
            size = max(size, math.ceil(len(pool) / _MOST_REMOTE_BATCHES))
            shared = (problem.graph, distances.argmin(axis=1), problem.targets, problem.method)
            task = partial(_score_remotely, *shared, clock.remaining)
        batches = [pool[at : at + size] for at in range(0, len(pool), size)]
        return run_in_order(task, batches, problem.workers, own_clock)

    def _score_here(self, score: Callable[[Array], Array], batch: Array) -> Array:
        if self._cache is None:
            return score(self._problem.graph.distances(batch))
        slots = np.searchsorted(self._problem.candidates, batch)
        new = ~self._in_cache[slots]
        self._cache[slots[new]] = self._problem.graph.distances(batch[new])
        self._in_cache[slots] = True
        return score(self._cache[slots])


def _batch_size(graph: Digraph, leaders: int, method: str) -> int:
    most = 1024 if method in ("auto", "greedy") else 32
    return min(1 + _BATCH_WORK // candidate_work(graph, leaders), most)


def _score_remotely(
    graph: Digraph, leaders: Array, targets: Array | None, method: str, seconds: float, batch: Array
) -> Array:
    """One task for an executor. It needs nothing but its arguments."""
    clock = Clock(seconds)
    score = _row_scorer(graph.distances(leaders), targets, method, clock)
    size = _batch_size(graph, len(leaders), method)
    parts = (batch[at : at + size] for at in range(0, len(batch), size))
    return np.concatenate([score(graph.distances(part)) for part in parts])


def _row_scorer(
    distances: Array, targets: Array | None, method: str, clock: Clock
) -> Callable[[Array], Array]:
    """A function from candidates' rows of distances to their scores."""

    def among_targets(rows: Array) -> Array:
        return rows if targets is None else rows.take(targets, axis=1)

    shared = among_targets(distances)
    if method in ("auto", "greedy"):
        scores = Scanner(shared).scores
    else:
        scores = partial(_solve_each, shared, method, clock)

    def score(rows: Array) -> Array:
        clock.check()
        return scores(among_targets(rows))

    return score


def _solve_each(distances: Array, method: str, clock: Clock, rows: Array) -> Array:
    """Exact for each candidate that beats those before it. The others cannot win anyway."""
    scores = np.zeros(len(rows), np.int64)
    for index, row in enumerate(rows):
        effort = Effort(floor=int(scores.max()))
        found = longest(np.vstack((distances, row)), method, clock, effort=effort)
        if found.stopped:
            raise Stop(found.stopped)
        scores[index] = len(found.sequence)
    return scores

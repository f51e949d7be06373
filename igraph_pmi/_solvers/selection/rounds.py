"""The paper's Algorithm 3: each round adds the leader that lengthens the sequence most."""

from contextlib import closing

import numpy as np

from igraph_pmi._solvers.pmi.longest import Found, longest
from igraph_pmi._solvers.pmi.search import DEFAULT_WORK, Effort
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._solvers.selection.scoring import Scorer, candidate_work
from igraph_pmi._solvers.selection.screening import Screen
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop, distances_fit, over_memory

# What "auto" spends on scoring over all rounds, in the units of `candidate_work`.
SCORING_WORK = 8_000_000_000
_FEWEST_SCORED = 16
_FINALISTS = 8
_FINALIST_WIDTH = 4


class Rounds:
    """A selection that grows. Its attributes are a valid answer between any two steps."""

    def __init__(self, problem: Problem, clock: Clock, planned: int) -> None:
        self._problem, self._clock, self._planned = problem, clock, planned
        self._auto = problem.method == "auto"
        self._scorer, self._screen = Scorer(problem), Screen(problem)
        self.free = problem.candidates
        self.leaders: list[int] = []
        self.bounds: list[int] = []
        self.scored: list[int] = []
        self.distances: Array = np.empty((0, problem.graph.n), np.int32)
        self.found = longest(self.distances, problem.method, clock)

    def step(self) -> None:
        """Add the next fixed leader, or choose one. Raises `Stop` at a limit."""
        done = len(self.leaders)
        if not distances_fit(done + 1, self._problem.graph.n):
            raise Stop(over_memory(f"the distances from {done + 1:,} leaders"))
        clock = self._clock.share(max(self._planned - done, 1) if self._auto else 1)
        choosing, scored = done >= len(self._problem.fixed), 0
        if not choosing:
            leader = int(self._problem.fixed[done])
        elif self._auto:
            leader, scored = self._choose_within_budget(clock)
        else:
            scores = self._score(self.free, clock)
            leader, scored = int(self.free[scores.argmax()]), len(scores)
        distances, last = self._distances_with(leader), done + 1 == self._planned
        found = self._solve(distances, clock, Effort(DEFAULT_WORK / (1 if last else self._planned)))
        if found.stopped:
            raise Stop(found.stopped)
        self.distances, self.found, self.free = distances, found, self.free[self.free != leader]
        self.leaders.append(leader)
        self.bounds.append(len(found.sequence))
        self.scored += [scored] * choosing

    def hurry(self) -> None:
        """Take all the planned leaders that are left at once, and unscored: the time is up."""
        problem, done = self._problem, len(self.leaders)
        fixed = problem.fixed[done:]
        chosen = self._screen.pool(self.free, self.distances, self._planned - done - len(fixed))
        new = np.concatenate((fixed, chosen))
        self.distances = self._distances_with(new)
        # A leader is its own witness, so it can go before any sequence of other vertices.
        old = self.found.sequence
        gains = problem.target_marks()[new] & ~np.isin(new, old)
        self.found = self.found._replace(sequence=np.concatenate((new[gains], old)))
        self.found = self._solve(self.distances, self._clock, Effort(0))
        self.leaders += new.tolist()
        self.bounds += [*(len(old) + np.cumsum(gains[:-1])).tolist(), len(self.found.sequence)]
        self.scored += [0] * len(chosen)

    def _distances_with(self, new: int | Array) -> Array:
        return np.vstack((self.distances, self._problem.graph.distances(np.atleast_1d(new))))

    def _solve(self, distances: Array, clock: Clock, effort: Effort) -> Found:
        # A sequence stays one when a leader is added, so under "auto" the bound never falls.
        start = self.found.sequence if self._auto else None
        problem = self._problem
        return longest(
            distances, problem.method, clock, start=start, among=problem.targets, effort=effort
        )

    def _score(self, pool: Array, clock: Clock) -> Array:
        """The scores of `pool`; under "auto", of as much of it as the time allows."""
        scores: list[int] = []
        try:
            with closing(self._scorer.batches(self.distances, pool, clock)) as batches:
                for batch in batches:
                    scores += batch.tolist()
                    clock.show(f"leader {len(self.leaders) + 1}", len(scores), len(pool))
        except Stop:
            if not self._auto:
                raise
        return np.array(scores, np.int64)

    def _choose_within_budget(self, clock: Clock) -> tuple[int, int]:
        """The leader, and how many candidates were scored for it."""
        rounds = max(self._planned - len(self._problem.fixed), 1)
        each = candidate_work(self._problem.graph, len(self.leaders))
        size = max(SCORING_WORK // (rounds * each), _FEWEST_SCORED)
        pool, screened = self.free, size < len(self.free)
        if screened or clock.time_limit is not None:
            pool = self._screen.pool(self.free, self.distances, size - screened * size // 4)
        scores = self._score(pool, clock.share(1.25))
        if not len(scores):
            return int(pool[0]), 0
        pool = pool[: len(scores)]
        for _ in range(3 * screened):
            near = self._screen.around(pool, scores, self.free, size // 12)
            more = self._score(near, clock)
            pool, scores = np.append(pool, near[: len(more)]), np.append(scores, more)
        self._screen.record(pool, scores)
        finalists = pool[np.lexsort((pool, -scores))[:_FINALISTS]]
        return self._settle(finalists, clock, DEFAULT_WORK / (2 * rounds)), len(pool)

    def _settle(self, finalists: Array, clock: Clock, work: float) -> int:
        """The finalist that a narrow search finds best; the greedy's ranking breaks ties."""
        winner, best = int(finalists[0]), 0
        for finalist in finalists.tolist():
            if not clock.remaining:
                break
            effort = Effort(work, _FINALIST_WIDTH, best)
            length = len(self._solve(self._distances_with(finalist), clock, effort).sequence)
            if length > best:
                winner, best = finalist, length
        return winner

"""How "auto" chooses one more leader: ever dearer judges look at ever fewer candidates."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.bounds.barrier import Barrier
from igraph_pmi._solvers.pmi.search import Effort
from igraph_pmi._solvers.selection.costs import affordable, solving_work, traversal_work
from igraph_pmi._solvers.selection.judges import (
    Judge,
    by_greedy,
    by_insertion,
    by_search,
    by_shells,
)
from igraph_pmi._solvers.selection.lineup import Lineup
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._solvers.selection.scoring import Scorer
from igraph_pmi._solvers.selection.screening import Screen
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock

# The parts of a round's work that each judge may take.
_INSERTION, _GREEDY, _SHELLS, _SEARCH = 0.15, 0.75, 0.06, 0.04
_FEWEST_SCORED = 16
# One in so many candidates makes the shortlist, and no fewer than the finalists.
_SHORTLIST_SHARE = 12
_FINALISTS = 8
_FINALIST_WIDTH = 4
# Up to this many distances stay from round to round under the default memory limit.
_KEPT_DISTANCES = 2**27


class Allowance(NamedTuple):
    """The `work` of one round, out of so many `rounds`. `breadth` lengthens the shortlists."""

    work: float
    rounds: int
    breadth: int = 1


class Chooser:
    """Remembers what it saw of the candidates, for the next choice."""

    def __init__(self, problem: Problem, most: int) -> None:
        self._problem = problem
        self.scorer, self.screen = Scorer(problem, most), Screen(problem)

    def choose(
        self, lineup: Lineup, free: Array, allowance: Allowance, clock: Clock
    ) -> tuple[int, int]:
        """One of the `free` candidates, and how many were scored for it."""
        useful = free[self._reaches_a_target[free]]
        if not len(useful):
            return int(free[0]), 0
        placed, points, work = len(lineup.leaders), self._problem.points, allowance.work
        contest, traversal = _Contest(self.scorer, lineup, clock), self._traversal(allowance, clock)

        judges = [by_insertion(lineup.turns, self._problem.targets)]
        greedy = by_greedy(placed, points)
        # Insertion cannot reorder the steps, which matters most where the greedy is cheap.
        together = greedy.work <= max(traversal, _GREEDY * work / len(useful))
        judges += [greedy] * (together and placed > 0)
        each = traversal + sum(judge.work for judge in judges)
        size = max(int((_INSERTION + _GREEDY * together) * work / each), _FEWEST_SCORED)
        contest.ties_as_in_the_paper = together and size >= len(useful)
        if not (scored := self._open(contest, judges, lineup, useful, size)):
            return int(self.screen.pool(useful, lineup, 1)[0]), 0
        if placed:  # insertion is exact for a first leader
            if not together:
                contest.narrow(greedy, _GREEDY * work / (traversal + greedy.work))
            shells = by_shells(placed, points)
            count = _SHELLS * work / (traversal + shells.work)
            shortlist = max(len(useful) / _SHORTLIST_SHARE, _FINALISTS)
            contest.narrow(shells, min(count, shortlist * allowance.breadth))
            count = min(
                _SEARCH * work / solving_work(placed, points), _FINALISTS * allowance.breadth
            )
            effort = Effort(_SEARCH * work / max(count, 1), _FINALIST_WIDTH)
            contest.narrow(by_search(placed, points, "auto", effort), count)
        return contest.winner(), scored

    def _open(
        self, contest: "_Contest", judges: list[Judge], lineup: Lineup, free: Array, size: int
    ) -> int:
        """Enter `size` candidates, or as many as there is time for, and return their number."""
        if size >= len(free):
            contest.enter(judges, free)
        else:
            contest.enter(judges, self.screen.pool(free, lineup, size - size // 4))
            for _ in range(3 if size > 100 else 1):
                count = size // (12 if size > 100 else 4)
                contest.enter(judges, self.screen.around(contest.ranked(), free, count))
        self.screen.record(contest.pool, contest.merits())
        return len(contest.pool)

    def _traversal(self, allowance: Allowance, clock: Clock) -> float:
        """What a candidate's distances cost in each round, if there is time to find them all."""
        graph, count = self._problem.graph, len(self._problem.candidates)
        work = traversal_work(graph)
        kept = count * graph.n <= _KEPT_DISTANCES and 3 * count * work <= affordable(clock)
        return work / (allowance.rounds if kept else 1)

    @cached_property
    def _reaches_a_target(self) -> Array:
        problem = self._problem
        if problem.targets is None:
            return problem.target_marks()
        return Barrier(problem.reverse, problem.graph, problem.targets).reachable


class _Contest:
    """The candidates that are still in a round, with a row of scores from each judge so far.

    Where the greedy has scored them all, ties go by its score and then to the first vertex.
    """

    def __init__(self, scorer: Scorer, lineup: Lineup, clock: Clock) -> None:
        self._scorer, self._lineup, self._clock = scorer, lineup, clock
        self.ties_as_in_the_paper = False
        self.pool: Array = np.empty(0, np.int64)
        self._table: Array = np.empty((1, 0), np.int64)

    def enter(self, judges: list[Judge], candidates: Array) -> None:
        table = self._score(judges, candidates)
        self._table = np.hstack((self._table, table)) if len(self.pool) else table
        self.pool = np.append(self.pool, candidates[: table.shape[1]])

    def narrow(self, judge: Judge, count: float) -> None:
        """Keep the best `count`, and have `judge` score them, unless they are too few to matter."""
        if count >= 4:
            best = self._order()[: int(count)]
            scores = self._score([judge], self.pool[best])[0]
            if len(scores):
                best = best[: len(scores)]
                self.pool, self._table = self.pool[best], np.vstack((self._table[:, best], scores))

    def merits(self) -> Array:
        """Each score is a true length, so the best counts most. The others hint at more to find."""
        return np.asarray(len(self._table) * self._table.max(axis=0) + self._table.sum(axis=0))

    def ranked(self) -> Array:
        return np.asarray(self.pool[self._order()])

    def winner(self) -> int:
        """The longest sequence wins."""
        order = self._order()
        return int(self.pool[order[self._table.max(axis=0)[order].argmax()]])

    def _order(self) -> Array:
        if self.ties_as_in_the_paper:
            return np.lexsort((self.pool, -self._table[:2][-1], -self._table.max(axis=0)))
        return np.lexsort((self.pool, -self._lineup.turns.turns[self.pool], -self.merits()))

    def _score(self, judges: list[Judge], candidates: Array) -> Array:
        distances = self._lineup.distances
        task = f"leader {len(distances) + 1}"
        return self._scorer.score(judges, distances, candidates, self._clock, task).table

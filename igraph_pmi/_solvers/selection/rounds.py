"""The paper's Algorithm 3: each round adds the leader that lengthens the sequence most."""

import numpy as np

from igraph_pmi._solvers.pmi.search import DEFAULT_WORK
from igraph_pmi._solvers.selection.choice import Allowance, Chooser
from igraph_pmi._solvers.selection.costs import affordable, traversal_work
from igraph_pmi._solvers.selection.judges import by_greedy, by_race
from igraph_pmi._solvers.selection.lineup import Lineup
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._support.limits import Clock, Stop

# What "auto" spends on choosing over all rounds: a traversal from every vertex and this much for
# each distance, within these bounds.
_WORK_PER_DISTANCE = 50
LEAST_WORK, MOST_WORK = 4_000_000_000, 20_000_000_000


def choosing_work(problem: Problem) -> float:
    n = problem.graph.n
    work = n * (traversal_work(problem.graph) + _WORK_PER_DISTANCE * n)
    return min(max(work, LEAST_WORK), MOST_WORK)


class Rounds:
    """A selection that grows from the fixed leaders, up to `most` leaders in all.

    It spends a `share` of the default's work on choosing.
    """

    def __init__(self, problem: Problem, most: int, clock: Clock, share: float = 1) -> None:
        self._problem, self._auto = problem, problem.method == "auto"
        self._choosing_work = share * choosing_work(problem)
        self._searching_work = float(DEFAULT_WORK)
        self._rounds = most - len(problem.fixed)
        self.chooser, self.lineup = Chooser(problem, most), Lineup(problem, most)
        self.free = problem.candidates
        self.scored: list[int] = []
        # The fixed leaders share a few searches, so that many of them leave time for the choice.
        self.lineup.add_all(problem.fixed, clock.share(8), self._auto * DEFAULT_WORK / 4)
        if self._auto and self._rounds:
            self.lineup.tend(clock.share(4), DEFAULT_WORK / 4)

    def step(self, clock: Clock, left: int) -> bool:
        """Choose one of `left` more leaders, and return whether a search followed.

        The paper's methods raise `Stop` at a limit.
        """
        if not self._auto:
            self._step_as_in_the_paper(clock)
            return True
        choosing, searching = self._choosing_work / left, self._searching_work / left
        self._choosing_work -= choosing
        self._searching_work -= searching
        # A round is planned to fit its share of the time, and cut short only if it takes far more.
        pace = min(affordable(clock) / (left * (choosing + 2 * searching)), 1)
        allowance = Allowance(pace * choosing, self._rounds)
        self._add(*self.chooser.choose(self.lineup, self.free, allowance, clock.share(2)))
        if left > 1:
            return self.lineup.tend(clock.share(2), pace * searching)
        self.lineup.improve(clock, DEFAULT_WORK)
        return True

    def hurry(self, clock: Clock, left: int) -> None:
        """Take `left` more leaders at once, unscored, and search with them all."""
        chosen = self.free[:left]
        if not self.lineup.complete:
            chosen = self.chooser.screen.pool(self.free, self.lineup, left)
        self.lineup.add_all(chosen, clock, 0)
        self.lineup.improve(clock, DEFAULT_WORK)
        self.free = np.setdiff1d(self.free, chosen)
        self.scored += [0] * left

    def _step_as_in_the_paper(self, clock: Clock) -> None:
        method, distances = self._problem.method, self.lineup.distances
        sizes = len(distances), self._problem.points
        judge = by_greedy(*sizes) if method == "greedy" else by_race(*sizes, method)
        task = f"leader {len(distances) + 1}"
        table, stopped = self.chooser.scorer.score([judge], distances, self.free, clock, task)
        if not stopped:
            self._add(int(self.free[table.argmax()]), len(self.free))
            stopped = self.lineup.solve(method, clock)
        if stopped:
            raise Stop(stopped)

    def _add(self, leader: int, scored: int) -> None:
        self.lineup.add(leader, self.chooser.scorer.rows(np.array([leader]))[0])
        self.free = self.free[self.free != leader]
        self.scored.append(scored)

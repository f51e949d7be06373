"""Mending a selection by putting another candidate in one leader's place."""

import numpy as np

from igraph_pmi._solvers.selection.choice import Allowance
from igraph_pmi._solvers.selection.costs import affordable, placing_work, solving_work
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._solvers.selection.rounds import Rounds
from igraph_pmi._support.limits import Clock, distances_fit

# The work of choosing in a pass over the leaders. A pass that gains nothing doubles it, and
# lengthens the shortlists, up to the most breadth.
_PASS_WORK = 1_500_000_000
_MOST_BREADTH = 32
# A swap may lose this much against the best so far, which lets the search cross a plateau.
_SLACK = 1


class Swaps:
    """`leaders` are the best so far, each in the place of the one that it replaced."""

    def __init__(self, problem: Problem, rounds: Rounds) -> None:
        self._problem, self._chooser = problem, rounds.chooser
        self._lineup, self._free = rounds.lineup, rounds.free
        self._places = range(len(problem.fixed), len(self._lineup.leaders))
        self._current = list(self._lineup.leaders)
        self.leaders, self.sequence = list(self._current), self._lineup.turns.sequence

    def run(self, clock: Clock) -> None:
        """Swap until the time is up, or even the broadest pass gains nothing."""
        problem, k = self._problem, len(self.leaders)
        # A lone leader has no better. Swapping holds the distances three times over.
        if k < 2 or not len(self._free) or not distances_fit(2 * k, problem.graph.n):
            return
        # One swap searches twice, and the leaders are placed again after the last.
        least_work = 3 * solving_work(k, problem.points) + k * placing_work(problem.graph)
        breadth = 1
        while breadth <= _MOST_BREADTH:
            before = len(self.sequence)
            for done, place in enumerate(self._places):
                if len(self.sequence) == problem.points or affordable(clock) <= least_work:
                    return
                clock.show("swapping leaders", done, len(self._places))
                self._swap(place, breadth, clock)
            breadth *= 2 if len(self.sequence) == before else 1

    def _swap(self, place: int, breadth: int, clock: Clock) -> None:
        work = min(breadth * _PASS_WORK / len(self._places), affordable(clock) / 2)
        leaving = self._current[place]
        trial = self._lineup.without(leaving)
        trial.improve(clock, work / 32)
        allowance = Allowance(work, len(self._places), breadth)
        other, _ = self._chooser.choose(trial, self._free, allowance, clock)
        trial.add(other, self._chooser.scorer.rows(np.array([other]))[0])
        trial.improve(clock, work / 32)
        if trial.length + _SLACK >= len(self.sequence):
            self._free = np.union1d(self._free[self._free != other], [leaving])
            self._lineup, self._current[place] = trial, other
        if trial.length > len(self.sequence):
            self.leaders, self.sequence = list(self._current), trial.turns.sequence

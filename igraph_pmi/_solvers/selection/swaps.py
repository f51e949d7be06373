"""Mending a selection by putting another candidate in one leader's place."""

import math
from collections.abc import Iterator
from itertools import count

import numpy as np

from igraph_pmi._solvers.selection.choice import Allowance
from igraph_pmi._solvers.selection.costs import affordable, placing_work, solving_work
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._solvers.selection.rounds import Rounds
from igraph_pmi._support.limits import Clock, distances_fit

# The default's passes over the leaders, and the work of choosing in each.
_PASSES = 2
_PASS_WORK = 800_000_000
# Among more leaders one swap gains little, for the searches that it takes.
_MOST_LEADERS = 16
# With time to spare, a pass that gains nothing makes the next look harder, up to this much.
_MOST_BREADTH = 16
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
        """Make the default's passes where they are cheap, and more while a time limit lasts."""
        problem, k = self._problem, len(self.leaders)
        # A lone leader has no better. Swapping holds the distances three times over.
        if k < 2 or not len(self._free) or not distances_fit(2 * k, problem.graph.n):
            return
        # One swap searches twice, and the leaders are placed again after the last.
        least_work = 3 * solving_work(k, problem.points) + k * placing_work(problem.graph)
        cheap = k <= _MOST_LEADERS and 4 * least_work * len(self._places) <= _PASS_WORK
        for breadth in self._breadths(_PASSES * cheap, clock.remaining < math.inf):
            for done, place in enumerate(self._places):
                if len(self.sequence) == problem.points or affordable(clock) <= least_work:
                    return
                clock.show("swapping leaders", done, len(self._places))
                self._swap(place, breadth, clock)

    def _breadths(self, passes: int, go_on: bool) -> Iterator[int]:
        breadth = 1
        for done in count(1) if go_on else range(1, passes + 1):
            before = len(self.sequence)
            yield breadth
            breadth *= 2 if done >= passes and len(self.sequence) == before else 1
            if breadth > _MOST_BREADTH:
                return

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

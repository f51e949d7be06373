"""Leaders in order, with a sequence that grows as they come."""

from contextlib import suppress

import numpy as np

from igraph_pmi._solvers.jit import SLICE
from igraph_pmi._solvers.pmi.longest import Found, longest
from igraph_pmi._solvers.pmi.points import witnesses
from igraph_pmi._solvers.pmi.search import Effort
from igraph_pmi._solvers.pmi.shells import Shells, shell_beam
from igraph_pmi._solvers.selection.costs import affordable, can_afford, solving_work
from igraph_pmi._solvers.selection.insertion import Turns
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._support.arrays import UNREACHABLE, Array
from igraph_pmi._support.limits import Clock, Stop

_WIDEST = 256
_MOST_SHELL_WORK = 200_000_000


class Lineup:
    """Holds up to `most` leaders. Adding one is cheap, and `solve` makes the best of them all."""

    def __init__(self, problem: Problem, most: int) -> None:
        self._problem, self._usable = problem, problem.target_marks()
        self._rows = np.empty((most, problem.graph.n), np.int32)
        self._bounds: list[int] = []
        self._credit = self._least_shell_work = 0.0
        self.leaders: list[int] = []
        self.turns: Turns
        self.nearest = np.full(problem.graph.n, UNREACHABLE, np.int32)
        self._adopt(Found(np.empty(0, np.int64), np.empty(0, np.int64), 0))

    @property
    def distances(self) -> Array:
        return self._rows[: len(self.leaders)]

    @property
    def length(self) -> int:
        return len(self.turns.sequence)

    @property
    def complete(self) -> bool:
        """Whether every target is in the sequence."""
        return self.length == self._problem.points

    def proof(self) -> tuple[Found, list[int]]:
        """The sequence, checked, and a bound after each leader.

        Where there was no search, that counts the steps which the leaders so far witness.
        """
        if len(self._bounds) < len(self.leaders):
            self._found = Found.checked(self.distances, self.turns.sequence, self._problem.points)
            counts = np.bincount(self._found.witnesses, minlength=len(self.leaders)).cumsum()
            self._bounds += counts[len(self._bounds) :].tolist()
        return self._found, self._bounds

    def add(self, leader: int, row: Array) -> None:
        self._rows[len(self.leaders)] = row
        self.leaders.append(leader)
        np.minimum(self.nearest, row, out=self.nearest)
        if not self.complete:
            self.turns = self.turns.with_leader(row)

    def add_all(self, leaders: Array, clock: Clock, work: float) -> None:
        """Add each in turn, and spread that much work over searches between them."""
        for first in range(0, len(leaders), 64):
            clock.show("placing leaders", first, len(leaders))
            some = leaders[first : first + 64]
            for index, row in enumerate(self._problem.graph.distances(some), first):
                if index:
                    self.tend(clock, work / len(leaders))
                self.add(int(leaders[index]), row)

    def without(self, leader: int) -> "Lineup":
        """The other leaders, with room for one more."""
        others = Lineup(self._problem, len(self.leaders))
        others.leaders = [other for other in self.leaders if other != leader]
        self.distances.compress(np.not_equal(self.leaders, leader), axis=0, out=others.distances)
        others.nearest = others.distances.min(axis=0, initial=UNREACHABLE)
        others.offer(self.turns.sequence)
        return others

    def offer(self, sequence: Array) -> None:
        """Take the steps of `sequence` that these leaders witness, if that is an improvement."""
        kept = sequence[witnesses(self.distances, sequence) >= 0]
        if len(kept) > self.length:
            self._adopt(Found.checked(self.distances, kept, self._problem.points))

    def tend(self, clock: Clock, work: float) -> bool:
        """Save up `work`, and search once that is enough. Returns whether it did."""
        self._credit += work
        due = self._solving_work() <= min(self._credit, affordable(clock))
        if due:
            self.improve(clock, self._credit / 2)
        return due

    def improve(self, clock: Clock, work: float) -> None:
        """Search for a longer sequence, unless the mere start of that would overrun the clock."""
        self._credit = 0
        if self.complete or not self.leaders or not can_afford(clock, self._solving_work()):
            return
        start, among, effort = self.turns.sequence, self._problem.targets, Effort(work)
        found = longest(self.distances, "auto", clock, start=start, among=among, effort=effort)
        work = min(max(work, SLICE), _MOST_SHELL_WORK)
        if len(found.sequence) < found.upper and work >= self._least_shell_work and clock.remaining:
            other = self._by_shells(clock, work)
            if len(other) > len(found.sequence):
                found = Found.checked(self.distances, other, found.upper)
        self._adopt(found)

    def solve(self, method: str, clock: Clock) -> str | None:
        """Take the answer of one of the paper's methods. Returns the limit that it met, if any."""
        self._adopt(longest(self.distances, method, clock, among=self._problem.targets))
        return self._found.stopped

    def _solving_work(self) -> int:
        return solving_work(len(self.leaders), self._problem.points)

    def _adopt(self, found: Found) -> None:
        if len(self._bounds) < len(self.leaders) - 1:
            self.proof()
        self._found = found
        self.turns = Turns.of(self.distances, found.sequence, found.witnesses, self._usable)
        if self.leaders:
            self._bounds[len(self.leaders) - 1 :] = [self.length]

    def _by_shells(self, clock: Clock, work: float) -> Array:
        """The best of ever wider beams on shells. With many leaders they often beat the search."""
        usable, budget = np.flatnonzero(self._usable), clock.part(work=work)
        shells, best, width = Shells.of(self.distances.take(usable, axis=1)), usable[:0], 1
        with suppress(Stop):
            while width <= _WIDEST:
                before = budget.spent
                best = max(usable[shell_beam(shells, width, budget.spend)], best, key=len)
                growth = min(8, budget.work_left / (1 + budget.spent - before))
                if growth < 2:
                    break
                width = int(width * growth)
        if not len(best):
            self._least_shell_work = 2 * budget.spent
        return best

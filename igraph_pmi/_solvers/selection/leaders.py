"""Leaders in order, with their distances and a PMI sequence that grows as they are added."""

import numpy as np

from igraph_pmi._solvers.pmi.longest import Found, longest
from igraph_pmi._solvers.pmi.points import witnesses
from igraph_pmi._solvers.pmi.policy import DEFAULT_POLICY as SEARCH_POLICY
from igraph_pmi._solvers.selection.insertion import Extendable
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


class Leaders:
    """Up to `most` leaders. Adding one extends the sequence by insertion; `search` improves it."""

    def __init__(self, problem: Problem, most: int) -> None:
        self._problem, self._is_target = problem, problem.target_marks()
        self._rows = np.empty((most, problem.graph.n), np.int32)
        self._bounds = np.zeros(most, np.int64)
        self._searched = 0  # how many leaders there were at the last search
        self.vertices: list[int] = []
        self._adopt(Found(np.empty(0, np.int64), np.empty(0, np.int64), 0))

    def __len__(self) -> int:
        return len(self.vertices)

    @property
    def distances(self) -> Array:
        return self._rows[: len(self)]

    @property
    def bound(self) -> int:
        return len(self.sequence.vertices)

    @property
    def complete(self) -> bool:
        """Whether every target is in the sequence."""
        return self.bound == self._problem.target_count

    def proof(self) -> Found:
        """The sequence, with witnesses that were found afresh."""
        if self._searched == len(self):
            return self._found
        return Found.checked(self.distances, self.sequence.vertices, self._problem.target_count)

    def bounds(self) -> list[int]:
        """A distance bound for the first leader, the first two, and so on."""
        self._note_bounds(self.proof())
        return list(self._bounds[: len(self)].tolist())

    def add(self, leader: int, row: Array) -> None:
        self._rows[len(self)] = row
        self.vertices.append(leader)
        if not self.complete:
            self.sequence: Extendable = self.sequence.with_leader(row)

    def add_all(self, leaders: Array, budget: Budget, work: float) -> None:
        """Add each in turn, and spread that much work over searches between them."""
        for first in range(0, len(leaders), 64):
            budget.show("placing leaders", first, len(leaders))
            some = leaders[first : first + 64]
            for leader, row in zip(some.tolist(), self._problem.graph.distances(some), strict=True):
                self.search_if_due(budget, work / len(leaders))
                self.add(leader, row)

    def without(self, leader: int) -> "Leaders":
        """The other leaders, with room for one more."""
        others = Leaders(self._problem, len(self))
        others.vertices = [other for other in self.vertices if other != leader]
        self.distances.compress(np.not_equal(self.vertices, leader), axis=0, out=others.distances)
        others.offer(self.sequence.vertices)
        return others

    def offer(self, sequence: Array) -> None:
        """Take the steps of `sequence` that these leaders witness, if that is an improvement."""
        kept = sequence[witnesses(self.distances, sequence) >= 0]
        if len(kept) > self.bound:
            self._adopt(Found.checked(self.distances, kept, self._problem.target_count))

    def search_if_due(self, budget: Budget, work_per_leader: float) -> bool:
        """Search if the leaders added since the last search have earned enough work for one."""
        work = work_per_leader * (len(self) - self._searched)
        due = self._problem.setup_work(len(self)) <= min(work, budget.affordable_work)
        if due:
            self.search(budget, work / 2)
        return due

    def search(self, budget: Budget, work: float) -> None:
        """Look for a longer sequence, unless merely setting that up would overrun the time."""
        problem, start = self._problem, self.sequence.vertices
        if not self.complete and problem.can_afford(problem.setup_work(len(self)), budget):
            self._note_bounds(self.proof())
            part = budget.part(work=SEARCH_POLICY.scaled(work, self.distances.size))
            self._adopt(longest(self.distances, "auto", part, start=start, among=problem.targets))

    def search_as_in_the_paper(self, budget: Budget) -> str | None:
        """Take the sequence of the problem's own method, and return any limit that it met."""
        found = longest(self.distances, self._problem.method, budget, among=self._problem.targets)
        self._adopt(found)
        return found.stopped

    def _adopt(self, found: Found) -> None:
        """Make `found` the sequence. It must be a checked one, for all the leaders."""
        self._found, self._searched = found, len(self)
        self.sequence = Extendable.of(self.distances, found, self._is_target)
        self._note_bounds(found)

    def _note_bounds(self, found: Found) -> None:
        """The steps that the first few leaders witness are a PMI sequence for those leaders."""
        counts = np.bincount(found.witnesses, minlength=len(self._bounds)).cumsum()
        np.maximum(self._bounds, counts, out=self._bounds)

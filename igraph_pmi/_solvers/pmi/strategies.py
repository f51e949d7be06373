"""The three searches that take turns: two beam searches, and the exact search.

A beam search can only lengthen the best sequence. The exact search also lowers the upper bound.
"""

import math
from abc import ABC, abstractmethod

import numpy as np

from igraph_pmi._solvers.jit import SLICE
from igraph_pmi._solvers.lanes import LANES
from igraph_pmi._solvers.pmi.best_first import LEVEL_WORK, BestFirst
from igraph_pmi._solvers.pmi.memory import Memory
from igraph_pmi._solvers.pmi.policy import SearchPolicy
from igraph_pmi._solvers.pmi.reduce import Reduced
from igraph_pmi._solvers.pmi.shells import Shells, pass_work, shell_beam
from igraph_pmi._solvers.pmi.table import Table
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


class LazyTable:
    """The table of a problem's points, or the transpose of such a table.

    Its size is known at once, for planning. It is built only when a search needs it.
    """

    def __init__(
        self, problem: Reduced, counts: Array, memory: Memory, transpose: "LazyTable | None" = None
    ) -> None:
        self._problem, self._original, self.memory = problem, transpose, memory
        self._table: Table | None = None
        self.front = len(problem.front)
        points, balls = len(problem.rest), int(counts.sum())
        if transpose is None:
            self.rows, self.columns, self.chains = points, balls, len(counts)
            self.nbytes = Table.bytes_for(points, counts)
        else:
            self.rows, self.columns, self.chains = balls, points, points
            self.nbytes = Table.bytes_for(balls, np.ones(points, np.int64))

    @property
    def building_work(self) -> int:
        return 2 * self.nbytes if self._table is None else 0

    def build(self, budget: Budget) -> Table:
        if self._table is None:
            self.memory.require(self.nbytes + self._problem.points.nbytes)
            budget.spend(self.building_work)
            if self._original is None:
                self._table = Table.of(self._problem.points)
            else:
                self._table = self._original.build(budget).transposed()
            self.memory.holders.append(self)
        return self._table

    def sequence(self, rows: Array | None, budget: Budget) -> Array:
        """The problem's whole sequence, from the rows that a search of this table ended with."""
        if rows is None:
            return np.empty(0, np.int64)
        if self._original is not None:
            rows = self._original.build(budget).points_of(rows)
        return self._problem.sequence(rows)


class Strategy(ABC):
    """A search that goes in steps. No sequence is longer than its `upper`.

    `spent` is the work that it has had, and `next_work` an estimate for its next step.
    """

    spent, next_work, upper = 0.0, 0.0, math.inf

    @abstractmethod
    def step(self, known: int, budget: Budget) -> Array:
        """A whole sequence, which may be no longer than `known`."""

    def close(self) -> None:  # noqa: B027
        """Free its memory."""

    def plan(self, work: float) -> bool:
        """Fit the next step into that much work, and return whether it is still worth making."""
        return self.next_work <= work


class _Beam(Strategy):
    """Iterative widening: each step is a whole beam search, wider than the one before."""

    width, _last_width = 1, 0

    def widen(self, work: float, factor: int) -> None:
        """Prepare the next step, given the work of the last."""
        self._last_width, self.width = self.width, factor * self.width
        self.next_work = factor * work

    def plan(self, work: float) -> bool:
        """The last beam is narrowed to fit, unless it would be little wider than the one before."""
        width = int(self.width * min(1, 0.9 * work / self.next_work))
        if width < max(1, 1.5 * self._last_width):
            return False
        self.width, self.next_work = width, self.next_work * width / self.width
        return True


class ShellBeam(_Beam):
    """The beam search of `shells.py`, which needs no table."""

    def __init__(self, problem: Reduced, memory: Memory) -> None:
        self._problem, self._memory = problem, memory
        self._shells: Shells | None = None
        self.next_work, self.nbytes = 2 * pass_work(*problem.points.shape), 0

    def step(self, known: int, budget: Budget) -> Array:
        if self._shells is None:
            self._memory.require(Shells.bytes_for(*self._problem.points.shape))
            self._shells = Shells.of(self._problem.points)
            self.nbytes = sum(array.nbytes for array in self._shells)
            self._memory.holders.append(self)
        counts = self._shells.counts
        self._memory.require(8 * self.width * (int(counts.sum()) + 2 * len(counts)))

        def spend(work: int) -> None:
            budget.spend(work)
            slices = int(budget.spent // SLICE), 1 + int(self.next_work // SLICE)
            budget.show(f"search at width {self.width}", *slices)

        found = shell_beam(self._shells, self.width, spend)
        self.widen(budget.spent, 2)
        return self._problem.sequence(found)

    def close(self) -> None:
        self._shells, self.nbytes = None, 0


class TableBeam(_Beam):
    """The best-first search, cut to a width."""

    def __init__(self, table: LazyTable, known: int, policy: SearchPolicy) -> None:
        self._table, self._policy = table, policy
        length = known - table.front
        state_work = 3000 + (6 * table.chains + length // 4) * (1 + table.rows // LANES)
        # A narrower beam would save little, since each level costs the interpreter as much again.
        self.width = 1 + LEVEL_WORK // state_work
        levels = table.columns - length
        self.next_work = levels * (LEVEL_WORK + self.width * state_work) + table.building_work

    def step(self, known: int, budget: Budget) -> Array:
        table, rows = self._table, None
        search = BestFirst(table.build(budget), table.memory, self._policy, self.width)
        searching = budget.part()
        while rows is None and table.front + search.upper > known:
            rows = search.advance(known - table.front, searching)
        self.widen(searching.spent, 4)
        return table.sequence(rows, budget)


class ExactSearch(Strategy):
    """The best-first search with no limit on its width. Each step is one level of waste."""

    def __init__(self, table: LazyTable, known: int, policy: SearchPolicy) -> None:
        self._table, self._policy = table, policy
        self._search: BestFirst | None = None
        self.upper = table.front + table.columns
        self.next_work = LEVEL_WORK + table.building_work + 4 * known * (table.rows // LANES)
        self._history: list[tuple[float, float]] = []  # the upper bound and the work, after a step

    def step(self, known: int, budget: Budget) -> Array:
        table = self._table
        if self._search is None:
            self._search = BestFirst(table.build(budget), table.memory, self._policy)
            table.memory.holders.append(self._search)
        level = budget.part()
        rows = self._search.advance(known - table.front, level)
        self.upper = table.front + (self._search.upper if rows is None else len(rows))
        self.next_work = 1.25 * level.spent
        self._history.append((self.upper, self.spent + budget.spent))
        return table.sequence(rows, budget)

    def close(self) -> None:
        if self._search is not None:
            self._table.memory.holders.remove(self._search)
            self._search = None

    def predicted_effort(self, known: int) -> float:
        """The logarithm to base 4 of the work that a proof would take.

        It assumes that each fourfold rise in work lowers the upper bound as much as the last did.
        """
        if not self._history:
            return 0
        work = self._history[-1][1]
        earlier = (upper for upper, then in reversed(self._history) if 4 * then <= work)
        gain = next(earlier, self._table.front + self._table.columns) - self.upper
        return math.log(1 + work, 4) + (self.upper - known) / max(gain, 1)

"""The ways to spend work on a table: beams lengthen the sequence, and a proof lowers the bound."""

import math
from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np

from igraph_pmi._solvers.jit import SLICE
from igraph_pmi._solvers.lanes import LANES
from igraph_pmi._solvers.pmi.budget import Budget
from igraph_pmi._solvers.pmi.reduce import Reduced
from igraph_pmi._solvers.pmi.shells import Shells, pass_work, shell_beam
from igraph_pmi._solvers.pmi.table import Table
from igraph_pmi._solvers.pmi.wave import LEVEL_WORK, Wave
from igraph_pmi._support.arrays import Array

_GROWTH = 4


class Side:
    """The table of the points, or its transpose. It is built when it is first needed."""

    def __init__(self, problem: Reduced, counts: Array, budget: Budget, of: "Side | None" = None):
        self._problem, self._budget, self._of = problem, budget, of
        self.front, self.rows, self.columns = (
            len(problem.front),
            len(problem.rest),
            int(counts.sum()),
        )
        self.chains, self._size = len(counts), Table.bytes_for(self.rows, counts)
        if of is not None:
            self.rows, self.columns, self.chains = self.columns, self.rows, self.rows
            self._size = Table.bytes_for(self.rows, np.ones(self.columns, np.int64))
        self.nbytes = 0

    @property
    def building_work(self) -> int:
        return 0 if self.nbytes else 2 * self._size

    @cached_property
    def table(self) -> Table:
        self._budget.require(self._size + self._problem.points.nbytes)
        self._budget.spend(self.building_work)
        self.nbytes = self._size
        self._budget.holders.append(self)
        return Table.of(self._problem.points) if self._of is None else self._of.table.transposed()

    def sequence(self, rows: Array | None) -> Array:
        """The whole sequence, from what a wave ended with."""
        if rows is None:
            return np.empty(0, np.int64)
        return self._problem.sequence(self._of.table.points_of(rows) if self._of else rows)


class Tactic(ABC):
    """`spent` is the work that it has had, and `ahead` about what its next step would take."""

    spent, ahead, width, upper = 0.0, 0.0, math.inf, math.inf

    @abstractmethod
    def step(self, known: int) -> Array:
        """A whole sequence, which may be no longer than `known`."""

    def close(self) -> None:  # noqa: B027
        """Free its memory."""

    def fit(self, work: float, width: float) -> bool:
        """Whether a step within these limits is worth making."""
        return self.ahead <= work


class _Beam(Tactic):
    """Each step is a whole pass, wider than the one before."""

    _last_width = 0.0

    def widen(self, work: int, growth: int) -> None:
        self._last_width, self.width, self.ahead = self.width, growth * self.width, growth * work

    def fit(self, work: float, width: float) -> bool:
        fitting = int(min(width, self.width * min(1, 0.9 * work / self.ahead)))
        if fitting < max(1, 1.5 * self._last_width):
            return False
        self.width, self.ahead = fitting, self.ahead * fitting / self.width
        return True


class ShellBeam(_Beam):
    def __init__(self, problem: Reduced, budget: Budget) -> None:
        self._problem, self._budget = problem, budget
        self._shells: Shells | None = None
        self.width, self.ahead, self.nbytes = 1, 2 * pass_work(*problem.points.shape), 0

    def step(self, known: int) -> Array:
        if self._shells is None:
            self._budget.require(Shells.bytes_for(*self._problem.points.shape))
            self._shells = Shells.of(self._problem.points)
            self.nbytes = sum(array.nbytes for array in self._shells)
            self._budget.holders.append(self)
        shells, width, works = self._shells, int(self.width), []
        self._budget.require(8 * width * (int(shells.counts.sum()) + 2 * len(shells.counts)))

        def spend(work: int) -> None:
            works.append(work)
            self._budget.spend(work)
            self._budget.clock.show(f"search at width {width}", len(works), self._slices)

        found = shell_beam(shells, width, spend)
        self.widen(sum(works), 2)
        return self._problem.sequence(found)

    def close(self) -> None:
        self._shells, self.nbytes = None, 0

    @property
    def _slices(self) -> int:
        return 1 + int(self.ahead // SLICE)


class WaveBeam(_Beam):
    def __init__(self, side: Side, known: int, budget: Budget) -> None:
        self._side, self._budget, known = side, budget, known - side.front
        each = 3000 + (6 * side.chains + known // 4) * (1 + side.rows // LANES)  # for one state
        self.width = 1 + LEVEL_WORK // each
        self.ahead = (side.columns - known) * (LEVEL_WORK + self.width * each) + side.building_work

    def step(self, known: int) -> Array:
        wave, rows = Wave(self._side.table, self._budget, self.width), None
        while rows is None and self._side.front + wave.upper > known:
            rows = wave.advance(known - self._side.front)
        self.widen(wave.work, _GROWTH)
        return self._side.sequence(rows)


class Proof(Tactic):
    """Each step is one level of a wave that drops nothing of promise."""

    def __init__(self, side: Side, known: int, budget: Budget) -> None:
        self.side, self._budget = side, budget
        self._wave: Wave | None = None
        self.upper = side.front + side.columns
        self.ahead = LEVEL_WORK + side.building_work + 4 * known * (side.rows // LANES)
        self._history: list[tuple[float, int]] = []

    def step(self, known: int) -> Array:
        if self._wave is None:
            self._wave = Wave(self.side.table, self._budget)
            self._budget.holders.append(self._wave)
        before, rows = self._wave.work, self._wave.advance(known - self.side.front)
        self.upper = self.side.front + (self._wave.upper if rows is None else len(rows))
        self.ahead = 1.25 * (self._wave.work - before)
        self._history.append((self.upper, self._wave.work))
        return self.side.sequence(rows)

    def close(self) -> None:
        if self._wave is not None:
            self._budget.holders.remove(self._wave)
            self._wave = None

    def outlook(self, known: int) -> float:
        """About how many times its work must still grow fourfold, at the rate of the last time."""
        if not self._history:
            return 0
        work = self._history[-1][1]
        earlier = (upper for upper, then in reversed(self._history) if 4 * then <= work)
        gain = next(earlier, self.side.front + self.side.columns) - self.upper
        return work.bit_length() / 2 + (self.upper - known) / max(gain, 1)

"""An anytime search: reduce the problem, then let beam searches and the exact search take turns."""

import math
from contextlib import suppress

import numpy as np

from igraph_pmi._solvers.pmi.memory import Memory, MemoryFull
from igraph_pmi._solvers.pmi.points import to_levels
from igraph_pmi._solvers.pmi.policy import SearchPolicy
from igraph_pmi._solvers.pmi.reduce import Reduced, reduce
from igraph_pmi._solvers.pmi.shells import pass_work
from igraph_pmi._solvers.pmi.strategies import (
    ExactSearch,
    LazyTable,
    ShellBeam,
    Strategy,
    TableBeam,
)
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


class Search:
    """Looks for a sequence that is longer than `known`, and stops at one that is long `enough`.

    `best` is the longest found, and no sequence is longer than `upper`. Both hold at every
    moment, also after `run` has raised `Stop`.
    """

    def __init__(self, problem: Reduced, known: int, enough: float, policy: SearchPolicy) -> None:
        self._problem, self._known, self._enough, self._policy = problem, known, enough, policy
        self._memory = Memory(2 * problem.points.nbytes)  # the caller's distances, and these
        self.best: Array = np.empty(0, np.int64)
        self.upper = len(problem.front) + len(problem.rest)

    def run(self, budget: Budget, *, prove: bool) -> None:
        """Go on until nothing is left to find, or no further step fits in the budget.

        If it must `prove` its answer, it raises `MemoryFull` once no exact search fits in memory.
        """
        problem, policy, memory = self._problem, self._policy, self._memory
        budget.check()
        shells, one_pass = ShellBeam(problem, memory), pass_work(*problem.points.shape)
        if len(problem.rest) > policy.shells_first_points and shells.plan(budget.work_left):
            with suppress(MemoryFull):
                self._record(shells.step(self._known, budget.part()), math.inf)
        if self._settled():
            return

        if 4 * one_pass <= budget.work_left and memory.fits(6 * problem.points.nbytes):
            self._problem = reduce(problem, budget, policy)
            if 2 * len(self._problem.rest) < len(problem.rest):
                shells.close()
                shells = ShellBeam(self._problem, memory)
        tables = self._tables()
        if self._settled():
            return

        beams: list[Strategy] = [TableBeam(table, self._known, policy) for table in tables]
        exact = [ExactSearch(table, self._known, policy) for table in tables]
        points, beam_work = len(self._problem.rest), beams[-1].next_work
        shell_work = policy.shells_only_passes * one_pass
        too_tall = points > policy.shells_only_points and beam_work > shell_work / 4
        if too_tall and budget.work_left < math.inf:
            budget, beams, exact = budget.part(work=shell_work - budget.spent), [shells], []
        elif points > policy.shells_first_points // 2 or beam_work > budget.work_left / 4:
            beams.append(shells)
        self._take_turns(beams, exact, budget, prove)

    def _tables(self) -> list[LazyTable]:
        """The table, and before it its transpose if a longer sequence would waste far less there.

        The work of a search grows exponentially with the waste.
        """
        problem, counts = self._problem, to_levels(self._problem.points)[1]
        table = LazyTable(problem, counts, self._memory)
        self._record(problem.front, table.front + min(table.rows, table.columns))
        known = self._known - table.front
        small = table.rows * table.columns < self._policy.most_transposed_cells
        if small and 2 * (table.rows - known) < table.columns - known:
            return [LazyTable(problem, counts, self._memory, transpose=table), table]
        return [table]

    def _take_turns(
        self, beams: list[Strategy], exact: list[ExactSearch], budget: Budget, prove: bool
    ) -> None:
        """Weighted fair scheduling: each search gets a fixed ratio of the work.

        The next step is made by the search whose work, with that step and divided by its ratio,
        is least.
        """
        policy = self._policy
        beam_ratio = policy.beam_work_ratio_when_proving if prove else policy.beam_work_ratio
        beam_ratio /= len(beams)
        while not self._settled():
            beams = [beam for beam in beams if beam.plan(budget.work_left)]
            exact = [search for search in exact if search.plan(budget.work_left)]
            ratios: dict[Strategy, float] = dict.fromkeys(beams, beam_ratio)
            ranked = sorted(exact, key=lambda search: search.predicted_effort(self._known))
            ratios.update(zip(ranked, (1, policy.second_search_work_ratio), strict=False))
            if not ratios:
                return
            chosen = min(ratios, key=lambda each: (each.spent + each.next_work) / ratios[each])
            step = budget.part()
            try:
                self._record(chosen.step(self._known, step), chosen.upper)
            except MemoryFull:
                chosen.close()
                beams = [beam for beam in beams if beam is not chosen]
                exact = [search for search in exact if search is not chosen]
                if prove and not exact:
                    raise
            chosen.spent += step.spent

    def _record(self, sequence: Array, upper: float) -> None:
        if len(sequence) > self._known:
            self.best, self._known = sequence, len(sequence)
        self.upper = int(min(self.upper, upper))

    def _settled(self) -> bool:
        return self._known >= self.upper or len(self.best) >= self._enough

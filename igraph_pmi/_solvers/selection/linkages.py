"""Choosing leaders by the linkage bound, with the local search that moves a linkage's terminals."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from igraph_pmi._solvers.linkage.policy import DEFAULT_POLICY
from igraph_pmi._solvers.linkage.repair import repair
from igraph_pmi._solvers.linkage.search import enlarge, is_worth_searching
from igraph_pmi._solvers.linkage.state import Looped, Paths, size_of
from igraph_pmi._solvers.linkage.walks import move_work
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._support.budget import Budget

# What the interpreter spends for each vertex and arc to repair a linkage and check it.
_CHECKING_WORK = 500


class LinkageSelection:
    """Its linkages have the fixed leaders first, and the others with the longest path first."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._graphs = problem, Looped.of(problem.graph, problem.reverse)
        self._is_candidate = np.zeros(problem.graph.n, bool)
        self._is_candidate[problem.candidates] = True

    def larger(self, start: Paths, bound: int, budget: Budget) -> Paths | None:
        """A linkage of as many leaders, whose size is above `bound`."""
        n = self._problem.graph.n
        if bound == n or not is_worth_searching(self._problem.graph, len(start), budget):
            return None
        paths = self._moved(start, n, budget)
        return paths if size_of(paths) > bound else None

    def fewer(self, start: Paths, target: int, budget: Budget) -> Paths | None:
        """A linkage of fewer leaders and at least the size `target`, by bisection on their number.

        Each trial keeps the leaders of the longest paths so far, and then moves them.
        """
        problem, paths, best = self._problem, self._ordered(start), None
        if target >= problem.graph.n:  # the search for a forcing set is far better at this
            return None
        too_few, enough = max(len(problem.fixed) - 1, 0), len(paths)
        while enough - too_few > 1 and not budget.exhausted:
            count = (too_few + enough) // 2
            if not is_worth_searching(problem.graph, count, budget):
                break
            trial = budget.part(time=1 / (enough - too_few - 1).bit_length())
            kept = repair(self._graphs, paths, _leaders(paths)[:count], trial, enough=target)
            kept = self._moved(kept, target, trial)
            if size_of(kept) >= target:
                paths = best = kept
                enough = count
            else:
                too_few = count
        return best

    def with_fewer_leaders(self, paths: Paths, budget: Budget) -> Iterator[Paths]:
        """A linkage without the last leader, then without the last two, while the work lasts."""
        graph, leaders = self._problem.graph, _leaders(paths)
        part = budget.part(work=self._problem.policy.earlier_linkages_work)
        # A short path may have barred the way to shortcuts, so a loss can take rounds to make up.
        round_work = 1 + len(leaders) ** 2 * move_work(graph)  # for all the counts together
        rounds = min(
            part.affordable_work // (2 * round_work), self._problem.policy.regaining_rounds
        )
        policy = replace(DEFAULT_POLICY, repair_rounds=int(rounds))
        for count in range(len(leaders) - 1, 0, -1):
            part.charge(_CHECKING_WORK * graph.size)
            if part.exhausted:
                return
            paths = repair(
                self._graphs, paths, leaders[:count], part, enough=graph.n, policy=policy
            )
            yield paths

    def _moved(self, start: Paths, enough: int, budget: Budget) -> Paths:
        problem = self._problem
        paths = enlarge(
            self._graphs,
            start,
            budget,
            enough=enough,
            fixed=len(problem.fixed),
            candidates=self._is_candidate,
            on=problem.workers,
        )
        return self._ordered(paths)

    def _ordered(self, paths: Paths) -> Paths:
        placed = len(self._problem.fixed)
        return paths[:placed] + sorted(paths[placed:], key=len, reverse=True)


def _leaders(paths: Paths) -> list[int]:
    return [path[0] for path in paths]

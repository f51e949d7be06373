"""Few leaders whose barrier bound reaches a target.

One set is built by zero forcing and one by greedy forward selection. The smaller is kept, and
backward elimination then drops the leaders that are spare.
"""

import math
from contextlib import suppress

import numpy as np

from igraph_pmi._solvers.distances import rows_that_fit
from igraph_pmi._solvers.forcing_sets.search import few_leaders
from igraph_pmi._solvers.selection.barrier_bound import barrier_bound, proving_work
from igraph_pmi._solvers.selection.problem import Problem
from igraph_pmi._solvers.selection.rounds import Rounds
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop
from igraph_pmi._support.limits import distances_fit, over_memory


class TargetSearch:
    """`best` always holds a valid proof. `stopped` names the limit that kept it from the target."""

    def __init__(self, problem: Problem, target: int, budget: Budget) -> None:
        self._problem, self._target, self._budget = problem, target, budget
        self.scored: list[int] = []
        self.stopped: str | None = None
        part, work = budget.part(time=problem.policy.preparing_time), problem.policy.search_work
        self.best = barrier_bound(problem, problem.fixed, part, work, enough=target)

    def run(self) -> None:
        """Leave in `best` few leaders that reach the target or, if none do, all the candidates."""
        problem, target, budget = self._problem, self._target, self._budget
        policy = problem.policy
        if self.best.bound >= target:
            return
        # Outside the derived set each nearest layer has two vertices or more, and loses one. So
        # only zero forcing can prove that a whole graph is controllable.
        whole = target >= problem.graph.n
        part = budget.part(time=1 if whole else policy.preparing_time)
        choice = (problem.graph, problem.reverse, problem.fixed, problem.candidates)
        chosen = few_leaders(*choice, part, targets=problem.targets, target=target)
        leaders = np.concatenate((problem.fixed, problem.candidates if chosen is None else chosen))
        self.best = barrier_bound(problem, leaders, budget, policy.search_work, enough=target)
        if whole or target > problem.target_count:
            return
        if self.best.bound < target and not self.best.skipped:
            # A search that was cut short shows nothing to be out of reach.
            self.stopped = self.best.rest.stopped or budget.overdue
            return
        self._shorten(budget.part(time=policy.preparing_time))
        self._select_forwards(budget.part(time=policy.choosing_time))
        if self.best.bound >= target:
            self._drop_spare(budget.part(time=policy.choosing_time))
        elif distances_fit(len(leaders), problem.graph.n):
            budget.cancel()  # the search with all the candidates was skipped for want of time
            self.stopped = budget.overdue
        else:
            self.stopped = over_memory("the distances from all the candidates")

    def lengthen(self) -> None:
        """Search once more for the final leaders, this time without stopping at the target."""
        problem, best, part = self._problem, self.best, self._budget.part(time=0.5)
        work = problem.policy.search_work
        again = barrier_bound(problem, best.barrier.leaders, part, work, hint=best.sequence)
        self.best = again if again.bound >= best.bound else best

    def _try(self, leaders: Array, budget: Budget, work: float, hint: Array) -> bool:
        """Make `leaders` the best if they can be shown to reach the target."""
        target = self._target
        found = barrier_bound(
            self._problem, leaders, budget, work, hint=hint, floor=target - 1, enough=target
        )
        if found.bound >= target:
            self.best = found
        return found.bound >= target

    def _shorten(self, budget: Budget) -> None:
        """Bisect for a short prefix of the leaders that still reaches the target."""
        leaders, work = self.best.barrier.leaders, self._problem.policy.search_work / 16
        too_few, enough = len(self._problem.fixed), len(leaders)
        while enough - too_few > 1 and not budget.exhausted:
            middle = (too_few + enough) // 2
            if self._try(leaders[:middle], budget, work, self.best.sequence):
                enough = middle
            else:
                too_few = middle

    def _select_forwards(self, budget: Budget) -> None:
        """Run Algorithm 3 for as long as it could still end with fewer leaders than `best`."""
        problem, policy = self._problem, self._problem.policy
        placed, most = len(problem.fixed), len(self.best.barrier.leaders)
        if problem.method != "auto":
            most = min(most, placed + policy.most_paper_rounds)
        most = rows_that_fit(most, 3 * problem.graph.n // 2)  # the rounds need some room besides
        if most <= placed or budget.affordable_work <= (placed + 1) * problem.placing_work:
            return
        rounds = Rounds(problem, most, budget, policy.given_bound_fraction)
        leaders, bounds = rounds.leaders, [rounds.leaders.bound]
        with suppress(Stop):
            while (left := most - len(leaders)) and not budget.exhausted:
                needed = _rounds_needed(bounds, self._target) if bounds[1:] else policy.trial_rounds
                if needed > left and len(bounds) > policy.trial_rounds:
                    break
                # The gains tend to fall, so the work is spread over twice as many rounds.
                searched = rounds.step(budget, math.ceil(min(left, 4 + 2 * needed)))
                bounds.append(leaders.bound)
                worth_trying = searched or left == 1 or leaders.bound >= self._target
                chosen, hint = np.array(leaders.vertices), leaders.sequence.vertices
                if worth_trying and self._try(chosen, self._budget, 0, hint):
                    break
        self.scored = rounds.scored

    def _drop_spare(self, budget: Budget) -> None:
        """Try each chosen leader or, where that is too much work, those that seem to add least."""
        problem, policy, leaders = self._problem, self._problem.policy, self.best.barrier.leaders
        count = int(policy.dropping_work // proving_work(problem, len(leaders)))
        places = np.arange(len(problem.fixed), len(leaders))
        if count < len(places):
            places = places[self._steps_witnessed()[places].argsort(kind="stable")[:count]]
        for done, leader in enumerate(leaders[places]):
            if budget.exhausted:
                break
            budget.show("dropping spare leaders", done, len(places))
            others, work = self.best.barrier.leaders, policy.search_work * min(1, 2 / len(places))
            self._try(others[others != leader], budget, work, self.best.sequence)

    def _steps_witnessed(self) -> Array:
        """How many steps of the best sequence each leader's chain of forces witnesses."""
        barrier, witnesses = self.best.barrier, self.best.rest.witnesses
        members = barrier.members_among(self._problem.targets)
        chains = barrier.chains[0][np.concatenate((members, barrier.boundary[witnesses]))]
        return np.bincount(chains, minlength=len(barrier.leaders))


def _rounds_needed(bounds: list[int], target: int) -> float:
    """How many more rounds it takes at the pace of the later half of those so far."""
    half = len(bounds) // 2
    gain = bounds[-1] - bounds[-1 - half]
    return max(target - bounds[-1], 0) * half / gain if gain > 0 else math.inf
